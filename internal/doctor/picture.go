package doctor

import (
	"context"
	"fmt"
	"image"
	"math"

	"github.com/wagongate/wagongate/capture"
	"github.com/wagongate/wagongate/internal/annotate"
	"github.com/wagongate/wagongate/ocr"
	"github.com/wagongate/wagongate/rail"
)

// limit judges one figure. Its bounds come from `make limits`.
type limit struct {
	check     string
	good, bad float64 // marginal between them
	says      string  // takes the figure
	remedy    string
}

var (
	digitLimit    = limit{"digit size", 14, 9, "digits are about %.0f pixels high", "zoom in, move closer or raise the resolution"}
	blurLimit     = limit{"blur", 20, 25, "edges are smeared over %.0f%% of a digit's height", "shorten the exposure, focus on the wagons, or zoom in"}
	contrastLimit = limit{"exposure", 25, 14, "paint and wall differ by %.0f grey levels", "add light, open the iris or clean the glass"}
	angleLimit    = limit{"angle", 38, 60, "the camera is about %.0f degrees from square on, if its lens covers 60", "turn it toward the track"}
	tiltLimit     = limit{"tilt", 10, 18, "the track slopes by %.0f degrees", "level the camera or set its rotation"}
	stepLimit     = limit{"frame rate", 20, 33, "the train moves %.0f%% of the picture between frames", "raise the frame rate or widen the view"}
	readLimit     = limit{"reading", 85, 60, "%.0f%% of the vehicles were read", "mend what is marked here, or add a camera on the other side"}
)

func (l limit) judge(value float64) Finding {
	finding := found(l.check, Good, l.says, value)
	finding.Value = &value
	switch worse := (value - l.good) / (l.bad - l.good); {
	case worse > 1:
		finding.Verdict, finding.Note = Bad, finding.Note+", which will not do: "+l.remedy
	case worse > 0:
		finding.Verdict, finding.Note = Marginal, finding.Note+", which is close to the limit: "+l.remedy
	}
	return finding
}

// View is what a camera's video shows.
type View struct {
	Findings []Finding
	Passages []rail.Passage
	// Picture shows the clearest number, marked; without one, what the camera sees.
	Picture image.Image
}

// Look judges whether a camera's video will do.
func Look(ctx context.Context, subject, video string, optics capture.Optics, reader capture.Reader) (View, error) {
	e := &examiner{reader: reader}
	seen, err := capture.Inspect(ctx, video, optics, capture.Options{Reader: e})
	if err != nil {
		return View{}, err
	}
	view := View{Findings: about(subject, judgeView(seen, e)...), Passages: seen.Passages}
	if e.picture == nil {
		e.picture, e.mark = seen.Picture, ocr.Mark{Reading: rail.Reading{Status: rail.Unread}}
	}
	view.Picture, err = annotate.Mark(e.picture, e.mark)
	return view, err
}

func judgeView(seen capture.Inspection, e *examiner) []Finding {
	size := seen.Picture.Bounds().Size()
	picture := found("picture", Good, "%d x %d pixels", size.X, size.Y)
	if remedy, faulty := map[capture.Condition]string{
		capture.Dark: "too dark to show a train: add light", capture.Blocked: "without detail: uncover, clean or focus the lens",
	}[seen.Condition]; faulty {
		picture.Verdict, picture.Note = Bad, picture.Note+", "+remedy
	}
	if len(seen.Passages) == 0 {
		return []Finding{picture, found("reading", Unknown, "no train passed, so digit size, angle and blur were not judged")}
	}
	findings := []Finding{picture, judgeReading(seen.Passages), angleLimit.judge(angleOf(seen.Nearness)), tiltLimit.judge(math.Abs(seen.Tilt)), stepLimit.judge(100 * seen.Step)}
	if len(e.numbers) == 0 {
		return append(findings, found(digitLimit.check, Bad, "no number was found: the digits are out of view, or far too small, blurred or dark"))
	}
	exposure := contrastLimit.judge(e.median(func(l lettering) float64 { return l.contrast }))
	if e.median(func(l lettering) float64 { return l.glare }) > 0.5 {
		exposure = found(exposure.Check, Bad, "the numbers are washed out: shorten the exposure or dim the lamp")
	}
	return append(findings, digitLimit.judge(e.median(func(l lettering) float64 { return l.height })),
		blurLimit.judge(e.median(func(l lettering) float64 { return l.blur })), exposure)
}

func judgeReading(passages []rail.Passage) Finding {
	read, all := 0, 0
	for _, passage := range passages {
		for _, vehicle := range passage.Vehicles {
			if vehicle.Status == rail.Read {
				read, all = read+1, all+1
			} else if !vehicle.Partial {
				all++
			}
		}
	}
	if all == 0 {
		return found(readLimit.check, Unknown, "no whole vehicle passed")
	}
	finding := readLimit.judge(100 * float64(read) / float64(all))
	finding.Note = fmt.Sprintf("%d of %d: %s", read, all, finding.Note)
	return finding
}

// angleOf turns the ratio of the picture's near and far edges into degrees, for a lens that covers 60.
func angleOf(nearness float64) float64 {
	return math.Atan((nearness-1)/(nearness+1)/math.Tan(math.Pi/6)) * 180 / math.Pi
}
