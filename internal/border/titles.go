package border

import "github.com/wagongate/wagongate/internal/words"

var roleTitles = map[Role]string{
	Operator: words.Key("Technical office"), Agent: words.Key("Transfer agent"), Clerk: words.Key("Waybill clerk"),
	Declarant: words.Key("Declarant"), Inspector: words.Key("Inspector"),
}

// Title names a desk for people.
func (r Role) Title() string { return roleTitles[r] }

// Title names a step for people.
func (s Step) Title() string { return RuleOf(s).Title }

var regimeTitles = map[Regime]string{Import: words.Key("Import"), Transit: words.Key("Transit"), Export: words.Key("Export")}

// Title names a regime for people.
func (r Regime) Title() string { return regimeTitles[r] }

var serviceTitles = map[Service]string{
	"customs": words.Key("Customs service"), "sanitary": words.Key("Sanitary service"), "veterinary": words.Key("Veterinary service"),
	"phytosanitary": words.Key("Phytosanitary service"), "radiological": words.Key("Radiological control"),
	"border_guard": words.Key("Border guard"), "other": words.Key("Another service"),
}

// Title names a service for people.
func (s Service) Title() string { return serviceTitles[s] }
