package station

import (
	"context"
	"errors"
	"fmt"
	"io/fs"
	"os"

	"github.com/wagongate/wagongate/internal/ledger"
	"github.com/wagongate/wagongate/internal/storage/record"
)

// The station's key, within its data folder.
const (
	privateKeyFile = "keys/station.key"
	PublicKeyFile  = "keys/station.pub"
)

// openKey works in a transaction, so that processes that start together make one key between them.
// A record that is apart from the data folder notes the key, by which each process knows that it has the right folder.
func (s *Station) openKey(ctx context.Context, apart bool) error {
	return s.db.Transact(ctx, func(tx *record.Tx) error {
		if !apart {
			return s.loadKey(tx, true)
		}
		noted, err := record.SigningKey.All(tx, s.name)
		if err == nil {
			err = s.loadKey(tx, len(noted) == 0)
		}
		switch {
		case err != nil:
			return err
		case len(noted) > 0 && noted[0].Value != s.key.Public().Fingerprint():
			return fmt.Errorf("%s is not this station's key; all its processes need the same data folder", s.folder.Path(privateKeyFile))
		}
		return record.SigningKey.Set(tx, s.name, "", s.key.Public().Fingerprint())
	})
}

// loadKey makes a key only for an empty log: another key would break every signature so far.
func (s *Station) loadKey(tx *record.Tx, mayMake bool) error {
	last, err := tx.LastLink(s.name)
	if err != nil {
		return err
	}
	path := s.folder.Path(privateKeyFile)
	text, err := os.ReadFile(path)
	switch {
	case errors.Is(err, fs.ErrNotExist) && last.Sequence == 0 && mayMake:
		if s.key, err = ledger.NewKey(); err == nil {
			err = s.folder.WriteSecret(privateKeyFile, s.key.PEM())
		}
	case err == nil:
		s.key, err = ledger.ParseKey(text)
	}
	if err != nil {
		return fmt.Errorf("the station's key %s is needed; check the data folder, or restore it from a backup: %w", path, err)
	}
	if last.Sequence > 0 && !s.key.Public().Signed(last) {
		s.log.Error("the log's last entry was not signed with the station's key; run wagongate verify", "key", path)
	}
	if _, err := os.Stat(s.folder.Path(PublicKeyFile)); err == nil {
		return nil
	}
	return s.folder.Write(PublicKeyFile, s.key.Public().PEM())
}

// PublicKey checks the station's documents and its log.
func (s *Station) PublicKey() ledger.PublicKey { return s.key.Public() }

func (c *change) vouch(kind ledger.Kind, subject, digest, by string, detail any) error {
	return c.tx.Log(c.name, c.key, ledger.Entry{At: c.at, By: by, Kind: kind, Subject: subject, Digest: digest}, detail)
}
