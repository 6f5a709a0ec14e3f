package main

import (
	"cmp"
	"context"
	"fmt"
	"math"
	"math/rand/v2"
	"regexp"
	"slices"
	"time"

	"github.com/millrace/millrace/flow"
	"github.com/millrace/millrace/flow/check"
)

func (c comparison) compareResolves(chosen *regexp.Regexp) error {
	fmt.Print("\nSolving again after 0.1% of the costs change. Target: 10x faster than from scratch.\n\n")
	fmt.Println("| Family | From scratch, s | Costs move by up to 20%, s | Faster | Costs drawn anew, s | Faster |\n|---|--:|--:|--:|--:|--:|")
	var gains [2][]float64
	for _, f := range minCostFamilies {
		if !chosen.MatchString(f.name) {
			continue
		}
		cold, warm, err := c.resolve(f.make(c.seed).Network)
		if err != nil {
			return fmt.Errorf("%s: %w", f.name, err)
		}
		fmt.Printf("| %s | %.3f |", f.name, cold)
		for k, seconds := range warm {
			gains[k] = append(gains[k], cold/seconds)
			fmt.Printf(" %.3f | %.1fx |", seconds, cold/seconds)
		}
		fmt.Println()
	}
	fmt.Printf("| geometric mean | | | %.1fx | | %.1fx |\n", geometricMean(gains[0]), geometricMean(gains[1]))
	return nil
}

// resolve returns the median times from scratch, and for each kind of change. It checks every proof.
func (c comparison) resolve(net flow.Network) (cold float64, warm [2]float64, err error) {
	ctx, random, original := context.Background(), rand.New(rand.NewPCG(c.seed, 0)), slices.Clone(net.Arcs)
	solver, err := flow.NewSolver(&net)
	if err == nil {
		_, err = solver.Solve(ctx)
	}
	var colds []float64
	for k, change := range []func(cost int64) int64{
		func(cost int64) int64 { return int64(math.Round(float64(cost) * (0.8 + 0.4*random.Float64()))) },
		func(int64) int64 { return original[random.IntN(len(original))].Cost },
	} {
		var warms []float64
		for run := 0; run < c.runs && err == nil; run++ {
			began := time.Now()
			for range len(net.Arcs) / 1000 {
				i := random.IntN(len(net.Arcs))
				net.Arcs[i].Cost = change(net.Arcs[i].Cost)
				solver.SetCost(i, net.Arcs[i].Cost)
			}
			sol, warmErr := solver.Solve(ctx)
			warms, began = append(warms, time.Since(began).Seconds()), time.Now()
			_, coldErr := flow.MinCost(ctx, &net)
			colds = append(colds, time.Since(began).Seconds())
			err = cmp.Or(warmErr, coldErr, check.MinCost(&net, sol, warmErr))
		}
		if err != nil {
			return 0, warm, err
		}
		warm[k] = middle(warms)
	}
	return middle(colds), warm, nil
}
