package customs

import (
	"errors"
	"fmt"
	"slices"
	"strconv"

	"github.com/shopspring/decimal"

	"github.com/wagongate/wagongate/customs/internal/field"
	"github.com/wagongate/wagongate/internal/text"
)

// wagonPricer works out one wagon's charges, and notes each step.
type wagonPricer struct {
	tariff     Tariff
	wagon      WaybillWagon
	day        string
	distanceKm int
	first      bool

	tonnes decimal.Decimal // chargeable
	steps  []ChargeStep
}

func (p *wagonPricer) note(value, format string, args ...any) {
	p.steps = append(p.steps, ChargeStep{fmt.Sprintf(format, args...), value})
}

// exactAmount has two decimals, and more where it has not been rounded yet.
func exactAmount(amount decimal.Decimal) string {
	if amount.Equal(amount.Round(2)) {
		return amount.StringFixed(2)
	}
	return amount.String()
}

func (p *wagonPricer) price() (decimal.Decimal, error) {
	freight, err := p.freight()
	if err != nil {
		return decimal.Zero, err
	}
	total := p.tariff.round(freight)
	p.note(exactAmount(total), "Freight, rounded to %s", p.tariff.amountStep())
	for _, fee := range p.tariff.Fees {
		if count := p.feeUnits(fee.Per); count.IsPositive() {
			amount := p.tariff.round(fee.Amount.Mul(count))
			p.note(exactAmount(amount), "Fee %q, %s × %s", fee.Name, count, exactAmount(fee.Amount))
			total = total.Add(amount)
		}
	}
	p.note(exactAmount(total), "Total for the wagon")
	return total, nil
}

func (p *wagonPricer) freight() (total decimal.Decimal, err error) {
	loose := realGoods(p.wagon.Goods)
	switch {
	case len(loose) > 0:
		total, err = p.looseGoods(loose)
	case len(p.wagon.Containers) > 0:
	case p.wagon.NetKg > 0:
		err = errors.New("the goods have neither an ETSNG nor a GNG code")
	default:
		total, err = p.emptyWagon()
	}
	if err != nil {
		return total, err
	}
	for _, container := range p.wagon.Containers {
		freight, err := p.container(container)
		if err != nil {
			return total, fmt.Errorf("container %s: %w", text.Quote(container.Number), err)
		}
		total = total.Add(freight)
	}
	return total, nil
}

func (p *wagonPricer) looseGoods(all []Goods) (decimal.Decimal, error) {
	kg := massOfGoods(all)
	if kg == 0 && len(p.wagon.Containers) == 0 {
		kg = p.wagon.NetKg
	}
	if kg <= 0 || kg > field.MaxKg {
		return decimal.Zero, errors.New("the mass of the goods is missing")
	}
	// Mixed goods go at the rate of the dearest.
	var dearest TariffRate
	for _, goods := range all {
		class, err := p.tariff.classOf(goods)
		if err != nil {
			return decimal.Zero, err
		}
		rate, found := p.rate(PerTonne, class)
		if !found {
			return decimal.Zero, fmt.Errorf("the tariff has no rate for class %s at %d km", text.Quote(class), p.distanceKm)
		}
		p.note(class, "Class of cargo %s", goodsCodes(goods))
		if rate.Rate.GreaterThan(dearest.Rate) {
			dearest = rate
		}
	}
	factor, err := p.weigh(kg)
	if err != nil {
		return decimal.Zero, err
	}
	p.note(exactAmount(dearest.Rate), "Rate per tonne, class %q, %d-%d km", dearest.Class, dearest.FromKm, dearest.ToKm)
	return p.withCoefficients(dearest, p.tonnes.Mul(factor)), nil
}

// weigh sets the chargeable mass and returns its category's factor.
func (p *wagonPricer) weigh(kg int) (decimal.Decimal, error) {
	p.note(strconv.Itoa(kg), "Mass of the goods, kg")
	if step := p.tariff.MassStepKg; step > 1 {
		kg = (kg + step - 1) / step * step
		p.note(strconv.Itoa(kg), "Mass rounded up to %d kg", step)
	}
	weight, found := p.tariff.weightOf(kg)
	if !found {
		return decimal.Zero, fmt.Errorf("the tariff has no weight category for %d kg", kg)
	}
	p.tonnes = decimal.New(int64(max(kg, weight.MinimumT*1000)), -3)
	if weight.MinimumT > 0 {
		p.note(strconv.Itoa(weight.MinimumT), "Minimum mass of the weight category, t")
	}
	p.note(p.tonnes.String(), "Chargeable mass, t")
	if len(p.tariff.Weights) > 0 {
		p.note(weight.Factor.String(), "Factor of the weight category")
	}
	return weight.Factor, nil
}

func (p *wagonPricer) container(c Container) (decimal.Decimal, error) {
	feet := containerLength(c.SizeType)
	if feet == "" {
		return decimal.Zero, fmt.Errorf("its length cannot be told from the size and type %s", text.Quote(c.SizeType))
	}
	per, label, missing := PerContainer, "Rate for loaded container %s, %s ft, %d-%d km", "the tariff has no rate for a loaded container of %s ft at %d km"
	if len(realGoods(c.Goods)) == 0 {
		if p.wagon.NetKg > 0 && len(p.wagon.AllGoods()) == 0 {
			return decimal.Zero, errors.New("the waybill does not say whether it is loaded")
		}
		per, label, missing = PerEmptyContainer, "Rate for empty container %s, %s ft, %d-%d km", "the tariff has no rate for an empty container of %s ft at %d km"
	}
	rate, found := p.rate(per, feet)
	if !found {
		return decimal.Zero, fmt.Errorf(missing, feet, p.distanceKm)
	}
	p.note(exactAmount(rate.Rate), label, c.Number, feet, rate.FromKm, rate.ToKm)
	return p.withCoefficients(rate, decimal.NewFromInt(1)), nil
}

func (p *wagonPricer) emptyWagon() (decimal.Decimal, error) {
	if p.wagon.Axles <= 0 {
		return decimal.Zero, errors.New("an empty wagon is charged by its axles, which the waybill does not give")
	}
	rate, found := p.rate(PerEmptyAxle, "")
	if !found {
		return decimal.Zero, fmt.Errorf("the tariff has no rate for an empty wagon at %d km", p.distanceKm)
	}
	p.note(strconv.Itoa(p.wagon.Axles), "Axles of the empty wagon")
	p.note(exactAmount(rate.Rate), "Rate per axle, %d-%d km", rate.FromKm, rate.ToKm)
	return p.withCoefficients(rate, decimal.NewFromInt(int64(p.wagon.Axles))), nil
}

func (p *wagonPricer) rate(per TariffUnit, class string) (TariffRate, bool) {
	for _, rate := range p.tariff.Rates {
		if rate.Per == per && rate.Class == class && rate.FromKm <= p.distanceKm && p.distanceKm <= rate.ToKm {
			return rate, true
		}
	}
	return TariffRate{}, false
}

func (p *wagonPricer) withCoefficients(rate TariffRate, units decimal.Decimal) decimal.Decimal {
	freight := rate.Rate.Mul(units)
	for _, k := range p.tariff.Coefficients {
		if k.appliesTo(rate) && (tariffPeriod{k.ValidFrom, k.ValidUntil}).covers(p.day) {
			freight = freight.Mul(k.Value)
			p.note(k.Value.String(), "Coefficient %q", k.Name)
		}
	}
	p.note(exactAmount(freight), "Freight before rounding")
	return freight
}

func (p *wagonPricer) feeUnits(per TariffUnit) decimal.Decimal {
	dangerous := func(g Goods) bool { return g.UNNumber != "" || g.DangerClass != "" }
	switch {
	case per == PerTonne:
		return p.tonnes
	case per == PerContainer:
		return decimal.NewFromInt(int64(len(p.wagon.Containers)))
	case per == PerWagon, per == PerWaybill && p.first, per == PerDangerousWagon && slices.ContainsFunc(p.wagon.AllGoods(), dangerous):
		return decimal.NewFromInt(1)
	}
	return decimal.Zero
}
