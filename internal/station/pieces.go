package station

import (
	"bytes"
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path"
	"slices"

	"github.com/wagongate/wagongate/internal/bus"
	"github.com/wagongate/wagongate/internal/storage/record"
)

// addPiece keeps a piece as a file beside its train's pictures, unless it is the last one missing.
func (c *change) addPiece(trainID string, piece bus.Piece) error {
	kept, err := c.tx.CountPieces(trainID, piece.SHA256)
	if err != nil {
		return err
	} else if kept+1 >= piece.Count {
		return c.joinPieces(trainID, piece)
	}
	name := path.Join(picturesOf(trainID), fmt.Sprintf("%s.%d.piece", piece.SHA256, piece.Index))
	c.pictures.Add(name, piece.Data)
	c.newPieces[name] = piece.Data
	return c.tx.AddPiece(trainID, piece.SHA256, piece.Index, name)
}

func (c *change) joinPieces(trainID string, last bus.Piece) error {
	pieces, err := c.tx.TakePieces(trainID, last.SHA256)
	if err != nil {
		return err
	}
	pieces = append(pieces, record.Piece{Ordinal: last.Index, Data: last.Data})
	slices.SortFunc(pieces, func(a, b record.Piece) int { return a.Ordinal - b.Ordinal })
	parts := make([][]byte, len(pieces))
	for i, piece := range pieces {
		if parts[i], err = c.usePiece(piece); err != nil {
			return err
		}
	}
	jpeg := bytes.Join(parts, nil)
	if bus.Digest(jpeg) != last.SHA256 {
		return unusable{errors.New("the pieces of a picture do not match its sha256")}
	}
	return c.addEvidence(trainID, last.SHA256, jpeg)
}

func (c *change) usePiece(piece record.Piece) ([]byte, error) {
	if piece.Path == "" {
		return piece.Data, nil
	}
	c.usedPieces = append(c.usedPieces, piece.Path)
	if data, found := c.newPieces[piece.Path]; found {
		return data, nil
	}
	data, err := os.ReadFile(c.folder.Path(piece.Path))
	if errors.Is(err, fs.ErrNotExist) {
		return nil, unusable{fmt.Errorf("piece %d of this picture is no longer in the data folder", piece.Ordinal)}
	}
	return data, err
}

// removeUsedPieces follows the commit. What it leaves, as for a backup under way, goes with the train's pictures.
func (c *change) removeUsedPieces() {
	if len(c.usedPieces) == 0 {
		return
	}
	if held, err := c.folder.Held(); held || err != nil {
		return
	}
	for _, name := range c.usedPieces {
		_ = os.Remove(c.folder.Path(name))
	}
}
