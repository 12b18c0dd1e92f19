package capture

import (
	"image"
	"math"
	"slices"
	"sync"

	"golang.org/x/sync/errgroup"

	"github.com/wagongate/wagongate/capture/internal/evidence"
	"github.com/wagongate/wagongate/capture/internal/motion"
	"github.com/wagongate/wagongate/capture/internal/panorama"
	"github.com/wagongate/wagongate/ocr"
)

const (
	// shotSpacing, in picture widths, is the travel between the frames that are kept for reading.
	shotSpacing = 0.06
	// shotsAside is how many kept frames on each side of a key frame go to the reader with it.
	shotsAside = 2
)

// keyFrames has each stretch of train searched for numbers once, in the background.
type keyFrames struct {
	readers *readerPool
	step    int // of the frame's pixels in a place
	crops   bool

	recent   []shot
	decided  int     // how many of recent have been considered as key frames
	from, to float64 // the places at the centres of the outermost key frames
	rows     image.Rectangle
	started  bool

	reading errgroup.Group
	lock    sync.Mutex
	marks   []evidence.Mark
}

type shot struct {
	picture     *frame
	centre      float64
	perspective motion.Perspective
}

func newKeyFrames(readers *readerPool, step int, crops bool) *keyFrames {
	return &keyFrames{readers: readers, step: step, crops: crops}
}

// add takes a frame that moved, and the sketch rows in which the train has moved so far.
func (k *keyFrames) add(f *frame, centre float64, perspective motion.Perspective, top, bottom int) {
	if k.readers.reader == nil {
		return
	}
	k.rows = searchedRows(f.Rect, perspective, top*k.step, bottom*k.step, k.step)
	if n := len(k.recent); n > 0 && math.Abs(centre-k.recent[n-1].centre) < shotSpacing*k.view() {
		return
	}
	k.recent = append(k.recent, shot{f.hold(), centre, perspective})
	for ; k.decided < len(k.recent)-shotsAside; k.decided++ {
		// The last frame before the stretch would be overshot is the key frame.
		if next := k.recent[k.decided+1].centre; !k.started || k.beyond(next) > k.stretch(f.Rect.Dy(), perspective) {
			k.read(k.decided)
		}
	}
	if surplus := k.decided - shotsAside; surplus > 0 {
		for _, old := range k.recent[:surplus] {
			old.picture.release()
		}
		k.recent, k.decided = slices.Delete(k.recent, 0, surplus), shotsAside
	}
}

// searchedRows widens the rows in which the train crosses the centre to those in which it may pass further out.
func searchedRows(picture image.Rectangle, perspective motion.Perspective, top, bottom, step int) image.Rectangle {
	top -= (bottom - top) / 32
	if bottom < picture.Dy()-2*step {
		bottom -= (bottom - top) / 12 // the wheels carry no number
	}
	rows := image.Rect(0, top, picture.Dx(), bottom)
	middle, third := picture.Dy()/2, float64(picture.Dx()/3/step)
	for _, row := range []int{top, bottom} {
		for _, x := range []float64{-third, third} {
			_, y := perspective.Source(perspective.Along(x), float64((row-middle)/step))
			rows.Min.Y, rows.Max.Y = min(rows.Min.Y, middle+int(y)*step), max(rows.Max.Y, middle+int(y)*step)
		}
	}
	return rows.Intersect(picture)
}

func (k *keyFrames) view() float64 { return float64(k.rows.Dx()) / float64(k.step) }

func (k *keyFrames) beyond(centre float64) float64 { return max(k.from-centre, centre-k.to) }

// stretch is the greatest travel between key frames that still shows every number whole in one of them.
func (k *keyFrames) stretch(frameRows int, perspective motion.Perspective) float64 {
	numberLength := 0.7 * float64(k.rows.Dy()) / float64(k.step)
	if k.rows.Dy() == frameRows {
		numberLength *= 1.4 // the train is taller than the picture
	}
	// Seen obliquely the near half shows less of the train, and the end of the far half is too small to read.
	shown := k.view() / (1 + math.Abs(perspective.Nearing)*k.view()/2)
	return min(max(shown-numberLength, 0.25*k.view()), 0.76*k.view())
}

func (k *keyFrames) read(index int) {
	if len(k.recent) < 2 || k.rows.Empty() {
		return
	}
	key := k.recent[index]
	if !k.started {
		k.from, k.to, k.started = key.centre, key.centre, true
	}
	k.from, k.to = min(k.from, key.centre), max(k.to, key.centre)
	var shots []ocr.Shot
	held := []*frame{key.picture.hold()}
	for _, offset := range []int{1, -1, shotsAside, -shotsAside} {
		if i := index + offset; i >= 0 && i < len(k.recent) {
			held = append(held, k.recent[i].picture.hold())
			shots = append(shots, ocr.Shot{Image: k.recent[i].picture.YCbCr, Shift: (key.centre - k.recent[i].centre) * float64(k.step)})
		}
	}
	searched := key.picture.SubImage(k.rows)
	k.readers.slots <- struct{}{}
	k.reading.Go(func() error {
		defer func() {
			for _, f := range held {
				f.release()
			}
			<-k.readers.slots
		}()
		marks, err := k.readers.reader.ReadMoving(searched, shots)
		for _, mark := range marks {
			if err == nil {
				err = k.keep(key, mark)
			}
		}
		return err
	})
}

func (k *keyFrames) keep(key shot, mark ocr.Mark) (err error) {
	centre := mark.Box.Min.Add(mark.Box.Max).Div(2)
	offset := key.perspective.Along(float64(centre.X-key.picture.Rect.Dx()/2) / float64(k.step))
	kept := evidence.Mark{Reading: mark.Reading, Containers: mark.Containers, Place: key.centre + offset, OffCentre: math.Abs(offset), Width: float64(mark.Box.Dx()) / float64(k.step)}
	if k.crops && len(mark.Containers) == 0 {
		kept.Crop, err = panorama.Encode(key.picture.SubImage(evenCorner(mark.Box.Inset(-mark.Box.Dy() / 2))))
	}
	k.lock.Lock()
	defer k.lock.Unlock()
	k.marks = append(k.marks, kept)
	return err
}

// evenCorner keeps a crop's colour in step with its brightness.
func evenCorner(area image.Rectangle) image.Rectangle {
	area.Min = image.Pt(area.Min.X&^1, area.Min.Y&^1)
	return area
}

// flush searches the last frame too, unless a key frame has covered it.
func (k *keyFrames) flush() {
	if last := len(k.recent) - 1; last > 0 && (!k.started || k.beyond(k.recent[last].centre) > k.view()/8) {
		k.read(last)
	}
}

// wait returns the marks once every key frame has been read.
func (k *keyFrames) wait() ([]evidence.Mark, error) {
	err := k.reading.Wait()
	return k.marks, err
}

// forget drops the marks that lie behind a place, given the sign of the way forward.
func (k *keyFrames) forget(place, forward int) {
	k.lock.Lock()
	defer k.lock.Unlock()
	k.marks = slices.DeleteFunc(k.marks, func(mark evidence.Mark) bool { return forward*(int(mark.Place)-place) < 0 })
}

func (k *keyFrames) close() {
	_, _ = k.wait() // the passage is over or abandoned
	for _, kept := range k.recent {
		kept.picture.release()
	}
}
