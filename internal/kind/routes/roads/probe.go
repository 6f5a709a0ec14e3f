package roads

import (
	"context"
	"slices"
)

// probe marks those of some points that are off the network. Each point is probed once.
func (f *fetch) probe(ctx context.Context, points []int) (err error) {
	f.probing.Lock()
	defer f.probing.Unlock()
	if f.witnesses == nil {
		f.witnesses, err = f.findWitnesses(ctx)
		if err != nil {
			return err
		}
	}
	points = slices.DeleteFunc(points, func(i int) bool {
		was := f.probed[i]
		f.probed[i] = true
		return was || slices.Contains(f.witnesses, i) || f.cache.hasDrives(i, f.needed(f.witnesses))
	})
	if len(points) == 0 {
		return nil
	}
	return f.bisect(ctx, points)
}

// bisect asks for the drives from some points to the witnesses, and halves a refusal until it has the causes.
func (f *fetch) bisect(ctx context.Context, points []int) error {
	t, err := f.askWitnesses(ctx, points, f.witnesses)
	isFar := func(i int) bool { return slices.Contains(t.far, f.points[i]) }
	switch {
	case err == errNoWay && len(points) == 1:
		f.leaveOut(points)
		return nil
	case err == errNoWay && t.far != nil && !slices.ContainsFunc(f.witnesses, isFar):
		// The witnesses were not moved off their network, so what the router says of the others holds.
		f.leaveOut(slices.DeleteFunc(slices.Clone(points), func(i int) bool { return !isFar(i) }))
		return nil
	case err != errNoWay && err != errTooLarge || len(points) == 1:
		return err
	}
	if err := f.bisect(ctx, points[:len(points)/2]); err != nil {
		return err
	}
	return f.bisect(ctx, points[len(points)/2:])
}

// askWitnesses asks for the drives from some points to as many witnesses as the router needs and takes.
func (f *fetch) askWitnesses(ctx context.Context, from, witnesses []int) (tile, error) {
	witnesses = f.needed(witnesses)
	t, err := f.ask(ctx, from, witnesses)
	if err == errTooLarge && len(from) == 1 && len(witnesses) > 1 {
		return f.askWitnesses(ctx, from, witnesses[:len(witnesses)/2])
	}
	return t, err
}

// needed returns only the first witness, the most central, if the router snaps each point by itself.
func (f *fetch) needed(witnesses []int) []int {
	if f.snapsTogether {
		return witnesses
	}
	return witnesses[:1]
}

func (f *fetch) leaveOut(points []int) {
	f.mutex.Lock()
	defer f.mutex.Unlock()
	f.unsaved = true
	for _, i := range points {
		f.OffRoad[i] = true
	}
}
