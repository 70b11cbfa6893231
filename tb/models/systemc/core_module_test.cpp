#include "models/systemc/core_module.h"

#include <gtest/gtest.h>

#include "models/blocks/parallel/datapath.h"

namespace fftsim {
namespace {

TEST(CoreModule, RunsInAUsersOwnPlatformWithAModuleForEachBlock) {
  using Lanes = WideLanes<8>;
  using Datapath = parallel::Datapath<Lanes>;
  CoreModule<Datapath> fft("fft", Datapath(parallel::Config{}));
  sc_core::sc_clock clock("clock", 10, sc_core::SC_NS);
  sc_core::sc_signal<Beat<Lanes>> in;
  sc_core::sc_signal<Beat<Lanes>> out;
  sc_core::sc_signal<BeatLabel> label;
  sc_core::sc_signal<TableWrite> cfg;
  sc_core::sc_vector<sc_core::sc_signal<bool>> flags("flags", 6);
  fft.aclk(clock);
  fft.s_axis(in);
  fft.m_axis(out);
  fft.m_axis_label(label);
  fft.cfg(cfg);
  fft.aresetn(flags[0]);
  fft.m_axis_tready(flags[1]);
  fft.s_axis_tlast(flags[2]);
  fft.s_axis_tready(flags[3]);
  fft.tlast_error(flags[4]);
  fft.cfg_ready(flags[5]);

  sc_core::sc_start(5, sc_core::SC_NS);
  flags[0].write(true);
  flags[1].write(true);
  in.write({{Lanes::all(1000), Lanes::all(-250)}, true, false});
  int clocks = 0;
  for (; clocks < 50 && !(out.read().valid && label.read().index == 0); ++clocks)
    sc_core::sc_start(10, sc_core::SC_NS);

  EXPECT_EQ(clocks, 27 + 4) << "group 0 is the fifth in the patent's order";
  EXPECT_EQ(out.read().data.re[0], 1000);
  EXPECT_EQ(out.read().data.im[0], -250);
  for (const char* block : {"reorder1", "butterfly1", "address_generator", "reorder2",
                            "twiddle_rom", "twiddle_multiplier", "butterfly2"}) {
    EXPECT_NE(dynamic_cast<sc_core::sc_module*>(
                  sc_core::sc_find_object((std::string("fft.") + block).c_str())),
              nullptr)
        << block;
  }
}

}  // namespace
}  // namespace fftsim
