// A 64-point FFT in a SystemC platform of your own, checked against its golden model.
#include <iostream>

#include "models/golden/parallel.h"
#include "models/systemc/parallel.h"

int sc_main(int /*argc*/, char** /*argv*/) {
  using Lanes = fftsim::WideLanes<8>;
  using Datapath = fftsim::parallel::Datapath<Lanes>;
  const fftsim::parallel::Config config;
  fftsim::CoreModule<Datapath> fft("fft", Datapath(config));

  sc_core::sc_clock clock("clock", 10, sc_core::SC_NS);
  sc_core::sc_signal<fftsim::Beat<Lanes>> in, out;
  sc_core::sc_signal<fftsim::BeatLabel> label;
  sc_core::sc_signal<fftsim::TableWrite> cfg;
  sc_core::sc_signal<bool> reset_n, in_last, in_ready, out_ready, last_error, cfg_ready;
  fft.aclk(clock), fft.aresetn(reset_n), fft.cfg(cfg), fft.cfg_ready(cfg_ready);
  fft.s_axis(in), fft.s_axis_tlast(in_last), fft.s_axis_tready(in_ready);
  fft.m_axis(out), fft.m_axis_label(label), fft.m_axis_tready(out_ready);
  fft.tlast_error(last_error);

  std::vector<fftsim::Sample> ramp(64);
  for (int n = 0; n < 64; ++n) ramp[n] = {500 * n, 0};
  std::vector<fftsim::Bin> golden(64);
  fftsim::parallel::GoldenModel(config).transform(ramp.data(), golden.data());

  sc_core::sc_start(5, sc_core::SC_NS);  // the first edge resets the core
  reset_n = true;
  out_ready = true;
  int equal = 0;
  for (int beat = 0; beat < 50; ++beat) {
    const Lanes re = Lanes::generate([&](int lane) { return ramp[beat % 8 * 8 + lane].re; });
    in.write({{re, Lanes::all(0)}, /*valid=*/beat < 8, /*overflow=*/false});
    in_last = beat == 7;
    sc_core::sc_start(10, sc_core::SC_NS);
    for (int lane = 0; lane < 8 && out.read().valid; ++lane) {
      const fftsim::Bin bin = {out.read().data.re[lane], out.read().data.im[lane]};
      equal += bin == golden[label.read().index + 8 * lane] ? 1 : 0;
    }
  }
  std::cout << equal << " of 64 bins equal the golden model\n";
  return equal == 64 ? 0 : 1;
}
