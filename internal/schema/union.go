package schema

import (
	"slices"
	"strings"
)

// A Variant is the schema that a value has for one command.
type Variant struct {
	Command string
	Schema  *Schema
}

// Union returns one schema that allows all that any variant does. Objects become one
// object, whose docs say which commands each field is for. They are not left as
// alternatives, because generated clients tell those apart only by their top-level
// fields, and the commands' answers may have the same ones.
func Union(variants []Variant) *Schema {
	var alternatives []*Schema
	for _, group := range groupBy(variants, func(v Variant) Type { return broadest(v.Schema.Type) }) {
		alternatives = append(alternatives, unite(group))
	}
	if len(alternatives) == 1 {
		return alternatives[0]
	}
	flat := OneOf("")
	for _, s := range alternatives {
		if s.OneOf == nil {
			flat.OneOf = append(flat.OneOf, s)
		}
		flat.OneOf = append(flat.OneOf, s.OneOf...)
	}
	return flat
}

// broadest returns the type that includes another.
func broadest(t Type) Type {
	if t == TypeInteger {
		return TypeNumber
	}
	return t
}

// unite is Union for variants of one broadest type. The result has the first one's name.
func unite(variants []Variant) *Schema {
	united := *variants[0].Schema
	var items []Variant
	for _, v := range variants {
		united.widen(v.Schema)
		items = append(items, Variant{v.Command, v.Schema.Items})
	}
	switch united.Type {
	case TypeArray:
		united.Items = Union(items)
	case TypeObject:
		united.Fields = uniteFields(variants)
	}
	return &united
}

// widen makes s allow all that another schema of its broadest type does, but for fields and items.
func (s *Schema) widen(other *Schema) {
	s.Nullable = s.Nullable || other.Nullable
	s.Closed = s.Closed && other.Closed
	s.OneOf = withAll(s.OneOf, other.OneOf)
	if s.Enum == nil || other.Enum == nil {
		s.Enum = nil
	} else {
		s.Enum = withAll(s.Enum, other.Enum)
	}
	if s.Least == nil || other.Least == nil {
		s.Least, s.Most = nil, nil
	} else {
		s.Least, s.Most = new(min(*s.Least, *other.Least)), new(max(*s.Most, *other.Most))
	}
	if broadest(s.Type) == TypeNumber && s.Format != other.Format {
		s.Type, s.Format = Decimal.Type, Decimal.Format
	}
}

// A use is a field as one command has it.
type use struct {
	Field
	command string
}

func uniteFields(objects []Variant) (fields []Field) {
	var all []use
	for _, object := range objects {
		for _, f := range object.Schema.Fields {
			all = append(all, use{f, object.Command})
		}
	}
	for _, uses := range groupBy(all, func(u use) string { return u.Name }) {
		inAll := len(uses) == len(objects)
		field := Field{Name: uses[0].Name, Doc: uniteDocs(uses, inAll), Required: inAll}
		var variants []Variant
		for _, u := range uses {
			field.Required = field.Required && u.Required
			variants = append(variants, Variant{u.command, u.Schema})
		}
		field.Schema = Union(variants)
		fields = append(fields, field)
	}
	return fields
}

// uniteDocs returns a paragraph for each meaning of a field, after the commands that it is for, unless that is all.
func uniteDocs(uses []use, inAll bool) string {
	meanings := groupBy(uses, func(u use) Field { return Field{Doc: u.Doc, Required: u.Required} })
	if inAll && len(meanings) == 1 {
		return uses[0].Doc
	}
	var paragraphs []string
	for _, same := range meanings {
		var commands []string
		for _, u := range same {
			commands = append(commands, u.command)
		}
		opening := "For "
		if same[0].Required {
			opening = "Required for "
		}
		paragraphs = append(paragraphs, opening+strings.Join(commands, ", ")+": "+same[0].Doc)
	}
	return strings.Join(paragraphs, "\n\n")
}

// groupBy keeps the order of the values, and of the first in each group.
func groupBy[T any, K comparable](values []T, key func(T) K) (groups [][]T) {
	places := map[K]int{}
	for _, value := range values {
		i, known := places[key(value)]
		if !known {
			i = len(groups)
			places[key(value)] = i
			groups = append(groups, nil)
		}
		groups[i] = append(groups[i], value)
	}
	return groups
}

// withAll returns a set with the members of another, and changes neither.
func withAll[T comparable](set, more []T) []T {
	for _, x := range more {
		if !slices.Contains(set, x) {
			set = append(slices.Clip(set), x)
		}
	}
	return set
}
