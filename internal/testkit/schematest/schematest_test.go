package schematest

import (
	"slices"
	"strings"
	"testing"

	"github.com/millrace/millrace/internal/schema"
)

func TestCheck(t *testing.T) {
	s := schema.Object("A",
		schema.Required("ids", schema.Array(schema.ID), ""),
		schema.Optional("side", schema.Enum("Side", "in", "out"), ""),
		schema.Optional("cost", schema.Decimal, ""),
	)
	for value, fault := range map[string]string{
		`{}`:                     "lacks ids",
		`{"ids":[],"x":1}`:       "does not declare x",
		`{"ids":null}`:           "not the array",
		`{"ids":[1.5]}`:          "fits 0",
		`{"ids":[],"side":"up"}`: "not the string",
		`{"ids":[],"cost":"1"}`:  "not the number",
	} {
		if err := (Seen{}).Check(s, []byte(value)); err == nil || !strings.Contains(err.Error(), fault) {
			t.Errorf("%s: got %v, want …%s…", value, err, fault)
		}
	}
	seen := Seen{}
	err := seen.Check(s, []byte(`{"ids":[1,"a"],"side":"in"}`))
	if missing := seen.Missing(s); err != nil || !slices.Equal(missing, []string{"A.cost", "Side.out"}) {
		t.Errorf("got %v, with %v missing", err, missing)
	}
}
