// Package osrmtest is a mock of an OSRM server.
package osrmtest

import (
	"encoding/json"
	"io"
	"net/http"
	"net/http/httptest"
	"net/url"
	"slices"
	"strconv"
	"strings"
	"sync/atomic"
	"testing"
)

// A Router answers that every drive is 1,000 meters and takes 100 seconds, and gives every route one shape.
type Router struct {
	URL                      string
	Requests, Tables, Routes atomic.Int64 // so far: all requests, and those of each service that it took
	RefusesToRoute           atomic.Bool

	options Options
}

// Options give a router islands and a rate limit.
type Options struct {
	Locate  func(lat, lon float64) Place // nil puts every point on the main network
	Refuses func(request int64) bool     // whether to answer 429 to a request, counted from 1
}

// A Place says where the roads near a point are.
type Place struct {
	Island         int     // the small component that has the nearest road, or 0 for the main network
	ToRoad, ToMain float64 // meters to the nearest road, and to the nearest of the main network
}

// NewRouter starts a router on loopback, which lasts until the test ends.
func NewRouter(t testing.TB) *Router { return NewRouterWith(t, Options{}) }

// NewRouterWith is NewRouter with options.
func NewRouterWith(t testing.TB, options Options) *Router {
	router := &Router{options: options}
	mux := http.NewServeMux()
	mux.HandleFunc("/table/v1/driving/{points}", router.table)
	mux.HandleFunc("/route/", router.route)
	server := httptest.NewServer(http.HandlerFunc(func(w http.ResponseWriter, req *http.Request) {
		if n := router.Requests.Add(1); options.Refuses != nil && options.Refuses(n) {
			w.Header().Set("Retry-After", "1")
			w.WriteHeader(http.StatusTooManyRequests)
			return
		}
		mux.ServeHTTP(w, req)
	}))
	t.Cleanup(server.Close)
	router.URL = server.URL
	return router
}

// Flags returns the operator's flags that name the router, with no cache of its drives.
func (r *Router) Flags() url.Values { return url.Values{"osrm": {r.URL}, "cache": {"none"}} }

type waypoint struct {
	Distance float64 `json:"distance"`
}

func (r *Router) table(w http.ResponseWriter, req *http.Request) {
	r.Tables.Add(1)
	snapped := r.snap(req.PathValue("points"))
	pick := func(parameter string) (some []waypoint) {
		for index := range strings.SplitSeq(req.URL.Query().Get(parameter), ";") {
			i, _ := strconv.Atoi(index)
			some = append(some, snapped[i])
		}
		return some
	}
	from, to := pick("sources"), pick("destinations")
	table := func(value int) [][]int {
		return slices.Repeat([][]int{slices.Repeat([]int{value}, len(to))}, len(from))
	}
	json.NewEncoder(w).Encode(struct {
		Distances    [][]int    `json:"distances"`
		Durations    [][]int    `json:"durations"`
		Sources      []waypoint `json:"sources"`
		Destinations []waypoint `json:"destinations"`
	}{table(1000), table(100), from, to})
}

// snap follows OSRM's SnapPhantomNodes: points keep their nearest roads if those are all
// on one island, and otherwise each goes to the main network.
func (r *Router) snap(list string) (snapped []waypoint) {
	var places []Place
	for pair := range strings.SplitSeq(list, ";") {
		var place Place
		if r.options.Locate != nil {
			first, second, _ := strings.Cut(pair, ",")
			lon, _ := strconv.ParseFloat(first, 64)
			lat, _ := strconv.ParseFloat(second, 64)
			place = r.options.Locate(lat, lon)
		}
		places = append(places, place)
	}
	mixed := slices.ContainsFunc(places, func(p Place) bool { return p.Island != places[0].Island })
	for _, p := range places {
		if mixed && p.Island != 0 {
			p.ToRoad = p.ToMain
		}
		snapped = append(snapped, waypoint{p.ToRoad})
	}
	return snapped
}

func (r *Router) route(w http.ResponseWriter, _ *http.Request) {
	r.Routes.Add(1)
	if r.RefusesToRoute.Load() {
		http.Error(w, `{"code":"NoRoute"}`, http.StatusBadRequest)
		return
	}
	io.WriteString(w, `{"routes":[{"geometry":{"coordinates":[[8.01,50],[8.005,50.005]]}}]}`)
}
