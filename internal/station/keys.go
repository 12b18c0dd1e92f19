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

// openKey makes a key only for an empty log: another key would break every signature so far.
func (s *Station) openKey(ctx context.Context) error {
	last, err := record.Read(ctx, s.db, func(tx *record.Tx) (ledger.Link, error) { return tx.LastLink(s.name) })
	if err != nil {
		return err
	}
	path := s.folder.Path(privateKeyFile)
	text, err := os.ReadFile(path)
	switch {
	case errors.Is(err, fs.ErrNotExist) && last.Sequence == 0:
		if s.key, err = ledger.NewKey(); err == nil {
			err = s.folder.WriteSecret(privateKeyFile, s.key.PEM())
		}
	case err == nil:
		s.key, err = ledger.ParseKey(text)
	}
	if err != nil {
		return fmt.Errorf("the station's key %s is needed; restore it from a backup: %w", path, err)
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
