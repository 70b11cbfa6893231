#pragma once

#include <cstdint>
#include <tuple>

#include "models/blocks/buses.h"
#include "models/blocks/common/beat_flags.h"

namespace fftsim::filter {

/// Gives X(k) and conj X(N - k) side by side. Latency: 1 clock. Storage: two groups.
///
/// The partner of group t, lane i is group G - t, lane L - 1 - i; in group 0 it is lane -i. In a
/// paired order that group is the one now arriving, the one before, or the group itself.
/// Precondition: the groups of a frame come on consecutive enabled edges.
///
/// Outputs: X(k), the partner if it is stored, and whether it is instead the group now arriving.
/// That one passes no register here, so the block that takes the conjugate calls `conjugate`.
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
            partner_ == kItselfFromLane0 ? permuted<negative>(current_)
            : partner_ == kItself        ? permuted<opposite>(current_)
                                         : permuted<opposite>(previous_),
            partner_ == kArriving};
  }

  /// conj X(N - k), from the last two outputs and the generator's input.
  static ComplexLanes<Lanes> conjugate(const ComplexLanes<Lanes>& stored, bool is_arriving,
                                       const ComplexLanes<Lanes>& arriving) {
    const ComplexLanes<Lanes> partner = is_arriving ? permuted<opposite>(arriving) : stored;
    return {partner.re, -partner.im};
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

  static constexpr int opposite(int lane) { return Lanes::kLanes - 1 - lane; }
  static constexpr int negative(int lane) { return (Lanes::kLanes - lane) % Lanes::kLanes; }

  template <int (*Source)(int)>
  static ComplexLanes<Lanes> permuted(const ComplexLanes<Lanes>& x) {
    return {x.re.template permuted<Source>(), x.im.template permuted<Source>()};
  }

  ComplexLanes<Lanes> current_;
  ComplexLanes<Lanes> previous_;
  BeatFlags flags_{1};
  Partner partner_ = kArriving;
  int width_;
  std::uint32_t middle_group_;
};

}  // namespace fftsim::filter
