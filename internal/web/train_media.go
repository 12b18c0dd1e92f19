package web

import (
	"bytes"
	"context"
	"errors"
	"fmt"
	"io/fs"
	"mime"
	"net/http"
	"os"
	"strconv"
	"time"

	"github.com/wagongate/wagongate/internal/fault"
	"github.com/wagongate/wagongate/internal/storage/record"
	"github.com/wagongate/wagongate/internal/web/playable"
)

func init() {
	register(func(s *Server) {
		videos := &playable.Cache{Fetch: s.fetchVideo, Log: s.log}
		s.download("GET /api/v1/trains/{id}/pictures/{sha256}", office, "One of a train's pictures", "image/jpeg", s.serveTrainPicture)
		s.download("GET /api/v1/trains/{id}/video", office, "The video of a vehicle, by its position in the camera's passage", "video/mp4",
			func(w http.ResponseWriter, r *http.Request) error { return serveVideo(w, r, videos) }, "camera", "position", "original")
	})
}

func (s *Server) serveTrainPicture(w http.ResponseWriter, r *http.Request) error {
	path, err := record.Read(r.Context(), s.station.Record(), func(tx *record.Tx) (string, error) {
		return tx.PicturePath(s.station.Name(), r.PathValue("id"), r.PathValue("sha256"))
	})
	if err != nil {
		return err
	}
	w.Header().Set("Content-Type", "image/jpeg")
	w.Header().Set("Cache-Control", "private, max-age=86400, immutable")
	return serveKeptFile(w, r, path)
}

// serveKeptFile sends a file of the data folder, whose type the caller has set.
func serveKeptFile(w http.ResponseWriter, r *http.Request, path string) error {
	file, err := os.Open(path)
	if errors.Is(err, fs.ErrNotExist) {
		return fault.New(fault.NotFound, "the station no longer has this file")
	} else if err != nil {
		return err
	}
	defer func() { _ = file.Close() }()
	http.ServeContent(w, r, "", time.Time{}, file)
	return nil
}

func offerToSave(w http.ResponseWriter, name string) {
	w.Header().Set("Content-Disposition", mime.FormatMediaType("attachment", map[string]string{"filename": name}))
}

func (s *Server) fetchVideo(ctx context.Context, key playable.Key) (playable.Video, error) {
	video, err := s.station.Video(ctx, key.Train, key.Camera, key.Position)
	return playable.Video{MP4: video.MP4, Offset: video.Offset}, err
}

func serveVideo(w http.ResponseWriter, r *http.Request, videos *playable.Cache) error {
	camera, badCamera := strconv.Atoi(r.FormValue("camera"))
	position, badPosition := strconv.Atoi(r.FormValue("position"))
	if badCamera != nil || badPosition != nil {
		return fault.New(fault.Invalid, "give the camera and the vehicle's position as whole numbers")
	}
	key := playable.Key{Train: r.PathValue("id"), Camera: camera, Position: position, Original: r.FormValue("original") == "true"}
	video, err := videos.Get(r.Context(), key)
	if err != nil {
		return err
	}
	if key.Original {
		offerToSave(w, fmt.Sprintf("%s-%03d-camera%d.mp4", key.Train, position, camera))
	}
	w.Header().Set("Content-Type", "video/mp4")
	w.Header().Set("ETag", strconv.Quote(video.Digest))
	w.Header().Set("Wagongate-Offset", fmt.Sprintf("%.3f", video.Offset.Seconds()))
	w.Header().Set("Wagongate-Codec", video.Codec)
	http.ServeContent(w, r, "", time.Time{}, bytes.NewReader(video.MP4))
	return nil
}
