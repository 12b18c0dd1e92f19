// Package config reads the settings of a station and of a post. The commented
// files in configs/ are the reference for both.
package config

import (
	"cmp"
	"errors"
	"path/filepath"

	"github.com/wagongate/wagongate/internal/bus"
	"github.com/wagongate/wagongate/internal/datadir"
)

const (
	defaultStation = "main"
	defaultAddress = "127.0.0.1:4222"
)

// Station holds the settings of wagongate serve.
type Station struct {
	Name   string `yaml:"name"`
	Data   string `yaml:"data"`
	NATS   Broker `yaml:"nats"`
	Lists  Lists  `yaml:"lists"`
	Office Office `yaml:"office"`
	Border Border `yaml:"border"`

	Title    string `yaml:"title"`
	TimeZone string `yaml:"time_zone"`
	Web      Web    `yaml:"web"`
	TLS      TLS    `yaml:"tls"`

	Reports Reports `yaml:"reports"`

	Database Database `yaml:"database"`

	Retention PictureRetention `yaml:"retention"`
	Log       Log              `yaml:"log"`
}

// Broker sets up the station's own NATS server, or a cluster in its place.
type Broker struct {
	Cluster `yaml:",inline"`

	Listen   string       `yaml:"listen"`
	Security Security     `yaml:"security"`
	Limits   BrokerLimits `yaml:"limits"`
}

// Lists sets how natural lists are tied to trains.
type Lists struct {
	WindowHours int `yaml:"window_hours"`
}

// Office sets what the technical office is shown.
type Office struct {
	WeightToleranceKg int `yaml:"weight_tolerance_kg"`
}

// Post holds the settings of wagongate capture.
type Post struct {
	Name      string    `yaml:"name"`
	Data      string    `yaml:"data"`
	Station   Link      `yaml:"station"`
	Retention Retention `yaml:"retention"`
	Tracks    []Track   `yaml:"tracks"`
	Log       Log       `yaml:"log"`
}

// Link says how to reach a station.
type Link struct {
	Name string  `yaml:"name"`
	URL  bus.URL `yaml:"url"`
	// Credentials is the path of a file from wagongate enrol.
	Credentials string `yaml:"credentials"`
}

// DefaultStation returns the settings of a station with no configuration.
func DefaultStation() Station {
	return Station{
		Name:     defaultStation,
		TimeZone: "Europe/Kyiv",
		Web:      defaultWeb(),
		NATS:     Broker{Cluster: Cluster{Replicas: 3}, Listen: defaultAddress, Security: SecurityAuto, Limits: defaultBrokerLimits()},
		Lists:    Lists{WindowHours: 72},
		Office:   Office{WeightToleranceKg: 2000},
		Reports:  defaultReports(),
		Border:   defaultBorder(),
		Log:      defaultLog(),
	}
}

// DefaultPost returns the settings of a post with no configuration.
func DefaultPost() Post {
	return Post{
		Name:      "post-1",
		Station:   Link{Name: defaultStation, URL: "nats://" + defaultAddress},
		Retention: Retention{Days: 30, IdleMinutes: 10, MinFreeMB: 2000},
		Log:       defaultLog(),
	}
}

// Check names the first setting whose value cannot be used.
func (s Station) Check() error {
	if err := bus.CheckName(s.Name); err != nil {
		return badValue{"name", err}
	}
	if _, _, err := bus.SplitListen(s.NATS.Listen); err != nil {
		return badValue{"nats.listen", err}
	}
	if s.Lists.WindowHours < 1 || s.Lists.WindowHours > 720 {
		return badValue{"lists.window_hours", errors.New("must be from 1 to 720")}
	}
	if err := s.Reports.check(); err != nil {
		return err
	}
	if s.Office.WeightToleranceKg < 0 || s.Office.WeightToleranceKg > 50_000 {
		return badValue{"office.weight_tolerance_kg", errors.New("must be from 0 to 50000")}
	}
	return cmp.Or(under("border", s.Border.check()), s.Retention.check(), s.Log.check(), s.checkWeb(), s.checkSecurity(), s.checkCluster())
}

// Check names the first setting whose value cannot be used.
func (p Post) Check() error {
	return cmp.Or(checkName(p.Name), p.Station.Check(), p.Log.check(), under("retention", p.Retention.check()),
		checkEach("tracks", p.Tracks, Track.check, func(t Track) string { return t.Name }))
}

// Check names the first setting whose value cannot be used.
func (l Link) Check() error {
	if err := bus.CheckName(l.Name); err != nil {
		return badValue{"station.name", err}
	}
	if err := l.URL.Check(); err != nil {
		return badValue{"station.url", err}
	}
	return nil
}

// Folder returns the station's data folder as an absolute path.
func (s Station) Folder() (string, error) { return folder(s.Data, "station") }

// Folder returns the post's data folder as an absolute path.
func (p Post) Folder() (string, error) { return folder(p.Data, "post") }

func folder(chosen, role string) (string, error) {
	if chosen == "" {
		home, err := datadir.Default()
		if err != nil {
			return "", err
		}
		chosen = filepath.Join(home, role)
	}
	return filepath.Abs(chosen)
}

type badValue struct {
	key   string
	cause error
}

func (b badValue) Error() string { return b.key + ": " + b.cause.Error() }
