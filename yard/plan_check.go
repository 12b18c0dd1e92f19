package yard

import (
	"cmp"
	"fmt"
	"slices"
	"strings"
	"unicode/utf8"

	"github.com/wagongate/wagongate/internal/fault"
	"github.com/wagongate/wagongate/internal/text"
)

// What a plan holds at most.
const (
	maxTracks       = 200
	maxDestinations = 500
	maxRanges       = 5000
	maxName         = 60
	maxLength       = 300    // conventional units
	maxTonnes       = 30_000 // of a train
	maxMinutes      = 1440
)

// Check returns the first fault of a plan.
func (p Plan) Check() error {
	if len(p.Tracks) > maxTracks || len(p.Destinations) > maxDestinations {
		return fault.New(fault.TooLarge, "a plan has at most %d tracks and %d destinations", maxTracks, maxDestinations)
	}
	if p.Station != "" && stem(p.Station) == "" {
		return notACode(p.Station)
	}
	if p.Administration != "" && (len(p.Administration) != 2 || !text.Digits(p.Administration)) {
		return fault.New(fault.Invalid, "an administration's code is two digits, not %q", p.Administration)
	}
	for i, track := range p.Tracks {
		if err := cmp.Or(checkName(track.Name), checkFigure(track.Capacity, maxLength, "the capacity must be from 0 to %d")); err != nil {
			return fault.New(fault.Invalid, "track %q: %w", track.Name, err)
		}
		if slices.ContainsFunc(p.Tracks[:i], func(t Track) bool { return t.Name == track.Name }) {
			return fault.New(fault.Invalid, "track %q is given twice", track.Name)
		}
	}
	for i, destination := range p.Destinations {
		if err := p.checkDestination(destination, p.Destinations[:i]); err != nil {
			return fault.New(fault.Invalid, "destination %q: %w", destination.Name, err)
		}
	}
	return p.checkOverlaps()
}

func (p Plan) checkDestination(d Destination, earlier []Destination) error {
	isTrack := func(name string) bool {
		return slices.ContainsFunc(p.Tracks, func(t Track) bool { return t.Name == name })
	}
	err := cmp.Or(
		checkName(d.Name),
		checkFigure(d.Norm.Length, maxLength, "the length norm must be from 0 to %d"),
		checkFigure(d.Norm.Tonnes, maxTonnes, "the mass norm must be from 0 to %d"),
		checkFigure(d.DeliveryMinutes, maxMinutes, "the delivery time must be from 0 to %d"),
	)
	switch {
	case err != nil:
		return err
	case !slices.Contains([]Kind{Domestic, Export, Local}, d.Kind):
		return fault.New(fault.Invalid, "the kind must be domestic, export or local, not %q", d.Kind)
	case d.Code != "" && stem(d.Code) == "":
		return notACode(d.Code)
	case !isTrack(d.Track):
		return fault.New(fault.Invalid, "the plan has no track %q", d.Track)
	case d.Kind == Local && isTrack(d.Name):
		return fault.New(fault.Invalid, "a freight point cannot have a track's name")
	case slices.ContainsFunc(earlier, func(e Destination) bool { return e.Name == d.Name && e.Track == d.Track }):
		return fault.New(fault.Invalid, "it is given twice for track %q", d.Track)
	}
	for _, r := range d.Ranges {
		if err := r.check(); err != nil {
			return err
		}
	}
	return nil
}

func (r Range) check() error {
	// A range may begin at zero, which is no station's code.
	if stem(r.From) == "" && !slices.Contains([]string{"0000", "00000", "000000", "00001", "000001"}, r.From) {
		return notACode(r.From)
	}
	if stem(r.To) == "" {
		return notACode(r.To)
	}
	if from, to := r.ends(); from > to {
		return fault.New(fault.Invalid, "the range %s runs backwards", r.text())
	}
	return nil
}

func (r Range) text() string {
	if r.From == r.To {
		return r.From
	}
	return r.From + "-" + r.To
}

// checkOverlaps refuses two destinations' ranges that claim a code with equal right.
func (p Plan) checkOverlaps() error {
	type claim struct {
		Range
		destination *Destination
	}
	var claims []claim
	for i := range p.Destinations {
		for _, r := range p.Destinations[i].Ranges {
			claims = append(claims, claim{r, &p.Destinations[i]})
		}
	}
	if len(claims) > maxRanges {
		return fault.New(fault.TooLarge, "a plan has at most %d ranges", maxRanges)
	}
	for i, a := range claims {
		from, to := a.ends()
		for _, b := range claims[:i] {
			otherFrom, otherTo := b.ends()
			if from <= otherTo && otherFrom <= to && a.destination != b.destination && a.within(b.Range) == b.within(a.Range) {
				return fault.New(fault.Invalid, "the codes %s of %q and %s of %q overlap in their first four digits",
					b.text(), b.destination.Name, a.text(), a.destination.Name)
			}
		}
	}
	return nil
}

func checkName(name string) error {
	// A name is also a segment of an address, where dots alone mean something else.
	if strings.Trim(name, ".") == "" || name != text.Line(name) || utf8.RuneCountInString(name) > maxName {
		return fault.New(fault.Invalid, "a name is one line of 1 to %d characters, with no spaces at its ends", maxName)
	}
	return nil
}

func checkFigure(value float64, most int, complaint string) error {
	if value >= 0 && value <= float64(most) {
		return nil
	}
	return fmt.Errorf(complaint, most)
}

func notACode(code string) error {
	return fault.New(fault.Invalid, "a station code is 4 to 6 digits, not %q", code)
}
