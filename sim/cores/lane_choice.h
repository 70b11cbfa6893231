#pragma once

#include <memory>

#include "models/fixed/lanes.h"

namespace fftsim {

/// `Model<Datapath<Lanes<N>>>` for `config`, where N is `count`. It is null unless that is one of
/// those listed and this processor can run it. Each that is listed takes seconds to compile.
///
///     on_lanes<FastModel, Datapath, WideLanes, 2, 4, 8, 16>(config.lanes, config)
template <template <class...> class Model, template <class> class Datapath,
          template <int> class Lanes, int First, int... Others, class Config>
[[gnu::cold]] auto on_lanes(int count, const Config& config) {
  using Chosen = Datapath<Lanes<First>>;
  using Pointer = std::unique_ptr<typename Model<Chosen>::Interface>;
  if (count == First && (!Lanes<First>::kVector || simd::available()))
    return Pointer(std::make_unique<Model<Chosen>>(config));
  if constexpr (sizeof...(Others) > 0) {
    return on_lanes<Model, Datapath, Lanes, Others...>(count, config);
  } else {
    return Pointer();
  }
}

}  // namespace fftsim
