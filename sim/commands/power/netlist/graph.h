#pragma once

#include <cstdint>
#include <utility>
#include <vector>

namespace fftsim {

/// A directed graph of numbered nodes, such as the cells of a netlist.
class Graph {
 public:
  using Node = std::uint32_t;
  using Edges = std::vector<std::pair<Node, Node>>;

  struct Neighbours {
    const Node* first;
    const Node* last;
    const Node* begin() const { return first; }
    const Node* end() const { return last; }
  };

  Graph() = default;
  Graph(std::size_t nodes, const Edges& edges);

  std::size_t size() const { return starts_.size() - 1; }
  Neighbours after(Node node) const {
    return {targets_.data() + starts_[node], targets_.data() + starts_[node + 1]};
  }
  Graph reversed() const;

  /// Appends to `order` what can be reached from `start` and is not yet `seen`. Outside loops, each
  /// node comes after those that it leads to.
  void walk(Node start, std::vector<bool>& seen, std::vector<Node>& order) const;
  /// The same for all nodes.
  std::vector<Node> walk_all() const;
  /// For each node, the number of the group whose nodes all lead to one another. No edge goes to a
  /// lower number.
  std::vector<Node> loops() const;

 private:
  std::vector<std::size_t> starts_ = {0};
  std::vector<Node> targets_;
};

}  // namespace fftsim
