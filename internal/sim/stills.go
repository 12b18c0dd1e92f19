package sim

import (
	"bytes"
	"cmp"
	"image"
	"image/jpeg"
	"slices"

	"github.com/wagongate/wagongate/internal/sim/camera"
	"github.com/wagongate/wagongate/rail"
)

// Stills are JPEG pictures of a train from one side, like those that a reader takes from its video.
type Stills struct {
	// Vehicles and Numbers run from the head.
	Vehicles, Numbers [][]byte
	Panorama          []byte
}

// Studio draws stills, at a small part of the cost of video. It serves one goroutine.
type Studio struct {
	Side Side
	// cameras, by night and by day, are kept because their backgrounds are slow to paint.
	cameras map[bool]*camera.Camera
}

func (s *Studio) camera(night bool) *camera.Camera {
	if s.cameras == nil {
		s.cameras = map[bool]*camera.Camera{}
	}
	if s.cameras[night] == nil {
		// The view is wide enough to keep the clock's overlay clear of the longest wagon.
		s.cameras[night] = camera.New(camera.Settings{Side: int(s.Side), Width: 1536, Height: 288, View: 32, Night: night, Weather: Clear})
	}
	return s.cameras[night]
}

// Draw returns the stills of the scene's first train.
func (s *Studio) Draw(scene *Scene) (stills Stills, err error) {
	encode := func(picture image.Image) []byte {
		var file bytes.Buffer
		err = cmp.Or(err, jpeg.Encode(&file, picture, &jpeg.Options{Quality: 80}))
		return file.Bytes()
	}
	t, cam := scene.trains[0], s.camera(scene.options.Night)
	var portraits []*image.YCbCr
	for i := range t.vehicles {
		subject := camera.Subject{Vehicle: &t.vehicles[i].Vehicle, Visible: t.vehicles[i].visible[s.Side], Heading: t.heading(s.Side)}
		portraits = append(portraits, cam.Portrait(subject))
		stills.Vehicles = append(stills.Vehicles, encode(portraits[i]))
		stills.Numbers = append(stills.Numbers, encode(cam.CloseUp(subject)))
	}
	if t.heading(s.Side) == rail.Right {
		slices.Reverse(portraits)
	}
	stills.Panorama = encode(joinHalved(portraits))
	return stills, err
}

// joinHalved puts pictures side by side at half their size, which is that of their colour planes.
func joinHalved(pictures []*image.YCbCr) *image.YCbCr {
	width := 0
	for _, picture := range pictures {
		width += picture.CStride
	}
	joined := image.NewYCbCr(image.Rect(0, 0, width, pictures[0].Rect.Dy()/2), image.YCbCrSubsampleRatio444)
	at := 0
	for y := range joined.Rect.Dy() {
		for _, p := range pictures {
			above, below := p.Y[2*y*p.YStride:], p.Y[(2*y+1)*p.YStride:]
			for x := range p.CStride {
				joined.Y[at] = byte((int(above[2*x]) + int(above[2*x+1]) + int(below[2*x]) + int(below[2*x+1])) / 4)
				joined.Cb[at], joined.Cr[at] = p.Cb[y*p.CStride+x], p.Cr[y*p.CStride+x]
				at++
			}
		}
	}
	return joined
}
