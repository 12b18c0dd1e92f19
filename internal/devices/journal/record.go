package journal

import (
	"bufio"
	"encoding/binary"
	"hash/crc32"
	"io"
	"time"
)

// On disk a record is, little-endian: the CRC-32 of all that follows (4 bytes),
// the value's length (4), Unix nanoseconds (8), flags (1) and the value.
const (
	headerBytes = 17
	maxValue    = 1 << 20
	flagFirst   = 1
)

// Record is one reading.
type Record struct {
	At time.Time
	// First marks the first record after a time in which readings may have been lost.
	First bool
	// Value is empty in a record that only says that the device was alive.
	Value []byte
}

func (r Record) encode() []byte {
	data := make([]byte, headerBytes, headerBytes+len(r.Value))
	binary.LittleEndian.PutUint32(data[4:], uint32(len(r.Value)))
	binary.LittleEndian.PutUint64(data[8:], uint64(r.At.UnixNano()))
	if r.First {
		data[16] = flagFirst
	}
	data = append(data, r.Value...)
	binary.LittleEndian.PutUint32(data, crc32.ChecksumIEEE(data[4:]))
	return data
}

// decode returns io.EOF at a clean end, and another error at a torn or damaged record.
func decode(r *bufio.Reader) (Record, error) {
	header, err := r.Peek(headerBytes)
	if err != nil {
		if len(header) > 0 {
			err = io.ErrUnexpectedEOF
		}
		return Record{}, err
	}
	length := binary.LittleEndian.Uint32(header[4:])
	if length > maxValue {
		return Record{}, io.ErrUnexpectedEOF
	}
	data := make([]byte, headerBytes+length)
	if _, err := io.ReadFull(r, data); err != nil {
		return Record{}, err
	}
	if binary.LittleEndian.Uint32(data) != crc32.ChecksumIEEE(data[4:]) {
		return Record{}, io.ErrUnexpectedEOF
	}
	at := time.Unix(0, int64(binary.LittleEndian.Uint64(data[8:]))).UTC()
	return Record{At: at, First: data[16]&flagFirst != 0, Value: data[headerBytes:]}, nil
}
