// Package epd brings UZ's electronic consignment document to its current state.
package epd

import (
	"errors"
	"fmt"
	"regexp"
	"slices"

	"github.com/beevik/etree"

	"github.com/wagongate/wagongate/internal/xmltree"
)

// State is a document with all its changes applied.
type State struct {
	OTPR *etree.Element
	// Stage is the word in the namespace of the last link, such as accepted or resend.
	Stage string
	// Links counts the original and its changes. It is 0 for a flattened document, whose Stage is the original's.
	Links int
}

// States returns each consignment document in doc, which it alters.
func States(doc *xmltree.Document) ([]State, error) {
	var states []State
	e := editor{doc: doc}
	for _, envelope := range xmltree.Find(doc.Root(), "uz-rwc-doc") {
		state, err := e.unwrap(envelope)
		if err != nil {
			return nil, err
		}
		states = append(states, state)
	}
	if len(states) == 0 {
		for _, otpr := range xmltree.Find(doc.Root(), "OTPR") {
			states = append(states, State{OTPR: otpr, Stage: stage(otpr)})
		}
	}
	return states, nil
}

func (e *editor) unwrap(envelope *etree.Element) (State, error) {
	data := xmltree.Child(envelope, "document-data")
	inner := slices.Concat(xmltree.Children(data, "uz-rwc-doc"), xmltree.Children(data, "OTPR"))
	if len(inner) != 1 {
		return State{}, e.placed(envelope, errors.New("document-data must hold either one OTPR or one earlier document"))
	}
	state := State{OTPR: inner[0], Stage: stage(inner[0]), Links: 1}
	if xmltree.Child(data, "OTPR") == nil {
		var err error
		if state, err = e.unwrap(inner[0]); err != nil {
			return State{}, err
		}
	}
	for _, changes := range xmltree.Children(data, "changes") {
		state.Stage = stage(changes)
		state.Links++
		for i, change := range changes.ChildElements() {
			if err := e.apply(state.OTPR, change); err != nil {
				return State{}, e.placed(change, fmt.Errorf("version %d, change %d (%s %s): %w",
					state.Links, i+1, clipped(change.Tag), quotedTarget(change), err))
			}
		}
	}
	return state, nil
}

func (e *editor) placed(element *etree.Element, err error) error {
	return fmt.Errorf("line %d: %w", e.doc.Line(element), err)
}

var stageWord = regexp.MustCompile(`^uz:rwc[:_]document:+([a-z]+)`)

func stage(element *etree.Element) string {
	if parts := stageWord.FindStringSubmatch(element.NamespaceURI()); parts != nil {
		return parts[1]
	}
	return ""
}
