package capture

import (
	"math"
	"time"

	"github.com/wagongate/wagongate/capture/internal/motion"
	"github.com/wagongate/wagongate/capture/internal/panorama"
)

// leastTravel, in picture widths, is how far something must move to be taken for a train.
const leastTravel = 0.5

// setup is what a recording needs to know of its camera.
type setup struct {
	camera         int // from 1
	readers        *readerPool
	pictures       bool
	pixelsPerMetre float64
	couplings      func(from, to time.Time) ([]time.Time, bool)
	firstFrame     int // of the present run of video
}

// recording gathers one passage. It works in distance along the train, not in time,
// so that stops and roll-backs need no special care. Places are those of package panorama.
type recording struct {
	setup   setup
	survey  *panorama.Survey
	gallery *panorama.Gallery // nil unless pictures are wanted
	band    motion.Band
	track   track
	keys    *keyFrames

	view, step int // the sketches' width and step
	last       *frame
	lastMove   motion.Move
	clear      int  // moves that matched beyond doubt
	ranOut     bool // of the picture, without braking

	head     int  // the place of the first end
	settled  *end // the last end of the vehicles told so far
	searched int  // how far the train had come at the last search for couplings
}

func newRecording(f *frame, move motion.Move, setup setup) (*recording, error) {
	r := &recording{setup: setup, view: move.To.Width, step: move.To.Step, keys: newKeyFrames(setup.readers, move.To.Step, setup.pictures)}
	var err error
	if r.survey, err = panorama.NewSurvey(move.To.Height); err != nil {
		return nil, err
	}
	if setup.pictures {
		if r.gallery, err = panorama.NewGallery(f.Rect.Dy(), move.To.Step); err != nil {
			r.survey.Close()
			return nil, err
		}
	}
	return r, nil
}

func (r *recording) add(f *frame, move motion.Move) {
	first := r.last == nil
	centre := 0.0
	if !first {
		centre = r.track.now() - move.Shift
	}
	r.track.add(f, centre)
	if move.Measured {
		r.band.Add(move)
		// A faint match after the train has gone, in the rain perhaps, does not bring it back.
		r.ranOut = move.Leaving && r.track.atSpeed() || r.ranOut && (move.Leaving || !move.Clear)
	}
	if move.Clear {
		r.clear++
	}
	r.last.release()
	r.last, r.lastMove = f.hold(), move
	r.record(math.Abs(move.Shift)/2 + 1)
	if first {
		r.recordAhead(-1)
	}
	top, bottom := r.band.Rows()
	r.keys.add(f, centre, move.To.Perspective, top, bottom)
}

func (r *recording) record(reach float64) {
	r.recordSpan(r.track.now()-reach, r.track.now()+reach)
}

// recordAhead takes the whole half of the picture that has yet to cross the centre (1) or
// has crossed it (-1), which no later or earlier strip will cover.
func (r *recording) recordAhead(side float64) {
	centre := r.track.now()
	edge := centre - side*math.Copysign(float64(r.view/2), r.lastMove.Shift)
	r.recordSpan(min(centre, edge), max(centre, edge))
}

func (r *recording) recordSpan(from, to float64) {
	r.survey.Record(r.last.YCbCr, r.lastMove, r.track.now(), from, to)
	if r.gallery != nil {
		r.gallery.Record(r.last.YCbCr, r.track.now(), from, to)
	}
}

// over reports whether a picture in which nothing moves shows empty track rather than a standing train.
// The empty scene, as last seen before the train or before a gap in the video, may be nil.
func (r *recording) over(now, empty *motion.Sketch) bool {
	top, bottom := r.band.Rows()
	return r.ranOut || !r.convincing() || r.travelled() && empty != nil && motion.Alike(empty, now, top, bottom)
}

// convincing is false for stray matches, such as a bird's or the rain's.
func (r *recording) convincing() bool { return r.clear >= 6 }

func (r *recording) travelled() bool {
	from, to := r.track.span()
	return to-from >= leastTravel*float64(r.view)
}

// horizon is the time before which every vehicle has been told.
func (r *recording) horizon() time.Time {
	if r.settled == nil {
		return r.track.fixes[0].at
	}
	crossed, _ := r.track.crossing(float64(r.settled.place))
	if r.settled.sensed.After(crossed.at) {
		return r.settled.sensed
	}
	return crossed.at
}

func (r *recording) close() {
	r.keys.close()
	r.last.release()
	r.survey.Close()
	if r.gallery != nil {
		r.gallery.Close()
	}
}
