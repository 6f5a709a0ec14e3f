package bound

import (
	"context"
	"errors"

	"github.com/millrace/millrace/flow"
	"github.com/millrace/millrace/rebalance/internal/model"
)

// maxLinked is the most sites for which Meters solves a flow over all pairs.
const maxLinked = 300

// Meters returns a length that no plan which serves all stays under, or false
// if there is no such plan. The sites give excess more than they take.
func (b *Bounds) Meters(ctx context.Context, excess int64) (meters int64, possible bool) {
	for i, s := range b.Sites {
		meters += b.entry[b.Length][i] * b.loads(int64(s.Size()))
	}
	if len(b.Sites) == 0 || len(b.Sites) > maxLinked {
		return meters, true
	}
	sol, err := flow.MinCost(ctx, b.circulation(excess))
	if err != nil {
		_, impossible := errors.AsType[*flow.InfeasibleError](err)
		return meters, !impossible
	}
	return sol.Cost.Int64(), true
}

// loads returns how many vanloads so many vehicles make.
func (b *Bounds) loads(vehicles int64) int64 {
	return (vehicles + int64(b.capacity) - 1) / int64(b.capacity)
}

// circulation has a unit of flow for each van. It enters and leaves each site
// once for each vanload there, but may go in circles that no van is on.
//
// Site i is entered at node 2i and left at node 2i+1. All terminals are one
// such pair.
func (b *Bounds) circulation(excess int64) *flow.Network {
	gauge, hub := &b.Gauges[b.Length], len(b.Sites)
	net := &flow.Network{Supply: make([]int64, 2*hub+2)}
	pass := func(place int, least, most int64) {
		net.Arcs = append(net.Arcs, flow.Arc{From: 2 * place, To: 2*place + 1, Lower: least, Capacity: most})
	}
	drive := func(from, to int, meters int64) {
		if meters < model.NoWay && from != to {
			net.Arcs = append(net.Arcs, flow.Arc{From: 2*from + 1, To: 2 * to, Capacity: flow.Unlimited, Cost: meters})
		}
	}
	pass(hub, max(b.loads(max(excess, -excess)), 1), int64(len(b.Vans)))
	for i, s := range b.Sites {
		if b.OneVisit {
			pass(i, 1, 1)
		} else {
			pass(i, b.loads(int64(s.Size())), flow.Unlimited)
		}
		out, home := int64(model.NoWay), int64(model.NoWay)
		for _, v := range b.Vans {
			out, home = min(out, gauge.Leg(v.Start, int32(i))), min(home, gauge.Leg(int32(i), v.End))
		}
		drive(hub, i, out)
		drive(i, hub, home)
		for j := range b.Sites {
			drive(i, j, gauge.Leg(int32(i), int32(j)))
		}
	}
	return net
}
