package xmltree

import (
	"bytes"
	"encoding/xml"
	"errors"
	"fmt"
	"io"

	"github.com/beevik/etree"

	"github.com/wagongate/wagongate/internal/text"
)

var errCutOff = errors.New("the XML is cut off")

// builder does etree's own reading over again, because that gives no lines and counts no elements.
type builder struct {
	*Document
	open        *etree.Element
	depth, line int
	// pending is text not yet in the tree; comments and CDATA sections deliver it in pieces.
	pending []byte
}

func (b *builder) build(decoder *xml.Decoder) error {
	for {
		b.line, _ = decoder.InputPos()
		token, err := decoder.RawToken()
		switch {
		case errors.Is(err, io.EOF) && b.depth > 0:
			return errCutOff
		case errors.Is(err, io.EOF) && len(b.lines) == 0:
			return errors.New("the XML has no elements")
		case errors.Is(err, io.EOF):
			return nil
		case err != nil:
			b.line, _ = decoder.InputPos()
			return explain(err)
		}
		if err := b.take(token); err != nil {
			return err
		}
	}
}

func (b *builder) take(token xml.Token) error {
	switch token := token.(type) {
	case xml.StartElement:
		return b.start(token)
	case xml.EndElement:
		if b.depth == 0 || b.open.FullTag() != fullName(token.Name) {
			return fmt.Errorf("broken XML: the closing tag %s does not match the open one", text.Quote(token.Name.Local))
		}
		b.flush()
		b.open = b.open.Parent()
		b.depth--
	case xml.CharData:
		if b.depth > 0 {
			b.pending = append(b.pending, token...)
		} else if text.Line(string(token)) != "" {
			return errors.New("broken XML: text stands outside the root element")
		}
	case xml.Directive:
		if bytes.Contains(token, []byte("ENTITY")) {
			return errors.New("the XML declares entities, which are not accepted")
		}
	}
	return nil
}

func (b *builder) start(tag xml.StartElement) error {
	switch {
	case b.depth == 0 && len(b.lines) > 0:
		return errors.New("broken XML: a second root element")
	case b.depth == MaxDepth:
		return fmt.Errorf("the XML is nested more than %d deep", MaxDepth)
	case len(b.lines) == MaxElements:
		return fmt.Errorf("the XML has more than %d elements", MaxElements)
	case len(tag.Attr) > MaxAttributes:
		return fmt.Errorf("an XML element has more than %d attributes", MaxAttributes)
	}
	b.flush()
	b.open = b.open.CreateElement(fullName(tag.Name))
	b.lines[b.open] = b.line
	b.depth++
	for _, attribute := range tag.Attr {
		b.open.CreateAttr(fullName(attribute.Name), attribute.Value)
	}
	if len(b.open.Attr) < len(tag.Attr) {
		return errors.New("broken XML: an attribute is repeated")
	}
	return nil
}

func (b *builder) flush() {
	if len(b.pending) > 0 {
		b.open.CreateText(string(b.pending))
		b.pending = b.pending[:0]
	}
}

func fullName(name xml.Name) string {
	if name.Space == "" {
		return name.Local
	}
	return name.Space + ":" + name.Local
}
