package marks

import (
	"regexp"
	"strings"

	"github.com/wagongate/wagongate/ocr/internal/spell"
	"github.com/wagongate/wagongate/rail"
)

const (
	serialLength = 7 // with the check digit
	// prefixForm is an owner and an equipment category, of which some letters may pass for digits.
	prefixForm = `[A-Z01258]{3}[UJZ]`
	// The check digit is blind to M for W, F for P and G for Q, so the letters need a wider majority.
	prefixShare = 0.8
)

var (
	prefixAlone  = regexp.MustCompile(`^[|#-]?(` + prefixForm + `)[|#I1-]?$`)
	prefixInLine = regexp.MustCompile(`(?:^|[^A-Z])(` + prefixForm + `)[|#I-]?\d{6}`)
	serialInLine = regexp.MustCompile(prefixForm + `[|#I-]?(\d{6}.*)`)
	serialStart  = regexp.MustCompile(`^[|#IUJ-]{0,2}(\d{6})[|#-]?\d?[|#-]?$`)
	// serialAlone allows for the frame round the check digit, which may pass for a 1 on either side.
	serialAlone = regexp.MustCompile(`^\D{0,2}(\d{6})[|#-]*(?:([\dDO])|1(\d)1?|(\d)1)(?:[|#-]|$)`)

	asLetters = strings.NewReplacer("0", "O", "1", "I", "2", "Z", "5", "S", "8", "B")
	asDigits  = strings.NewReplacer("D", "0", "O", "0")
)

// Prefix returns the four letters of a container code, if text is those or begins a code with them.
func Prefix(text spell.Text) spell.Text {
	prefix := text.Find(prefixAlone)
	if prefix.Empty() {
		prefix = text.Find(prefixInLine)
	}
	if len(prefix.Digits().Characters) > 2 {
		return spell.Text{}
	}
	return prefix
}

// Serial returns the six digits in text that may be a container's serial number.
func Serial(text spell.Text) spell.Text {
	if rest := text.Find(serialInLine); !rest.Empty() && !Prefix(text).Empty() {
		return rest.Slice(0, serialLength-1)
	}
	return text.Find(serialStart)
}

// Container adds up the looks at one ISO 6346 code. The zero value is ready to use.
type Container struct{ prefix, serial ballot }

// AddPrefix counts a look at the letters and reports whether they are settled.
func (c *Container) AddPrefix(text spell.Text) bool {
	prefix := Prefix(text)
	c.prefix.cast(asLetters.Replace(prefix.Characters), prefix.Sureness())
	return c.PrefixSettled()
}

// PrefixSettled reports whether the letters are certain, which shows at least that this is a container.
func (c *Container) PrefixSettled() bool {
	return c.prefix.settled() && c.prefix.share() >= prefixShare
}

// AddSerial counts a look at the digits and reports whether they are settled.
func (c *Container) AddSerial(text spell.Text) bool {
	digits := text.Digits()
	if parts := serialAlone.FindStringSubmatch(text.Characters); parts != nil {
		c.serial.cast(asDigits.Replace(strings.Join(parts[1:], "")), digits.Sureness())
	} else if len(digits.Characters) >= serialLength {
		c.serial.cast(digits.Characters, digits.Sureness()/2)
	}
	return c.serial.settled()
}

// AddWhole counts a look at the whole code and reports whether it is settled.
func (c *Container) AddWhole(text spell.Text) bool {
	prefix, serial := c.AddPrefix(text), c.AddSerial(text.Find(serialInLine))
	return prefix && serial
}

// Code returns the code if it is certain, and otherwise nothing.
func (c *Container) Code() string {
	if code := c.prefix.winner() + c.serial.winner(); c.PrefixSettled() && c.serial.settled() && rail.ValidContainer(code) {
		return code
	}
	return ""
}
