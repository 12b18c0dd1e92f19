package config

import (
	"errors"
	"regexp"

	"github.com/wagongate/wagongate/internal/border"
)

// Border sets up the border desks.
type Border struct {
	Country     string       `yaml:"country"`
	Carrier     string       `yaml:"carrier"`
	Neighbour   string       `yaml:"neighbour"`
	WaybillDays int          `yaml:"waybill_days"`
	Norms       border.Norms `yaml:"norm_minutes"`
}

func defaultBorder() Border {
	return Border{Country: "UA", WaybillDays: 30, Norms: border.Norms{Handover: 10, Inspection: 60, Customs: 40, Export: 90, Warn: 15}}
}

var countryCode = regexp.MustCompile(`^[A-Z]{2}$`)

func (b Border) check() error {
	if !countryCode.MatchString(b.Country) {
		return badValue{"country", errors.New("must be two capital letters, such as UA")}
	}
	if b.WaybillDays < 1 || b.WaybillDays > 366 {
		return badValue{"waybill_days", errors.New("must be from 1 to 366")}
	}
	n := b.Norms
	for i, minutes := range []int{n.Handover, n.Inspection, n.Customs, n.Export, n.Warn} {
		if minutes < 1 || minutes > 10_000 {
			key := []string{"handover", "inspection", "customs", "export", "warn"}[i]
			return badValue{"norm_minutes." + key, errors.New("must be from 1 to 10000")}
		}
	}
	return nil
}
