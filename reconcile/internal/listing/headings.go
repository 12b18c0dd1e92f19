package listing

import (
	"maps"
	"strings"

	"github.com/wagongate/wagongate/internal/table"
)

// The keys of a record.
const (
	Position         = "position"
	Number           = "number"
	Note             = "note"
	Load             = "load"
	Tare             = "tare"
	Gross            = "gross"
	Capacity         = "capacity"
	Length           = "length"
	Axles            = "axles"
	Seals            = "seals"
	Count            = "count"
	Owner            = "owner"
	Cargo            = "cargo"
	Consignee        = "consignee"
	Destination      = "destination"
	ExitStation      = "exit"
	Containers       = "containers"
	LoadedContainers = "loaded"
	EmptyContainers  = "empty"
	BearingMark      = "bearing"
	GroupMark        = "group"
	CoverMark        = "cover"
	GaugeMark        = "gauge"

	Train          = "train"
	Index          = "index"
	FormedAt       = "formed"
	Consist        = "consist"
	BoundFor       = "bound"
	Message        = "message"
	Station        = "station"
	ListedFrom     = "from"
	Time           = "time"
	Truncated      = "truncated"
	GaugeIndex     = "gauge index"
	LivestockMark  = "livestock"
	BlockTrainMark = "block"
)

// Wagon and Head know the headings of tables and the names in JSON: UZ's and our own.
var (
	Wagon = columns(wagonHeadings)
	Head  = columns(headHeadings)
)

// Headings are parted by bars, the surest first. Case, punctuation and units do not count.

var trainHeadings = map[string]string{
	Train: "nom_p|номер поїзда|номер поїзду|№ поїзда|№ поїзду|поїзд|поїзд №|потяг|номер потяга|номер поезда|№ поезда|поезд|поезд №|" +
		"numer pociągu|nr pociągu|pociąg|pociąg nr|train|train number|train no",
	Index:    "індекс поїзда|індекс поїзду|индекс поезда|indeks pociągu|train index|індекс|indeks|index",
	FormedAt: "esr_form", Consist: "nom_sost", BoundFor: "esr_nazn",
}

var wagonHeadings = map[string]string{
	Number: "nom_vag|номер вагона|номер вагону|№ вагона|№ вагону|№ ваг|ном вагона|ном ваг|номер ваг|номери вагонів|номера вагонов|" +
		"інвентарний номер вагона|инвентарный номер вагона|інвентарний номер|инвентарный номер|вагон №|" +
		"numer wagonu|nr wagonu|numery wagonów|wagon number|wagon numbers|wagon no|wagon nr|wagon num|wagon id|" +
		"WagonNumberFreight|car number|car no|railcar number|vehicle number|evn|" +
		"вагон|вагони|wagon|wagons|wagony|railcar|car|номер|numer|number",
	Position: "por_nom|№ з/п|№ п/п|№№ п/п|№ по порядку|№ за порядком|номер з/п|номер п/п|номер по порядку|номер за порядком|" +
		"порядковий номер|порядковый номер|пор №|пор номер|№ пор|позиція|позиция|поз|з/п|п/п|" +
		"lp|pozycja|poz|nr kolejny|numer kolejny|kolejność|position|pos|sequence|seq|seq no|order|№",
	Load: "ves_gruz|маса вантажу|вага вантажу|масса груза|вес груза|маса нетто|вага нетто|масса нетто|вес нетто|нетто|" +
		"маса вантажу нетто|масса груза нетто|маса вантажу у вагоні|масса груза в вагоне|" +
		"masa ładunku|waga ładunku|ciężar ładunku|masa towaru|masa przesyłki|masa netto|waga netto|netto|" +
		"load|load weight|load mass|cargo weight|cargo mass|weight of cargo|net weight|net mass|net|payload|" +
		"завантаження|загрузка|маса|вага|масса|вес|masa|waga|ciężar|weight|mass",
	Tare: "ves_tary_pogruzka|тара|тара вагона|тара вагону|маса тари|вага тари|масса тары|вес тары|маса тари вагона|масса тары вагона|" +
		"tara|tara wagonu|masa własna|masa własna wagonu|masa wagonu|tare|tare weight|tare mass|empty weight",
	Gross: "брутто|маса брутто|вага брутто|масса брутто|вес брутто|brutto|masa brutto|waga brutto|gross|gross weight|gross mass",
	Capacity: "вантажопідйомність|вантажопідіймальність|вантажність|в/п|грузоподъемность|г/п|" +
		"ładowność|nośność|granica obciążenia|capacity|load limit",
	Length: "умовна довжина|ум довжина|условная длина|усл длина|conventional length|довжина|длина|długość|length",
	Axles: "осі|осей|кількість осей|к-сть осей|вісність|количество осей|кол-во осей|число осей|осность|" +
		"osie|liczba osi|ilość osi|axles|number of axles|axle count",
	Seals: "kol_plomb|кількість пломб|к-сть пломб|количество пломб|кол-во пломб|пломби|liczba plomb|plomby|seals|number of seals",
	Owner: "kod_adm_arc|код власника|код адміністрації|код собственника|код администрации|адміністрація|администрация|" +
		"власник|собственник|właściciel|owner",
	Cargo: "etsng|код вантажу|код груза|код ЄТСНВ|код ЕТСНГ|ЄТСНВ|ЕТСНГ|kod towaru|kod ładunku|cargo code|" + vagueCargo +
		"|найменування вантажу|наименование груза|nazwa towaru|towar|commodity|goods",
	Consignee: "kod_grp|код одержувача|код отримувача|код получателя|одержувач|отримувач|вантажоодержувач|получатель|грузополучатель|" +
		"kod odbiorcy|odbiorca|consignee code|consignee",
	Destination: "esr_nazn_vag|код станції призначення|код станции назначения|станція призначення|станция назначения|" +
		"ст призначення|ст назначения|призначення|назначение|stacja przeznaczenia|stacja docelowa|przeznaczenie|" +
		"destination|destination station",
	ExitStation: "esr_sd_ukr|вихідна прикордонна станція|выходная пограничная станция|прикордонна станція|пограничная станция|" +
		"stacja graniczna|exit station|border station",
	Containers: "номери контейнерів|номер контейнера|№ контейнера|номера контейнеров|контейнери|контейнер|" +
		"numery kontenerów|numer kontenera|nr kontenera|kontenery|kontener|" +
		"container numbers|container number|container no|containers|container",
	LoadedContainers: "kol_zav_kont|loaded containers",
	EmptyContainers:  "kol_por_kont|empty containers",
	BearingMark:      "pr_rol|bearing mark",
	GroupMark:        "pr_marsh|group mark",
	CoverMark:        "kod_prikr|код прикриття|код прикрытия|cover mark",
	GaugeMark:        "pr_negab|gauge mark",
	Note:             "prymitka|примітка|примітки|примечание|примечания|uwagi|uwaga|note|notes|remark|remarks|comment|comments",
}

// vagueCargo names the goods or, with a unit, their mass.
const vagueCargo = "вантаж|груз|ładunek|cargo"

var headHeadings = map[string]string{
	Message: "kod_mess|message", Station: "esr_op|station", ListedFrom: "pr_spis|listed_from", Time: "date_op|time",
	Length: "usl_dl|conventional_length", Gross: "ves_brutto|gross", CoverMark: "kod_prikr|cover_mark",
	GaugeIndex: "ind_negab|gauge_index", LivestockMark: "pr_zhivn|livestock_mark",
	BlockTrainMark: "pr_marsh|block_train_mark", Truncated: "truncated",
}

func columns(own map[string]string) table.Columns {
	all := maps.Clone(trainHeadings)
	maps.Copy(all, own)
	synonyms := map[string][]string{}
	for key, headings := range all {
		synonyms[key] = strings.Split(headings, "|")
	}
	for heading := range strings.SplitSeq(vagueCargo, "|") {
		if synonyms[Load] != nil {
			synonyms[Load] = append(synonyms[Load], heading+", t")
		}
	}
	return table.NewColumns(synonyms)
}
