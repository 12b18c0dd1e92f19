//go:build cgo

// Package tess runs Tesseract, limited to digits, safely from several goroutines.
package tess

// #cgo LDFLAGS: -fopenmp
// #include <omp.h>
import "C"

import (
	"bytes"
	"errors"
	"fmt"
	"image"
	"runtime"
	"strconv"
	"strings"
	"sync"

	"github.com/otiai10/gosseract/v2"
)

// Layout is what Tesseract should expect of a picture.
type Layout gosseract.PageSegMode

// The layouts that we use.
const (
	OneLine   = Layout(gosseract.PSM_SINGLE_LINE)
	Scattered = Layout(gosseract.PSM_SPARSE_TEXT)
)

// Line is a line of digits and punctuation, without its spaces.
type Line struct {
	Text       string
	Box        image.Rectangle
	Confidence float64 // 0 to 1
}

// Pool lends a client to each caller, because clients are not thread-safe. The zero value is ready to use.
type Pool struct {
	lock sync.Mutex
	idle []*gosseract.Client
}

// warming lets one client start at a time: a start swaps the process's standard error.
var warming sync.Mutex

// Read returns the lines in picture.
func (p *Pool) Read(picture *image.RGBA, layout Layout) ([]Line, error) {
	// OpenMP's threads only fight ours. The limit belongs to the calling thread.
	runtime.LockOSThread()
	defer runtime.UnlockOSThread()
	C.omp_set_max_active_levels(0)

	client, err := p.borrow()
	if err != nil {
		return nil, fmt.Errorf("tesseract: %w", err)
	}
	defer p.giveBack(client)
	if err := errors.Join(client.SetImageFromBytes(toPGM(picture)), client.SetPageSegMode(gosseract.PageSegMode(layout))); err != nil {
		return nil, fmt.Errorf("tesseract: %w", err)
	}
	boxes, err := client.GetBoundingBoxes(gosseract.RIL_TEXTLINE)
	if err != nil {
		return nil, fmt.Errorf("tesseract: %w", err)
	}
	lines := make([]Line, len(boxes))
	for i, box := range boxes {
		lines[i] = Line{strings.Join(strings.Fields(box.Word), ""), box.Box, box.Confidence / 100}
	}
	return lines, nil
}

func (p *Pool) borrow() (*gosseract.Client, error) {
	p.lock.Lock()
	defer p.lock.Unlock()
	if last := len(p.idle) - 1; last >= 0 {
		client := p.idle[last]
		p.idle = p.idle[:last]
		return client, nil
	}
	warming.Lock()
	defer warming.Unlock()
	client := gosseract.NewClient()
	// The first use resets the page mode, so it is spent on a blank picture.
	err := errors.Join(client.SetWhitelist("0123456789.- "), client.DisableOutput(),
		client.SetImageFromBytes(toPGM(image.NewRGBA(image.Rect(0, 0, 32, 32)))))
	if err == nil {
		_, err = client.Text()
	}
	if err != nil {
		return nil, errors.Join(err, client.Close())
	}
	return client, nil
}

func (p *Pool) giveBack(client *gosseract.Client) {
	p.lock.Lock()
	defer p.lock.Unlock()
	p.idle = append(p.idle, client)
}

// Close frees the clients.
func (p *Pool) Close() error {
	var err error
	for _, client := range p.idle {
		err = errors.Join(err, client.Close())
	}
	p.idle = nil
	return err
}

func toPGM(picture *image.RGBA) []byte {
	file := bytes.NewBufferString("P5\n" + strconv.Itoa(picture.Rect.Dx()) + " " + strconv.Itoa(picture.Rect.Dy()) + "\n255\n")
	for i := 0; i < len(picture.Pix); i += 4 {
		file.WriteByte(uint8((77*int(picture.Pix[i]) + 150*int(picture.Pix[i+1]) + 29*int(picture.Pix[i+2])) >> 8))
	}
	return file.Bytes()
}
