// What a golden model counts while it computes.
#pragma once

#include <cstdint>
#include <string>
#include <vector>

namespace fftsim {

/// Arithmetic on data. Rounding, negation and multiplication by 1 or j are free.
struct Operations {
  std::uint64_t real_multiplications = 0;
  std::uint64_t real_additions = 0;
  /// Only where an algorithm's cost is customarily stated so. Factors of 1 and j count here.
  std::uint64_t complex_multiplications = 0;
  std::uint64_t complex_additions = 0;
};

/// The results that one block has rounded into its word.
struct WordTally {
  std::string block;
  int width = 0;
  std::uint64_t overflows = 0;
  std::int64_t least = 0;
  std::int64_t greatest = 0;
};

struct Tally {
  Operations operations;
  std::vector<WordTally> words;

  std::uint64_t overflows() const;
  /// Joins that of other frames. An empty tally takes its words.
  void add(const Tally& more);
  /// The counts that it has gained over `earlier`. The extremes stay those of all its frames.
  Tally since(const Tally& earlier) const;
};

/// No component of an output is further from the exact result, unless something overflowed, than
/// `absolute + relative * norm`, for the Euclidean norm of the exact frame. All in output LSBs.
struct ErrorBound {
  double absolute = 0;
  double relative = 0;
};

}  // namespace fftsim
