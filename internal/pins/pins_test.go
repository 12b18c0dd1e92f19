package pins

import (
	"fmt"
	"maps"
	"net/http"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/wagongate/wagongate/internal/config"
	"github.com/wagongate/wagongate/internal/web/webtest"
)

func TestPinnedSettings(t *testing.T) {
	Check(t, "settings", append(Fields("yaml", "station", config.Station{}), Fields("yaml", "post", config.Post{})...))
}

func TestFieldsFollowTheEncoding(t *testing.T) {
	type Inner struct {
		At time.Time `json:"at,omitzero"`
	}
	type outer struct {
		Inner
		Hidden int                `json:"-"`
		Parts  []*Inner           `json:"parts"`
		ByName map[string]float64 `json:"by_name"`
	}
	got := Fields("json", "x", outer{})
	if want := []string{"x.at string", "x.parts[].at string", "x.by_name.* float64"}; !slices.Equal(got, want) {
		t.Errorf("got %q", got)
	}
}

type schema struct {
	Ref        string `json:"$ref"`
	Type       any
	Enum       []any
	Items      *schema
	Properties map[string]schema
}

func (s schema) lines(path string) (lines []string) {
	switch {
	case s.Ref != "":
		return []string{path + " " + s.Ref[strings.LastIndex(s.Ref, "/")+1:]}
	case s.Items != nil:
		return s.Items.lines(path + "[]")
	case s.Properties == nil:
		lines = append(lines, fmt.Sprint(path, " ", s.Type))
	}
	for _, value := range s.Enum {
		lines = append(lines, fmt.Sprintf("%s = %q", path, value))
	}
	for name, property := range s.Properties {
		lines = append(lines, property.lines(path+"."+name)...)
	}
	return lines
}

type body struct {
	Content map[string]struct{ Schema schema }
}

type operation struct {
	Parameters []struct {
		Name, In string
		Schema   schema
	}
	RequestBody body
	Responses   map[string]body
}

func (o operation) lines(route string) (lines []string) {
	for _, parameter := range o.Parameters {
		lines = append(lines, parameter.Schema.lines(route+" "+parameter.In+" "+parameter.Name)...)
	}
	bodies := map[string]body{"takes": o.RequestBody}
	maps.Copy(bodies, o.Responses)
	for role, body := range bodies {
		for kind, content := range body.Content {
			lines = append(lines, content.Schema.lines(route+" "+role+" "+kind)...)
		}
	}
	return lines
}

func TestPinnedAPI(t *testing.T) {
	desk := webtest.Start(t)
	var description struct {
		Paths      map[string]map[string]operation
		Components struct{ Schemas map[string]schema }
	}
	desk.Anonymous().Get("/api/v1/openapi.json").Want(http.StatusOK).Decode(&description)
	var lines []string
	for _, route := range desk.Server.Routes() {
		lines = append(lines, route.Method+" "+route.Path)
	}
	for path, operations := range description.Paths {
		for method, operation := range operations {
			lines = append(lines, operation.lines(strings.ToUpper(method)+" "+path)...)
		}
	}
	for name, schema := range description.Components.Schemas {
		lines = append(lines, schema.lines("schema "+name)...)
	}
	Check(t, "api", lines)
}
