package yard

import (
	"cmp"
	"regexp"
	"strings"

	"github.com/wagongate/wagongate/internal/fault"
	"github.com/wagongate/wagongate/internal/table"
	"github.com/wagongate/wagongate/internal/text"
)

var (
	rangeDash = regexp.MustCompile(` ?(?:[\p{Pd}−÷…]+|\.{2,3}) ?`)
	// groupedCode is written as an amount: 37 000. Its parts are too short to be codes themselves.
	groupedCode = regexp.MustCompile(`(^|\D)(\d{1,3})[ ,.'’](\d{3})\b`)
	codeAsFloat = regexp.MustCompile(`^(\d+)[.,]0{1,3}$`)
	// decimalPair is two codes that a spreadsheet can have taken for one number.
	decimalPair = regexp.MustCompile(`^([1-9]\d*),(\d+)$`)
	digitRun    = regexp.MustCompile(`\d+`)
)

// plainCodes leaves a cell's codes as digits, with a hyphen inside each range.
func plainCodes(cell string) string {
	bare := groupedCode.ReplaceAllString(table.Text(cell), "$1$2$3")
	return rangeDash.ReplaceAllString(codeAsFloat.ReplaceAllString(bare, "$1"), "-")
}

func widestCode(cell string) (width int) {
	for _, code := range digitRun.FindAllString(plainCodes(cell), maxRanges) {
		// One that is too long is refused on its own line, and casts no doubt on the others.
		if stem(code) != "" {
			width = max(width, len(code))
		}
	}
	return width
}

// readRanges reads a cell such as "37000-37999, 4101". width is that of the file's longest code.
func readRanges(cell string, width int) (ranges []Range, err error) {
	bare := plainCodes(cell)
	if text.Digits(bare) {
		code, err := readCode(cell, width)
		return []Range{{code, code}}, err
	}
	if pair := decimalPair.FindStringSubmatch(bare); pair != nil && len(pair[1]) != len(pair[2]) {
		return nil, invalid("a spreadsheet may have taken %s for one number and dropped its zeros; put a space after the comma", text.Quote(cell))
	}
	for part := range strings.FieldsFuncSeq(bare, func(r rune) bool { return strings.ContainsRune(" ,;", r) }) {
		from, to, isRange := strings.Cut(part, "-")
		if !isRange {
			to = from
		}
		if !text.Digits(from) || !text.Digits(to) || len(part) > 20 {
			return nil, invalid("%s is neither a station code nor a range such as 37000-37999", text.Quote(part))
		}
		if ranges = append(ranges, Range{from, to}); len(ranges) > maxRanges {
			return nil, fault.New(fault.TooLarge, "a plan has at most %d ranges", maxRanges)
		}
	}
	return ranges, nil
}

// readCode reads a code that has a cell to itself, where a spreadsheet takes it for a number.
// Among codes of five digits, 4101 is either station 4101 or 04101, so it is refused.
func readCode(cell string, width int) (string, error) {
	code := plainCodes(cell)
	switch keptAsText := table.Text(cell) != cell || strings.HasPrefix(code, "0"); {
	case !text.Digits(code) || len(code) > 6:
		return "", invalid("a station code is 4 to 6 digits, not %s", text.Quote(cell))
	case keptAsText || len(code) >= width:
		return code, nil
	case width == comparedDigits && len(code) == width-1:
		// No station's code begins with two zeros.
		return table.Pad(code, width), nil
	}
	return "", invalid("%s is shorter than the other codes, so a spreadsheet may have dropped a zero before it; "+
		"format the column as text and give every code %d digits", text.Quote(cell), width)
}

// readEnds reads a range from two cells. The first gets its zeros back where the range makes no sense without them.
func readEnds(first, last string, width int) (Range, error) {
	to, toErr := readCode(last, width)
	from, err := readCode(first, width)
	short := plainCodes(first)
	if senseless := (Range{short, to}).check() != nil; toErr == nil && senseless && text.Digits(short) && len(short) < len(to) {
		return Range{table.Pad(short, len(to)), to}, nil
	}
	return Range{from, to}, cmp.Or(err, toErr)
}
