package camera

import (
	"image"
	"image/draw"
	"math"

	"github.com/wagongate/wagongate/internal/sim/stock"
)

// closeUpScale, in pixels a metre, is about that of a 1080p camera.
const closeUpScale = 170

// Portrait shoots a subject alone, in the middle of the picture, and cuts it out between its couplings.
func (c *Camera) Portrait(subject Subject) *image.YCbCr {
	subject.Left = -subject.Vehicle.Length / 2
	c.Shoot(0, []Subject{subject})
	width := int(subject.Vehicle.Length*c.scale) &^ 3
	picture := image.NewYCbCr(image.Rect(0, 0, width, c.Height), image.YCbCrSubsampleRatio420)
	for y := range c.Height {
		for x, level := range c.frame.planes[0].row(y)[(c.Width-width)/2:][:width] {
			picture.Y[y*width+x] = fullRange[level]
		}
	}
	for y := range c.Height / 2 {
		copy(picture.Cb[y*width/2:][:width/2], c.frame.planes[1].row(y)[(c.Width-width)/4:])
		copy(picture.Cr[y*width/2:][:width/2], c.frame.planes[2].row(y)[(c.Width-width)/4:])
	}
	return picture
}

// fullRange turns video levels into a JPEG's.
var fullRange = func() (levels [256]byte) {
	for i := range levels {
		levels[i] = byte(min(max(math.Round(float64(i-16)*255/219), 0), 255))
	}
	return levels
}()

// CloseUp draws the subject's number, with a little of what is around it.
func (c *Camera) CloseUp(subject Subject) image.Image {
	number := c.spriteOf(subject).number
	stock.Draw(&c.canvas, *subject.Vehicle, stock.View{
		Side: c.Side, Heading: subject.Heading, Visible: subject.Visible, Scale: closeUpScale, Window: number.Grown(number.Height() / 2),
	})
	picture := image.NewRGBA(image.Rect(0, 0, c.canvas.Width, c.canvas.Height))
	for i, p := range c.canvas.Pixels {
		copy(picture.Pix[4*i:], []byte{byte(p), byte(p >> 8), byte(p >> 16), 0xff})
	}
	if !c.Night {
		return picture
	}
	grey := image.NewGray(picture.Rect)
	draw.Draw(grey, grey.Rect, picture, image.Point{}, draw.Src)
	return grey
}
