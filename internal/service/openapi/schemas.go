package openapi

import (
	"reflect"

	"github.com/danielgtaylor/huma/v2"

	"github.com/millrace/millrace/internal/schema"
)

// use returns a schema for use in the document. One with a name becomes a reference to a
// component. It panics if the kinds give one name to two schemas, which any test would show.
func (d document) use(s *schema.Schema) *huma.Schema {
	converted := d.convert(s)
	if s.Name == "" {
		return converted
	}
	components := d.Components.Schemas.Map()
	if earlier := components[s.Name]; earlier != nil && !reflect.DeepEqual(earlier, converted) {
		panic("two schemas are named " + s.Name)
	}
	components[s.Name] = converted
	return &huma.Schema{Ref: "#/components/schemas/" + s.Name}
}

func (d document) convert(s *schema.Schema) *huma.Schema {
	converted := Scalar(s)
	if s.Items != nil {
		converted.Items = d.use(s.Items)
	}
	for _, alternative := range s.OneOf {
		converted.OneOf = append(converted.OneOf, d.use(alternative))
	}
	if s.Closed {
		converted.AdditionalProperties = false
	}
	converted.Properties = map[string]*huma.Schema{}
	for _, f := range s.Fields {
		property := d.use(f.Schema)
		property.Description = f.Doc
		converted.Properties[f.Name] = property
		if f.Required {
			converted.Required = append(converted.Required, f.Name)
		}
	}
	return converted
}

// Scalar converts the schema of a string, a number or a truth value.
func Scalar(s *schema.Schema) *huma.Schema {
	converted := &huma.Schema{
		Type: string(s.Type), Format: s.Format, Nullable: s.Nullable, Minimum: s.Least, Maximum: s.Most,
	}
	for _, value := range s.Enum {
		converted.Enum = append(converted.Enum, value)
	}
	if s.Example != "" {
		converted.Examples = append(converted.Examples, s.Example)
	}
	if s.Format == schema.Decimal.Format {
		// oapi-codegen does not know the format, and would round to a float32.
		converted.Extensions = map[string]any{"x-go-type": "json.Number"}
	}
	return converted
}
