//go:build cgo

package main

import (
	"errors"

	"github.com/wagongate/wagongate/internal/models"
	"github.com/wagongate/wagongate/ocr"
)

// errInterrupted ends a command that a signal stopped before its work was done.
var errInterrupted = errors.New("interrupted")

// openReader loads the installed models if the engine needs them.
func openReader(options ocr.Options) (*ocr.Reader, error) {
	if options.Engine == ocr.Neural || options.Engine == ocr.Both {
		var err error
		if options.Models, err = models.Find(); err != nil {
			return nil, err
		}
	}
	return ocr.Open(options)
}
