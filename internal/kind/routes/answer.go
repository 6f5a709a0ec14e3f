package routes

import (
	"io"
	"slices"

	"github.com/millrace/millrace/internal/kind/routes/city"
	"github.com/millrace/millrace/internal/kind/routes/geo"
	"github.com/millrace/millrace/internal/kind/routes/page"
	"github.com/millrace/millrace/internal/write"
	"github.com/millrace/millrace/rebalance"
)

// An Answer is a Plan, or the reason that there is none.
type Answer struct {
	write.Preface

	City       *city.City
	Plan       *rebalance.Plan
	Infeasible *rebalance.InfeasibleError

	tiles      page.Tiles    // of the page's base map
	shapes     [][]geo.Point // of each route along the roads; nil where there is none
	undrawn    bool          // whether the router failed to give some of them
	Comparison []FleetResult // from the fewest vans to the most; nil unless it was asked for
}

func (a *Answer) Status() write.Status {
	switch {
	case a.Infeasible != nil:
		return write.Infeasible
	case a.meetsBound():
		return write.Optimal
	}
	return write.Feasible
}

// forRiders reports whether the goal is the fewest failures.
func (a *Answer) forRiders() bool { return a.City.Goal == rebalance.FewestFailures }

func (a *Answer) Write(w io.Writer, format write.Format) error {
	if a.undrawn && slices.Contains(drawnFormats, format) {
		write.MarkProvisional(w)
	}
	return write.As(w, format, a, write.Writers{
		formatHTML:    a.writePage,
		formatPages:   a.writePages,
		formatGeoJSON: a.writeGeoJSON,
		formatGPX:     a.writeGPX,
	})
}

// handled returns how many vehicles a route picks up, and how many it drops off.
func handled(route rebalance.Route) (picked, dropped int) {
	for _, s := range route.Stops {
		picked += max(s.Change, 0)
		dropped += max(-s.Change, 0)
	}
	return picked, dropped
}

// vans lists the vans that an answer shows: all, unless the fleet is unlimited and some are idle.
func (a *Answer) vans() (vans []int) {
	for v, route := range a.Plan.Routes {
		if !a.City.AnyFleet || len(route.Stops) > 0 {
			vans = append(vans, v)
		}
	}
	return vans
}

// drawn lists the vans that have a route to draw.
func (a *Answer) drawn() []int {
	if a.Plan == nil {
		return nil
	}
	return slices.DeleteFunc(a.vans(), func(v int) bool { return len(a.Plan.Routes[v].Stops) == 0 })
}

// unserved lists the sites with something left.
func (a *Answer) unserved() (sites []int) {
	for site, left := range a.Plan.Unserved {
		if left != 0 {
			sites = append(sites, site)
		}
	}
	return sites
}
