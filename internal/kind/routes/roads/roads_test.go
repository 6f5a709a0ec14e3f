package roads

import (
	"context"
	"encoding/json"
	"fmt"
	"math"
	"net/http"
	"net/http/httptest"
	"net/url"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strconv"
	"strings"
	"sync/atomic"
	"testing"

	"github.com/millrace/millrace/internal/kind/routes/geo"
	"github.com/millrace/millrace/internal/testkit"
	"github.com/millrace/millrace/rebalance"
)

// fakeOSRM has a drive of a metre for each 0.001° east, and no way west. It takes
// tiles of up to 40 by 40, and refuses any point south of the equator.
func fakeOSRM(t *testing.T, pairs *atomic.Int64) string {
	server := httptest.NewServer(http.HandlerFunc(func(w http.ResponseWriter, r *http.Request) {
		points := strings.Split(strings.TrimPrefix(r.URL.Path, "/base/table/v1/driving/"), ";")
		east := func(indices string) (all []float64) {
			for index := range strings.SplitSeq(indices, ";") {
				i, _ := strconv.Atoi(index)
				lon, _ := strconv.ParseFloat(strings.Split(points[i], ",")[0], 64)
				all = append(all, lon)
			}
			return all
		}
		from, to := east(r.URL.Query().Get("sources")), east(r.URL.Query().Get("destinations"))
		if len(r.RequestURI) > 8000 || r.URL.Query().Get("key") != "k" {
			t.Errorf("the address is %.100s, of %d bytes", r.RequestURI, len(r.RequestURI))
		} else if len(from)*len(to) > 1600 {
			http.Error(w, `{"code":"TooBig"}`, http.StatusBadRequest)
			return
		} else if strings.Contains(r.URL.Path, ",-") {
			http.Error(w, `{"code":"NoSegment"}`, http.StatusBadRequest)
			return
		}
		pairs.Add(int64(len(from) * len(to)))
		table := make([][]*float64, len(from))
		for i, a := range from {
			table[i] = make([]*float64, len(to))
			for j, b := range to {
				if b >= a {
					table[i][j] = new(math.Round(1000 * (b - a)))
				}
			}
		}
		json.NewEncoder(w).Encode(map[string][][]*float64{"distances": table, "durations": table})
	}))
	t.Cleanup(server.Close)
	return server.URL + "/base/?key=k"
}

func TestTilesRefusalsAndCache(t *testing.T) {
	var pairs atomic.Int64
	router, _ := OSRM(fakeOSRM(t, &pairs))
	router.Cache = t.TempDir()
	var points []geo.Point
	for i := range 230 {
		points = append(points, geo.Point{Lat: 45.123456, Lon: -120 + float64(i)/1000})
	}
	points[115].Lat = -1
	for _, run := range []struct{ n, most int }{{220, 222 * (222 + sampleSize)}, {220, 0}, {230, 230*(230+sampleSize) - 220*220}} {
		pairs.Store(0)
		m, err := router.Matrix(t.Context(), points[:run.n], nil, func(int, int) {})
		if err != nil || int(pairs.Load()) > run.most {
			t.Fatalf("%d points: got %v, after asking for %d pairs", run.n, err, pairs.Load())
		}
		for i, row := range m.Meters {
			for j, got := range row {
				want := int32(j - i)
				if j < i || i == 115 || j == 115 {
					want = rebalance.Unreachable
				}
				if got != want || m.Seconds[i][j] != want {
					t.Fatalf("from %d to %d: got %d, want %d", i, j, got, want)
				}
			}
		}
	}
}

func TestRefusedPairsAreNotAskedOneByOne(t *testing.T) {
	var requests atomic.Int64
	router := &Router{base: &url.URL{}, protocol: protocol{side: 50, table: func(_ context.Context, _ *Router, from, to []geo.Point) (tile, error) {
		requests.Add(1)
		for _, a := range from {
			if slices.ContainsFunc(to, func(b geo.Point) bool { return math.Abs(a.Lon-b.Lon) > 1.1 }) {
				return tile{}, errNoWay
			}
		}
		rows := slices.Repeat([][]*float64{make([]*float64, len(to))}, len(from))
		return tile{meters: rows, seconds: rows}, nil
	}}}
	var points []geo.Point
	for i := range 300 {
		points = append(points, geo.Point{Lon: float64(i%3) - 1})
	}
	_, err := router.Matrix(t.Context(), points, nil, func(int, int) {})
	if err == nil || !strings.Contains(err.Error(), "too far apart") || requests.Load() > 3*maxRefusals {
		t.Errorf("got %v after %d requests", err, requests.Load())
	}
}

var baltimore = []geo.Point{
	{Lat: 39.275001, Lon: -76.604898}, {Lat: 39.293041, Lon: -76.556503}, {Lat: 39.304039, Lon: -76.598619},
}

func TestRecordedReplies(t *testing.T) {
	for name, open := range map[string]func(string) (*Router, error){"compact": Valhalla, "verbose": Valhalla, "osrm-format": OSRM} {
		var recorded struct{ Response json.RawMessage }
		content, _ := os.ReadFile(testkit.Shared(t, "rebalance/roads/valhalla-"+name+".json"))
		json.Unmarshal(content, &recorded)
		server := httptest.NewServer(http.HandlerFunc(func(w http.ResponseWriter, _ *http.Request) { w.Write(recorded.Response) }))
		defer server.Close()
		router, _ := open(server.URL)
		m, err := router.Matrix(t.Context(), baltimore, nil, func(int, int) {})
		if err != nil || m.Meters[0][1] != 8911 || m.Seconds[2][1] != 412 {
			t.Errorf("%s: got %+v and %v", name, m, err)
		}
		if _, err := router.Matrix(t.Context(), baltimore[:2], nil, func(int, int) {}); err == nil {
			t.Errorf("%s: a reply of the wrong size is taken", name)
		}
	}
}

func TestRealValhalla(t *testing.T) {
	dir := filepath.Join(testkit.Root(), "tools", "valhalla")
	if _, err := os.Stat(filepath.Join(dir, "node_modules")); err != nil {
		testkit.Lacks(t, "npm install in tools/valhalla")
	}
	extract := testkit.Shared(t, "rebalance/roads/baltimore.osm.pbf")
	node := exec.Command("node", filepath.Join(dir, "serve.js"), extract, t.TempDir())
	node.Stderr = os.Stderr
	stdin, _ := node.StdinPipe()
	stdout, _ := node.StdoutPipe()
	if err := node.Start(); err != nil {
		t.Fatal(err)
	}
	defer node.Wait()
	defer stdin.Close()
	var address string
	if _, err := fmt.Fscan(stdout, &address); err != nil {
		t.Fatal(err)
	}

	points := append(slices.Clone(baltimore), geo.Point{Lat: 52.5, Lon: 13.4}, geo.Point{Lat: 39.6, Lon: -76.6})
	for i := range 50 { // past one tile
		points = append(points, geo.Point{Lat: 39.29 + float64(i%5)/500, Lon: -76.6 + float64(i/5)/500})
	}
	for _, open := range []func(string) (*Router, error){Valhalla, OSRM} {
		router, _ := open(address)
		m, err := router.Matrix(t.Context(), points, nil, func(int, int) {})
		if err != nil {
			t.Fatal(err)
		}
		if !m.OffRoad[3] || !m.OffRoad[4] || slices.Contains(m.OffRoad[5:], true) || m.Meters[0][1]/100 != 89 || m.Seconds[0][1]/10 != 51 || m.Meters[54][5] < 1700 {
			t.Errorf("%s: got %v, %v and %v", router.Name, m.OffRoad, m.Meters[0], m.Seconds[0])
		}
		shape, err := router.Shape(t.Context(), points[5:30])
		if err != nil || len(shape) < 100 || shape[0].To(points[5]) > 200 || shape[len(shape)-1].To(points[29]) > 200 {
			t.Errorf("%s: got a shape of %d points, and %v", router.Name, len(shape), err)
		}
	}
}
