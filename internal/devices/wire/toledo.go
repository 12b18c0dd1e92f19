package wire

import (
	"bufio"
	"bytes"
	"fmt"
	"math"
)

// Weight is what an indicator shows.
type Weight struct {
	// Gross is in the indicator's unit; pounds are turned into kilograms.
	Gross float64
	// Stable is false in motion, out of range and before the indicator has been zeroed.
	Stable bool
}

const (
	stx          = 0x02
	toledoLength = 17
	kgPerPound   = 0.45359237
)

// The bits of Toledo's status byte B.
const (
	toledoNet = 1 << iota
	toledoNegative
	toledoOutOfRange
	toledoInMotion
	toledoKilograms
	toledoConstant
	toledoNotZeroed
)

// ReadToledo reads one frame of Toledo continuous output.
func ReadToledo(r *bufio.Reader, checksum bool) (Weight, error) {
	length := toledoLength
	if checksum {
		length++
	}
	raw, err := r.Peek(length)
	if err != nil {
		return Weight{}, err
	}
	frame := make([]byte, length)
	for i, b := range raw {
		frame[i] = b & 0x7f // A port set to eight bits passes on the parity bit.
	}
	weight, ok := parseToledo(frame)
	if !ok || checksum && toledoChecksum(frame) != 0 {
		return Weight{}, skipTo(r, func(b byte) bool { return b&0x7f == stx })
	}
	_, err = r.Discard(length)
	return weight, err
}

func parseToledo(frame []byte) (Weight, bool) {
	digits := func(field []byte) (int, bool) { return decimal(bytes.ReplaceAll(field, []byte(" "), []byte("0"))) }
	shown, shownOK := digits(frame[4:10])
	tare, tareOK := digits(frame[10:16])
	if frame[0] != stx || frame[16] != '\r' || !shownOK || !tareOK {
		return Weight{}, false
	}
	status := frame[2]
	if status&toledoNegative != 0 {
		shown = -shown
	}
	if status&toledoNet != 0 {
		shown += tare
	}
	gross := float64(shown) * math.Pow10(2-int(frame[1]&7))
	if status&toledoKilograms == 0 {
		gross *= kgPerPound
	}
	return Weight{Gross: gross, Stable: status&(toledoOutOfRange|toledoInMotion|toledoNotZeroed) == 0}, true
}

func toledoChecksum(frame []byte) byte {
	var sum byte
	for _, b := range frame {
		sum += b
	}
	return -sum & 0x7f
}

// Toledo returns the frame for a weight from 0 to 999999 kg.
func (w Weight) Toledo(checksum bool) []byte {
	const wholeUnits, noOptions = 0x2a, 0x20
	status := byte(toledoKilograms | toledoConstant)
	if !w.Stable {
		status |= toledoInMotion
	}
	frame := fmt.Appendf([]byte{stx, wholeUnits, status, noOptions}, "%06.0f000000\r", w.Gross)
	if checksum {
		frame = append(frame, toledoChecksum(frame))
	}
	return frame
}
