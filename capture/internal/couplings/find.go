package couplings

import (
	"math"
	"slices"

	"github.com/wagongate/wagongate/capture/internal/panorama"
)

// The metres of track that span as many pixels as the train is high. The height is 1.3 m
// for empty flats and 5 m at most, and an oblique view shortens the track by up to half.
const (
	leastSpan                       = 1.4
	leastBodySpan, greatestBodySpan = 2.8, 6 // when no wheels are in view to say otherwise
	greatestSpan                    = 8.5
	spanStep                        = 1.13
)

const (
	// bodyThreshold is the body evidence at which a coupling is as likely as not, with no wheels in view.
	bodyThreshold = 0.36
	bodyWeight    = 0.9
	// pairThreshold is the same for bodies and bogies together.
	pairThreshold = 0.2
	// leastWheelMerit is more than chance gives where the rows tried hold no wheels.
	leastWheelMerit = 0.6
	// lowTrainDoubt holds against the small spans, which few trains have.
	lowTrainDoubt = 0.2
)

// Train says where in a survey to look.
type Train struct {
	Survey *panorama.Survey
	// Top and Bottom are the rows in which it moved.
	Top, Bottom int
	// From and To are the places that crossed the centre of the picture.
	From, To int
	// View is the picture's width.
	View int
	// Running says, for the left and the right end, that the video began or ended there with the train in motion.
	Running [2]bool
	// Metre is a metre of track, in places; 0 if it is not known.
	Metre float64
}

// Find returns the places of the train's two ends and, between them, its couplings, from left
// to right. An end that never crossed the centre of the picture lies outside From..To.
// It returns nothing if what moved is too small to be a train.
func Find(train Train) ([]int, error) {
	if train.Bottom-train.Top < train.Survey.Rows()/16 {
		return nil, nil
	}
	p, err := newProfile(train.Survey, train.Top, train.Bottom)
	if err != nil {
		return nil, err
	}
	origin, _ := train.Survey.Span()
	first, last, cut := p.extent((train.From-origin)/p.step, (train.To-origin)/p.step, train.View/p.step, train.Running)
	if float64(last-first) < shortestVehicle/greatestSpan*2*p.height {
		return nil, nil
	}
	p.cut(first, last)
	search := p.likeliestSearch(cut, p.spans(train.Metre))
	search.usual = search.best().usualLength()

	places := []int{origin + first*p.step}
	for _, cell := range search.best().couplings {
		cell = snap(cell, search.body, search.scale)
		places = append(places, origin+(first+cell)*p.step+p.step/2)
	}
	return append(places, origin+last*p.step), nil
}

// spans lists the guesses at the scale, or the one that is known.
func (p *profile) spans(metre float64) (spans []float64) {
	if metre > 0 {
		return []float64{p.height * float64(p.step) / metre}
	}
	for span := leastSpan; span <= greatestSpan; span *= spanStep {
		spans = append(spans, span)
	}
	return spans
}

// likeliestSearch tries every scale, and every height for the wheels, and keeps what explains
// the train best. If no guess explains the wheels, they are not in view, and the bodies decide.
func (p *profile) likeliestSearch(cut [2]bool, spans []float64) chainSearch {
	var byWheels, byBodies chainSearch
	wheelMerit, bodyMerit := leastWheelMerit, math.Inf(-1)
	for _, span := range spans {
		s := scale(p.height / span)
		body := p.bodyEvidence(s)
		if len(spans) == 1 || span >= leastBodySpan && span <= greatestBodySpan {
			search := chainSearch{evidence: combine(body, nil, bodyThreshold), body: body, scale: s, cut: cut}
			if merit := search.best().score; merit > bodyMerit {
				byBodies, bodyMerit = search, merit
			}
		}
		for _, level := range wheelLevelsAt(span) {
			bogies := p.bogies(s, level)
			search := chainSearch{evidence: combine(body, pairEvidence(bogies, s), pairThreshold), body: body, scale: s, cut: cut}
			found := search.best()
			// Taken per coupling, or a guess that finds many weak ones would win.
			merit := bogieFit(bogies, found, cut, s) + (found.score/2-0.3)/float64(len(found.couplings)+1)
			if len(spans) > 1 && span < leastBodySpan {
				merit -= lowTrainDoubt
			}
			if merit > wheelMerit {
				byWheels, wheelMerit = search, merit
			}
		}
	}
	if byWheels.evidence == nil {
		return byBodies
	}
	return byWheels
}

// wheelLevelsAt lists where wheels may begin. Only a train of nothing but empty flats
// has a small span, and its wheels reach more than half way up.
func wheelLevelsAt(span float64) []int {
	if span < leastBodySpan {
		return []int{13, 15, 17}
	}
	return []int{17, 19, 21, 23}
}

// snap moves a coupling to a clear parting of the bodies close by, which is sharper than the wheels' pattern.
func snap(cell int, body signal, s scale) int {
	first := max(1, cell-s.cells(1.5))
	near := body[first:min(len(body), cell+s.cells(1.5)+1)]
	if peak := slices.Max(near); peak > 0.3 && peak > 1.5*body[cell] {
		return first + slices.Index(near, peak)
	}
	return cell
}

func combine(body, pairs signal, threshold float32) signal {
	evidence := make(signal, len(body))
	for x := range evidence {
		if evidence[x] = bodyWeight*body[x] - threshold; pairs != nil {
			evidence[x] += pairs[x]
		}
	}
	return evidence
}
