//go:build cgo

package ocr

import (
	"errors"
	"fmt"

	"github.com/wagongate/wagongate/ocr/internal/paddle"
	"github.com/wagongate/wagongate/ocr/internal/tess"
)

// Reader reads wagon numbers and container codes. Its methods may be called from several goroutines at once.
type Reader struct {
	engine     Engine
	detector   paddle.Detector
	recogniser paddle.Recogniser
	tesseract  tess.Pool
}

// Open loads what the chosen engine needs. It never falls back to another engine.
func Open(options Options) (*Reader, error) {
	r := &Reader{engine: options.Engine}
	switch r.engine {
	case Tesseract:
		return r, nil
	case "":
		r.engine = Neural
	case Neural, Both:
	default:
		return nil, fmt.Errorf("unknown engine %q: choose neural, tesseract or both", r.engine)
	}
	if err := paddle.LoadRuntime(options.Models.Runtime); err != nil {
		return nil, err
	}
	var err error
	threads := max(options.Threads, 1)
	if r.detector, err = paddle.OpenDetector(options.Models.Detector, threads); err != nil {
		return nil, err
	}
	if r.recogniser, err = paddle.OpenRecogniser(options.Models.Recogniser, options.Models.Keys, threads); err != nil {
		return nil, errors.Join(err, r.detector.Close())
	}
	return r, nil
}

// Close frees the models. No other call may be under way.
func (r *Reader) Close() error {
	err := r.tesseract.Close()
	if r.engine != Tesseract {
		err = errors.Join(err, r.detector.Close(), r.recogniser.Close())
	}
	return err
}
