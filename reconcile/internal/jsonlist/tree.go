package jsonlist

import (
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"strings"

	"github.com/wagongate/wagongate/reconcile/internal/listing"
)

const (
	maxDepth  = 32
	maxValues = 300_000
)

// The faults of any JSON.
var (
	ErrCutOff = errors.New("the JSON is cut off")
	ErrBroken = errors.New("broken JSON: a comma, a quote or a bracket is lacking or out of place")
)

// node is a JSON value that keeps its line, the order of its members and the digits of a number.
type node struct {
	line int
	// name is the key under which it stands in an object.
	name string
	// opening is '{', '[', or 0 for a value that is only text.
	opening  json.Delim
	text     string
	children []*node
}

type parser struct {
	*json.Decoder
	content string
	// line is the one that offset is on.
	line, offset int
	values       int
}

// parse returns an array of all the values in content, which has one a line if it is JSON Lines.
func parse(content string) (*node, error) {
	p := parser{Decoder: json.NewDecoder(strings.NewReader(content)), content: content, line: 1}
	p.UseNumber()
	root := &node{line: 1, opening: '['}
	for strings.TrimSpace(content[p.InputOffset():]) != "" {
		value, err := p.value(0)
		if err != nil {
			p.advance()
			return nil, listing.At(p.line, explain(err))
		}
		root.children = append(root.children, value)
	}
	return root, nil
}

func explain(err error) error {
	if errors.Is(err, io.EOF) || errors.Is(err, io.ErrUnexpectedEOF) {
		return ErrCutOff
	}
	if _, ok := errors.AsType[*json.SyntaxError](err); ok {
		return ErrBroken
	}
	return err
}

func (p *parser) advance() {
	offset := int(p.InputOffset())
	p.line += strings.Count(p.content[p.offset:offset], "\n")
	p.offset = offset
}

func (p *parser) value(depth int) (*node, error) {
	if p.values++; p.values > maxValues || depth > maxDepth {
		return nil, fmt.Errorf("the JSON has more than %d values or %d levels", maxValues, maxDepth)
	}
	token, err := p.Token()
	if err != nil {
		return nil, err
	}
	p.advance()
	n := &node{line: p.line}
	switch token := token.(type) {
	case json.Delim:
		n.opening = token
		return n, p.members(n, depth)
	case nil:
	default:
		n.text = fmt.Sprint(token)
	}
	return n, nil
}

func (p *parser) members(n *node, depth int) error {
	for p.More() {
		var name string
		if n.opening == '{' {
			key, err := p.Token()
			if err != nil {
				return err
			}
			name = fmt.Sprint(key)
		}
		child, err := p.value(depth + 1)
		if err != nil {
			return err
		}
		child.name = name
		n.children = append(n.children, child)
	}
	_, err := p.Token()
	return err
}
