package camera

import (
	"fmt"
	"time"

	"github.com/wagongate/wagongate/internal/sim/paint"
)

// clock is the camera's overlay, redrawn when its text changes.
type clock struct {
	text   string
	sprite sprite
}

func (c *Camera) stampClock(second float64) {
	now := c.Clock.Add(time.Duration(second * float64(time.Second)))
	text := fmt.Sprintf("%s  CAM %d", now.Format("02.01.2006 15:04:05"), c.Side+1)
	if text != c.clock.text {
		l := paint.Lettering{Face: paint.Mono, Colour: paint.Black, Height: 1, Stretch: 1}
		c.canvas.Reset(paint.Box{Left: -0.3, Bottom: -0.3, Right: l.Width(text) + 0.3, Top: 1.3}, float64(c.Height)/40)
		c.canvas.Text(l, 0.08, -0.08, text)
		c.canvas.Text(l, -0.06, 0.06, text)
		l.Colour = paint.White
		c.canvas.Text(l, 0, 0, text)
		c.clock.text = text
		c.clock.sprite.load(&c.canvas, c.Night)
		c.clock.sprite.blur(0)
	}
	c.clock.sprite.drawOn(c.frame, c.Height/40&^1, c.Height/60&^1)
}
