// The cosine filter of the 7-point DFT alone. Three words go into its ring, which then turns once
// round. The waveform is in circulating_filter.vcd.
#include <array>
#include <cmath>
#include <iostream>
#include <systemc>

#include "models/systemc/prime/circulating_filter.h"

int sc_main(int /*argc*/, char** /*argv*/) {
  namespace prime = fftsim::prime;
  const prime::Config config = prime::default_config(7);
  prime::modules::CirculatingFilter<prime::FilterKind::kCosine> filter("filter", config);

  sc_core::sc_clock clock("clock", 10, sc_core::SC_NS);
  sc_core::sc_signal<bool> reset_n("reset_n"), enable("enable", true);
  sc_core::sc_signal<prime::Word> word("word"), sum("sum");
  sc_core::sc_signal<prime::RingStep> ring("ring");
  filter.clk_i(clock), filter.rst_ni(reset_n), filter.enable_i(enable);
  filter.beat_i(word), filter.ring_i(ring), filter.beat_o(sum);

  sc_core::sc_trace_file* const waves = sc_core::sc_create_vcd_trace_file("circulating_filter");
  waves->set_time_unit(1, sc_core::SC_NS);
  filter.trace(waves);

  sc_core::sc_start(5, sc_core::SC_NS);  // the first edge resets the filter
  reset_n = true;
  const std::array<fftsim::Sample, 3> s = {{{3000, 0}, {13000, 0}, {6000, 0}}};
  for (int edge = 0; edge < 10; ++edge) {
    word.write(edge < 3 ? prime::word_of(s.at(edge)) : prime::Word());
    // The ring holds the operands of a step a clock after each turn.
    const bool holds_step = edge >= 4 && edge < 7;
    ring.write({/*turn=*/edge >= 3 && edge < 6, /*first=*/edge == 3, holds_step, holds_step});
    sc_core::sc_start(10, sc_core::SC_NS);
    if (!sum.read().valid) continue;
    const auto exact = static_cast<double>(sum.read().data.re[0]);
    std::cout << "u = " << std::lround(std::ldexp(exact, -config.fraction_bits())) << '\n';
  }
  sc_core::sc_close_vcd_trace_file(waves);
  return 0;
}
