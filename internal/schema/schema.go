// Package schema describes JSON values, so that a kind can state the form of its
// problems, flags and answers without knowing of the service or of OpenAPI.
package schema

// A Type is one of those of JSON Schema.
type Type string

// The types. A schema that has none lists its alternatives.
const (
	TypeObject  Type = "object"
	TypeArray   Type = "array"
	TypeString  Type = "string"
	TypeBoolean Type = "boolean"
	TypeInteger Type = "integer"
	TypeNumber  Type = "number"
)

// A Schema describes a value. It is shared, and never changed once it is made.
type Schema struct {
	Name     string // of its type in a generated client; "" for none
	Type     Type
	Format   string // as in OpenAPI
	Nullable bool
	Example  string // of a string that has a syntax

	Fields      []Field   // of an object
	Closed      bool      // an object can never have further fields
	Items       *Schema   // of an array
	Enum        []string  // all that a string can be; nil for any
	Least, Most *float64  // of a number; nil for no bound
	OneOf       []*Schema // the alternatives, of which just one fits
}

// A Field is a member of an object.
type Field struct {
	Name     string
	Schema   *Schema
	Doc      string
	Required bool
}

// The schemas of single values.
var (
	Text    = &Schema{Type: TypeString}
	File    = &Schema{Type: TypeString, Format: "binary"}
	Bool    = &Schema{Type: TypeBoolean}
	Int     = &Schema{Type: TypeInteger, Format: "int64"}
	Float   = &Schema{Type: TypeNumber, Format: "double"}
	Decimal = &Schema{Type: TypeNumber, Format: "decimal"} // exact, and perhaps with more digits than a Float holds

	// Duration is a time with its unit, such as 90s or 1h30m.
	Duration = &Schema{Type: TypeString, Example: "1h30m"}

	// ID is a name as its file had it: text, or a whole number.
	ID = OneOf("ID", Text, Int)
)

// Required returns a field that is always there.
func Required(name string, s *Schema, doc string) Field {
	return Field{Name: name, Schema: s, Doc: doc, Required: true}
}

// Optional returns a field that may be left out. Its doc says when it is there, or what its default is.
func Optional(name string, s *Schema, doc string) Field {
	return Field{Name: name, Schema: s, Doc: doc}
}

// Object describes an object that we write, to which a later release may add fields.
func Object(name string, fields ...Field) *Schema {
	return &Schema{Name: name, Type: TypeObject, Fields: fields}
}

// Closed describes an object that we read, in which an unknown field is an error.
func Closed(name string, fields ...Field) *Schema {
	return &Schema{Name: name, Type: TypeObject, Fields: fields, Closed: true}
}

// Array describes an array.
func Array(items *Schema) *Schema { return &Schema{Type: TypeArray, Items: items} }

// Enum describes a string that is one of some values.
func Enum[T ~string](name string, values ...T) *Schema {
	s := &Schema{Name: name, Type: TypeString}
	for _, value := range values {
		s.Enum = append(s.Enum, string(value))
	}
	return s
}

// OneOf describes a value that fits just one of some schemas.
func OneOf(name string, alternatives ...*Schema) *Schema {
	return &Schema{Name: name, OneOf: alternatives}
}

// Between returns a number's schema with bounds, which are inclusive.
func (s Schema) Between(least, most float64) *Schema {
	s.Least, s.Most = &least, &most
	return &s
}

// OrNull returns a schema that also allows null.
func (s Schema) OrNull() *Schema {
	s.Nullable = true
	return &s
}
