package text

import (
	"strings"
	"testing"

	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/unicode"
)

func TestEveryEncodingAndLineEnd(t *testing.T) {
	encodings := map[string]encoding.Encoding{
		"UTF-8": unicode.UTF8, "UTF-8 with mark": unicode.UTF8BOM,
		"UTF-16LE with mark": unicode.UTF16(unicode.LittleEndian, unicode.UseBOM),
		"UTF-16BE with mark": unicode.UTF16(unicode.BigEndian, unicode.UseBOM),
		"UTF-16LE":           unicode.UTF16(unicode.LittleEndian, unicode.IgnoreBOM),
		"UTF-16BE":           unicode.UTF16(unicode.BigEndian, unicode.IgnoreBOM),
		"Windows-1251":       charmap.Windows1251, "CP866": charmap.CodePage866,
	}
	for name, saved := range encodings {
		for _, note := range []string{"ОХРАНА", "COБCTB", "оренда", "Київ", "000000"} {
			for _, edit := range [][]string{{}, {"\n", "\r\n"}, {"\n", "\r"}, {"\n", "\r\r\n"}, {" ", "\t"}, {" ", "\u00A0"}} {
				want := "01 52345675 " + note + "\n02 61402830\n"
				data, err := saved.NewEncoder().String(strings.NewReplacer(edit...).Replace(want))
				if err != nil {
					t.Fatal(err)
				}
				if got, err := Decode([]byte(data)); got != want {
					t.Errorf("%s with %q: got %q, %v", name, edit, got, err)
				}
			}
		}
	}
}

func TestInvisibleCharactersGo(t *testing.T) {
	if got, err := Decode([]byte("\u200E5234\u200B5675\u202F1\x1A\x00\x00")); got != "52345675 1 " {
		t.Errorf("got %q, %v", got, err)
	}
}

func TestOddBytesAndForms(t *testing.T) {
	for saved, want := range map[string]string{
		"Номер\xFF вагона": "Номер\uFFFD вагона",
		"Masa \xB3adunku":  "Masa ładunku",
		"６８．５":             "68.5",
	} {
		if got, err := Decode([]byte(saved)); got != want {
			t.Errorf("got %q, %v, want %q", got, err, want)
		}
	}
}
