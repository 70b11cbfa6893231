#pragma once

#include "models/blocks/register_list.h"
#include "models/fixed/lanes.h"

namespace fftsim {

/// The four real products of (re + j im)(c + j s), as a pipeline register holds them.
template <class Lanes>
struct PartialProducts {
  Products<Lanes> re_c;
  Products<Lanes> re_s;
  Products<Lanes> im_c;
  Products<Lanes> im_s;

  static PartialProducts of(const ComplexLanes<Lanes>& x, const ComplexLanes<Lanes>& w) {
    return {multiply(x.re, w.re), multiply(x.re, w.im), multiply(x.im, w.re), multiply(x.im, w.im)};
  }

  /// The complex product, with `round` applied to each component.
  template <class Round>
  ComplexLanes<Lanes> sum(const Round& round) const {
    return {narrow<Lanes>(round(re_c - im_s)), narrow<Lanes>(round(re_s + im_c))};
  }

  /// Lists the products by c in the lanes where `has_c`, and those by s where `has_s`.
  template <class HasC, class HasS>
  void list_registers(RegisterList& list, int width, const HasC& has_c, const HasS& has_s) const {
    list.add_each("re_c_q", re_c, width, has_c);
    list.add_each("re_s_q", re_s, width, has_s);
    list.add_each("im_c_q", im_c, width, has_c);
    list.add_each("im_s_q", im_s, width, has_s);
  }
};

}  // namespace fftsim
