package customs

import (
	"cmp"
	"slices"
	"strings"

	"github.com/wagongate/wagongate/customs/internal/edifact"
	"github.com/wagongate/wagongate/customs/internal/field"
	"github.com/wagongate/wagongate/internal/text"
	"github.com/wagongate/wagongate/rail"
)

// iftminItem is a goods item, with the shares that SGP segments put in each wagon or container.
type iftminItem struct {
	Goods
	shares []iftminShare
}

type iftminShare struct {
	equipment    string
	kg, packages int
}

// iftminUnit is one EQD group: a wagon, a container, or a wagon with containers, which may come again with others.
type iftminUnit struct {
	wagon WaybillWagon
	// containers is how many the group names; the first has the group's seals and load.
	containers      []Container
	seals           []string
	containerTareKg int
	loadKg          int
	empty           bool
	isContainer     bool
	ignored         bool
}

func (r *iftminReader) goods(s edifact.Segment) (err error) {
	if s.Tag == "GID" {
		r.items = append(r.items, &iftminItem{})
	}
	item := r.items[len(r.items)-1]
	switch s.Tag {
	case "GID":
		item.Packing = cmp.Or(s.Value(2, 2), s.Value(2, 5))
		item.Packages, err = field.Count(s.Value(2, 1))
	case "PIA":
		item.takeCodes(s)
	case "FTX":
		if s.Code(1, 1) == "AAA" && len(item.Name) <= 4*maxWaybillText {
			item.Name = strings.TrimSpace(item.Name + " " + iftminText(s.Element(4), 70))
		}
	case "MEA":
		return item.takeMass(s)
	case "DGS":
		item.DangerClass, item.UNNumber = s.Value(2, 1), s.Value(3, 1)
		// One writer has the emergency card where the class belongs, and the class only as the label.
		if class, _, _ := strings.Cut(item.DangerClass, "."); len(class) != 1 {
			item.DangerClass = s.Value(10, 1)
		}
	case "SGP":
		share := iftminShare{equipment: field.Code(s.Value(1, 1))}
		share.packages, err = field.Count(s.Value(2, 1))
		item.shares = append(item.shares, share)
	case "RFF":
		r.reference(s)
	}
	return err
}

func (item *iftminItem) takeCodes(s edifact.Segment) {
	for element := 2; s.Element(element) != nil; element++ {
		switch s.Code(element, 2) {
		case "HS":
			item.GNG = s.Value(element, 1)
		case "ET":
			item.ETSNG = s.Value(element, 1)
		}
	}
}

func (item *iftminItem) takeMass(s edifact.Segment) error {
	// Other purposes give the mass with containers, and other dimensions a volume or a length.
	purpose, dimension := s.Code(1, 1), s.Code(2, 1)
	if purpose != "WT" && purpose != "AAE" || !slices.Contains([]string{"", "G", "N", "AAA", "AAB", "AAD", "AAL", "WT"}, dimension) {
		return nil
	}
	kg, err := iftminMass(s)
	mass := &item.NetKg
	if len(item.shares) > 0 {
		mass = &item.shares[len(item.shares)-1].kg
	}
	if *mass == 0 || dimension == "G" && purpose == "WT" && kg > 0 { // a waybill's mass includes the packing
		*mass = kg
	}
	return err
}

func (r *iftminReader) equipment(s edifact.Segment) error {
	if s.Tag == "EQD" {
		kind := s.Code(1, 1)
		r.units = append(r.units, &iftminUnit{empty: s.Value(6, 1) == "4", isContainer: kind == "CN", ignored: kind != "CN" && kind != "RR"})
	}
	unit := r.units[len(r.units)-1]
	switch s.Tag {
	case "EQD", "EQA":
		unit.name(s)
	case "MEA":
		return unit.measure(s)
	case "SEL":
		unit.seals = append(unit.seals, s.Value(1, 1))
	case "NAD":
		if s.Code(1, 1) == "CW" && !unit.isContainer {
			unit.wagon.Owner = iftminText(s.Element(4), 35)
			if railway, _, _ := strings.Cut(s.Value(2, 1), "/"); len(railway) == 2 && text.Digits(railway) {
				unit.wagon.Railway = railway
			}
		}
	}
	return nil
}

func (u *iftminUnit) name(s edifact.Segment) {
	switch s.Code(1, 1) {
	case "RR":
		if u.wagon.Number == "" {
			u.wagon.Number = rail.Number(field.Code(s.Value(2, 1)))
		}
	case "CN":
		number, sizeType, _ := strings.Cut(s.Value(2, 1), "/")
		u.containers = append(u.containers, Container{Number: field.Code(number), SizeType: cmp.Or(sizeType, s.Value(3, 1))})
		u.empty = u.empty || s.Value(2, 4) == "4"
	}
}

func (u *iftminUnit) measure(s edifact.Segment) (err error) {
	switch purpose, dimension := s.Code(1, 1), s.Code(2, 1); {
	case purpose == "NAX" || dimension == "NAX":
		u.wagon.Axles, err = field.Count(s.Value(3, 2))
	case (purpose == "SV" || dimension == "SV") && !u.isContainer:
		u.wagon.CapacityKg, err = iftminMass(s)
	case dimension == "T" && (purpose == "AAI" || u.isContainer):
		u.containerTareKg, err = iftminMass(s)
	case dimension == "T":
		u.wagon.TareKg, err = iftminMass(s)
	case dimension == "AAD" || dimension == "N" || dimension == "AAL":
		u.loadKg, err = iftminMass(s)
	}
	return err
}
