package doctor

import (
	"image"
	"image/draw"
	"sync"

	"github.com/wagongate/wagongate/capture"
	"github.com/wagongate/wagongate/ocr"
	"github.com/wagongate/wagongate/rail"
)

// examiner is a reader that measures every number it finds, and keeps the picture of the clearest.
type examiner struct {
	reader capture.Reader

	lock    sync.Mutex
	numbers []lettering
	picture image.Image
	mark    ocr.Mark
}

func (e *examiner) ReadMoving(picture image.Image, shots []ocr.Shot) ([]ocr.Mark, error) {
	marks, err := e.reader.ReadMoving(picture, shots)
	e.lock.Lock()
	defer e.lock.Unlock()
	for _, mark := range marks {
		if mark.Status == rail.Unread || mark.Box.Empty() {
			continue
		}
		if e.numbers = append(e.numbers, measureLettering(picture, mark.Box)); e.picture == nil || mark.Confidence > e.mark.Confidence {
			// The frame's memory is reused after this call.
			kept := image.NewRGBA(picture.Bounds())
			draw.Draw(kept, kept.Rect, picture, kept.Rect.Min, draw.Src)
			e.picture, e.mark = kept, mark
		}
	}
	return marks, err
}

func (e *examiner) median(of func(lettering) float64) float64 {
	values := make([]float64, len(e.numbers))
	for i, number := range e.numbers {
		values[i] = of(number)
	}
	return quantile(values, 0.5)
}
