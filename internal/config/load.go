package config

import (
	"bytes"
	"errors"
	"fmt"
	"io"
	"os"
	"path/filepath"
	"regexp"
	"strings"

	"github.com/goccy/go-yaml"
	"github.com/goccy/go-yaml/ast"
	"github.com/goccy/go-yaml/parser"
)

const maxFileBytes = 1 << 20

// LoadStation returns the defaults, overlaid with the file at path unless that is empty.
func LoadStation(path string) (Station, error) {
	settings := DefaultStation()
	err := load(path, &settings, &settings.Data)
	if err == nil {
		err = settings.resolveCluster(filepath.Dir(path))
	}
	return settings, err
}

// LoadPost returns the defaults, overlaid with the file at path unless that is empty.
func LoadPost(path string) (Post, error) {
	settings := DefaultPost()
	err := load(path, &settings, &settings.Data)
	return settings, err
}

type checker interface {
	// resolve fills in what the settings take from beside their file and from the environment.
	resolve(folder string) error
	Check() error
}

func load(path string, settings checker, dataFolder *string) error {
	if path == "" {
		return nil
	}
	text, err := readFile(path)
	if err != nil {
		return err
	}
	if err := decode(text, settings, filepath.Dir(path)); err != nil {
		return fmt.Errorf("%s: %w", path, err)
	}
	anchor(filepath.Dir(path), dataFolder)
	return nil
}

func readFile(path string) ([]byte, error) {
	file, err := os.Open(path)
	if err != nil {
		return nil, err
	}
	defer func() { _ = file.Close() }()
	text, err := io.ReadAll(io.LimitReader(file, maxFileBytes+1))
	if len(text) > maxFileBytes {
		return nil, fmt.Errorf("%s: too large to be a settings file", path)
	}
	// Windows editors begin a file with a byte order mark.
	return bytes.TrimPrefix(text, []byte("\uFEFF")), err
}

func decode(text []byte, settings checker, folder string) error {
	file, err := parser.ParseBytes(text, 0)
	if err != nil {
		return oneLine(err)
	}
	if len(file.Docs) > 1 {
		return errors.New("more than one YAML document")
	}
	if len(file.Docs) == 0 || file.Docs[0].Body == nil {
		return nil
	}
	if err := yaml.NodeToValue(file.Docs[0].Body, settings, yaml.DisallowUnknownField()); err != nil {
		return oneLine(err)
	}
	if err = settings.resolve(folder); err == nil {
		err = settings.Check()
	}
	if bad, ok := errors.AsType[badValue](err); ok {
		if node := find(file, bad.key); node != nil {
			return fmt.Errorf("line %d: %w", node.GetToken().Position.Line, err)
		}
	}
	return err
}

// credentials covers those of a URL that a slip has turned into a key, wherever in it they are.
var credentials = regexp.MustCompile(`://.*|"[^":]*@.*`)

// oneLine drops the library's excerpt of the file, which could show a password.
func oneLine(err error) error {
	located, ok := errors.AsType[yaml.Error](err)
	if !ok || located.GetToken() == nil {
		return err
	}
	message := strings.Replace(located.GetMessage(), "unknown field", "unknown key", 1)
	if _, ok := errors.AsType[*yaml.TypeError](err); ok {
		message = "this key does not take that kind of value"
	}
	return fmt.Errorf("line %d: %s", located.GetToken().Position.Line, credentials.ReplaceAllString(message, "…"))
}

// find returns the node of a key or, if that was left out, of the nearest one around it.
func find(file *ast.File, key string) ast.Node {
	for ; key != ""; key = key[:max(0, strings.LastIndexAny(key, ".["))] {
		if path, err := yaml.PathString("$." + key); err == nil {
			if node, _ := path.FilterFile(file); node != nil {
				return node
			}
		}
	}
	return nil
}
