package xmltree

import (
	"strings"

	"github.com/beevik/etree"
)

// These match local names, whatever the namespace or the case, and take a nil element as an empty one.

// Children returns the children of e that bear the name.
func Children(e *etree.Element, name string) []*etree.Element {
	if e == nil {
		return nil
	}
	var found []*etree.Element
	for _, token := range e.Child {
		if child, ok := token.(*etree.Element); ok && strings.EqualFold(child.Tag, name) {
			found = append(found, child)
		}
	}
	return found
}

// Child follows the first child of each name in turn. It is nil where the path ends early.
func Child(e *etree.Element, path ...string) *etree.Element {
	for _, name := range path {
		children := Children(e, name)
		if len(children) == 0 {
			return nil
		}
		e = children[0]
	}
	return e
}

// Find returns the outermost elements that bear the name, among e and all below it, in the document's order.
func Find(e *etree.Element, name string) []*etree.Element {
	if e == nil {
		return nil
	}
	if strings.EqualFold(e.Tag, name) {
		return []*etree.Element{e}
	}
	var found []*etree.Element
	for _, token := range e.Child {
		if child, ok := token.(*etree.Element); ok {
			found = append(found, Find(child, name)...)
		}
	}
	return found
}

// Text is the trimmed text of Child(e, path...).
func Text(e *etree.Element, path ...string) string {
	if e = Child(e, path...); e == nil {
		return ""
	}
	return strings.TrimSpace(e.Text())
}

// Attr is the trimmed value of an attribute of e.
func Attr(e *etree.Element, name string) string {
	if e == nil {
		return ""
	}
	for _, attribute := range e.Attr {
		if strings.EqualFold(attribute.Key, name) {
			return strings.TrimSpace(attribute.Value)
		}
	}
	return ""
}
