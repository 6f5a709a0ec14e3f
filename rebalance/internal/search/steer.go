package search

import (
	"math"

	"github.com/millrace/millrace/rebalance/internal/model"
)

// A scale holds a problem's typical sizes, which make the search free of units.
type scale struct {
	leg     float64    // of a good route, on the first gauge
	pace    [2]float64 // units of each gauge to one of the first
	heaviest float64 // the greatest weight of a vehicle
	ceiling int64      // no plan has a higher value

	// Prices stay between these. At the lowest, any vehicle is worth any detour.
	minPrice, maxPrice float64
}

// A climate is the state of an annealing schedule, in typical legs.
type climate struct {
	heat  float64
	width float64 // of the walls, from the foot to the limit; 0 if they are sheer
}

// between interpolates geometrically.
func (c climate) between(end climate, share float64) climate {
	c.heat *= math.Pow(end.heat/c.heat, share)
	if c.width > 0 {
		c.width *= math.Pow(end.width/c.width, share)
	}
	return c
}

var (
	floorShare = Knob("floor", 0.3) // of the price, which all driving pays
	steerRate  = Knob("eta", 0.025)
	stiffRate  = Knob("stiff", 0.02)
	stiffFrom = Knob("sfrom", 0.5)
	bias = Knob("bias", 0)
)

// steer moves the price of driving so that the routes just use up their limits
// or, if they have room, just serve all there is. Then it rebuilds the walls.
func (s *search) steer(c climate) {
	width := c.width * s.leg
	if width > 0 {
		s.price = min(max(s.price*math.Exp(steerRate*s.pressure(width)), s.minPrice), s.maxPrice)
	}
	var slopes, stops float64
	for _, r := range s.routes {
		for g := range s.Gauges {
			s.raiseWall(r, g, width*s.pace[g])
		}
		s.reprice(r)
		slopes, stops = slopes+min(r.perLeg, s.price)*float64(r.tally.stops), stops+float64(r.tally.stops)
	}
	s.heat = c.heat * s.leg * (slopes + s.price*floorShare) / (stops + 1)
}

// pressure returns from −1, if the vans should drive more, to 1 for less.
func (s *search) pressure(width float64) float64 {
	var sum, stops float64
	var value int64
	for _, r := range s.routes {
		value += r.tally.value(r.van)
		over := -1.0
		for g := range s.Gauges {
			over = max(over, float64(s.use(&r.tally, g)-r.van.Limit[g])/(width*s.pace[g])+bias)
		}
		sum, stops = sum+min(over, 1)*float64(r.tally.stops), stops+float64(r.tally.stops)
	}
	if value >= s.ceiling {
		return 1
	} else if stops == 0 {
		return -1
	}
	return sum / stops
}

// raiseWall makes the slope of a wall the price where it meets the limit.
func (s *search) raiseWall(r *route, gauge int, width float64) {
	w, price, limit := &r.walls[gauge], s.price/s.pace[gauge], float64(r.van.Limit[gauge])
	if w.floor = 0; gauge == s.Length {
		w.floor = price * floorShare
	}
	if width == 0 {
		w.foot, w.bend = limit, sheer*s.heaviest
		return
	}
	if over := float64(s.use(&r.tally, gauge)) - limit; over > width*stiffFrom {
		w.stiffness = min(w.stiffness*(1+stiffRate), maxStiffness)
	} else if over < 0 {
		w.stiffness = max(w.stiffness/(1+stiffRate), 1)
	}
	w.foot, w.bend = limit-width, (price-w.floor)/width*w.stiffness
}

const (
	maxStiffness = 1e6
	sheer        = 1e4 // vehicles' weights for the first unit past a limit
)

// promise estimates the value that the routes would have right at their limits,
// less the given price of a meter.
func (s *search) promise(perMeter float64) (sum float64) {
	for _, r := range s.routes {
		sum -= r.energy + perMeter*float64(r.tally.legs[s.Length])
		for g := range s.Gauges {
			w := &r.walls[g]
			sum += w.floor * float64(s.use(&r.tally, g))
			if r.van.Limit[g] < model.NoLimit {
				sum += w.at(float64(r.van.Limit[g])) - w.floor*float64(r.van.Limit[g])
			}
		}
	}
	return sum
}

// measure takes the scale of a model from routes that were built greedily.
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
	for site := int32(0); count < 8 && site < s.Places; site++ {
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
