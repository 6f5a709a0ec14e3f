package search

import (
	"slices"

	"github.com/millrace/millrace/rebalance/internal/load"
	"github.com/millrace/millrace/rebalance/internal/model"
)

// A Visit offers to pick up Amount vehicles at a site or, if that is negative,
// to drop them off. In a [Plan], the van does so in full.
type Visit struct{ Site, Amount int32 }

func (v Visit) size() int32 { return max(v.Amount, -v.Amount) }

// A stop is a visit, with the legs up to it summed on the first gauge: as they
// are driven, and as if each were driven the other way.
type stop struct {
	Visit
	ahead, back int64
}

// sums hold what else adds up along a route, to and with a stop.
type sums struct {
	ahead, back int64 // on the second gauge
	volume      int64 // vehicles offered
	offer       int64 // their weight
}

// A profile has the spans of a route for one layer of weights. heads[i] covers
// the stops up to and with i, and tails[i] those from i on.
type profile struct{ heads, tails []load.Span }

// A route's first and last stops are its van's terminals.
type route struct {
	van      *model.Van
	index    int32
	stops    []stop
	sums     []sums
	profiles []profile
	tally    tally
	pricing
}

// A tally is all that a route's energy depends on.
type tally struct {
	legs          [2]int64 // on each gauge
	stops         int64    // without the terminals
	volume, offer int64
	lost          int64 // vehicles offered but not served
	waste         int64 // their weight
}

func (r *route) last() int { return len(r.stops) - 1 }

func (r *route) empty() bool { return len(r.stops) == 2 }

// A location is where a site is visited. Its route is nil if none is known.
type location struct {
	route *route
	at    int
}

// A fleet is a route for each van. Its visits never offer more than a site has.
type fleet struct {
	*model.Model
	gauge  *model.Gauge // the first
	routes []*route
	spare  []int32 // of each site: the vehicles that no visit offers

	// where holds one visit to each site. For a site that had several, it may
	// hold none until a sweep passes one of them again.
	where []location
}

func newFleet(m *model.Model) fleet {
	f := fleet{Model: m, gauge: &m.Gauges[0], spare: make([]int32, m.Places), where: make([]location, m.Places)}
	for i, s := range m.Sites {
		f.spare[i] = s.Size()
	}
	for i := range m.Vans {
		van := &m.Vans[i]
		r := &route{van: van, index: int32(i), stops: []stop{{Visit: Visit{Site: van.Start}}, {Visit: Visit{Site: van.End}}}, sums: make([]sums, 2)}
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
		if f.spare[s.Site] += s.size(); f.where[s.Site] == (location{r, lo + i}) {
			f.where[s.Site].route = nil
		}
	}
	end := lo + len(visits)
	if end != hi {
		r.stops, r.sums = shift(r.stops, hi, end), shift(r.sums, hi, end)
		for i := range r.profiles {
			p := &r.profiles[i]
			p.heads, p.tails = shift(p.heads, hi, end), shift(p.tails, hi, end)
		}
		for i := end; i < r.last(); i++ {
			f.where[r.stops[i].Site] = location{r, i}
		}
	}
	for i, v := range visits {
		r.stops[lo+i].Visit, f.where[v.Site] = v, location{r, lo + i}
		f.spare[v.Site] -= v.size()
	}
	f.sumLegs(r, lo, end)
	f.sumRest(r, lo, end)

	last := r.last()
	total := r.sums[last]
	r.tally = tally{legs: [2]int64{r.stops[last].ahead, total.ahead}, stops: int64(last - 1), volume: total.volume, offer: total.offer}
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

// sumLegs measures the legs into stops lo to end, and carries the change on.
func (f *fleet) sumLegs(r *route, lo, end int) {
	stops, old := r.stops, r.stops[end]
	for i := lo; i <= end; i++ {
		from, to := &stops[i-1], &stops[i]
		to.ahead, to.back = from.ahead+f.gauge.Leg(from.Site, to.Site), from.back+f.gauge.Leg(to.Site, from.Site)
	}
	ahead, back := stops[end].ahead-old.ahead, stops[end].back-old.back
	for i, rest := 0, stops[end+1:]; i < len(rest); i++ {
		rest[i].ahead += ahead
		rest[i].back += back
	}
}

// sumRest is sumLegs for the other sums.
func (f *fleet) sumRest(r *route, lo, end int) {
	old, sum := r.sums[end], r.sums[lo-1]
	for i := lo; i <= end; i++ {
		from, to := r.stops[i-1].Site, r.stops[i].Visit
		if len(f.Gauges) > 1 {
			sum.ahead += f.Gauges[1].Leg(from, to.Site)
			sum.back += f.Gauges[1].Leg(to.Site, from)
		}
		if to.Amount != 0 {
			sum.volume += int64(to.size())
			sum.offer += int64(to.size()) * f.Sites[to.Site].Weight
		}
		r.sums[i] = sum
	}
	if sum == old {
		return
	}
	for i, rest := 0, r.sums[end+1:]; i < len(rest); i++ {
		rest[i].ahead += sum.ahead - old.ahead
		rest[i].back += sum.back - old.back
		rest[i].volume += sum.volume - old.volume
		rest[i].offer += sum.offer - old.offer
	}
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
		if i >= end && s == heads[i] {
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
		if i < lo && s == tails[i] {
			break
		}
		tails[i] = s
	}
	return load.Join(heads[0], tails[1])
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
