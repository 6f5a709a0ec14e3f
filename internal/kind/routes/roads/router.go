// Package roads asks OSRM or Valhalla for travel matrices and for the shapes of routes.
package roads

import (
	"cmp"
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"net/http"
	"net/url"
	"strings"

	"github.com/millrace/millrace/internal/kind/routes/geo"
	"github.com/millrace/millrace/internal/read/web"
)

// A Router is a routing server.
type Router struct {
	Name  string // OSRM or Valhalla
	Cache string // a folder, or "" for none

	base   *url.URL
	client *web.Client
	protocol
}

// A protocol is how one kind of server is asked.
type protocol struct {
	side          int  // of the largest tile that its default settings allow
	stops         int  // in one request for a route
	snapsTogether bool // whether the road that a point is moved to depends on the request's other points

	table func(ctx context.Context, r *Router, from, to []geo.Point) (tile, error)
	route func(ctx context.Context, r *Router, through []geo.Point) ([]geo.Point, error)
}

// maxSnap is how many meters a point may be from a road. Left to themselves, routers
// move a point to the nearest road however far that is, and do not say so.
const maxSnap = 1000

var (
	errTooLarge = errors.New("the request is too large")
	errTooHard  = errors.New("the search takes too long")
	errNoWay    = errors.New("some point is far from the roads, or from the others")
)

// OSRM returns a router for a server's address.
func OSRM(address string) (*Router, error) {
	return newRouter("OSRM", address, protocol{
		side: 100, stops: 100, snapsTogether: true, table: osrmTable, route: osrmRoute,
	})
}

// Valhalla returns a router for a server's address.
func Valhalla(address string) (*Router, error) {
	return newRouter("Valhalla", address, protocol{side: 50, stops: 20, table: valhallaTable, route: valhallaRoute})
}

func newRouter(name, address string, d protocol) (*Router, error) {
	client, err := web.NewPaced(address)
	base, _ := url.Parse(address)
	return &Router{Name: name, base: base, client: client, protocol: d}, err
}

// Address returns the server's address, without any key.
func (r *Router) Address() string { return web.Redact(r.base.String()) }

// Pace returns how fast the server is being asked, by all the jobs of this process.
func (r *Router) Pace() web.Pace { return r.client.Pace() }

// ask adds a path and a query to the server's own, and decodes the reply. If the
// server refuses, explain may make a more precise error from the body.
func ask[Reply any](
	ctx context.Context, r *Router, path, query string, body []byte, explain func([]byte) error,
) (reply Reply, err error) {
	server := *r.base
	server.RawQuery, server.Fragment = "", ""
	address := strings.TrimSuffix(server.String(), "/") + path
	query = strings.Trim(query+"&"+r.base.RawQuery, "&")
	if query != "" {
		address += "?" + query
	}
	data, err := r.client.Do(ctx, address, body)
	if refusal, ok := errors.AsType[*web.StatusError](err); ok {
		if refusal.Code == http.StatusRequestURITooLong || refusal.Code == http.StatusRequestEntityTooLarge {
			return reply, errTooLarge
		}
		return reply, cmp.Or(explain(refusal.Body), err)
	}
	if err != nil {
		return reply, err
	}
	if err := json.Unmarshal(data, &reply); err != nil {
		return reply, errors.New("the reply is not in its format")
	}
	return reply, nil
}

func (r *Router) failed(err error) error {
	return fmt.Errorf("%s at %s: %w", r.Name, r.Address(), err)
}
