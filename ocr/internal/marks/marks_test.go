package marks

import (
	"strings"
	"testing"

	"github.com/wagongate/wagongate/ocr/internal/spell"
	"github.com/wagongate/wagongate/rail"
)

// spelt is a line as a sure recogniser would give it.
func spelt(line string) spell.Text {
	var steps []spell.Step
	for _, character := range line {
		var step, blank spell.Step
		step[strings.IndexRune(spell.Alphabet, character)], blank[strings.IndexByte(spell.Alphabet, spell.Blank)] = 1, 1
		steps = append(steps, step, blank)
	}
	return spell.Best(steps)
}

// show gives each of the looks, which spaces separate, to add.
func show(add func(spell.Text) bool, looks string) {
	for look := range strings.FieldsSeq(looks) {
		add(spelt(look))
	}
}

func TestTheContainerCheck(t *testing.T) {
	for code, want := range map[string]bool{
		"CSQU3054383": true, "CMAU0175770": true, "CMAU1254658": true, "CSQU3054384": false, "CSQU305438": false, "CSQU30543833": false,
	} {
		if rail.ValidContainer(code) != want {
			t.Errorf("%s: want %v", code, want)
		}
	}
}

func TestAContainerCodeTakesAgreementAndTheCheck(t *testing.T) {
	for name, test := range map[string]struct{ prefixes, serials, want string }{
		"two looks":                {"CSQU CSQU", "3054383 3054383", "CSQU3054383"},
		"digits for letters":       {"C5QU CSQU", "3054383 3054383", "CSQU3054383"},
		"a frame for a 1":          {"CSQU CSQU", "30543813 30543831", "CSQU3054383"},
		"one look":                 {"CSQU", "3054383", ""},
		"no check digit":           {"CSQU CSQU", "305438 305438", ""},
		"a minority that passes":   {"CSQU CSQU", "3054388 3054388 3054388 3054383 3054383", ""},
		"letters that check alike": {"CSQU CSQU CSQU CSGU", "3054383 3054383", ""},
	} {
		var container Container
		show(container.AddPrefix, test.prefixes)
		show(container.AddSerial, test.serials)
		if got := container.Code(); got != test.want {
			t.Errorf("%s: got %q", name, got)
		}
	}
}

func TestTheVerdictOnAStackedNumber(t *testing.T) {
	for name, test := range map[string]struct {
		kinds, countries, tails string
		status                  rail.Status
		number                  rail.Number
	}{
		"clear":                 {"37TEN 37TEN", "80D-VTG 800-VTG", "7809500-7 07809500-7", rail.Read, "378078095007"},
		"no dash, but lettered": {"37TEN 37TEN", "80DB 80DB", "78095007 78095007", rail.Read, "378078095007"},
		"one look":              {"37TEN", "80D-VTG", "7809500-7", rail.Doubtful, "378078095007"},
		"a row lost":            {"", "80D-VTG 80D-VTG", "7809500-7 7809500-7", rail.Doubtful, "??8078095007"},
		"a minority passes":     {"31TEN 31TEN 31TEN 37TEN 37TEN", "80DB 80DB", "7809500-7 7809500-7", rail.Doubtful, "318078095007"},
		"a capacity and volume": {"37T 37T", "80M 80M", "78095007 78095007", rail.Unread, ""},
	} {
		var uic UIC
		show(uic.AddKind, test.kinds)
		show(uic.AddCountry, test.countries)
		show(uic.AddTail, test.tails)
		if got := uic.Reading(); got.Status != test.status || got.Number != test.number {
			t.Errorf("%s: got %+v", name, got)
		}
	}
}

func TestTwelveDigitsInOneLineNeedTheirDash(t *testing.T) {
	for line, want := range map[string]rail.Status{
		"37807809500-7": rail.Read, "37RIV80D-DB7809500-7ZAGNS": rail.Read,
		"378078095007": rail.Unread, "+37807809500-7": rail.Unread, "137807809500-7": rail.Unread,
	} {
		var uic UIC
		if show(uic.AddWhole, line+" "+line); uic.Reading().Status != want {
			t.Errorf("%s: got %+v", line, uic.Reading())
		}
	}
}

func TestPlainWagonsGiveNoHints(t *testing.T) {
	for _, line := range []string{"58315946", "58315946-", "58315946|22|", "16-06-2025", "TAPA23-5T", "85-6M3"} {
		if text := spelt(line); HintsAtUIC(text) || HeadsUIC(text) || !Serial(text).Empty() {
			t.Errorf("%s would cost further looks", line)
		}
	}
}

func TestAnOwnerCodeMustBeUnanimous(t *testing.T) {
	for looks, want := range map[string]string{"22 |22|": "22", "1201 |20": "20", "22": "", "22 27 22": "", "22 22T": "", "45 45": ""} {
		var owner Owner
		if show(owner.Add, looks); owner.Code() != want {
			t.Errorf("%s: got %q", looks, owner.Code())
		}
	}
}
