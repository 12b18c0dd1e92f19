// Package sim renders seeded, repeatable trains as two trackside cameras see
// them, with the ground truth and the trains' natural lists.
package sim

import (
	"cmp"
	"math"
	"time"

	"github.com/wagongate/wagongate/internal/sim/dice"
	"github.com/wagongate/wagongate/internal/sim/stock"
	"github.com/wagongate/wagongate/rail"
)

// Side is one of the two cameras, which face each other across the track.
type Side int

// The cameras. They also index Truth.Videos.
const (
	A Side = iota
	B
)

// FileName is the name that Write gives to the side's video.
func (s Side) FileName() string {
	return [...]string{A: "a.mp4", B: "b.mp4"}[s]
}

const (
	// trackInView is how many metres camera A sees; B sees a little more or less.
	trackInView = 11.0
	// approach is how far from the cameras a train's run starts and ends, in metres.
	approach = 6.5
	// Seconds of empty track: at each end of a clip, between trains, and in a scene with no train.
	margin, pause, emptyClip = 1.0, 10.0, 10.0
)

// Scene is a planned clip. Making one draws nothing; it is safe for concurrent use.
type Scene struct {
	Truth Truth
	// List holds an ASOUP 904 message for each train, in UTF-8.
	List []byte

	options Options
	clock   time.Time
	trains  []*train
	clips   [2]clip
}

// clip is what one camera records.
type clip struct {
	// start is the scene's time at frame 0, in seconds.
	start  float64
	frames int
	// view is the length of track in the picture, in metres.
	view float64
}

// New plans the scene that options describe.
func New(options Options) (*Scene, error) {
	options = options.WithDefaults()
	if err := options.Check(); err != nil {
		return nil, err
	}
	d := dice.New(options.Seed, 0)
	s := &Scene{options: options, clock: cmp.Or(options.Clock, chooseClock(d, options))}
	start, end := 0.0, emptyClip
	if !options.Empty {
		start, end = s.runTrains()
	}
	s.planClips(d, start, end)
	s.Truth = s.truth()
	return s, nil
}

func chooseClock(d dice.Dice, options Options) time.Time {
	// Lists carry no year, so the day avoids 29 February.
	day, month, hour := 1+d.IntN(28), time.Month(4+d.IntN(6)), 9+d.IntN(7)
	if options.Weather == Snow {
		month = time.January
	}
	if options.Night {
		hour = 1 + hour%3
	}
	return time.Date(2025, month, day, hour, d.IntN(60), d.IntN(60), 0, time.UTC)
}

// Consist returns the first train's vehicles from the head, and the wagons that its list claims.
func (s *Scene) Consist() (vehicles, listed []stock.Vehicle) {
	for _, v := range s.trains[0].vehicles {
		vehicles = append(vehicles, v.Vehicle)
	}
	return vehicles, s.trains[0].listed
}

// runTrains makes and schedules the trains, and returns when recording starts and ends.
func (s *Scene) runTrains() (start, end float64) {
	o := s.options
	departure, direction, used := margin, o.Direction, map[rail.Number]bool{}
	for i := range o.Trains {
		d := dice.New(o.Seed, uint64(1+i))
		t := newTrain(d, o, used)
		t.direction, t.run = direction, newRun(o.Motion, departure, o.Speed/3.6, t.length())
		s.trains = append(s.trains, t)
		s.List = append(s.List, naturalList(d, t.listed, s.clock)...)
		end = t.run.reaches(t.length() + approach)
		departure, direction = end+pause, opposite(direction)
	}
	end += margin
	first, last := s.trains[0], s.trains[o.Trains-1]
	if o.Cut.start() {
		start = first.run.reaches(first.vehicles[len(first.vehicles)-o.Wagons].middle())
	}
	if o.Cut.end() {
		end = last.run.reaches(last.vehicles[len(last.vehicles)-1].middle())
	}
	return start, end
}

// planClips starts camera B early by a time that is no whole number of frames.
func (s *Scene) planClips(d dice.Dice, start, end float64) {
	fps := float64(s.options.FPS)
	early, whole := d.Between(0.2, 0.8)/fps, math.Round(d.Between(0.15, 0.6)*fps)/fps
	if !s.options.Cut.start() {
		early += whole
	}
	s.clips[A] = clip{start: start, view: trackInView}
	s.clips[B] = clip{start: start - early, view: trackInView * (1 + dice.Pick(d, -1.0, 1.0)*d.Between(0.03, 0.07))}
	for side := range s.clips {
		s.clips[side].frames = int(math.Ceil((end - s.clips[side].start) * fps))
	}
}

func opposite(direction rail.Direction) rail.Direction {
	if direction == rail.Left {
		return rail.Right
	}
	return rail.Left
}
