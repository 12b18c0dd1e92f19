package reports

import (
	"github.com/wagongate/wagongate/internal/paper"
	"github.com/wagongate/wagongate/internal/words"
)

// administrations has the codes that lists and UIC numbers give the railways of the 1520 mm gauge and their western neighbours.
var administrations = map[string]string{
	"20": words.Key("Russia"), "21": words.Key("Belarus"), "22": words.Key("Ukraine"), "23": words.Key("Moldova"),
	"24": words.Key("Lithuania"), "25": words.Key("Latvia"), "26": words.Key("Estonia"), "27": words.Key("Kazakhstan"),
	"28": words.Key("Georgia"), "29": words.Key("Uzbekistan"), "51": words.Key("Poland"), "53": words.Key("Romania"),
	"54": words.Key("Czechia"), "55": words.Key("Hungary"), "56": words.Key("Slovakia"), "57": words.Key("Azerbaijan"),
	"58": words.Key("Armenia"), "59": words.Key("Kyrgyzstan"), "66": words.Key("Tajikistan"), "67": words.Key("Turkmenistan"),
}

// AdministrationName is a code with its country, if that is known.
func AdministrationName(lang words.Language, code string) string {
	return paper.Joined(" ", code, lang.T(administrations[code]))
}
