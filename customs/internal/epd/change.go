package epd

import (
	"errors"
	"fmt"
	"regexp"
	"strconv"
	"strings"

	"github.com/beevik/etree"

	"github.com/wagongate/wagongate/internal/xmltree"
)

// maxWork bounds the siblings and attributes looked through for one file. A block train's chain needs a hundredth of it.
const maxWork = 50_000_000

type editor struct {
	doc  *xmltree.Document
	work int
}

// step is one part of a target: a name, and a position among the siblings that bear it.
type step struct {
	name     string
	position int
}

var stepForm = regexp.MustCompile(`^(?:[\w-]+:)?([\w-]{1,40})(?:\[([1-9]\d{0,5})\])?$`)

func parseTarget(target string) ([]step, error) {
	var steps []step
	for part := range strings.SplitSeq(strings.Trim(target, "/"), "/") {
		match := stepForm.FindStringSubmatch(part)
		if match == nil {
			return nil, errors.New("the target is not a path such as OTPR/VAGON[2]")
		}
		position, _ := strconv.Atoi(match[2])
		steps = append(steps, step{match[1], max(position, 1)})
	}
	if !strings.EqualFold(steps[0].name, "OTPR") || steps[0].position != 1 {
		return nil, errors.New("the target is not a path such as OTPR/VAGON[2]")
	}
	return steps, nil
}

func (e *editor) apply(otpr, change *etree.Element) error {
	if e.work > maxWork {
		return errors.New("the document has too many changes")
	}
	steps, err := parseTarget(xmltree.Attr(change, "target"))
	if err != nil {
		return err
	}
	last, carried := steps[len(steps)-1], change.ChildElements()
	kind := strings.ToLower(change.Tag)
	if kind != "insert" && kind != "update" && kind != "delete" {
		return errors.New("a change is insert, update or delete")
	}
	whole := kind == "delete" && len(carried) == 0
	if !whole && (len(carried) != 1 || !strings.EqualFold(carried[0].Tag, last.name)) {
		return fmt.Errorf("the change must carry one %s", last.name)
	}
	if len(steps) == 1 && (whole || kind == "insert") {
		return errors.New("OTPR itself cannot be inserted or deleted")
	}
	if kind == "insert" {
		return e.insert(otpr, steps, carried[0])
	}
	target, err := e.find(otpr, steps)
	switch {
	case err != nil:
		return err
	case whole:
		target.Parent().RemoveChild(target)
		return nil
	}
	return e.setAttributes(target, carried[0], kind == "delete")
}

func (e *editor) insert(otpr *etree.Element, steps []step, element *etree.Element) error {
	parent, err := e.find(otpr, steps[:len(steps)-1])
	if err != nil {
		return err
	}
	last := steps[len(steps)-1]
	switch next, count := e.child(parent, last); {
	case next != nil:
		parent.InsertChildAt(next.Index(), element)
	case count+1 == last.position:
		parent.AddChild(element)
	default:
		return last.missing(count)
	}
	return nil
}

func (e *editor) setAttributes(target, carried *etree.Element, remove bool) error {
	if len(carried.ChildElements()) > 0 {
		return errors.New("only an insert may carry nested elements")
	}
	for _, attribute := range carried.Attr {
		e.work += len(target.Attr)
		switch {
		case attribute.Key == "xmlns" || attribute.Space == "xmlns":
		case remove:
			target.RemoveAttr(attribute.Key)
		default:
			target.CreateAttr(attribute.Key, attribute.Value)
		}
	}
	return nil
}

func (e *editor) find(otpr *etree.Element, steps []step) (*etree.Element, error) {
	element := otpr
	for _, s := range steps[1:] {
		var count int
		if element, count = e.child(element, s); element == nil {
			return nil, s.missing(count)
		}
	}
	return element, nil
}

// child returns the element at a step, or else how many bear its name.
func (e *editor) child(parent *etree.Element, s step) (*etree.Element, int) {
	e.work += len(parent.Child)
	namesakes := xmltree.Children(parent, s.name)
	if s.position > len(namesakes) {
		return nil, len(namesakes)
	}
	return namesakes[s.position-1], 0
}

func (s step) missing(count int) error {
	return fmt.Errorf("there is no place %d among %d %s", s.position, count, s.name)
}

func quotedTarget(change *etree.Element) string {
	return fmt.Sprintf("%.100q", xmltree.Attr(change, "target"))
}

func clipped(name string) string { return fmt.Sprintf("%.20s", name) }
