#pragma once

#include <cstdint>
#include <tuple>

#include "models/blocks/part.h"
#include "models/blocks/sdf/bin_store.h"

namespace fftsim::sdf {

/// Stores a frame as it comes, in bit-reversed order, and sends it in natural order behind its
/// prefix. Latency: a frame, and 2 clocks.
///
/// Outputs: the beat, the enable of the blocks before it, and a pulse for each beat that it stored.
template <class Lanes>
class OutputBuffer {
 public:
  explicit OutputBuffer(const Config& config)
      : frames_({width(config), config.start_bits() + 1, 2, BinStore<Lanes>::note_bits(config),
                 config.size_bits()},
                config.floats() ? ExponentFinder(config.output_rounding(), config.fixed.rounding)
                                : ExponentFinder()),
        store_(config, width(config)),
        runtime_(config.runtime) {}

  void tick(bool enable, const TaggedBeat<Lanes>& beat, std::uint32_t group_bits) {
    store_.expect(group_bits);
    left_ = frames_.step(enable, beat, store_);
  }

  void reset() {
    frames_.reset();
    store_.reset();
    left_ = false;
  }

  std::tuple<TaggedBeat<Lanes>, bool, bool> outputs() const {
    return {frames_.beat(store_.words()), frames_.is_ready(), left_};
  }

  PortList ports() const {
    return {{"enable_i"},        {"beat_i"},   {"group_bits_i", SettingsWord::kSizeBits},
            frames_.beat_port(), {"enable_o"}, {"left_o"}};
  }

  void list_registers(RegisterList& list) const {
    list_part(list, "frames", frames_);
    store_.list_registers(list);
    if (runtime_) list.add("left_q", left_);
    list.gives_whole_frames = true;
  }

 private:
  static int width(const Config& config) {
    return config.floats() ? config.bin_bits() : config.output_bits;
  }

  FrameBuffer<Lanes, 2> frames_;
  BinStore<Lanes> store_;
  bool left_ = false;
  bool runtime_;
};

}  // namespace fftsim::sdf
