// Package wire reads and writes the bytes that track devices speak.
// Every reader consumes at least one byte a call and holds a bounded amount.
package wire

import (
	"bufio"
	"errors"
	"strings"
)

// ErrGarbage reports bytes that were skipped. The next read may succeed.
var ErrGarbage = errors.New("not the device's protocol")

const maxLine = 128

// readLine returns the text before the next LF, CR or CR LF, trimmed.
// The LF of a CR LF comes back as an empty line, since waiting for it would delay a reading.
func readLine(r *bufio.Reader) (string, error) {
	line := make([]byte, 0, maxLine)
	overlong := false
	for {
		b, err := r.ReadByte()
		switch {
		case err != nil:
			return "", err
		case b != '\n' && b != '\r':
			if overlong = len(line) == maxLine; !overlong {
				line = append(line, b)
			}
		case overlong:
			return "", ErrGarbage
		default:
			return strings.TrimSpace(string(line)), nil
		}
	}
}

// readText returns the next line that is not empty.
func readText(r *bufio.Reader) (string, error) {
	for {
		if line, err := readLine(r); line != "" || err != nil {
			return line, err
		}
	}
}

// skipTo drops one byte, and what else has arrived before the next that could start a frame.
func skipTo(r *bufio.Reader, starts func(byte) bool) error {
	waiting, _ := r.Peek(r.Buffered())
	count := 1
	for count < len(waiting) && !starts(waiting[count]) {
		count++
	}
	_, _ = r.Discard(count)
	return ErrGarbage
}

// decimal parses a short run of ASCII digits.
func decimal(digits []byte) (int, bool) {
	value := 0
	for _, digit := range digits {
		if digit < '0' || digit > '9' {
			return 0, false
		}
		value = value*10 + int(digit-'0')
	}
	return value, len(digits) > 0 && len(digits) < 10
}
