package table

import (
	"iter"
	"regexp"
	"slices"
	"strings"
)

// separators are in order of preference.
var separators = []byte{'\t', ';', '|', ','}

// sampleSize is how much of a file is tried with each separator.
const sampleSize = 32 << 10

var (
	separatorLine = regexp.MustCompile(`^(?i)"?sep=([\t -~])"?[\t ;,]*\n`)
	figure        = regexp.MustCompile(`^[ '="]*\d[\d ]*([.,]\d+)?([eE]\+?\d+)?[ "]*$`)
)

func readSeparated(content string) (Sheet, error) {
	var separator byte
	if match := separatorLine.FindStringSubmatch(content[:min(len(content), sampleSize)]); match != nil {
		// The line end stays, so that lines keep their numbers.
		separator, content = match[1][0], content[len(match[0])-1:]
	} else {
		separator = guessSeparator(strings.TrimLeft(content, "\n "))
	}
	var sheet Sheet
	var limits tally
	for line, cells := range records(content, separator) {
		if len(cells) == 1 && cells[0] == "" {
			continue
		}
		if err := limits.add(&sheet, line, cells); err != nil {
			return Sheet{}, err
		}
	}
	return sheet, nil
}

// guessSeparator picks the one that sets most figures apart, since counting
// separators would be misled by decimal commas and by titles.
func guessSeparator(content string) byte {
	best, bestScore := separators[0], []int{0, 0}
	for _, separator := range separators {
		figures, parted := 0, 0
		for _, cells := range records(content[:min(len(content), sampleSize)], separator) {
			parted += min(len(cells)-1, 1)
			for _, cell := range cells {
				if figure.MatchString(cell) {
					figures++
				}
			}
		}
		if score := []int{figures, parted}; slices.Compare(score, bestScore) > 0 {
			best, bestScore = separator, score
		}
	}
	return best
}

// records yields each record's first line and its cells, in a slice that it uses again.
// It is not encoding/csv, which either refuses a stray quote or lets it swallow the lines below.
func records(content string, separator byte) iter.Seq2[int, []string] {
	return func(yield func(int, []string) bool) {
		var cells []string
		first, line := 1, 1
		for rest := content; ; {
			cell, length := nextCell(rest, separator)
			// Spreadsheets pad rows with thousands of empty cells.
			if len(cells) <= MaxColumns {
				cells = append(cells, cell)
			} else if cell != "" {
				cells[MaxColumns] = cell
			}
			line += strings.Count(rest[:length], "\n")
			last := length == len(rest)
			if last || rest[length] == '\n' {
				if !yield(first, cells) || last {
					return
				}
				line++
				first, cells = line, cells[:0]
			}
			rest = rest[length+1:]
		}
	}
}

// nextCell returns the cell that rest begins with, and how much of rest it takes up.
func nextCell(rest string, separator byte) (cell string, length int) {
	if cell, length, ok := quotedCell(rest, separator); ok {
		return cell, length
	}
	for length < len(rest) && rest[length] != separator && rest[length] != '\n' {
		length++
	}
	return rest[:length], length
}

// quotedCell reports false unless the quotes enclose the whole cell.
func quotedCell(rest string, separator byte) (cell string, length int, ok bool) {
	padding := " "
	if separator == ' ' {
		padding = ""
	}
	inside, ok := strings.CutPrefix(strings.TrimLeft(rest, padding), `"`)
	for i := 0; ok && i < len(inside); i++ {
		if strings.HasPrefix(inside[i:], `""`) {
			i++
		} else if inside[i] == '"' {
			after := strings.TrimLeft(inside[i+1:], padding)
			return strings.ReplaceAll(inside[:i], `""`, `"`), len(rest) - len(after),
				after == "" || after[0] == separator || after[0] == '\n'
		}
	}
	return "", 0, false
}
