#pragma once

#include <memory>

#include "models/blocks/multidim/datapath.h"

namespace fftsim::multidim {

/// A `Wrapper` around the datapath whose `Lanes<2^dims>` suit `config`.
/// Precondition: that is at least `Count` lanes.
template <class Base, template <class...> class Wrapper, template <int> class Lanes, int Count>
std::unique_ptr<Base> wrap_datapath(const Config& config) {
  if constexpr (Count < 1 << Config::kMaxDims) {
    if (config.lanes() > Count) return wrap_datapath<Base, Wrapper, Lanes, 2 * Count>(config);
  }
  using Chosen = Datapath<Lanes<Count>>;
  return std::make_unique<Wrapper<Chosen>>(Chosen(config));
}

}  // namespace fftsim::multidim
