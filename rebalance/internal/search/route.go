package search

import (
	"slices"

	"github.com/millrace/millrace/rebalance/internal/load"
	"github.com/millrace/millrace/rebalance/internal/model"
)

// In a route, a visit is an offer: the van serves as much of it as its load allows.
type Visit = model.Visit

// A stop is a visit, with sums over the route up to and with it.
type stop struct {
	Visit
	legs
	offer int64 // the weight of the vehicles offered
	net, volume int32 // their number, with and without signs
}

// legs are summed as they are driven, and as if each were driven the other way.
type legs struct{ ahead, back int64 }

// A profile has the spans of a route for one layer of weights. heads[i] covers
// the stops up to and with i, and tails[i] those from i on.
type profile struct{ heads, tails []load.Span }

// A route's first and last stops are its van's terminals.
type route struct {
	van      *model.Van
	index    int32
	stops    []stop
	second []legs // on the second gauge, if there is one
	profiles []profile
	tally    tally
	pricing
}

// A tally is all that a route's energy depends on.
type tally struct {
	legs          [2]int64 // on each gauge
	stops         int64    // without the terminals
	net, volume, offer int64
	lost          int64 // vehicles offered but not served
	waste         int64 // their weight
}

func (r *route) last() int { return len(r.stops) - 1 }

func (r *route) empty() bool { return len(r.stops) == 2 }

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
	timed bool // whether there is a second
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

// rewrite puts visits in place of stops lo to hi − 1, and brings all that
// depends on them up to date, except for the pricing. It takes linear time.
func (f *fleet) rewrite(r *route, lo, hi int, visits []Visit) {
	for i, s := range r.stops[lo:hi] {
		if f.spare[s.Site] += s.Size(); f.where[s.Site] == r.at(lo+i) {
			f.where[s.Site] = location{}
		}
	}
	end := lo + len(visits)
	if end != hi {
		r.stops = shift(r.stops, hi, end)
		if f.timed {
			r.second = shift(r.second, hi, end)
		}
		for i := range r.profiles {
			p := &r.profiles[i]
			p.heads, p.tails = shift(p.heads, hi, end), shift(p.tails, hi, end)
		}
		for i := end; i < r.last(); i++ {
			f.where[r.stops[i].Site] = r.at(i)
		}
	}
	for i, v := range visits {
		r.stops[lo+i].Visit, f.where[v.Site] = v, r.at(lo+i)
		f.spare[v.Site] -= v.Size()
	}
	f.sum(r, lo, end)

	last := r.last()
	r.tally = tally{legs: [2]int64{r.stops[last].ahead}, stops: int64(last - 1), offer: r.stops[last].offer, net: int64(r.stops[last].net), volume: int64(r.stops[last].volume)}
	if f.timed {
		f.sumSecond(r, lo, end)
		r.tally.legs[1] = r.second[last].ahead
	}
	for layer := range r.profiles {
		r.tally.lose(f.Layers, layer, f.span(r, layer, lo, end))
	}
	if r.empty() {
		r.tally = tally{}
	}
}

func (t *tally) lose(layers []int64, layer int, loss int64) {
	if t.waste += layers[layer] * loss; layer == 0 {
		t.lost = loss
	}
}

// shift moves the end of s that starts at from, so that it starts at to.
func shift[T any](s []T, from, to int) []T {
	n := len(s)
	s = slices.Grow(s, max(to-from, 0))
	copy(s[to:n+to-from], s[from:n])
	return s[:n+to-from]
}

// sum mends the sums of stops lo to end, and carries the change on.
func (f *fleet) sum(r *route, lo, end int) {
	stops, old := r.stops, r.stops[end]
	for i := lo; i <= end; i++ {
		from, to := &stops[i-1], &stops[i]
		to.ahead, to.back = from.ahead+f.gauge.Leg(from.Site, to.Site), from.back+f.gauge.Leg(to.Site, from.Site)
		to.offer, to.net, to.volume = from.offer+f.weight(to.Visit), from.net+to.Amount, from.volume+to.Size()
	}
	ahead, back, offer := stops[end].ahead-old.ahead, stops[end].back-old.back, stops[end].offer-old.offer
	net, volume := stops[end].net-old.net, stops[end].volume-old.volume
	for i, rest := 0, stops[end+1:]; i < len(rest); i++ {
		s := &rest[i]
		s.ahead, s.back, s.offer = s.ahead+ahead, s.back+back, s.offer+offer
		s.net, s.volume = s.net+net, s.volume+volume
	}
}

// sumSecond is sum for the second gauge.
func (f *fleet) sumSecond(r *route, lo, end int) {
	old, sum := r.second[end], r.second[lo-1]
	for i := lo; i <= end; i++ {
		from, to := r.stops[i-1].Site, r.stops[i].Site
		sum.ahead += f.Gauges[1].Leg(from, to)
		sum.back += f.Gauges[1].Leg(to, from)
		r.second[i] = sum
	}
	for i, rest := 0, r.second[end+1:]; i < len(rest); i++ {
		rest[i].ahead += sum.ahead - old.ahead
		rest[i].back += sum.back - old.back
	}
}

// weight returns what serving a visit in full earns.
func (f *fleet) weight(v Visit) int64 {
	if v.Amount == 0 {
		return 0
	}
	return int64(v.Size()) * f.Sites[v.Site].Weight
}

// span mends a profile after a change of stops lo to end − 1, and returns the
// route's loss. Each pass ends where it meets the spans from before.
func (f *fleet) span(r *route, layer, lo, end int) int64 {
	heads, tails, capacity := r.profiles[layer].heads, r.profiles[layer].tails, r.van.Capacity
	for i, s := lo, heads[lo-1]; i < r.last(); i++ {
		v := r.stops[i].Visit
		if layer == 0 || f.counts(v, layer) {
			s = s.Then(v.Amount, capacity)
		} else {
			s = s.Perhaps(v.Amount, capacity)
		}
		if i >= end && s.Lo == heads[i].Lo && s.Hi == heads[i].Hi {
			addLoss(heads[i:r.last()], s.Loss-heads[i].Loss)
			break
		}
		heads[i] = s
	}
	for i, s := end-1, tails[end]; i > 0; i-- {
		v := r.stops[i].Visit
		if layer == 0 || f.counts(v, layer) {
			s = s.Then(-v.Amount, capacity)
		} else {
			s = s.Perhaps(-v.Amount, capacity)
		}
		if i < lo && s.Lo == tails[i].Lo && s.Hi == tails[i].Hi {
			addLoss(tails[1:i+1], s.Loss-tails[i].Loss)
			break
		}
		tails[i] = s
	}
	return load.Join(heads[0], tails[1])
}

func addLoss(spans []load.Span, loss int64) {
	for i := 0; i < len(spans) && loss != 0; i++ {
		spans[i].Loss += loss
	}
}

// counts reports whether a layer weighs the vehicles of a visit.
func (f *fleet) counts(v Visit, layer int) bool { return int(f.Sites[v.Site].Rank) >= layer }

// visits appends the visits of r, without its terminals.
func (r *route) visits(list []Visit) []Visit {
	for _, s := range r.stops[1:r.last()] {
		list = append(list, s.Visit)
	}
	return list
}
