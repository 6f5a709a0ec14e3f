package service_test

import (
	"strings"
	"testing"

	"github.com/millrace/millrace/internal/schema"
)

func TestOpenAPI(t *testing.T) {
	s := start(t, config{})
	text := s.Call("GET /openapi.json", nil, 200, `"openapi":"3.1.0"`, `"security":[{"token":[]},{}]`,
		`"#/components/schemas/Status"`, `"#/components/schemas/Health"`, `"application/gpx+xml"`,
		`"content":{"multipart/form-data"`,
		`"200":{"content":{"application/json":{"schema":{"$ref":"#/components/schemas/Answer"`,
	).Text
	for _, unwanted := range []string{`"name":"osrm"`, `"name":"valhalla"`, `"name":"cache"`, `"name":"tiles"`} {
		if strings.Contains(text, unwanted) {
			t.Errorf("it offers %s", unwanted)
		}
	}
	s.Call("GET /openapi.yaml", nil, 200, "openapi: 3.1.0")
	s.Call("GET /openapi-3.0.yaml", nil, 200, "openapi: 3.0.3")
	guarded := start(t, config{token: "sesame"}).With("Authorization", "Bearer sesame")
	guarded.Call("GET /openapi.json", nil, 200, `"scheme":"bearer"`, `"security":[{"token":[]}]`)
}

func TestOpenAPIHasTheGuardsRefusals(t *testing.T) {
	start(t, config{})
	for route, operations := range served.Paths {
		for method, op := range operations {
			isGuarded := op.Responses["401"].Headers["WWW-Authenticate"] != nil && op.Responses["403"].Content != nil
			if isGuarded == (route == "/healthz") {
				t.Errorf("%s %s has the responses %v", method, route, op.Responses)
			}
			for status, response := range op.Responses {
				if response.Description == "" {
					t.Errorf("%s %s does not explain %s", method, route, status)
				}
			}
		}
	}
}

func TestOpenAPIHasTypedParameters(t *testing.T) {
	start(t, config{})
	want := map[string]schema.Type{
		"from": "array", "to": "array", "range": "array", "column": "array", "vehicles": "array",
		"vans": "integer", "seed": "integer", "iterations": "integer", "value": "number", "speed": "number",
		"explain": "boolean", "shift": "string",
		"command": "enum", "output": "enum", "format": "enum", "goal": "enum", "labels": "enum", "decimal": "enum",
	}
	for _, p := range served.Paths["/v1/solve"]["post"].Parameters {
		s := served.schemaOf(t, p.Schema)
		if s.Enum != nil {
			s.Type = "enum"
		}
		if s.Type == want[p.Name] && p.Explode == (s.Type == schema.TypeArray) {
			delete(want, p.Name)
		}
	}
	if len(want) > 0 {
		t.Errorf("it lacks %v", want)
	}
}

func TestDownload(t *testing.T) {
	s := startWithWorker(t)
	id := s.Submit("command=maxflow", example("pipes.max"))
	s.AwaitState(id, "done")
	file := s.Call("GET /v1/jobs/"+id+"/answer/csv", nil, 200, "arc,from,to,flow")
	wantHeader(t, file, "Content-Type", "application/octet-stream")
	wantHeader(t, file, "Content-Disposition", `attachment; filename="`+id+`.csv"`)
	s.Call("GET /v1/jobs/"+id+"/answer/gpx", nil, 400, "has no answer in")
	s.Call("GET /v1/jobs/none/answer/csv", nil, 404)
}
