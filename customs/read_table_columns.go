package customs

import (
	"strings"
	"sync"

	"github.com/wagongate/wagongate/internal/table"
)

// waybillColumns has each column's headings in English, Ukrainian, Russian and Polish.
var waybillColumns = sync.OnceValue(func() table.Columns {
	return columnsByHeadings(map[string]string{
		"waybill": "waybill|waybill number|waybill no|consignment number|consignment no|consignment note|consignment|SMGS no|nom_doc|" +
			"накладна|номер накладної|№ накладної|накладна №|номер відправки|№ відправки|відправка|" +
			"накладная|номер накладной|№ накладной|накладная №|номер отправки|№ отправки|отправка|" +
			"list przewozowy|numer listu przewozowego|nr listu przewozowego|nr listu|numer przesyłki|nr przesyłki|przesyłka|number",
		"kind": "kind|waybill kind|waybill type|вид накладної|тип накладної|вид накладной|тип накладной|rodzaj listu",
		"date": "waybill date|date of dispatch|дата накладної|дата відправлення|дата приймання|дата накладной|дата отправления|" +
			"дата отправки|дата приема|data nadania|date|дата|data",
		"consignor":         "consignor|shipper|sender|відправник|вантажовідправник|отправитель|грузоотправитель|nadawca",
		"consignor_code":    "consignor code|код відправника|код отправителя|kod nadawcy",
		"consignor_address": "consignor address|адреса відправника|адрес отправителя|adres nadawcy", //nolint:misspell // Polish
		"consignee":         "consignee|receiver|одержувач|отримувач|вантажоодержувач|получатель|грузополучатель|odbiorca",
		"consignee_code":    "consignee code|код одержувача|код получателя|kod odbiorcy",
		"consignee_address": "consignee address|адреса одержувача|адрес получателя|adres odbiorcy", //nolint:misspell // Polish
		"from": "from|from station|departure station|station of departure|origin|станція відправлення|ст. відправлення|" +
			"станция отправления|ст. отправления|stacja nadania",
		"from_code":    "from code|departure station code|код станції відправлення|код станции отправления|kod stacji nadania",
		"from_country": "from country|country of dispatch|країна відправлення|страна отправления|kraj nadania",
		"to": "to|to station|destination station|destination|станція призначення|ст. призначення|" +
			"станция назначения|ст. назначения|stacja przeznaczenia",
		"to_code":     "to code|destination station code|код станції призначення|код станции назначения|kod stacji przeznaczenia",
		"to_country":  "to country|country of destination|країна призначення|страна назначения|kraj przeznaczenia",
		"distance":    "distance km|distance|відстань км|відстань|расстояние км|расстояние|odległość km|odległość",
		"mrn":         "MRN|номер MRN|numer MRN",
		"declaration": "declaration|customs declaration|декларація|митна декларація|МД|декларация|таможенная декларация|zgłoszenie celne",
		"wagon": "wagon|wagon number|wagon no|car number|номер вагона|номер вагону|№ вагона|№ вагону|вагон|вагон №|" +
			"numer wagonu|nr wagonu|nom_vag",
		"owner":    "owner|keeper|wagon owner|власник|власник вагона|собственник|собственник вагона|владелец|właściciel",
		"railway":  "railway|administration|адміністрація|код адміністрації|администрация|код администрации|kolej",
		"axles":    "axles|осі|осей|кількість осей|количество осей|osie|liczba osi",
		"tare":     "tare|wagon tare|тара|тара вагона|маса тари|масса тары|tara|tara wagonu|masa własna",
		"capacity": "capacity|вантажопідйомність|грузоподъемность|ładowność",
		"seals": "seals|seal|seal numbers|пломби|пломба|номери пломб|ЗПП|номер ЗПП|номера пломб|ЗПУ|номер ЗПУ|" +
			"plomby|plomba|numery plomb",
		"container":      "container|container number|container no|контейнер|номер контейнера|№ контейнера|kontener|numer kontenera|nr kontenera",
		"size_type":      "size type|container type|типорозмір|тип контейнера|типоразмер|typ kontenera",
		"container_tare": "container tare|тара контейнера|tara kontenera",
		"goods": "goods|cargo|goods name|description|вантаж|найменування вантажу|назва вантажу|груз|наименование груза|" +
			"towar|nazwa towaru|ładunek",
		"etsng": "ETSNG|ETSNG code|ЄТСНВ|код ЄТСНВ|ЕТСНГ|код ЕТСНГ|kod ETSNG|cargo code|код вантажу|код груза",
		"gng":   "GNG|GNG code|NHM|NHM code|ГНВ|код ГНВ|ГНГ|код ГНГ|kod GNG|kod NHM|HS code|HS",
		"net": "net|net mass|net weight|маса нетто|вага нетто|нетто|маса вантажу|вага вантажу|масса нетто|вес нетто|масса груза|вес груза|" +
			"masa netto|waga netto|netto|masa towaru|masa ładunku|mass|weight|load|маса|вага|масса|вес|masa|waga",
		"packages":     "packages|кількість місць|місць|количество мест|мест|liczba sztuk|ilość sztuk",
		"packing":      "packing|упаковка|пакування|рід упаковки|род упаковки|opakowanie",
		"un_number":    "UN number|UN no|UN|номер ООН|№ ООН|ООН|numer UN|nr UN",
		"danger_class": "danger class|hazard class|клас небезпеки|класс опасности|klasa RID|klasa zagrożenia",
	})
})

// columnsByHeadings takes each column's headings parted by bars.
func columnsByHeadings(joined map[string]string) table.Columns {
	headings := map[string][]string{}
	for key, all := range joined {
		headings[key] = strings.Split(all, "|")
	}
	return table.NewColumns(headings)
}

// waybillKindNames is looked up as headings are, so that case and look-alikes do not matter.
var waybillKindNames = sync.OnceValue(func() table.Columns {
	return columnsByHeadings(map[string]string{
		string(WaybillSMGS):     "SMGS|СМГС|УМВС",
		string(WaybillCIMSMGS):  "CIM/SMGS|ЦІМ/СМГС|ЦІМ/УМВС",
		string(WaybillCIM):      "CIM|ЦІМ",
		string(WaybillDomestic): "domestic|внутрішня|внутренняя|krajowy",
	})
})
