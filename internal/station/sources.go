package station

import (
	"context"
	"fmt"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"time"

	"github.com/nats-io/nats.go"

	"github.com/wagongate/wagongate/customs"
	"github.com/wagongate/wagongate/internal/bus"
	"github.com/wagongate/wagongate/internal/station/inbox"
	"github.com/wagongate/wagongate/rail"
	"github.com/wagongate/wagongate/reconcile"
)

const inboxFolder = "inbox"

// intake is one kind of file that comes by a watched folder and over NATS.
type intake struct {
	name, folder, subject string
	// whole and usable are as in an inbox.
	whole, usable func([]byte) bool
	// add returns the reply's own fields.
	add func(ctx context.Context, source string, file []byte) (map[string]any, error)
}

func (s *Station) intakes() []intake {
	return []intake{
		{"lists", inboxFolder, s.subjects.AddList(), reconcile.Whole, holdsUsableLists,
			func(ctx context.Context, source string, file []byte) (map[string]any, error) {
				receipts, err := s.AddLists(ctx, source, file)
				return map[string]any{"lists": append([]bus.ListReceipt{}, receipts...)}, err
			}},
		{"waybills", inboxFolder + "/waybills", s.subjects.AddWaybills(), holdsWholeWaybills, readable(customs.ReadWaybills),
			func(ctx context.Context, source string, file []byte) (map[string]any, error) {
				receipts, err := s.AddWaybills(ctx, source, "", file)
				return map[string]any{"waybills": append([]bus.WaybillReceipt{}, receipts...)}, err
			}},
		{"answers", inboxFolder + "/customs", s.subjects.AddAnswer(), readable(customs.ReadTransitAnswer), nil,
			func(ctx context.Context, source string, file []byte) (map[string]any, error) {
				caseID, changed, err := s.AddAnswer(ctx, source, "", file)
				return map[string]any{"case_id": caseID, "changed": changed}, err
			}},
	}
}

func readable[T any](read func([]byte) (T, error)) func([]byte) bool {
	return func(file []byte) bool {
		_, err := read(file)
		return err == nil
	}
}

func holdsUsableLists(file []byte) bool {
	lists, err := reconcile.ReadLists(file)
	return err == nil && !slices.ContainsFunc(lists, func(list rail.NaturalList) bool { return list.Truncated })
}

// markedEnd matches the start of XML, JSON, EDIFACT and XLSX, none of which can be read when cut short. CSV can.
var markedEnd = regexp.MustCompile(`^\W{0,4}(\s*[<{[]|UN[AB]|PK\x03)`)

func holdsWholeWaybills(file []byte) bool {
	return markedEnd.Match(file) && readable(customs.ReadWaybills)(file)
}

func (s *Station) receiveFiles(ctx context.Context, kind intake, requests *nats.Subscription) error {
	for {
		request, err := requests.NextMsgWithContext(ctx)
		if err != nil {
			return err
		}
		source := fmt.Sprintf("nats%s:%.200s", strings.TrimPrefix(kind.folder, inboxFolder), bus.FileName(request))
		reply, err := kind.add(ctx, source, request.Data)
		if reply["schema"] = bus.Schema; err != nil {
			reply["error"] = err.Error()
		}
		if err != nil && !isUnusable(err) {
			reply["retry"] = true
			s.log.Error("cannot store a file", "of", kind.name, "source", source, "cause", err)
		}
		if request.Reply == "" {
			continue
		}
		if err := s.send(request.Reply, reply); err != nil {
			return err
		}
	}
}

func (s *Station) newInbox(kind intake) *inbox.Inbox {
	return &inbox.Inbox{
		Path: s.folder.Path(kind.folder), MaxSize: reconcile.MaxFileSize, Whole: kind.whole, Usable: kind.usable, Log: s.log,
		Take: func(ctx context.Context, name string, file []byte) error {
			if _, err := kind.add(ctx, kind.folder+":"+name, file); !isUnusable(err) {
				return err
			}
			return nil
		},
		TakeOversize: func(ctx context.Context, from string) error {
			path := "refused/" + bus.NewID(from, s.now().Format(time.RFC3339Nano))
			cause := fmt.Errorf("larger than %d MB", reconcile.MaxFileSize>>20)
			return s.refuse(ctx, kind.folder+":"+filepath.Base(from), path, cause, func() error { return s.folder.Move(from, path) })
		},
	}
}
