//go:build cgo

package main

import (
	"image"
	"log/slog"
	"sync"

	"github.com/wagongate/wagongate/internal/web"
	"github.com/wagongate/wagongate/ocr"
	"github.com/wagongate/wagongate/rail"
)

// photoReader loads the models at the first photo, so that a station which gets none never pays for them.
type photoReader struct {
	log *slog.Logger

	mutex          sync.Mutex
	reader         *ocr.Reader
	warned, closed bool
}

// addPhotoReader lets the desk read photos from the track, until stop is called.
func addPhotoReader(options *web.Options) (stop func()) {
	photos := &photoReader{log: options.Log}
	options.ReadPhoto = photos.read
	return photos.close
}

func (p *photoReader) read(picture image.Image) (rail.Reading, error) {
	p.mutex.Lock()
	defer p.mutex.Unlock()
	if p.closed || p.reader == nil && !p.load() {
		return rail.Reading{}, web.ErrNoPhotoReader
	}
	mark, err := p.reader.Read(picture)
	return mark.Reading, err
}

// load is tried for every photo, so that `wagongate setup` needs no restart.
func (p *photoReader) load() bool {
	var err error
	if p.reader, err = openReader(ocr.Options{Engine: ocr.Neural}); err != nil && !p.warned {
		p.warned = true
		p.log.Warn("photos from the track are kept but not read", "error", err)
	}
	return err == nil
}

func (p *photoReader) close() {
	p.mutex.Lock()
	defer p.mutex.Unlock()
	if p.closed = true; p.reader != nil {
		_ = p.reader.Close()
	}
}
