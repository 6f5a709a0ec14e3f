// Package model holds a rebalancing problem in the form that the search and the
// bounds work on.
//
// Places are numbered from 0: the sites that give, the sites that take, and then
// the terminals, where vans start and end. Within the first two groups, places
// with close numbers lie close together. A leg between two terminals is free, so
// a route with no stops costs nothing.
package model

import (
	"cmp"

	"github.com/millrace/millrace/rebalance/internal/near"
)

const (
	// NoWay is the length of a leg that cannot be driven.
	NoWay = 1 << 30

	// NoLimit is above the use of any route.
	NoLimit = 1 << 60
)

// A Model is not changed once built, so that searches can share it.
type Model struct {
	Sites  []Site
	Givers int32 // how many of the sites give
	Places int32
	Vans   []Van

	// Gauges are what a route uses up. The first is the one more likely to run
	// out. There is a second only if time is limited.
	Gauges []Gauge
	Length int // the gauge that is in meters

	// Metric says that legs between sites are symmetric, and that no detour
	// through a site is a short cut.
	Metric bool

	// Layers splits the sites' weights into steps: a site of rank r weighs
	// Layers[0] + … + Layers[r] or, where weights are many, somewhat more.
	Layers []int64

	OneVisit bool

	near [][]near.Hit
}

// A Site has vehicles to give or to take.
type Site struct {
	Surplus int32 // negative to take; 0 if it only needs a stop
	Rank    int32
	Weight  int64 // of each vehicle served
}

// A Van has a capacity of at least 1.
type Van struct {
	Start, End   int32
	Capacity     int32
	Load         int32 // the least that it leaves with
	MostAtStart  int32
	MostAtEnd    int32
	Limit        [2]int64 // on each gauge
	WeightOfLoad int64    // earned by making any stop
}

// Trades reports whether the van can take vehicles from the depot, or leave some there.
func (v *Van) Trades() bool { return v.MostAtStart > v.Load || v.MostAtEnd > 0 }

// A Visit picks up Amount vehicles at a site or, if that is negative, drops them off.
type Visit struct{ Site, Amount int32 }

// Size returns how many vehicles a visit handles.
func (v Visit) Size() int32 { return max(v.Amount, -v.Amount) }

// Claim returns how much of its site's Size a visit takes.
func (v Visit) Claim() int32 { return max(v.Size(), 1) }

// Resized returns a visit to the same site for so many vehicles.
func (v Visit) Resized(size int32) Visit {
	return Visit{v.Site, size * int32(cmp.Compare(v.Amount, 0))}
}

// A Gauge measures routes, in meters or in seconds.
type Gauge struct {
	PerStop, PerVehicle int64

	leg   func(from, to int32) int64
	table []int32 // every leg, where they are few enough
	width int32
}

// maxTable is the most places whose legs are kept in a table: 26 MB.
const maxTable = 2560

// NewGauge returns a gauge whose legs, none above NoWay, come from a function.
func NewGauge(places int32, leg func(from, to int32) int64) Gauge {
	g := Gauge{leg: leg, width: places}
	if places <= maxTable {
		g.table = make([]int32, places*places)
		for from := range places {
			row := g.table[from*places:][:places]
			for to := range row {
				row[to] = int32(leg(from, int32(to)))
			}
		}
	}
	return g
}

// Leg returns what the drive between two places uses.
func (g *Gauge) Leg(from, to int32) int64 {
	if g.table == nil {
		return g.leg(from, to)
	}
	return int64(g.table[from*g.width+to])
}

// Size returns how many times a site can earn its weight: once for each vehicle
// that it has or has room for, or once for a mere stop.
func (s Site) Size() int32 { return max(s.Surplus, -s.Surplus, 1) }
