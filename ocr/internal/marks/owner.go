package marks

import (
	"regexp"

	"github.com/wagongate/wagongate/ocr/internal/digits"
	"github.com/wagongate/wagongate/ocr/internal/spell"
)

// Nothing checks an owner code, so the looks must be all but unanimous.
const ownerShare = 0.9

var (
	// ownerAlone allows for a frame that passes for a 1 on both sides.
	ownerAlone = regexp.MustCompile(`^(?:\|?(` + digits.OwnerCodes + `)\|?|[|1](` + digits.OwnerCodes + `)[|1])$`)
	ownerAfter = regexp.MustCompile(`\d{8}[P#]?(\|?\d\d\|?)$`)
	// capacity is what a load limit beside the number looks like when its small "т" is missed.
	capacity = regexp.MustCompile(`^[56]\d$`)
)

// OwnerAfter returns what may be an owner code at the end of a wagon number's own line.
func OwnerAfter(text spell.Text) spell.Text { return text.Find(ownerAfter) }

// Owner adds up the looks at what may be an owner code.
type Owner struct {
	// Beside is set when the place is in line with the wagon number rather than below it.
	Beside  bool
	code    ballot
	refuted bool
}

// Add counts a look and reports whether further ones are needless.
func (o *Owner) Add(text spell.Text) bool {
	parts := ownerAlone.FindStringSubmatch(text.Characters)
	if parts == nil || o.Beside && capacity.MatchString(text.Characters) {
		o.refuted = true
		return true
	}
	o.code.cast(parts[1]+parts[2], text.Digits().Sureness())
	return o.code.settled()
}

// Code returns the code if it is certain, and otherwise nothing.
func (o *Owner) Code() string {
	if !o.refuted && o.code.settled() && o.code.share() >= ownerShare {
		return o.code.winner()
	}
	return ""
}
