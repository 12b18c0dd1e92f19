package trackside

import (
	"image"

	"github.com/wagongate/wagongate/capture"
	"github.com/wagongate/wagongate/internal/config"
)

// Optics returns the corrections in a camera's checked settings.
func Optics(c config.Camera) capture.Optics {
	optics := capture.Optics{Lens: c.Lens, Rotation: c.Rotation, Region: c.Region.Rectangle(), PixelsPerMetre: c.PixelsPerMetre}
	for _, mask := range c.Masks {
		optics.Masks = append(optics.Masks, mask.Rectangle())
	}
	for _, corner := range c.Corners {
		optics.Corners = append(optics.Corners, image.Pt(corner[0], corner[1]))
	}
	return optics
}
