package bus

import (
	"bytes"
	"encoding/json"
	"errors"
	"fmt"
	"slices"
)

// endOfJSON can stand nowhere in JSON, so the first one in a message begins its attached bytes.
const endOfJSON = 0

// Encode gives the event's JSON, followed by its pictures as they are. Base64 would
// make them a third larger, and is most of the work of reading an event.
func (e Event) Encode() ([]byte, error) {
	e.Pictures = slices.Clone(e.Pictures)
	if e.Piece != nil {
		e.Piece = new(*e.Piece)
	}
	parts, sizes, total := [][]byte{nil, {endOfJSON}}, []int{}, 0
	for _, slot := range e.slots() {
		parts, sizes, total = append(parts, *slot), append(sizes, len(*slot)), total+len(*slot)
		*slot = nil
	}
	if total == 0 {
		return json.Marshal(e)
	}
	var err error
	e.Attached = sizes
	parts[0], err = json.Marshal(e)
	return bytes.Join(parts, nil), err
}

// slots are where an event holds bytes, in the order in which they are attached.
func (e *Event) slots() (slots []*[]byte) {
	for i := range e.Pictures {
		slots = append(slots, &e.Pictures[i].JPEG)
	}
	if e.Piece != nil {
		slots = append(slots, &e.Piece.Data)
	}
	return slots
}

// takeAttached shares out the bytes that followed the JSON, without copying them.
func (e *Event) takeAttached(rest []byte) error {
	sizes, slots := e.Attached, e.slots()
	e.Attached = nil
	if len(sizes) > 0 && len(sizes) != len(slots) {
		return fmt.Errorf("attached has %d sizes for %d pictures or pieces", len(sizes), len(slots))
	}
	for i, size := range sizes {
		switch {
		case size < 0 || size > len(rest):
			return fmt.Errorf("attached gives a size of %d where %d bytes are left", size, len(rest))
		case size > 0 && len(*slots[i]) > 0:
			return errors.New("a picture is both in the JSON and attached")
		case size > 0:
			*slots[i], rest = rest[:size:size], rest[size:]
		}
	}
	if len(rest) > 0 {
		return fmt.Errorf("%d bytes after the JSON are not counted in attached", len(rest))
	}
	return nil
}
