package camera

import "github.com/wagongate/wagongate/internal/sim/paint"

// sprite is a drawing converted once, so that showing it is mostly copying.
type sprite struct {
	height int
	// grey sprites leave a frame's colour planes alone.
	grey bool
	// Colour is too coarse to show motion blur, so only brightness has a blurred copy.
	sharp, blurred, u, v layer
	blurLength           int
	// number is where a vehicle's is painted.
	number paint.Box
}

// load converts a canvas to BT.601 video levels, premultiplied by opacity.
func (s *sprite) load(canvas *paint.Canvas, infrared bool) {
	s.height, s.grey, s.blurLength = canvas.Height, infrared, -1
	s.sharp.resize(canvas.Width, canvas.Height)
	red, green, blue, black := uint32(66), uint32(129), uint32(25), uint32(17)
	if infrared {
		// Paints differ less in infrared, and red ones turn pale.
		red, green, blue, black = 110, 65, 20, 38
	}
	values, opacity := s.sharp.values.values[:len(canvas.Pixels)], s.sharp.opacity.values[:len(canvas.Pixels)]
	for i, p := range canvas.Pixels {
		values[i] = byte((red*(p&0xff) + green*(p>>8&0xff) + blue*(p>>16&0xff) + black*(p>>24)) >> 8)
		opacity[i] = byte(p >> 24)
	}
	if !infrared {
		s.loadColour(canvas)
	}
}

func (s *sprite) loadColour(canvas *paint.Canvas) {
	s.u.resize(canvas.Width/2, canvas.Height/2)
	s.v.resize(canvas.Width/2, canvas.Height/2)
	for y := range canvas.Height / 2 {
		above, below := canvas.Pixels[2*y*canvas.Width:], canvas.Pixels[(2*y+1)*canvas.Width:]
		u, v, opacity := s.u.values.row(y), s.v.values.row(y), s.u.opacity.row(y)
		for x := range u {
			// Two opposite corners stand for the block of four.
			p, q := above[2*x], below[2*x+1]
			mean := p&q + (p^q)&0xfefefefe>>1
			r, g, b, a := int(mean&0xff), int(mean>>8&0xff), int(mean>>16&0xff), int(mean>>24)
			u[x] = byte((129*a - 38*r - 74*g + 112*b) >> 8)
			v[x] = byte((129*a + 112*r - 94*g - 18*b) >> 8)
			opacity[x] = byte(a)
		}
	}
	copy(s.v.opacity.values, s.u.opacity.values)
	s.u.findSpans()
	s.v.spans = s.u.spans
}

// blur smears the sprite over length pixels; it does nothing while the length stays the same.
func (s *sprite) blur(length int) {
	length = max(length, 1)
	if length == s.blurLength {
		return
	}
	s.blurLength = length
	s.blurred.resize(s.sharp.values.width, s.height)
	for y := range s.height {
		smear(s.blurred.values.row(y), s.sharp.values.row(y), length)
		smear(s.blurred.opacity.row(y), s.sharp.opacity.row(y), length)
	}
	s.blurred.findSpans()
}

// smear is a box filter that repeats the row's end values.
func smear(blurred, row []byte, length int) {
	ahead, behind, last := length/2, length-length/2, len(row)-1
	sum, share := 0, (1<<16+length-1)/length
	for i := -behind; i < ahead; i++ {
		sum += int(row[min(max(i, 0), last)])
	}
	for x := range blurred {
		sum += int(row[min(x+ahead, last)]) - int(row[max(x-behind, 0)])
		blurred[x] = byte(sum * share >> 16)
	}
}

func (s *sprite) drawOn(f frame, x, y int) {
	s.blurred.drawOn(f.planes[0], x, y)
	if !s.grey {
		s.u.drawOn(f.planes[1], x>>1, y>>1)
		s.v.drawOn(f.planes[2], x>>1, y>>1)
	}
}
