package model

import (
	"context"

	"github.com/millrace/millrace/rebalance/internal/near"
)

// perSide is how many neighbours of a place give, and how many take.
const perSide = 12

// Near returns the sites that are the shortest drive from a place on the first
// gauge, nearest first.
func (m *Model) Near(place int32) []near.Hit { return m.near[place] }

// Side returns 0 for an amount that is picked up, and 1 for one that is dropped off.
func Side(amount int32) int { return int(uint32(amount) >> 31) }

// Indexes returns an index of the sites of each side, by a gauge.
func (m *Model) Indexes(gauge int) [2]*near.Index {
	leg := m.Gauges[gauge].Leg
	return [2]*near.Index{near.NewIndex(0, m.Givers, leg, m.Metric), near.NewIndex(m.Givers, int32(len(m.Sites)), leg, m.Metric)}
}

// FindNeighbours makes Near work, unless ctx ends first.
func (m *Model) FindNeighbours(ctx context.Context) error {
	indexes := m.Indexes(0)
	m.near = make([][]near.Hit, m.Places)
	store := make([]near.Hit, 2*perSide*m.Places)
	var a, b [perSide]near.Hit
	for p := range m.Places {
		if p%64 == 0 && ctx.Err() != nil {
			return ctx.Err()
		}
		m.near[p] = merge(store[2*perSide*p:][:0], indexes[0].Nearest(p, a[:]), indexes[1].Nearest(p, b[:]))
	}
	return nil
}

// merge appends two sorted lists as one. On a tie it alternates.
func merge(into, a, b []near.Hit) []near.Hit {
	for len(a)+len(b) > 0 {
		if len(a) == 0 || len(b) > 0 && b[0].Distance <= a[0].Distance {
			a, b = b, a
		}
		into, a = append(into, a[0]), a[1:]
	}
	return into
}
