// Package rebalance plans van routes that move shared bikes and scooters from
// sites with too many to sites with too few.
//
// Any vehicle can go to any site that has room, and not every site need be
// served: the search chooses the stops, their order and the amounts. A site may
// be served in part, and by several visits. Travel may be asymmetric, may have
// pairs with no way between them, and need not keep the triangle inequality.
//
// [Solve] is a heuristic. It returns the best valid plan that it finds in the
// time given, with a bound that no plan can pass. Package
// [github.com/millrace/millrace/rebalance/check] checks a plan.
//
// A problem has at most [MaxSites] sites and [MaxVans] vans, and at most 10⁹
// vehicles and spaces in all. Without a matrix, memory is linear in the
// number of sites and stops.
package rebalance
