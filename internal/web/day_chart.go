package web

import (
	"fmt"
	"html/template"
	"strings"
	"time"

	"github.com/wagongate/wagongate/internal/daychart"
	"github.com/wagongate/wagongate/internal/words"
)

func init() {
	register(func(s *Server) {
		s.addFuncs(func(words.Language) template.FuncMap {
			return template.FuncMap{
				"dayLayout":    func(chart daychart.Chart) daychart.Layout { return chart.Layout(s.zone) },
				"percentPlace": func(x float64) string { return fmt.Sprintf("%.2f%%", x) },
				"daySpan":      s.daySpan,
				"dayArea":      steppedArea,
			}
		})
	})
}

// daySpan words a stretch of time, with the date only of an end that is outside the chart.
func (s *Server) daySpan(chart daychart.Chart, from, to time.Time) string {
	word := func(at time.Time) string {
		if at.Before(chart.From) || at.After(chart.To) {
			return at.In(s.zone).Format("02.01 15:04")
		}
		return at.In(s.zone).Format("15:04")
	}
	if !to.After(from) {
		return word(from)
	}
	return word(from) + "–" + word(to)
}

// steppedArea is a path in which x is per cent and y is wagons, upwards from 0.
func steppedArea(steps []daychart.Step) string {
	var path strings.Builder
	for i, step := range steps {
		if i == 0 {
			fmt.Fprintf(&path, "M%.2f 0", step.X)
		}
		fmt.Fprintf(&path, "V%dH%.2f", -step.Wagons, step.X+step.Width)
	}
	return path.String() + "V0"
}
