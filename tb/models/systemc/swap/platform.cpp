// One platform, with the filter's model and with its RTL from `verilator --sc --pins-bv 2`. The
// filter has every kind of port, and at 12 bits its words have padding.
#include <Vfilter.h>

#include <iostream>
#include <random>
#include <sstream>

#include "models/systemc/filter.h"

namespace {

using Datapath = fftsim::filter::Datapath<fftsim::WideLanes<2>>;
using Widths = fftsim::AxiWidths<64, 64, 5, 6, 32>;

template <int Width>
using Signal = sc_core::sc_signal<fftsim::PortBits<Width>>;

/// Drives a core with random bits, padding included, and writes down all that it gives.
template <class Core>
struct Platform : sc_core::sc_module {
  SC_HAS_PROCESS(Platform);

  template <class... Arguments>
  Platform(const sc_core::sc_module_name& name, Arguments... arguments)
      : sc_module(name), core("core", arguments...) {
    core.aclk(clock), core.aresetn(reset_n), core.tlast_error(last_error);
    core.s_axis_tdata(in), core.s_axis_tvalid(in_valid);
    core.s_axis_tready(in_ready), core.s_axis_tlast(in_last);
    core.m_axis_tdata(out), core.m_axis_tvalid(out_valid), core.m_axis_tready(out_ready);
    core.m_axis_tlast(out_last), core.m_axis_tuser(user);
    core.cfg_valid(cfg_valid), core.cfg_ready(cfg_ready), core.cfg_commit(cfg_commit);
    core.cfg_addr(cfg_address), core.cfg_data(cfg_data);
    core.s_axis_tkeep(in_keep), core.m_axis_tkeep(out_keep);
    SC_METHOD(on_edge);
    sensitive << clock.posedge_event();
    dont_initialize();
  }

  void draw(Signal<1>& signal, unsigned percent = 50) { signal = random() % 100 < percent; }

  template <int Width>
  void draw(sc_core::sc_signal<sc_dt::sc_bv<Width>>& signal, unsigned percent = 50) {
    sc_dt::sc_bv<Width> bits;
    for (int bit = 0; bit < Width; ++bit) bits[bit] = random() % 100 < percent;
    signal = bits;
  }

  void on_edge() {
    if (reset_n) log << in_ready << out_valid << last_error << cfg_ready << '\n';
    if (reset_n && out_valid)
      log << out << ' ' << out_last << ' ' << user << ' ' << out_keep << '\n';
    beats += reset_n && out_valid && out_ready ? 1 : 0;
    reset_n = true;
    draw(in), draw(in_valid, 80), draw(in_last, 2), draw(in_keep, 95), draw(out_ready, 80);
    draw(cfg_valid), draw(cfg_commit, 1), draw(cfg_address), draw(cfg_data);
  }

  Core core;
  sc_core::sc_clock clock{"clock", 10, sc_core::SC_NS};
  Signal<1> reset_n, last_error, in_valid, in_ready, in_last, out_valid, out_ready, out_last;
  Signal<1> cfg_valid, cfg_ready, cfg_commit;
  Signal<Widths::kInData> in;
  Signal<Widths::kInData / 8> in_keep;
  Signal<Widths::kOutData> out;
  Signal<Widths::kOutData / 8> out_keep;
  Signal<Widths::kOutUser> user;
  Signal<Widths::kCfgAddr> cfg_address;
  Signal<Widths::kCfgData> cfg_data;
  std::minstd_rand random;
  std::ostringstream log;
  int beats = 0;
};

}  // namespace

int sc_main(int /*argc*/, char** /*argv*/) {
  fftsim::filter::Config config = fftsim::filter::default_config(16, 2);
  config.fft.fixed.data_bits = 12;
  Platform<fftsim::AxiCore<Datapath, Widths>> model("model", Datapath(config));
  Platform<Vfilter> rtl("rtl");
  sc_core::sc_start(20, sc_core::SC_US);
  std::cout << (model.log.str() == rtl.log.str() ? "equal" : "different") << ", "
            << (model.beats > 200 ? "busy" : "idle") << '\n';
  return 0;
}
