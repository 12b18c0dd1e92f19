//go:build cgo

package video

// #include "libav.h"
import "C"

import (
	"slices"
	"time"
	"unsafe"
)

// player is what a file and a live recording share: a queue of decoded frames.
type player struct {
	// feed gives the decoder more, or says why there is no more for now.
	feed    func() error
	timed   bool // the frames' timestamps are microseconds of Unix time
	decoder *decoder
	input   *container
	packet  *C.AVPacket
	noted   *C.trouble
	info    Info

	queue   []*C.AVFrame
	shown   int   // by Ahead
	pending error // due once the queue is empty
	decoded int
}

func newPlayer() player {
	return player{packet: C.av_packet_alloc(), noted: (*C.trouble)(C.calloc(1, C.sizeof_trouble)), info: Info{Rate: usualRate}}
}

// decode takes a packet, or nil to drain the decoder.
func (p *player) decode(packet *C.AVPacket) {
	if !p.decoder.send(packet) || packet != nil && packet.flags&C.AV_PKT_FLAG_CORRUPT != 0 {
		p.noted.count++
	}
	for frame := p.decoder.receive(); frame != nil; frame = p.decoder.receive() {
		p.queue = append(p.queue, frame)
		p.decoded++
	}
}

func (p *player) fill(count int) {
	for len(p.queue) < count && p.pending == nil {
		p.pending = p.feed()
	}
}

func (p *player) Next() (Frame, error) {
	if p.fill(1); len(p.queue) == 0 {
		err := p.pending
		p.pending = nil
		return Frame{}, err
	}
	first := p.queue[0]
	p.queue, p.shown = slices.Delete(p.queue, 0, 1), 0
	return Frame{view(first), p.timeOf(first), func() { free(first) }}, nil
}

func (p *player) Ahead(count int) (Frame, int) {
	p.fill(count)
	if p.shown = min(count, len(p.queue)); p.shown == 0 {
		return Frame{}, 0
	}
	return Frame{YCbCr: view(p.queue[p.shown-1]), At: p.timeOf(p.queue[p.shown-1])}, p.shown
}

func (p *player) Skip() { p.drop(p.shown) }

func (p *player) drop(count int) {
	for _, frame := range p.queue[:count] {
		free(frame)
	}
	p.queue, p.shown = slices.Delete(p.queue, 0, count), 0
}

func (p *player) timeOf(frame *C.AVFrame) time.Time {
	if !p.timed {
		return time.Time{}
	}
	return time.UnixMicro(int64(frame.pts)).UTC()
}

func (p *player) Info() Info { return p.info }

func (p *player) closeInput() {
	if p.input != nil {
		p.input.close()
		p.input = nil
	}
}

// closeDecoder queues the frames that the decoder still holds.
func (p *player) closeDecoder() {
	if p.decoder != nil {
		p.decode(nil)
		p.decoder.close()
		p.decoder = nil
	}
}

// start makes a decoder for the input.
func (p *player) start() (err error) {
	if err := p.input.study(); err != nil {
		return err
	}
	p.info = p.input.info()
	p.decoder, err = newDecoder(p.input.stream, p.noted)
	return err
}

func (p *player) Close() {
	p.closeDecoder()
	p.closeInput()
	p.drop(len(p.queue))
	packet := p.packet
	C.av_packet_free(&packet)
	C.free(unsafe.Pointer(p.noted))
}
