package web

import (
	"fmt"
	"html/template"
	"math"
	"regexp"
	"strings"

	"github.com/wagongate/wagongate/internal/planning"
	"github.com/wagongate/wagongate/internal/words"
)

var (
	decimalPoint = regexp.MustCompile(`(\d)\.(\d)`)
	nextEquation = regexp.MustCompile(`; (\S+ = )`)
	subscripted  = regexp.MustCompile(`_([a-z]+)`)
)

func planningFuncs(lang words.Language) template.FuncMap {
	decimals := func(text string) string {
		if lang == words.Ukrainian {
			return decimalPoint.ReplaceAllString(text, "$1,$2")
		}
		return text
	}
	return template.FuncMap{
		"planText":   decimals,
		"planNumber": func(value float64) string { return decimals(planning.Round(value, 3)) },
		"planFixed":  func(value float64) string { return decimals(planning.Fixed(value, 2)) },
		"planFormula": func(formula string) template.HTML {
			// A span to each equation lets a line break between them rather than inside one.
			text := nextEquation.ReplaceAllString(template.HTMLEscapeString(decimals(formula)), ";</span> <span>$1")
			return template.HTML("<span>" + subscripted.ReplaceAllString(text, "<sub>$1</sub>") + "</span>")
		},
	}
}

// The charts are laid out in percentages, so that their text keeps its size on any screen.

func percentOf(value, whole float64) string { return fmt.Sprintf("%.2f%%", 100*value/whole) }

type plotView struct {
	planning.Plot
	XTicks, YTicks []plotTick
	Lines          []plotLine
	Dots           []plotSpot
	// Here has no Y if the answer has no finite value.
	Here   plotSpot
	LimitY string
}

type plotTick struct {
	Value float64
	At    string
}

type plotSpot struct{ X, Y string }

// plotLine has its points in a square of 100.
type plotLine struct {
	planning.Curve
	Path string
}

// roundTicks runs from 0 to the first round number that covers most.
func roundTicks(most float64) (ticks []float64) {
	if most < 1e-3 {
		most = 1e-3
	}
	step := math.Pow(10, math.Floor(math.Log10(most/5)))
	for _, factor := range []float64{1, 2, 5, 10} {
		if most/(step*factor) <= 6 {
			step *= factor
			break
		}
	}
	for i := 0.0; (i-1)*step < most*(1-1e-9); i++ {
		ticks = append(ticks, i*step)
	}
	return ticks
}

func drawPlot(plot planning.Plot) plotView {
	view, xs, ys := plotView{Plot: plot}, roundTicks(plot.Right), roundTicks(plot.Top)
	right, top := plot.Right, ys[len(ys)-1]
	spot := func(p planning.Point) plotSpot { return plotSpot{percentOf(p.X, right), percentOf(top-p.Y, top)} }
	for _, x := range xs {
		if x <= right*(1+1e-9) {
			view.XTicks = append(view.XTicks, plotTick{x, percentOf(x, right)})
		}
	}
	for _, y := range ys {
		view.YTicks = append(view.YTicks, plotTick{y, percentOf(top-y, top)})
	}
	for _, curve := range plot.Curves {
		var path strings.Builder
		for _, p := range curve.Points {
			fmt.Fprintf(&path, "%.2f,%.2f ", 100*p.X/right, max(100-100*p.Y/top, -1000))
		}
		view.Lines = append(view.Lines, plotLine{curve, path.String()})
	}
	for _, point := range plot.Measured {
		view.Dots = append(view.Dots, spot(point))
	}
	if plot.Present != nil {
		view.Here = spot(*plot.Present)
	} else if plot.Measured == nil {
		view.Here.X = percentOf(plot.PresentX, right)
	}
	if plot.Limit > 0 {
		view.LimitY = percentOf(top-plot.Limit, top)
	}
	return view
}

// loadBar has lengths on a scale that the elements share.
type loadBar struct {
	planning.Element
	NowAt, LoadAt, LimitAt, FullAt string
}

func loadBars(elements []planning.Element) (bars []loadBar) {
	scale := 1.05
	for _, element := range elements {
		scale = min(max(scale, element.Load), 2)
	}
	at := func(load float64) string { return percentOf(min(load, scale), scale) }
	for _, element := range elements {
		bars = append(bars, loadBar{element, at(element.LoadNow), at(element.Load), at(element.Limit), at(1)})
	}
	return bars
}

// waitBar has a length only for what the stage has.
type waitBar struct {
	planning.Stage
	WaitAt, LowAt, HighAt, FormulaAt string
}

// waitBars leaves out accumulation, which has no load, and whose hours would dwarf the queues.
func waitBars(stages []planning.Stage) (bars []waitBar) {
	value := func(hours *float64) float64 {
		if hours == nil {
			return 0
		}
		return *hours
	}
	scale := 0.01
	for _, stage := range stages {
		if stage.Load != nil {
			scale = max(scale, 1.03*(value(stage.Wait)+value(stage.Margin)), 1.03*value(stage.FormulaWait))
		}
	}
	for _, stage := range stages {
		bar, wait, margin := waitBar{Stage: stage}, value(stage.Wait), value(stage.Margin)
		if stage.Load != nil && stage.Wait != nil {
			bar.WaitAt, bar.LowAt, bar.HighAt = percentOf(wait, scale), percentOf(max(wait-margin, 0), scale), percentOf(wait+margin, scale)
			bar.FormulaAt = percentOf(value(stage.FormulaWait), scale)
		}
		bars = append(bars, bar)
	}
	return bars
}
