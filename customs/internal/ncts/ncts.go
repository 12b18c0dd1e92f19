// Package ncts writes the XML of NCTS messages, whose root alone is in a namespace.
package ncts

import (
	"strconv"
	"strings"

	"github.com/beevik/etree"

	"github.com/wagongate/wagongate/internal/text"
)

// TimeLayout has no zone: NCTS times are in UTC.
const TimeLayout = "2006-01-02T15:04:05"

// Node is an element to which children are added in the schema's order.
type Node struct{ element *etree.Element }

// New returns the root of a message, such as CC015C.
func New(messageType string) Node {
	root := etree.NewElement("ncts:" + messageType)
	root.CreateAttr("xmlns:ncts", "http://ncts.dgtaxud.ec")
	root.CreateAttr("PhaseID", "NCTS5.1")
	return Node{root}
}

// Bytes returns the message of which n is the root.
func (n Node) Bytes() ([]byte, error) {
	doc := etree.NewDocument()
	doc.CreateProcInst("xml", `version="1.0" encoding="UTF-8"`)
	doc.AddChild(n.element)
	doc.Indent(2)
	return doc.WriteToBytes()
}

// Group adds a child that will have children, and returns it.
func (n Node) Group(name string) Node { return Node{n.element.CreateElement(name)} }

// Numbered is Group for one of a series. The index counts from 0.
func (n Node) Numbered(name string, index int) Node {
	return n.Group(name).Number("sequenceNumber", index+1)
}

// Text adds a child with a value, unless that is empty, and returns n.
func (n Node) Text(name, value string) Node {
	if value = Clean(value); value != "" {
		n.element.CreateElement(name).SetText(value)
	}
	return n
}

// Cut is Text for a value of which the first characters will do.
func (n Node) Cut(name, value string, length int) Node {
	characters := []rune(Clean(value))
	return n.Text(name, string(characters[:min(len(characters), length)]))
}

// Number adds a child with a number, and returns n.
func (n Node) Number(name string, value int) Node { return n.Text(name, strconv.Itoa(value)) }

// Clean returns value as it is written: on one line, and with nothing that XML forbids.
func Clean(value string) string {
	return text.Line(strings.Map(func(r rune) rune {
		if r == 0xFFFE || r == 0xFFFF {
			return -1
		}
		return r
	}, value))
}
