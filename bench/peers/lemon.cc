// Usage: lemon simplex|scaling FILE
// Solves a DIMACS min-cost problem with LEMON's default settings.
#include <lemon/cost_scaling.h>
#include <lemon/dimacs.h>
#include <lemon/network_simplex.h>
#include <lemon/smart_graph.h>

#include <fstream>
#include <string>

#include "report.h"

using Graph = lemon::SmartDigraph;
using Value = long long;

template <class Solver>
int solve(const char* path) {
  Stopwatch watch;
  Graph graph;
  Graph::ArcMap<Value> lower(graph), capacity(graph), cost(graph);
  Graph::NodeMap<Value> supply(graph);
  std::ifstream file(path);
  lemon::readDimacsMin(file, graph, lower, capacity, cost, supply);
  double read_seconds = watch.lap();

  Solver solver(graph);
  solver.lowerMap(lower).upperMap(capacity).costMap(cost).supplyMap(supply);
  if (solver.run() != Solver::OPTIMAL) {
    std::fputs("no optimum\n", stderr);
    return 1;
  }
  Value objective = solver.totalCost();
  report(objective, read_seconds, watch.lap());
  return 0;
}

int main(int argc, char** argv) {
  std::string method = argc == 3 ? argv[1] : "";
  if (method == "simplex") return solve<lemon::NetworkSimplex<Graph, Value>>(argv[2]);
  if (method == "scaling") return solve<lemon::CostScaling<Graph, Value>>(argv[2]);
  std::fputs("usage: lemon simplex|scaling FILE\n", stderr);
  return 2;
}
