package thermal

import (
	"image"
	"math"
	"slices"
)

func rowMeans(picture *image.Gray16, left, right int) []float64 {
	means := make([]float64, picture.Rect.Dy())
	for y := range means {
		sum := 0
		for x := left; x < right; x++ {
			sum += int(picture.Gray16At(x, y).Y)
		}
		means[y] = float64(sum) / float64(right-left)
	}
	return means
}

// steps returns, for each row, how much warmer the rows from it down are than those above.
func steps(rows []float64, reach int) []float64 {
	result := make([]float64, len(rows))
	for y := reach; y+reach <= len(rows); y++ {
		for i := range reach {
			result[y] += (rows[y+i] - rows[y-1-i]) / float64(reach)
		}
	}
	return result
}

// usual returns the median size of the steps, which is set by noise and by gentle slopes.
func usual(steps []float64) float64 {
	sizes := make([]float64, len(steps))
	for i, step := range steps {
		sizes[i] = math.Abs(step)
	}
	slices.Sort(sizes)
	return sizes[len(sizes)/2]
}

func stripSteps(picture *image.Gray16, bottom, reach int) (byStrip [strips][]float64) {
	width := picture.Rect.Dx()
	for i := range byStrip {
		byStrip[i] = steps(rowMeans(picture, width/4+i*width/2/strips, width/4+(i+1)*width/2/strips)[:bottom], reach)
	}
	return byStrip
}

// commonSteps takes the median of the strips, so that a hatch is not taken for the barrel's top.
func commonSteps(byStrip [strips][]float64) []float64 {
	common := make([]float64, len(byStrip[0]))
	for y := range common {
		var across [strips]float64
		for i, strip := range byStrip {
			across[i] = strip[y]
		}
		slices.Sort(across[:])
		common[y] = across[strips/2]
	}
	return common
}
