package search

import "github.com/millrace/millrace/rebalance/internal/model"

// The moves in this file keep every visit, and change their order or their van.
// They are built leg by leg, as in Lin and Kernighan's search: each cuts one
// leg, joins its stop to a near one, and goes on only while the legs cut make
// up for the legs added.

// A cut is a leg that a move removes: from stop at of a route, to stop at + step.
type cut struct {
	route    *route
	at, step int
}

func (c cut) near() int32 { return c.route.stops[c.at].Site }
func (c cut) far() int32  { return c.route.stops[c.at+c.step].Site }

// gap returns the index at which a piece would go into the leg.
func (c cut) gap() int { return c.at + (c.step+1)>>1 }

func (c cut) length() int64 {
	i := c.gap()
	return c.route.stops[i].ahead - c.route.stops[i-1].ahead
}

// behind returns up to n stops from the cut's own stop on, away from the leg,
// turned so that they can follow the stop of another cut.
func (c cut) behind(n int, other cut) piece {
	if c.step < 0 {
		return piece{c.route, c.at, min(c.at+n, c.route.last()), c.step == other.step}
	}
	return piece{c.route, max(c.at+1-n, 1), c.at + 1, c.step == other.step}
}

// beyond returns up to n stops on the far side of the leg.
func (c cut) beyond(n int, reversed bool) piece {
	if c.step > 0 {
		return piece{c.route, c.at + 1, min(c.at+1+n, c.route.last()), reversed}
	}
	return piece{c.route, max(c.at-n, 1), c.at, reversed}
}

// A budget is how far a move may raise the energy.
type budget struct {
	allowed float64
	slack   int64 // the same in driving, with some hope of serving more
}

// length draws how many stops a string has: mostly few, at times dozens.
func length(d *dice) int { return int(lengths[d.roll(5)]) }

var lengths = [32]uint8{1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 2, 2, 2, 2, 2, 2, 3, 3, 3, 3, 4, 4, 5, 6, 7, 8, 10, 13, 17, 24}

// reorder tries moves that cut the leg from stop i of r to stop i + step.
func (s *search) reorder(r *route, i, step int, d dice) {
	first := cut{r, i, step}
	leg := first.length()
	// Short legs get less heat: shuffling the stops of a clump teaches nothing.
	b := budget{allowed: min(s.heat, r.perLeg*float64(leg)/2) * exponential[d.roll(8)]}
	slack := b.allowed
	if r.hope > 0 && d.roll(2) == 0 {
		slack += min(r.hope, 2) * float64(d.roll(4)) / 16
	}
	b.slack = int64(min(slack/r.perLeg, model.NoWay))
	for _, hit := range s.Near(first.near()) {
		left := leg + b.slack - int64(hit.Distance)
		if left <= 0 {
			return
		}
		if s.join(first, hit.Place, left, b) {
			return
		}
	}
	site := s.stray(first.near())
	if left := leg + b.slack - s.gauge.Leg(first.near(), site); left > 0 {
		s.join(first, site, left, b)
	}
}

// join tries moves that drive between the stop of a cut and a site. They may
// add less than left, beyond the legs that they go on to cut.
func (s *search) join(first cut, site int32, left int64, b budget) bool {
	q, j := s.find(site)
	if q == nil || q == first.route && (j == first.at+first.step || j == first.at) {
		return false
	}
	d := s.random.next()
	second := cut{q, j, 1 - 2*d.roll(1)}
	if q == first.route && j+second.step == first.at {
		second.step = -second.step
	}
	left += second.length()
	return s.gauge.Leg(second.far(), first.far()) < left && s.reconnect(first, second, b) ||
		s.relocate(first, second, left, b) ||
		s.carry(first, second.behind(length(&d), first), b) ||
		s.swap(first, second, d, b)
}

// swap exchanges two short strings that start at the cuts, mostly of one length.
func (s *search) swap(first, second cut, d dice, b budget) bool {
	n := length(&d)
	theirs := second.behind(n, first)
	if d.flip() {
		n = length(&d)
	}
	ours := first.beyond(n, d.flip())
	return ours.lo < ours.hi && s.exchange(ours, theirs, b)
}

// reconnect joins the far stops of two cuts as well. Within a route that
// reverses the stops between them. Two routes exchange ends.
func (s *search) reconnect(first, second cut, b budget) bool {
	r, q := first.route, second.route
	if r != q {
		theirs := second.behind(len(q.stops), first)
		return s.exchange(first.beyond(len(r.stops), theirs.reversed), theirs, b)
	}
	p := piece{r, min(first.gap(), second.gap()), max(first.gap(), second.gap()), true}
	return first.step == second.step && p.hi-p.lo > 1 &&
		s.detour(r, p.lo, p.hi, p) < b.slack && s.attempt(b.allowed, splice{r, p.lo, p.hi, p})
}

// retask tries to exchange the work of two vans, whatever the driving: all of
// it, or from some stop on. It is how work leaves a van that is past its limit.
func (s *search) retask(r *route) {
	for range 4 {
		q, d := s.routes[s.random.below(len(s.routes))], s.random.next()
		ours := piece{route: r, lo: 1 + s.random.below(r.last())*d.roll(1), hi: r.last()}
		theirs := piece{route: q, lo: 1 + s.random.below(q.last())*d.roll(1), hi: q.last()}
		if q != r && !(r.empty() && q.empty()) {
			s.attempt(s.allowed(&d), splice{r, ours.lo, ours.hi, theirs}, splice{q, theirs.lo, theirs.hi, ours})
		}
	}
}

// relocate joins the far stop of the second cut to a third, which moves a
// string of any length.
func (s *search) relocate(first, second cut, left int64, b budget) bool {
	q := second.route
	// The cuts may enclose a string, which is then free to go anywhere.
	enclosed := q == first.route && second.step != first.step && (second.at-first.at)*first.step > 0
	for _, hit := range s.Near(second.far()) {
		if int64(hit.Distance) >= left {
			break
		}
		at := s.where[hit.Place]
		if at.stop == 0 {
			continue
		}
		if enclosed {
			for step := -1; step <= 1; step += 2 {
				third := cut{s.routes[at.route], int(at.stop), step}
				if int64(hit.Distance)+s.gauge.Leg(first.far(), third.far()) < left+third.length() &&
					s.carry(third, first.beyond((second.at-first.at)*first.step-1, step == first.step), b) {
					return true
				}
			}
		} else if n := (second.at - int(at.stop)) * second.step; at.route == q.index && n > 0 {
			third := cut{q, int(at.stop), second.step}
			if int64(hit.Distance)+s.gauge.Leg(first.far(), third.far()) < left+third.length() && s.carry(first, second.behind(n, first), b) {
				return true
			}
		}
	}
	return false
}

// carry tries to move a piece into a leg.
func (s *search) carry(into cut, p piece, b budget) bool {
	r, q, i := into.route, p.route, into.gap()
	if q == r && p.lo <= i && i <= p.hi {
		return false
	}
	return s.detour(r, i, i, p)+s.detour(q, p.lo, p.hi, piece{}) < b.slack &&
		s.attempt(b.allowed, splice{r, i, i, p}, splice{q, p.lo, p.hi, piece{}})
}

// exchange tries to put each piece in the other's place.
func (s *search) exchange(ours, theirs piece, b budget) bool {
	r, q := ours.route, theirs.route
	return (r != q || ours.hi < theirs.lo || theirs.hi < ours.lo) &&
		s.detour(r, ours.lo, ours.hi, theirs)+s.detour(q, theirs.lo, theirs.hi, ours) < b.slack &&
		s.attempt(b.allowed, splice{r, ours.lo, ours.hi, theirs}, splice{q, theirs.lo, theirs.hi, ours})
}
