package roads

import (
	"cmp"
	"context"
	"errors"
	"slices"

	"github.com/millrace/millrace/internal/kind/routes/geo"
)

// A map's roads fall into networks that do not meet, and a router may refuse to mix them. Valhalla says so
// outright. OSRM snaps points to a small network, an island, only if all those of a request lie on it, and
// otherwise moves them to the main network, however far that is. So no point can be judged alone, or against
// one that happens to be on an island. A sample of the points first votes for a network. Its points there,
// the witnesses, then go with each point that is in doubt.

const (
	sampleSize = 12 // besides the depots
	mostDepots = 4  // in the sample

	// favour is the weight of a vote for a network that is no island, and has a depot if there is one.
	favour = 4
)

// A survey sorts a sample into networks.
type survey struct {
	*fetch
	networks [][]int     // the router takes the points of each together
	far      []geo.Point // those that it moved far in some request
}

// findWitnesses returns some points of the network that the plan is for.
func (f *fetch) findWitnesses(ctx context.Context) ([]int, error) {
	s := survey{fetch: f}
	sample := f.sample()
	t, err := f.ask(ctx, sample, sample[:1])
	if err != errNoWay && err != errTooLarge {
		return sample, err
	}
	s.far = t.far
	if near := slices.DeleteFunc(slices.Clone(sample), s.isFar); t.far != nil && len(near) > 0 {
		s.networks = [][]int{near}
		sample = slices.DeleteFunc(sample, func(i int) bool { return !s.isFar(i) })
	}
	for _, i := range sample {
		if err := s.place(ctx, i); err != nil {
			return nil, err
		}
	}
	if s.networks == nil {
		return nil, errors.New("it knows no roads near these sites; check that its map covers them")
	}
	return slices.MaxFunc(s.networks, func(a, b []int) int { return cmp.Compare(s.votes(a), s.votes(b)) }), nil
}

// sample returns points at evenly spaced ranks of distance from the centre, nearest first, and then the depots.
func (f *fetch) sample() (sample []int) {
	centre := geo.Centre(f.points)
	order := make([]int, len(f.points))
	distance := make([]float64, len(f.points))
	for i, p := range f.points {
		order[i] = i
		distance[i] = centre.To(p)
	}
	slices.SortStableFunc(order, func(a, b int) int { return cmp.Compare(distance[a], distance[b]) })
	size := min(sampleSize, len(order))
	for k := range size {
		sample = append(sample, order[k*len(order)/size])
	}
	for _, depot := range f.depots[:min(len(f.depots), mostDepots)] {
		if !slices.Contains(sample, depot) {
			sample = append(sample, depot)
		}
	}
	return sample
}

// place adds a point to the first network that it can join, or else to a new one if it is near any road.
func (s *survey) place(ctx context.Context, point int) error {
	alone := []int{point}
	for k, network := range s.networks {
		t, err := s.askWitnesses(ctx, alone, network)
		s.far = append(s.far, t.far...)
		if err == nil {
			s.networks[k] = append(network, point)
		}
		if err != errNoWay {
			return err
		}
	}
	_, err := s.ask(ctx, alone, alone)
	if err == nil {
		s.networks = append(s.networks, alone)
	}
	if err == errNoWay {
		return nil
	}
	return err
}

func (s *survey) isFar(point int) bool { return slices.Contains(s.far, s.points[point]) }

// votes counts all points but one, as a single point makes no plan.
func (s *survey) votes(network []int) int {
	hasDepot := slices.ContainsFunc(s.depots, func(depot int) bool { return slices.Contains(network, depot) })
	if (hasDepot || len(s.depots) == 0) && !slices.ContainsFunc(network, s.isFar) {
		return favour * (len(network) - 1)
	}
	return len(network) - 1
}
