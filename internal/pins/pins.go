// Package pins holds what a release promises against the lists in testdata/pins, which can only grow.
package pins

import (
	"cmp"
	"encoding"
	"flag"
	"os"
	"path/filepath"
	"reflect"
	"runtime"
	"slices"
	"strings"
	"testing"
)

var update = flag.Bool("update", false, "add what is new to the lists in testdata/pins")

// Root is the repository's.
func Root() string {
	_, file, _, _ := runtime.Caller(0)
	return filepath.Join(filepath.Dir(file), "..", "..")
}

// Check fails if a line of the named list is not among lines. With -update it adds the new ones, and still removes none.
func Check(t *testing.T, name string, lines []string) {
	t.Helper()
	path := filepath.Join(Root(), "testdata", "pins", name+".txt")
	text, err := os.ReadFile(path)
	if err != nil && !*update {
		t.Fatal(err)
	}
	pinned := strings.FieldsFunc(string(text), func(r rune) bool { return r == '\n' })
	for _, line := range lacking(pinned, lines) {
		t.Errorf("%s: this was promised, and is gone or changed: %s", name, line)
	}
	fresh := lacking(lines, pinned)
	if !*update {
		t.Logf("%s: %d lines are pinned, and %d wait for -update", name, len(pinned), len(fresh))
		return
	}
	all := slices.Compact(slices.Sorted(slices.Values(append(pinned, fresh...))))
	if err := os.WriteFile(path, []byte(strings.Join(all, "\n")+"\n"), 0o600); err != nil {
		t.Fatal(err)
	}
}

func lacking(some, others []string) []string {
	return slices.DeleteFunc(slices.Clone(some), func(line string) bool { return slices.Contains(others, line) })
}

// Fields returns a line for each field that value has in JSON or YAML, however deep: its path and its kind.
func Fields(format, path string, value any) []string {
	return fields(format, path, reflect.TypeOf(value), nil)
}

func fields(format, path string, of reflect.Type, within []reflect.Type) (lines []string) {
	for of.Kind() == reflect.Pointer {
		of = of.Elem()
	}
	switch kind := kindOf(of); {
	case kind == "list":
		return fields(format, path+"[]", of.Elem(), within)
	case kind == "map":
		return fields(format, path+".*", of.Elem(), within)
	case kind != "object" || slices.Contains(within, of):
		return []string{path + " " + kind}
	}
	for field := range of.Fields() {
		name, _, _ := strings.Cut(field.Tag.Get(format), ",")
		switch {
		case name == "" && field.Anonymous:
			lines = append(lines, fields(format, path, field.Type, append(within, of))...)
		case name != "-" && field.IsExported():
			lines = append(lines, fields(format, path+"."+cmp.Or(name, field.Name), field.Type, append(within, of))...)
		}
	}
	return lines
}

func kindOf(of reflect.Type) string {
	switch kind := of.Kind(); {
	case kind == reflect.String || of.Implements(reflect.TypeFor[encoding.TextMarshaler]()):
		return "string"
	case kind == reflect.Slice && of.Elem().Kind() == reflect.Uint8:
		return "bytes"
	case kind == reflect.Slice || kind == reflect.Array:
		return "list"
	case kind == reflect.Struct:
		return "object"
	case kind >= reflect.Int && kind <= reflect.Uint64:
		return "integer"
	}
	return of.Kind().String()
}
