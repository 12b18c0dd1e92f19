package text

import (
	"bytes"
	"strings"
	"unicode/utf8"

	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/unicode"
)

func encodingOf(data []byte) encoding.Encoding {
	if order, ok := utf16Order(data); ok {
		return unicode.UTF16(order, unicode.UseBOM)
	}
	if utf8.Valid(data) || bytes.HasPrefix(data, []byte("\uFEFF")) {
		return unicode.UTF8
	}
	// The two agree on digits and punctuation, so a wrong guess can spoil only a note.
	if plausibility(data, charmap.CodePage866) > plausibility(data, charmap.Windows1251) {
		return charmap.CodePage866
	}
	return charmap.Windows1251
}

// utf16Order knows UTF-16 by its mark or, failing that, by the zero half of each digit.
func utf16Order(data []byte) (unicode.Endianness, bool) {
	var zeros [2]int
	for i, b := range data {
		if b == 0 {
			zeros[i%2]++
		}
	}
	switch {
	case bytes.HasPrefix(data, []byte{0xFF, 0xFE}), zeros[1]-zeros[0] > len(data)/4:
		return unicode.LittleEndian, true
	case bytes.HasPrefix(data, []byte{0xFE, 0xFF}), zeros[0]-zeros[1] > len(data)/4:
		return unicode.BigEndian, true
	}
	return unicode.LittleEndian, false
}

// plausibility counts the bytes that page turns into Russian or Ukrainian letters,
// or into a no-break space beside a digit, which the other page takes for a letter.
func plausibility(data []byte, page *charmap.Charmap) int {
	score := 0
	for i, b := range data {
		if b < utf8.RuneSelf {
			continue
		}
		switch r := page.DecodeByte(b); {
		case 'А' <= r && r <= 'я', strings.ContainsRune("ЁёІіЇїЄєҐґ", r):
			score++
		case r == '\u00A0' && i > 0 && '0' <= data[i-1] && data[i-1] <= '9':
			score += 2
		}
	}
	return score
}
