package cameratest

import (
	"context"
	"fmt"
	"time"

	"github.com/wagongate/wagongate/internal/wake"
)

// stream is one camera's endless run of frames.
type stream struct {
	video, idle footage
	send        func(f frame, at time.Duration)
	// plays carries requests to show the video; each is closed when it has been sent.
	plays chan chan struct{}
}

func loadStream(camera Camera) (s *stream, err error) {
	s = &stream{plays: make(chan chan struct{}, 1)}
	if s.video, err = readFootage(camera.Video); err != nil {
		return nil, err
	}
	if camera.Idle == "" {
		s.idle.frames = s.video.frames[:1]
		return s, nil
	}
	if s.idle, err = readFootage(camera.Idle); err == nil && s.idle.codec != s.video.codec {
		err = fmt.Errorf("%s and %s differ in codec", camera.Idle, camera.Video)
	}
	return s, err
}

// run stamps frames by their count, so a busy machine delays them but never bends their timestamps.
func (s *stream) run(ctx context.Context, began time.Time) {
	var at time.Duration
	show := func(f frame) {
		wake.Sleep(ctx, time.Until(began.Add(at)), nil)
		s.send(f, at)
		at += s.video.interval
	}
	for next := 0; ctx.Err() == nil; {
		select {
		case done := <-s.plays:
			for i := 0; i < len(s.video.frames) && ctx.Err() == nil; i++ {
				show(s.video.frames[i])
			}
			close(done)
			next = 0
		default:
			show(s.idle.frames[next])
			next = (next + 1) % len(s.idle.frames)
		}
	}
}
