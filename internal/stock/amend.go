package stock

import (
	"cmp"
	"strings"
	"time"
	"unicode/utf8"

	"github.com/wagongate/wagongate/internal/fault"
	"github.com/wagongate/wagongate/internal/text"
	"github.com/wagongate/wagongate/rail"
	"github.com/wagongate/wagongate/yard"
)

const maxReason = 500

// Particulars are what a person says about a wagon. What is left out stays as it is.
type Particulars struct {
	Destination *string  `json:"destination,omitempty" doc:"A station code"`
	Cargo       *string  `json:"cargo,omitempty" doc:"An ETSNG code"`
	Owner       *string  `json:"owner,omitempty" doc:"An administration's code"`
	LoadTonnes  *float64 `json:"load_t,omitempty"`
	TareTonnes  *float64 `json:"tare_t,omitempty"`
	Length      *float64 `json:"conventional_length,omitempty"`
	CoverMark   *string  `json:"cover_mark,omitempty"`
	GaugeMark   *string  `json:"gauge_mark,omitempty"`
}

// Amendment changes wagons that are on hand.
type Amendment struct {
	// Wagons are IDs or numbers.
	Wagons []string `json:"wagons"`
	// Track is the one that the sorting sheet is to give them. Empty leaves that to the plan again.
	Track *string `json:"track,omitempty"`
	Particulars
}

// Apply leaves the wagons where they stand.
func (a Amendment) Apply(plan yard.Plan, wagons []*Wagon) error {
	for _, w := range wagons {
		if err := a.apply(w, plan); err != nil {
			return err
		}
		switch {
		case a.Track == nil:
			continue
		case len(w.Steps) > 0:
			return fault.New(fault.Conflict, "wagon %s has left its train; record a move instead", w.Name())
		case *a.Track != "":
			if err := checkPlace(plan, *a.Track); err != nil {
				return err
			}
		}
		w.Assigned = *a.Track
	}
	return nil
}

func (p Particulars) apply(w *Wagon, plan yard.Plan) error {
	before := w.ListedWagon
	err := cmp.Or(
		setCode(&w.Destination, p.Destination, 4, 6, func(code string) error {
			return fault.New(fault.Invalid, "a station code is 4 to 6 digits, not %q", code)
		}),
		setCode(&w.Cargo, p.Cargo, 5, 6, func(code string) error {
			return fault.New(fault.Invalid, "a cargo code is 5 or 6 digits, not %q", code)
		}),
		setCode(&w.Owner, p.Owner, 2, 2, func(code string) error {
			return fault.New(fault.Invalid, "an administration's code is two digits, not %q", code)
		}),
		setCode(&w.CoverMark, p.CoverMark, 1, 1, notAMark),
		setCode(&w.GaugeMark, p.GaugeMark, 1, 1, notAMark),
		setFigure(&w.LoadTonnes, p.LoadTonnes, 500, fault.New(fault.Invalid, "a load is from 0 to 500 tonnes")),
		setFigure(&w.TareTonnes, p.TareTonnes, 300, fault.New(fault.Invalid, "a tare is from 0 to 300 tonnes")),
		setFigure(&w.Length, p.Length, 6, fault.New(fault.Invalid, "a wagon's conventional length is from 0 to 6")),
	)
	w.Cargo = w.Cargo[:min(len(w.Cargo), 5)] // lists have it without its check digit
	if w.LoadTonnes != before.LoadTonnes {
		w.WeighedTonnes = 0
	}
	if w.Destination != before.Destination && len(w.Steps) == 0 {
		w.Assigned, w.Local = "", false
	}
	w.Amended = w.Amended || p != Particulars{}
	w.noteLocal(plan)
	return err
}

func notAMark(mark string) error {
	return fault.New(fault.Invalid, "a mark is one digit, not %q", mark)
}

func setCode(field, given *string, shortest, longest int, complaint func(string) error) error {
	if given == nil {
		return nil
	}
	code := strings.TrimSpace(*given)
	if code != "" && (len(code) < shortest || len(code) > longest || !text.Digits(code)) {
		return complaint(code)
	}
	*field = code
	return nil
}

func setFigure(field, given *float64, most float64, complaint error) error {
	if given == nil {
		return nil
	}
	if !(*given >= 0 && *given <= most) {
		return complaint
	}
	*field = *given
	return nil
}

// Find is a wagon that stands on a track though no camera saw it come, as on the first day.
type Find struct {
	Number string `json:"number"`
	Track  string `json:"track"`
	Reason string `json:"reason"`
	Particulars
}

// Wagon makes the entry, which has yet to be moved to its track.
func (f Find) Wagon(plan yard.Plan, id, by string, now time.Time) (*Wagon, error) {
	hand, err := sign(by, f.Reason)
	w := &Wagon{PassageID: id, Key: "1", At: now, Identity: Digits(f.Number), Hand: hand, Flags: Found}
	if w.Number = rail.Number(w.Identity); !w.Number.Valid() || w.Number.Locomotive() {
		return nil, fault.New(fault.Invalid, "%q is not a wagon number with the right check digit", f.Number)
	}
	return w, cmp.Or(err, checkPlace(plan, f.Track), f.apply(w, plan))
}

// Digits drops the spaces and dashes with which people write a number.
func Digits(number string) string {
	return strings.Join(strings.Fields(strings.ReplaceAll(number, "-", " ")), "")
}

// WriteOff takes wagons off the books that are gone though no camera saw them go.
type WriteOff struct {
	// Wagons are IDs or numbers.
	Wagons []string `json:"wagons"`
	Reason string   `json:"reason"`
}

// Entries returns the wagons' goings.
func (o WriteOff) Entries(wagons []*Wagon, id, by string, now time.Time) ([]*Wagon, error) {
	hand, err := sign(by, o.Reason)
	entries := make([]*Wagon, len(wagons))
	for i, w := range wagons {
		entries[i] = &Wagon{PassageID: id, Key: w.ID(), Leaving: true, At: now, Identity: w.Identity, Hand: hand}
		if entries[i].Number = w.Number; w.At.After(now) {
			entries[i].At = w.At
		}
	}
	return entries, err
}

func sign(by, reason string) (*Signature, error) {
	if reason = text.Line(reason); reason == "" || utf8.RuneCountInString(reason) > maxReason {
		return nil, fault.New(fault.Invalid, "give a reason of at most %d characters", maxReason)
	}
	return &Signature{by, reason}, nil
}
