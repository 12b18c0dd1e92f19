package reconcile

import (
	"errors"

	"github.com/wagongate/wagongate/internal/text"
	"github.com/wagongate/wagongate/rail"
	"github.com/wagongate/wagongate/reconcile/internal/asoup"
)

// MaxFileSize is the most bytes that ReadLists and ReadSeen accept.
const MaxFileSize = 10 << 20

const maxWagons = 1000

// ReadLists returns the natural lists in a file of ASOUP messages, skipping messages
// of other kinds. It returns at least one list, or an error that names the line at fault.
//
// A list that was cut short at the end of a line is returned, with Truncated set.
func ReadLists(data []byte) ([]rail.NaturalList, error) {
	content, err := decode(data)
	if err != nil {
		return nil, err
	}
	return asoup.Read(content, maxWagons)
}

func decode(data []byte) (string, error) {
	if len(data) > MaxFileSize {
		return "", errors.New("the file is larger than 10 MB")
	}
	return text.Decode(data)
}
