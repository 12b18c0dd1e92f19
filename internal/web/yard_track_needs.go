package web

import (
	"cmp"
	"net/url"
	"slices"
	"time"

	"github.com/wagongate/wagongate/internal/station"
	"github.com/wagongate/wagongate/internal/stock"
	"github.com/wagongate/wagongate/internal/words"
	"github.com/wagongate/wagongate/yard"
)

// A train that took a held wagon away stays at the top of the page this long.
const escapeNews = 12 * time.Hour

// yardNeed is one kind of thing that waits for a person, with a link to each.
type yardNeed struct {
	ID, Tone, Title string
	Links           []needLink
}

type needLink struct{ Path, Name, Detail string }

func (n *yardNeed) add(path, name, detail string) {
	n.Links = append(n.Links, needLink{path, name, detail})
}

// yardNeeds puts the gravest first, and leaves out the kinds of which there is nothing.
func yardNeeds(l words.Language, overview stock.Overview, departures []station.Departure, now time.Time) []yardNeed {
	needs := slices.Concat(departureNeeds(l, departures, now), sortingNeeds(l, overview.Unsorted, now), trackNeeds(l, overview.Tracks))
	return slices.DeleteFunc(needs, func(n yardNeed) bool { return len(n.Links) == 0 })
}

func departureNeeds(l words.Language, departures []station.Departure, now time.Time) []yardNeed {
	escaped := yardNeed{ID: "escaped", Tone: "bad", Title: l.T("Held wagons have left")}
	mismatched := yardNeed{ID: "mismatched", Tone: "bad", Title: l.T("Mismatch at the exit")}
	obstructed := yardNeed{ID: "obstructed", Tone: "bad", Title: l.T("Cannot leave as listed")}
	for _, d := range departures {
		path, name := "/yard/departures/"+url.PathEscape(d.ID), l.T("Train %s", d.Train)
		if len(d.PassedHeld) > 0 && now.Sub(d.Exit.PassedAt) < escapeNews {
			escaped.add(path, name, l.N("%d wagon|%d wagons", len(d.PassedHeld)))
		}
		if d.Exit != nil && d.Exit.Open > 0 {
			mismatched.add(path, name, l.N("%d open difference|%d open differences", d.Exit.Open))
		}
		if len(d.Obstacles) > 0 {
			obstructed.add(path, name, l.Sentence(d.Obstacles[0]))
		}
	}
	return []yardNeed{escaped, mismatched, obstructed}
}

func sortingNeeds(l words.Language, trains []stock.UnsortedTrain, now time.Time) []yardNeed {
	undecided := yardNeed{ID: "undecided", Tone: "warn", Title: l.T("Cuts with no track")}
	unsorted := yardNeed{ID: "unsorted", Tone: "busy", Title: l.T("Trains to sort")}
	uncleared := yardNeed{ID: "uncleared", Tone: "warn", Title: l.T("Not released by customs")}
	for _, train := range trains {
		if train.Through {
			continue
		}
		path, name := "/yard/trains/"+url.PathEscape(train.ID), l.T("Train %s", cmp.Or(train.Train, train.Index, "?"))
		need := &unsorted
		if train.Uncleared {
			need = &uncleared
		}
		need.add(path, name, l.N("%d wagon|%d wagons", train.Left)+" · "+wordDuration(l, max(now.Sub(train.At), 0)))
		if train.Undecided > 0 {
			undecided.add(path, name, l.N("%d wagon|%d wagons", train.Undecided))
		}
	}
	return []yardNeed{undecided, unsorted, uncleared}
}

func trackNeeds(l words.Language, tracks []stock.TrackView) []yardNeed {
	complete := yardNeed{ID: "complete", Tone: "ok", Title: l.T("Trains complete")}
	strays := yardNeed{ID: "strays", Tone: "warn", Title: l.T("Stray wagons")}
	overfilled := yardNeed{ID: "overfilled", Tone: "warn", Title: l.T("Overfilled tracks")}
	for _, track := range tracks {
		path, name := trackPath(track.Name), l.T("Track %s", track.Name)
		for _, g := range track.Gatherings {
			if g.Complete && g.Destination.Kind != yard.Local && !awaitsWagons(track, g) {
				complete.add(composePath(track.Name, g.Destination.Name), name, g.Destination.Name)
			}
		}
		if len(track.Strays) > 0 {
			strays.add(path, name, l.N("%d wagon|%d wagons", len(track.Strays)))
		}
		if track.Overfilled {
			overfilled.add(path, name, l.T("length %s of %s", shortDecimal(l, track.Size.Length), shortDecimal(l, track.Capacity)))
		}
	}
	return []yardNeed{complete, strays, overfilled}
}

// awaitsWagons reports whether a train is complete only with wagons that cannot leave yet.
func awaitsWagons(track stock.TrackView, g stock.Gathering) bool {
	var free []yard.Wagon
	for _, line := range track.Lines {
		if line.Obstacle == "" && slices.Contains(g.Wagons, line.ID) {
			free = append(free, line.Wagon)
		}
	}
	_, complete := g.Destination.Norm.Train(free)
	return g.Complete && !complete
}
