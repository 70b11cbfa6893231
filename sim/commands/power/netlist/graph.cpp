#include "sim/commands/power/netlist/graph.h"

#include <numeric>

namespace fftsim {

Graph::Graph(std::size_t nodes, const Edges& edges) : starts_(nodes + 1), targets_(edges.size()) {
  for (const auto& [from, to] : edges) ++starts_[from];
  std::partial_sum(starts_.begin(), starts_.end(), starts_.begin());
  for (auto edge = edges.rbegin(); edge != edges.rend(); ++edge)
    targets_[--starts_[edge->first]] = edge->second;
}

Graph Graph::reversed() const {
  Edges edges;
  edges.reserve(targets_.size());
  for (Node from = 0; from < size(); ++from) {
    for (const Node to : after(from)) edges.emplace_back(to, from);
  }
  return {size(), edges};
}

void Graph::walk(Node start, std::vector<bool>& seen, std::vector<Node>& order) const {
  if (seen[start]) return;
  seen[start] = true;
  for (std::vector<std::pair<Node, std::size_t>> path = {{start, starts_[start]}}; !path.empty();) {
    auto& [node, edge] = path.back();
    if (edge == starts_[node + 1]) {
      order.push_back(node);
      path.pop_back();
    } else if (const Node next = targets_[edge++]; !seen[next]) {
      seen[next] = true;
      path.emplace_back(next, starts_[next]);
    }
  }
}

std::vector<Graph::Node> Graph::walk_all() const {
  std::vector<bool> seen(size());
  std::vector<Node> order;
  for (Node node = 0; node < size(); ++node) walk(node, seen, order);
  return order;
}

// This is Kosaraju's method.
std::vector<Graph::Node> Graph::loops() const {
  const std::vector<Node> order = walk_all();
  const Graph back = reversed();
  std::vector<bool> seen(size());
  std::vector<Node> numbers(size());
  std::vector<Node> members;
  Node count = 0;
  for (auto start = order.rbegin(); start != order.rend(); ++start) {
    members.clear();
    back.walk(*start, seen, members);
    for (const Node member : members) numbers[member] = count;
    count += members.empty() ? 0 : 1;
  }
  return numbers;
}

}  // namespace fftsim
