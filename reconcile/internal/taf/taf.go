// Package taf reads the TrainCompositionMessage of TAF TSI, in any version of its namespace.
package taf

import (
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/beevik/etree"

	"github.com/wagongate/wagongate/internal/table"
	"github.com/wagongate/wagongate/internal/text"
	"github.com/wagongate/wagongate/internal/xmltree"
	"github.com/wagongate/wagongate/rail"
	"github.com/wagongate/wagongate/reconcile/internal/listing"
)

// Root is the name of the message's element, which an envelope may wrap.
const Root = "TrainCompositionMessage"

const deleteStatus = "3"

// Read returns a list for each make-up that a train has on its journey.
func Read(data []byte) ([]rail.NaturalList, error) {
	document, err := xmltree.Parse(data)
	if err != nil {
		return nil, err
	}
	messages := xmltree.Find(document.Root(), Root)
	if len(messages) == 0 {
		return nil, fmt.Errorf("no natural list: the XML is %s, not a TrainCompositionMessage", text.Quote(document.Root().Tag))
	}
	var lists []rail.NaturalList
	var withdrawals []error
	for _, message := range messages {
		if xmltree.Text(message, "MessageStatus") == deleteStatus {
			withdrawals = append(withdrawals, listing.At(document.Line(message),
				errors.New("the message withdraws a train's composition, and is not applied")))
			continue
		}
		read, err := reader{document, message}.lists()
		if err != nil {
			return nil, err
		}
		lists = append(lists, read...)
	}
	if len(lists) == 0 {
		return nil, withdrawals[0]
	}
	for _, withdrawal := range withdrawals[:min(len(withdrawals), listing.MaxWarnings)] {
		lists[0].Warnings = append(lists[0].Warnings, withdrawal.Error())
	}
	return lists, nil
}

type reader struct {
	*xmltree.Document
	message *etree.Element
}

func (r reader) lists() ([]rail.NaturalList, error) {
	sections := xmltree.Find(r.message, "TrainCompositionJourneySection")
	if len(sections) == 0 {
		sections = []*etree.Element{r.message}
	}
	head := r.head()
	var lists []rail.NaturalList
	known := map[string]bool{}
	for _, section := range sections {
		list, err := r.section(head, section)
		// A locomotive may run a section alone.
		if errors.Is(err, listing.ErrNoWagons) {
			continue
		}
		if err != nil {
			return nil, err
		}
		if wagons := makeUp(list); !known[wagons] {
			known[wagons] = true
			if len(lists) > 0 {
				list.Warnings = append(list.Warnings, fmt.Sprintf(
					"line %d: the wagons change in this section of the journey, which makes a list of its own", r.Line(section)))
			}
			lists = append(lists, list)
		}
	}
	if len(lists) == 0 {
		return nil, listing.At(head.Line, listing.ErrNoWagons)
	}
	return lists, nil
}

// makeUp is the same for a train that has only turned round.
func makeUp(list rail.NaturalList) string {
	var numbers []string
	for _, wagon := range list.Wagons {
		numbers = append(numbers, string(wagon.Number))
	}
	forward := strings.Join(numbers, " ")
	slices.Reverse(numbers)
	return min(forward, strings.Join(numbers, " "))
}

func (r reader) head() listing.Record {
	head := listing.NewRecord(r.Line(r.message))
	head.Set(listing.Train, first(r.message, "OperationalTrainNumber"), "")
	head.Set(listing.Time, first(r.message, "MessageDateTime"), "")
	return head
}

func (r reader) section(head listing.Record, section *etree.Element) (rail.NaturalList, error) {
	// The totals count the locomotives, which a natural list's do not, so they are checked but not kept.
	total := listing.Total{Record: listing.NewRecord(r.Line(section)), Locomotives: max(len(xmltree.Find(section, "LocoIdent")), 1)}
	total.Set(listing.Count, first(section, "NumberOfVehicles"), "")
	total.Set(listing.Gross, first(section, "TrainWeight"), table.Tonnes)
	draft := listing.Draft{Head: head, Totals: []listing.Total{total}}
	for _, wagon := range xmltree.Find(section, "WagonData") {
		if len(xmltree.Find(wagon, "WagonNumberFreight")) > 1 {
			return rail.NaturalList{}, listing.At(r.Line(wagon), errors.New("the wagon has more than one number"))
		}
		if err := draft.Add(r.wagon(wagon)); err != nil {
			return rail.NaturalList{}, err
		}
	}
	return draft.List()
}

func (r reader) wagon(data *etree.Element) listing.Record {
	wagon := listing.NewRecord(r.Line(data))
	wagon.Set(listing.Number, first(data, "WagonNumberFreight"), "")
	wagon.Set(listing.Position, first(data, "WagonTrainPosition"), "")
	wagon.Set(listing.Load, first(data, "TotalLoadWeight"), table.Kilograms)
	wagon.Set(listing.Tare, first(data, "WagonWeightEmpty"), table.Kilograms)
	wagon.Set(listing.Axles, first(data, "WagonNumberOfAxles"), "")
	if centimetres, err := table.Decimal(first(data, "LengthOverBuffers")); err == nil {
		wagon.Set(listing.Length, centimetres.Shift(-2).String(), table.Metres)
	}
	var units []string
	for _, unit := range xmltree.Find(data, "LoadUnitNumber") {
		units = append(units, xmltree.Text(unit))
	}
	wagon.Set(listing.Containers, strings.Join(units, " "), "")
	return wagon
}

// first looks at any depth, because versions of the schema nest the same elements differently.
func first(e *etree.Element, name string) string {
	for _, found := range xmltree.Find(e, name) {
		return xmltree.Text(found)
	}
	return ""
}
