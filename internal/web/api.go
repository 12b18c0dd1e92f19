package web

import (
	"context"
	"encoding/json"
	"net/http"
	"path"
	"reflect"
	"strings"
	"sync"
	"time"

	"github.com/danielgtaylor/huma/v2"
	"github.com/danielgtaylor/huma/v2/adapters/humago"
)

const apiRoot = "/api/v1/"

func init() {
	huma.DefaultArrayNullable = false
	register(func(s *Server) {
		description := sync.OnceValues(func() ([]byte, error) { return json.Marshal(s.api.OpenAPI()) })
		s.handle("GET /api/v1/openapi.json", public, func(w http.ResponseWriter, _ *http.Request) error {
			text, err := description()
			if err == nil {
				w.Header().Set("Content-Type", "application/json")
				_, _ = w.Write(text)
			}
			return err
		})
	})
}

// none is the input of an operation that takes nothing, or the answer of one that has nothing to say.
type none struct{}

// operation adds a route of the JSON API. pattern is "POST /api/v1/things/{id}". In is a huma input:
// fields tagged path or query, and Body or RawBody. Out is the answer's body.
func operation[In, Out any](s *Server, pattern string, who audience, summary string,
	handler func(context.Context, *In) (Out, error), options ...func(*huma.Operation),
) {
	op := describe(pattern, who, summary)
	op.MaxBodyBytes, op.BodyReadTimeout = defaultBodyLimit, time.Minute
	for _, option := range options {
		option(&op)
	}
	s.declare(pattern, route{who: who, bodyLimit: op.MaxBodyBytes})
	op.MaxBodyBytes++ // huma refuses a body of exactly its limit
	type answer struct{ Body Out }
	huma.Register(s.api, op, func(ctx context.Context, in *In) (*answer, error) {
		out, err := handler(ctx, in)
		if err != nil {
			return nil, s.explain(ctx, err)
		}
		fillLists(reflect.ValueOf(&out).Elem())
		return &answer{Body: out}, nil
	})
}

// upload is the option of an operation whose body may be larger, and slower to come, than usual.
func upload(maxBytes int64) func(*huma.Operation) {
	return func(op *huma.Operation) { op.MaxBodyBytes, op.BodyReadTimeout = maxBytes, 5*time.Minute }
}

// download adds a route of the API that answers with something other than JSON, and describes it.
func (s *Server) download(pattern string, who audience, summary, mediaType string,
	handler func(http.ResponseWriter, *http.Request) error, query ...string,
) {
	op := describe(pattern, who, summary)
	text := &huma.Schema{Type: huma.TypeString}
	for part := range strings.SplitSeq(op.Path, "/") {
		if strings.HasPrefix(part, "{") {
			op.Parameters = append(op.Parameters, &huma.Param{Name: strings.Trim(part, "{}"), In: "path", Required: true, Schema: text})
		}
	}
	for _, name := range query {
		op.Parameters = append(op.Parameters, &huma.Param{Name: name, In: "query", Schema: text})
	}
	op.Responses = map[string]*huma.Response{"200": {Description: "OK", Content: map[string]*huma.MediaType{mediaType: {}}}}
	s.api.OpenAPI().AddOperation(&op)
	s.handle(pattern, who, handler)
}

func describe(pattern string, who audience, summary string) huma.Operation {
	method, address, _ := strings.Cut(pattern, " ")
	rest, found := strings.CutPrefix(address, apiRoot)
	if !found {
		panic("operation " + pattern + " is not under " + apiRoot)
	}
	group, _, _ := strings.Cut(rest, "/")
	op := huma.Operation{
		Method: method, Path: address, Summary: summary, Tags: []string{group},
		OperationID: strings.ToLower(method) + "-" + strings.NewReplacer("/", "-", ".", "-", "{", "by-", "}", "").Replace(rest),
		Description: "Who may: " + strings.ReplaceAll(who.String(), ",", ", ") + ".",
	}
	if !who.public {
		op.Security = []map[string][]string{{"token": {}}, {"session": {}}}
	}
	return op
}

func (s *Server) newAPI() huma.API {
	config := huma.DefaultConfig("wagongate", "1")
	config.OpenAPIPath, config.DocsPath, config.SchemasPath, config.CreateHooks = "", "", "", nil
	config.Transformers = []huma.Transformer{explainValidation}
	config.Components.Schemas = huma.NewMapRegistry("#/components/schemas/", schemaName)
	config.Components.SecuritySchemes = map[string]*huma.SecurityScheme{
		"token":   {Type: "http", Scheme: "bearer"},
		"session": {Type: "apiKey", In: "cookie", Name: sessionCookie},
	}
	return humago.New(s.mux, config)
}

// schemaName puts the package before the name of any type but this package's: RailPassage.
func schemaName(t reflect.Type, hint string) string {
	for t.Kind() == reflect.Pointer {
		t = t.Elem()
	}
	name := huma.DefaultSchemaNamer(t, hint)
	if from := t.PkgPath(); from != "" && from != reflect.TypeFor[Server]().PkgPath() && !strings.Contains(from, "/huma/") {
		return capital(path.Base(from)) + name
	}
	return name
}

// explainValidation makes one sentence of huma's complaints, and keeps them from repeating what was sent.
func explainValidation(ctx huma.Context, _ string, body any) (any, error) {
	problem, ok := body.(*huma.ErrorModel)
	if !ok || len(problem.Errors) == 0 {
		return body, nil
	}
	var causes []string
	for _, detail := range problem.Errors {
		if detail == nil {
			continue
		}
		detail.Value = nil
		cause := languageOf(ctx.Context()).Sentence(detail.Message)
		if _, field, found := strings.Cut(detail.Location, "."); found {
			cause = field + ": " + cause
		}
		causes = append(causes, cause)
	}
	problem.Detail = strings.Join(causes[:min(len(causes), 5)], "; ")
	return problem, nil
}
