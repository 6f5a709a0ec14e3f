package search

import (
	"math"

	"github.com/millrace/millrace/rebalance/internal/load"
	"github.com/millrace/millrace/rebalance/internal/model"
)

// settle cuts each visit of r down to what the van really does there, for the
// highest value, and drops the idle ones. A van that cannot get rid of its
// load stays at home.
func (s *search) settle(r *route) {
	if r.tally.lost == 0 {
		return
	}
	// room[i] is the most that the van can arrive with at stop i.
	room := make([]int32, len(r.stops))
	room[r.last()] = r.van.MostAtEnd
	for i := r.last() - 1; i > 0; i-- {
		room[i] = min(room[i+1]-min(r.stops[i].Amount, 0), r.van.Capacity)
	}
	visits := s.buffers[0][:0]
	if r.van.Load <= room[1] {
		aboard := s.bestLoad(r, 1, r.van.Load, min(r.van.MostAtStart, room[1]), 0)
		for i := 1; i < r.last(); i++ {
			v := r.stops[i].Visit
			lo, hi := max(aboard+min(v.Amount, 0), 0), min(aboard+max(v.Amount, 0), room[i+1])
			weight := s.layered(v.Site)
			if v.Amount < 0 {
				weight = -weight
			}
			next := s.bestLoad(r, i+1, lo, hi, weight)
			if next != aboard && len(visits) > 0 && visits[len(visits)-1].Site == v.Site {
				visits[len(visits)-1].Amount += next - aboard
			} else if next != aboard {
				visits = append(visits, Visit{Site: v.Site, Amount: next - aboard})
			}
			aboard = next
		}
	}
	s.buffers[0] = visits
	s.rewrite(r, 1, r.last(), visits)
}

// reoffer takes back what visits cannot use, and offers it to visits at random.
func (s *search) reoffer() {
	for _, r := range s.routes {
		s.settle(r)
	}
	if s.units { return }
	first := s.random.below(len(s.routes))
	for k := range s.routes {
		r := s.routes[(first+k)%len(s.routes)]
		visits, raised := r.visits(s.buffers[0][:0]), false
		for k, d := 0, s.random.next(); k < len(visits); k++ {
			v := &visits[k]
			if d&1 == 1 {
				v = &visits[len(visits)-1-k]
			}
			if more := min(s.spare[v.Site], r.van.Capacity-v.Size()); more > 0 && (s.OneVisit || s.random.below(100) < topUp) {
				v.Amount += more * (v.Amount>>31 | 1)
				s.spare[v.Site] -= more
				raised = true
			}
		}
		if s.buffers[0] = visits; raised {
			for i, v := range visits {
				s.spare[v.Site] += v.Size() - r.stops[i+1].Size()
			}
			s.rewrite(r, 1, r.last(), visits)
		}
		s.reprice(r)
	}
}

var topUp = int(Knob("topUp", 90))

// layered returns a site's weight as the layers see it.
func (f *fleet) layered(site int32) (weight int64) {
	for _, step := range f.Layers[:f.Sites[site].Rank+1] {
		weight += step
	}
	return weight
}

// bestLoad returns the load from lo to hi with which it is best to arrive at
// stop i, where each vehicle aboard has earned the given weight. That function
// is concave, so its peak is at an end or at a corner.
func (f *fleet) bestLoad(r *route, i int, lo, hi int32, weight int64) int32 {
	best, bestValue := lo, int64(math.MinInt64)
	consider := func(aboard int32) {
		aboard = min(max(aboard, lo), hi)
		value := weight * int64(aboard)
		for layer, step := range f.Layers {
			value -= step * load.Join(load.Span{Lo: aboard, Hi: aboard}, r.profiles[layer].tails[i])
		}
		if value > bestValue || value == bestValue && aboard > best == (weight > 0) {
			best, bestValue = aboard, value
		}
	}
	consider(lo)
	consider(hi)
	for _, p := range r.profiles {
		consider(p.tails[i].Lo)
		consider(p.tails[i].Hi)
	}
	return best
}

// overrun returns by what share of its use r is past its limits, or 0.
func (f *fleet) overrun(r *route, t *tally) (share float64) {
	for g := range f.Gauges {
		if over := f.use(t, g) - r.van.Limit[g]; over > 0 {
			share += float64(over) / float64(r.van.Limit[g]+1)
		}
	}
	return share
}

// blocked returns the first stop of r that there is no way to, or 0.
func (r *route) blocked() int {
	for i := 1; i < len(r.stops) && r.tally.legs[0] >= model.NoWay; i++ {
		if r.stops[i].ahead-r.stops[i-1].ahead == model.NoWay {
			return i
		}
	}
	return 0
}

// legalise cuts r down until it keeps every rule.
func (s *search) legalise(r *route) {
	for s.tidy(r); !r.empty(); s.tidy(r) {
		if i := min(r.blocked(), r.last()-1); i > 0 {
			s.rewrite(r, i, i+1, nil)
		} else if s.overrun(r, &r.tally) > 0 {
			s.trim(r)
		} else {
			break
		}
	}
}

// tidy settles r, but first drops the longest detours that serve nothing.
func (s *search) tidy(r *route) {
	r.perLeg, r.perStop = 1e-12, 0
	for i := s.worst(r); i > 0; i = s.worst(r) {
		s.rewrite(r, i, i+1, nil)
	}
	s.settle(r)
}

// trim cuts the stops that save the most for their weight.
func (s *search) trim(r *route) {
	best, bestRatio := [2]int{1, 2}, math.Inf(-1)
	over := s.overrun(r, &r.tally)
	consider := func(lo, hi int) {
		t := r.tally
		s.add(&t, &splice{r, lo, hi, piece{}})
		if ratio := (over - s.overrun(r, &t)) / float64(r.tally.offer-t.offer); ratio > bestRatio {
			best, bestRatio = [2]int{lo, hi}, ratio
		}
	}
	for i := 1; i < r.last(); i++ {
		consider(i, i+1)
		consider(i, r.last())
	}
	s.rewrite(r, best[0], best[1], nil)
}
