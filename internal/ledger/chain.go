package ledger

import (
	"crypto/ed25519"
	"encoding/json"
	"errors"
	"fmt"
	"time"
)

// Kind says what an entry's subject is.
type Kind string

// The kinds of entry. The first five vouch for a stored row, by its digest.
const (
	Edit       Kind = "edit"       // TRAIN/SEQUENCE, by the technical office
	Waybill    Kind = "waybill"    // KEY/VERSION, as it came
	Correction Kind = "correction" // KEY/SEQUENCE
	Case       Kind = "case"       // ID; each entry replaces the one before
	Document   Kind = "document"   // CASE/SERIAL
	Table      Kind = "table"      // a tariff, a directory or the formation plan
	Yard       Kind = "yard"       // what a person did in the yard, such as move or departure/ID
)

// Entry is one line of the log.
type Entry struct {
	// Sequence counts from 1.
	Sequence int64     `json:"sequence"`
	At       time.Time `json:"at"`
	// By is empty for the station itself.
	By      string `json:"by"`
	Kind    Kind   `json:"kind"`
	Subject string `json:"subject"`
	// Detail is what was decided or changed.
	Detail json.RawMessage `json:"detail"`
	// Digest is that of the subject as it was stored then.
	Digest string `json:"digest"`
	// Previous is the hash of the entry before.
	Previous string `json:"previous"`
}

// Link is an entry as it is stored: text whose bytes are hashed and signed.
type Link struct {
	Sequence  int64
	Text      string
	Signature []byte
}

// Hash names a link, and with it the whole log up to it. The zero link has none.
func (l Link) Hash() string {
	if l.Sequence == 0 {
		return ""
	}
	return Digest([]byte(l.Text))
}

// linkDomain keeps a log entry's signature from passing for a document's.
const linkDomain = "wagongate log\x00"

// Append returns the link that follows last, which is zero for an empty log.
func (k Key) Append(last Link, entry Entry) (Link, error) {
	entry.Sequence, entry.Previous = last.Sequence+1, last.Hash()
	text, err := json.Marshal(entry)
	return Link{entry.Sequence, string(text), ed25519.Sign(k.private, append([]byte(linkDomain), text...))}, err
}

// Signed reports whether the link is as this key signed it.
func (k PublicKey) Signed(link Link) bool {
	return ed25519.Verify(k.public, []byte(linkDomain+link.Text), link.Signature)
}

// Follow returns a link's entry, and says why if the link is not the one that the key put after last.
func (k PublicKey) Follow(last, link Link) (entry Entry, err error) {
	if json.Unmarshal([]byte(link.Text), &entry) != nil || !k.Signed(link) {
		return entry, errors.New("it was changed, or signed with another key")
	}
	switch {
	case entry.Sequence != link.Sequence:
		return entry, fmt.Errorf("it was moved from place %d", entry.Sequence)
	case link.Sequence != last.Sequence+1:
		return entry, fmt.Errorf("entries %d to %d are missing before it", last.Sequence+1, link.Sequence-1)
	case entry.Previous != last.Hash() && k.Signed(last):
		return entry, errors.New("it was made after another entry than the one before it")
	}
	return entry, nil
}
