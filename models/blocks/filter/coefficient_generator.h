#pragma once

#include <cstdint>

#include "models/blocks/filter/complex_multiplier.h"
#include "models/blocks/filter/response_tables.h"
#include "models/blocks/wiring.h"

namespace fftsim::filter {

/// Forms C1 / 2 = (V + W) H / 2 and C2 / 2 = (V - W) H / 2 for the bins of a group.
template <class Lanes>
class CoefficientGenerator {
 public:
  static constexpr int kLatency = 1 + ComplexMultiplier<Lanes>::kLatency;

  explicit CoefficientGenerator(const Config& config)
      : tables_{"coefficient_generator", ResponseTables<Lanes>(config)},
        c1_multiplier_{"coefficient_generator.c1",
                       {config.coefficient_format(), config.fft.fixed, Path::kBeside}},
        c2_multiplier_{"coefficient_generator.c2", c1_multiplier_.block} {}

  template <class Place>
  void connect(Place& place, const bool& enable, const bool& reading, const std::uint32_t& group,
               const bool& frame_start, const TableWrite& cfg, bool& cfg_ready) {
    place_group(place, "coefficient_generator", *this,
                inputs(enable, reading, group, frame_start, cfg), outputs(c1_, c2_, cfg_ready));
  }

  template <class Place>
  void connect_blocks(Place& place, const bool& enable, const bool& reading,
                      const std::uint32_t& group, const bool& frame_start, const TableWrite& cfg,
                      Beat<Lanes>& c1, Beat<Lanes>& c2, bool& cfg_ready) {
    place(tables_, inputs(enable, reading, group, frame_start, cfg),
          outputs(sum_, difference_, h_, cfg_ready));
    place(c1_multiplier_, inputs(enable, sum_, h_), outputs(c1));
    place(c2_multiplier_, inputs(enable, difference_, h_), outputs(c2));
  }

  /// The wires of the results.
  const Beat<Lanes>& c1() const { return c1_; }
  const Beat<Lanes>& c2() const { return c2_; }

 private:
  Instance<ResponseTables<Lanes>> tables_;
  Instance<ComplexMultiplier<Lanes>> c1_multiplier_;
  Instance<ComplexMultiplier<Lanes>> c2_multiplier_;
  Beat<Lanes> sum_;
  Beat<Lanes> difference_;
  Beat<Lanes> h_;
  Beat<Lanes> c1_;
  Beat<Lanes> c2_;
};

}  // namespace fftsim::filter
