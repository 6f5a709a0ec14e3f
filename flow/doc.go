// Package flow solves min-cost flow and max flow exactly, and proves each answer.
//
// Describe a [Network], and call [MinCost], [MaxFlow], [MinCostValue] or
// [MinCostMaxFlow]. An optimum comes as a [Solution] with its proof. Where there
// is no optimum, the error is the proof: an [InfeasibleError] or an
// [UnboundedError]. Package [github.com/millrace/millrace/flow/check]
// checks all three without sharing code with the solvers.
//
// The functions leave the network alone, so any number of calls may share one.
// The same input always gives the same answer. When the context is done, they
// return its error within a fraction of a second.
//
// # Range
//
// Costs and values are totalled exactly, at any size. Otherwise:
//
//   - a network has at most 2^28 nodes and 2^28 arcs;
//   - (nodes + 2) × the greatest cost, ignoring signs, is at most 2^60;
//   - the bounds of a limited arc are less than 2^63 apart;
//   - the flow on an unlimited arc, and its height above the lower bound, are
//     less than 2^63;
//   - so is, ignoring signs, each node's supply once its arcs carry their lower
//     bounds, the surplus under KeepSurplus, and the value in [MinCostMaxFlow].
//
// Past this range, the answer is either still right or an error that wraps
// [ErrRange].
package flow
