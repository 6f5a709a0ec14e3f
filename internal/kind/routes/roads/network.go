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
	if slices.ContainsFunc(s.networks, s.isHome) {
		if err := s.keepThoseWithDepots(ctx); err != nil {
			return nil, err
		}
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

func (s *survey) isIsland(network []int) bool { return slices.ContainsFunc(network, s.isFar) }

func (s *survey) isDepot(point int) bool { return slices.Contains(s.depots, point) }

// isHome reports whether a network has a depot that is surely not just misplaced. Only OSRM tells an
// island from the main network; with Valhalla, the sign is that some other point is there too.
func (s *survey) isHome(network []int) bool {
	return slices.ContainsFunc(network, s.isDepot) && !s.isIsland(network) && (s.snapsTogether || len(network) > 1)
}

// keepThoseWithDepots drops the networks that no van can reach, however many sites they have.
// A depot on an island's shore is on two networks, but has been placed in only one.
func (s *survey) keepThoseWithDepots(ctx context.Context) error {
	depots := slices.DeleteFunc(slices.Concat(s.networks...), func(i int) bool { return !s.isDepot(i) })
	var kept [][]int
	for _, network := range s.networks {
		for _, depot := range depots {
			if !s.isIsland(network) || slices.ContainsFunc(network, s.isDepot) {
				break
			}
			_, err := s.askWitnesses(ctx, []int{depot}, network)
			if err == nil {
				network = append(network, depot)
			} else if err != errNoWay {
				return err
			}
		}
		if slices.ContainsFunc(network, s.isDepot) {
			kept = append(kept, network)
		}
	}
	s.networks = kept
	return nil
}

// votes counts all points but one, as a single point makes no plan.
func (s *survey) votes(network []int) int {
	if (slices.ContainsFunc(network, s.isDepot) || len(s.depots) == 0) && !s.isIsland(network) {
		return favour * (len(network) - 1)
	}
	return len(network) - 1
}
