package config

import (
	"errors"
	"slices"
)

// Log sets what a station or a post writes to standard error.
type Log struct {
	Format string `yaml:"format"`
	Level  string `yaml:"level"`
}

func defaultLog() Log { return Log{Format: "text", Level: "info"} }

func (l Log) check() error {
	if l.Format != "text" && l.Format != "json" {
		return badValue{"log.format", errors.New("must be text or json")}
	}
	if !slices.Contains([]string{"debug", "info", "warn", "error"}, l.Level) {
		return badValue{"log.level", errors.New("must be debug, info, warn or error")}
	}
	return nil
}

// PictureRetention says when a station removes pictures and photos. Each zero means never.
type PictureRetention struct {
	PictureDays int `yaml:"picture_days"`
	MinFreeMB   int `yaml:"min_free_mb"`
}

func (r PictureRetention) check() error {
	if r.PictureDays < 0 || r.PictureDays > 36_500 {
		return badValue{"retention.picture_days", errors.New("must be from 1 to 36500, or 0 to keep pictures for ever")}
	}
	if r.MinFreeMB < 0 || r.MinFreeMB > 2_000_000_000 {
		return badValue{"retention.min_free_mb", errors.New("must be from 1 to 2000000000, or 0 to remove nothing for room")}
	}
	return nil
}
