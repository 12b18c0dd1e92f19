package optics

import (
	"image"

	"github.com/wagongate/wagongate/capture/internal/video"
)

// blank is the level of masked areas, and of what lies outside the frame.
const blank = 128

// Corrector corrects frames of one size.
type Corrector struct {
	mapping
	// luma and chroma say where each corrected pixel comes from; nil without a warp.
	luma, chroma []tap
	// spares are reused, because fresh pages cost as much as decoding does.
	spares chan *image.YCbCr
}

// tap is a pixel, and how far toward its right and lower neighbours to blend, in 256ths.
type tap struct {
	x, y        int16 // x is negative for none
	right, down uint8
}

// New returns nil if the settings change nothing.
func New(s Settings, frame image.Point) (*Corrector, error) {
	if !s.warps() && len(s.Masks) == 0 && s.Region.Empty() {
		return nil, nil
	}
	m, err := newMapping(s, frame)
	if err != nil {
		return nil, err
	}
	c := &Corrector{mapping: m, spares: make(chan *image.YCbCr, 16)}
	if s.warps() {
		c.luma, c.chroma = m.taps(1), m.taps(2)
	}
	return c, nil
}

// taps covers a plane that has one sample for step pixels each way.
func (m mapping) taps(step int) []tap {
	size := m.region.Size().Add(image.Pt(step-1, step-1)).Div(step)
	limitX, limitY := float64(m.frame.X/step-1), float64(m.frame.Y/step-1)
	taps := make([]tap, 0, size.X*size.Y)
	for y := range size.Y {
		for x := range size.X {
			fromX, fromY := m.source(float64(x*step), float64(y*step))
			masked := false
			for _, mask := range m.Masks {
				masked = masked || image.Pt(int(fromX), int(fromY)).In(mask)
			}
			fromX, fromY = fromX/float64(step), fromY/float64(step)
			if masked || fromX < -1 || fromY < -1 || fromX > limitX+1 || fromY > limitY+1 {
				taps = append(taps, tap{x: -1})
				continue
			}
			fromX, fromY = min(max(fromX+0.001, 0), limitX-0.002), min(max(fromY+0.001, 0), limitY-0.002)
			taps = append(taps, tap{int16(fromX), int16(fromY), uint8(int(256 * fromX)), uint8(int(256 * fromY))})
		}
	}
	return taps
}

// Apply returns the corrected frame, for the caller to free.
func (c *Corrector) Apply(from video.Frame) video.Frame {
	var to *image.YCbCr
	select {
	case to = <-c.spares:
	default:
		to = image.NewYCbCr(image.Rectangle{Max: c.region.Size()}, image.YCbCrSubsampleRatio420)
	}
	if c.luma == nil {
		crop(to, from.YCbCr, c.region.Min)
		for _, mask := range c.Masks {
			paintOver(to, mask.Sub(c.region.Min).Intersect(to.Rect))
		}
	} else {
		resample(to.Y, from.Y, from.YStride, c.luma)
		resample(to.Cb, from.Cb, from.CStride, c.chroma)
		resample(to.Cr, from.Cr, from.CStride, c.chroma)
	}
	return video.Frame{YCbCr: to, At: from.At, Free: func() {
		select {
		case c.spares <- to:
		default:
		}
	}}
}

func crop(to, from *image.YCbCr, corner image.Point) {
	for y := range to.Rect.Dy() {
		copy(to.Y[y*to.YStride:][:to.YStride], from.Y[from.YOffset(corner.X, corner.Y+y):])
		if y%2 == 0 {
			copy(to.Cb[to.COffset(0, y):][:to.CStride], from.Cb[from.COffset(corner.X, corner.Y+y):])
			copy(to.Cr[to.COffset(0, y):][:to.CStride], from.Cr[from.COffset(corner.X, corner.Y+y):])
		}
	}
}

func resample(to, from []uint8, stride int, taps []tap) {
	to = to[:len(taps)]
	for i, t := range taps {
		if t.x < 0 {
			to[i] = blank
			continue
		}
		square, right := from[int(t.y)*stride+int(t.x):][:stride+2], int(t.right)
		upper := int(square[0])<<8 + right*(int(square[1])-int(square[0]))
		lower := int(square[stride])<<8 + right*(int(square[stride+1])-int(square[stride]))
		to[i] = uint8((upper<<8 + int(t.down)*(lower-upper) + 1<<15) >> 16)
	}
}

func paintOver(frame *image.YCbCr, area image.Rectangle) {
	for y := area.Min.Y; y < area.Max.Y; y++ {
		for x := area.Min.X; x < area.Max.X; x++ {
			chroma := frame.COffset(x, y)
			frame.Y[y*frame.YStride+x], frame.Cb[chroma], frame.Cr[chroma] = blank, blank, blank
		}
	}
}
