package customs

import (
	"cmp"
	"errors"
	"fmt"
	"slices"
	"strings"
	"time"
	"unicode/utf8"

	"github.com/wagongate/wagongate/customs/internal/country"
	"github.com/wagongate/wagongate/customs/internal/field"
	"github.com/wagongate/wagongate/internal/text"
	"github.com/wagongate/wagongate/rail"
)

// settle puts a waybill from any format into one form, and refuses one that cannot be worked with.
// Wrong check digits and gaps are left for the station's checks, so that a clerk can correct them.
func (w *Waybill) settle() error {
	s := waybillSettler{waybill: w}
	s.lines(&w.Number, &w.Series, (*string)(&w.Kind))
	if kind, _ := waybillKindNames().Key(string(w.Kind)); kind != "" {
		w.Kind = WaybillKind(kind)
	}
	if err := w.checkHeading(); err != nil {
		return err
	}
	s.codes(&w.MRN)
	s.lines(&w.Declaration)
	s.party(&w.Consignor)
	s.party(&w.Consignee)
	s.place(&w.From)
	s.place(&w.To)
	for i := range w.Borders {
		s.place(&w.Borders[i])
	}
	for i := range w.Attachments {
		a := &w.Attachments[i]
		s.lines(&a.Type, &a.Number, &a.Date, &a.Name)
	}
	for i := range w.Acts {
		a := &w.Acts[i]
		s.lines(&a.Type, &a.Number, &a.Date, &a.Reason)
		s.codes((*string)(&a.Wagon))
		s.place(&a.Station)
	}
	seen := map[rail.Number]bool{}
	for i := range w.Wagons {
		wagon := &w.Wagons[i]
		s.wagon(wagon)
		if s.err != nil {
			return fmt.Errorf("wagon %s: %w", text.Quote(string(wagon.Number)), s.err)
		}
		if wagon.Number == "" {
			w.warn("the wagon at position %d has no number", i+1)
		} else if seen[wagon.Number] && !wagon.Removed {
			w.warn("wagon %s is on the waybill twice", text.Quote(string(wagon.Number)))
		}
		seen[wagon.Number] = seen[wagon.Number] || !wagon.Removed
	}
	if w.Wagons == nil {
		w.Wagons = []WaybillWagon{}
	}
	return s.err
}

func (w *Waybill) checkHeading() (err error) {
	kinds := []WaybillKind{"", WaybillSMGS, WaybillCIMSMGS, WaybillCIM, WaybillDomestic}
	_, issuedErr := time.Parse(issuedLayout, cmp.Or(w.Issued, issuedLayout))
	switch {
	case w.Number == "" && w.Stage != WaybillDraft:
		return errors.New("the waybill has no number")
	case utf8.RuneCountInString(w.Number) > 35:
		return errors.New("the waybill's number is longer than 35 characters")
	case len(w.Wagons) == 0 && w.Stage != WaybillWithdrawn:
		return errors.New("the waybill has no wagons")
	case len(w.Wagons) > maxWaybillWagons:
		return errTooManyWaybillWagons
	case !slices.Contains(kinds, w.Kind):
		return fmt.Errorf("the kind of waybill %s is not smgs, cim_smgs, cim or domestic", text.Quote(string(w.Kind)))
	case w.Stage != "" && !slices.Contains(waybillStages, w.Stage):
		return fmt.Errorf("the waybill's stage %s is not known", text.Quote(string(w.Stage)))
	case w.DistanceKm < 0 || w.Revision < 0:
		return errors.New("the waybill's distance or revision is negative")
	case issuedErr != nil:
		return fmt.Errorf("%s is not a time such as 2026-12-31T23:59:00", text.Quote(w.Issued))
	case w.Number == "":
		w.warn("this is a draft, which has no number yet")
	case !strings.ContainsAny(w.Number, "0123456789"):
		w.warn("the waybill's number has no digits")
	}
	w.Date, err = field.Date(w.Date)
	return err
}

// waybillSettler keeps the first fault that it meets.
type waybillSettler struct {
	waybill *Waybill
	err     error
}

func (s *waybillSettler) fail(err error) { s.err = cmp.Or(s.err, err) }

func (s *waybillSettler) lines(texts ...*string) {
	for _, t := range texts {
		if s.err == nil && utf8.RuneCountInString(*t) > maxWaybillText {
			s.fail(fmt.Errorf("the text that begins %s is longer than %d characters", text.Quote(*t), maxWaybillText))
		}
		if s.err != nil {
			return
		}
		// Many wagons may share one text, which is not copied if it is clean.
		if line := text.Line(*t); line != *t {
			*t = line
		}
	}
}

func (s *waybillSettler) codes(codes ...*string) {
	if s.lines(codes...); s.err != nil {
		return
	}
	for _, code := range codes {
		*code = field.Code(*code)
	}
}

func (s *waybillSettler) masses(masses ...int) {
	for _, kg := range masses {
		if kg < 0 || kg > field.MaxKg {
			s.fail(fmt.Errorf("a mass of %d kg is not between 0 and 1000 t", kg))
		}
	}
}

func (s *waybillSettler) country(code *string) {
	s.codes(code)
	known := country.Code(*code)
	if known == "" && strings.Trim(*code, "0") != "" {
		s.waybill.warn("the country %s is not known", text.Quote(*code))
	}
	*code = known
}

func (s *waybillSettler) party(p *Party) {
	s.lines(&p.Name, &p.Address, &p.City, &p.Postcode, &p.Code, &p.ID)
	s.country(&p.Country)
}

func (s *waybillSettler) place(p *Place) {
	s.lines(&p.Name)
	s.codes(&p.Code, &p.Railway)
	s.country(&p.Country)
	p.Country = cmp.Or(p.Country, country.OfRailway(p.Railway))
}

func (s *waybillSettler) wagon(w *WaybillWagon) {
	s.codes((*string)(&w.Number), &w.Railway)
	s.lines(&w.Owner)
	if len(w.Containers) > maxWagonContainers {
		s.fail(errTooManyContainers)
	}
	if w.Axles < 0 || w.Axles > 32 {
		s.fail(fmt.Errorf("no wagon has %d axles", w.Axles))
	}
	s.load(&w.Seals, w.Goods)
	for i := range w.Containers {
		c := &w.Containers[i]
		s.codes(&c.Number, &c.SizeType)
		s.masses(c.TareKg)
		s.load(&c.Seals, c.Goods)
	}
	stated := w.NetKg
	if len(w.Goods) == 1 && len(w.Containers) == 0 && w.Goods[0].NetKg == 0 {
		w.Goods[0].NetKg = stated
	}
	w.Recount()
	if stated != 0 && stated != w.NetKg {
		s.waybill.warn("the goods in %s weigh %d kg, but its load is given as %d kg", text.Quote(string(w.Number)), w.NetKg, stated)
	}
	s.masses(w.TareKg, w.CapacityKg, w.NetKg)
}

func (s *waybillSettler) load(seals *[]string, goods []Goods) {
	for i := range *seals {
		s.lines(&(*seals)[i])
	}
	if *seals = slices.DeleteFunc(*seals, func(seal string) bool { return seal == "" }); len(*seals) == 0 {
		*seals = nil
	}
	for i := range goods {
		g := &goods[i]
		s.lines(&g.Name, &g.Packing, &g.DangerClass)
		s.codes(&g.ETSNG, &g.GNG, &g.UNNumber)
		s.masses(g.NetKg)
		if g.Packages < 0 {
			s.fail(errors.New("the count of packages is negative"))
		}
		g.UNNumber = strings.TrimLeft(strings.TrimPrefix(strings.TrimPrefix(g.UNNumber, "UN"), "OOH"), "0")
		if text.Digits(g.UNNumber) {
			g.UNNumber = fmt.Sprintf("%04s", g.UNNumber)
		}
		if g.DangerClass == "0" {
			g.DangerClass = ""
		}
	}
}
