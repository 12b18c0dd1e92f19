package wire

import (
	"bufio"
	"fmt"
	"strconv"
	"strings"
	"time"
)

// Inputs is the state of a beam's one channel or a wheel sensor's two.
type Inputs struct {
	// Bits has bit 0 set while the first channel is active, and bit 1 for the second.
	Bits byte
	// Uptime is the device's own clock, if Timed.
	Uptime time.Duration
	Timed  bool
}

// uptimeBits is the widest count of microseconds that a time.Duration holds.
const uptimeBits = 53

// ReadInputs reads a line such as "10 5250000": a digit for each channel, then optional microseconds.
func ReadInputs(r *bufio.Reader, channels int) (Inputs, error) {
	line, err := readText(r)
	if err != nil {
		return Inputs{}, err
	}
	states, counter, timed := strings.Cut(line, " ")
	if len(states) != channels || strings.Trim(states, "01") != "" {
		return Inputs{}, ErrGarbage
	}
	inputs := Inputs{Timed: timed}
	for i := range channels {
		inputs.Bits |= (states[i] - '0') << i
	}
	if timed {
		micros, err := strconv.ParseUint(counter, 10, uptimeBits)
		if err != nil {
			return Inputs{}, ErrGarbage
		}
		inputs.Uptime = time.Duration(micros) * time.Microsecond
	}
	return inputs, nil
}

// Line returns what ReadInputs reads.
func (in Inputs) Line(channels int) []byte {
	var line []byte
	for i := range channels {
		line = append(line, '0'+in.Bits>>i&1)
	}
	if in.Timed {
		line = fmt.Appendf(line, " %d", in.Uptime.Microseconds())
	}
	return append(line, '\n')
}
