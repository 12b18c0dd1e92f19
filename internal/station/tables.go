package station

import (
	"context"
	"slices"

	"github.com/wagongate/wagongate/customs"
	"github.com/wagongate/wagongate/internal/bus"
	"github.com/wagongate/wagongate/internal/fault"
	"github.com/wagongate/wagongate/internal/ledger"
	"github.com/wagongate/wagongate/internal/storage/record"
)

// exampleTariffID is that of the tariff that is shipped, which cannot be changed.
const exampleTariffID = "example"

// Tariffs returns the station's own or, while it has none, the example.
func (s *Station) Tariffs(ctx context.Context) ([]record.Row[customs.Tariff], error) {
	return record.Read(ctx, s.db, s.tariffs)
}

func (s *Station) tariffs(tx *record.Tx) ([]record.Row[customs.Tariff], error) {
	rows, err := record.Tariffs.All(tx, s.name)
	if len(rows) > 0 {
		return rows, err
	}
	return []record.Row[customs.Tariff]{{ID: exampleTariffID, Value: customs.ExampleTariff()}}, err
}

func (s *Station) tariffValues(tx *record.Tx) (tariffs []customs.Tariff, err error) {
	rows, err := s.tariffs(tx)
	for _, row := range rows {
		tariffs = append(tariffs, row.Value)
	}
	return tariffs, err
}

// SetTariff stores a tariff under its first day, replacing any that begins on the same. Charges made stay as they are.
func (s *Station) SetTariff(ctx context.Context, tariff customs.Tariff, by string) (id string, err error) {
	if err := tariff.Check(); err != nil {
		return "", fault.New(fault.Invalid, "%w", err)
	}
	return tariff.ValidFrom, s.commit(ctx, func(c *change) error {
		if err := record.Tariffs.Set(c.tx, s.name, tariff.ValidFrom, tariff); err != nil {
			return err
		}
		return c.vouch(ledger.Table, "tariff/"+tariff.ValidFrom, "", by, tariff)
	})
}

// RemoveTariff deletes one of the station's own.
func (s *Station) RemoveTariff(ctx context.Context, id, by string) error {
	return s.commit(ctx, func(c *change) error {
		if err := record.Tariffs.Remove(c.tx, s.name, id); err != nil {
			return err
		}
		return c.vouch(ledger.Table, "tariff/"+id, "", by, nil)
	})
}

// ImportDirectory replaces a directory with a file's, and checks the open cases against it.
func (s *Station) ImportDirectory(ctx context.Context, kind customs.DirectoryKind, file []byte, by string) (customs.Directory, error) {
	if !slices.Contains([]customs.DirectoryKind{customs.DirectoryStations, customs.DirectoryETSNG, customs.DirectoryGNG}, kind) {
		return customs.Directory{}, fault.New(fault.NotFound, "there is no directory %q", kind)
	}
	directory, err := customs.ReadDirectory(kind, file)
	if err != nil {
		return directory, fault.New(fault.Invalid, "%w", err)
	}
	return directory, s.commit(ctx, func(c *change) error {
		if err := c.tx.SetDirectory(s.name, directory); err != nil {
			return err
		}
		active, err := c.tx.ActiveCases(s.name)
		if err != nil {
			return err
		}
		for _, summary := range active {
			if summary.ReleasedAt.IsZero() {
				c.touchCase(summary.ID)
			}
		}
		return c.vouch(ledger.Table, "directory/"+string(kind), bus.Digest(file), by, map[string]int{"codes": len(directory.Entries)})
	})
}

// TransitDetails returns what the declarant gave last, for the next declaration.
func (s *Station) TransitDetails(ctx context.Context) (customs.TransitDeclaration, error) {
	return record.Read(ctx, s.db, s.transitDetails)
}

func (s *Station) transitDetails(tx *record.Tx) (customs.TransitDeclaration, error) {
	rows, err := record.TransitDetails.All(tx, s.name)
	if len(rows) == 0 {
		return customs.TransitDeclaration{}, err
	}
	return rows[0].Value, err
}
