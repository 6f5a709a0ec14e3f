package model

import "github.com/millrace/millrace/rebalance/internal/near"

// Width is the length of a list of neighbours.
const Width = 16

// Neighbours are the sites that are the shortest drive from a place, nearest
// first. Where there are too few, the lists repeat themselves.
type Neighbours struct {
	Any    [Width]int32
	BySide [2][Width]int32 // the sites that give, and those that take
}

// Side returns 0 for a site that gives, and 1 for a site that takes.
func Side(amount int32) int { return int(uint32(amount) >> 31) }

// FindNeighbours fills m.Near. There must be at least one site.
func (m *Model) FindNeighbours() {
	gauge, sites := &m.Gauges[0], int32(len(m.Sites))
	indexes := [2]*near.Index{near.NewIndex(0, m.Givers, gauge.Leg, m.Metric), near.NewIndex(m.Givers, sites, gauge.Leg, m.Metric)}
	m.Near = make([]Neighbours, m.Places)
	var buffers [2][Width]near.Hit
	for p := range m.Places {
		lists := &m.Near[p]
		var hits [2][]near.Hit
		for side, index := range indexes {
			hits[side] = index.Nearest(p, buffers[side][:])
			fill(&lists.BySide[side], hits[side], p%sites)
		}
		var merged [Width]near.Hit
		fill(&lists.Any, merge(merged[:0], hits[0], hits[1]), p%sites)
	}
}

func fill(list *[Width]int32, hits []near.Hit, fallback int32) {
	for i := range list {
		if list[i] = fallback; len(hits) > 0 {
			list[i] = hits[i%len(hits)].Place
		}
	}
}

// merge fills the capacity of into from two sorted lists. On a tie it alternates.
func merge(into, a, b []near.Hit) []near.Hit {
	for len(into) < cap(into) && len(a)+len(b) > 0 {
		if len(a) == 0 || len(b) > 0 && b[0].Distance <= a[0].Distance {
			a, b = b, a
		}
		into, a = append(into, a[0]), a[1:]
	}
	return into
}
