package chaos

import (
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"time"

	"github.com/wagongate/wagongate/internal/bus"
	"github.com/wagongate/wagongate/internal/customstest"
)

const subjects = bus.Subjects(stationName)

// intake is the three ways in for one kind of file.
type intake struct{ subject, route, inbox string }

var (
	lists    = intake{subjects.AddList(), "POST /lists", "inbox"}
	waybills = intake{subjects.AddWaybills(), "POST /waybills", "inbox/waybills"}
)

// sendPapers sends each file by the next of the three ways.
func (r *run) sendPapers(ctx context.Context, t *train) error {
	ways := []func(context.Context, intake, string, []byte) error{r.sendOverNATS, r.upload, r.dropInInbox}
	// Posts also take turns by threes, and no way should belong to one of them.
	turn := t.serial + t.serial/len(ways)
	send := func(to intake, file []byte, made fact) error {
		turn++
		return r.book.send(func() error { return ways[turn%len(ways)](ctx, to, fmt.Sprint(t.id, "-", turn), file) }, made)
	}
	for _, waybill := range t.waybills {
		file := customstest.UZXML(waybill)
		if err := send(waybills, file, waybillFact(waybill.Key(), 1, file)); err != nil {
			return err
		}
	}
	return send(lists, t.listFile(), listFact(t.listFile(), t.listed))
}

func (r *run) upload(ctx context.Context, to intake, name string, file []byte) error {
	return r.call(ctx, to.route+"?name="+name, file, nil)
}

func (r *run) sendOverNATS(ctx context.Context, to intake, _ string, file []byte) error {
	return persist(ctx, func() error {
		ctx, cancel := context.WithTimeout(ctx, answerPatience)
		defer cancel()
		answer, err := r.conn.RequestWithContext(ctx, to.subject, file)
		if err != nil {
			return fmt.Errorf("%s: %w", to.subject, err)
		}
		var reply bus.ListReply
		switch err := json.Unmarshal(answer.Data, &reply); {
		case err != nil || reply.Error == "":
			return err
		case reply.Retry:
			return errors.New(reply.Error)
		}
		return final{fmt.Errorf("%s: %s", to.subject, reply.Error)}
	})
}

// dropInInbox takes the file's removal as the acknowledgement.
func (r *run) dropInInbox(ctx context.Context, to intake, name string, file []byte) error {
	path := filepath.Join(r.record.Folder, to.inbox, name)
	err := persist(ctx, func() error {
		if err := os.WriteFile(path+".part", file, 0o600); err != nil {
			return err
		}
		return os.Rename(path+".part", path)
	})
	if err != nil {
		return err
	}
	return persist(ctx, func() error {
		if _, err := os.Stat(path); !errors.Is(err, fs.ErrNotExist) {
			return fmt.Errorf("%s stays in the inbox", name)
		}
		return nil
	})
}

// answerPatience is how long a client waits for an answer over NATS before it asks again.
const answerPatience = 5 * time.Second
