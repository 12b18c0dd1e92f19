// Package text reads plain text however it was saved.
package text

import (
	"errors"
	"fmt"
	"strings"
	"unicode"

	"golang.org/x/text/encoding"
)

// CR CR LF is what a Windows program leaves when it converts line ends twice.
var lineEnds = strings.NewReplacer(
	"\r\r\n", "\n", "\r\n", "\n", "\r", "\n", "\u0085", "\n", "\u2028", "\n", "\u2029", "\n")

// Decode returns data as UTF-8 in which lines end with "\n", every other kind of
// gap is a plain space, and nothing is invisible.
func Decode(data []byte) (string, error) {
	content, err := DecodeWithTabs(data)
	return strings.ReplaceAll(content, "\t", " "), err
}

// DecodeWithTabs is Decode for text in which a tab may part columns.
func DecodeWithTabs(data []byte) (string, error) {
	content, err := Unicode(data, nil)
	if err != nil {
		return "", err
	}
	content = strings.Map(plain, lineEnds.Replace(content))
	if strings.TrimSpace(content) == "" {
		return "", errors.New("the file is empty")
	}
	return content, nil
}

// Unicode returns data as UTF-8 and changes nothing else. The encoding that the file declares, which may
// be nil, yields to bytes that are plainly UTF-8 or UTF-16: editors convert a file and leave its declaration.
func Unicode(data []byte, declared encoding.Encoding) (string, error) {
	decoded, err := encodingOf(data, declared).NewDecoder().Bytes(data)
	if err != nil {
		return "", fmt.Errorf("cannot decode the text: %w", err)
	}
	// Zeros at the end are padding left by a transfer or a crash.
	content := strings.TrimRight(string(decoded), "\x00")
	if strings.ContainsRune(content, 0) {
		return "", errors.New("the file is not text")
	}
	return strings.TrimLeft(content, "\uFEFF"), nil
}

// Line returns s on one line, with nothing invisible and single spaces between its words.
func Line(s string) string {
	return strings.Join(strings.Fields(strings.Map(plain, s)), " ")
}

func plain(r rune) rune {
	switch {
	case r == '\n' || r == '\t' || ' ' <= r && r <= '~':
		return r
	case '！' <= r && r <= '～': // the full-width forms of ASCII
		return r - '！' + '!'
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
