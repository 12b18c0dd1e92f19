package simulator

import (
	"image"
	"image/color"
	"math"
	"math/rand/v2"
	"time"
)

// The picture's size, and what it takes in, in metres above the rail. A barrel's underside is 80% of the way down.
const (
	pictureWidth, pictureHeight = 160, 120
	pictureTop, metresPerPixel  = 5.1, 4.75 / pictureHeight
	barrelBottom, barrelTop     = 1.3, 4.3
	// Values are hundredths of a kelvin, as radiometric cameras give them.
	zeroCelsius, noiseKelvin = 273.15, 0.08
)

// Thermal renders what a thermal camera at an offset sees. The same moment gives the same noise.
func (t *Train) Thermal(offset float64, at time.Time) *image.Gray16 {
	noise := rand.New(rand.NewPCG(uint64(at.UnixNano()), 1))
	picture := image.NewGray16(image.Rect(0, 0, pictureWidth, pictureHeight))
	for x := range pictureWidth {
		point := t.pointAt(offset+float64(x-pictureWidth/2)*metresPerPixel, at)
		v, fromMiddle, present := t.vehicleAt(point)
		wheels := t.axlesNear(point, wheelRadius)
		for y := range pictureHeight {
			height := pictureTop - (float64(y)+0.5)*metresPerPixel
			celsius := 4 - 2.5*height // ground, and sky that is colder the higher it is
			if present {
				celsius = v.celsius(fromMiddle, height, celsius)
			}
			if len(wheels) > 0 && math.Hypot(wheels[0].point-point, height-wheelRadius) < wheelRadius {
				celsius = 19
			}
			picture.SetGray16(x, y, color.Gray16{Y: uint16(100 * (zeroCelsius + celsius + noiseKelvin*noise.NormFloat64()))})
		}
	}
	return picture
}

const wheelRadius = 0.475

func (v Vehicle) celsius(fromMiddle, height, background float64) float64 {
	const steel, wallTop = 8, 3.5
	inset := v.Length/2 - halfGap - fromMiddle
	switch {
	case inset < 0 || height < 1:
		return background
	case height < barrelBottom, !v.Tank && height < wallTop:
		return steel
	case !v.Tank:
		return background
	}
	across := (2*height - barrelTop - barrelBottom) / (barrelTop - barrelBottom)
	ladder, hatch := math.Abs(fromMiddle-0.25) < 0.04, fromMiddle < 0.3 && height < barrelTop+0.25
	switch {
	case across < 1 && ladder, across >= 1 && hatch:
		return steel - 1
	case across >= 1 || inset < 0.2+0.6*(1-math.Sqrt(1-across*across)):
		return background
	}
	// The upper side mirrors the cold sky, and steel spreads the liquid's warmth a little past its level.
	shell := steel + 1 - 1.2*across
	if v.FillPercent == 0 {
		return shell
	}
	level := barrelBottom + (barrelTop-barrelBottom)*float64(v.FillPercent)/100
	return shell + 4/(1+math.Exp((height-level)/0.02))
}
