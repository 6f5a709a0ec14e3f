package search

import "github.com/millrace/millrace/rebalance/internal/model"

// A scale holds a problem's typical sizes, which make the search free of units.
type scale struct {
	leg      float64    // of a good route, on the first gauge
	pace     [2]float64 // units of each gauge to one of the first
	heaviest float64    // the greatest weight of a vehicle
	ceiling  int64      // no plan has a higher value

	// Prices stay between these. At the lowest, any vehicle is worth any detour.
	minPrice, maxPrice float64
}

// measure takes the scale of a model, and a first price, from routes that were
// built greedily.
func (s *search) measure(ceiling int64) (k scale, price float64) {
	var legs [2]float64
	var count, longest, value, used float64
	add := func(from, to int32) {
		if leg := s.gauge.Leg(from, to); leg < model.NoWay {
			count, longest = count+1, max(longest, float64(leg))
			for g := range s.Gauges {
				legs[g] += float64(s.Gauges[g].Leg(from, to))
			}
		}
	}
	for _, r := range s.routes {
		for i := 1; i < r.last(); i++ {
			add(r.stops[i-1].Site, r.stops[i].Site)
		}
		value, used = value+float64(r.tally.offer), used+float64(s.use(&r.tally, 0))
	}
	for site := int32(0); count < 8 && site < s.Places; site++ { // too few legs to go by
		for _, hit := range s.Near(site) {
			add(site, hit.Place)
		}
	}
	k = scale{leg: max(legs[0]/max(count, 1), 1), pace: [2]float64{1, (legs[1] + 1) / (legs[0] + 1)}, ceiling: ceiling}
	for place := range s.Places {
		if leg := s.gauge.Leg(place, s.stray(place)); leg < model.NoWay {
			longest = max(longest, float64(leg))
		}
	}
	most := 0.0
	for _, site := range s.Sites {
		k.heaviest, most = max(k.heaviest, float64(site.Weight)), max(most, float64(site.Weight)*float64(site.Size()))
	}
	k.minPrice, k.maxPrice = 0.1/(longest+k.leg), 4*most/k.leg
	return k, min(max(value/(2*used+1), k.minPrice), k.maxPrice)
}
