// The inverse FFT: the stages of the parallel FFT, run backwards.
#pragma once

#include <cstdint>
#include <optional>
#include <vector>

#include "models/blocks/filter/twiddle_counter.h"
#include "models/blocks/parallel/datapath.h"
#include "models/config/filter.h"

namespace fftsim::filter {

/// The stage as its twiddles and its reorder see it: they take the butterfly's result.
inline Stage behind_butterfly(Stage stage) {
  stage.in_width = stage.out_width;
  return stage;
}

/// Undoes an inner stage: a butterfly, conjugate twiddles (but not in stage 1), then the reorder.
template <class Lanes>
class InverseStage {
 public:
  InverseStage(const parallel::Config& config, const Stage& stage)
      : InverseStage(config, stage, transpose_of(config, behind_butterfly(stage))) {}

  /// `coming`: the reorder before this stage reads on the next enabled edge.
  template <class Place>
  const Beat<Lanes>& connect(Place& place, const bool& enable, const Beat<Lanes>& beat,
                             const bool& coming) {
    place(butterfly_, inputs(enable, beat, never_), outputs(split_));
    const Beat<Lanes>* twiddled = &split_;
    if (twiddling_) {
      place(counter_, inputs(enable, coming), outputs(rom_reading_, rom_step_));
      twiddled = &twiddling_->connect(place, enable, split_, rom_reading_, rom_step_);
    }
    place(reorder_, inputs(enable, *twiddled), outputs(result_, reading_, read_step_));
    return result_;
  }

  const bool& reading() const { return reading_; }

 private:
  InverseStage(const parallel::Config& config, const Stage& stage, const parallel::Transpose& shape)
      : butterfly_{stage.name("butterfly"), {stage, config.fixed, config.inverse}},
        reorder_{stage.name("reorder"), {shape, shape.span_bits + 1}},
        counter_{stage.name("twiddle_counter"),
                 {parallel::butterfly_latency(stage.radix_bits),
                  config.group_bits() - config.lane_bits()}} {
    if (stage.number > 1) twiddling_.emplace(config, behind_butterfly(stage));
  }

  Instance<parallel::Butterfly<Lanes>> butterfly_;
  std::optional<parallel::Twiddling<Lanes>> twiddling_;
  Instance<parallel::Reorder<Lanes>> reorder_;
  Beat<Lanes> split_;
  Beat<Lanes> result_;
  Instance<TwiddleCounter> counter_;  // placed only with the twiddles
  std::uint32_t rom_step_ = 0;
  std::uint32_t read_step_ = 0;
  bool rom_reading_ = false;
  bool reading_ = false;
  bool never_ = false;
};

/// Takes the groups in the order in which the FFT gave them, divides by the size, and gives the
/// samples in time order. It begins by undoing the FFT's last stage, with a reorder that puts each
/// group in its place as it writes.
template <class Lanes>
class Ifft {
 public:
  explicit Ifft(const Config& config) : Ifft(config.inverse_fft(), config.inverse_stages()) {}

  template <class Place>
  const Beat<Lanes>& connect(Place& place, const bool& enable, const Beat<Lanes>& bins,
                             const bool& rom_reading, const std::uint32_t& rom_group,
                             const std::uint32_t& write_group) {
    place(butterfly_, inputs(enable, bins, never_), outputs(split_));
    const Beat<Lanes>& twiddled = twiddling_.connect(place, enable, split_, rom_reading, rom_group);
    place(reorder_, inputs(enable, twiddled, write_group), outputs(read_, reading_));

    const Beat<Lanes>* beat = &read_;
    const bool* coming = &reading_;
    for (InverseStage<Lanes>& stage : stages_) {
      beat = &stage.connect(place, enable, *beat, *coming);
      coming = &stage.reading();
    }
    return *beat;
  }

 private:
  Ifft(const parallel::Config& config, const std::vector<Stage>& stages)
      : butterfly_{stages.back().name("butterfly"), {stages.back(), config.fixed, config.inverse}},
        twiddling_(config, behind_butterfly(stages.back())),
        reorder_{stages.back().name("reorder"),
                 {config, behind_butterfly(stages.back()), parallel::PermutedSide::kWrites}} {
    for (auto stage = stages.rbegin() + 1; stage != stages.rend(); ++stage) {
      stages_.emplace_back(config, *stage);
    }
  }

  Instance<parallel::Butterfly<Lanes>> butterfly_;
  parallel::Twiddling<Lanes> twiddling_;
  Instance<parallel::FrameReorder<Lanes>> reorder_;
  Beat<Lanes> split_;
  Beat<Lanes> read_;
  std::vector<InverseStage<Lanes>> stages_;
  bool reading_ = false;
  bool never_ = false;
};

}  // namespace fftsim::filter
