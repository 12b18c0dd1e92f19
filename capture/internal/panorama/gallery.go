package panorama

import (
	"bytes"
	"image"
	"image/jpeg"
	"math"
)

const (
	// galleryRows is about the height at which frames are kept for people to look at.
	galleryRows = 420
	// A JPEG can be 65,535 pixels wide; the area keeps a long train's memory the same as a short one's.
	widestPicture  = 60000
	largestPicture = 10_000_000
	jpegQuality    = 85
)

// Gallery is the panorama that people see. Its methods take places and rows as a Survey does.
type Gallery struct {
	*store
	rows int
	step int     // of the frame's pixels to one of ours
	zoom float64 // of our pixels to one of the sketch's
}

// NewGallery takes the frames' height and the sketches' step.
func NewGallery(frameRows, sketchStep int) (*Gallery, error) {
	step := max(1, (frameRows+galleryRows/2)/galleryRows)
	s, err := newStore(3 * (frameRows / step))
	return &Gallery{s, frameRows / step, step, float64(sketchStep) / float64(step)}, err
}

// Record is like Survey.Record.
func (g *Gallery) Record(frame *image.YCbCr, centre, from, to float64) {
	width := frame.Rect.Dx() / g.step
	g.extend(g.own(from), g.own(to), func(place int, column []byte) {
		x := g.step * min(max(place-g.own(centre)+width/2, 0), width-1)
		for row := range g.rows {
			y, total := row*g.step, 0
			for line := y; line < y+g.step; line++ {
				for _, level := range frame.Y[line*frame.YStride+x:][:g.step] {
					total += int(level)
				}
			}
			chroma := frame.COffset(x+g.step/2, y+g.step/2)
			column[3*row], column[3*row+1], column[3*row+2] = uint8(total/(g.step*g.step)), frame.Cb[chroma], frame.Cr[chroma]
		}
	})
}

func (g *Gallery) own(place float64) int { return int(math.Round(place * g.zoom)) }

// JPEG returns a picture of an area, made smaller if it is very long; nil if none of it was seen.
func (g *Gallery) JPEG(area image.Rectangle) ([]byte, error) {
	area = image.Rect(g.own(float64(area.Min.X)), g.own(float64(area.Min.Y)), g.own(float64(area.Max.X)), g.own(float64(area.Max.Y))).
		Intersect(image.Rect(g.from, 0, g.to, g.rows))
	shrink := 1
	for area.Dx()/shrink > widestPicture || area.Dx()*area.Dy()/(shrink*shrink) > largestPicture {
		shrink++
	}
	picture := image.NewYCbCr(image.Rectangle{Max: area.Size().Div(shrink)}, image.YCbCrSubsampleRatio444)
	if picture.Rect.Empty() {
		return nil, nil
	}
	column, sums := make([]byte, g.size), make([][3]int, picture.Rect.Dy())
	for x := range picture.Rect.Dx() {
		clear(sums)
		for place := area.Min.X + x*shrink; place < area.Min.X+(x+1)*shrink; place++ {
			if err := g.read(place, column); err != nil {
				return nil, err
			}
			for y := range len(sums) * shrink {
				sum, pixel := &sums[y/shrink], column[3*(area.Min.Y+y):]
				sum[0], sum[1], sum[2] = sum[0]+int(pixel[0]), sum[1]+int(pixel[1]), sum[2]+int(pixel[2])
			}
		}
		for y, sum := range sums {
			at, count := y*picture.YStride+x, shrink*shrink
			picture.Y[at], picture.Cb[at], picture.Cr[at] = uint8(sum[0]/count), uint8(sum[1]/count), uint8(sum[2]/count)
		}
	}
	return Encode(picture)
}

// Encode returns a picture as a JPEG file.
func Encode(picture image.Image) ([]byte, error) {
	var file bytes.Buffer
	err := jpeg.Encode(&file, picture, &jpeg.Options{Quality: jpegQuality})
	return file.Bytes(), err
}
