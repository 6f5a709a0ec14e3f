package bound

import (
	"cmp"
	"math"
	"sort"

	"github.com/millrace/millrace/rebalance/internal/model"
)

// Value returns a value that no plan passes.
//
// Two rules are kept, and given prices: what is picked up is dropped off, and
// the vans' limits in all cover the stops and the shortest drive to each. At
// any prices, choosing each site by itself gives a bound, convex in the prices.
func (b *Bounds) Value() int64 {
	var heaviest int64
	for _, s := range b.Sites {
		heaviest = max(heaviest, s.Weight)
	}
	unlimited := func(i int) int64 { return int64(b.priced(float64(int64(i)-heaviest), 0, 0)) } // exact, as all is whole
	best := unlimited(sort.Search(int(2*heaviest), func(i int) bool { return unlimited(i) <= unlimited(i+1) }))

	for g := range b.Gauges {
		var budget float64
		for _, v := range b.Vans {
			budget += float64(v.Limit[g])
		}
		if budget >= model.NoLimit {
			continue
		}
		limited := least(0, float64(best)/(budget+0.5), func(perUse float64) float64 {
			return perUse*budget + least(-float64(heaviest), float64(heaviest), func(perVehicle float64) float64 {
				return b.priced(perVehicle, g, perUse)
			})
		})
		best = min(best, int64(limited*(1+1e-9)+1e-6)) // the margin covers rounding
	}
	return best
}

// priced returns the highest value where vans buy and sell vehicles, and pay
// for their use of a gauge.
func (b *Bounds) priced(perVehicle float64, g int, perUse float64) (value float64) {
	gauge := &b.Gauges[g]
	for i, s := range b.Sites {
		side := float64(cmp.Compare(s.Surplus, 0))
		each := float64(s.Weight) - side*perVehicle - side*side*perUse*float64(gauge.PerVehicle)
		value += max(float64(b.Most[i])*each-perUse*float64(b.entry[g][i]+gauge.PerStop), 0)
	}
	for _, v := range b.Vans {
		trade := max(perVehicle*float64(v.MostAtEnd-v.Load), -perVehicle*float64(v.MostAtStart))
		value += max(float64(v.WeightOfLoad)+trade, 0)
	}
	return value
}

// least returns about the least value of a convex function, by golden section.
func least(lo, hi float64, f func(float64) float64) float64 {
	const inner = 1 / math.Phi
	x, y := hi-inner*(hi-lo), lo+inner*(hi-lo)
	fx, fy := f(x), f(y)
	for range 18 {
		if fx <= fy {
			hi, y, fy = y, x, fx
			x = hi - inner*(hi-lo)
			fx = f(x)
		} else {
			lo, x, fx = x, y, fy
			y = lo + inner*(hi-lo)
			fy = f(y)
		}
	}
	return min(fx, fy)
}
