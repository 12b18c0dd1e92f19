package trackside

import (
	"context"

	"github.com/wagongate/wagongate/internal/bus"
	"github.com/wagongate/wagongate/internal/wake"
)

// beat sends heartbeats, and one at once on every new connection, until one fails or ctx ends.
func (s *site) beat(ctx context.Context) error {
	var tracks []bus.Fittings
	for _, t := range s.tracks {
		tracks = append(tracks, t.fittings())
	}
	for ctx.Err() == nil {
		linkChanged := s.post.LinkChanged()
		if err := s.post.Beat(ctx, tracks); err != nil {
			return err
		}
		wake.Sleep(ctx, bus.HeartbeatEvery, linkChanged)
	}
	return nil
}

func (t *track) fittings() bus.Fittings {
	fitted := bus.Fittings{Track: t.Name, Devices: []string{}}
	for _, c := range t.cameras {
		fitted.Cameras = append(fitted.Cameras, c.Name)
	}
	for _, device := range t.devices.Health() {
		fitted.Devices = append(fitted.Devices, device.Name)
	}
	return fitted
}
