package web

import (
	"bytes"
	"context"
	"image/jpeg"
	"net/http"
	"time"

	"github.com/wagongate/wagongate/internal/access"
	"github.com/wagongate/wagongate/internal/fault"
	"github.com/wagongate/wagongate/internal/station"
	"github.com/wagongate/wagongate/rail"
)

const (
	maxPhotoMegapixels = 16
	// photoTurnWait is about when typing the number becomes quicker.
	photoTurnWait = 10 * time.Second
)

// ErrNoPhotoReader is for Options.ReadPhoto to return when it has nothing to read with.
var ErrNoPhotoReader = fault.New(fault.Unavailable, "this station does not read photos")

var errNotJPEG = fault.New(fault.Invalid, "the photo is not a JPEG")

func init() {
	register(func(s *Server) {
		turn := make(chan struct{}, 1)
		operation(s, "POST /api/v1/field/readings", onTheTrack, "Read the wagon number in an upright JPEG, storing nothing",
			func(ctx context.Context, in *struct{ RawBody []byte }) (photoReading, error) {
				return s.readPhoto(ctx, in.RawBody, turn)
			}, upload(station.MaxPhotoSize))
		s.download("GET /api/v1/photos/{sha256}", office.and(access.Field), "The photo of an entry from the track", "image/jpeg", s.servePhoto)
	})
}

type photoReading struct {
	Status rail.Status `json:"status" enum:"read,doubtful,unread"`
	Number rail.Number `json:"number,omitempty" doc:"Whole and with a right check digit, for a person to confirm"`
}

// readPhoto takes its turn before decoding, so that many phones cost the memory of one picture.
func (s *Server) readPhoto(ctx context.Context, photo []byte, turn chan struct{}) (photoReading, error) {
	switch size, err := jpeg.DecodeConfig(bytes.NewReader(photo)); {
	case err != nil:
		return photoReading{}, errNotJPEG
	case int64(size.Width)*int64(size.Height) > maxPhotoMegapixels*1e6:
		return photoReading{}, fault.New(fault.TooLarge, "a photo to be read is at most %d megapixels", maxPhotoMegapixels)
	case s.options.ReadPhoto == nil:
		return photoReading{}, ErrNoPhotoReader
	}
	ctx, cancel := context.WithTimeout(ctx, photoTurnWait)
	defer cancel()
	select {
	case turn <- struct{}{}:
		defer func() { <-turn }()
	case <-ctx.Done():
		return photoReading{}, fault.New(fault.Unavailable, "the station is busy reading other photos")
	}
	picture, err := jpeg.Decode(bytes.NewReader(photo))
	if err != nil {
		return photoReading{}, errNotJPEG
	}
	reading, err := s.options.ReadPhoto(picture)
	if err != nil || !reading.Number.Valid() {
		return photoReading{Status: rail.Unread}, err
	}
	return photoReading{Status: reading.Status, Number: reading.Number}, nil
}

func (s *Server) servePhoto(w http.ResponseWriter, r *http.Request) error {
	path, err := s.station.PhotoPath(r.PathValue("sha256"))
	if err != nil {
		return err
	}
	w.Header().Set("Content-Type", "image/jpeg")
	w.Header().Set("Cache-Control", "private, max-age=86400, immutable")
	return serveKeptFile(w, r, path)
}
