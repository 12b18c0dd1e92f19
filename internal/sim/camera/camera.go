// Package camera turns drawings of vehicles into the frames of a fixed
// trackside camera, as YUV 4:2:0 planes ready for an encoder.
package camera

import (
	"math"
	"slices"
	"time"

	"github.com/wagongate/wagongate/internal/sim/dice"
	"github.com/wagongate/wagongate/internal/sim/paint"
	"github.com/wagongate/wagongate/internal/sim/stock"
	"github.com/wagongate/wagongate/rail"
)

// Weather is what falls from the sky.
type Weather string

// The weathers.
const (
	Clear Weather = "clear"
	Rain  Weather = "rain"
	Snow  Weather = "snow"
)

// Settings describe a camera and its surroundings.
type Settings struct {
	Seed uint64
	// Side is 0 or 1: the side of the track that the camera stands on.
	Side int
	// Width and Height are even numbers of pixels.
	Width, Height int
	// View is the length of track in the picture, in metres.
	View    float64
	Night   bool
	Weather Weather
	// Clock is what the overlay shows at second 0.
	Clock time.Time
}

// Subject is a vehicle in front of the camera.
type Subject struct {
	Vehicle *stock.Vehicle
	// Visible is its number on this side, with '?' for each digit under mud.
	Visible rail.Number
	Heading rail.Direction
	// Left is from the centre of the picture to its left coupling, in metres.
	Left float64
	// Speed is in metres a second.
	Speed float64
}

// Camera renders frames. It keeps sprites only of the vehicles now in view.
type Camera struct {
	Settings
	// scale is in pixels a metre.
	scale      float64
	railRow    int
	background []byte
	frame      frame
	canvas     paint.Canvas
	sensor     *sensor
	fall       []particle
	clock      clock
	inView     map[*stock.Vehicle]*sprite
	spare      []*sprite
}

// New sets up a camera and paints its background.
func New(settings Settings) *Camera {
	d := dice.New(settings.Seed, uint64(100+settings.Side))
	c := &Camera{
		Settings: settings,
		scale:    float64(settings.Width) / settings.View,
		railRow:  int(float64(settings.Height)*d.Between(0.86, 0.89)) &^ 1,
		frame:    newFrame(settings.Width, settings.Height),
		inView:   map[*stock.Vehicle]*sprite{},
	}
	c.paintBackground(d)
	c.sensor = newSensor(d, settings)
	c.fall = newFall(d, settings)
	return c
}

// Shoot returns the frame at the given second, valid until the next call.
func (c *Camera) Shoot(second float64, subjects []Subject) []byte {
	copy(c.frame.bytes, c.background)
	c.forgetAllBut(subjects)
	for _, subject := range subjects {
		c.place(subject, second)
	}
	c.precipitate(second)
	c.sensor.expose(c.frame.planes[0])
	c.stampClock(second)
	return c.frame.bytes
}

func (c *Camera) place(subject Subject, second float64) {
	s := c.spriteOf(subject)
	s.blur(int(math.Round(math.Abs(subject.Speed) * c.exposure() * c.scale)))
	// Each vehicle rides on its springs by up to a centimetre, and only while it moves.
	phase := float64(subject.Vehicle.Wear % 628)
	bounce := 0.009 * min(math.Abs(subject.Speed)/10, 1) * math.Sin(11*second+phase)
	x := float64(c.Width)/2 + (subject.Left-stock.Overhang)*c.scale
	s.drawOn(c.frame, int(math.Round(x)), c.railRow-s.height+int(math.Round(bounce*c.scale)))
}

// exposure is the shutter time in seconds.
func (c *Camera) exposure() float64 {
	switch {
	case c.Night:
		return 1.0 / 400
	case c.Weather != Clear:
		return 1.0 / 700
	}
	return 1.0 / 1000
}

func (c *Camera) spriteOf(subject Subject) *sprite {
	if s, ok := c.inView[subject.Vehicle]; ok {
		return s
	}
	s := new(sprite)
	if last := len(c.spare) - 1; last >= 0 {
		s, c.spare = c.spare[last], c.spare[:last]
	}
	s.number = stock.Draw(&c.canvas, *subject.Vehicle, stock.View{Side: c.Side, Heading: subject.Heading, Visible: subject.Visible, Scale: c.scale})
	s.load(&c.canvas, c.Night)
	c.inView[subject.Vehicle] = s
	return s
}

func (c *Camera) forgetAllBut(subjects []Subject) {
	for vehicle, s := range c.inView {
		if !slices.ContainsFunc(subjects, func(subject Subject) bool { return subject.Vehicle == vehicle }) {
			delete(c.inView, vehicle)
			c.spare = append(c.spare, s)
		}
	}
}
