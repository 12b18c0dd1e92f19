package trackside

import (
	"fmt"
	"time"

	"github.com/wagongate/wagongate/capture"
	"github.com/wagongate/wagongate/internal/bus"
)

// downAfter rides out a reconnection.
const downAfter = 10 * time.Second

// finding is a part's condition now. An empty one means that it is too soon to say.
type finding struct{ condition, detail string }

var sound = finding{condition: bus.Sound}

// health has an entry for every part of the post.
func (s *site) health() map[bus.Part]finding {
	disk, clock := bus.Part{Kind: "disk"}, bus.Part{Kind: "clock"}
	findings := map[bus.Part]finding{disk: s.keeper.health(), clock: s.clock.health()}
	for _, t := range s.tracks {
		findings[bus.Part{Track: t.Name, Kind: "reader"}] = t.readerHealth()
		for _, c := range t.cameras {
			findings[bus.Part{Track: t.Name, Kind: "camera", Name: c.Name}] = c.health()
		}
		for _, device := range t.devices.Health() {
			findings[bus.Part{Track: t.Name, Kind: "device", Name: device.Name}] = t.deviceHealth(device.Name, device.Connected, device.Problem)
		}
	}
	return findings
}

func (k *keeper) health() finding {
	switch free := k.free.Load(); {
	case k.nearlyFull.Load():
		return finding{"nearly_full", fmt.Sprintf("%d MB free, so the oldest video is dropped early", free/megabyte)}
	case free == 0:
		return finding{}
	}
	return sound
}

func (c *clock) health() finding {
	switch behind := c.behind(); {
	case behind > maxSkew:
		return finding{"skewed", fmt.Sprintf("the system's clock is %s ahead of the post's", behind.Round(time.Second))}
	case behind < -maxSkew:
		return finding{"skewed", fmt.Sprintf("the system's clock is %s behind the post's", -behind.Round(time.Second))}
	case behind.Abs() > maxSkew/2:
		return finding{}
	}
	return sound
}

func (t *track) readerHealth() finding {
	if failure := t.failure.Load(); failure != nil {
		return finding{"failed", (*failure).Error()}
	}
	return sound
}

func (c *camera) health() finding {
	switch state := c.recorder.State(); {
	case time.Since(state.LastHeard) > downAfter:
		return finding{"dead", state.Problem}
	case !state.Recording:
		return finding{}
	}
	return finding{condition: string(c.picture.Load().(capture.Condition))}
}

func (t *track) deviceHealth(name string, connected bool, problem string) finding {
	if _, known := t.deviceLastUp[name]; connected || !known {
		t.deviceLastUp[name] = time.Now()
	}
	switch {
	case connected:
		return sound
	case time.Since(t.deviceLastUp[name]) > downAfter:
		return finding{"down", problem}
	}
	return finding{}
}
