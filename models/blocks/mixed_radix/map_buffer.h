#pragma once

#include <tuple>

#include "models/blocks/mixed_radix/frame_ring.h"

namespace fftsim::mixed_radix {

/// Reorders whole frames: the samples from natural order into that of the stages, or the bins back.
/// Samples keep their tags, and bins leave with their labels. Latency: a frame, and 2 clocks.
///
/// Outputs: the beat, and the enable of the blocks before it.
template <class Lanes, Map TheMap>
class MapBuffer {
 public:
  /// With several sizes, short frames queue behind a long one.
  static constexpr int kMostPages = 8;

  explicit MapBuffer(const Config& config)
      : frames_({width(config), config.tag_bits(), config.sizes.size() > 1 ? kMostPages : 2,
                 note_bits(config), kHasBins ? config.size_bits() : config.tag_bits()},
                kHasBins && config.floats()
                    ? ExponentFinder(config.output_rounding(), config.fixed.rounding)
                    : ExponentFinder()),
        ring_(config, width(config)) {}

  void tick(bool enable, const TaggedBeat<Lanes>& beat) { frames_.step(enable, beat, ring_); }

  void reset() {
    frames_.reset();
    ring_.reset();
  }

  std::tuple<TaggedBeat<Lanes>, bool> outputs() const {
    TaggedBeat<Lanes> beat = frames_.beat(ring_.word());
    if (!kHasBins) beat.tag >>= 1;
    return {beat, frames_.is_ready()};
  }

  PortList ports() const {
    PortName beat = frames_.beat_port();
    if (!kHasBins) --beat.more_bits;
    return {{"enable_i"}, {"beat_i"}, beat, {"enable_o"}};
  }

  void list_registers(RegisterList& list) const {
    list_part(list, "frames", frames_);
    list_part(list, "ring", ring_);
  }

 private:
  static constexpr bool kHasBins = TheMap == Map::kBins;

  /// A frame's note is its tag, of which bins need only the size.
  static int note_bits(const Config& config) {
    return kHasBins && config.tag_bits() == 1 ? 0 : config.tag_bits();
  }

  static int width(const Config& config) {
    if (!kHasBins) return config.fixed.data_bits;
    return config.floats() ? config.output_rounding().in_width : config.output_bits();
  }

  FrameBuffer<Lanes, kMostPages> frames_;
  FrameRing<Lanes, TheMap> ring_;
};

template <class Lanes>
using InputBuffer = MapBuffer<Lanes, Map::kSamples>;
template <class Lanes>
using OutputBuffer = MapBuffer<Lanes, Map::kBins>;

}  // namespace fftsim::mixed_radix
