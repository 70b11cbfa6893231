#pragma once

#include "sim/harness/engines/fast_model.h"

namespace fftsim {

/// The fast model of an in-place core whose clock does so little that calls between the blocks
/// would take much of its time, and so would the blocks that stand still during the passes. It
/// needs `simd::available()`, and a datapath with `connect_loop` and `only_loop_moves`.
template <class Datapath, class Inner = typename Datapath::Lanes>
class LoopModel : public FastModel<Datapath, Inner> {
 public:
  using Base = FastModel<Datapath, Inner>;
  using Base::Base;

  void edge(const InputPins& pins) override {
    if (pins.reset || !this->datapath().only_loop_moves()) return whole_edge(pins);
    simd::run([this] {
      Loop loop = {this->datapath()};
      clock_edge(loop, /*reset=*/false);
    });
  }

 private:
  /// The blocks that run the passes, as a datapath of their own.
  struct Loop {
    using Lanes = typename Datapath::Lanes;
    Datapath& whole;
    Ports<Lanes>& ports = whole.ports;

    template <class Place>
    void connect(Place&& place) {
      whole.connect_loop(place);
    }
  };

  void whole_edge(const InputPins& pins) {
    if constexpr (kIsWide<Inner>) {
      simd::run([this, &pins] { Base::edge(pins); });
    } else {
      Base::edge(pins);  // which is compiled for the vector unit already
    }
  }
};

}  // namespace fftsim
