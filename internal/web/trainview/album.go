package trainview

import (
	"fmt"
	"slices"

	"github.com/wagongate/wagongate/internal/bus"
	"github.com/wagongate/wagongate/internal/review"
	"github.com/wagongate/wagongate/internal/storage/record"
	"github.com/wagongate/wagongate/rail"
)

// Picture is one camera's. Its Address is empty if there is none, or while it is on its way.
type Picture struct {
	Camera  int
	Name    string
	Address string
}

// Side is what one camera has of one vehicle of its passage.
type Side struct {
	Picture
	rail.Reading
	Crop  string
	Video string
	// Removed means that the pictures are no longer kept.
	Removed bool
	// Neighbour is the vehicle shown, where that is not the item's own.
	Neighbour *review.Vehicle
}

type pictureKey struct {
	position, camera int
	shows            bus.Shows
}

// album finds a train's evidence by position in the camera's passage.
type album struct {
	train     record.Train
	sightings map[int]rail.Sighting
	digests   map[pictureKey]string
	cameras   []int
}

func newAlbum(train record.Train) album {
	a := album{train: train, sightings: map[int]rail.Sighting{}, digests: map[pictureKey]string{}}
	for _, vehicle := range train.Vehicles {
		a.sightings[vehicle.Position] = vehicle.Sighting
	}
	for _, picture := range train.Pictures {
		if picture.Path != "" {
			a.digests[pictureKey{picture.Position, picture.Camera, picture.Shows}] = picture.SHA256
		}
		if picture.Camera > 0 {
			a.cameras = append(a.cameras, picture.Camera)
		}
	}
	for _, clip := range train.Clips {
		a.cameras = append(a.cameras, clip.Camera)
	}
	slices.Sort(a.cameras)
	a.cameras = slices.Compact(a.cameras)
	return a
}

func (a album) address(position, camera int, shows bus.Shows) string {
	if digest := a.digests[pictureKey{position, camera, shows}]; digest != "" {
		return "/api/v1/trains/" + a.train.ID + "/pictures/" + digest
	}
	return ""
}

func (a album) clip(camera int) (record.Clip, bool) {
	if i := slices.IndexFunc(a.train.Clips, func(c record.Clip) bool { return c.Camera == camera }); i >= 0 {
		return a.train.Clips[i], true
	}
	return record.Clip{}, false
}

func (a album) panoramas() (found []Picture) {
	for _, camera := range a.cameras {
		if address := a.address(0, camera, bus.ShowsPanorama); address != "" {
			found = append(found, Picture{Camera: camera, Address: address})
		}
	}
	return found
}

func (a album) sides(position int) (sides []Side) {
	for _, camera := range a.cameras {
		clip, filmed := a.clip(camera)
		side := Side{
			Picture: Picture{Camera: camera, Name: clip.Name, Address: a.address(position, camera, bus.ShowsVehicle)},
			Crop:    a.address(position, camera, bus.ShowsNumber),
			Removed: a.train.PicturesRemoved(),
		}
		for _, view := range a.sightings[position].Views {
			if view.Camera == camera {
				side.Reading = view.Reading
			}
		}
		if filmed {
			side.Video = fmt.Sprintf("/api/v1/trains/%s/video?camera=%d&position=%d", a.train.ID, camera, position)
		}
		sides = append(sides, side)
	}
	return sides
}

// neighbours shows each vehicle from one side only.
func (a album) neighbours(vehicles []review.Vehicle) (sides []Side) {
	for i, vehicle := range vehicles {
		if len(vehicle.Sources) == 0 {
			continue
		}
		all := a.sides(vehicle.Sources[0])
		if at := slices.IndexFunc(all, func(s Side) bool { return s.Address != "" || s.Video != "" }); at >= 0 {
			all[at].Neighbour = &vehicles[i]
			sides = append(sides, all[at])
		}
	}
	return sides
}
