package customs

import (
	"bytes"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"regexp"
	"strings"
)

const maxJSONObjects = 200_000

// readWaybillJSON takes a waybill, an array of them, or one after another.
func readWaybillJSON(content string) ([]Waybill, error) {
	values, err := splitJSON(withWholeNumbers(content))
	if err != nil {
		return nil, err
	}
	if len(values) == 0 {
		return nil, errors.New("the file has no waybills")
	}
	waybills := make([]Waybill, len(values))
	for i, value := range values {
		unknown, err := value.decode(&waybills[i])
		if err != nil {
			return nil, err
		}
		waybills[i].Warnings = waybills[i].Warnings[:min(len(waybills[i].Warnings), maxWaybillWarnings)]
		if unknown != "" {
			waybills[i].warn("the field %s is not known", unknown)
		}
		if err := waybills[i].settle(); err != nil {
			return nil, value.placed(0, err)
		}
	}
	return waybills, nil
}

var stringOrWholeFloat = regexp.MustCompile(`"(?:[^"\\]|\\.)*"|\d\.0+\b`)

// withWholeNumbers turns 68500.0, as many programs write a mass, into 68500.
func withWholeNumbers(content string) string {
	if !strings.Contains(content, ".0") {
		return content
	}
	return stringOrWholeFloat.ReplaceAllStringFunc(content, func(token string) string {
		if token[0] == '"' {
			return token
		}
		return token[:1]
	})
}

// placedJSON is a value and where it begins in its file.
type placedJSON struct {
	raw     json.RawMessage
	content string
	offset  int64
}

func splitJSON(content string) ([]placedJSON, error) {
	if strings.Count(content, "{")+strings.Count(content, "null") > maxJSONObjects {
		return nil, fmt.Errorf("the file has more than %d objects", maxJSONObjects)
	}
	file := placedJSON{content: content}
	decoder := json.NewDecoder(strings.NewReader(content))
	var values []placedJSON
	for {
		var raw json.RawMessage
		if err := decoder.Decode(&raw); errors.Is(err, io.EOF) {
			return values, nil
		} else if syntax, ok := errors.AsType[*json.SyntaxError](err); ok {
			return nil, file.placed(syntax.Offset-1, fmt.Errorf("the JSON is malformed: %w", err))
		} else if err != nil {
			return nil, file.placed(int64(len(strings.TrimSpace(content))), errors.New("the JSON is cut short"))
		}
		value := placedJSON{raw, content, decoder.InputOffset() - int64(len(raw))}
		if values = append(values, value.elements()...); len(values) > maxWaybills {
			return nil, errTooManyWaybills
		}
	}
}

// elements are those of an array, or else the value itself.
func (p placedJSON) elements() []placedJSON {
	decoder := json.NewDecoder(bytes.NewReader(p.raw))
	if opening, _ := decoder.Token(); opening != json.Delim('[') {
		return []placedJSON{p}
	}
	var elements []placedJSON
	for decoder.More() && len(elements) <= maxWaybills {
		var raw json.RawMessage
		if decoder.Decode(&raw) != nil {
			break
		}
		elements = append(elements, placedJSON{raw, p.content, p.offset + decoder.InputOffset() - int64(len(raw))})
	}
	return elements
}

// decode also returns the quoted name of the first field that target has no place for.
func (p placedJSON) decode(target any) (unknown string, err error) {
	strict := json.NewDecoder(bytes.NewReader(p.raw))
	strict.DisallowUnknownFields()
	if err = strict.Decode(target); err == nil {
		return "", nil
	}
	if name, found := strings.CutPrefix(err.Error(), "json: unknown field "); found {
		unknown, err = fmt.Sprintf("%.60s", name), json.Unmarshal(p.raw, target)
	}
	if wrong, ok := errors.AsType[*json.UnmarshalTypeError](err); ok {
		if wrong.Field == "" {
			return "", p.placed(0, errors.New("a JSON object is expected"))
		}
		return "", p.placed(wrong.Offset, fmt.Errorf("the field %q must be of type %s, not %s",
			wrong.Field, wrong.Type.Kind(), fmt.Sprintf("%.40s", wrong.Value)))
	}
	if err != nil {
		return "", p.placed(0, fmt.Errorf("the JSON is malformed: %.200s", err.Error()))
	}
	return unknown, nil
}

func (p placedJSON) placed(offset int64, err error) error {
	before := p.content[:min(max(p.offset+offset, 0), int64(len(p.content)))]
	return fmt.Errorf("line %d: %w", 1+strings.Count(before, "\n"), err)
}
