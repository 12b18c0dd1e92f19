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

// WriteList returns the list as an ASOUP 02 message in UTF-8, from which ReadLists gets the same wagons.
// The message holds masses in whole tonnes, zeros for what the list lacks, and no axles or container numbers.
// Its totals are added up afresh, and are zero unless every wagon's figure is known.
// A number that is not complete is written with '?', which ReadLists refuses.
func WriteList(list rail.NaturalList) []byte {
	return []byte(asoup.Write(list))
}
