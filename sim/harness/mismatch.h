#pragma once

#include <cstdint>
#include <optional>
#include <string>

#include "models/fixed/word.h"

namespace fftsim {

/// A value that is not what it should be.
struct Mismatch {
  std::uint64_t clock = 0;
  std::string block;
  std::string signal;
  Int128 expected = 0;
  Int128 actual = 0;
};

/// Two different values for one lane of `m_axis_tdata`.
inline Mismatch data_mismatch(std::uint64_t clock, std::size_t lane, const Bin& expected,
                              const Bin& actual) {
  const bool in_re = expected.re != actual.re;
  return {clock, "output_port",
          std::string("m_axis_tdata.") + (in_re ? "re[" : "im[") + std::to_string(lane) + "]",
          in_re ? expected.re : expected.im, in_re ? actual.re : actual.im};
}

struct MismatchLog {
  std::uint64_t count = 0;
  std::optional<Mismatch> first;

  /// `describe()` gives the Mismatch. It is called only for the first.
  template <class Describe>
  void add(const Describe& describe) {
    if (count++ == 0) first = describe();
  }

  void merge(const MismatchLog& other) {
    count += other.count;
    if (other.first && (!first || other.first->clock < first->clock)) first = other.first;
  }
};

}  // namespace fftsim
