package record

import (
	"cmp"

	"github.com/wagongate/wagongate/internal/bus"
)

// AddPicture notes that a vehicle, or at position 0 the train, has a picture.
func (t *Tx) AddPicture(trainID string, position int, picture bus.Picture) error {
	t.forget(trainID)
	return t.exec(`INSERT INTO pictures (train_id, position, camera, shows, sha256) VALUES (?, ?, ?, ?, ?)`,
		trainID, position, picture.Camera, picture.Shows, picture.SHA256)
}

// HasPicture reports whether any of a train's events named this picture, and it has not been removed since.
func (t *Tx) HasPicture(trainID, sha256 string) (named bool, err error) {
	err = t.get(&named, `
		SELECT EXISTS (SELECT 1 FROM pictures JOIN trains ON id = train_id WHERE train_id = ? AND sha256 = ? AND pictures_removed_at IS NULL)`, trainID, sha256)
	return named, err
}

// AddEvidence notes that a picture is on disk.
func (t *Tx) AddEvidence(trainID, sha256, path string, size int) error {
	t.forget(trainID)
	return t.exec(`INSERT INTO evidence (train_id, sha256, path, size) VALUES (?, ?, ?, ?) ON CONFLICT DO NOTHING`,
		trainID, sha256, path, size)
}

// Piece is a part of a picture that is not whole yet.
type Piece struct {
	Ordinal int
	// Path is within the data folder. A piece that an earlier release kept has Data instead.
	Path string
	Data []byte
}

// AddPiece notes that a piece is on disk.
func (t *Tx) AddPiece(trainID, sha256 string, ordinal int, path string) error {
	return t.exec(`INSERT INTO pieces (train_id, sha256, ordinal, path, data) VALUES (?, ?, ?, ?, ?)`,
		trainID, sha256, ordinal, path, []byte{})
}

const ofPicture = ` FROM pieces WHERE train_id = ? AND sha256 = ?`

// CountPieces counts those kept of a picture.
func (t *Tx) CountPieces(trainID, sha256 string) (count int, err error) {
	err = t.get(&count, `SELECT count(*)`+ofPicture, trainID, sha256)
	return count, err
}

// TakePieces returns those kept of a picture, and forgets them.
func (t *Tx) TakePieces(trainID, sha256 string) (pieces []Piece, err error) {
	if err := t.all(&pieces, `SELECT ordinal, path, data`+ofPicture, trainID, sha256); err != nil {
		return nil, err
	}
	return pieces, t.exec(`DELETE`+ofPicture, trainID, sha256)
}

func (t *Tx) pictures(trainID string) ([]Picture, error) {
	pictures := []Picture{}
	err := t.all(&pictures, `
		SELECT p.position, p.camera, p.shows, p.sha256, coalesce(e.path, '') AS path, t.pictures_removed_at IS NOT NULL AS removed
		FROM pictures p JOIN trains t ON t.id = p.train_id LEFT JOIN evidence e ON e.train_id = p.train_id AND e.sha256 = p.sha256
		WHERE p.train_id = ? ORDER BY p.position, p.camera, p.shows DESC`, trainID)
	for i := range pictures {
		pictures[i].Path = t.absolute(pictures[i].Path)
	}
	return pictures, err
}

// PicturePath returns where a picture of one of a station's trains is, or ErrNotFound.
func (t *Tx) PicturePath(station, trainID, sha256 string) (string, error) {
	var paths []string
	err := t.all(&paths, `
		SELECT e.path FROM evidence e JOIN trains t ON t.id = e.train_id
		WHERE t.station = ? AND e.train_id = ? AND e.sha256 = ?`, station, trainID, sha256)
	if err != nil || len(paths) == 0 {
		return "", cmp.Or(err, ErrNotFound)
	}
	return t.absolute(paths[0]), nil
}
