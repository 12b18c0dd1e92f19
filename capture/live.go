package capture

import (
	"context"
	"image"
	"time"

	"github.com/wagongate/wagongate/rail"
)

// Track is the cameras that watch one place on one track, for Watch.
type Track struct {
	// Cameras are numbered from 1 in this order. Directions are as the first sees them.
	Cameras []Camera
	// Couplings, if set, returns when vehicle ends passed the cameras between two moments, as
	// a beam or a wheel sensor knows it, the train's two ends included. They overrule the video.
	// It reports false when the devices cannot vouch for the whole of that time.
	Couplings func(from, to time.Time) ([]time.Time, bool)
	Observer  Observer
}

// Camera is one live camera.
type Camera struct {
	// Next waits for the next piece of its recording. It returns io.EOF if there will be no more.
	Next func(ctx context.Context) (Segment, error)
	// Opposite is set for a camera across the track from the first.
	Opposite bool
	// Underframe is set for a camera that sees only the running gear. It adds its views to the
	// vehicles that the others count, and counts only while none of those has a sound picture.
	Underframe bool
	Optics     Optics
}

// Segment is a piece of a recording. Segments come in order, and all of a track's are timed by one clock that never goes back.
type Segment struct {
	// Path names a finished video file that begins with a key frame. It is empty for a
	// time in which the camera gave nothing, which lets the other cameras go on without it.
	Path string
	// Start is the time of the first frame; End is when the piece ended.
	Start, End time.Time
}

// Optics says how to turn a camera's picture into a level view of the train. The zero value changes nothing.
// The corrections apply in the order of the fields, each to the result of the one before.
type Optics struct {
	// Masks are areas to blank, such as a clock, a road or a further track.
	Masks []image.Rectangle
	// Lens undoes barrel distortion when positive, and pincushion when negative; from -0.5 to 0.5.
	Lens float64
	// Rotation turns the picture clockwise, in degrees.
	Rotation float64
	// Corners, if there are four, are those of a rectangle on the train's side, clockwise from
	// the top left. The picture is warped so that they form one.
	Corners []image.Point
	// Region, if not empty, is all that is looked at.
	Region image.Rectangle
	// PixelsPerMetre along the track, at the centre. Default: found from each train.
	PixelsPerMetre float64
}

// Condition is the state of a camera's picture.
type Condition string

// The conditions. Nothing but Sound and Damaged is reported before it has lasted some seconds.
const (
	Sound   Condition = "sound"
	Frozen  Condition = "frozen"  // the very same frame again and again
	Dark    Condition = "dark"    // too dark to show a train
	Blocked Condition = "blocked" // lit, but without detail
	Damaged Condition = "damaged" // its recording cannot be decoded
)

// Observer hears what Watch finds, from one goroutine at a time. An error ends the watch.
type Observer interface {
	// Vehicle is called for each vehicle in turn, a few vehicles after it has passed. Position 1 opens a passage.
	Vehicle(ctx context.Context, direction rail.Direction, vehicle rail.Sighting) error
	// Passage closes it. Its vehicles are those already reported, without their pictures.
	Passage(ctx context.Context, passage rail.Passage) error
	// Settled says that every train before the given time has been reported in full,
	// so that a watch which starts again may begin with the segment that holds that time.
	Settled(ctx context.Context, until time.Time) error
	// Condition reports a change; a camera starts Sound.
	Condition(ctx context.Context, camera int, condition Condition) error
}
