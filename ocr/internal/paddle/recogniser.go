//go:build cgo

package paddle

import (
	"image"
	"os"
	"strings"

	ort "github.com/yalue/onnxruntime_go"

	"github.com/wagongate/wagongate/ocr/internal/digits"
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
}

type foldedClass struct {
	class  int
	symbol digits.Symbol
	share  float64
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
		if symbol, share := digits.Fold(character); symbol != digits.Letter {
			r.folded = append(r.folded, foldedClass{class, symbol, share})
		}
	}
	r.network, err = openNetwork(path, "softmax_11.tmp_0", threads)
	return r, err
}

// Recognise takes a line LineHeight high and a multiple of StepWidth wide.
func (r Recogniser) Recognise(line *image.RGBA) ([]digits.Step, error) {
	steps := make([]digits.Step, line.Rect.Dx()/StepWidth)
	err := r.run(line, ort.NewShape(1, int64(len(steps)), int64(r.classes)), func(output []float32) {
		for i := range steps {
			rest := 1.0
			for _, f := range r.folded {
				probability := f.share * float64(output[i*r.classes+f.class])
				steps[i][f.symbol] += probability
				rest -= probability
			}
			steps[i][digits.Letter] = max(rest, 0)
		}
	})
	return steps, err
}
