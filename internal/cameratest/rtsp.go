package cameratest

import (
	"bytes"
	_ "embed"
	"encoding/binary"
	"fmt"
	"io"
	"os/exec"
	"strings"
	"sync"
	"time"
)

//go:embed rtsp.py
var rtspScript string

// rtspServer is GStreamer's, in a process that ends when its input is closed.
type rtspServer struct {
	process *exec.Cmd
	port    int

	mutex sync.Mutex
	input io.WriteCloser
}

// startRTSP takes a MOUNT:CODEC for each stream.
func startRTSP(mounts []string) (*rtspServer, error) {
	// Only Debian's own Python sees Debian's modules.
	s := &rtspServer{process: exec.Command("/usr/bin/python3", append([]string{"-c", rtspScript, user, Password}, mounts...)...)}
	var complaints bytes.Buffer
	s.process.Stderr = &complaints
	output, err := s.process.StdoutPipe()
	if err == nil {
		s.input, err = s.process.StdinPipe()
	}
	if err == nil {
		err = s.process.Start()
	}
	if err == nil {
		if _, err = fmt.Fscanln(output, &s.port); err != nil {
			s.close()
		}
	}
	if err != nil {
		return nil, fmt.Errorf("the RTSP server needs Debian's python3-gi and gir1.2-gst-rtsp-server-1.0: %w: %s",
			err, strings.TrimSpace(complaints.String()))
	}
	return s, nil
}

func (s *rtspServer) send(mount int, f frame, at time.Duration) {
	header := struct {
		Mount            uint8
		Key              bool
		DecodeAt, ShowAt time.Duration
		Length           uint32
	}{uint8(mount), f.key, at, at + f.delay, uint32(len(f.data))}
	s.mutex.Lock()
	defer s.mutex.Unlock()
	// If the server has died, its clients find out for themselves.
	_ = binary.Write(s.input, binary.BigEndian, header)
	_, _ = s.input.Write(f.data)
}

func (s *rtspServer) close() {
	_ = s.input.Close()
	_ = s.process.Wait()
}
