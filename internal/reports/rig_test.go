package reports

import (
	"bytes"
	"image"
	"image/draw"
	"image/jpeg"
	"strings"
	"sync/atomic"
	"testing"
	"time"

	"golang.org/x/image/font"
	"golang.org/x/image/font/basicfont"
	"golang.org/x/image/math/fixed"

	"github.com/wagongate/wagongate/internal/bus"
	"github.com/wagongate/wagongate/internal/clustertest"
	"github.com/wagongate/wagongate/internal/config"
	"github.com/wagongate/wagongate/internal/paper"
	"github.com/wagongate/wagongate/internal/post"
	"github.com/wagongate/wagongate/internal/review"
	"github.com/wagongate/wagongate/internal/station"
	"github.com/wagongate/wagongate/internal/traintest"
	"github.com/wagongate/wagongate/rail"
)

// morning is 10:00 in Kyiv.
var morning = time.Date(2026, 3, 2, 8, 0, 0, 0, time.UTC)

func must(t testing.TB, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}

func defaultMaker(t testing.TB, now time.Time) Maker {
	settings := config.DefaultStation()
	zone, err := settings.Zone()
	must(t, err)
	return Maker{Settings: settings, Zone: zone, Now: now}
}

// rig is a real station and post, on a clock that the test moves.
type rig struct {
	*station.Station
	t       *testing.T
	post    *post.Post
	elapsed atomic.Int64
}

func newRig(t *testing.T) *rig {
	t.Parallel()
	r := &rig{t: t}
	var err error
	office := config.DefaultStation()
	office.Data, office.NATS.Listen, office.Database.URL = t.TempDir(), "127.0.0.1:0", clustertest.Database(t)
	r.Station, err = station.Start(t.Context(), office, station.Options{Now: func() time.Time { return morning.Add(time.Duration(r.elapsed.Load())) }})
	must(t, err)
	t.Cleanup(func() { must(t, r.Close()) })
	settings := config.DefaultPost()
	settings.Name, settings.Data, settings.Station.URL = "north", t.TempDir(), r.URL()
	r.post, err = post.Open(t.Context(), settings, nil)
	must(t, err)
	t.Cleanup(func() { must(t, r.post.Close()) })
	return r
}

func (r *rig) wait(d time.Duration) { r.elapsed.Add(int64(d)) }

func (r *rig) maker() Maker {
	maker := defaultMaker(r.t, r.Now())
	maker.Record = r.Record()
	return maker
}

func (r *rig) list(consist int, numbers []rail.Number) {
	r.t.Helper()
	_, err := r.AddLists(r.t.Context(), "test", traintest.List(consist, 2, numbers))
	must(r.t, err)
}

func lettered(text string) []byte {
	picture := image.NewRGBA(image.Rect(0, 0, 120, 24))
	draw.Draw(picture, picture.Rect, image.Black, image.Point{}, draw.Src)
	(&font.Drawer{Dst: picture, Src: image.White, Face: basicfont.Face7x13, Dot: fixed.P(6, 17)}).DrawString(text)
	var file bytes.Buffer
	_ = jpeg.Encode(&file, picture, nil)
	return file.Bytes()
}

// seenTwice has two cameras agree on each number.
func seenTwice(numbers ...rail.Number) []rail.Sighting {
	seen := traintest.Seen(numbers)
	for i, sighting := range seen {
		for camera := 1; camera <= 2; camera++ {
			view := rail.View{Camera: camera, Reading: sighting.Reading, Picture: lettered("wagon " + string(sighting.Number))}
			if sighting.Number != "" {
				view.Crop = lettered(string(sighting.Number))
			}
			seen[i].Views = append(seen[i].Views, view)
		}
	}
	return seen
}

// pass delivers a train that took a minute to pass track 1, and two seconds to read.
func (r *rig) pass(movement bus.Movement, seen []rail.Sighting) string {
	r.t.Helper()
	now := r.Now()
	batch := bus.Batch{PassageID: bus.NewID(now.String()), Place: bus.Place{Track: "1", Movement: movement}}
	for _, sighting := range seen {
		batch.AddVehicle(sighting)
	}
	batch.AddPassage(bus.Passage{
		Direction: rail.Left, Vehicles: len(seen), FirstWagonAt: now.Add(-62 * time.Second), LastWagonAt: now.Add(-2 * time.Second), ReadAt: now,
	}, nil)
	events, err := batch.Events()
	must(r.t, err)
	must(r.t, r.post.Publish(r.t.Context(), events, nil))
	must(r.t, r.post.Flush(r.t.Context()))
	return batch.PassageID
}

func (r *rig) file(id string) station.TrainFile {
	r.t.Helper()
	file, err := r.TrainFile(r.t.Context(), id)
	must(r.t, err)
	return file
}

func (r *rig) edit(id, by string, changes ...review.Change) {
	r.t.Helper()
	for _, change := range changes {
		if change.Reason == "" && change.Action != review.Close {
			change.Reason = "checked"
		}
		_, err := r.Edit(r.t.Context(), id, r.file(id).Review.Version, change, by)
		must(r.t, err)
	}
}

func (r *rig) acceptAll(id, by, reason string) {
	r.t.Helper()
	change := review.Change{Action: review.Accept, Reason: reason}
	for _, finding := range r.file(id).Review.Findings {
		change.Findings = append(change.Findings, finding.Key)
	}
	r.edit(id, by, change)
}

func setNumber(vehicle string, number rail.Number) review.Change {
	return review.Change{Action: review.SetNumber, Vehicle: vehicle, Number: number}
}

var closing = review.Change{Action: review.Close}

func (r *rig) ofTrain(name, id string) paper.Document {
	r.t.Helper()
	document, err := r.maker().OfTrain(name, r.file(id))
	must(r.t, err)
	return document
}

func (r *rig) period(from, to, shift string) Period {
	r.t.Helper()
	period, err := r.maker().ParsePeriod(from, to, shift)
	must(r.t, err)
	return period
}

func (r *rig) ofPeriod(name string, period Period) paper.Document {
	r.t.Helper()
	document, err := r.maker().OfPeriod(r.t.Context(), name, period)
	must(r.t, err)
	return document
}

func render(t testing.TB, document paper.Document, format paper.Format) []byte {
	t.Helper()
	file, err := document.Render(format)
	must(t, err)
	return file
}

// wantLines checks that the document, as CSV, has these lines one after another.
func wantLines(t *testing.T, document paper.Document, lines ...string) {
	t.Helper()
	text := "\n"
	for line := range strings.Lines(strings.TrimPrefix(string(render(t, document, paper.CSV)), "\uFEFF")) {
		text += strings.TrimRight(line, ",\r\n") + "\n"
	}
	if want := "\n" + strings.Join(lines, "\n") + "\n"; !strings.Contains(text, want) {
		t.Errorf("want%sin%s", want, text)
	}
}
