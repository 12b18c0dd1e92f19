package sim

import (
	"io"

	"github.com/wagongate/wagongate/internal/sim/camera"
	"github.com/wagongate/wagongate/internal/sim/stock"
	"github.com/wagongate/wagongate/rail"
)

func (s *Scene) height() int {
	return s.options.Width * 9 / 16
}

func (s *Scene) camera(side Side) *camera.Camera {
	o := s.options
	return camera.New(camera.Settings{
		Seed: o.Seed, Side: int(side), Width: o.Width, Height: s.height(), View: s.clips[side].view,
		Night: o.Night, Weather: o.Weather, Clock: s.clock,
	})
}

// render writes the side's frames to w as raw YUV 4:2:0.
func (s *Scene) render(w io.Writer, side Side) error {
	cam, clip := s.camera(side), s.clips[side]
	for frame := range clip.frames {
		second := clip.start + float64(frame)/float64(s.options.FPS)
		if _, err := w.Write(cam.Shoot(second, s.subjects(side, second))); err != nil {
			return err
		}
	}
	return nil
}

// subjects returns the vehicles in the side's picture at the given second.
func (s *Scene) subjects(side Side, second float64) []camera.Subject {
	var subjects []camera.Subject
	edge := s.clips[side].view/2 + stock.Overhang
	for _, t := range s.trains {
		head, speed := t.run.at(second)
		for i := range t.vehicles {
			v := &t.vehicles[i]
			if head-v.front < -edge {
				break
			}
			if head-v.rear() > edge {
				continue
			}
			left := head - v.rear()
			if t.heading(side) == rail.Left {
				left = v.front - head
			}
			subjects = append(subjects, camera.Subject{Vehicle: &v.Vehicle, Visible: v.visible[side], Heading: t.heading(side), Left: left, Speed: speed})
		}
	}
	return subjects
}
