// Where bin N - k is, for bin k = t + G i in lane i of group t.
#pragma once

#include "models/fixed/lanes.h"

namespace fftsim::filter {

template <class Lanes>
struct PartnerLanes {
  /// The partners of any group but 0, from group G - t.
  static ComplexLanes<Lanes> of(const ComplexLanes<Lanes>& x) { return permuted<opposite>(x); }

  /// Those of group 0, from itself.
  static ComplexLanes<Lanes> of_group_0(const ComplexLanes<Lanes>& x) {
    return permuted<negative>(x);
  }

 private:
  static constexpr int opposite(int lane) { return Lanes::kLanes - 1 - lane; }
  static constexpr int negative(int lane) { return (Lanes::kLanes - lane) % Lanes::kLanes; }

  template <int (*Source)(int)>
  static ComplexLanes<Lanes> permuted(const ComplexLanes<Lanes>& x) {
    return {x.re.template permuted<Source>(), x.im.template permuted<Source>()};
  }
};

}  // namespace fftsim::filter
