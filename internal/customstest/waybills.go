// Package customstest makes valid sample documents for tests and the demo. Their companies are made up.
package customstest

import (
	"fmt"
	"time"

	"github.com/shopspring/decimal"

	"github.com/wagongate/wagongate/customs"
	"github.com/wagongate/wagongate/rail"
)

// Cargo is what a sample waybill's wagons carry.
type Cargo int

// The cargoes.
const (
	Coal       Cargo = iota
	Grain            // under seals
	Diesel           // dangerous, under seals
	Containers       // two of 20 feet on each wagon
	Empty
)

// Route is where a sample waybill runs.
type Route int

// The routes, which all pass Mostyska II.
const (
	Import Route = iota
	Export
	Transit
)

var (
	poland   = customs.Place{Code: sixDigits("08430"), Name: "Медика", Country: "PL", Railway: "51"}
	ukraine  = customs.Place{Code: "467004", Name: "Кривий Ріг-Головний", Country: "UA", Railway: "22"}
	moldova  = customs.Place{Code: sixDigits("39120"), Name: "Кишинів", Country: "MD", Railway: "23"}
	crossing = customs.Place{Code: "373706", Name: "Мостиська II (експ.)", Country: "UA", Railway: "22"}

	parties = map[string]customs.Party{
		"PL": {Name: "Example Trading sp. z o.o.", Address: "ul. Przykładowa 1, Przemyśl", Country: "PL", Code: "1001"},
		"UA": {Name: `ТОВ "Приклад"`, Address: "вул. Прикладна, 1, Кривий Ріг", Country: "UA", Code: "2002"},
		"MD": {Name: "Exemplu SRL", Address: "str. Exemplului 1, Chisinau", Country: "MD", Code: "3003"},
	}
	goods = map[Cargo]customs.Goods{
		Coal:       {Name: "Вугілля кам'яне коксівне", ETSNG: "161043", GNG: "27011210", Packing: "VO"},
		Grain:      {Name: "Пшениця", ETSNG: sixDigits("01100"), GNG: "10019900", Packing: "VR"},
		Diesel:     {Name: "Паливо дизельне", ETSNG: "214043", GNG: "27101943", Packing: "VL", UNNumber: "1202", DangerClass: "3"},
		Containers: {Name: "Вироби вогнетривкі", ETSNG: "303069", GNG: "69022000", Packing: "PX", Packages: 13},
	}
)

// Waybill returns an accepted SMGS waybill for the wagons. The same arguments give the same waybill.
// Each loaded wagon's LoadKg is a whole number of tonnes, so that a natural list can agree with it exactly.
func Waybill(number string, date time.Time, route Route, cargo Cargo, wagons ...rail.Number) customs.Waybill {
	ends := map[Route][2]customs.Place{Import: {poland, ukraine}, Export: {ukraine, poland}, Transit: {poland, moldova}}[route]
	w := customs.Waybill{
		Number: number, Kind: customs.WaybillSMGS, Date: date.Format(time.DateOnly), Stage: customs.WaybillAccepted,
		Consignor: parties[ends[0].Country], Consignee: parties[ends[1].Country], From: ends[0], To: ends[1],
		Borders: []customs.Place{crossing}, DistanceKm: 940,
		Attachments: []customs.Attachment{{Type: "380", Number: "INV-" + number, Name: "Рахунок-фактура"}},
	}
	for _, wagon := range wagons {
		w.Wagons = append(w.Wagons, Wagon(wagon, cargo))
	}
	return w
}

// Wagon returns a wagon of a sample waybill. Its masses, seals and containers follow from its number.
func Wagon(number rail.Number, cargo Cargo) customs.WaybillWagon {
	seed := 0
	for _, digit := range []byte(number[:max(len(number)-1, 0)]) {
		seed = (seed*10 + int(digit-'0')) % 499_979
	}
	wagon := customs.WaybillWagon{
		Number: number, Owner: "Example Wagon Leasing", Railway: "22", Axles: 4, TareKg: 22_000 + seed%20*100, CapacityKg: 70_000,
	}
	load := goods[cargo]
	switch cargo {
	case Empty:
	case Containers:
		load.NetKg = 20_800 + seed%4*1000
		for serial := 2 * seed; serial < 2*seed+2; serial++ {
			wagon.Containers = append(wagon.Containers, customs.Container{
				Number: ContainerNumber(serial), SizeType: "22G1", TareKg: 2200,
				Seals: []string{fmt.Sprintf("K%07d", serial)}, Goods: []customs.Goods{load},
			})
		}
	default:
		load.NetKg = 62_000 + seed%8*1000
		wagon.Goods = []customs.Goods{load}
		if cargo != Coal {
			wagon.Seals = []string{fmt.Sprintf("V%07d", seed)}
		}
	}
	wagon.Recount()
	return wagon
}

// Numbers returns valid numbers of gondolas, different for each serial from first on.
func Numbers(first, count int) []rail.Number {
	numbers := make([]rail.Number, count)
	for i := range numbers {
		digits := fmt.Sprintf("6%06d", first+i)
		check, _ := rail.CheckDigit(digits)
		numbers[i] = rail.Number(digits + string(check))
	}
	return numbers
}

// ContainerNumber returns a valid number for a serial of up to six digits.
func ContainerNumber(serial int) string { return withContainerCheck(fmt.Sprintf("EXAU%06d", serial)) }

// MRN returns a valid reference number of a Ukrainian transit declaration.
func MRN(date time.Time, serial int) string {
	return withContainerCheck(fmt.Sprintf("%sUA%012dJ", date.Format("06"), serial))
}

// Declaration returns a transit declaration that has no problems of its own.
func Declaration(lrn string, at time.Time) customs.TransitDeclaration {
	return customs.TransitDeclaration{
		LRN: lrn, Time: at, DepartureOffice: "UA000001", DestinationOffice: "UA000002",
		Holder: customs.Party{ID: "UA0000000001", Name: `ТОВ "Приклад-Експедитор"`, Address: "вул. Прикладна, 2", City: "Львів", Country: "UA"},
		Guarantee: customs.TransitGuarantee{
			Type: "1", GRN: withContainerCheck("26UA000000000001"), Amount: decimal.NewFromInt(250_000), Currency: "UAH",
		},
	}
}

func withContainerCheck(code string) string {
	check, _ := rail.ContainerCheckDigit(code)
	return code + string(check)
}

func sixDigits(five string) string {
	check, _ := rail.StationCheckDigit(five)
	return five + string(check)
}
