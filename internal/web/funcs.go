package web

import (
	"encoding/json"
	"errors"
	"fmt"
	"html/template"
	"net/url"
	"time"
	"unicode"
	"unicode/utf8"

	"github.com/wagongate/wagongate/internal/words"
)

func init() { register(func(s *Server) { s.addFuncs(s.frameFuncs) }) }

func (s *Server) frameFuncs(lang words.Language) template.FuncMap {
	return template.FuncMap{
		"T":        lang.T,
		"N":        lang.N,
		"Sentence": lang.Sentence,
		"capital":  capital,
		"date":     s.timeFormat("02.01.2006"),
		"clock":    s.timeFormat("15:04"),
		"seconds":  s.timeFormat("15:04:05"),
		"datetime": s.timeFormat("02.01.2006 15:04"),
		"when":     s.when,
		"local":    func(t time.Time) time.Time { return t.In(s.zone) },
		"duration": func(d time.Duration) string { return wordDuration(lang, d) },
		"wagon":    spacedNumber,
		"segment":  url.PathEscape,
		"add":      func(a, b int) int { return a + b },
		"hasPhoto": s.station.HasPhoto,
		"dict":     dict,
		"json":     func(value any) (string, error) { text, err := json.Marshal(value); return string(text), err },
	}
}

// timeFormat formats in the station's zone, and shows a dash for a time that is not known.
func (s *Server) timeFormat(layout string) func(time.Time) string {
	return func(t time.Time) string {
		if t.IsZero() {
			return "—"
		}
		return t.In(s.zone).Format(layout)
	}
}

// when leaves out the date of a time that is today.
func (s *Server) when(t time.Time) string {
	if day := s.timeFormat(time.DateOnly); day(t) == day(s.station.Now()) {
		return s.timeFormat("15:04")(t)
	}
	return s.timeFormat("02.01.2006 15:04")(t)
}

func wordDuration(lang words.Language, d time.Duration) string {
	if d <= -time.Second {
		return "−" + wordDuration(lang, -d)
	}
	minutes := int(d / time.Minute)
	switch {
	case minutes == 0:
		return lang.T("%d s", int(d/time.Second))
	case minutes < 60:
		return lang.T("%d min", minutes)
	case minutes < 48*60:
		return lang.T("%d h %02d min", minutes/60, minutes%60)
	}
	return lang.T("%d d %d h", minutes/60/24, minutes/60%24)
}

// spacedNumber writes a wagon number as it is painted: 5234 5675.
func spacedNumber(number any) string {
	digits := []rune(fmt.Sprint(number))
	if len(digits) != 8 {
		return string(digits)
	}
	return string(digits[:4]) + " " + string(digits[4:])
}

func capital(text string) string {
	if text == "" {
		return ""
	}
	first, size := utf8.DecodeRuneInString(text)
	return string(unicode.ToUpper(first)) + text[size:]
}

// dict lets a template pass several values to a part.
func dict(pairs ...any) (map[string]any, error) {
	if len(pairs)%2 != 0 {
		return nil, errors.New("dict takes names and values in pairs")
	}
	values := map[string]any{}
	for i := 0; i < len(pairs); i += 2 {
		values[fmt.Sprint(pairs[i])] = pairs[i+1]
	}
	return values, nil
}
