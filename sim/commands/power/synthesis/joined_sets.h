#pragma once

#include <algorithm>
#include <cstdint>
#include <numeric>
#include <vector>

namespace fftsim {

/// Numbers, such as nets, that are found to be the same. The lowest stands for each set.
class JoinedSets {
 public:
  explicit JoinedSets(std::size_t count) : same_as_(count) {
    std::iota(same_as_.begin(), same_as_.end(), 0);
  }

  std::uint32_t add() { return same_as_.emplace_back(same_as_.size()); }

  std::uint32_t root(std::uint32_t member) {
    while (same_as_[member] != member) member = same_as_[member] = same_as_[same_as_[member]];
    return member;
  }

  void join(std::uint32_t a, std::uint32_t b) {
    same_as_[std::max(root(a), root(b))] = std::min(root(a), root(b));
  }

  /// Numbers the sets without gaps, and gives each member's. `count` becomes how many there are.
  std::vector<std::uint32_t> numbers(std::uint32_t& count) {
    std::vector<std::uint32_t> all(same_as_.size());
    count = 0;
    for (std::uint32_t member = 0; member < all.size(); ++member)
      all[member] = root(member) == member ? count++ : all[root(member)];
    return all;
  }

 private:
  std::vector<std::uint32_t> same_as_;
};

}  // namespace fftsim
