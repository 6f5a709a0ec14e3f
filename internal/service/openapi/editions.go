package openapi

import (
	"bytes"
	"cmp"
	"encoding/json"
	"maps"
	"net/http"
	"slices"
	"sync"

	"github.com/danielgtaylor/huma/v2"
	"github.com/danielgtaylor/huma/v2/yaml"

	"github.com/millrace/millrace/internal/write"
)

// An edition is the document in one version of OpenAPI, and in one syntax.
type edition struct {
	path, operationID, summary, mediaType string
	downgraded                            bool // to 3.0
}

const (
	jsonType = "application/openapi+json"
	yamlType = "application/openapi+yaml"
)

var editions = []edition{
	{"/openapi.json", "openapi", "Get this document, in OpenAPI 3.1", jsonType, false},
	{"/openapi-3.0.json", "openapi30", "Get this document, in OpenAPI 3.0", jsonType, true},
	{"/openapi.yaml", "openapiYAML", "Get this document as YAML, in OpenAPI 3.1", yamlType, false},
	{"/openapi-3.0.yaml", "openapi30YAML", "Get this document as YAML, in OpenAPI 3.0", yamlType, true},
}

// Handle serves each edition of a document that is complete.
func Handle(mux *http.ServeMux, api *huma.OpenAPI) {
	for _, e := range editions {
		render := sync.OnceValues(func() ([]byte, error) { return e.render(api) })
		mux.HandleFunc("GET "+e.path, func(w http.ResponseWriter, _ *http.Request) {
			content, err := render()
			if err != nil {
				http.Error(w, err.Error(), http.StatusInternalServerError)
				return
			}
			w.Header().Set("Content-Type", e.mediaType)
			w.Write(content)
		})
	}
}

func (e edition) render(api *huma.OpenAPI) ([]byte, error) {
	marshal := api.MarshalJSON
	if e.downgraded {
		marshal = api.Downgrade
	}
	content, err := marshal()
	if err != nil {
		return nil, err
	}
	content = e.arrange(content)
	if e.mediaType == jsonType {
		return content, nil
	}
	var converted bytes.Buffer
	err = yaml.Convert(&converted, bytes.NewReader(content))
	return converted.Bytes(), err
}

// arrange mends two things in an object, and in the objects within it, that huma cannot be told.
//
// Many generators heed only the first media type of a body, and huma sorts them by name.
// And in OpenAPI 3.0, a reference may have no description beside it.
func (e edition) arrange(value json.RawMessage) json.RawMessage {
	var members map[string]json.RawMessage
	if err := json.Unmarshal(value, &members); err != nil || len(members) == 0 {
		return value // it is no object
	}
	if ref := members["$ref"]; e.downgraded && ref != nil && len(members) > 1 {
		delete(members, "$ref")
		members["allOf"] = slices.Concat([]byte(`[{"$ref":`), ref, []byte("}]"))
	}
	var arranged [][]byte
	for _, name := range slices.SortedFunc(maps.Keys(members), preferredFirst) {
		quoted, _ := json.Marshal(name) // a string cannot fail
		arranged = append(arranged, slices.Concat(quoted, []byte(":"), e.arrange(members[name])))
	}
	return slices.Concat([]byte("{"), bytes.Join(arranged, []byte(",")), []byte("}"))
}

// preferredFirst orders names by the alphabet, but for the media types that can do the most.
func preferredFirst(a, b string) int {
	rank := func(name string) int { return -slices.Index([]string{write.JSON.MediaType, multipartType}, name) }
	return cmp.Or(cmp.Compare(rank(a), rank(b)), cmp.Compare(a, b))
}
