package motion

import "math"

const (
	maxSamples   = 1200
	fewestChange = 20 // changed pixels, below which two frames are the same
	faintChange  = 3  // grey levels
)

// change is the pixels that differ most between two sketches. Only these are
// matched, so the background, however rich, has no say in the train's speed.
type change struct {
	samples []int // indices into the sketch
	energy  float64
}

func findChange(before, now *Sketch) change {
	var histogram [2*maxDetail + 1]int
	// Rows are blended with their neighbours, so every second one tells as much as all.
	for row := 0; row < len(now.detail); row += 2 * now.Width {
		earlier := before.detail[row:][:now.Width]
		for x, level := range now.detail[row:][:now.Width] {
			histogram[abs(int(level)-int(earlier[x]))]++
		}
	}
	var c change
	threshold, count := len(histogram), 0
	for threshold > faintChange && count < len(now.detail)/24 {
		threshold--
		count += histogram[threshold]
		c.energy += float64(threshold * threshold * histogram[threshold])
	}
	if count < fewestChange {
		return change{}
	}
	stride, passed := count/maxSamples+1, 0
	c.samples = make([]int, 0, maxSamples)
	for row := 0; row < len(now.detail); row += 2 * now.Width {
		earlier := before.detail[row:][:now.Width]
		for x, level := range now.detail[row:][:now.Width] {
			// Where detail has only vanished there is nothing to look for.
			if differs := abs(int(level) - int(earlier[x])); differs >= threshold && 3*abs(int(level)) >= differs {
				if passed++; passed%stride == 0 {
					c.samples = append(c.samples, row+x)
				}
			}
		}
	}
	// A change within one thin strip is the camera's clock, whose digits can match as well as a train.
	if n := len(c.samples); n == 0 || (c.samples[n*19/20]-c.samples[n/20])/now.Width < now.Height/16 {
		return change{}
	}
	return c
}

// correlate returns, for each shift from -reach to reach, how well the samples match
// the earlier sketch moved right by that much, from -1 to 1.
func correlate(before, now *Sketch, samples []int, reach int) []float64 {
	products, energies := make([]int32, 2*reach+1), make([]int32, 2*reach+1)
	ownSteps := make([]float64, 2*reach+2)
	for _, sample := range samples {
		x := sample % now.Width
		// Seen obliquely, only the centre moves at the centre's speed.
		weight := int32(1)
		if off := abs(2*x - now.Width); off < now.Width/5 {
			weight = 8
		} else if off < now.Width/2 {
			weight = 3
		}
		level := int32(now.detail[sample])
		first, last := max(-reach, -x), min(reach, now.Width-1-x)
		row := before.detail[sample+first : sample+last+1]
		product, energy := products[reach+first:][:len(row)], energies[reach+first:][:len(row)]
		for i, earlier := range row {
			weighted := weight * int32(earlier)
			product[i] += weighted * level
			energy[i] += weighted * int32(earlier)
		}
		ownSteps[reach+first] += float64(weight * level * level)
		ownSteps[reach+last+1] -= float64(weight * level * level)
	}
	scores, own, fullest := make([]float64, len(products)), 0.0, 0.0
	for _, step := range ownSteps[:reach+1] {
		fullest += step
	}
	for i := range products {
		own += ownSteps[i]
		// A shift that leaves few samples in the picture proves little.
		scores[len(scores)-1-i] = float64(products[i]) / math.Sqrt(max(own, fullest/2)*float64(energies[i])+1e4)
	}
	return scores
}

// movedSpan returns the columns between which most of the samples that fit a shift lie.
func movedSpan(before, now *Sketch, samples []int, shift int) (left, right int) {
	columns, count := make([]int, now.Width), 0
	for _, sample := range samples {
		x, level := sample%now.Width, int(now.detail[sample])
		if x-shift >= 0 && x-shift < now.Width && 3*abs(level-int(before.detail[sample-shift])) < abs(level) {
			columns[x]++
			count++
		}
	}
	passed := 0
	for x, found := range columns {
		if passed <= count/8 {
			left = x
		}
		if passed <= count*7/8 {
			right = x
		}
		passed += found
	}
	return left, right
}

func abs(n int) int { return max(n, -n) }
