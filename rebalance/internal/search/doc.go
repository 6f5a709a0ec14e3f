// Package search finds good van routes by simulated annealing.
//
// Three ideas make its landscape smooth.
//
// A visit is only an offer: the van serves as much of it as its load allows,
// and the rest is lost. So every order of stops is a plan, and the best amounts
// for it come from the spans of package load, in constant time for most moves.
//
// Driving has a price, and a van's limits are soft walls. The energy of a route
// is the price of its driving less the weight that it earns. The price is
// steered so that the limits are just used up, and the walls harden as the
// search cools. Only a copy is ever cut down to a legal plan.
//
// Where many like sites lie close together, most of the time goes to a coarse
// model with one site for each clump, where one move opens or leaves a clump.
//
// A sweep passes each stop with three kinds of move: those that reorder stops,
// those that choose which sites to visit, and ruin with rebuilding. A run cools
// a population of searches in rounds, and drops the least promising after each.
package search
