package station

import (
	"context"
	"encoding/json"
	"maps"
	"slices"
	"time"

	"github.com/wagongate/wagongate/internal/bus"
	"github.com/wagongate/wagongate/internal/fault"
	"github.com/wagongate/wagongate/internal/station/pairing"
	"github.com/wagongate/wagongate/internal/storage/record"
	"github.com/wagongate/wagongate/rail"
	"github.com/wagongate/wagongate/reconcile"
)

// AddLists stores the natural lists in a file and reconciles the trains that they fit.
// A file that cannot be read is kept with its cause. source is only for the record.
func (s *Station) AddLists(ctx context.Context, source string, file []byte) ([]bus.ListReceipt, error) {
	var receipts []bus.ListReceipt
	err := s.commit(ctx, func(c *change) error {
		lists, err := reconcile.ReadLists(file)
		if err != nil {
			return unusable{fault.New(fault.Invalid, "%w", err)}
		}
		origin := record.Origin{Station: s.name, Source: source, Original: originalPath(file)}
		for _, list := range lists {
			receipt, err := c.addList(list, origin)
			if err != nil {
				return err
			}
			receipts = append(receipts, receipt)
		}
		return s.folder.Write(origin.Original, file)
	})
	if err != nil {
		return nil, s.keepIfUnusable(ctx, source, file, err)
	}
	return receipts, nil
}

func originalPath(file []byte) string {
	name := bus.NewID(bus.Digest(file))
	return "lists/" + name[:2] + "/" + name
}

func (c *change) addList(parsed rail.NaturalList, origin record.Origin) (bus.ListReceipt, error) {
	id, err := c.listID(parsed)
	if err != nil {
		return bus.ListReceipt{}, err
	}
	receipt := bus.ListReceipt{
		ID: id, Outcome: bus.Duplicate, Train: parsed.Train, Index: parsed.Index,
		Wagons: len(parsed.Wagons), Warnings: append([]string{}, parsed.Warnings...),
	}
	var stored bool
	if stored, receipt.SupersededBy, err = c.tx.HasList(id); err != nil {
		return receipt, err
	}
	if stored {
		c.note("list already stored", "id", id, "source", origin.Source)
		return receipt, nil
	}
	receipt.Outcome = bus.Stored
	list := record.List{NaturalList: parsed, ID: id, ReceivedAt: c.at}
	if err := c.tx.AddList(list, origin); err != nil {
		return receipt, err
	}
	c.note("list received", "id", id, "source", origin.Source, "train", list.Train, "index", list.Index,
		"wagons", len(list.Wagons), "warnings", len(list.Warnings))

	search := c.search(pairing.Listed(parsed), c.at, c.window)
	orphans, err := c.settleVersions(list, search, &receipt)
	if err != nil {
		return receipt, err
	}
	if err := c.pairAgain(search, orphans); err != nil {
		return receipt, err
	}
	return receipt, c.followList(id)
}

// listID goes by what a list says, so that its encoding and line ends do not matter.
func (c *change) listID(list rail.NaturalList) (string, error) {
	list.Warnings = nil
	content, err := json.Marshal(list)
	// With no date of its own, a shuttle's list would be a duplicate on every later trip.
	day := ""
	if list.Time == (rail.ListTime{}) {
		day = c.at.Format(time.DateOnly)
	}
	return bus.NewID(c.name, day, string(content)), err
}

// settleVersions keeps one version of a train's list in force, and returns the trains that had the old one.
// Indexes are used again, so a version must also have a wagon in common and be for the same trip.
func (c *change) settleVersions(list record.List, search record.Search, receipt *bus.ListReceipt) (orphans []string, err error) {
	others, err := c.tx.FindLists(search)
	if err != nil {
		return nil, err
	}
	for _, other := range slices.Backward(others) {
		// The yard alone makes new versions of its own lists.
		if other.ID == list.ID || other.FormedHere || !pairing.SameTrain(list.NaturalList, other.NaturalList) {
			continue
		}
		users, err := c.tx.Users(other.ID)
		if err != nil {
			return nil, err
		}
		if len(users) > 0 && pairing.TripOver(slices.MaxFunc(slices.Collect(maps.Values(users)), time.Time.Compare), c.at) {
			continue
		}
		if pairing.Replaces(list.NaturalList, other.NaturalList) {
			receipt.Supersedes = other.ID
			return slices.Collect(maps.Keys(users)), c.tx.Supersede(other.ID, list.ID)
		}
		receipt.SupersededBy = other.ID
		return nil, c.tx.Supersede(list.ID, other.ID)
	}
	return nil, nil
}
