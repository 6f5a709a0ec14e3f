package schema

import (
	"reflect"
	"testing"
)

func TestUnion(t *testing.T) {
	node := Object("Node", Required("id", Text, "Its id."))
	for name, c := range map[string]struct{ a, b, want *Schema }{
		"enums":          {Enum("E", "a", "b"), Enum("E", "b", "c"), Enum("E", "a", "b", "c")},
		"enum and text":  {Enum("", "a"), Text, Text},
		"bounds":         {Int.Between(1, 5), Int.Between(3, 9), Int.Between(1, 9)},
		"no bounds":      {Int.Between(1, 5), Int, Int},
		"numbers":        {Int, Float, Decimal},
		"null":           {Float, Float.OrNull(), Float.OrNull()},
		"alternatives":   {ID, ID, ID},
		"types of items": {Array(node), Array(ID), Array(OneOf("", node, Text, Int))},
		"objects": {
			Closed("O", Required("x", Int, "X."), Required("y", Int, "Y."), Required("z", Int, "Z.")),
			Object("O", Required("x", Int, "X."), Optional("y", Int, "Why.")),
			Object("O", Required("x", Int, "X."),
				Optional("y", Int, "Required for a: Y.\n\nFor b: Why."), Optional("z", Int, "Required for a: Z.")),
		},
	} {
		if got := Union([]Variant{{"a", c.a}, {"b", c.b}}); !reflect.DeepEqual(got, c.want) {
			t.Errorf("%s: got %+v, want %+v", name, got, c.want)
		}
	}
}
