#include "models/golden/tally.h"

#include <algorithm>
#include <array>

namespace fftsim {
namespace {

constexpr std::array kCounts = {&Operations::real_multiplications, &Operations::real_additions,
                                &Operations::complex_multiplications,
                                &Operations::complex_additions};

}  // namespace

std::uint64_t Tally::overflows() const {
  std::uint64_t total = 0;
  for (const WordTally& word : words) total += word.overflows;
  return total;
}

void Tally::add(const Tally& more) {
  for (const auto count : kCounts) operations.*count += more.operations.*count;
  for (std::size_t i = 0; i < more.words.size(); ++i) {
    const WordTally& other = more.words[i];
    if (i == words.size()) words.push_back({other.block, other.width});
    words[i].overflows += other.overflows;
    words[i].least = std::min(words[i].least, other.least);
    words[i].greatest = std::max(words[i].greatest, other.greatest);
  }
}

Tally Tally::since(const Tally& earlier) const {
  Tally gain = *this;
  for (const auto count : kCounts) gain.operations.*count -= earlier.operations.*count;
  for (std::size_t i = 0; i < words.size(); ++i)
    gain.words[i].overflows -= earlier.words[i].overflows;
  return gain;
}

}  // namespace fftsim
