package rail

import "testing"

func TestNumberValid(t *testing.T) {
	for number, want := range map[Number]bool{
		"58315946": true, "67815944": true, "00000000": true,
		"21661490": false, "5831594": false, "583159460": false, "5831?946": false, "": false,
		"218124712173": true, "928422031023": true, "218124712174": false, "21812471217": false, "????24712173": false,
	} {
		if got := number.Valid(); got != want {
			t.Errorf("%q.Valid() = %v, want %v", number, got, want)
		}
	}
}

func TestEverySingleWrongDigitFailsTheCheck(t *testing.T) {
	const right = "58315946"
	for i := range len(right) {
		for _, digit := range "0123456789" {
			number := Number(right[:i] + string(digit) + right[i+1:])
			if number != right && number.Valid() {
				t.Errorf("%s passes", number)
			}
		}
	}
}

func TestCheckDigitOfAnyLength(t *testing.T) {
	if check, ok := CheckDigit("21812471217"); !ok || check != '3' {
		t.Errorf("got %c, %v; want 3", check, ok)
	}
	for _, digits := range []string{"", "12a4567"} {
		if _, ok := CheckDigit(digits); ok {
			t.Errorf("%q has a check digit", digits)
		}
	}
}

func TestLocomotive(t *testing.T) {
	if !Number("12254413").Locomotive() || Number("58315946").Locomotive() || Number("1").Locomotive() {
		t.Error("of eight digits, only those that begin with 1 are a locomotive's")
	}
	if !Number("928422031023").Locomotive() || Number("118124712175").Locomotive() || Number("94924503").Locomotive() {
		t.Error("of twelve digits, only those that begin with 9 are a locomotive's")
	}
}
