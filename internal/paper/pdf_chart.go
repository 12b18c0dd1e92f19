package paper

import (
	"strconv"

	"codeberg.org/go-pdf/fpdf"

	"github.com/wagongate/wagongate/internal/daychart"
)

const (
	chartHeight = 22.0
	// The day chart's column of names, and its rows of trains and of tracks.
	namesWidth  = 38.0
	trainHeight = 3.4
	trackHeight = 5.6
)

// Greys, from black at 0.
const (
	darkGrey  = 90
	lightGrey = 205
	shadeGrey = 235
)

var tinyFont = font{6, false}

// filled paints in a grey, and leaves the printer as it was.
func (p *printer) filled(grey int, paint func()) {
	p.out.SetFillColor(grey, grey, grey)
	paint()
	p.out.SetFillColor(shadeGrey, shadeGrey, shadeGrey)
}

func (p *printer) charts(charts []Chart) {
	if len(charts) == 0 {
		return
	}
	line, width := smallFont.leading(), (p.width+2*gap)/float64(len(charts))-2*gap
	p.need(chartHeight + 3*line)
	top := p.y + 2*line
	for i, chart := range charts {
		left := p.left + float64(i)*(width+2*gap)
		p.write([]string{smallFont.shorten(chart.Title, width)}, smallFont, flushLeft, left, p.y, width)
		for _, c := range chart.Columns() {
			y, middle := top+chartHeight*c.Top/100, left+width*c.Middle()/100
			p.filled(darkGrey, func() { p.out.Rect(left+width*c.X/100, y, width*c.Width/100, chartHeight*c.Height/100, "F") })
			if c.Valued {
				p.write([]string{c.Value.Show(p.Language)}, smallFont, centre, middle, y-line, 0)
			}
			if c.Labelled {
				p.write([]string{printable(c.Label)}, smallFont, centre, middle, top+chartHeight, 0)
			}
		}
		p.out.Line(left, top+chartHeight, left+width, top+chartHeight)
	}
	p.y = top + chartHeight + line + gap
}

// across turns per cent of the day into a place on the page.
func (p *printer) across(percent float64) float64 {
	return p.left + namesWidth + (p.width-namesWidth)*percent/100
}

// day repeats the hours above each band, and on each page.
func (p *printer) day(day daychart.Layout) {
	p.dayLegend(day)
	for _, band := range day.Bands {
		height := trainHeight
		if band.Group == daychart.Tracks {
			height = trackHeight
		}
		p.need(2*gap + float64(min(len(band.Lanes), 4))*height)
		for i, lane := range band.Lanes {
			if p.need(height); i == 0 || p.y == p.top {
				p.dayAxis(day, band.Group)
			}
			p.dayLane(day, lane, height)
			p.y += height
		}
		p.y += gap / 2
	}
}

func (p *printer) dayLegend(day daychart.Layout) {
	const sample = 7.0
	x := p.left
	explain := func(text string) {
		width := smallFont.width(text)
		p.write([]string{text}, smallFont, flushLeft, x+sample+1, p.y, width)
		x += sample + width + 2*gap
	}
	for _, activity := range day.Legend {
		if activity == daychart.Passing {
			p.dayBar(activity, x+sample-gap/2, 0)
		} else {
			p.dayBar(activity, x, sample)
		}
		explain(p.Language.T(activity.Text()))
	}
	p.y += trainHeight + gap/2
}

func (p *printer) dayAxis(day daychart.Layout, group daychart.Group) {
	bold := font{smallFont.points, true}
	p.write([]string{bold.shorten(p.Language.T(group.Text()), namesWidth-gap/2)}, bold, flushLeft, p.left, p.y, namesWidth)
	for _, tick := range day.Ticks {
		p.write([]string{tick.At.Format("15")}, smallFont, centre, p.across(tick.X), p.y, 0)
	}
	p.y += bold.leading() + 0.5
	p.out.Line(p.left, p.y-0.1, p.left+p.width, p.y-0.1)
}

func (p *printer) dayLane(day daychart.Layout, lane daychart.Lane, height float64) {
	foot := p.y + height
	p.out.SetDrawColor(lightGrey, lightGrey, lightGrey)
	for _, tick := range day.Ticks {
		p.out.Line(p.across(tick.X), p.y, p.across(tick.X), foot)
	}
	p.out.Line(p.left, foot, p.left+p.width, foot)
	p.out.SetDrawColor(0, 0, 0)
	name := smallFont.shorten(Joined(" · ", lane.Label, lane.Note), namesWidth-gap/2)
	p.write([]string{name}, smallFont, flushLeft, p.left, p.y+(height-smallFont.leading())/2, namesWidth)
	if lane.Most() > 0 {
		p.dayArea(lane.Steps, foot, 0.92*height/float64(day.Scale))
	}
	for _, box := range lane.Boxes {
		p.dayBar(box.Activity, p.across(box.X), p.across(box.X+box.Width)-p.across(box.X))
	}
	if align, x := flushRight, p.across(lane.Tag)-2; lane.Tagged() {
		if lane.TagAfter {
			align, x = flushLeft, x+4
		}
		p.write([]string{printable(lane.Label)}, tinyFont, align, x, p.y+0.3, 0)
	}
	if day.Now != nil {
		p.out.Line(p.across(day.Now.X), p.y+height/4, p.across(day.Now.X), foot-height/4)
	}
}

func (p *printer) dayArea(steps []daychart.Step, foot, perWagon float64) {
	outline := []fpdf.PointType{{X: p.across(steps[0].X), Y: foot}}
	for _, step := range steps {
		y := foot - float64(step.Wagons)*perWagon
		outline = append(outline, fpdf.PointType{X: p.across(step.X), Y: y}, fpdf.PointType{X: p.across(step.X + step.Width), Y: y})
	}
	p.out.SetDrawColor(darkGrey, darkGrey, darkGrey)
	p.out.Polygon(append(outline, fpdf.PointType{X: outline[len(outline)-1].X, Y: foot}), "FD")
	p.out.SetDrawColor(0, 0, 0)
	for _, step := range steps {
		if step.Counted {
			y := foot - tinyFont.leading()
			if tall := float64(step.Wagons) * perWagon; tall < tinyFont.leading() {
				y -= tall // it would be struck through
			}
			p.write([]string{strconv.Itoa(step.Wagons)}, tinyFont, flushRight, p.across(step.CountAt())-0.4, y, 0)
		}
	}
}

// dayBar draws in the row at p.y, in black and white.
func (p *printer) dayBar(activity daychart.Activity, x, width float64) {
	const inset, least = 0.5, 0.5
	top, height, middle := p.y+inset, trainHeight-2*inset, p.y+trainHeight/2
	width = max(width, least)
	switch activity {
	case daychart.Passing:
		diamond := []fpdf.PointType{{X: x, Y: p.y + 0.1}, {X: x + 1, Y: middle}, {X: x, Y: p.y + trainHeight - 0.1}, {X: x - 1, Y: middle}}
		p.filled(0, func() { p.out.Polygon(diamond, "F") })
	case daychart.Waiting:
		p.filled(darkGrey, func() { p.out.Rect(x, middle-0.25, width, 0.5, "F") })
	case daychart.Sorting:
		p.filled(darkGrey, func() { p.out.Rect(x, top, width, height, "FD") })
	case daychart.Inspection:
		p.filled(lightGrey, func() { p.out.Rect(x, top, width, height, "FD") })
	default:
		p.filled(255, func() { p.out.Rect(x, top, width, height, "FD") })
	}
	if activity == daychart.Customs {
		p.out.ClipRect(x, top, width, height, false)
		for stroke := x - height; stroke < x+width; stroke++ {
			p.out.Line(stroke, top+height, stroke+height, top)
		}
		p.out.ClipEnd()
	}
}
