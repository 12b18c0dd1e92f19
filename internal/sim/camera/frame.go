package camera

import "slices"

// plane is one channel of a picture.
type plane struct {
	values        []byte
	width, height int
}

func (p plane) row(y int) []byte {
	return p.values[y*p.width : (y+1)*p.width]
}

// resize keeps the plane's memory where it can, and leaves its values undefined.
func (p *plane) resize(width, height int) {
	*p = plane{slices.Grow(p.values[:0], width*height)[:width*height], width, height}
}

// frame is a picture whose Y, U and V planes lie one after another in bytes.
type frame struct {
	bytes  []byte
	planes [3]plane
}

func newFrame(width, height int) frame {
	const grey = 128
	size := width * height
	bytes := slices.Repeat([]byte{grey}, size*3/2)
	return frame{bytes, [3]plane{
		{bytes[:size], width, height},
		{bytes[size : size*5/4], width / 2, height / 2},
		{bytes[size*5/4:], width / 2, height / 2},
	}}
}
