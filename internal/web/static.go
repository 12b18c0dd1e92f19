package web

import (
	"bytes"
	"crypto/sha256"
	"embed"
	"fmt"
	"io/fs"
	"net/http"
	"path"
	"regexp"
	"strconv"
	"strings"
	"sync"
	"time"

	"github.com/wagongate/wagongate/internal/words"
)

//go:embed static
var staticFiles embed.FS

func init() { register(func(s *Server) { s.handle("GET /static/{file...}", public, serveStatic) }) }

// Windows takes media types from its registry, where .js is often plain text.
var mediaTypes = map[string]string{
	".js":          "text/javascript; charset=utf-8",
	".css":         "text/css; charset=utf-8",
	".svg":         "image/svg+xml",
	".webmanifest": "application/manifest+json",
}

func serveStatic(w http.ResponseWriter, r *http.Request) error {
	name := r.PathValue("file")
	content, err := staticFiles.ReadFile("static/" + name)
	if err != nil {
		return errNoSuchPage
	}
	if mediaType, found := mediaTypes[path.Ext(name)]; found {
		w.Header().Set("Content-Type", mediaType)
	}
	w.Header().Set("Cache-Control", "no-cache")
	w.Header().Set("ETag", fmt.Sprintf(`"%.12x"`, sha256.Sum256(content)))
	http.ServeContent(w, r, name, time.Time{}, bytes.NewReader(content))
	return nil
}

// assetsOf returns those that exist of a template's area and its own: for "train-print", train.css and train-print.css.
func assetsOf(template, extension string) (paths []string) {
	names := []string{template}
	if area, _, found := strings.Cut(template, "-"); found && area != "frame" {
		names = []string{area, template}
	}
	for _, name := range names {
		if _, err := fs.Stat(staticFiles, "static/"+name+extension); err == nil {
			paths = append(paths, "/static/"+name+extension)
		}
	}
	return paths
}

var markedInScript = regexp.MustCompile(`\bt\(("(?:[^"\\\n]|\\.)+")`)

// ukrainianMessages is the part of the catalogue that the scripts use.
var ukrainianMessages = sync.OnceValue(func() map[string]string {
	messages := map[string]string{}
	_ = fs.WalkDir(staticFiles, "static", func(name string, _ fs.DirEntry, _ error) error {
		source, _ := staticFiles.ReadFile(name)
		for _, match := range markedInScript.FindAllSubmatch(source, -1) {
			if english, err := strconv.Unquote(string(match[1])); err == nil {
				messages[english] = words.Ukrainian.T(english)
			}
		}
		return nil
	})
	return messages
})

func scriptMessages(lang words.Language) map[string]string {
	if lang == words.Ukrainian {
		return ukrainianMessages()
	}
	return map[string]string{}
}
