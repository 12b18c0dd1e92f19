package rail

import "testing"

func TestCodesAreCheckedByTheirOwnRules(t *testing.T) {
	for name, kind := range map[string]struct {
		valid     func(string) bool
		good, bad []string
	}{
		"station":   {ValidStation, []string{"373502", "351306", "300222", "303500"}, []string{"373503", "37350", "3735020", "37350x", "３7352", ""}},
		"cargo":     {ValidCargo, []string{"161043", "421034", "161016", "081145"}, []string{"161044", "81145"}},
		"container": {ValidContainer, []string{"CMAU0175770", "CMAU1254658", "CSQU3054383"}, []string{"CMAU0175771", "cmau0175770", "CMAU 0175770", "00000000000", ""}},
		"MRN":       {ValidMRN, []string{"24GBQ4OPL9LU18CNZ7"}, []string{"51GBLFUWH7WOI085M6", "CMAU0175770", "000000000000000000", ""}},
	} {
		for _, code := range kind.good {
			if !kind.valid(code) {
				t.Errorf("%s %q is refused", name, code)
			}
		}
		for _, code := range kind.bad {
			if kind.valid(code) {
				t.Errorf("%s %q is accepted", name, code)
			}
		}
	}
}
