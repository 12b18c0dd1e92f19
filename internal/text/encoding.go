package text

import (
	"bytes"
	"strings"
	"unicode/utf8"

	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/unicode"
	"golang.org/x/text/encoding/unicode/utf32"
)

func encodingOf(data []byte, declared encoding.Encoding) encoding.Encoding {
	if bytes.HasPrefix(data, []byte("\xFF\xFE\x00\x00")) || bytes.HasPrefix(data, []byte("\x00\x00\xFE\xFF")) {
		return utf32.UTF32(utf32.LittleEndian, utf32.UseBOM)
	}
	if order, ok := utf16Order(data); ok {
		return unicode.UTF16(order, unicode.UseBOM)
	}
	if utf8.Valid(data) || bytes.HasPrefix(data, []byte("\uFEFF")) || mostlyUTF8(data) {
		return unicode.UTF8
	}
	if declared != nil {
		return declared
	}
	// They agree on digits and punctuation, so a wrong guess cannot spoil a number.
	dos, windows := plausibility(data, charmap.CodePage866), plausibility(data, charmap.Windows1251)
	switch {
	case polishness(data) > max(dos, windows):
		return charmap.Windows1250
	case dos > windows:
		return charmap.CodePage866
	}
	return charmap.Windows1251
}

// mostlyUTF8 keeps one stray byte, or a cut through the last letter, from spoiling all the rest.
// Only letters of two bytes count, since CP866 often looks like those of three.
func mostlyUTF8(data []byte) bool {
	letters, strays := 0, 0
	for len(data) > 0 {
		r, size := utf8.DecodeRune(data)
		if size == 2 {
			letters++
		} else if size == 1 && r == utf8.RuneError {
			strays++
		}
		data = data[size:]
	}
	return letters > 3*strays
}

// utf16Order knows UTF-16 by its mark or, failing that, by the upper half of each Latin or Cyrillic letter.
func utf16Order(data []byte) (unicode.Endianness, bool) {
	const latin, cyrillic = 0x00, 0x04
	var uppers [2]int
	for i, b := range data {
		if b == latin || b == cyrillic {
			uppers[i%2]++
		}
	}
	switch {
	case bytes.HasPrefix(data, []byte{0xFF, 0xFE}), uppers[1]-uppers[0] > len(data)/4:
		return unicode.LittleEndian, true
	case bytes.HasPrefix(data, []byte{0xFE, 0xFF}), uppers[0]-uppers[1] > len(data)/4:
		return unicode.BigEndian, true
	}
	return unicode.LittleEndian, false
}

// polishness scores the bytes that Windows-1250 turns into Polish letters inside Latin words.
func polishness(data []byte) int {
	within := func(i int, first, last byte) bool {
		return 0 <= i && i < len(data) && first <= data[i] && data[i] <= last
	}
	score := 0
	for i, b := range data {
		if b < utf8.RuneSelf {
			continue
		}
		r := charmap.Windows1250.DecodeByte(b)
		if strings.ContainsRune("ąćęłńóśźżŁŚŻ", r) && (within(i-1, 'a', 'z') || within(i+1, 'a', 'z')) ||
			r == 'Ł' && within(i+1, 'A', 'Z') {
			score += 3
		}
	}
	return score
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
		case 'А' <= r && r <= 'я', strings.ContainsRune("ЁёІіЇїЄєҐґ№", r):
			score++
		case r == '\u00A0' && i > 0 && '0' <= data[i-1] && data[i-1] <= '9':
			score += 2
		}
	}
	return score
}
