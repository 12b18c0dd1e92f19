package backup

import (
	"bufio"
	"context"
	"io"
	"os"
)

// spool is a private file that is written and then read.
type spool struct {
	*bufio.Writer
	file *os.File
}

func newSpool(path string) (*spool, error) {
	file, err := os.OpenFile(path, os.O_CREATE|os.O_EXCL|os.O_RDWR, 0o600)
	return &spool{bufio.NewWriterSize(file, 256<<10), file}, err
}

func (s *spool) reread() (io.Reader, error) {
	err := s.Flush()
	if err == nil {
		_, err = s.file.Seek(0, io.SeekStart)
	}
	return s.file, err
}

func (s *spool) close() { _ = s.file.Close() }

// interruptible lets Ctrl-C end a long copy.
type interruptible struct {
	ctx context.Context
	io.Reader
}

func (i interruptible) Read(into []byte) (int, error) {
	if err := i.ctx.Err(); err != nil {
		return 0, err
	}
	return i.Reader.Read(into)
}
