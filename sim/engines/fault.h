#pragma once

#include <cstdint>
#include <string>

#include "sim/engines/model.h"

namespace fftsim {

/// One bit of a clocked model, to be flipped just after an edge.
class Fault {
 public:
  /// Precondition: the probe has that block.
  Fault(const Probe& probe, const std::string& block, std::uint64_t clock);

  bool follows(std::int64_t clock) const { return clock == static_cast<std::int64_t>(clock_); }
  void inject(Model& model) const;

  /// "bit 17 of butterfly1, re_q[0]".
  const std::string& description() const { return description_; }

 private:
  std::uint64_t clock_;
  Field field_;
  int bit_ = 0;
  std::string description_;
};

}  // namespace fftsim
