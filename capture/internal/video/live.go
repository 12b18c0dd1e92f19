//go:build cgo

package video

// #include "libav.h"
import "C"

import (
	"errors"
	"math"
	"time"
)

// longestJoin is the most time between two segments that still makes one run of video.
const longestJoin = 500 * time.Millisecond

// live plays the segments of a recording as one video.
type live struct {
	player
	next    func() (Segment, error)
	segment Segment
	waiting *Segment // fetched, but a gap had to be reported first
	origin  C.int64_t
	packets int // of this segment
	atOpen  int // frames decoded before it
}

// Live plays the segments that next gives, and ends with next's error.
func Live(next func() (Segment, error)) (Source, error) {
	l := &live{player: newPlayer(), next: next}
	l.feed, l.timed = l.readPacket, true
	return l, nil
}

func (l *live) readPacket() error {
	if l.input == nil {
		return l.openSegment()
	}
	if l.input.read(l.packet) {
		l.stamp()
		l.decode(l.packet)
		return nil
	}
	l.closeInput()
	// A few frames may be held back for the next segment; a whole second of them is no delay.
	if l.packets == 0 || l.decoded == l.atOpen && l.packets > usualRate {
		return l.gap(l.segment.End, errors.New("no frame could be decoded"))
	}
	// What a camera announces is often not what it sends, least of all at night.
	if seconds := l.segment.End.Sub(l.segment.Start).Seconds(); seconds >= 0.5 {
		l.info.Rate = max(1, float64(l.packets)/seconds)
	}
	return nil
}

// stamp moves a packet's time from its file's clock to the post's.
func (l *live) stamp() {
	const unknown = math.MinInt64
	if l.packets++; l.packets == 1 {
		l.origin = l.packet.pts
	}
	seconds := float64(l.packets-1) / l.info.Rate
	if l.packet.pts != unknown && l.origin != unknown {
		seconds = float64(l.packet.pts-l.origin) * float64(C.av_q2d(l.input.stream.time_base))
	}
	l.packet.pts, l.packet.dts = C.int64_t(l.segment.Start.UnixMicro()+int64(seconds*1e6)), unknown
}

func (l *live) openSegment() (err error) {
	previous := l.segment
	if l.waiting != nil {
		l.segment, l.waiting = *l.waiting, nil
	} else if l.segment, err = l.next(); err != nil {
		l.closeDecoder()
		return err
	}
	if l.segment.Path == "" {
		return l.gap(l.segment.End, nil)
	}
	if l.input, err = openContainer(l.segment.Path, l.noted); err != nil {
		return l.gap(l.segment.End, err)
	}
	if l.decoder != nil && (l.segment.Start.Sub(previous.End) > longestJoin || !l.decoder.suits(l.input.stream)) {
		l.waiting = new(l.segment)
		return l.gap(l.segment.Start, nil)
	}
	if l.decoder == nil {
		if err := l.start(); err != nil {
			return l.gap(l.segment.End, err)
		}
	}
	l.packets, l.atOpen, l.noted.count = 0, l.decoded, 0
	return nil
}

func (l *live) gap(until time.Time, cause error) error {
	l.closeDecoder()
	l.closeInput()
	return &Gap{until, cause}
}

func (*live) Warnings() []string { return nil }
