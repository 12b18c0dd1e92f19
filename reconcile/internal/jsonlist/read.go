// Package jsonlist reads natural lists in JSON: UZ's reference 0002, and what "wagongate list" prints.
package jsonlist

import (
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/wagongate/wagongate/internal/table"
	"github.com/wagongate/wagongate/internal/text"
	"github.com/wagongate/wagongate/rail"
	"github.com/wagongate/wagongate/reconcile/internal/listing"
)

// Read returns the lists in content, however deep a reply has wrapped them.
func Read(content string) ([]rail.NaturalList, error) {
	root, err := parse(content)
	if err != nil {
		return nil, err
	}
	var trains listing.Trains
	if err := findLists(root, &trains); err != nil {
		return nil, err
	}
	if len(trains.Drafts) == 0 {
		if err := addWagons(bareWagons(root), &trains); err != nil {
			return nil, err
		}
	}
	if len(trains.Drafts) == 0 {
		return nil, errors.New(`no natural list: the JSON has neither "info_fraza" nor "wagons"`)
	}
	return listing.Lists(trains.Drafts)
}

func (n *node) named(names ...string) bool {
	return slices.Contains(names, strings.ToLower(strings.ReplaceAll(n.name, "_", "")))
}

func (n *node) isService() bool { return n.named("slujfraza") }

func (n *node) isWagons() bool { return n.named("infofraza") || n.named("wagons") && n.opening == '[' }

func (n *node) isWagon() bool {
	if n.opening == 0 {
		number, err := listing.WagonNumber(n.text)
		return err == nil && number.Valid()
	}
	return slices.ContainsFunc(n.children, func(member *node) bool {
		key, _ := listing.Wagon.Key(member.name)
		return key == listing.Number && member.opening == 0
	})
}

// elements takes an object for an array of one, as converters from XML write it.
func (n *node) elements() []*node {
	if n.opening == '{' {
		return []*node{n}
	}
	return n.children
}

func findLists(n *node, trains *listing.Trains) error {
	if slices.ContainsFunc(n.children, func(member *node) bool { return member.isWagons() || member.isService() }) {
		return addList(n, trains)
	}
	// Some services send their JSON inside a JSON string.
	if strings.Contains(n.text, `"info_fraza"`) {
		inner, err := parse(n.text)
		if err != nil {
			return listing.At(n.line, err)
		}
		n = inner
	}
	for _, child := range n.children {
		if err := findLists(child, trains); err != nil {
			return err
		}
	}
	return nil
}

// bareWagons finds an array of wagons that has no head, at the top or in one wrapper.
func bareWagons(root *node) []*node {
	candidates := append([]*node{root}, root.children...)
	if len(root.children) > 1 {
		candidates = candidates[:1]
	} else if only := root.children[0]; only.opening == '{' {
		candidates = append(slices.Clone(only.children), root)
	}
	for _, array := range candidates {
		if array.opening == '[' && slices.ContainsFunc(array.children, (*node).isWagon) && !array.named("discrepancies", "vehicles") &&
			!slices.ContainsFunc(array.children, func(n *node) bool { return n.opening == '[' }) {
			return array.children
		}
	}
	return nil
}

func addList(n *node, trains *listing.Trains) error {
	// Each list stands alone, even beside another version of itself.
	var own listing.Trains
	head := own.Current(n.line).Head
	heads, wagons := []*node{n}, []*node{}
	for _, member := range n.children {
		if member.isService() {
			heads = append(heads, member.elements()...)
		} else if member.isWagons() {
			wagons = append(wagons, member.elements()...)
		}
	}
	for _, object := range heads {
		if err := fill(head, object, listing.Head); err != nil {
			return err
		}
	}
	err := addWagons(wagons, &own)
	trains.Drafts = append(trains.Drafts, own.Drafts...)
	return err
}

func addWagons(wagons []*node, trains *listing.Trains) error {
	for _, n := range wagons {
		wagon := listing.NewRecord(n.line)
		wagon.Set(listing.Number, n.text, "")
		if err := fill(wagon, n, listing.Wagon); err != nil {
			return err
		}
		if err := trains.Add(wagon); err != nil {
			return err
		}
	}
	return nil
}

// fill reads an object as a row under a header of its keys.
func fill(record listing.Record, object *node, columns table.Columns) error {
	var names, values table.Row
	seen := map[string]string{}
	for _, member := range object.children {
		value := member.flat()
		if earlier, repeated := seen[member.name]; repeated && earlier != value && object.opening == '{' {
			return listing.At(member.line, fmt.Errorf("the field %s is given twice", text.Quote(member.name)))
		}
		seen[member.name] = value
		names.Cells, values.Cells = append(names.Cells, member.name), append(values.Cells, value)
	}
	for key, column := range columns.Header(names) {
		record.Set(key, values.Cell(column.Index), column.Unit)
	}
	return nil
}

// flat is a value as one cell: an array's elements in turn, or the parts of a time in a message's order.
func (n *node) flat() string {
	parts := []string{n.text}
	if n.opening == '{' && n.named("time") {
		for _, name := range []string{"day", "month", "hour", "minute"} {
			if i := slices.IndexFunc(n.children, func(part *node) bool { return part.named(name) }); i >= 0 {
				parts = append(parts, strings.TrimSuffix(n.children[i].text, ".0"))
			}
		}
		return strings.Join(parts, " ")
	}
	for _, child := range n.children {
		parts = append(parts, child.flat())
	}
	return strings.Join(parts, " ")
}
