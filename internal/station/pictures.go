package station

import (
	"path"

	"github.com/wagongate/wagongate/internal/bus"
)

const picturesFolder = "evidence"

func picturesOf(trainID string) string { return path.Join(picturesFolder, trainID[:2], trainID) }

func (c *change) addPictures(event bus.Event, position int) error {
	for _, picture := range event.Pictures {
		err := c.tx.AddPicture(event.PassageID, position, picture)
		if err == nil && len(picture.JPEG) > 0 {
			err = c.addEvidence(event.PassageID, picture.SHA256, picture.JPEG)
		}
		if err != nil {
			return err
		}
	}
	return nil
}

// addEvidence names the file by its content, so that writing it again after a crash is harmless.
func (c *change) addEvidence(trainID, sha256 string, jpeg []byte) error {
	name := path.Join(picturesOf(trainID), sha256[:16]+".jpg")
	c.pictures.Add(name, jpeg)
	return c.tx.AddEvidence(trainID, sha256, name, len(jpeg))
}
