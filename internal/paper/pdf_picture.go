package paper

import (
	"bytes"
	"errors"
	"image"
	"image/jpeg"
	"slices"
	"strconv"

	"codeberg.org/go-pdf/fpdf"
	"golang.org/x/image/draw"
)

const (
	pictureHeight = 36.0
	captionLines  = 4
	// maxPixels bounds what is decoded, and maxSide what is embedded.
	maxPixels = 40_000_000
	maxSide   = 1200
)

// placed is a picture that the PDF holds, at its size on the page. One that is broken has no name.
type placed struct {
	name          string
	width, height float64
	caption       []string
}

func (p *printer) pictures(pictures []Picture) {
	abreast := 3
	if p.Landscape {
		abreast = 4
	}
	width := (p.width+gap)/float64(abreast) - gap
	for chunk := range slices.Chunk(pictures, abreast) {
		row, height, lines := make([]placed, len(chunk)), 0.0, 0
		for i, picture := range chunk {
			row[i] = p.place(picture, width)
			height, lines = max(height, row[i].height), max(lines, len(row[i].caption))
		}
		whole := height + 1 + float64(lines)*smallFont.leading()
		p.need(whole)
		for i, picture := range row {
			x, y := p.left+float64(i)*(width+gap), p.y+height-picture.height
			if picture.name == "" {
				p.write(smallFont.wrap(p.Language.T("The picture cannot be shown"), width), smallFont, centre, x, y+gap, width)
			} else {
				p.out.ImageOptions(picture.name, x, y, picture.width, picture.height, false, fpdf.ImageOptions{}, 0, "")
			}
			p.out.Rect(x, y, picture.width, picture.height, "D")
			p.write(picture.caption, smallFont, flushLeft, x, p.y+height+1, width)
		}
		p.y += whole + gap
	}
}

func (p *printer) place(picture Picture, width float64) placed {
	caption := smallFont.wrap(picture.Caption, width)
	spot := placed{width: width, height: 2*gap + smallFont.leading(), caption: caption[:min(len(caption), captionLines)]}
	data, size, err := p.embeddable(picture.JPEG)
	if err != nil {
		return spot
	}
	scale := min(width/float64(size.X), pictureHeight/float64(size.Y))
	spot.name, spot.width, spot.height = strconv.Itoa(size.X), float64(size.X)*scale, float64(size.Y)*scale
	p.out.RegisterImageOptionsReader(spot.name, fpdf.ImageOptions{ImageType: "JPEG"}, bytes.NewReader(data))
	return spot
}

// embeddable returns a sound JPEG whose width in pixels no other picture has:
// fpdf writes pictures of one width in a random order.
func (p *printer) embeddable(data []byte) ([]byte, image.Point, error) {
	config, err := jpeg.DecodeConfig(bytes.NewReader(data))
	if pixels := config.Width * config.Height; err != nil || pixels == 0 || pixels > maxPixels {
		return nil, image.Point{}, errors.New("not a JPEG of a usable size")
	}
	original, err := jpeg.Decode(bytes.NewReader(data))
	if err != nil {
		return nil, image.Point{}, err
	}
	width := max(1, config.Width*maxSide/max(config.Width, config.Height, maxSide))
	for p.pictureWidths[width] {
		width++
	}
	p.pictureWidths[width] = true
	size := image.Pt(width, max(1, min(maxSide, (config.Height*width+config.Width/2)/config.Width)))
	if _, usual := original.(*image.YCbCr); usual && size == original.Bounds().Size() {
		return data, size, nil
	}
	scaled := image.NewRGBA(image.Rectangle{Max: size})
	var scaler draw.Scaler = draw.ApproxBiLinear
	if config.Width > 2*width {
		scaler = draw.BiLinear // slower, but it skips no pixels
	}
	scaler.Scale(scaled, scaled.Rect, original, original.Bounds(), draw.Src, nil)
	var file bytes.Buffer
	err = jpeg.Encode(&file, scaled, &jpeg.Options{Quality: 90})
	return file.Bytes(), size, err
}
