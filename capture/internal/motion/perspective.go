package motion

import "math"

// Perspective is how a camera that is not square on to the track distorts the train's side. Undoing it
// leaves the centre column as it is, and makes the whole picture move level and at the centre's speed.
// Coordinates are in the sketch's pixels, from its centre.
type Perspective struct {
	// Nearing is how much larger things appear with each pixel to the right.
	Nearing float64
	// Slope is the track's, at the centre.
	Slope float64
}

// Source returns where a straightened point lies in the picture.
func (p Perspective) Source(x, y float64) (float64, float64) {
	size := 1 / (1 - p.Nearing*x)
	return x * size, (y + p.Slope*x) * size
}

// Along returns the straightened column of a column in the picture.
func (p Perspective) Along(x float64) float64 { return x / (1 + p.Nearing*x) }

// straightened returns the sketch that a camera square on to the track would have given.
func (s *Sketch) straightened(p Perspective) *Sketch {
	from := s.unstraightened()
	if p == (Perspective{}) {
		return from
	}
	to := &Sketch{Width: s.Width, Height: s.Height, Step: s.Step, Perspective: p, Grey: make([]uint8, len(s.Grey)), asTaken: from}
	for y := range s.Height {
		for x := range s.Width {
			sourceX, sourceY := to.Source(x, y)
			to.Grey[y*s.Width+x] = uint8(between(from.Grey, s.Width, s.Height, sourceX, sourceY) + 0.5)
		}
	}
	to.findDetail()
	return to
}

func (s *Sketch) unstraightened() *Sketch {
	if s.asTaken != nil {
		return s.asTaken
	}
	return s
}

// Source returns where one of the sketch's pixels lay before it was straightened.
func (s *Sketch) Source(x, y int) (float64, float64) {
	centreX, centreY := float64(s.Width/2), float64(s.Height/2)
	sourceX, sourceY := s.Perspective.Source(float64(x)-centreX, float64(y)-centreY)
	return sourceX + centreX, sourceY + centreY
}

// between interpolates a plane, taking the nearest pixel outside it.
func between[T uint8 | int8](plane []T, width, height int, x, y float64) float64 {
	x, y = clamp(x, float64(width)-1.001), clamp(y, float64(height)-1.001)
	at, right, down := int(y)*width+int(x), x-float64(int(x)), y-float64(int(y))
	upper := float64(plane[at]) + right*(float64(plane[at+1])-float64(plane[at]))
	lower := float64(plane[at+width]) + right*(float64(plane[at+width+1])-float64(plane[at+width]))
	return upper + down*(lower-upper)
}

func clamp(value, limit float64) float64 {
	switch {
	case value < 0:
		return 0
	case value > limit:
		return limit
	}
	return value
}

const (
	// The steps by which a Perspective is learnt, and its limits. Nearing is for a picture's width.
	nearingStep, mostNearing = 0.1, 1.1
	slopeStep, mostSlope     = 0.03, 0.4
	// enoughGain is how much better, summed over moves, a step must match before it is taken.
	enoughGain = 0.06
	// Every move is tried until eagerMoves have brought no step, and then one in restingMoves.
	eagerMoves, restingMoves = 30, 8
)

var adjustments = [...][2]float64{{1, 0}, {-1, 0}, {0, 1}, {0, -1}, {1, 1}, {1, -1}, {-1, 1}, {-1, -1}}

// surveyor learns a camera's perspective from how the train moves.
type surveyor struct {
	Perspective
	gains   [len(adjustments)]float64
	settled int // moves since the last step
}

// learn reports whether a measured move has changed the perspective.
func (s *surveyor) learn(move Move, samples []int) bool {
	if s.settled++; s.settled > eagerMoves && s.settled%restingMoves != 0 {
		return false
	}
	width := float64(move.To.Width)
	step := func(i int) Perspective {
		return Perspective{adjustments[i][0] * nearingStep / width, adjustments[i][1] * slopeStep}
	}
	current, best := bestFit(move, samples, Perspective{}), 0
	for i := range s.gains {
		if s.gains[i] = 0.8*s.gains[i] + bestFit(move, samples, step(i)) - current; s.gains[i] > s.gains[best] {
			best = i
		}
	}
	next := Perspective{s.Nearing + step(best).Nearing, s.Slope + step(best).Slope}
	if s.gains[best] < enoughGain || math.Abs(next.Nearing*width) > mostNearing || math.Abs(next.Slope) > mostSlope {
		return false
	}
	*s = surveyor{Perspective: next}
	return true
}

// bestFit is the correlation of a move's samples had the sketches a further distortion, at about its shift.
func bestFit(move Move, samples []int, further Perspective) float64 {
	now, best := move.To, 0.0
	centreX, centreY := float64(now.Width/2), float64(now.Height/2)
	for _, share := range []float64{0.96, 1, 1.04} {
		var product, own, earlier float64
		for i := 0; i < len(samples); i += 2 {
			x, y := float64(samples[i]%now.Width)-centreX, float64(samples[i]/now.Width)-centreY
			along := further.Along(x)
			x, y = further.Source(along-share*move.Shift, y*(1-further.Nearing*along)-further.Slope*along)
			level, found := float64(now.detail[samples[i]]), between(move.From.detail, now.Width, now.Height, x+centreX, y+centreY)
			product, own, earlier = product+level*found, own+level*level, earlier+found*found
		}
		best = max(best, product/math.Sqrt(own*earlier+1))
	}
	return best
}
