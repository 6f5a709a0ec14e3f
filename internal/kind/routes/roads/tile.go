package roads

import (
	"context"
	"errors"
	"math"
	"slices"

	"github.com/millrace/millrace/internal/kind/routes/geo"
	"github.com/millrace/millrace/rebalance"
)

// A tile is a part of a matrix, with a row for each origin. Nil means that there is no way.
type tile struct {
	meters, seconds [][]*float64
	far             []geo.Point // with errNoWay, those that the router moved too far, if it says
}

// maxRefusals is the most refused tiles that are split further. It spares a router
// from being asked about every pair alone.
const maxRefusals = 1000

// ask asks for a tile, unless one no larger was refused for its size.
func (f *fetch) ask(ctx context.Context, from, to []int) (tile, error) {
	f.mutex.Lock()
	hopeless := slices.ContainsFunc(f.tooLarge, func(size [2]int) bool { return len(from) >= size[0] && len(to) >= size[1] })
	f.mutex.Unlock()
	if hopeless {
		return tile{}, errTooLarge
	}
	t, err := f.table(ctx, f.Router, f.pointsAt(from), f.pointsAt(to))
	switch {
	case err == errTooLarge:
		f.mutex.Lock()
		defer f.mutex.Unlock()
		f.tooLarge = append(f.tooLarge, [2]int{len(from), len(to)})
	case err == errTooHard && len(from)*len(to) == 1:
		err = errNoWay
	case err == errTooHard: // which says nothing of other tiles of this size
		err = errTooLarge
	}
	return t, err
}

func (f *fetch) pointsAt(indices []int) (points []geo.Point) {
	for _, i := range indices {
		points = append(points, f.points[i])
	}
	return points
}

// fill fetches a tile. If the router refuses it, fill tries again without the points
// that are off the roads or, if there are none, in two halves.
func (f *fetch) fill(ctx context.Context, from, to []int) error {
	from, to = f.missing(from, to)
	if len(from) == 0 {
		return nil
	}
	t, err := f.ask(ctx, from, to)
	if err == errNoWay {
		if err := f.probe(ctx, slices.Concat(from, to)); err != nil {
			return err
		}
		if rows, columns := f.missing(from, to); len(rows)*len(columns) < len(from)*len(to) {
			return f.fill(ctx, rows, columns)
		}
		refusals := f.refusals.Add(1)
		if refusals > maxRefusals {
			return errors.New("it refuses many pairs of these sites as too far apart; " +
				"raise its limit on the distances in a matrix, or plan for a smaller area")
		}
	}
	switch {
	case err == nil:
		return f.store(t, from, to)
	case err == errNoWay && len(from)*len(to) == 1:
		return f.store(tile{meters: [][]*float64{{nil}}, seconds: [][]*float64{{nil}}}, from, to)
	case err != errNoWay && err != errTooLarge || len(from)*len(to) == 1:
		return err
	case len(from) < len(to):
		if err := f.fill(ctx, from, to[:len(to)/2]); err != nil {
			return err
		}
	default:
		if err := f.fill(ctx, from[:len(from)/2], to); err != nil {
			return err
		}
	}
	return f.fill(ctx, from, to) // the other half is all that is missing
}

// store copies a tile into the matrix, rounded up.
func (f *fetch) store(t tile, from, to []int) error {
	fits := func(rows [][]*float64) bool {
		return len(rows) == len(from) && !slices.ContainsFunc(rows, func(row []*float64) bool { return len(row) != len(to) })
	}
	if !fits(t.meters) || !fits(t.seconds) {
		return errors.New("the reply does not have a distance and a time for each pair")
	}
	f.mutex.Lock()
	defer f.mutex.Unlock()
	f.unsaved = true
	for a, i := range from {
		for b, j := range to {
			switch m, s := t.meters[a][b], t.seconds[a][b]; {
			case m == nil || s == nil || max(*m, *s) > rebalance.MaxLeg:
				f.Meters[i][j], f.Seconds[i][j] = rebalance.Unreachable, rebalance.Unreachable
			case *m < LeastMeters || *s < LeastSeconds:
				f.Meters[i][j], f.Seconds[i][j] = estimate(f.points[i], f.points[j])
			default:
				f.Meters[i][j], f.Seconds[i][j] = int32(math.Ceil(max(*m, 0))), int32(math.Ceil(max(*s, 0)))
			}
		}
	}
	return nil
}

// estimate stands in for a drive that the router has got plainly wrong. As 0, it would be a short cut for every plan.
func estimate(from, to geo.Point) (meters, seconds int32) {
	const detour, metersPerSecond = 1.3, 7 // as in a city
	way := min(detour*from.To(to), rebalance.MaxLeg)
	return int32(math.Ceil(way)), int32(math.Ceil(way / metersPerSecond))
}
