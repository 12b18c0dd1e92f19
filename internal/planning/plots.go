package planning

import (
	"slices"
	"strconv"

	"github.com/wagongate/wagongate/yard"
)

// Plot shows how a figure follows an input.
type Plot struct {
	X yard.Input
	Y yard.Figure
	// Family is the input that tells the curves apart, if any does.
	Family yard.Input
	Curves []Curve
	// Present is the answer itself, unless that has no finite value. PresentX is its input either way.
	Present  *Point
	PresentX float64
	// Measured are the timings that a line was fitted to.
	Measured []Point
	// Limit is a level to hold the curves against, or 0.
	Limit float64
	// Right and Top are as far as the axes should reach. A curve may go higher.
	Right, Top float64
}

// Curve is the figure at one value of the Family.
type Curve struct {
	Value   float64
	Present bool
	Points  []Point
}

// Point is in the units of a plot's X and Y.
type Point struct{ X, Y float64 }

// sweep is a plot to be made, if the answer has its figure.
type sweep struct {
	figure, input string
	// steps are added to the family's present value.
	family string
	steps  []float64
}

var sweeps = map[string][]sweep{
	"inspection":   {{"wait_h", "trains", "groups", []float64{-1, 0, 1, 2}}},
	"hump":         {{"wait_h", "trains", "interval", []float64{-5, 0, 5}}, {"wagons_per_day", "interval", "", nil}},
	"locomotives":  {{"trains_waiting", "load", "arrival-variation", []float64{-0.2, 0, 0.2}}},
	"departure":    {{"wait_h", "trains", "paths", []float64{-10, 0, 10}}},
	"accumulation": {{"dwell_h", "flow", "train-wagons", []float64{-10, 0, 10}}},
	"formation":    {{"saved_wagon_hours", "flow", "savings", []float64{-1, 0, 1}}},
	"tracks":       {{"use", "occupied", "tracks", []float64{-1, 0, 1}}, {"sorting_tracks_max", "flow", "", nil}},
	"throat":       {{"use", "occupied", "moves", []float64{-1, 0, 1}}},
	"shunting":     {{"sorting_min", "cuts", "", nil}},
}

const sweepPoints = 60

// Plots draws the answer to the question among its neighbours.
func (q Question) Plots(answer Answer) (plots []Plot) {
	if timings := answer.Numbers("timings"); timings != nil {
		plots = append(plots, q.fittedLine(answer, timings))
	}
	for _, s := range sweeps[q.Topic.Name] {
		if i := slices.IndexFunc(answer.Figures, func(f yard.Figure) bool { return f.Name == s.figure }); i >= 0 {
			plots = append(plots, q.plot(answer, s, answer.Figures[i]))
		}
	}
	return plots
}

func (q Question) input(name string) yard.Input {
	if i := slices.IndexFunc(q.Topic.Inputs, func(input yard.Input) bool { return input.Name == name }); i >= 0 {
		return q.Topic.Inputs[i]
	}
	return yard.Input{}
}

func exactly(value float64) string { return strconv.FormatFloat(value, 'g', -1, 64) }

func (q Question) plot(answer Answer, s sweep, figure yard.Figure) Plot {
	p := Plot{X: q.input(s.input), Y: figure, Family: q.input(s.family), PresentX: answer.Numbers(s.input)[0]}
	p.Right = max(2*p.PresentX, 1)
	switch s.figure {
	case "trains_waiting":
		p.Right = max(p.PresentX, 1)
	case "use":
		p.Limit = 1
	case "saved_wagon_hours":
		p.Limit, _ = answer.Number("wagon_hours")
	}
	if s.family == "" {
		p.Curves = []Curve{{Present: true, Points: q.curve(s, p.Right)}}
	}
	for _, step := range s.steps {
		value := answer.Numbers(s.family)[0] + step
		if points := q.With(s.family, exactly(value)).curve(s, p.Right); len(points) > 1 {
			p.Curves = append(p.Curves, Curve{value, step == 0, points})
		}
	}
	var heights []float64
	for _, curve := range p.Curves {
		for _, point := range curve.Points {
			heights = append(heights, point.Y)
		}
	}
	// A wait rises without limit, so its highest points must not set the scale.
	if slices.Sort(heights); len(heights) > 0 {
		p.Top = min(heights[len(heights)-1], 2*heights[len(heights)*3/4])
	}
	if y, finite := figure.Value.(float64); finite {
		p.Present, p.Top = &Point{p.PresentX, y}, max(p.Top, y*1.1)
	}
	p.Top = max(p.Top, p.Limit*1.1)
	return p
}

func (q Question) curve(s sweep, right float64) (points []Point) {
	for i := range sweepPoints + 1 {
		x := right * float64(i) / sweepPoints
		answer, _ := q.With(s.input, exactly(x)).Answer() // where the formula does not hold, there is no point
		if y, finite := answer.Number(s.figure); finite {
			points = append(points, Point{x, y})
		}
	}
	return points
}

func (q Question) fittedLine(answer Answer, timings []float64) Plot {
	p := Plot{X: q.input("move-wagons"), Y: yard.Figure{Label: "Time of the move", Unit: "min"}}
	for timing := range slices.Chunk(timings, 2) {
		p.Measured = append(p.Measured, Point{timing[0], timing[1]})
		p.Right, p.Top = max(p.Right, timing[0]), max(p.Top, timing[1])
	}
	if minutes, found := answer.Number("move_min"); found {
		p.PresentX = answer.Numbers("move-wagons")[0]
		p.Present, p.Right, p.Top = &Point{p.PresentX, minutes}, max(p.Right, p.PresentX), max(p.Top, minutes)
	}
	fixed, _ := answer.Number("move_fixed_min")
	perWagon, _ := answer.Number("move_per_wagon_min")
	p.Right *= 1.1
	p.Curves = []Curve{{Present: true, Points: []Point{{0, fixed}, {p.Right, fixed + perWagon*p.Right}}}}
	return p
}
