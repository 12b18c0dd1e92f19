package marks

import (
	"cmp"
	"regexp"

	"github.com/wagongate/wagongate/ocr/internal/spell"
	"github.com/wagongate/wagongate/rail"
)

var (
	// uicHint is the dash before a check digit, or too many digits for any other mark.
	uicHint = regexp.MustCompile(`(^|\D)(\d{5,7}-\d?(\D|$)|\d{9,11}-|\d{12})`)
	// uicLettering is a row above the tail: an exchange regime, or a country and a keeper.
	uicLettering = regexp.MustCompile(`^\W?\d\d\W?(RI[VC]|TEN|[A-Z]{1,3}-[A-Z]{2})`)
	oneLine      = regexp.MustCompile(`(?:^|[^\d+])(\d\d[A-Z#-]*\d\d[A-Z#-]*\d{7}-?\d)(?:[^\d-]|-\D|-?$)`)
	// dashedTail allows for a sign before the digits that passes for one.
	dashedTail = regexp.MustCompile(`(?:^|\D)\d?(\d{7}-\d)(?:\D|$)`)
	plainTail  = regexp.MustCompile(`(?:^|\D)(\d{8})(?:[^\d-]|$)`)
	// rowStart allows for a country's D or B that passes for a digit.
	rowStart  = regexp.MustCompile(`^\W?(\d{4}|\d\d)(?:[08]?[A-Z#]|[08]?-[A-Z]|\W?$)`)
	dashed    = regexp.MustCompile(`\d{7}-\d(\D|$)`)
	telephone = regexp.MustCompile(`\+|TEL|FAX`)
)

// HintsAtUIC reports whether text looks like the end of a UIC number, or all of one.
func HintsAtUIC(text spell.Text) bool {
	return uicHint.MatchString(text.Characters) && !telephone.MatchString(text.Characters)
}

// HeadsUIC reports whether text is lettered as the upper rows of a stacked UIC number are.
func HeadsUIC(text spell.Text) bool { return uicLettering.MatchString(text.Characters) }

// WholeUIC returns the twelve digits in text, with any lettering between them.
func WholeUIC(text spell.Text) spell.Text {
	if telephone.MatchString(text.Characters) {
		return spell.Text{}
	}
	return text.Find(oneLine)
}

// Tail returns the last eight digits of a stacked UIC number.
func Tail(text spell.Text) spell.Text {
	if tail := text.Find(dashedTail); !tail.Empty() {
		return tail
	}
	return text.Find(plainTail)
}

// RowStart returns the two or four digits that begin an upper row.
func RowStart(text spell.Text) spell.Text { return text.Find(rowStart) }

// UIC adds up the looks at one twelve-digit number. The zero value is ready to use.
type UIC struct {
	kind, country, tail ballot
	// Without one of these, twelve digits may be a capacity and a volume above a wagon number.
	dashed, lettered bool
}

// AddWhole counts a look at a number in one line and reports whether it is settled.
func (u *UIC) AddWhole(text spell.Text) bool {
	if digits := WholeUIC(text).Digits(); !digits.Empty() {
		u.dashed = u.dashed || dashed.MatchString(text.Characters)
		vote(&u.kind, digits.Slice(0, 2))
		vote(&u.country, digits.Slice(2, 4))
		vote(&u.tail, digits.Slice(4, rail.UICNumberLength))
	}
	return u.settled()
}

// AddTail counts a look at the lowest row and reports whether it is settled.
func (u *UIC) AddTail(text spell.Text) bool {
	u.dashed = u.dashed || dashed.MatchString(text.Characters)
	vote(&u.tail, Tail(text).Digits())
	return u.tail.settled()
}

// AddCountry counts a look at the row with the third and fourth digits, and perhaps
// the first two as well. It reports whether the row is settled.
func (u *UIC) AddCountry(text spell.Text) bool {
	u.lettered = u.lettered || HeadsUIC(text)
	digits := RowStart(text)
	if len(digits.Characters) == 4 {
		vote(&u.kind, digits.Slice(0, 2))
		digits = digits.Slice(2, 4)
	}
	vote(&u.country, digits)
	return u.country.settled()
}

// AddKind counts a look at the row with the first two digits and reports whether it is settled.
func (u *UIC) AddKind(text spell.Text) bool {
	u.lettered = u.lettered || HeadsUIC(text)
	if digits := RowStart(text); len(digits.Characters) == 2 {
		vote(&u.kind, digits)
	}
	return u.kind.settled()
}

func vote(b *ballot, part spell.Text) { b.cast(part.Characters, part.Sureness()) }

func (u *UIC) settled() bool { return u.kind.settled() && u.country.settled() && u.tail.settled() }

// Reading gives the verdict. It is unread unless the text is plainly a UIC number.
func (u *UIC) Reading() rail.Reading {
	reading := rail.Reading{Status: rail.Unread, Candidates: []rail.Candidate{}}
	if u.tail.total == 0 || !u.lettered && (!u.dashed || u.country.total == 0) {
		return reading
	}
	reading.Status = rail.Doubtful
	reading.Number = rail.Number(cmp.Or(u.kind.winner(), "??") + cmp.Or(u.country.winner(), "??") + u.tail.winner())
	if !reading.Number.Valid() {
		return reading
	}
	reading.Confidence = min(u.kind.share(), u.country.share(), u.tail.share())
	if u.settled() {
		reading.Status = rail.Read
	} else {
		reading.Confidence /= 2
	}
	reading.Candidates = append(reading.Candidates, rail.Candidate{Number: reading.Number, Probability: reading.Confidence})
	return reading
}
