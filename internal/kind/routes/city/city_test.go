package city

import (
	"errors"
	"strings"
	"testing"

	"github.com/millrace/millrace/internal/read/input"
	"github.com/millrace/millrace/internal/read/table"
)

func read(text string) (*City, error) {
	return Read(Source{File: input.File{Name: "city", Reader: strings.NewReader(text)}, Table: &table.Options{}}, Options{})
}

var faults = map[string]string{
	"1 1 1\n0 1 2\n1 0 1\n":             "line 3: the data ends too soon",
	"1 1 1\n0 1 2\n1 0\n2 1 0\n5":       "line 3: the row of distances from point 1 has 2 of its 3",
	"1 1 1\n0 1 2 3\n1 0 1\n2 1 0\n5":   "line 2: the row of distances from point 0 has more than",
	"1 1 1\n0 1 2\n1 0 -1\n2 1 0\n5":    "line 3: a distance is -1",
	"1 1 1\n0 1 2\n1 0 1\n2 1 0\n5 6":   `line 5: "6" follows the end`,
	"9999 9999 1\n":                     "line 1: the number of spaces is 9999",
	"2\n0 x\n":                          `line 2: a demand, "x", is not a number`,
	`{"sites":[{"id":"a"}],"vans":[]}`:  `the site "a" needs "lat" and "lon"`,
	`{"sites":[],"vans":[{}]}`:          `no "capacity"`,
	`{"sites":[],"vans":[],"goal":"x"}`: "one of most_moved, serve_all, fewest_failures",

	`{"sites":[{},{}],"vans":[],"meters":[[0,1],` + "\n[1]]}": `line 2: row 2 of "meters" has 1 entries`,
	`{"sites":[],"vans":[{"capacity":1,"start":"b"}]}`:        `unknown site "b"`,
	`{"sites":[{"id":1},{"id":"1"}]}`:                         "listed twice",
}

func TestFaultsHaveTheirPlace(t *testing.T) {
	for text, want := range faults {
		if _, err := read(text); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%q: got %v, want %q", text, err, want)
		}
	}
}

func FuzzRead(f *testing.F) {
	for text := range faults {
		f.Add(text)
	}
	f.Add("1 1 1\n0 1 2\n1 0 1\n2 1 0\n5")
	f.Add("id,lat,lon,count,target,capacity\na,1,2,3,50%,9\nb,1,2.1,0,,5\n")
	f.Add("2\n0 3\n5\n1e9 4\n4 1e9\n")
	f.Add(`{"sites":[{"id":"a","surplus":2},{}],"vans":[{"capacity":1,"end":"a"}],"meters":[[0,null],[1.5,0]]}`)
	f.Add(`{"features":[{"id":1,"geometry":{"geometries":[{"type":"MultiPoint","coordinates":[[180,2,3],[]]}]}},{}]}`)
	f.Fuzz(func(t *testing.T, text string) {
		if file, err := input.Open(input.File{Name: "hubs", Reader: strings.NewReader(text)}); err == nil {
			readGeoJSON(input.NewJSON(file)) // must not panic
		}
		c, err := read(text)
		if err == nil {
			err = c.Validate()
		}
		if _, placed := errors.AsType[*input.Error](err); err != nil && !placed {
			t.Errorf("the error has no place: %v", err)
		}
	})
}
