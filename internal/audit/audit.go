// Package audit checks a station's log, and holds the record against it.
package audit

import (
	"fmt"
	"maps"
	"os"
	"slices"

	"github.com/wagongate/wagongate/internal/ledger"
	"github.com/wagongate/wagongate/internal/storage/record"
)

const maxBreaks = 1000

// Report is what an audit found.
type Report struct {
	Key       string `json:"key"`
	Entries   int64  `json:"entries"`
	Documents int    `json:"documents"`
	// Head is the hash of the last entry. Kept elsewhere, it proves later that nothing up to here was cut off.
	Head string `json:"head"`
	// Breaks has the first 1,000.
	Breaks []Break `json:"breaks"`
}

// Break is one thing that is not as it was signed.
type Break struct {
	Where string `json:"where"`
	Cause string `json:"cause"`
}

func (r *Report) add(where, format string, args ...any) {
	if len(r.Breaks) < maxBreaks {
		r.Breaks = append(r.Breaks, Break{where, fmt.Sprintf(format, args...)})
	}
}

// vouchers has, by kind and subject, the last entry about each row.
type vouchers map[ledger.Kind]map[string]voucher

type voucher struct {
	sequence int64
	digest   string
}

var vouchedKinds = []ledger.Kind{ledger.Edit, ledger.Waybill, ledger.Correction, ledger.Case, ledger.Document}

// Run audits a station. earlierHead, if given, must be the hash of an entry.
func Run(tx *record.Tx, station string, key ledger.PublicKey, earlierHead string) (Report, error) {
	report := Report{Key: key.Fingerprint(), Breaks: []Break{}}
	logged, err := report.walk(tx, station, key, earlierHead)
	for _, kind := range vouchedKinds {
		if err == nil {
			err = tx.EachVouched(station, kind, func(row record.Vouched) { report.checkRow(kind, row, key, logged[kind]) })
		}
		for _, subject := range slices.Sorted(maps.Keys(logged[kind])) {
			report.add(fmt.Sprint(kind, " ", subject), "log entry %d has it, but it is gone", logged[kind][subject].sequence)
		}
	}
	return report, err
}

func (r *Report) walk(tx *record.Tx, station string, key ledger.PublicKey, wantedHash string) (vouchers, error) {
	logged := vouchers{}
	for _, kind := range vouchedKinds {
		logged[kind] = map[string]voucher{}
	}
	var last ledger.Link
	for {
		links, err := tx.Links(station, last.Sequence, 1000)
		if err != nil {
			return nil, err
		}
		if len(links) == 0 {
			break
		}
		for _, link := range links {
			entry, err := key.Follow(last, link)
			if err != nil {
				r.add(fmt.Sprint("log entry ", link.Sequence), "%v", err)
			}
			if rows := logged[entry.Kind]; rows != nil {
				rows[entry.Subject] = voucher{link.Sequence, entry.Digest}
			}
			if last, r.Entries, r.Head = link, r.Entries+1, link.Hash(); r.Head == wantedHash {
				wantedHash = ""
			}
		}
	}
	if wantedHash != "" {
		r.add("log", "no entry has the hash %s, so the log was cut short or replaced", wantedHash)
	}
	return logged, nil
}

// checkRow takes the row's voucher out of logged.
func (r *Report) checkRow(kind ledger.Kind, row record.Vouched, key ledger.PublicKey, logged map[string]voucher) {
	where := fmt.Sprint(kind, " ", row.Subject)
	if entry, found := logged[row.Subject]; !found {
		r.add(where, "the log has no entry for it")
	} else if entry.digest != ledger.Digest([]byte(row.Text)) {
		r.add(where, "it is not as log entry %d has it", entry.sequence)
	}
	delete(logged, row.Subject)
	switch kind {
	case ledger.Document:
		r.Documents++
		if err := key.Check(ledger.Signed{Content: []byte(row.Text), Signature: row.Signature, Key: row.Key}); err != nil {
			r.add(where, "%v", err)
		}
	case ledger.Waybill:
		if file, err := os.ReadFile(row.Original); err != nil {
			r.add(where, "its original cannot be read: %v", err)
		} else if ledger.Digest(file) != row.SHA256 {
			r.add(where, "its original %s was changed", row.Original)
		}
	}
}
