#pragma once

#include <cstdint>
#include <tuple>

#include "models/blocks/buses.h"
#include "models/blocks/common/beat_flags.h"
#include "models/blocks/filter/partner_lanes.h"

namespace fftsim::filter {

/// Gives X(k) and conj X(N - k) side by side. Latency: 1 clock. Storage: two groups.
///
/// The partner of group t, lane i is group G - t, lane L - 1 - i; in group 0 it is lane -i. In a
/// paired order that group is the one now arriving, the one before, or the group itself.
/// Precondition: the groups of a frame come on consecutive enabled edges.
///
/// Outputs: X(k), the partner if it is stored, and whether it is instead the group now arriving.
/// That one passes no register here, so gates behind it make the conjugate; see `Conjugator`.
template <class Lanes>
class ConjugateGenerator {
 public:
  ConjugateGenerator(int width, int groups) : width_(width), middle_group_(groups / 2) {}

  void tick(bool enable, const Beat<Lanes>& beat, std::uint32_t group) {
    if (!enable) return;
    const bool second = flags_.valid() && partner_ == kArriving;
    flags_.advance(beat.valid, beat.overflow);
    if (!beat.valid) return;
    if (second) previous_ = current_;
    current_ = beat.data;
    if (group == 0) {
      partner_ = kItselfFromLane0;
    } else if (group == middle_group_) {
      partner_ = kItself;
    } else {
      partner_ = second ? kPrevious : kArriving;
    }
  }

  void reset() { flags_.reset(); }

  std::tuple<Beat<Lanes>, ComplexLanes<Lanes>, bool> outputs() const {
    return {Beat<Lanes>{current_, flags_.valid(), flags_.overflow()},
            partner_ == kItselfFromLane0 ? Partners::of_group_0(current_)
            : partner_ == kItself        ? Partners::of(current_)
                                         : Partners::of(previous_),
            partner_ == kArriving};
  }

  /// conj X(N - k), from the last two outputs and the generator's input.
  static ComplexLanes<Lanes> conjugate(const ComplexLanes<Lanes>& stored, bool is_arriving,
                                       const ComplexLanes<Lanes>& arriving) {
    const ComplexLanes<Lanes> partner = is_arriving ? Partners::of(arriving) : stored;
    return {partner.re, -partner.im};
  }

  PortList ports() const {
    return {{"enable_i"},       {"beat_i", width_},   {"group_i", ceil_log2(middle_group_) + 1},
            {"beat_o", width_}, {"stored_o", width_}, {"is_arriving_o"}};
  }

  void list_registers(RegisterList& list) const {
    flags_.list_registers(list);
    list.add("partner_q", partner_, 2);
    list.add_lanes("", current_, width_);
    list.add_lanes("previous_", previous_, width_);
    list.data_register = "re_q[0]";
  }

 private:
  /// Where the partner of the current group is.
  enum Partner : std::uint32_t { kArriving, kPrevious, kItself, kItselfFromLane0 };

  using Partners = PartnerLanes<Lanes>;

  ComplexLanes<Lanes> current_;
  ComplexLanes<Lanes> previous_;
  BeatFlags flags_{1};
  Partner partner_ = kArriving;
  int width_;
  std::uint32_t middle_group_;
};

/// The generator and the gates behind it. Outputs: X(k) and conj X(N - k), which has a bit more.
template <class Lanes>
class Conjugator : public ConjugateGenerator<Lanes> {
  using Generator = ConjugateGenerator<Lanes>;

 public:
  using Generator::Generator;

  std::tuple<Beat<Lanes>, Beat<Lanes>> outputs(bool /*enable*/, const Beat<Lanes>& arriving,
                                               std::uint32_t /*group*/) const {
    const auto [bins, stored, is_arriving] = Generator::outputs();
    return {bins, {Generator::conjugate(stored, is_arriving, arriving.data), bins.valid, false}};
  }

  PortList ports() const {
    PortList names = Generator::ports();
    names.pop_back();
    names.back() = {"conjugate_o", names.back().bits + 1};
    return names;
  }
};

}  // namespace fftsim::filter
