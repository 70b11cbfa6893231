#pragma once

#include <memory>

#include "models/blocks/parallel/datapath.h"

namespace fftsim::parallel {

/// A `Wrapper` around the datapath for `config`, with narrow lanes where they will do.
template <class Base, template <class...> class Wrapper, int Count = 2>
std::unique_ptr<Base> wrap_datapath(const Config& config) {
  if constexpr (Count < 16) {
    if (config.lanes > Count) return wrap_datapath<Base, Wrapper, 2 * Count>(config);
  }
  if constexpr (Count >= 4) {
    using Narrow = Datapath<NarrowLanes<Count>>;
    if (simd::available() && fits_narrow_lanes(config))
      return std::make_unique<Wrapper<Narrow>>(Narrow(config));
  }
  using Wide = Datapath<WideLanes<Count>>;
  return std::make_unique<Wrapper<Wide>>(Wide(config));
}

}  // namespace fftsim::parallel
