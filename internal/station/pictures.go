package station

import (
	"bytes"
	"errors"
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

func (c *change) addPiece(trainID string, piece bus.Piece) error {
	pieces, err := c.tx.AddPiece(trainID, piece)
	if err != nil || pieces == nil {
		return err
	}
	jpeg := bytes.Join(pieces, nil)
	if bus.Digest(jpeg) != piece.SHA256 {
		return unusable{errors.New("the pieces of a picture do not match its sha256")}
	}
	return c.addEvidence(trainID, piece.SHA256, jpeg)
}

// addEvidence names the file by its content, so that writing it again after a crash is harmless.
func (c *change) addEvidence(trainID, sha256 string, jpeg []byte) error {
	name := path.Join(picturesOf(trainID), sha256[:16]+".jpg")
	c.pictures = append(c.pictures, pictureFile{name, jpeg})
	return c.tx.AddEvidence(trainID, sha256, name, len(jpeg))
}

type pictureFile struct {
	name string
	jpeg []byte
}

func (c *change) writePictures() error {
	files := c.folder.NewBatch()
	defer files.Close()
	for _, picture := range c.pictures {
		if err := files.Write(picture.name, picture.jpeg); err != nil {
			return err
		}
	}
	return files.Sync()
}
