#pragma once

#include <cstdint>
#include <tuple>

#include "models/blocks/common/skid_buffer.h"

namespace fftsim {

/// The skid buffer at the output of a core whose beats come tagged {exponent, index, last}.
/// Outputs: the beat, its label, and the enable.
template <class Lanes>
class LabelledPort : public SkidBuffer<Lanes> {
 public:
  LabelledPort(int width, int label_bits, int index_bits)
      : SkidBuffer<Lanes>(width, label_bits), index_bits_(index_bits) {}

  std::tuple<Beat<Lanes>, BeatLabel, bool> outputs() const {
    const TaggedBeat<Lanes> beat = this->beat();
    const auto label = static_cast<std::uint32_t>(beat.tag);
    return {beat,
            BeatLabel{label >> 1 & low_mask(index_bits_), (label & 1) != 0,
                      static_cast<std::uint8_t>(label >> (index_bits_ + 1))},
            this->is_ready()};
  }

  PortList ports() const {
    return {{"beat_i"},
            {"ready_i"},
            {"beat_o", this->width()},
            {"label_o", index_bits_, this->tag_bits() - index_bits_ - 1},
            {"enable_o"}};
  }

 private:
  int index_bits_;
};

}  // namespace fftsim
