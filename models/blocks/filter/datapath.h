#pragma once

#include <algorithm>
#include <cstdint>
#include <optional>
#include <string>
#include <vector>

#include "models/blocks/filter/coefficient_generator.h"
#include "models/blocks/filter/conjugate_buffer.h"
#include "models/blocks/filter/conjugate_combiner.h"
#include "models/blocks/filter/conjugate_generator.h"
#include "models/blocks/filter/discard.h"
#include "models/blocks/filter/group_tracker.h"
#include "models/blocks/filter/ifft.h"
#include "models/blocks/filter/lane_fit.h"
#include "models/blocks/filter/overlap.h"
#include "models/blocks/filter/stream_output.h"
#include "models/blocks/parallel/datapath.h"
#include "models/config/filter.h"

namespace fftsim::filter {

/// A streaming convolver: y = h * (v * Re x + j w * Im x), by overlap-save.
///
/// Beat s holds x(L s + i) in lane i, and the output likewise. `tlast` ends a stream and flushes
/// it. `ResponseTables` describes the `cfg_*` port.
///
///     Datapath<WideLanes<8>> filter(Config{});
///     clock_edge(filter, /*reset=*/true);
///     filter.ports.s_axis = beat;
///     clock_edge(filter, /*reset=*/false);
template <class LaneType>
class Datapath {
 public:
  using Lanes = LaneType;

  /// Throws ConfigError, also if `Lanes` does not suit the configuration.
  [[gnu::cold]] explicit Datapath(const Config& config)
      : overlap_{"overlap", Overlap<Lanes>(suited<Lanes>(config))},
        last_stage_(config.fft, config.forward_stages().back()),
        conjugate_generator_{"conjugate_generator", {config.bin_bits(), config.fft.groups()}},
        coefficient_generator_(config),
        filter1_{"filter1", {config.filter_format(false), config.fft.fixed, Path::kMain}},
        filter2_{"filter2", {config.filter_format(true), config.fft.fixed, Path::kBeside}},
        combiner_{"conjugate_combiner", {config.bin_bits(), config.fft.fixed.overflow}},
        ifft_(config),
        discard_{"discard", Discard<Lanes>(config)},
        output_port_{"output_port", {config.fft.fixed.data_bits, config.fft.group_bits()}},
        group_tracker_{"group_tracker", {config.fft.group_bits(), config.fft.mirrored}} {
    for (const Stage& stage : config.forward_stages()) {
      if (!stage.last) inner_stages_.emplace_back(config.fft, stage);
    }
    if (config.buffered()) {
      buffer_.emplace(Instance<ConjugateBuffer<Lanes>>{"conjugate_buffer",
                                                       {config.bin_bits(), config.fft.groups()}});
    }
    settle(*this);
  }

  template <class Place>
  void connect(Place&& place) {
    bool& enable = ports.enable;

    place(overlap_, inputs(enable, ports.s_axis, ports.s_axis_tlast, ports.s_axis_tkeep, drained_),
          outputs(frame_, ports.accepting, frame_start_, ports.tlast_error, end_.pending,
                  end_.position, end_.keep));

    const Beat<Lanes>* beat = &frame_;
    for (auto& stage : inner_stages_) beat = &stage.connect(place, enable, *beat);
    const Beat<Lanes>& bins =
        last_stage_.connect(place, enable, *beat, frame_start_, no_order_, order_ready_);
    const bool& reading = buffer_ ? delayed_reading_ : last_stage_.reading();
    const std::uint32_t& read_group = buffer_ ? delayed_group_ : last_stage_.read_group();
    place(group_tracker_, inputs(enable, reading, read_group),
          outputs(table_reading_, table_group_, rotate_, rom_reading_, rom_group_, write_group_));
    if (buffer_) {
      place(*buffer_,
            inputs(enable, bins, last_stage_.result_group(), last_stage_.reading(),
                   last_stage_.read_group()),
            outputs(x_, conjugate_, delayed_reading_, delayed_group_));
    } else {
      place(conjugate_generator_, inputs(enable, bins, last_stage_.result_group()),
            outputs(x_, conjugate_));
    }
    coefficient_generator_.connect(place, enable, table_reading_, table_group_, frame_start_,
                                   ports.cfg, ports.cfg_ready);
    place(filter1_, inputs(enable, x_, coefficient_generator_.c1()), outputs(y1_));
    place(filter2_, inputs(enable, conjugate_, coefficient_generator_.c2()), outputs(y2_));
    place(combiner_, inputs(enable, y1_, y2_, rotate_), outputs(y_));

    const Beat<Lanes>& samples =
        ifft_.connect(place, enable, y_, rom_reading_, rom_group_, write_group_);
    place(discard_, inputs(enable, samples, end_.pending, end_.position, end_.keep),
          outputs(kept_, kept_index_, kept_lanes_, kept_last_, drained_));
    place(output_port_, inputs(kept_, kept_index_, kept_lanes_, kept_last_, ports.m_axis_tready),
          outputs(ports.m_axis, ports.m_axis_label, ports.m_axis_tkeep, enable));
  }

  StreamPorts<Lanes> ports;

 private:
  Instance<Overlap<Lanes>> overlap_;
  parallel::LastStage<Lanes> last_stage_;
  Instance<Conjugator<Lanes>> conjugate_generator_;
  std::optional<Instance<ConjugateBuffer<Lanes>>> buffer_;  // in its place
  CoefficientGenerator<Lanes> coefficient_generator_;
  Instance<ComplexMultiplier<Lanes>> filter1_;
  Instance<ComplexMultiplier<Lanes>> filter2_;
  Instance<ConjugateCombiner<Lanes>> combiner_;
  Ifft<Lanes> ifft_;
  Instance<Discard<Lanes>> discard_;
  Instance<StreamOutput<Lanes>> output_port_;
  Instance<GroupTracker<Lanes>> group_tracker_;
  std::vector<parallel::InnerStage<Lanes>> inner_stages_;

  Beat<Lanes> frame_;
  Beat<Lanes> x_;
  Beat<Lanes> conjugate_;
  Beat<Lanes> y1_;
  Beat<Lanes> y2_;
  Beat<Lanes> y_;
  Beat<Lanes> kept_;
  TableWrite no_order_;  // the FFT keeps its built-in order
  StreamEnd end_;
  std::uint32_t delayed_group_ = 0;
  std::uint32_t table_group_ = 0;
  std::uint32_t rom_group_ = 0;
  std::uint32_t write_group_ = 0;
  std::uint32_t kept_index_ = 0;
  std::uint32_t kept_lanes_ = 0;
  bool frame_start_ = false;
  bool order_ready_ = false;
  bool delayed_reading_ = false;
  bool table_reading_ = false;
  bool rotate_ = false;
  bool rom_reading_ = false;
  bool kept_last_ = false;
  bool drained_ = false;
};

}  // namespace fftsim::filter
