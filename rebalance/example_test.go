package rebalance_test

import (
	"context"
	"fmt"
	"log"

	"github.com/millrace/millrace/rebalance"
)

func ExampleSolve() {
	problem := rebalance.Problem{
		Sites: []rebalance.Site{
			{Lat: 52.500, Lon: 13.40}, // the depot
			{Lat: 52.505, Lon: 13.40, Surplus: 6},
			{Lat: 52.510, Lon: 13.40, Surplus: -4},
			{Lat: 52.600, Lon: 13.40, Surplus: -9}, // too far
		},
		Vans: []rebalance.Van{{Capacity: 10, Start: 0, End: 0, MaxMeters: new(int64(5000))}},
	}
	plan, err := rebalance.Solve(context.Background(), &problem, rebalance.Options{Iterations: 1000})
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println("moved", plan.Moved, "of at most", plan.Bound)
	for _, stop := range plan.Routes[0].Stops {
		fmt.Printf("site %d: %+d\n", stop.Site, stop.Change)
	}
	// Output:
	// moved 4 of at most 4
	// site 1: +4
	// site 2: -4
}
