#pragma once

#include <cstdint>
#include <tuple>

#include "models/blocks/buses.h"
#include "models/blocks/parallel/geometry.h"
#include "models/blocks/parallel/reorder_control.h"
#include "models/blocks/parallel/transpose_ram.h"

namespace fftsim::parallel {

/// A fixed transpose within each span: what enters in lane b at step (a, m) leaves in lane a at
/// step (b, m). Latency: 2^span_bits - 2^(span_bits - exchange_bits) + 2 clocks.
///
/// It stores one span. Each write takes the cells that the same step of the span before was read
/// from, so rows and diagonals alternate.
///
/// Outputs: the beat, whether the next enabled edge reads, and the count of reads before that.
template <class Lanes>
class Reorder {
 public:
  Reorder(const Config& config, const Stage& stage)
      : Reorder(transpose_of(config, stage), read_count_bits(config, stage)) {}

  Reorder(const Transpose& shape, int count_bits)
      : ram_(shape, 1),
        control_(shape.span_bits,
                 (1 << shape.span_bits) - (1 << (shape.span_bits - shape.exchange_bits)),
                 count_bits) {}

  void tick(bool enable, const Beat<Lanes>& beat) {
    if (!enable) return;
    const std::uint32_t span = control_.span();
    const std::uint32_t read_step = control_.read_step();
    const std::uint32_t write_step = control_.write_step();
    if (control_.reading()) ram_.read(read_step & (span - 1), (read_step & span) == 0);
    if (beat.valid) ram_.write(write_step & (span - 1), (write_step & span) != 0, beat.data);
    control_.advance(beat.valid, beat.overflow);
  }

  void reset() { control_.reset(); }

  std::tuple<Beat<Lanes>, bool, std::uint32_t> outputs() const {
    return {Beat<Lanes>{ram_.data(), control_.valid(), control_.overflow()}, control_.reading(),
            control_.read_step()};
  }

  PortList ports() const {
    const int width = ram_.shape().width;
    return {{"enable_i"},
            {"beat_i", width},
            {"beat_o", width},
            {"reading_o"},
            {"read_step_o", control_.count_bits()}};
  }

  void list_registers(RegisterList& list) const {
    control_.list_registers(list);
    ram_.list_registers(list);
  }

 private:
  TransposeRam<Lanes> ram_;
  ReorderControl control_;
};

}  // namespace fftsim::parallel
