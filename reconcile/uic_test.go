package reconcile

import (
	"strings"
	"testing"

	"github.com/wagongate/wagongate/rail"
)

const uicWagon rail.Number = "378078095007"

func TestAListMayHoldUICNumbers(t *testing.T) {
	listing := func(number string) string { return strings.Replace(fixture(t, "904.txt"), "94603156", number, 1) }
	if got := onlyList(t, listing(string(uicWagon))).Wagons[4].Number; got != uicWagon {
		t.Errorf("got %s", got)
	}
	_, err := ReadLists([]byte(listing("37807809500")))
	wantError(t, err, "is not 12 digits")
}

func TestUICNumbersAreTypedAsTheyArePainted(t *testing.T) {
	passages, err := ReadSeen([]byte("37 80 7809 500-7\n?? ?? 7809 500-7\n????????????\n"))
	if err != nil {
		t.Fatal(err)
	}
	for i, want := range []rail.Reading{{Status: rail.Read, Number: uicWagon}, {Status: rail.Doubtful, Number: "????78095007"}, {Status: rail.Unread}} {
		if got := passages[0].Vehicles[i]; got.Status != want.Status || got.Number != want.Number {
			t.Errorf("line %d: got %+v", i+1, got.Reading)
		}
	}
}

func TestHowAGuessFitsAUICNumber(t *testing.T) {
	for number, want := range map[rail.Number]fit{
		masked(uicWagon, 0, 5, 9): supports,
		mistyped(uicWagon, 10):    supports,
		"????78095007":            allows,
		"37807809????":            allows, // the whole series shares these
		"78095007":                allows,
		"3780780?":                contradicts,
		"338078321977":            contradicts,
	} {
		if got := newGuess(rail.Reading{Status: rail.Doubtful, Number: number}).fit(uicWagon); got != want {
			t.Errorf("%s: got %d, want %d", number, got, want)
		}
	}
	if got := newGuess(rail.Reading{Status: rail.Doubtful, Number: "58315946????"}).fit("58315946"); got != contradicts {
		t.Errorf("twelve digits fit eight: %d", got)
	}
}

func TestAMixedTrainBehindAUICLocomotiveMatchesItsList(t *testing.T) {
	list := listOf(numbered(5831594), uicWagon, "338078321977")
	result := Compare(list, trainOf("928422031023", numbered(5831594), masked(uicWagon, 2, 9), "338078321977"))
	if len(result.Discrepancies) != 0 {
		t.Errorf("got %+v", result.Discrepancies)
	}
}
