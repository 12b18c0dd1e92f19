package wire

import (
	"bufio"
	"bytes"
	"encoding/hex"
	"fmt"
	"math"
	"slices"
)

const (
	tensoDelimiter = 0xff
	tensoStuffing  = 0xfe
	// tensoReadGross is the only command that is ever sent: others alter the zero or the tare.
	tensoReadGross = 0xc3
	maxTensoFrame  = 32

	tensoNegative = 1 << 7
	tensoStable   = 1 << 4
	tensoOverload = 1 << 3
)

// TensoRequest asks the indicator at an address for its gross weight.
func TensoRequest(unit byte) []byte { return tensoFrame(unit, tensoReadGross) }

// ReadTensoRequest reads what TensoRequest writes, and returns the address.
func ReadTensoRequest(r *bufio.Reader) (byte, error) {
	body, err := readTensoFrame(r)
	if err != nil {
		return 0, err
	}
	if len(body) != 2 || body[1] != tensoReadGross {
		return 0, ErrGarbage
	}
	return body[0], nil
}

// ReadTenso reads the reply to TensoRequest.
func ReadTenso(r *bufio.Reader, unit byte) (Weight, error) {
	body, err := readTensoFrame(r)
	// Some RS-485 adapters echo the request.
	for err == nil && bytes.Equal(body, []byte{unit, tensoReadGross}) {
		body, err = readTensoFrame(r)
	}
	if err != nil {
		return Weight{}, err
	}
	if len(body) != 6 || body[0] != unit || body[1] != tensoReadGross {
		return Weight{}, ErrGarbage
	}
	shown, ok := decimal(hex.AppendEncode(nil, []byte{body[4], body[3], body[2]}))
	if !ok {
		return Weight{}, ErrGarbage
	}
	status := body[5]
	if status&tensoNegative != 0 {
		shown = -shown
	}
	return Weight{Gross: float64(shown) / math.Pow10(int(status&7)), Stable: status&(tensoStable|tensoOverload) == tensoStable}, nil
}

// Tenso returns the reply for a weight from 0 to 999999.
func (w Weight) Tenso(unit byte) []byte {
	digits, _ := hex.DecodeString(fmt.Sprintf("%06.0f", w.Gross))
	slices.Reverse(digits)
	var status byte
	if w.Stable {
		status = tensoStable
	}
	return tensoFrame(slices.Concat([]byte{unit, tensoReadGross}, digits, []byte{status})...)
}

func tensoFrame(body ...byte) []byte {
	stuffed := bytes.ReplaceAll(append(body, tensoCRC(body)), []byte{tensoDelimiter}, []byte{tensoDelimiter, tensoStuffing})
	return slices.Concat([]byte{tensoDelimiter}, stuffed, []byte{tensoDelimiter, tensoDelimiter})
}

// readTensoFrame returns a frame without its delimiters, stuffing and CRC.
func readTensoFrame(r *bufio.Reader) ([]byte, error) {
	var frame []byte
	for len(frame) < maxTensoFrame {
		b, err := r.ReadByte()
		if err != nil {
			return nil, err
		}
		if b != tensoDelimiter {
			frame = append(frame, b)
			continue
		}
		if len(frame) == 0 {
			continue
		}
		next, err := r.Peek(1)
		if err != nil {
			return nil, err
		}
		if next[0] != tensoStuffing {
			break
		}
		_, _ = r.Discard(1)
		frame = append(frame, b)
	}
	last := len(frame) - 1
	if last < 2 || tensoCRC(frame[:last]) != frame[last] {
		return nil, ErrGarbage
	}
	return frame[:last], nil
}

func tensoCRC(body []byte) byte {
	const polynomial = 0x69
	var crc byte
	for _, b := range body {
		crc ^= b
		for range 8 {
			crc = crc<<1 ^ (crc>>7)*polynomial
		}
	}
	return crc
}
