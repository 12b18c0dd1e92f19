package customs

import (
	"cmp"
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/shopspring/decimal"

	"github.com/wagongate/wagongate/customs/internal/field"
	"github.com/wagongate/wagongate/internal/text"
)

const (
	maxTariffRows  = 50_000 // of rates, and of classes
	maxTariffTerms = 200    // weight categories, coefficients or fees
)

var (
	tariffRateUnits = []TariffUnit{PerTonne, PerContainer, PerEmptyContainer, PerEmptyAxle}
	tariffFeeUnits  = []TariffUnit{PerTonne, PerContainer, PerWagon, PerDangerousWagon, PerWaybill}
)

// Check returns an error that names the first overlaps and bad values, parted by semicolons.
// A gap between distance bands is no fault here, but Charge refuses a distance that falls in it.
func (t Tariff) Check() error {
	if max(len(t.Rates), len(t.Classes)) > maxTariffRows || max(len(t.Weights), len(t.Coefficients), len(t.Fees)) > maxTariffTerms {
		return fmt.Errorf("a tariff has at most %d rates or classes, and %d rows of each other kind", maxTariffRows, maxTariffTerms)
	}
	c := tariffChecker{Tariff: t, classes: map[string]bool{}}
	c.checkHeading()
	c.checkClasses()
	c.checkRates()
	c.checkWeights()
	c.checkCoefficients()
	c.checkFees()
	if len(c.faults) == 0 {
		return nil
	}
	return errors.New(strings.Join(c.faults, "; "))
}

type tariffChecker struct {
	Tariff
	classes map[string]bool
	faults  []string
}

// require notes a fault of the row that about names, unless ok.
func (c *tariffChecker) require(ok bool, about fmt.Stringer, format string, args ...any) {
	if !ok && len(c.faults) < 10 {
		c.faults = append(c.faults, about.String()+": "+fmt.Sprintf(format, args...))
	}
}

// tariffRow is a row's name, which is worded only if the row has a fault.
type tariffRow func() string

func (r tariffRow) String() string { return r() }

func namedTariffRow(format, name string) tariffRow {
	return func() string { return fmt.Sprintf(format, text.Quote(name)) }
}

func (r TariffRate) row() tariffRow {
	return func() string {
		return fmt.Sprintf("the rate per %.20s, class %s, %d-%d km", r.Per, text.Quote(r.Class), r.FromKm, r.ToKm)
	}
}

func (c *tariffChecker) positive(about tariffRow, figure decimal.Decimal) {
	c.require(plausibleFigure(figure) && figure.IsPositive(), about, "the value must be above zero, with up to 12 digits")
}

func (c *tariffChecker) dates(about tariffRow, p tariffPeriod) {
	for _, date := range []string{p.from, p.until} {
		c.require(date == "" || field.IsDate(date), about, "%s is not a date such as 2026-12-31", text.Quote(date))
	}
	c.require(p.until == "" || p.from <= p.until, about, "it ends before it begins")
}

func (c *tariffChecker) checkHeading() {
	about := namedTariffRow("tariff %s", c.Name)
	c.require(strings.TrimSpace(c.Name) != "", about, "it has no name")
	c.require(transitCurrency.pattern.MatchString(c.Currency), about, "the currency must be three Latin capitals, such as UAH")
	c.require(c.ValidFrom != "", about, "it has no first day")
	c.dates(about, tariffPeriod{c.ValidFrom, c.ValidUntil})
	c.require(len(c.Rates) > 0, about, "it has no rates")
	c.require(c.MassStepKg >= 0 && c.MassStepKg <= 10_000, about, "the step of mass must be from 0 to 10000 kg")
	c.require(plausibleFigure(c.AmountStep) && !c.AmountStep.IsNegative() && c.AmountStep.Equal(c.AmountStep.Round(2)),
		about, "the step of amounts must be a multiple of 0.01")
}

func (c *tariffChecker) checkClasses() {
	taken := map[TariffClass]string{}
	for _, class := range c.Classes {
		about, code := namedTariffRow("class %s", class.Class), class.ETSNG+class.GNG
		c.require(class.Class != "", about, "it has no name")
		c.require(class.ETSNG == "" || class.GNG == "", about, "one row takes either an ETSNG or a GNG code")
		c.require(code == "" || text.Digits(code) && len(class.ETSNG) <= 6 && len(class.GNG) <= 8,
			about, "%s is not the first digits of a code", text.Quote(code))
		key := TariffClass{ETSNG: class.ETSNG, GNG: class.GNG}
		other, repeated := taken[key]
		c.require(!repeated || other == class.Class, about, "the code %s is in class %s too", text.Quote(code), text.Quote(other))
		taken[key], c.classes[class.Class] = class.Class, true
	}
}

func (c *tariffChecker) checkRates() {
	rates := slices.SortedStableFunc(slices.Values(c.Rates), func(a, b TariffRate) int {
		return cmp.Or(cmp.Compare(a.Per, b.Per), cmp.Compare(a.Class, b.Class), cmp.Compare(a.FromKm, b.FromKm))
	})
	var furthest TariffRate
	for i, rate := range rates {
		about := rate.row()
		c.rateUnit(about, rate.Per, rate.Class)
		c.require(rate.FromKm >= 0 && rate.ToKm >= max(rate.FromKm, 1), about, "it ends before it begins")
		c.positive(about, rate.Rate)
		same := i > 0 && furthest.Per == rate.Per && furthest.Class == rate.Class
		c.require(!same || rate.FromKm > furthest.ToKm, about, "it overlaps the band %d-%d km", furthest.FromKm, furthest.ToKm)
		if !same || rate.ToKm > furthest.ToKm {
			furthest = rate
		}
	}
}

func (c *tariffChecker) rateUnit(about tariffRow, per TariffUnit, class string) {
	switch per {
	case PerTonne:
		c.require(c.classes[class], about, "no goods are in class %s", text.Quote(class))
	case PerContainer, PerEmptyContainer:
		c.require(isContainerLength(class), about, "a container's class is its length in feet, such as 20")
	case PerEmptyAxle:
		c.require(class == "", about, "an empty wagon has no class")
	}
	c.require(slices.Contains(tariffRateUnits, per), about, "a rate is per tonne, container, empty_container or empty_axle")
}

func (c *tariffChecker) checkWeights() {
	seen := map[int]bool{}
	for _, weight := range c.Weights {
		about := tariffRow(func() string { return fmt.Sprintf("the weight category up to %d t", weight.UpToT) })
		c.require(min(weight.UpToT, weight.MinimumT) >= 0 && max(weight.UpToT, weight.MinimumT) <= 1000, about, "its masses must be from 0 to 1000 t")
		c.require(!seen[weight.UpToT], about, "it comes twice")
		c.positive(about, weight.Factor)
		seen[weight.UpToT] = true
	}
}

func (c *tariffChecker) checkCoefficients() {
	for i, k := range c.Coefficients {
		about, period := namedTariffRow("coefficient %s", k.Name), tariffPeriod{k.ValidFrom, k.ValidUntil}
		c.require(k.Name != "", about, "it has no name")
		c.require(k.Per == "" || slices.Contains(tariffRateUnits, k.Per), about, "a rate is per tonne, container, empty_container or empty_axle")
		c.require(k.Class == "" || slices.ContainsFunc(c.Rates, k.appliesTo), about, "no rate is of class %s", text.Quote(k.Class))
		c.dates(about, period)
		c.positive(about, k.Value)
		c.require(!slices.ContainsFunc(c.Coefficients[:i], func(other TariffCoefficient) bool {
			shareRates := (k.Per == "" || other.Per == "" || k.Per == other.Per) && (k.Class == "" || other.Class == "" || k.Class == other.Class)
			return other.Name == k.Name && shareRates && period.overlaps(tariffPeriod{other.ValidFrom, other.ValidUntil})
		}), about, "it has two values on the same days")
	}
}

func (k TariffCoefficient) appliesTo(rate TariffRate) bool {
	return (k.Per == "" || k.Per == rate.Per) && (k.Class == "" || k.Class == rate.Class)
}

func (c *tariffChecker) checkFees() {
	for i, fee := range c.Fees {
		about := namedTariffRow("fee %s", fee.Name)
		c.require(fee.Name != "", about, "it has no name")
		c.require(slices.Contains(tariffFeeUnits, fee.Per), about, "a fee is per tonne, container, wagon, dangerous_wagon or waybill")
		c.require(!slices.ContainsFunc(c.Fees[:i], func(other TariffFee) bool { return other.Name == fee.Name && other.Per == fee.Per }),
			about, "it comes twice")
		c.positive(about, fee.Amount)
	}
}
