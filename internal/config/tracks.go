package config

import (
	"cmp"
	"errors"
	"fmt"
	"slices"

	"github.com/wagongate/wagongate/internal/bus"
	"github.com/wagongate/wagongate/rail"
)

const maxCameras = 4

// Track is one place on one track that a post watches.
type Track struct {
	Name string `yaml:"name"`
	// Arrival is the way that an arriving train moves, seen from side A. Empty leaves movements unnamed.
	Arrival rail.Direction `yaml:"arrival"`
	Cameras []Camera       `yaml:"cameras"`
	Devices Devices        `yaml:"devices"`
}

// Retention says how long a post keeps its video.
type Retention struct {
	Days        int `yaml:"days"`
	IdleMinutes int `yaml:"idle_minutes"`
	MinFreeMB   int `yaml:"min_free_mb"`
}

// Movement names a direction in the first camera's picture.
func (t Track) Movement(direction rail.Direction) bus.Movement {
	switch {
	case t.Arrival == "":
		return ""
	case (direction == t.Arrival) == t.Cameras[0].OnSideB():
		return bus.Departure
	}
	return bus.Arrival
}

func (t Track) check() error {
	if err := cmp.Or(checkName(t.Name), oneOf("arrival", t.Arrival, rail.Left, rail.Right)); err != nil {
		return err
	}
	if len(t.Cameras) < 1 || len(t.Cameras) > maxCameras {
		return badValue{"cameras", fmt.Errorf("a track has 1 to %d cameras", maxCameras)}
	}
	return cmp.Or(
		checkEach("cameras", t.Cameras, Camera.check, func(c Camera) string { return c.Name }),
		t.Devices.Check())
}

func (r Retention) check() error {
	return cmp.Or(
		between("days", r.Days, 1, 3650),
		between("idle_minutes", r.IdleMinutes, 0, 7*24*60),
		between("min_free_mb", r.MinFreeMB, 100, 10_000_000))
}

// checkEach checks the items of a list, whose names must differ.
func checkEach[T any](key string, items []T, check func(T) error, name func(T) string) error {
	for i, item := range items {
		err := check(item)
		if err == nil && slices.ContainsFunc(items[:i], func(other T) bool { return name(other) == name(item) }) {
			err = badValue{"name", fmt.Errorf("%q is used twice", name(item))}
		}
		if err != nil {
			return under(fmt.Sprintf("%s[%d]", key, i), err)
		}
	}
	return nil
}

// under places an error about a part of the settings beneath that part's key.
func under(key string, err error) error {
	if bad, ok := errors.AsType[badValue](err); ok {
		return badValue{key + "." + bad.key, bad.cause}
	} else if err != nil {
		return badValue{key, err}
	}
	return nil
}

func checkName(name string) error { return under("name", bus.CheckName(name)) }

// oneOf also accepts a value that was left out.
func oneOf[T ~string](key string, value, either, or T) error {
	if value == "" || value == either || value == or {
		return nil
	}
	return badValue{key, fmt.Errorf("must be %s or %s", either, or)}
}

func between[T int | float64](key string, value, low, high T) error {
	if value >= low && value <= high {
		return nil
	}
	return badValue{key, fmt.Errorf("must be from %v to %v", low, high)}
}
