package config

import (
	"errors"
	"time"
	_ "time/tzdata" // Windows and small containers have no zone files

	"github.com/wagongate/wagongate/internal/bus"
)

// Web sets up the web desk.
type Web struct {
	Listen         string    `yaml:"listen"`
	Security       Security  `yaml:"security"`
	TrustedProxies []string  `yaml:"trusted_proxies"`
	Limits         WebLimits `yaml:"limits"`
}

// Zone returns the time zone in which pages and reports show times.
func (s Station) Zone() (*time.Location, error) {
	zone, err := time.LoadLocation(s.TimeZone)
	// Go takes the two names for UTC and for this machine's zone, but browsers do not.
	if err != nil || s.TimeZone == "" || s.TimeZone == "Local" {
		return nil, badValue{"time_zone", errors.New("must be the name of a time zone, such as Europe/Kyiv")}
	}
	return zone, nil
}

func (s Station) checkWeb() error {
	if _, _, err := bus.SplitListen(s.Web.Listen); err != nil {
		return badValue{"web.listen", errors.New("the address to listen on must be HOST:PORT, such as 127.0.0.1:8080")}
	}
	_, err := s.Zone()
	return err
}
