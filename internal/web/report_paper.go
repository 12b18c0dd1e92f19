package web

import (
	"cmp"
	"encoding/base64"
	"html/template"
	"mime"
	"net/http"
	"strconv"
	"strings"

	"github.com/danielgtaylor/huma/v2"

	"github.com/wagongate/wagongate/internal/paper"
	"github.com/wagongate/wagongate/internal/words"
)

func init() {
	register(func(s *Server) {
		s.addFuncs(func(words.Language) template.FuncMap {
			return template.FuncMap{"inlineJPEG": inlineJPEG, "withFormat": withFormat}
		})
	})
}

// paperDownload adds a route of the API whose handler ends with sendPaper, and describes its formats.
func (s *Server) paperDownload(pattern string, who audience, summary string, handler func(http.ResponseWriter, *http.Request) error, query ...string) {
	s.download(pattern, who, summary, paper.PDF.ContentType(), handler, append(query, "format")...)
	content := s.api.OpenAPI().Paths[strings.TrimPrefix(pattern, "GET ")].Get.Responses["200"].Content
	for _, format := range []paper.Format{paper.XLSX, paper.CSV, paper.JSON} {
		content[format.ContentType()] = &huma.MediaType{}
	}
}

// paperFormat is the one that the query asks for, or PDF.
func paperFormat(r *http.Request) paper.Format {
	return cmp.Or(paper.Format(strings.ToLower(r.URL.Query().Get("format"))), paper.PDF)
}

// sendPaper answers with a document as a file. name has no extension.
func sendPaper(w http.ResponseWriter, r *http.Request, document paper.Document, name string) error {
	format := paperFormat(r)
	file, err := document.Render(format)
	if err == nil {
		sendAttachment(w, name+"."+string(format), format.ContentType(), file)
	}
	return err
}

func sendAttachment(w http.ResponseWriter, name, contentType string, file []byte) {
	nameAttachment(w, name, contentType)
	w.Header().Set("Content-Length", strconv.Itoa(len(file)))
	_, _ = w.Write(file)
}

func nameAttachment(w http.ResponseWriter, name, contentType string) {
	w.Header().Set("Content-Type", contentType)
	w.Header().Set("Content-Disposition", mime.FormatMediaType("attachment", map[string]string{"filename": name}))
}

func inlineJPEG(jpeg []byte) template.URL {
	return template.URL("data:image/jpeg;base64," + base64.StdEncoding.EncodeToString(jpeg))
}

func withFormat(address, format string) string {
	if strings.Contains(address, "?") {
		return address + "&format=" + format
	}
	return address + "?format=" + format
}
