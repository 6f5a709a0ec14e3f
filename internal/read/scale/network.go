package scale

import (
	"cmp"
	"errors"
	"math"
	"slices"

	"github.com/millrace/millrace/flow"
	"github.com/millrace/millrace/internal/read/number"
)

// A Network holds the decimal places of a flow network's numbers.
type Network struct {
	Supply                Series
	lower, capacity, cost Series

	// OtherNodes counts those that have no entry among the supplies. They too bound the costs.
	OtherNodes int
}

// Units has one unit for a network's supplies, bounds and flows, and one for its costs.
type Units struct{ Amount, Cost Unit }

// Unlimited is the capacity of an arc without one.
var Unlimited = number.Whole(flow.Unlimited)

// Arc notes the decimal places of arc i, and returns the arc for the caller to store.
func (s *Network) Arc(i, from, to int, lower, capacity, cost number.Decimal) flow.Arc {
	return flow.Arc{
		From:     from,
		To:       to,
		Lower:    s.lower.Record(i, lower),
		Capacity: s.capacity.Record(i, capacity),
		Cost:     s.cost.Record(i, cost),
	}
}

// Fit makes a network's numbers whole. Bounds are rounded outward, so that they exclude no feasible flow.
func (s *Network) Fit(net *flow.Network) Units {
	arcs := net.Arcs
	supply := func(v int) *int64 { return &net.Supply[v] }
	cost := func(i int) *int64 { return &arcs[i].Cost }
	lower := func(i int) *int64 { return &arcs[i].Lower }
	capacity := func(i int) *int64 {
		if arcs[i].Capacity == flow.Unlimited {
			return nil
		}
		return &arcs[i].Capacity
	}
	approximate := s.computedSupplies(net.Supply) // before scaling changes their digits

	var u Units
	u.Cost = Fit(CostLimit(len(net.Supply)+s.OtherNodes), Values{&s.cost, len(arcs), cost, Nearest})
	u.Amount = Fit(math.MaxInt64,
		Values{&s.Supply, len(net.Supply), supply, Nearest},
		Values{&s.lower, len(arcs), lower, Down},
		Values{&s.capacity, len(arcs), capacity, Up})

	for v := range s.Supply.places {
		if places, _ := s.Supply.at(v); places > u.Amount.Places { // it has been rounded
			approximate = append(approximate, v)
		}
	}
	u.Amount.Rounded += balance(net.Supply, approximate)
	return u
}

// CloseHuge comes before Fit. It gives each arc with a [Huge] cost a capacity and a
// cost of 0. An optimum of what is left is an optimum of the whole, as any cycle that
// leads away from it and uses such an arc has a positive cost. It closes none if
// one must carry flow or has a negative cost.
func (s *Network) CloseHuge(net *flow.Network) Huge {
	arcs, nodes := net.Arcs, len(net.Supply)
	costs := Values{Series: &s.cost, Len: len(arcs), At: func(i int) *int64 { return &arcs[i].Cost }}
	var found []int
	huge := SetAside(CostLimit(nodes), nodes, 0, costs, func(i int) { found = append(found, i) })
	if huge.Negative > 0 || slices.ContainsFunc(found, func(i int) bool { return arcs[i].Lower != 0 }) {
		return Huge{}
	}
	for _, i := range found {
		arcs[i].Capacity = 0
		arcs[i].Cost = 0
	}
	return huge
}

// fifteenDigits is the least number with as many digits as a spreadsheet keeps.
const fifteenDigits = 1e14

// computedSupplies lists the nodes whose supply is a fraction of 15 or more
// digits. Nobody types those: they are the rounded results of formulas.
func (s *Network) computedSupplies(supply []int64) (nodes []int) {
	for v := range s.Supply.places {
		if places, _ := s.Supply.at(v); places > 0 && abs(supply[v]) >= fifteenDigits {
			nodes = append(nodes, v)
		}
	}
	return nodes
}

// balance makes the supplies sum to zero if the rounding error of the approximate
// ones explains why they do not: three thirds of 100 must meet a demand of 100.
// It adjusts the largest of those, and returns by how many units.
func balance(supply []int64, approximate []int) int {
	var imbalance, tolerance int64
	for _, x := range supply {
		imbalance += x
	}
	for _, v := range approximate {
		tolerance += 1 + abs(supply[v])/fifteenDigits
	}
	if imbalance == 0 || imbalance < -tolerance || imbalance > tolerance {
		return 0
	}
	largest := slices.MaxFunc(approximate, func(a, b int) int { return cmp.Compare(abs(supply[a]), abs(supply[b])) })
	supply[largest] -= imbalance
	return int(abs(imbalance))
}

func abs(x int64) int64 { return max(x, -x) }

// Convert returns an amount in a network's unit. If the amount has more decimals
// than that unit, it first rescales the network to a smaller one. After an
// error, the network and its units are no longer valid.
func (u *Units) Convert(net *flow.Network, amount number.Decimal) (int64, error) {
	if extra := int(amount.Places) - u.Amount.Places; extra > 0 {
		if extra > 18 || u.Amount.Rounded > 0 || !multiplyAmounts(net, int64(math.Pow10(extra))) {
			return 0, errors.New("has more decimals than fit beside the network's amounts; round it")
		}
		u.Amount.Places += extra
	}
	return u.Amount.Read(amount.String())
}

// multiplyAmounts multiplies a network's supplies and finite bounds, and reports whether all products fit.
func multiplyAmounts(net *flow.Network, factor int64) bool {
	fits := true
	multiply := func(x *int64) {
		fits = fits && math.MinInt64/factor < *x && *x < math.MaxInt64/factor
		*x *= factor
	}
	for v := range net.Supply {
		multiply(&net.Supply[v])
	}
	for i := range net.Arcs {
		multiply(&net.Arcs[i].Lower)
		if net.Arcs[i].Capacity != flow.Unlimited {
			multiply(&net.Arcs[i].Capacity)
		}
	}
	return fits
}
