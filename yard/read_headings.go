package yard

import (
	"regexp"
	"strings"

	"github.com/wagongate/wagongate/internal/table"
)

// The columns of a plan, and the labels above its table.
const (
	nameColumn     = "name"
	codesColumn    = "codes"
	fromColumn     = "from"
	toColumn       = "to"
	exceptColumn   = "except"
	codeColumn     = "code"
	kindColumn     = "kind"
	trackColumn    = "track"
	capacityColumn = "capacity"
	lengthColumn   = "length"
	massColumn     = "mass"
	deliveryColumn = "delivery"

	stationLabel        = "station"
	administrationLabel = "administration"
)

var planColumns = synonyms(map[string]string{
	nameColumn: `destination, train destination, destination name, destinations,
		призначення, призначення поїзда, призначення поїздів, назва призначення, найменування призначення,
		назначение, назначение поезда, назначение поездов, наименование назначения, название назначения,
		destination station, станція призначення, станция назначения, direction, напрямок, направление, name, назва, название, наименование`,
	codesColumn: `station codes, codes, code ranges, code range, ranges, range, destination codes, esr codes,
		коди станцій, коди, коди станцій призначення, коди призначення, коди ЄМР, коди ЄСР, діапазон кодів, діапазони кодів, діапазон, діапазони,
		коды станций, коды станций назначения, коды назначения, диапазон кодов, диапазоны кодов, диапазон, ЄМР, ЕСР, esr`,
	fromColumn: `from, code from, codes from, from code, first code, range from,
		з, код від, код з, коди від, коди з, початковий код, початок діапазону, от, с, код от, код с, коды от, коды с, начальный код, начало диапазона`,
	toColumn: `to, code to, codes to, to code, last code, range to,
		до, по, код до, код по, коди до, коди по, кінцевий код, кінець діапазону, конечный код, конец диапазона`,
	exceptColumn: `except, exceptions, excluding, крім, окрім, винятки, за винятком, кроме, исключения, за исключением`,
	codeColumn: `code in the index, index code, destination code, station code, code,
		код в індексі, код призначення, код станції призначення, код станції розформування, код станції, код ЄМР, код ЄСР, код,
		код в индексе, код назначения, код станции назначения, код станции расформирования`,
	kindColumn: `kind, type, traffic, вид, тип, вид призначення, вид сполучення, сполучення, вид назначения, вид сообщения, сообщение`,
	trackColumn: `track, track no, track number, track name, sorting track, tracks,
		колія, № колії, номер колії, колія №, колія номер, колія накопичення, сортувальна колія, назва колії, колії,
		путь, № пути, номер пути, путь №, путь номер, путь накопления, сортировочный путь, пути`,
	capacityColumn: `capacity, track capacity, track length, useful length,
		місткість, місткість колії, ємність, ємність колії, довжина колії, корисна довжина, корисна довжина колії, колія довжина,
		вместимость, вместимость пути, емкость, емкость пути, длина пути, полезная длина, полезная длина пути, путь длина`,
	lengthColumn: `length norm, norm length, train length, max length, length,
		норма довжини, норма довжини поїзда, норма довжини состава, довжина поїзда, довжина состава, умовна довжина, довжина, довжини,
		норма длины, норма длины поезда, норма длины состава, длина поезда, длина состава, условная длина, длина, длины`,
	massColumn: `mass norm, weight norm, norm mass, train mass, train weight, max mass, max weight, gross mass, mass, weight,
		норма маси, норма ваги, вагова норма, норма маси поїзда, норма маси состава, маса поїзда, маса состава, вага поїзда, маса, маси, вага, ваги,
		норма массы, норма веса, весовая норма, норма массы поезда, масса поезда, масса состава, вес поезда, масса, массы, вес, веса`,
	deliveryColumn: `delivery time, delivery, час подачі, тривалість подачі, подача, время подачи, продолжительность подачи`,
})

var planLabels = synonyms(map[string]string{
	stationLabel: `this station's code, station code, station, код цієї станції, код станції, станція, код этой станции, станция`,
	administrationLabel: `home administration's code, administration code, administration's code, administration,
		код своєї адміністрації, код адміністрації, адміністрація, код администрации, администрация`,
})

var kindNames = synonyms(map[string]string{
	string(Domestic): `domestic, inland, внутрішнє, внутрішній, внутрішня, внутрішні, внутрішньодержавне,
		внутреннее, внутренний, внутренняя, внутренние, внутригосударственное`,
	string(Export): `export, international, експорт, експортне, експортний, експортна, експортні, міжнародне, міжнародний,
		экспортное, экспортный, экспортная, экспортные, международное, международный`,
	string(Local): `local, freight point, місцеве, місцевий, місцева, місцеві, вантажний пункт, местное, местный, местная, местные, грузовой пункт`,
})

func synonyms(lists map[string]string) table.Columns {
	headings := map[string][]string{}
	for key, list := range lists {
		headings[key] = strings.Split(list, ",")
	}
	return table.NewColumns(headings)
}

var (
	// usualUnit ends a heading or a figure that is in conventional wagons or in minutes, as they are if no unit is named.
	usualUnit = regexp.MustCompile(`(?i)(^|[\s,(\[]+)((in|[ву])\s+)?((conv|ум|усл)\pL*\.?\s*(wag|car|unit|ваг|од|ед)\pL*|у\.\s?[вое]|` +
		`wagons|cars|ваг|вагон\pL+|min|minutes|хв|хвилин\pL*|мин|минут\pL*)\.?[)\]]?$`)
	// fromHeading is told from «вид» only before headings are folded.
	fromHeading = regexp.MustCompile(`(?i)^в[іi]д$`)
	dittoMark   = regexp.MustCompile(`(?i)^([\p{Pd} ]*(//|["»«”“„〃]+)[\p{Pd} ]*|ditto|те саме|те ж|то же)$`)
	noValue     = regexp.MustCompile(`^[\p{Pd}−]*$`)
	totalsRow   = regexp.MustCompile(`(?i)^(totals?|разом|усього|всього|итого|всего):?$`)
	// prose is a remark or a signature, rather than a track or some codes.
	prose = regexp.MustCompile(`^[*«"(]? ?\pL.*([:_]| .* )| · |^[^\pL\d]+$`)
)
