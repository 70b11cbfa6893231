#pragma once

#include "models/blocks/buses.h"
#include "models/blocks/common/beat_flags.h"
#include "models/blocks/common/partial_products.h"
#include "models/blocks/filter/conjugate_generator.h"
#include "models/config/filter.h"

namespace fftsim::filter {

/// Whether the report times a block: of two that work side by side, only one adds latency.
enum class Path { kMain, kBeside };

/// Multiplies each lane by its coefficient, and rounds. The operand says when both are valid.
/// Latency: 2 clocks, one for the four products and one for their sums.
template <class Lanes>
class ComplexMultiplier {
 public:
  static constexpr int kLatency = 2;

  ComplexMultiplier(const ProductFormat& format, const FixedPoint& fixed, Path path)
      : rounder_(format.shift, fixed.rounding),
        limiter_(format.out_width, fixed.overflow),
        format_(format),
        path_(path) {}

  void tick(bool enable, const Beat<Lanes>& operand, const Beat<Lanes>& coefficient) {
    if (!enable) return;
    flags_.advance(operand.valid, operand.overflow || coefficient.overflow);
    if (flags_.valid()) {
      result_ = products_.sum(rounder_);
      if (limit(limiter_, result_)) flags_.mark_overflow();
    }
    if (operand.valid) products_ = Products::of(operand.data, coefficient.data);
  }

  void reset() { flags_.reset(); }
  Beat<Lanes> outputs() const { return {result_, flags_.valid(), flags_.overflow()}; }

  PortList ports() const {
    return {{"enable_i"},
            {"beat_i", format_.in_width},
            {"coefficient_i", format_.coefficient_width},
            {"beat_o", format_.out_width}};
  }

  void list_registers(RegisterList& list) const {
    const auto every = [](int) { return true; };
    flags_.list_registers(list);
    if (path_ == Path::kBeside) list.valid.reset();
    products_.list_registers(list, format_.in_width + format_.coefficient_width, every, every);
    list.add_lanes("", result_, format_.out_width);
    list.data_register = "re_q[0]";
  }

 private:
  using Products = PartialProducts<Lanes>;

  Products products_;
  ComplexLanes<Lanes> result_;
  Rounder<fftsim::Products<Lanes>> rounder_;
  Limiter<Lanes> limiter_;
  BeatFlags flags_{kLatency};
  ProductFormat format_;
  Path path_;
};

/// A multiplier behind a `ConjugateGenerator` whose gates are not on its ports; see `Conjugator`.
template <class Lanes>
class ConjugateMultiplier : public ComplexMultiplier<Lanes> {
 public:
  using ComplexMultiplier<Lanes>::ComplexMultiplier;

  void tick(bool enable, const Beat<Lanes>& bins, const ComplexLanes<Lanes>& stored,
            bool is_arriving, const Beat<Lanes>& arriving, const Beat<Lanes>& coefficient) {
    const Beat<Lanes> conjugate = {
        ConjugateGenerator<Lanes>::conjugate(stored, is_arriving, arriving.data), bins.valid,
        false};
    ComplexMultiplier<Lanes>::tick(enable, conjugate, coefficient);
  }

  PortList ports() const {
    PortList names = ComplexMultiplier<Lanes>::ports();
    names.insert(names.begin() + 2, {{"stored_i"}, {"is_arriving_i"}, {"arriving_i"}});
    return names;
  }
};

}  // namespace fftsim::filter
