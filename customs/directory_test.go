package customs_test

import (
	"strings"
	"testing"

	"github.com/wagongate/wagongate/customs"
	"github.com/wagongate/wagongate/internal/testenv"
)

func TestRealDirectoriesLoadAsTheyAre(t *testing.T) {
	for name, want := range map[string]struct {
		kind    customs.DirectoryKind
		entries int
	}{
		"esr_stations_osm": {customs.DirectoryStations, 17_000}, "esr_stations_plant_directory": {customs.DirectoryStations, 20_000},
		"esr_border_points": {customs.DirectoryStations, 100}, "etsng_subset": {customs.DirectoryETSNG, 200}, "gng_subset": {customs.DirectoryGNG, 15},
	} {
		directory, err := customs.ReadDirectory(want.kind, documentFile(t, testenv.Shared(t, "samples/reference/"+name+".csv")))
		if err != nil || len(directory.Entries) < want.entries || len(directory.Warnings) > 51 {
			t.Errorf("%s: %d entries, %d warnings, %v", name, len(directory.Entries), len(directory.Warnings), err)
		}
	}
}

func TestADirectoryWarnsOfItsOddRows(t *testing.T) {
	directory, err := customs.ReadDirectory(customs.DirectoryETSNG,
		[]byte("Код;Найменування\n161043;Вугілля\n81145;Лісоматеріали\n161044;Помилка\n161043;Ще раз\nусього;4\n"))
	if err != nil {
		t.Fatal(err)
	}
	sameDocument(t, directory.Entries, []customs.DirectoryEntry{{Code: "161043", Name: "Вугілля"}, {Code: "081145", Name: "Лісоматеріали"}, {Code: "161044", Name: "Помилка"}})
	saysInBothLanguages(t, strings.Join(directory.Warnings, "; "),
		`line 4: code 161044 has a wrong check digit; line 5: code 161043 comes again, and keeps its first name "Вугілля"; line 6: "усього" is not a code`)
}

func TestADirectoryWithoutCheckDigitsGetsThem(t *testing.T) {
	directory, _ := customs.ReadDirectory(customs.DirectoryStations, []byte("code,name\n37350,Мостиська II\n35130,Ягодин\n"))
	sameDocument(t, directory.Entries, []customs.DirectoryEntry{{Code: "373502", Name: "Мостиська II"}, {Code: "351306", Name: "Ягодин"}})
}

func TestADirectoryOfAnotherKindIsRefused(t *testing.T) {
	_, err := customs.ReadDirectory(customs.DirectoryStations, []byte("etsng,name\n161043,Вугілля\n"))
	refusedWith(t, err, "no table of names and of this directory's codes")
}
