package main

import (
	"io"
	"log/slog"

	"github.com/wagongate/wagongate/internal/config"
)

// newLogger writes times in UTC, like those of the record. In JSON a duration is a number of seconds.
func newLogger(w io.Writer, settings config.Log) *slog.Logger {
	var level slog.Level
	_ = level.UnmarshalText([]byte(settings.Level)) // the settings have been checked
	asJSON := settings.Format == "json"
	options := &slog.HandlerOptions{Level: level, ReplaceAttr: func(_ []string, field slog.Attr) slog.Attr {
		if kind := field.Value.Kind(); kind == slog.KindTime {
			field.Value = slog.TimeValue(field.Value.Time().UTC())
		} else if kind == slog.KindDuration && asJSON {
			field.Value = slog.Float64Value(field.Value.Duration().Seconds())
		}
		return field
	}}
	if asJSON {
		return slog.New(slog.NewJSONHandler(w, options))
	}
	return slog.New(slog.NewTextHandler(w, options))
}
