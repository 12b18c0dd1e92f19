package bus

import (
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"net/url"

	"github.com/nats-io/nats.go"
)

// fileNameHeader carries a list's file name, percent-encoded, for the record only.
const fileNameHeader = "Wagongate-File"

// ListReply answers a file of natural lists.
type ListReply struct {
	Schema int           `json:"schema"`
	Lists  []ListReceipt `json:"lists"`
	// Error says why nothing was stored.
	Error string `json:"error,omitempty"`
	// Retry marks an Error that is the station's fault, not the file's.
	Retry bool `json:"retry,omitempty"`
}

// ListReceipt says what became of one list in a file.
type ListReceipt struct {
	ID      string  `json:"id"`
	Outcome Outcome `json:"outcome"`
	Train   string  `json:"train"`
	Index   string  `json:"index"`
	Wagons  int     `json:"wagons"`
	// Supersedes and SupersededBy are the IDs of the older and the newer version, if any.
	Supersedes   string   `json:"supersedes,omitempty"`
	SupersededBy string   `json:"superseded_by,omitempty"`
	Warnings     []string `json:"warnings"`
}

// SendLists gives a file to the station and returns what it stored.
func SendLists(ctx context.Context, conn *nats.Conn, station Subjects, name string, file []byte) ([]ListReceipt, error) {
	request := nats.NewMsg(station.AddList())
	request.Header.Set(fileNameHeader, url.PathEscape(name))
	request.Data = file
	answer, err := conn.RequestMsgWithContext(ctx, request)
	switch {
	case errors.Is(err, nats.ErrMaxPayload):
		return nil, fmt.Errorf("over the broker's limit of %d bytes; put it in the station's inbox", conn.MaxPayload())
	case errors.Is(err, nats.ErrNoResponders):
		return nil, fmt.Errorf("no station named %q is listening", station)
	case err != nil:
		return nil, fmt.Errorf("no answer from the station: %w", err)
	}
	var reply ListReply
	if err := json.Unmarshal(answer.Data, &reply); err != nil {
		return nil, fmt.Errorf("the station's answer is unreadable: %w", err)
	}
	if reply.Error != "" {
		return nil, errors.New(reply.Error)
	}
	return reply.Lists, nil
}

// FileName returns the name under which a list was sent, which may be empty.
func FileName(request *nats.Msg) string {
	name := request.Header.Get(fileNameHeader)
	if decoded, err := url.PathUnescape(name); err == nil {
		return decoded
	}
	return name
}
