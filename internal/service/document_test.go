package service_test

import (
	"encoding/json"
	"maps"
	"net/http"
	"net/http/httptest"
	"path"
	"slices"
	"strconv"
	"strings"
	"sync"
	"testing"

	"github.com/felixge/httpsnoop"

	"github.com/millrace/millrace/internal/schema"
)

// A document is as much of OpenAPI as the tests read.
type document struct {
	Paths      map[string]map[string]operation
	Components struct{ Schemas map[string]*node }
}

type operation struct {
	Parameters []struct {
		Name    string
		Explode bool
		Schema  *node
	}
	RequestBody body
	Responses   map[string]body
}

type body struct {
	Description string
	Headers     map[string]json.RawMessage
	Content     map[string]struct{ Schema *node }
}

// A node is a JSON Schema.
type node struct {
	Ref          string `json:"$ref"`
	Type         schema.Type
	Description  string
	Nullable     bool
	Enum         []string
	Required     []string
	Properties   map[string]*node
	Items        *node
	OneOf, AllOf []*node
}

// parseDocument takes OpenAPI 3.0, in which a type is always one string.
func parseDocument(t *testing.T, text string) (d document) {
	if err := json.Unmarshal([]byte(text), &d); err != nil {
		t.Error(err)
	}
	return d
}

// schemaOf follows a node's references. Each field must have a description.
func (d document) schemaOf(t *testing.T, n *node) *schema.Schema {
	if n.AllOf != nil {
		return d.schemaOf(t, n.AllOf[0])
	}
	if n.Ref != "" {
		s := d.schemaOf(t, d.Components.Schemas[path.Base(n.Ref)])
		s.Name = path.Base(n.Ref)
		return s
	}
	s := &schema.Schema{Type: n.Type, Nullable: n.Nullable, Enum: n.Enum}
	if n.Items != nil {
		s.Items = d.schemaOf(t, n.Items)
	}
	for _, alternative := range n.OneOf {
		s.OneOf = append(s.OneOf, d.schemaOf(t, alternative))
	}
	for _, name := range slices.Sorted(maps.Keys(n.Properties)) {
		property := n.Properties[name]
		if property.Description == "" {
			t.Errorf("the field %s has no description", name)
		}
		field := schema.Field{Name: name, Schema: d.schemaOf(t, property), Required: slices.Contains(n.Required, name)}
		s.Fields = append(s.Fields, field)
	}
	return s
}

// served is the document of the first service that a test starts.
var served struct {
	sync.Once
	document
}

// documented fails a test in which a route gives a status, a media type or a header that its description lacks.
func documented(t *testing.T, api http.Handler, token string) http.Handler {
	served.Do(func() {
		w := httptest.NewRecorder()
		r := httptest.NewRequest("GET", "http://localhost/openapi-3.0.json", nil)
		r.Header.Set("Authorization", "Bearer "+token)
		api.ServeHTTP(w, r)
		served.document = parseDocument(t, w.Body.String())
	})
	return http.HandlerFunc(func(w http.ResponseWriter, r *http.Request) {
		status := httpsnoop.CaptureMetrics(api, w, r).Code
		method, route, isRouted := strings.Cut(r.Pattern, " ")
		if !isRouted {
			return
		}
		described := served.Paths[route][strings.ToLower(method)].Responses[strconv.Itoa(status)]
		mediaType, _, _ := strings.Cut(w.Header().Get("Content-Type"), ";")
		if described.Content[mediaType].Schema == nil {
			t.Errorf("OpenAPI does not say that %s may give %d in %s", r.Pattern, status, mediaType)
		}
		for _, name := range []string{"Location", "Retry-After", "Content-Disposition"} {
			if w.Header().Get(name) != "" && described.Headers[name] == nil {
				t.Errorf("OpenAPI does not say that %s may give %d with %s", r.Pattern, status, name)
			}
		}
	})
}
