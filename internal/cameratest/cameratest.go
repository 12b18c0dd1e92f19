// Package cameratest plays video files as live cameras on loopback, for tests and benchmarks:
// H.264 and H.265 through GStreamer's RTSP server, and MJPEG over HTTP. Nothing is coded again.
package cameratest

import (
	"context"
	"fmt"
	"net/http"
	"net/http/httptest"
	"strings"
	"sync"
	"time"
)

// Password is demanded by every camera and is a part of its URL, so that tests can look for leaks.
const Password = "lens-cap-secret"

const user = "viewer"

// Camera is one stream. Its files' codec chooses the protocol.
type Camera struct {
	// Mount is the path in its URL, such as "a".
	Mount string
	// Video is shown once for each Play.
	Video string
	// Idle is looped the rest of the time, and must be coded like Video. Default: Video's first frame, frozen.
	Idle string
}

// Server is a set of cameras, which are on the air from Start until Close.
type Server struct {
	streams map[string]*stream
	rtsp    *rtspServer
	http    *httptest.Server
	stop    context.CancelFunc
	running sync.WaitGroup
}

// Start returns once the cameras can be connected to. They show their idle footage.
func Start(cameras ...Camera) (*Server, error) {
	s := &Server{streams: map[string]*stream{}}
	var overRTSP []string
	pages := http.NewServeMux()
	for _, camera := range cameras {
		loaded, err := loadStream(camera)
		if err != nil {
			return nil, err
		}
		s.streams[camera.Mount] = loaded
		if index := len(overRTSP); loaded.video.codec != "mjpeg" {
			overRTSP = append(overRTSP, camera.Mount+":"+loaded.video.codec)
			loaded.send = func(f frame, at time.Duration) { s.rtsp.send(index, f, at) }
		} else {
			page := &mjpegStream{}
			pages.Handle("/"+camera.Mount, page)
			loaded.send = func(f frame, _ time.Duration) { page.send(f.data) }
		}
	}
	if len(overRTSP) > 0 {
		var err error
		if s.rtsp, err = startRTSP(overRTSP); err != nil {
			return nil, err
		}
	}
	s.http = httptest.NewServer(pages)
	s.goOnAir()
	return s, nil
}

func (s *Server) goOnAir() {
	ctx, stop := context.WithCancel(context.Background())
	s.stop = stop
	began := time.Now()
	for _, stream := range s.streams {
		s.running.Go(func() { stream.run(ctx, began) })
	}
}

// URL returns a camera's source, password included.
func (s *Server) URL(mount string) string {
	if s.streams[mount].video.codec == "mjpeg" {
		return fmt.Sprintf("http://%s:%s@%s/%s", user, Password, strings.TrimPrefix(s.http.URL, "http://"), mount)
	}
	return fmt.Sprintf("rtsp://%s:%s@127.0.0.1:%d/%s", user, Password, s.rtsp.port, mount)
}

// Play shows every camera's video from now, in real time and within a frame of each other.
// It returns when all have been sent, and the cameras are idle again.
func (s *Server) Play(ctx context.Context) error {
	var playing []chan struct{}
	for _, stream := range s.streams {
		done := make(chan struct{})
		stream.plays <- done
		playing = append(playing, done)
	}
	for _, done := range playing {
		select {
		case <-done:
		case <-ctx.Done():
			return ctx.Err()
		}
	}
	return nil
}

// Close hangs up on every client.
func (s *Server) Close() {
	s.stop()
	s.running.Wait()
	_ = s.http.Listener.Close() // first, or a client that comes back at once would hold up the close
	s.http.CloseClientConnections()
	s.http.Close()
	if s.rtsp != nil {
		s.rtsp.close()
	}
}
