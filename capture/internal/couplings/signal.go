package couplings

import (
	"math"
	"slices"
)

// signal is a value for each cell along the train.
type signal []float32

// running holds a signal's sums from its start, which give any stretch's mean at once.
type running []float64

func sum[T uint8 | float32](values []T, reuse running) running {
	sums := reuse[:0]
	sums = append(sums, 0)
	for i, value := range values {
		sums = append(sums, sums[i]+float64(value))
	}
	return sums
}

// mean covers the cells from first to last, both included; beyond an end it takes the nearest cell.
func (r running) mean(first, last int) float32 {
	first = min(max(first, 0), len(r)-2)
	last = min(max(last, first), len(r)-2)
	return float32(r[last+1]-r[first]) / float32(last+1-first)
}

func (s signal) smoothed(radius int) signal {
	sums, smooth := sum(s, nil), make(signal, len(s))
	for x := range smooth {
		smooth[x] = sums.mean(x-radius, x+radius)
	}
	return smooth
}

// stretched maps the value at the quantile low to 0 and that at high to 1, clipping to
// 0..ceiling. A spread under floor is taken for noise and not magnified.
func (s signal) stretched(low, high, floor, ceiling float32) signal {
	const sample = 2000
	var sorted signal
	for x := 0; x < len(s); x += len(s)/sample + 1 {
		sorted = append(sorted, s[x])
	}
	slices.Sort(sorted)
	zero, one := sorted[int(low*float32(len(sorted)-1))], sorted[int(high*float32(len(sorted)-1))]
	result := make(signal, len(s))
	for x, value := range s {
		result[x] = min(max((value-zero)/max(one-zero, floor), 0), ceiling)
	}
	return result
}

// peaks returns the cells whose value is the highest within radius.
func (s signal) peaks(radius int) []int {
	var found []int
	for x := 1; x < len(s)-1; x++ {
		if s[x] > s[x-1] && s[x] >= s[x+1] && s[x] >= slices.Max(s[max(0, x-radius):min(len(s), x+radius+1)]) {
			found = append(found, x)
		}
	}
	return found
}

func abs(value float32) float32 { return max(value, -value) }

func correlation(a, b signal) float64 {
	meanA, meanB := sum(a, nil).mean(0, len(a)), sum(b, nil).mean(0, len(b))
	var product, energyA, energyB float64
	for x := range a {
		offA, offB := float64(a[x]-meanA), float64(b[x]-meanB)
		product, energyA, energyB = product+offA*offB, energyA+offA*offA, energyB+offB*offB
	}
	return product / math.Sqrt(energyA*energyB+1e-9)
}
