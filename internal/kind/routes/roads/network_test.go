package roads

import (
	"encoding/json"
	"fmt"
	"math"
	"net/http"
	"net/http/httptest"
	"slices"
	"strings"
	"sync/atomic"
	"testing"

	"github.com/millrace/millrace/internal/kind/routes/geo"
	"github.com/millrace/millrace/internal/testkit/osrmtest"
	"github.com/millrace/millrace/rebalance"
)

// A city is a row of sites from west to east, with a letter for the place of each. Its latitude tells that letter.
var places = map[byte]osrmtest.Place{
	'm': {},                                        // the mainland
	'i': {Island: 1, ToMain: 3000},                 // an island
	's': {Island: 1, ToMain: 500},                  // its shore, near the mainland
	'j': {Island: 2, ToMain: 3000},                 // another
	'w': {ToRoad: 2000},                            // water off the mainland
	'x': {Island: 1, ToRoad: 2000, ToMain: 50_000}, // and off the island
}

func placeAt(lat, _ float64) osrmtest.Place { return places[byte(math.Round(lat*1e5))] }

// offRoad fetches a city's matrix, and returns the city with a dot for each site that is left out.
// Capitals are depots, and spaces no sites.
func offRoad(t *testing.T, router *Router, city string) string {
	t.Helper()
	var points []geo.Point
	var depots []int
	for i, letter := range strings.ToLower(city) {
		if byte(letter) != city[i] {
			depots = append(depots, len(points))
		}
		if letter != ' ' {
			points = append(points, geo.Point{Lat: float64(letter) / 1e5, Lon: float64(i) / 100})
		}
	}
	m, err := router.Matrix(t.Context(), points, depots, func(int, int) {})
	if err != nil {
		return err.Error()
	}
	result := []byte(strings.ReplaceAll(city, " ", ""))
	for i, row := range m.Meters {
		for j, meters := range row {
			if off := m.OffRoad[i] || m.OffRoad[j]; off != (meters == rebalance.Unreachable) || meters == unknown {
				t.Fatalf("%s: from %d to %d is %d m", city, i, j, meters)
			}
		}
		if m.OffRoad[i] {
			result[i] = '.'
		}
	}
	return string(result)
}

func islandOSRM(t *testing.T) (*Router, *osrmtest.Router) {
	mock := osrmtest.NewRouterWith(t, osrmtest.Options{Locate: placeAt})
	router, _ := OSRM(mock.URL)
	return router, mock
}

// fakeValhalla answers a matrix with the error code that refuse gives, unless that is 0.
func fakeValhalla(t *testing.T, refuse func(q valhallaRequest) int) *Router {
	server := httptest.NewServer(http.HandlerFunc(func(w http.ResponseWriter, r *http.Request) {
		var q valhallaRequest
		json.NewDecoder(r.Body).Decode(&q)
		if code := refuse(q); code != 0 {
			http.Error(w, fmt.Sprintf(`{"error_code":%d}`, code), http.StatusBadRequest)
			return
		}
		table, _ := json.Marshal(slices.Repeat([][]int{slices.Repeat([]int{1}, len(q.Targets))}, len(q.Sources)))
		fmt.Fprintf(w, `{"sources_to_targets":{"distances":%s,"durations":%[1]s},"trip":{"legs":[{"shape":"??"}]}}`, table)
	}))
	t.Cleanup(server.Close)
	router, _ := Valhalla(server.URL)
	return router
}

// islandValhalla refuses to mix islands, with a code.
func islandValhalla(t *testing.T, code int) *Router {
	return fakeValhalla(t, func(q valhallaRequest) int {
		for _, p := range slices.Concat(q.Sources, q.Targets) {
			if place := placeAt(p.Lat, p.Lon); place.ToRoad > maxSnap {
				return 171
			} else if place.Island != placeAt(q.Sources[0].Lat, 0).Island {
				return code
			}
		}
		return 0
	})
}

func TestTheNetworkIsFoundWhereverTheIslandLies(t *testing.T) {
	osrm, _ := islandOSRM(t)
	many := strings.Repeat("m", 60)
	for city, want := range map[string]string{
		"mmmimmm":              "mmm.mmm",
		"iimmmm":               "..mmmm",
		"mmiijwmm":             "mm....mm",
		"mmmImmm":              "mmm.mmm",
		"Mmiiiiiiiii":          "Mm.........",
		"MmiiiiiM":             "Mm.....M",
		"miiIiiii":             ".iiIiiii",
		"iiiiim":               "iiiii.",
		"iiIii":                "iiIii",
		"isxiwssi":             "is.i.ssi",
		many + "iiiiii" + many: many + "......" + many,
		"wwx":                  "it knows no roads",
	} {
		for _, router := range []*Router{osrm, islandValhalla(t, 170)} {
			if got := offRoad(t, router, city); !strings.Contains(got, want) {
				t.Errorf("%s, %s: got %s, want %s", router.Name, city, got, want)
			}
		}
	}
}

// The sample misses the two sites that the depot can reach.
func TestADepotOnTheMainlandOutweighsAnyIsland(t *testing.T) {
	router, _ := islandOSRM(t)
	const size = 60
	got := offRoad(t, router, "Mmm"+strings.Repeat("i", size))
	if want := "Mmm" + strings.Repeat(".", size); got != want {
		t.Errorf("got %s", got)
	}
}

// OSRM moves a site on the shore to the mainland or leaves it on its island, as the other points lie.
func TestAShoreBelongsToEitherNetwork(t *testing.T) {
	router, _ := islandOSRM(t)
	many := strings.Repeat("m", 100)
	for city, want := range map[string]string{
		"mmisimm":    "mm.s.mm",
		"ssssixs":    "ssssi.s",
		"mmmIimmm":   "mmm..mmm",
		"mSiiiiiii":  ".Siiiiiii",
		many + "isi": many + ".s.",
	} {
		if got := offRoad(t, router, city); got != want {
			t.Errorf("%s: got %s, want %s", city, got, want)
		}
	}
}

func TestAVerdictHoldsForItsOwnQuestionAlone(t *testing.T) {
	osrm, mock := islandOSRM(t)
	for _, router := range []*Router{osrm, islandValhalla(t, 170)} {
		router.Cache = t.TempDir()
		for _, run := range [][2]string{
			{"mmiiimmm", "mm...mmm"}, {"  iii", "iii"}, {" mIii", ".Iii"}, {"mm   mmm", "mmmmm"}, {"mmiiimm", "mm...mm"},
		} {
			if got := offRoad(t, router, run[0]); got != run[1] {
				t.Errorf("%s, %q: got %s, want %s", router.Name, run[0], got, run[1])
			}
		}
	}
	before := mock.Requests.Load()
	if got := offRoad(t, osrm, "mmiiimm"); got != "mm...mm" || mock.Requests.Load() != before {
		t.Errorf("again: got %s after %d requests", got, mock.Requests.Load()-before)
	}
}

func TestAnOldCacheKeepsItsDrivesButNotItsVerdicts(t *testing.T) {
	router, mock := islandOSRM(t)
	router.Cache = t.TempDir()
	offRoad(t, router, "mmm")
	c := router.openCache(nil, nil)
	c.Matrix.OffRoad = []bool{true, true, true}
	c.write(c.path)
	if got := offRoad(t, router, "mmm"); got != "mmm" || mock.Requests.Load() != 1 {
		t.Errorf("got %s after %d requests", got, mock.Requests.Load())
	}
}

func TestValhallaLimitsHalveTheRequest(t *testing.T) {
	city := strings.Repeat("m", 100)
	for code, most := range map[int]int64{150: 8, 430: 12} { // only a limit on size is remembered
		var refusals atomic.Int64
		router := fakeValhalla(t, func(q valhallaRequest) int {
			if len(q.Sources)*len(q.Targets) > 25*25 {
				refusals.Add(1)
				return code
			}
			return 0
		})
		if got := offRoad(t, router, city); got != city || refusals.Load() > most {
			t.Errorf("error %d: got %s after %d refusals", code, got, refusals.Load())
		}
	}
	if got := offRoad(t, islandValhalla(t, 430), "mmmimmm"); got != "mmm.mmm" {
		t.Errorf("with a site that no search reaches: got %s", got)
	}

	var legs atomic.Int64
	router := fakeValhalla(t, func(q valhallaRequest) int {
		if len(q.Locations) > 4 {
			return 150
		}
		legs.Add(int64(len(q.Locations) - 1))
		return 0
	})
	if _, err := router.Shape(t.Context(), make([]geo.Point, 30)); err != nil || legs.Load() != 29 {
		t.Errorf("a route: got %v after %d legs", err, legs.Load())
	}
}

func TestNegativeDrives(t *testing.T) {
	fetch := func(meters, seconds float64) (*Matrix, error) {
		server := httptest.NewServer(http.HandlerFunc(func(w http.ResponseWriter, _ *http.Request) {
			fmt.Fprintf(w, `{"distances":[[0,%v],[5,0]],"durations":[[0,%v],[5,0]]}`, meters, seconds)
		}))
		defer server.Close()
		router, _ := OSRM(server.URL)
		return router.Matrix(t.Context(), []geo.Point{{Lat: 1, Lon: 2}, {Lat: 1.01, Lon: 2}}, nil, func(int, int) {})
	}
	if m, err := fetch(-86.8, -2); err != nil || m.Meters[0][1] != 0 || m.Seconds[0][1] != 0 {
		t.Errorf("got %v and %v", m, err)
	}
	if m, err := fetch(-5000, 9); err != nil || m.Meters[0][1] != 1446 || m.Seconds[0][1] != 207 {
		t.Errorf("1,112 m apart: got %v and %v", m, err)
	}
}
