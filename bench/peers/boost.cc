// Usage: boost push-relabel|boykov-kolmogorov FILE
// Solves a DIMACS max-flow problem. Building the residual graph counts as reading.
#include <boost/graph/adjacency_list.hpp>
#include <boost/graph/boykov_kolmogorov_max_flow.hpp>
#include <boost/graph/push_relabel_max_flow.hpp>
#include <boost/graph/read_dimacs.hpp>
#include <fstream>
#include <string>

#include "report.h"

using namespace boost;
using Traits = adjacency_list_traits<vecS, vecS, directedS>;
using Vertex = property<vertex_color_t, default_color_type,
               property<vertex_distance_t, long,
               property<vertex_predecessor_t, Traits::edge_descriptor>>>;
using Edge = property<edge_capacity_t, long,
             property<edge_residual_capacity_t, long,
             property<edge_reverse_t, Traits::edge_descriptor>>>;
using Graph = adjacency_list<vecS, vecS, directedS, Vertex, Edge>;

int main(int argc, char** argv) {
  std::string method = argc == 3 ? argv[1] : "";
  if (method != "push-relabel" && method != "boykov-kolmogorov") {
    std::fputs("usage: boost push-relabel|boykov-kolmogorov FILE\n", stderr);
    return 2;
  }
  Stopwatch watch;
  Graph graph;
  Traits::vertex_descriptor source, sink;
  std::ifstream file(argv[2]);
  if (read_dimacs_max_flow(graph, get(edge_capacity, graph), get(edge_reverse, graph), source, sink, file) != 0) {
    return 1;
  }
  double read_seconds = watch.lap();

  long value = method == "push-relabel" ? push_relabel_max_flow(graph, source, sink)
                                        : boykov_kolmogorov_max_flow(graph, source, sink);
  report(value, read_seconds, watch.lap());
  return 0;
}
