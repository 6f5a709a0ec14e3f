package search

import (
	"github.com/millrace/millrace/rebalance/internal/load"
	"github.com/millrace/millrace/rebalance/internal/model"
)

// A location is a stop of a route. The zero location is nowhere, since no visit is a first stop.
type location struct{ route, stop int32 }

func (r *route) at(i int) location { return location{r.index, int32(i)} }

// find returns a visit to a site, or nil.
func (f *fleet) find(site int32) (*route, int) {
	if at := f.where[site]; at.stop != 0 {
		return f.routes[at.route], int(at.stop)
	}
	return nil, 0
}

// A fleet is a route for each van. Its visits never offer more than a site has.
type fleet struct {
	*model.Model
	gauge  *model.Gauge // the first
	timed  bool         // whether there is a second
	routes []*route
	spare  []int32 // of each site: the vehicles that no visit offers

	// where holds one visit to each site. For a site that had several, it may
	// hold none until a sweep passes one of them again.
	where []location
}

func newFleet(m *model.Model) fleet {
	f := fleet{Model: m, gauge: &m.Gauges[0], timed: len(m.Gauges) > 1, spare: make([]int32, m.Places), where: make([]location, m.Places)}
	for i, s := range m.Sites {
		f.spare[i] = s.Size()
	}
	for i := range m.Vans {
		van := &m.Vans[i]
		r := &route{van: van, index: int32(i), stops: []stop{{Visit: Visit{Site: van.Start}}, {Visit: Visit{Site: van.End}}}}
		r.walls[0].stiffness, r.walls[1].stiffness = 1, 1
		if f.timed {
			r.second = make([]legs, 2)
		}
		start, end := load.Span{Lo: van.Load, Hi: van.MostAtStart}, load.Span{Hi: van.MostAtEnd}
		for range m.Layers {
			r.profiles = append(r.profiles, profile{[]load.Span{start, start}, []load.Span{end, end}})
		}
		f.routes = append(f.routes, r)
	}
	return f
}

// weight returns what serving a visit in full earns.
func (f *fleet) weight(v Visit) int64 {
	if int(v.Site) >= len(f.Sites) {
		return 0
	}
	return int64(v.Claim()) * f.Sites[v.Site].Weight
}

// counts reports whether a layer weighs the vehicles of a visit.
func (f *fleet) counts(v Visit, layer int) bool { return int(f.Sites[v.Site].Rank) >= layer }

// open reports whether a site can have another visit.
func (f *fleet) open(site int32) bool {
	return f.spare[site] > 0 && (!f.OneVisit || f.spare[site] == f.Sites[site].Size())
}

// offer returns a visit to an open site, for all that r's van could do there.
func (f *fleet) offer(r *route, site int32) Visit {
	return Visit{Site: site, Amount: f.Sites[site].Surplus}.Resized(min(f.spare[site], r.van.Capacity))
}

func (f *fleet) meters() (sum int64) {
	for _, r := range f.routes {
		sum += r.tally.legs[f.Length]
	}
	return sum
}

// routing returns a copy of the visits of each route.
func (f *fleet) routing() [][]Visit {
	routes := make([][]Visit, len(f.routes))
	for i, r := range f.routes {
		routes[i] = r.visits(make([]Visit, 0, r.tally.stops))
	}
	return routes
}

func (f *fleet) restore(routes [][]Visit) {
	for i, r := range f.routes {
		f.rewrite(r, 1, r.last(), routes[i])
	}
}
