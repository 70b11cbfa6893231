// The 64-point datapath of JP7639461B2, wired by hand from its seven blocks, and checked against
// the golden model.
#include <iostream>
#include <systemc>
#include <vector>

#include "models/golden/parallel.h"
#include "models/systemc/parallel.h"

using Lanes = fftsim::WideLanes<8>;
using Beat = fftsim::Beat<Lanes>;
using sc_core::sc_signal;

int sc_main(int /*argc*/, char** /*argv*/) {
  namespace modules = fftsim::parallel::modules;
  const fftsim::parallel::Config config;  // 64 points on 8 lanes, in the patent's order

  modules::ReorderBuffer<> reorder1("reorder1", config);
  modules::Butterfly<> butterfly1("butterfly1", config, 1);
  modules::FrameReorderBuffer<> reorder2("reorder2", config);
  modules::ReadAddressGenerator generator("address_generator", config);
  modules::TwiddleRom<> rom("twiddle_rom", config, 2);
  modules::TwiddleMultiplier<> multiplier("twiddle_multiplier", config, 2);
  modules::Butterfly<> butterfly2("butterfly2", config, 2);

  sc_core::sc_clock clock("clock", 10, sc_core::SC_NS);
  sc_signal<bool> reset_n("reset_n"), high("high", true), low("low", false);
  const auto always_enabled = [&](auto&... module) {
    ((module.clk_i(clock), module.rst_ni(reset_n), module.enable_i(high)), ...);
  };
  always_enabled(reorder1, butterfly1, reorder2, generator, rom, multiplier, butterfly2);

  // The first stage: an 8-point DFT of every eighth sample.
  sc_signal<Beat> samples("samples"), columns("columns"), partial("partial");
  sc_signal<bool> reading1("reading1");
  sc_signal<std::uint32_t> read_step("read_step");
  reorder1.beat_i(samples), reorder1.beat_o(columns);
  reorder1.reading_o(reading1), reorder1.read_step_o(read_step);
  butterfly1.beat_i(columns), butterfly1.rotate_i(low), butterfly1.beat_o(partial);

  // The read address sets the order of the groups, for the data and the twiddles alike.
  sc_signal<Beat> rows("rows"), products("products"), bins("bins");
  sc_signal<fftsim::ComplexLanes<Lanes>> twiddles("twiddles");
  sc_signal<std::uint32_t> read_address("read_address");
  sc_signal<fftsim::TableWrite> no_write("no_write");
  sc_signal<bool> reading2("reading2"), cfg_ready("cfg_ready");
  generator.advance_i(reading2), generator.group_o(read_address);
  generator.frame_start_i(low), generator.cfg_i(no_write), generator.cfg_ready_o(cfg_ready);
  reorder2.beat_i(partial), reorder2.position_i(read_address);
  reorder2.beat_o(rows), reorder2.reading_o(reading2);
  rom.read_i(reading2), rom.row_i(read_address), rom.beat_o(twiddles);
  multiplier.beat_i(rows), multiplier.twiddle_i(twiddles), multiplier.beat_o(products);
  butterfly2.beat_i(products), butterfly2.rotate_i(low), butterfly2.beat_o(bins);

  std::vector<fftsim::Sample> frame(64);
  for (int n = 0; n < 64; ++n) frame[n] = {n * n * 997 % 32768 - 16384, 300 * n};
  std::vector<fftsim::Bin> golden(64);
  fftsim::parallel::GoldenModel(config).transform(frame.data(), golden.data());

  sc_core::sc_start(5, sc_core::SC_NS);  // the first edge resets the blocks
  reset_n = true;
  int equal = 0;
  for (int edge = 0, step = 0; edge < 40; ++edge) {
    const fftsim::Sample* const beat = &frame[edge < 8 ? 8 * edge : 0];
    samples.write({fftsim::load_row<Lanes>(beat), /*valid=*/edge < 8, /*overflow=*/false});
    sc_core::sc_start(10, sc_core::SC_NS);
    if (!bins.read().valid) continue;
    const int group = config.order.at(step++);
    std::cout << "group " << group << " after " << edge + 1 << " clocks\n";
    for (int lane = 0; lane < 8; ++lane) {
      const fftsim::Bin bin = {bins.read().data.re[lane], bins.read().data.im[lane]};
      equal += bin == golden[group + 8 * lane] ? 1 : 0;
    }
  }
  std::cout << equal << " of 64 bins equal the golden model\n";
  return equal == 64 ? 0 : 1;
}
