package capture

import "runtime"

const maxReaders = 4

// readerPool bounds the key frames being read, across cameras, and with that the memory.
type readerPool struct {
	reader Reader
	slots  chan struct{}
}

func newReaderPool(reader Reader) *readerPool {
	return &readerPool{reader, make(chan struct{}, min(runtime.GOMAXPROCS(0), maxReaders))}
}
