package config

import (
	"cmp"
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"strings"

	"github.com/wagongate/wagongate/internal/bus"
	"github.com/wagongate/wagongate/internal/storage/postgres"
)

// These stand in for settings that the file leaves empty.
const (
	databaseVariable = "WAGONGATE_DATABASE_URL"
	clusterVariable  = "WAGONGATE_NATS_URL"
)

// Database chooses PostgreSQL in place of SQLite.
type Database struct {
	// URL, once the settings are loaded, is the address from whichever source gave one.
	URL     postgres.URL `yaml:"url"`
	URLFile string       `yaml:"url_file"`
}

// Cluster chooses external NATS servers in place of the embedded one.
type Cluster struct {
	URL         bus.URL `yaml:"url"`
	Credentials string  `yaml:"credentials"`
	CA          string  `yaml:"ca"`
	Replicas    int     `yaml:"replicas"`
}

// Shared reports whether several processes may run the station at once.
func (s Station) Shared() bool { return s.Database.URL != "" && s.NATS.URL != "" }

func (s Station) checkCluster() error {
	if err := s.Database.URL.Check(); s.Database.URL != "" && err != nil {
		return badValue{"database.url", err}
	}
	if err := s.NATS.URL.Check(); s.NATS.URL != "" && err != nil {
		return badValue{"nats.url", err}
	}
	if s.NATS.Replicas < 1 || s.NATS.Replicas > 5 {
		return badValue{"nats.replicas", errors.New("must be from 1 to 5")}
	}
	return nil
}

// resolveCluster takes the addresses from where secrets are kept. Relative paths start at base.
func (s *Station) resolveCluster(base string) error {
	for _, path := range []*string{&s.Database.URLFile, &s.NATS.Credentials, &s.NATS.CA} {
		if *path != "" && !filepath.IsAbs(*path) {
			*path = filepath.Join(base, *path)
		}
	}
	if err := s.Database.readURLFile(); err != nil {
		return badValue{"database.url_file", err}
	}
	s.Database.URL = cmp.Or(s.Database.URL, postgres.URL(strings.TrimSpace(os.Getenv(databaseVariable))))
	s.NATS.URL = cmp.Or(s.NATS.URL, bus.URL(strings.TrimSpace(os.Getenv(clusterVariable))))
	return s.checkCluster()
}

func (d *Database) readURLFile() error {
	switch {
	case d.URLFile == "":
		return nil
	case d.URL != "":
		return errors.New("give either this or database.url")
	case strings.Contains(d.URLFile, "postgres:") || strings.Contains(d.URLFile, "postgresql:"):
		return errors.New("must be the path of a file; the address itself goes in database.url")
	}
	text, err := readFile(d.URLFile)
	if err != nil {
		return err
	}
	d.URL = postgres.URL(strings.TrimSpace(string(text)))
	if err := d.URL.Check(); err != nil {
		return fmt.Errorf("%s: %w", d.URLFile, err)
	}
	return nil
}
