package search

import (
	"context"
"math"

	"github.com/millrace/millrace/rebalance/internal/model"
)

// construct gives each idle van a route, by driving to the best next stop.
func (s *search) construct(ctx context.Context, wander bool) {
	for _, r := range s.routes {
		van := r.van
		var visits []Visit
		at, aboard, used := van.Start, van.Load, int64(0)
		for ctx.Err() == nil {
			var best Visit
			bestRatio, bestUse := math.Inf(1), int64(0)
			consider := func(site int32) {
				if !s.open(site) {
					return
				}
				v := s.offer(r, site)
				if v.Amount = min(max(v.Amount, -aboard), van.Capacity-aboard); v.Amount == 0 {
					return
				}
				leg := s.gauge.Leg(at, site)
				use := leg + s.gauge.PerStop + s.gauge.PerVehicle*int64(v.Size())
				if leg == model.NoWay || used+use+s.gauge.Leg(site, van.End) > van.Limit[0] {
					return
				}
				if ratio := float64(use+1) / float64(int64(v.Size())*s.Sites[site].Weight); ratio < bestRatio {
					best, bestRatio, bestUse = v, ratio, use
				}
			}
			if wander && len(visits) == 0 {
				consider(int32(s.random.below(len(s.Sites))))
			}
			if best.Amount == 0 {
				for _, hit := range s.Near(at) {
					consider(hit.Place)
				}
			}
			if best.Amount == 0 {
				for site := range s.Sites {
					consider(int32(site))
				}
			}
			if best.Amount == 0 {
				break
			}
			visits, at, aboard, used = append(visits, best), best.Site, aboard+best.Amount, used+bestUse
			s.spare[at] -= best.Size()
		}
		for _, v := range visits {
			s.spare[v.Site] += v.Size()
		}
		s.rewrite(r, 1, r.last(), visits)
	}
}
