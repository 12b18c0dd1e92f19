//go:build cgo

package ocr

import (
	"github.com/wagongate/wagongate/ocr/internal/digits"
	"github.com/wagongate/wagongate/ocr/internal/geom"
	"github.com/wagongate/wagongate/rail"
)

// finding is what came of examining one line.
type finding struct {
	line  geom.Line // trimmed to the number, if there is one
	tally digits.Tally
	first glimpse
}

// examine looks at a line in one view after another while that may settle something.
// With shots, the views take turns among the pictures, and text that stands still is ignored.
func (r *Reader) examine(first sight, shots []Shot) (finding, error) {
	found := finding{line: first.line}
	seen, err := r.look(first, views[0], &found.tally)
	found.first = seen
	if err != nil || !worthAnotherLook(&found.tally, 1) {
		return found, err
	}
	places := []place{{picture: first.picture}}
	if len(shots) > 0 {
		further := follow(first, shots)
		if len(further) == 0 {
			return finding{}, nil
		}
		places = append(places, further...)
	}
	trimmed := seen.trimmed(first.line)
	for looks := 1; looks < len(views) && worthAnotherLook(&found.tally, looks); looks++ {
		if _, err := r.look(places[looks%len(places)].sight(found.line), views[looks], &found.tally); err != nil {
			return found, err
		}
		// The surroundings have had their say in the wide view.
		found.line = trimmed
	}
	return found, nil
}

// worthAnotherLook stops early on lettering, on other marks, on digits that lead nowhere, and when certain.
func worthAnotherLook(tally *digits.Tally, looks int) bool {
	switch {
	case tally.MostDigits() < 5:
		return false
	case looks < 2:
		return true
	case tally.MostDigits() < 6 || tally.OtherMark():
		return false
	case looks >= 4 && tally.Promise() < 0.03:
		return false
	}
	reading := tally.Reading()
	return looks < 3 || reading.Status != rail.Read || reading.Confidence < 0.85
}
