package station

import (
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"slices"

	"github.com/wagongate/wagongate/customs"
	"github.com/wagongate/wagongate/internal/border"
	"github.com/wagongate/wagongate/internal/bus"
	"github.com/wagongate/wagongate/internal/fault"
	"github.com/wagongate/wagongate/internal/ledger"
	"github.com/wagongate/wagongate/internal/storage/record"
	"github.com/wagongate/wagongate/rail"
)

// AddWaybills stores the waybills in a file and attaches them to their trains. A file that
// cannot be read is kept with its cause. source and by, which may be empty, are only for the record.
func (s *Station) AddWaybills(ctx context.Context, source, by string, file []byte) (receipts []bus.WaybillReceipt, err error) {
	err = s.commit(ctx, func(c *change) error {
		waybills, err := customs.ReadWaybills(file)
		if err != nil {
			return unusable{fault.New(fault.Invalid, "%w", err)}
		}
		origin := record.WaybillVersion{ReceivedAt: c.at, Source: source, SHA256: bus.Digest(file)}
		origin.Original = "waybills/" + origin.SHA256[:2] + "/" + origin.SHA256
		var numbers []rail.Number
		for _, origin.Waybill = range waybills {
			receipt, touched, err := c.addWaybill(origin, by)
			if err != nil {
				return err
			}
			receipts, numbers = append(receipts, receipt), append(numbers, touched...)
		}
		if err := s.folder.Write(origin.Original, file); err != nil {
			return err
		}
		return c.waybillsChanged(numbers)
	})
	if err != nil {
		return nil, s.keepIfUnusable(ctx, source, file, err)
	}
	return receipts, nil
}

// addWaybill also returns the wagons that the change bears on.
func (c *change) addWaybill(arrived record.WaybillVersion, by string) (bus.WaybillReceipt, []rail.Number, error) {
	waybill, key := arrived.Waybill, arrived.Waybill.Key()
	receipt := bus.WaybillReceipt{
		Key: key, Outcome: bus.Duplicate, Number: waybill.Number, Wagons: len(waybill.Wagons), Warnings: append([]string{}, waybill.Warnings...),
	}
	versions, err := c.tx.WaybillVersions(c.name, key)
	arrived.Version, arrived.Content = len(versions)+1, contentDigest(waybill)
	if err != nil || slices.ContainsFunc(versions, func(v record.WaybillVersion) bool { return v.Content == arrived.Content }) {
		return receipt, nil, err
	}
	receipt.Outcome = bus.Stored
	digest, err := c.tx.AddWaybillVersion(c.name, key, arrived)
	if err == nil {
		err = c.vouch(ledger.Waybill, fmt.Sprint(key, "/", arrived.Version), digest, by, map[string]string{"source": arrived.Source, "sha256": arrived.SHA256})
	}
	if err != nil {
		return receipt, nil, err
	}
	c.note("waybill received", "key", key, "version", arrived.Version, "source", arrived.Source, "wagons", len(waybill.Wagons))
	held, err := c.tx.Waybill(c.name, key)
	if err != nil && !errors.Is(err, record.ErrNotFound) {
		return receipt, nil, err
	}
	if receipt.Outdated = err == nil && waybill.CompareVersion(versions[held.Version-1].Waybill) < 0; receipt.Outdated {
		return receipt, nil, nil
	}
	held.Key, held.Version, held.ReceivedAt = key, arrived.Version, c.at
	numbers, err := c.restate(held, waybill)
	return receipt, numbers, err
}

// contentDigest goes by what a waybill says, so that how its file was saved does not matter.
func contentDigest(waybill customs.Waybill) string {
	waybill.Warnings = nil
	// Plain data always marshals.
	text, _ := json.Marshal(waybill)
	return bus.Digest(text)
}

// restate stores a waybill as its version in force and its corrections make it, and returns its wagons, past and present.
func (c *change) restate(held record.Waybill, source customs.Waybill) ([]rail.Number, error) {
	corrections, err := c.tx.Corrections(c.name, held.Key)
	if err != nil {
		return nil, err
	}
	before := wagonNumbers(held.Waybill)
	held.Revision, held.Waybill = held.Revision+1, border.Corrected(source, slices.Concat(corrections...))
	return append(before, wagonNumbers(held.Waybill)...), c.tx.SetWaybill(c.name, held)
}

func wagonNumbers(waybill customs.Waybill) (numbers []rail.Number) {
	for _, wagon := range waybill.Wagons {
		numbers = append(numbers, wagon.Number)
	}
	return numbers
}

// CorrectWaybill amends the revision of a waybill that a clerk was looking at. The correction reaches
// every train that has the waybill, even a released one. Asking for what is so already does nothing.
func (s *Station) CorrectWaybill(ctx context.Context, key string, revision int, amendments []border.Amendment, reason, by string) error {
	return s.commit(ctx, func(c *change) error {
		held, err := c.tx.Waybill(s.name, key)
		if err != nil {
			return err
		}
		corrections, err := border.Amend(held.Waybill, amendments, border.Mark{By: by, At: c.at, Reason: reason})
		switch {
		case err == nil && len(corrections) == 0:
			return nil
		case revision != held.Revision:
			return fault.New(fault.Conflict, "the waybill has changed since you loaded it, so nothing was done")
		case err != nil:
			return err
		}
		return c.correct(held, corrections, by)
	})
}

func (c *change) correct(held record.Waybill, corrections []border.Correction, by string) error {
	earlier, err := c.tx.Corrections(c.name, held.Key)
	if err != nil {
		return err
	}
	digest, err := c.tx.AddCorrections(c.name, held.Key, len(earlier)+1, corrections)
	if err != nil {
		return err
	}
	if err := c.vouch(ledger.Correction, fmt.Sprint(held.Key, "/", len(earlier)+1), digest, by, corrections); err != nil {
		return err
	}
	c.note("waybill corrected", "key", held.Key, "fields", len(corrections), "by", by)
	versions, err := c.tx.WaybillVersions(c.name, held.Key)
	if err != nil {
		return err
	}
	numbers, err := c.restate(held, versions[held.Version-1].Waybill)
	if err != nil {
		return err
	}
	cases, err := c.tx.CasesWith(c.name, held.Key)
	for _, summary := range cases {
		c.touchCase(summary.ID)
	}
	c.worker = worker{border.StepWaybills, by}
	return errors.Join(err, c.waybillsChanged(numbers))
}

// WaybillFile is a waybill with its history.
type WaybillFile struct {
	record.Waybill
	Versions    []record.WaybillVersion `json:"versions"`
	Corrections []border.Correction     `json:"corrections"`
	Cases       []border.Summary        `json:"cases"`
}

// WaybillFile returns one, or record.ErrNotFound.
func (s *Station) WaybillFile(ctx context.Context, key string) (WaybillFile, error) {
	return record.Read(ctx, s.db, func(tx *record.Tx) (file WaybillFile, err error) {
		if file.Waybill, err = tx.Waybill(s.name, key); err != nil {
			return file, err
		}
		var errs [3]error
		var corrections [][]border.Correction
		file.Versions, errs[0] = tx.WaybillVersions(s.name, key)
		corrections, errs[1] = tx.Corrections(s.name, key)
		file.Cases, errs[2] = tx.CasesWith(s.name, key)
		file.Corrections = slices.Concat(corrections...)
		return file, errors.Join(errs[:]...)
	})
}
