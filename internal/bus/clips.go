package bus

import (
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"time"

	"github.com/nats-io/nats.go"
)

// ClipChunk is the most video in one reply.
const ClipChunk = maxPictureBytes

// Clip is the video that a post keeps of a passage from one camera.
type Clip struct {
	// Camera counts from 1, as in pictures.
	Camera int    `json:"camera"`
	Name   string `json:"name"`
	Side   string `json:"side"`
	View   string `json:"view"`
	// Start is the time of the first frame. The clip plays in step with the post's clock, across any gap too.
	Start time.Time `json:"start_at"`
	End   time.Time `json:"end_at"`
}

// ClipRequest asks a post for a chunk of an MP4 file that covers a span of time.
type ClipRequest struct {
	Schema int       `json:"schema"`
	Track  string    `json:"track"`
	Camera string    `json:"camera_name"`
	From   time.Time `json:"from"`
	To     time.Time `json:"to"`
	// Offset is the first byte wanted.
	Offset int64 `json:"offset"`
}

// ClipReply has either Error or the rest.
type ClipReply struct {
	Schema int `json:"schema"`
	// Start is the time of the file's first frame, and Size its whole length in bytes.
	Start time.Time `json:"start_at,omitzero"`
	Size  int64     `json:"size,omitempty"`
	Data  []byte    `json:"data,omitempty"`
	Error string    `json:"error,omitempty"`
}

// DecodeClipRequest reads and checks a request.
func DecodeClipRequest(data []byte) (request ClipRequest, err error) {
	if err := json.Unmarshal(data, &request); err != nil {
		return request, fmt.Errorf("not a request for a clip: %w", err)
	}
	if request.Schema != Schema || !request.From.Before(request.To) || request.Offset < 0 {
		return request, fmt.Errorf("a request for a clip needs schema %d, a from before its to, and an offset of 0 or more", Schema)
	}
	return request, nil
}

// FetchClip writes a whole clip to file and returns the time of its first frame.
func FetchClip(ctx context.Context, conn *nats.Conn, subject string, request ClipRequest, file io.Writer) (time.Time, error) {
	request.Schema, request.Offset = Schema, 0
	var first ClipReply
	for request.Offset == 0 || request.Offset < first.Size {
		reply, err := requestChunk(ctx, conn, subject, request)
		if err != nil {
			return time.Time{}, err
		}
		if request.Offset == 0 {
			first = reply
		}
		if reply.Size != first.Size || !reply.Start.Equal(first.Start) || len(reply.Data) == 0 {
			return time.Time{}, errors.New("the clip changed while it was being fetched; try again")
		}
		if _, err := file.Write(reply.Data); err != nil {
			return time.Time{}, err
		}
		request.Offset += int64(len(reply.Data))
	}
	return first.Start, nil
}

func requestChunk(ctx context.Context, conn *nats.Conn, subject string, request ClipRequest) (reply ClipReply, err error) {
	data, err := json.Marshal(request)
	if err != nil {
		return reply, err
	}
	// The first chunk waits for the whole file to be put together.
	ctx, cancel := context.WithTimeout(ctx, 3*time.Minute)
	defer cancel()
	message, err := conn.RequestWithContext(ctx, subject, data)
	if errors.Is(err, nats.ErrNoResponders) {
		return reply, errors.New("it is not connected to the station, and its video is kept nowhere else")
	} else if err != nil {
		return reply, err
	}
	if err := json.Unmarshal(message.Data, &reply); err != nil {
		return reply, fmt.Errorf("its answer is not a clip: %w", err)
	}
	if reply.Error != "" {
		return reply, errors.New(reply.Error)
	}
	return reply, nil
}
