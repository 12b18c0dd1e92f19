package words

import (
	"cmp"
	"embed"
	"fmt"
	"io/fs"
	"maps"
	"slices"
	"sync"

	"github.com/goccy/go-yaml"
)

//go:embed uk
var files embed.FS

type catalogue struct {
	texts map[string]string
	// patterns has the formats among texts, the most specific first.
	patterns []pattern
}

// The files are embedded and tested, so a fault in them is a fault in the build.
var ukrainian = sync.OnceValue(func() catalogue {
	loaded, err := load(files)
	if err != nil {
		panic(err)
	}
	return loaded
})

func load(files fs.FS) (catalogue, error) {
	loaded := catalogue{texts: map[string]string{}}
	names, err := fs.Glob(files, "uk/*.yaml")
	if err != nil {
		return loaded, err
	}
	for _, name := range names {
		texts, err := readFile(files, name)
		if err != nil {
			return loaded, err
		}
		maps.Copy(loaded.texts, texts)
	}
	for format, translation := range loaded.texts {
		if p, ok := newPattern(format, translation); ok {
			loaded.patterns = append(loaded.patterns, p)
		}
	}
	slices.SortFunc(loaded.patterns, func(a, b pattern) int {
		return cmp.Or(cmp.Compare(b.fixed, a.fixed), cmp.Compare(a.english.String(), b.english.String()))
	})
	return loaded, nil
}

func readFile(files fs.FS, name string) (texts map[string]string, err error) {
	data, err := fs.ReadFile(files, name)
	if err == nil {
		err = yaml.Unmarshal(data, &texts)
	}
	if err != nil {
		return nil, fmt.Errorf("%s: %w", name, err)
	}
	return texts, nil
}
