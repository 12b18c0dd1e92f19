package customs

import (
	"cmp"
	"slices"
	"strings"
)

// WaybillStage says how far a consignment had come when a version of its waybill was made.
type WaybillStage string

// The stages, in their usual order.
const (
	WaybillDraft     WaybillStage = "draft"
	WaybillAccepted  WaybillStage = "accepted"
	WaybillForeign   WaybillStage = "foreign" // received from another railway
	WaybillEntered   WaybillStage = "entered"
	WaybillChanged   WaybillStage = "changed"
	WaybillExited    WaybillStage = "exited"
	WaybillArrived   WaybillStage = "arrived"
	WaybillReviewed  WaybillStage = "reviewed" // submitted by the consignee
	WaybillDelivered WaybillStage = "delivered"
	WaybillWithdrawn WaybillStage = "withdrawn" // by its sender; such a version may have no wagons
)

var waybillStages = []WaybillStage{
	WaybillDraft, WaybillAccepted, WaybillForeign, WaybillEntered, WaybillChanged,
	WaybillExited, WaybillArrived, WaybillReviewed, WaybillDelivered, WaybillWithdrawn,
}

// Key is the same for every version of a waybill, in whichever format it came: the year, the first four
// digits of the station of departure and the number, as in 2020-6740-136287. A part that is not known is empty.
// A draft has no number, so its first wagon stands in, and the accepted waybill has another key.
func (w Waybill) Key() string {
	number := cmp.Or(strings.TrimLeft(strings.ToUpper(w.Number), "0"), w.Number)
	if number == "" && len(w.Wagons) > 0 {
		number = "draft-" + string(w.Wagons[0].Number)
	}
	return keyPart(w.Date) + "-" + keyPart(w.From.Code) + "-" + number
}

func keyPart(text string) string {
	characters := []rune(text)
	return string(characters[:min(len(characters), 4)])
}

// CompareVersion is positive if w is a later version than other, which has the same Key, and negative if
// it is an earlier one. It is 0 when the documents do not tell; the one received last is then the best guess.
func (w Waybill) CompareVersion(other Waybill) int {
	// A chain may begin afresh when a waybill from another railway enters, so its length there says nothing.
	sameChain := (w.Stage == WaybillForeign) == (other.Stage == WaybillForeign)
	if sameChain && w.Revision > 0 && other.Revision > 0 && w.Revision != other.Revision {
		return cmp.Compare(w.Revision, other.Revision)
	}
	if w.Issued != "" && other.Issued != "" && w.Issued != other.Issued {
		return cmp.Compare(w.Issued, other.Issued)
	}
	if w.Stage == "" || other.Stage == "" {
		return 0
	}
	return cmp.Compare(slices.Index(waybillStages, w.Stage), slices.Index(waybillStages, other.Stage))
}
