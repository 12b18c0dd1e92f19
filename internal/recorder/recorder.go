package recorder

import (
	"context"
	"sync"
	"time"

	"github.com/wagongate/wagongate/internal/bus"
	"github.com/wagongate/wagongate/internal/config"
	"github.com/wagongate/wagongate/internal/wake"
)

const (
	// openingLag is how long ffmpeg may sit on a stream's first frames while it studies them.
	openingLag = 2 * time.Second
	// steadyRun is how long a run must last for the next failure to count as the first.
	steadyRun = 10 * time.Second
)

// Recorder keeps one camera recorded. It is safe for concurrent use.
type Recorder struct {
	source config.Source
	shelf  *Shelf
	now    func() time.Time

	mutex sync.Mutex
	state State
}

// State is how a camera is doing.
type State struct {
	// Recording is set while frames arrive.
	Recording bool
	// LastHeard is when a frame last came or, before any has, when the recorder was made. It is monotonic.
	LastHeard time.Time
	// Problem is why the last attempt ended, with no secrets in it.
	Problem string
}

// New returns a recorder that times its segments by now, which must never go back.
func New(source config.Source, shelf *Shelf, now func() time.Time) *Recorder {
	return &Recorder{source: source, shelf: shelf, now: now, state: State{LastHeard: time.Now(), Problem: "no frame has come"}}
}

// Run records until ctx ends, starting again whenever the camera or ffmpeg fails.
func (r *Recorder) Run(ctx context.Context) {
	r.salvage(ctx)
	var silence sync.WaitGroup
	defer silence.Wait()
	silence.Go(func() { r.markSilence(ctx) })

	ways, way := methods(r.source), 0
	for failures := 1; ctx.Err() == nil; failures++ {
		began := time.Now()
		gaveFrames, err := r.runOnce(ctx, ways[way])
		r.failed(err)
		if !gaveFrames {
			way = (way + 1) % len(ways)
		} else if time.Since(began) > steadyRun {
			failures = 1
		}
		wake.Sleep(ctx, bus.Backoff(failures, 100*time.Millisecond, 5*time.Second), nil)
	}
}

// markSilence lets readers move on through the time in which there are no frames.
func (r *Recorder) markSilence(ctx context.Context) {
	for ctx.Err() == nil {
		if now := r.now(); !r.State().Recording {
			r.shelf.markSilent(now.Add(-openingLag))
		}
		wake.Sleep(ctx, time.Second, nil)
	}
}

// State returns how the camera is doing.
func (r *Recorder) State() State {
	r.mutex.Lock()
	defer r.mutex.Unlock()
	return r.state
}

func (r *Recorder) heard(at time.Time) {
	r.mutex.Lock()
	defer r.mutex.Unlock()
	r.state.Recording, r.state.LastHeard = true, at
}

func (r *Recorder) failed(cause error) {
	r.mutex.Lock()
	defer r.mutex.Unlock()
	r.state.Recording, r.state.Problem = false, cause.Error()
}
