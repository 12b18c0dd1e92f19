// Package text reads plain text however it was saved.
package text

import (
	"errors"
	"fmt"
	"strings"
	"unicode"
)

// CR CR LF is what a Windows program leaves when it converts line ends twice.
var lineEnds = strings.NewReplacer(
	"\r\r\n", "\n", "\r\n", "\n", "\r", "\n", "\u0085", "\n", "\u2028", "\n", "\u2029", "\n")

// Decode returns data as UTF-8 in which lines end with "\n", every other kind of
// gap is a plain space, and nothing is invisible.
func Decode(data []byte) (string, error) {
	decoded, err := encodingOf(data).NewDecoder().Bytes(data)
	if err != nil {
		return "", fmt.Errorf("cannot decode the text: %w", err)
	}
	// Zeros at the end are padding left by a transfer or a crash.
	content := strings.TrimRight(string(decoded), "\x00")
	if strings.ContainsRune(content, 0) {
		return "", errors.New("the file is not text")
	}
	content = strings.Map(plain, lineEnds.Replace(content))
	if strings.TrimSpace(content) == "" {
		return "", errors.New("the file is empty")
	}
	return content, nil
}

func plain(r rune) rune {
	switch {
	case r == '\n' || ' ' <= r && r <= '~':
		return r
	case unicode.IsSpace(r) || unicode.IsControl(r):
		return ' '
	case unicode.Is(unicode.Cf, r): // byte-order marks, zero-width spaces, soft hyphens
		return -1
	}
	return r
}

// Digits reports whether s is one or more of 0 to 9.
func Digits(s string) bool {
	return s != "" && strings.Trim(s, "0123456789") == ""
}

// Quote returns s fit to stand in a one-line message, however long it is.
func Quote(s string) string {
	return fmt.Sprintf("%.40q", s)
}
