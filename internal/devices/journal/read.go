package journal

import (
	"bufio"
	"errors"
	"io"
	"os"
	"time"
)

const maxReadBytes = 64 << 20

// Read returns the records from one time to another. A file is good up to its first
// damaged record, and the record that follows the loss is marked First.
func (j *Journal) Read(from, to time.Time) ([]Record, error) {
	starts, err := j.starts()
	if err != nil {
		return nil, err
	}
	e := excerpt{from: from, to: to}
	for _, start := range starts {
		if start.After(to) || start.Add(fileSpan).Before(from) {
			continue
		}
		if err := e.addFile(j.path(start)); err != nil {
			return nil, err
		}
	}
	return e.records, nil
}

type excerpt struct {
	from, to time.Time
	records  []Record
	bytes    int
	lost     bool
}

func (e *excerpt) addFile(path string) error {
	file, err := os.Open(path)
	if err != nil {
		return err
	}
	defer func() { _ = file.Close() }()
	reader := bufio.NewReader(file)
	for e.bytes <= maxReadBytes {
		record, err := decode(reader)
		if err != nil || record.At.After(e.to) {
			e.lost = e.lost || !errors.Is(err, io.EOF)
			return nil
		}
		record.First, e.lost = record.First || e.lost, false
		if !record.At.Before(e.from) {
			e.records = append(e.records, record)
			e.bytes += headerBytes + len(record.Value)
		}
	}
	return errors.New("too many readings for one vehicle or train")
}
