package folder

import "sync"

// Queue puts files on disk while its caller works on. Its names are those that suit a Batch.
type Queue struct {
	folder  *Folder
	writing sync.WaitGroup

	mutex   sync.Mutex
	waiting []queued
	busy    bool
	err     error
}

type queued struct {
	name string
	data []byte
}

// NewQueue must be followed by Sync or Abandon.
func (f *Folder) NewQueue() *Queue { return &Queue{folder: f} }

// Add keeps data, which must not change, until it is written.
func (q *Queue) Add(name string, data []byte) {
	q.mutex.Lock()
	defer q.mutex.Unlock()
	q.waiting = append(q.waiting, queued{name, data})
	if !q.busy && len(q.waiting) >= manyFiles {
		q.busy = true
		q.writing.Go(q.drain)
	}
}

// Flush begins on the files so far, however few.
func (q *Queue) Flush() {
	q.mutex.Lock()
	defer q.mutex.Unlock()
	if !q.busy && len(q.waiting) > 0 {
		q.busy = true
		q.writing.Go(q.drain)
	}
}

// Sync returns once every file is on disk under its name.
func (q *Queue) Sync() error {
	q.Flush()
	q.writing.Wait()
	return q.err
}

// Abandon returns once nothing more is being written.
func (q *Queue) Abandon() {
	q.mutex.Lock()
	q.waiting = nil
	q.mutex.Unlock()
	q.writing.Wait()
}

// drain makes a batch of whatever came while the one before was written.
func (q *Queue) drain() {
	q.mutex.Lock()
	defer q.mutex.Unlock()
	for len(q.waiting) > 0 && q.err == nil {
		files := q.waiting
		q.waiting = nil
		q.mutex.Unlock()
		err := q.write(files)
		q.mutex.Lock()
		q.err = err
	}
	q.busy = false
}

func (q *Queue) write(files []queued) error {
	batch := q.folder.NewBatch()
	defer batch.Close()
	for _, file := range files {
		if err := batch.Write(file.name, file.data); err != nil {
			return err
		}
	}
	return batch.Sync()
}
