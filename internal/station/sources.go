package station

import (
	"context"
	"fmt"
	"path/filepath"
	"slices"
	"time"

	"github.com/nats-io/nats.go"

	"github.com/wagongate/wagongate/internal/bus"
	"github.com/wagongate/wagongate/internal/station/inbox"
	"github.com/wagongate/wagongate/rail"
	"github.com/wagongate/wagongate/reconcile"
)

const inboxFolder = "inbox"

func (s *Station) receiveLists(ctx context.Context, requests *nats.Subscription) error {
	for {
		request, err := requests.NextMsgWithContext(ctx)
		if err != nil {
			return err
		}
		source := fmt.Sprintf("nats:%.200s", bus.FileName(request))
		receipts, err := s.AddLists(ctx, source, request.Data)
		reply := bus.ListReply{Schema: bus.Schema, Lists: append([]bus.ListReceipt{}, receipts...)}
		if err != nil {
			reply.Error, reply.Retry = err.Error(), !isUnusable(err)
		}
		if reply.Retry {
			s.log.Error("cannot store a list", "source", source, "cause", err)
		}
		if request.Reply == "" {
			continue
		}
		if err := s.send(request.Reply, reply); err != nil {
			return err
		}
	}
}

func (s *Station) newInbox() *inbox.Inbox {
	return &inbox.Inbox{
		Path:         s.folder.Path(inboxFolder),
		MaxSize:      reconcile.MaxFileSize,
		Whole:        reconcile.Whole,
		Usable:       holdsUsableLists,
		Take:         s.takeFile,
		TakeOversize: s.takeOversizeFile,
		Log:          s.log,
	}
}

func holdsUsableLists(file []byte) bool {
	lists, err := reconcile.ReadLists(file)
	return err == nil && !slices.ContainsFunc(lists, func(list rail.NaturalList) bool { return list.Truncated })
}

func (s *Station) takeFile(ctx context.Context, name string, file []byte) error {
	if _, err := s.AddLists(ctx, "inbox:"+name, file); !isUnusable(err) {
		return err
	}
	return nil
}

func (s *Station) takeOversizeFile(ctx context.Context, from string) error {
	path := "refused/" + bus.NewID(from, s.now().Format(time.RFC3339Nano))
	cause := fmt.Errorf("larger than %d MB", reconcile.MaxFileSize>>20)
	return s.refuse(ctx, "inbox:"+filepath.Base(from), path, cause, func() error { return s.folder.Move(from, path) })
}
