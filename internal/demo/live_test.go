package demo

import (
	"bytes"
	"cmp"
	"context"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"testing"
	"time"

	"github.com/wagongate/wagongate/internal/border"
	"github.com/wagongate/wagongate/internal/sim"
	"github.com/wagongate/wagongate/rail"
	"github.com/wagongate/wagongate/yard"
)

// openBare returns a demo with no history.
func openBare(t *testing.T) *Demo {
	path := t.TempDir()
	must(t, os.WriteFile(filepath.Join(path, markFile), fmt.Appendf(nil, markFormat, len(history)), 0o600))
	d := open(t, path)
	t.Cleanup(func() { must(t, d.Close()) })
	return d
}

// background runs work until the test ends.
func background(t *testing.T, work func(context.Context)) {
	done := make(chan struct{})
	go func() { defer close(done); work(t.Context()) }()
	t.Cleanup(func() { <-done })
}

func eventually(t *testing.T, what string, holds func() bool) {
	t.Helper()
	for deadline := time.Now().Add(3 * time.Minute); !holds(); time.Sleep(50 * time.Millisecond) {
		if time.Now().After(deadline) {
			t.Fatal("still waiting for", what)
		}
	}
}

func (t *train) drawnNow(test *testing.T) rail.Passage {
	var stills [2]sim.Stills
	for side := range stills {
		var err error
		stills[side], err = (&sim.Studio{Side: sim.Side(side)}).Draw(t.scene)
		must(test, err)
	}
	return t.drawn(stills)
}

// frameAt decodes the first frame from some time on.
func frameAt(t *testing.T, path string, at time.Duration) []byte {
	frame, err := exec.CommandContext(t.Context(), "ffmpeg", "-v", "error", "-ss", fmt.Sprint(at.Seconds()-0.01), "-i", path,
		"-frames:v", "1", "-f", "rawvideo", "-").Output()
	must(t, err)
	return frame
}

func TestALiveTrainsVideoPlaysFromTheRightMomentUntilItIsDropped(t *testing.T) {
	t.Parallel()
	d, ctx := openBare(t), t.Context()
	background(t, func(ctx context.Context) { _ = d.post.ServeClips(ctx, d.films.answer) })
	live, err := d.newTrain(plan{route: transit, wagons: 4, plant: plant(sim.Unread)}, time.Now())
	must(t, err)
	must(t, live.arrive(ctx, func(context.Context, []string) ([]rail.Passage, error) { return []rail.Passage{live.drawnNow(t)}, nil }))
	for _, side := range []sim.Side{sim.A, sim.B} {
		video, err := d.Station.Video(ctx, live.id, int(side)+1, 4)
		must(t, err)
		cut := filepath.Join(t.TempDir(), "cut.mp4")
		must(t, os.WriteFile(cut, video.MP4, 0o600))
		moment := live.frameTime(live.truth(sim.A).Vehicles[3].FirstFrame).Sub(live.clip(side).Start)
		if frame := frameAt(t, cut, video.Offset); len(frame) == 0 || !bytes.Equal(frame, frameAt(t, live.videoPath(side), moment)) {
			t.Errorf("side %d shows another frame at %v", side, video.Offset)
		}
	}

	for range keptFilms {
		later, err := d.newTrain(arrivals[0], time.Now().Add(hour))
		must(t, err)
		d.films.add(later)
	}
	must(t, d.dropOldest(ctx))
	view, err := d.Station.Case(ctx, live.caseID)
	must(t, err)
	_, onDisk := os.Stat(live.filmPath())
	if _, err := d.Station.Video(ctx, live.id, 1, 2); err == nil || onDisk == nil || view.State != border.StateClosed {
		t.Errorf("video: %v, on disk: %v, case: %+v", err, onDisk, view.Steps)
	}
}

func TestNewTrainsPassThroughTheYardWithoutPilingUp(t *testing.T) {
	t.Parallel()
	d, ctx, started := openBare(t), t.Context(), time.Now().Add(-hour)
	short := formationPlan()
	for i, destination := range short.Destinations {
		if destination.Kind == yard.Domestic {
			short.Destinations[i].Norm.Length = 6
		}
	}
	_, err := d.Station.SetFormationPlan(ctx, short, 1, "admin")
	must(t, err)
	wait := func() { d.past.Store(new(d.now().Add(headway))) }
	d.past.Store(&started)
	for _, p := range append(arrivals[:4:4], plan{route: imports, wagons: 22, block: sim.Gondola}) {
		p.undrawn = true
		live, err := d.newTrain(p, d.now())
		must(t, err)
		must(t, cmp.Or(live.bringWagons(ctx), live.sendPapers(ctx), live.openCase(ctx)))
		wait()
		must(t, live.passUndrawn(ctx))
		wait()
		must(t, live.clearIfUntouched(ctx))
	}
	for range 3 {
		wait()
		must(t, d.keepYardClear(ctx, started, d.now()))
	}
	overview, err := d.Station.Yard(ctx)
	must(t, err)
	for _, track := range overview.Tracks {
		if len(track.Lines) > 7+surplus || len(track.Gatherings) == 0 && len(track.Lines) > 0 {
			t.Errorf("track %s has %d wagons", track.Name, len(track.Lines))
		}
	}
	a, _, err := d.Station.Accounts(ctx, started.Add(-hour), time.Now())
	if must(t, err); len(overview.Unsorted) > 0 || a.Flagged > 0 || a.Dwell[0].Wagons < 12 || a.Dwell[1].Wagons < 13+6 {
		t.Errorf("unsorted %+v, accounts %+v", overview.Unsorted, a)
	}
}

func TestCustomsAnswersATransitDeclaration(t *testing.T) {
	t.Parallel()
	d, ctx, started := openBare(t), t.Context(), time.Now().Add(-time.Second)
	background(t, func(ctx context.Context) { d.runCustoms(ctx, started) })
	expected, err := d.newTrain(arrivals[1], time.Now())
	must(t, err)
	must(t, expected.sendPapers(ctx))
	must(t, expected.openCase(ctx))
	must(t, expected.act(ctx, border.Declarant, border.Action{Verb: "declare"}))
	eventually(t, "the release for transit", func() bool {
		view, err := d.Station.Case(ctx, expected.caseID)
		must(t, err)
		return view.Status(border.StepDeclaration).Progress == border.Done
	})
}
