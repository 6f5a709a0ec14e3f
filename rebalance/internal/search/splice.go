package search

import "github.com/millrace/millrace/rebalance/internal/load"

// A piece is stops lo to hi − 1 of a route, perhaps reversed.
type piece struct {
	route    *route
	lo, hi   int
	reversed bool
}

// A splice puts a piece in place of stops lo to hi − 1 of a route. Every move
// is one splice or two. Two splices of one route must have a stop between them.
type splice struct {
	route  *route
	lo, hi int
	with   piece
}

// loose returns a piece that is a new visit. There is room for two at a time.
func (s *search) loose(slot int, v Visit) piece {
	r := &s.scraps[slot]
	r.stops[1] = stop{Visit: v, offer: s.weight(v), net: v.Amount, volume: v.Size()}
	return piece{route: r, lo: 1, hi: 2}
}

// ends returns the first and the last site of a piece that is not empty.
func (p piece) ends() (first, last int32) {
	if p.reversed {
		return p.route.stops[p.hi-1].Site, p.route.stops[p.lo].Site
	}
	return p.route.stops[p.lo].Site, p.route.stops[p.hi-1].Site
}

// detour returns how much the legs of stops lo to hi − 1 grow on the first
// gauge, if p takes their place.
func (f *fleet) detour(r *route, lo, hi int, p piece) int64 {
	before, after := &r.stops[lo-1], &r.stops[hi]
	old := after.ahead - before.ahead
	if p.lo == p.hi {
		return f.gauge.Leg(before.Site, after.Site) - old
	}
	first, last := &p.route.stops[p.lo], &p.route.stops[p.hi-1]
	inside := last.ahead - first.ahead
	if p.reversed {
		first, last, inside = last, first, last.back-first.back
	}
	return f.gauge.Leg(before.Site, first.Site) + inside + f.gauge.Leg(last.Site, after.Site) - old
}

func (p piece) net() int64 { return int64(p.route.stops[p.hi-1].net - p.route.stops[p.lo-1].net) }

// add changes a tally by all that a splice does, except to the loss.
func (f *fleet) add(t *tally, c *splice) {
	r, p := c.route, c.with
	t.legs[0] += f.detour(r, c.lo, c.hi, p)
	t.stops += int64(p.hi - p.lo - (c.hi - c.lo))
	t.offer -= r.stops[c.hi-1].offer - r.stops[c.lo-1].offer
	t.volume -= int64(r.stops[c.hi-1].volume - r.stops[c.lo-1].volume)
	t.net -= piece{route: r, lo: c.lo, hi: c.hi}.net()
	if p.lo < p.hi {
		t.net += p.net()
		t.volume += int64(p.route.stops[p.hi-1].volume - p.route.stops[p.lo-1].volume)
		t.offer += p.route.stops[p.hi-1].offer - p.route.stops[p.lo-1].offer
	}
	if !f.timed {
		return
	}
	gauge, from := &f.Gauges[1], r.stops[c.lo-1].Site
	if p.lo < p.hi {
		first, last := p.ends()
		inside := p.route.second[p.hi-1].ahead - p.route.second[p.lo].ahead
		if p.reversed {
			inside = p.route.second[p.hi-1].back - p.route.second[p.lo].back
		}
		t.legs[1] += gauge.Leg(from, first) + inside
		from = last
	}
	t.legs[1] += gauge.Leg(from, r.stops[c.hi].Site) - (r.second[c.hi].ahead - r.second[c.lo-1].ahead)
}

// loss returns what a layer would lose after some splices of one route, given
// in order. It stops early, with a smaller figure, once that is above most.
//
// The unchanged start and end of the route take constant time. So does any
// piece from the point where the load is as it was in the piece's own route.
func (f *fleet) loss(cuts []splice, layer int, most int64) int64 {
	r := cuts[0].route
	span := r.profiles[layer].heads[cuts[0].lo-1]
	tail := r.profiles[layer].tails[cuts[len(cuts)-1].hi]
	most -= tail.Loss
	for i := range cuts {
		if i > 0 {
			span = f.drive(span, piece{route: r, lo: cuts[i-1].hi, hi: cuts[i].lo}, r.van.Capacity, layer, most)
		}
		span = f.drive(span, cuts[i].with, r.van.Capacity, layer, most)
	}
	return load.Join(span, tail)
}

func (f *fleet) drive(span load.Span, p piece, capacity int32, layer int, most int64) load.Span {
	if p.lo == p.hi {
		return span
	}
	stops, i, step := p.route.stops, p.lo, 1
	var heads []load.Span
	if p.reversed {
		i, step = p.hi-1, -1
	} else if p.hi-p.lo > 1 && p.route.van.Capacity == capacity {
		heads = p.route.profiles[layer].heads
	}
	for n := p.hi - p.lo; n > 0 && span.Loss <= most; n, i = n-1, i+step {
		if heads != nil && heads[i-1].Lo == span.Lo && heads[i-1].Hi == span.Hi {
			end := heads[p.hi-1]
			end.Loss += span.Loss - heads[i-1].Loss
			return end
		}
		if v := stops[i].Visit; layer == 0 || f.counts(v, layer) {
			span = span.Then(v.Amount, capacity)
		} else {
			span = span.Perhaps(v.Amount, capacity)
		}
	}
	return span
}

// gather appends the visits that some splices of one route, given in order,
// put from the start of the first to the end of the last.
func gather(visits []Visit, cuts []splice) []Visit {
	for i, c := range cuts {
		if i > 0 {
			visits = piece{route: c.route, lo: cuts[i-1].hi, hi: c.lo}.appendTo(visits)
		}
		visits = c.with.appendTo(visits)
	}
	return visits
}

func (p piece) appendTo(visits []Visit) []Visit {
	for i := range p.hi - p.lo {
		if p.reversed {
			visits = append(visits, p.route.stops[p.hi-1-i].Visit)
		} else {
			visits = append(visits, p.route.stops[p.lo+i].Visit)
		}
	}
	return visits
}
