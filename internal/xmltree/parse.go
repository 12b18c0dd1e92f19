// Package xmltree reads XML from outside into an etree document, within limits.
// It never opens a file or an address that a document names.
package xmltree

import (
	"encoding/xml"
	"errors"
	"fmt"
	"io"
	"regexp"
	"strings"

	"github.com/beevik/etree"
	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/htmlindex"

	"github.com/wagongate/wagongate/internal/text"
)

// What Parse accepts at most.
const (
	MaxSize       = 10 << 20
	MaxDepth      = 256
	MaxElements   = 300_000
	MaxAttributes = 500 // of one element
)

// Document is a tree that remembers where its elements stood. It keeps no comments.
type Document struct {
	*etree.Document
	lines map[*etree.Element]int
}

// Line is the line on which e opens, counted from 1.
func (d *Document) Line(e *etree.Element) int { return d.lines[e] }

// Is reports whether data begins as XML does, in any encoding.
func Is(data []byte) bool {
	start, _ := text.Unicode(data[:min(len(data), 1024)], nil)
	return strings.HasPrefix(strings.TrimSpace(start), "<")
}

// Parse returns a document that has a root, or an error that names the line at fault.
func Parse(data []byte) (*Document, error) {
	if len(data) > MaxSize {
		return nil, fmt.Errorf("the file is larger than %d MB", MaxSize>>20)
	}
	content, err := text.Unicode(data, declaredEncoding(data))
	if err != nil {
		return nil, err
	}
	// Control-Z ends a file that came through DOS.
	content = lineEnds.Replace(strings.TrimRight(content, "\x1A"))
	decoder := xml.NewDecoder(strings.NewReader(content))
	decoder.CharsetReader = func(_ string, decoded io.Reader) (io.Reader, error) { return decoded, nil }
	b := builder{Document: &Document{etree.NewDocument(), map[*etree.Element]int{}}}
	b.open = &b.Element
	if err := b.build(decoder); err != nil {
		return nil, fmt.Errorf("line %d: %w", b.line, err)
	}
	return b.Document, nil
}

var (
	lineEnds    = strings.NewReplacer("\r\r\n", "\n", "\r\n", "\n", "\r", "\n")
	declaration = regexp.MustCompile(`^\s*<\?xml[^>]*encoding\s*=\s*["']([^"']+)`)
)

// declaredEncoding is nil for Unicode, which is known by its bytes, and for a name that means nothing.
func declaredEncoding(data []byte) encoding.Encoding {
	match := declaration.FindSubmatch(data[:min(len(data), 200)])
	if match == nil {
		return nil
	}
	declared, err := htmlindex.Get(string(match[1]))
	if err != nil {
		return nil
	}
	if name, _ := htmlindex.Name(declared); strings.HasPrefix(name, "utf") {
		return nil
	}
	return declared
}

func explain(err error) error {
	syntax, ok := errors.AsType[*xml.SyntaxError](err)
	switch {
	case !ok: // the only fault that encoding/xml does not call one of syntax
		return errors.New("the XML is not of version 1.0")
	case strings.Contains(syntax.Msg, "EOF"):
		return errCutOff
	case strings.Contains(syntax.Msg, "entity"):
		return errors.New(`broken XML: an "&" begins no known entity`)
	case strings.Contains(syntax.Msg, "illegal character"), strings.Contains(syntax.Msg, "UTF-8"):
		return errors.New("broken XML: a character is not allowed")
	}
	return errors.New("broken XML: a tag is malformed")
}
