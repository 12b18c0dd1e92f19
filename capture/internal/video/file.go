//go:build cgo

package video

import (
	"fmt"
	"io"
)

// file plays one video file.
type file struct {
	player
	path string
}

func openFile(path string) (_ Source, err error) {
	f := &file{newPlayer(), path}
	f.feed = f.readPacket
	if f.input, err = openContainer(path, f.noted); err == nil {
		err = f.start()
	}
	if err != nil {
		f.Close()
		return nil, err
	}
	return f, nil
}

func (f *file) readPacket() error {
	if f.decoder != nil && f.input.read(f.packet) {
		f.decode(f.packet)
		return nil
	}
	f.closeDecoder()
	switch {
	case f.decoded == 0 || f.decoded == 1 && f.noted.count > 0:
		return fmt.Errorf("%s: truncated or damaged from its first frame", f.path)
	case f.decoded == 1:
		return fmt.Errorf("%s: a single picture, not a video", f.path)
	}
	return io.EOF
}

func (f *file) Warnings() []string {
	switch {
	case f.noted.count == 0:
		return nil
	case f.decoded < f.info.Frames:
		return []string{fmt.Sprintf("%s: truncated or damaged: only %d of %d frames could be read", f.path, f.decoded, f.info.Frames)}
	}
	return []string{fmt.Sprintf("%s: truncated or damaged: %d frames were read, some perhaps in part", f.path, f.decoded)}
}
