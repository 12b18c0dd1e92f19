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
