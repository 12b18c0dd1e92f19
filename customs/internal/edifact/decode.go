package edifact

import (
	"bytes"
	"regexp"
	"strings"
	"unicode/utf8"

	"golang.org/x/text/encoding/charmap"

	"github.com/wagongate/wagongate/customs/internal/field"
	"github.com/wagongate/wagongate/internal/text"
)

var (
	syntaxLevel = regexp.MustCompile(`UNB.(UNO[A-Z])`)
	opening     = regexp.MustCompile(`^(?:UNA[^\pL\d]{5}|UN[BH][+\x1d])`)

	// Levels A and B allow only ASCII, yet senders fill them with Cyrillic, so there the encoding is worked out.
	declaredPages = map[string]*charmap.Charmap{
		"UNOC": charmap.ISO8859_1, "UNOD": charmap.ISO8859_2, "UNOE": charmap.ISO8859_5, "UNOF": charmap.ISO8859_7,
		"UNOG": charmap.ISO8859_3, "UNOH": charmap.ISO8859_4, "UNOK": charmap.ISO8859_9,
	}
	// Level B may part its data with control characters, which leaves the usual signs as plain text.
	controlSeparators = strings.NewReplacer(
		"?", "??", "+", "?+", ":", "?:", "'", "?'", "\x1c", "'", "\x1d", "+", "\x1f", ":")
)

// Is reports whether a file that begins with start is EDIFACT.
func Is(start string) bool {
	return opening.MatchString(field.Latin(start)) || strings.HasPrefix(start, "UNB UNOB")
}

func decode(data []byte) (string, error) {
	start := data[:min(len(data), 200)]
	if header := bytes.Index(start, []byte("UNB\x1d")); header >= 0 {
		data = []byte(controlSeparators.Replace(string(data[header:])))
	}
	// Valid UTF-8 is either ASCII or was saved again by an editor that left the declaration alone.
	if level := syntaxLevel.FindSubmatch(start); level != nil && !utf8.Valid(data) {
		if page := declaredPages[string(level[1])]; page != nil {
			decoded, err := page.NewDecoder().Bytes(data)
			if err != nil {
				return "", err
			}
			data = decoded
		}
	}
	return text.Decode(data)
}
