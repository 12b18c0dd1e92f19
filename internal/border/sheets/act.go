package sheets

import (
	"slices"
	"strconv"

	"github.com/wagongate/wagongate/internal/border"
	"github.com/wagongate/wagongate/internal/paper"
	"github.com/wagongate/wagongate/internal/words"
	"github.com/wagongate/wagongate/rail"
)

// maxActPictures keeps an act about a whole train to a size that can be signed and sent.
const maxActPictures = 40

func (s sheet) theAct() border.Act {
	// The case wrote the subject.
	number, _ := strconv.Atoi(s.document.Subject)
	return s.View.Acts[number-1]
}

func (s sheet) act() ([]paper.Section, any) {
	act := s.theAct()
	table := s.table(words.Key("Wagon"), words.Key("Waybill"), words.Key("From, to and for whom"), words.Key("Goods"), words.Key("Seals"),
		words.Key("Mass by waybill, kg"), words.Key("Weighed gross, kg"))
	var wagons []rail.Number
	for _, wagon := range s.View.Facts.Wagons {
		if slices.Contains(act.Wagons, wagon.Number) {
			wagons = append(wagons, wagon.Number)
			table.Add(s.actLine(wagon)...)
		}
	}
	found := paper.Section{Heading: s.T("What was found"), Paragraphs: []string{act.Reason}}
	switch act.Outcome {
	case border.Detached:
		found.Paragraphs = append(found.Paragraphs, s.T("These wagons are detached from the train."))
	case border.Refused:
		found.Paragraphs = append(found.Paragraphs, s.T("These wagons are refused, and go back to the carrier that handed them over."))
	}
	return []paper.Section{{Table: table}, found, s.evidence(wagons)}, act
}

// evidence shares the room out among the wagons, and says so when there is too little.
func (s sheet) evidence(wagons []rail.Number) paper.Section {
	section, taken := paper.Section{Heading: s.T("Pictures from the cameras")}, 0
	for _, number := range wagons {
		for i, picture := range s.Pictures(number) {
			if taken++; i < max(1, maxActPictures/len(wagons)) && len(section.Pictures) < maxActPictures {
				section.Pictures = append(section.Pictures, paper.Picture{JPEG: picture.JPEG, Caption: s.T("Wagon %s, camera %d", number, picture.Camera)})
			}
		}
	}
	if taken == 0 {
		section.Paragraphs = []string{s.T("The cameras have no picture of these wagons.")}
	} else if taken > len(section.Pictures) {
		section.Paragraphs = []string{s.T("Pictures shown: %d of %d. The rest are in the train's record.", len(section.Pictures), taken)}
	}
	return section
}

func (s sheet) actLine(wagon border.Wagon) []paper.Cell {
	var waybills, routes, names, containers, seals []string
	net := 0
	for _, attached := range s.View.Facts.Waybills {
		w := attached.Waybill
		_, unlinked := s.View.Unlinked[attached.Key]
		for _, load := range w.Wagons {
			if load.Number != wagon.Number || load.Removed || unlinked {
				continue
			}
			waybills, seals, net = append(waybills, w.Number), border.AppendNew(seals, load.Seals...), net+load.NetKg
			routes = border.AppendNew(routes, paper.Joined("\n", paper.Joined(" – ", place(w.From).Value, place(w.To).Value), w.Consignee.Name))
			for _, container := range load.Containers {
				containers, seals = border.AppendNew(containers, container.Number), border.AppendNew(seals, container.Seals...)
			}
			for _, goods := range load.AllGoods() {
				names = border.AppendNew(names, goods.Name)
			}
		}
	}
	return []paper.Cell{
		paper.Code(wagon.Number), listed(waybills), paper.Text(paper.Joined("\n", routes...)), listed(append(names, containers...)), listed(seals), figure(net), figure(wagon.GrossKg),
	}
}
