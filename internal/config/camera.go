package config

import (
	"cmp"
	"errors"
	"fmt"
	"image"
	"slices"

	"github.com/wagongate/wagongate/internal/quad"
)

// maxPixels bounds a coordinate, well beyond any camera's picture.
const maxPixels = 16384

// Camera is one live camera of a track.
type Camera struct {
	Name   string `yaml:"name"`
	Source Source `yaml:"source"`
	// Side is "a", the default, or "b".
	Side string `yaml:"side"`
	// View is "body", the default, or "underframe".
	View string `yaml:"view"`

	Masks          []Area  `yaml:"masks"`
	Lens           float64 `yaml:"lens"`
	Rotation       float64 `yaml:"rotation"`
	Corners        [][]int `yaml:"corners"`
	Region         Area    `yaml:"region"`
	PixelsPerMetre float64 `yaml:"pixels_per_metre"`
}

// Area is left, top, width and height, in pixels.
type Area []int

// Rectangle is empty for an area that was left out.
func (a Area) Rectangle() image.Rectangle {
	if len(a) != 4 {
		return image.Rectangle{}
	}
	return image.Rect(a[0], a[1], a[0]+a[2], a[1]+a[3])
}

// OnSideB reports whether the camera is across the track from side A.
func (c Camera) OnSideB() bool { return c.Side == "b" }

func (c Camera) check() error {
	if err := checkName(c.Name); err != nil {
		return err
	}
	if c.Source.Protocol() == 0 {
		return badValue{"source", errBadSource}
	}
	return cmp.Or(oneOf("side", c.Side, "a", "b"), oneOf("view", c.View, "body", "underframe"), c.checkOptics())
}

func (c Camera) checkOptics() error {
	for i, mask := range c.Masks {
		if err := mask.check(); err != nil {
			return badValue{fmt.Sprintf("masks[%d]", i), err}
		}
	}
	if err := c.Region.check(); err != nil && len(c.Region) > 0 {
		return badValue{"region", err}
	}
	if len(c.Corners) > 0 && !isClockwiseQuadrilateral(c.Corners) {
		return badValue{"corners", errors.New("must be four [X, Y] in pixels, clockwise from the top left")}
	}
	return cmp.Or(
		between("lens", c.Lens, -0.5, 0.5),
		between("rotation", c.Rotation, -360, 360),
		between("pixels_per_metre", c.PixelsPerMetre, 0, 5000))
}

func (a Area) check() error {
	if len(a) != 4 || !inPicture(a) || a[2] == 0 || a[3] == 0 {
		return errors.New("must be [LEFT, TOP, WIDTH, HEIGHT] in pixels")
	}
	return nil
}

func inPicture(pixels []int) bool { return slices.Min(pixels) >= 0 && slices.Max(pixels) <= maxPixels }

func isClockwiseQuadrilateral(corners [][]int) bool {
	var points []image.Point
	for _, corner := range corners {
		if len(corner) != 2 || !inPicture(corner) {
			return false
		}
		points = append(points, image.Pt(corner[0], corner[1]))
	}
	return quad.Clockwise(points)
}
