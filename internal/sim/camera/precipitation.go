package camera

import (
	"math"

	"github.com/wagongate/wagongate/internal/sim/dice"
)

// particle is a raindrop or a snowflake that falls for ever, wrapping round the picture.
type particle struct {
	// x, y and the speeds are in pictures and pictures a second.
	x, y, speedX, speedY float64
	// radius and length are in pixels.
	radius, length float64
	opacity        float64
}

func newFall(d dice.Dice, settings Settings) []particle {
	if settings.Weather == Clear {
		return nil
	}
	size, wind := float64(settings.Height)/720, d.Between(-1, 1)
	fall := make([]particle, 450)
	for i := range fall {
		near := math.Pow(d.Float64(), 3)
		p := particle{x: d.Float64(), y: d.Float64()}
		if settings.Weather == Rain {
			p.speedY, p.radius, p.length = 2+4*near+d.Float64(), 0.9+0.6*near, size*(16+55*near)
			p.speedX, p.opacity = 0.15*wind*p.speedY, d.Between(0.12, 0.35)
		} else {
			p.speedY, p.radius, p.length = 0.2+0.6*near, size*(1.6+4.5*near), size*3*near
			p.speedX, p.opacity = (0.5*wind+d.Between(-0.2, 0.2))*p.speedY, d.Between(0.55, 0.95)
		}
		if settings.Night {
			// The lamp beside the lens lights up whatever falls past it.
			p.opacity = min(1.5*p.opacity, 1)
		}
		fall[i] = p
	}
	return fall
}

func (c *Camera) precipitate(second float64) {
	wrap := func(position float64) float64 { return position - math.Floor(position) }
	width, height := float64(c.Width), float64(c.Height)
	for _, p := range c.fall {
		x, y := wrap(p.x+p.speedX*second)*width, wrap(p.y+p.speedY*second)*height
		p.drawOn(c.frame.planes[0], x, y, p.speedX*width/(p.speedY*height))
	}
}

// drawOn brightens a soft-edged streak that starts at x, y and leans by slant.
func (p particle) drawOn(luma plane, x, y, slant float64) {
	const white = 230
	for row := max(int(y-p.radius), 0); row <= min(int(y+p.length+p.radius), luma.height-1); row++ {
		along := min(max(float64(row)-y, 0), p.length)
		centre, dy, pixels := x+slant*along, float64(row)-y-along, luma.row(row)
		for column := max(int(centre-p.radius), 0); column <= min(int(centre+p.radius), luma.width-1); column++ {
			dx := float64(column) - centre
			if cover := 1 - (dx*dx+dy*dy)/(p.radius*p.radius); cover > 0 {
				level := float64(pixels[column])
				pixels[column] = byte(level + (white-level)*cover*p.opacity)
			}
		}
	}
}
