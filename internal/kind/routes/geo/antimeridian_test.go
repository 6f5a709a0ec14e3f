package geo_test

import (
	"fmt"
	"testing"

	"github.com/millrace/millrace/internal/kind/routes/geo"
)

func TestCutAtAntimeridian(t *testing.T) {
	at := func(lat, lon float64) geo.Point { return geo.Point{Lat: lat, Lon: lon} }
	for want, line := range map[string][]geo.Point{
		"[[{0 -10} {1 10}]]":                      {at(0, -10), at(1, 10)},
		"[[{0 179} {1 180}] [{1 -180} {4 -177}]]": {at(0, 179), at(4, -177)},
		"[[{0 179} {1 180} {2 179}]]":             {at(0, 179), at(1, -180), at(2, 179)},
		"[[{0 179} {1 180}] [{1 -180} {2 -179}]]": {at(0, 179), at(1, 180), at(2, -179)},
		"[[{0 -180} {1 -179}]]":                   {at(0, 180), at(1, -179)},

		"[[{0 -179} {1 -180}] [{1 180} {2 179} {3 180}] [{3 -180} {4 -179}]]": {at(0, -179), at(2, 179), at(4, -179)},
	} {
		if got := fmt.Sprint(geo.CutAtAntimeridian(line)); got != want {
			t.Errorf("%v: got %s, want %s", line, got, want)
		}
	}
}

func TestCentreAcrossTheAntimeridian(t *testing.T) {
	points := []geo.Point{{Lon: 178}, {Lon: 179}, {Lon: -179.5}, {Lon: -179}, {Lon: -178}}
	if got := geo.Centre(points); got.Lon != -179.5 {
		t.Errorf("got %v", got)
	}
}
