package record

import (
	"path"
	"strings"
)

// Code is something to search by: a letter for its kind, then capitals and digits.
// As a pattern it may also hold ? for one character and * for any number of them.
type Code string

// CodeKind is a Code's first letter.
type CodeKind string

// The kinds of code.
const (
	WagonCode     CodeKind = "w"
	ContainerCode CodeKind = "c"
	TrainCode     CodeKind = "t"
	IndexCode     CodeKind = "i"
)

const wildcards = "?*"

// Of returns the code for a text, whatever its case and separators; empty if nothing is left.
func (k CodeKind) Of(text string) Code { return k.keeping(text, "") }

// Pattern is Of for a text with wildcards.
func (k CodeKind) Pattern(text string) Code { return k.keeping(text, wildcards) }

func (k CodeKind) keeping(text, others string) Code {
	text = strings.Map(func(r rune) rune {
		if '0' <= r && r <= '9' || 'A' <= r && r <= 'Z' || strings.ContainsRune(others, r) {
			return r
		}
		return -1
	}, strings.ToUpper(text))
	if k == TrainCode {
		text = strings.TrimLeft(text, "0")
	}
	if text == "" {
		return ""
	}
	return Code(string(k) + text)
}

// Kind is empty for the empty code.
func (c Code) Kind() CodeKind { return CodeKind(c[:min(len(c), 1)]) }

// Text is the code without its kind.
func (c Code) Text() string { return string(c[len(c.Kind()):]) }

// Whole reports that the code has no wildcards.
func (c Code) Whole() bool { return !strings.ContainsAny(string(c), wildcards) }

// Fits reports whether any of the patterns describes the code.
func (c Code) Fits(patterns []Code) bool {
	for _, pattern := range patterns {
		// A code holds no slash, bracket or backslash, so path's rules are the plain ones.
		if fits, _ := path.Match(string(pattern), string(c)); fits {
			return true
		}
	}
	return false
}

// like returns the pattern for SQL, and the two codes between which all its matches sort.
func (c Code) like() (pattern, low, high string) {
	low = string(c)[:strings.IndexAny(string(c)+"*", wildcards)]
	return strings.NewReplacer("?", "_", "*", "%").Replace(string(c)), low, low + "z"
}
