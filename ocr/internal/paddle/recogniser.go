//go:build cgo

package paddle

import (
	"image"
	"os"
	"strings"

	ort "github.com/yalue/onnxruntime_go"

	"github.com/wagongate/wagongate/ocr/internal/digits"
	"github.com/wagongate/wagongate/ocr/internal/spell"
)

const (
	// LineHeight is the height of the pictures that the recogniser takes.
	LineHeight = 48
	// StepWidth is how many of their columns make one step of its answer.
	StepWidth = 8
)

// Recogniser reads a straightened line of text.
type Recogniser struct {
	*network
	classes int
	// folded lists the classes that mean something other than a letter.
	folded []foldedClass
	// spelt lists the classes that mean something other than spell.Other.
	spelt []speltClass
}

type foldedClass struct {
	class  int
	symbol digits.Symbol
	share  float64
}

type speltClass struct{ class, index int }

// Answer is what the recogniser makes of a line.
type Answer struct {
	Steps []digits.Step // for the search for a wagon number
	Text  spell.Text
}

// OpenRecogniser loads the recogniser's model and the file of its characters.
func OpenRecogniser(path, keysPath string, threads int) (Recogniser, error) {
	keys, err := os.ReadFile(keysPath)
	if err != nil {
		return Recogniser{}, err
	}
	// The network's classes are the blank, the file's lines, and a space.
	characters := append(append([]string{""}, strings.Split(strings.TrimRight(string(keys), "\n"), "\n")...), " ")
	r := Recogniser{classes: len(characters)}
	for class, character := range characters {
		symbol, share := digits.Fold(character)
		if symbol != digits.Letter {
			r.folded = append(r.folded, foldedClass{class, symbol, share})
		}
		if index := strings.Index(spell.Alphabet, spelling(character, symbol)); index >= 0 && index != other {
			r.spelt = append(r.spelt, speltClass{class, index})
		}
	}
	r.network, err = openNetwork(path, "softmax_11.tmp_0", threads)
	return r, err
}

var other = strings.IndexByte(spell.Alphabet, spell.Other)

func spelling(character string, symbol digits.Symbol) string {
	switch symbol {
	case digits.Blank:
		return string(spell.Blank)
	case digits.Separator:
		return string(spell.Dash)
	case digits.Bracket:
		return string(spell.Frame)
	default:
		return strings.ToUpper(character)
	}
}

// Recognise takes a line LineHeight high and a multiple of StepWidth wide.
func (r Recogniser) Recognise(line *image.RGBA) (Answer, error) {
	count := line.Rect.Dx() / StepWidth
	steps, letters := make([]digits.Step, count), make([]spell.Step, count)
	err := r.run(line, ort.NewShape(1, int64(count), int64(r.classes)), func(output []float32) {
		for i := range count {
			classes := output[i*r.classes:]
			steps[i], letters[i] = r.fold(classes), r.spell(classes)
		}
	})
	return Answer{steps, spell.Best(letters)}, err
}

func (r Recogniser) fold(classes []float32) (step digits.Step) {
	rest := 1.0
	for _, f := range r.folded {
		probability := f.share * float64(classes[f.class])
		step[f.symbol] += probability
		rest -= probability
	}
	step[digits.Letter] = max(rest, 0)
	return step
}

func (r Recogniser) spell(classes []float32) (step spell.Step) {
	step[other] = 1
	for _, s := range r.spelt {
		step[s.index] += classes[s.class]
		step[other] -= classes[s.class]
	}
	return step
}
