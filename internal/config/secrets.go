package config

import (
	"cmp"
	"errors"
	"fmt"
	"net/url"
	"os"
	"path/filepath"
	"regexp"
	"strings"
)

var placeholder = regexp.MustCompile(`\$?\$\{(file:[^}]+|[A-Za-z_][A-Za-z0-9_]*)\}`)

// fillSecrets replaces each ${NAME} in a URL from the environment, and each ${file:PATH} from a file.
func fillSecrets[T ~string](key string, setting *T, folder string) (err error) {
	text, filled, done := string(*setting), "", 0
	outline := placeholder.ReplaceAllStringFunc(text, func(found string) string { return strings.Repeat("x", len(found)) })
	for _, at := range placeholder.FindAllStringSubmatchIndex(text, -1) {
		value := text[at[0]+1 : at[1]] // $${NAME} stands for ${NAME} itself
		if !strings.HasPrefix(value, "$") {
			if value, err = readSecret(text[at[2]:at[3]], folder); err != nil {
				return badValue{key, err}
			}
			// A password is kept as it is typed into the camera, punctuation and all.
			if strings.Contains(outline[at[1]:], "@") || strings.Contains(outline[:at[0]], "?") {
				value = strings.ReplaceAll(url.QueryEscape(value), "+", "%20")
			}
		}
		filled, done = filled+text[done:at[0]]+value, at[1]
	}
	*setting = T(filled + text[done:])
	return nil
}

func readSecret(name, folder string) (string, error) {
	path, isFile := strings.CutPrefix(name, "file:")
	if !isFile {
		if value := os.Getenv(name); value != "" {
			return value, nil
		}
		return "", fmt.Errorf("the environment variable %s is not set", name)
	}
	path = os.ExpandEnv(path) // for systemd's $CREDENTIALS_DIRECTORY
	anchor(folder, &path)
	text, err := readFile(path)
	value := strings.TrimRight(string(text), "\r\n")
	if err == nil && value == "" {
		err = errors.New(path + " is empty")
	}
	return value, err
}

// anchor makes relative paths start at a settings file's folder: a service's working folder is arbitrary.
func anchor(folder string, paths ...*string) {
	for _, path := range paths {
		if *path != "" && !filepath.IsAbs(*path) {
			*path = filepath.Join(folder, *path)
		}
	}
}

func (s *Station) resolve(folder string) error {
	anchor(folder, &s.TLS.Certificate, &s.TLS.Key)
	return cmp.Or(fillSecrets("nats.url", &s.NATS.URL, folder), fillSecrets("database.url", &s.Database.URL, folder))
}

func (p *Post) resolve(folder string) error {
	p.Station.Credentials = os.ExpandEnv(p.Station.Credentials)
	anchor(folder, &p.Station.Credentials)
	for t, track := range p.Tracks {
		for c := range track.Cameras {
			if err := fillSecrets(fmt.Sprintf("tracks[%d].cameras[%d].source", t, c), &track.Cameras[c].Source, folder); err != nil {
				return err
			}
		}
	}
	return fillSecrets("station.url", &p.Station.URL, folder)
}
