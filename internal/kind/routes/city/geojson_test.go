package city

import (
	"fmt"
	"reflect"
	"strings"
	"testing"

	"github.com/millrace/millrace/internal/kind/routes/geo"
	"github.com/millrace/millrace/internal/read/input"
	"github.com/millrace/millrace/internal/testkit"
)

func hubsIn(t *testing.T, content string) ([]draftSite, []string, error) {
	t.Helper()
	text, err := input.Open(input.File{Name: "hubs", Reader: strings.NewReader(content)})
	if err != nil {
		t.Fatal(err)
	}
	return readGeoJSON(input.NewJSON(text))
}

func TestAnAreaIsAtTheMeanOfItsDistinctCorners(t *testing.T) {
	const square = `{"features":[{"properties":{"Name":"Square","spaces":6,"count":1,"priority":2},
		"geometry":{"type":"Polygon","coordinates":[[[8,50],[10,50],[10,52],[8,52],[8,50]]]}}]}`
	want := draftSite{
		id:       "hub 1",
		Place:    Place{Name: "Square", Count: 1, FreeDocks: 6},
		Point:    geo.Point{Lat: 51, Lon: 9},
		target:   Unknown,
		priority: 2,
	}
	hubs, notes, err := hubsIn(t, square)
	if err != nil || notes != nil || len(hubs) != 1 || !reflect.DeepEqual(hubs[0], want) {
		t.Errorf("got %+v, %q and %v, want %+v", hubs, notes, err, want)
	}
}

func TestEveryFormOfGeoJSON(t *testing.T) {
	const point = `{"type":"Point","coordinates":[8,50]}`
	for _, c := range []struct{ name, content, hubs, note string }{
		{"lone feature", `{"geometry":` + point + `,"id":7,"properties":null,"type":"Feature"}`, "7 50 8;", ""},
		{"bare point", `{"coordinates":[8,50,112.5,null],"bbox":[8,50,8,50],"type":"Point"}`, "hub 1 50 8;", ""},
		{"bare line", `{"type":"LineString","coordinates":[[8,50],[9,51]]}`, "hub 1 50.5 8.5;", ""},
		{"bare points", `{"coordinates":[[8,50],[9,51]],"type":"MultiPoint"}`, "hub 1 50 8;hub 2 51 9;", ""},
		{"nested collections", `{"type":"GeometryCollection","geometries":[` + point + `,
			{"type":"GeometryCollection","geometries":[{"type":"MultiLineString","coordinates":[[[1,2],[3,4]],[]]}]}]}`,
			"hub 1 50 8;hub 2 3 2;", ""},
		{"feature of parts", `{"type":"Feature","geometry":{"type":"GeometryCollection","geometries":[` + point + `,
			{"type":"Point","coordinates":[9,51]}]}}`, "hub 1 50.5 8.5;", `1 whose parts lie far apart: "hub 1"`},
		{"no geometry", `{"features":[{"id":"a","geometry":null},{"geometry":{"type":"Polygon","coordinates":[]}},
			{"geometry":` + point + `}]}`, "hub 3 50 8;", `Hubs left out: 2 with no geometry: "a", "hub 2".`},
		{"foreign members", `{"type":"FeatureCollection","properties":{"count":"many"},"features":[{"type":"Feature",
			"centre":{"type":"Point","coordinates":[1,1]},"coordinates":"50N 8E","features":["roof"],"properties":[],
			"geometry":{"type":"Point","properties":{"id":"x"},"coordinates":[8,50]}}]}`, "hub 1 50 8;", ""},
		{"across the antimeridian", `{"type":"Polygon","coordinates":[[[179,0],[-178,0],[-178,2],[179,2],[179,0]]]}`,
			"hub 1 1 -179.5;", ""},
	} {
		hubs, notes, err := hubsIn(t, c.content)
		got := ""
		for _, hub := range hubs {
			got += fmt.Sprintf("%s %v %v;", hub.id, hub.Lat, hub.Lon)
		}
		if err != nil || got != c.hubs || (notes == nil) != (c.note == "") {
			t.Errorf("%s: got %q, %q and %v", c.name, got, notes, err)
		}
		testkit.Contains(t, strings.Join(notes, ""), c.note)
	}
}

func TestFaultsInGeoJSON(t *testing.T) {
	for content, want := range map[string]string{
		`{"type":"Feature","geometry":null}`:                 "no feature has a geometry",
		`{"type":"Point","coordinates":[8]}`:                 `at "/coordinates": a position must be`,
		`{"type":"MultiPoint","coordinates":[[8,5],[8,95]]}`: `at "/coordinates/1": a position must be`,
		`{"type":"Feature","properties":{"target":-1}}`:      `at "/properties/target": expected a whole number`,
		`{"geometries":[7]}`:                                 `at "/geometries/0": expected an object`,
	} {
		_, _, err := hubsIn(t, content)
		testkit.Contains(t, fmt.Sprint(err), want)
	}
}
