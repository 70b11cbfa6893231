#include "sim/harness/axi_stream.h"

#include "sim/harness/testbench.h"
#include "tb/support/fixture.h"

namespace fftsim::tb {
namespace {

/// One frame of one beat.
class OneFrame : public BatchChannel {
 public:
  std::unique_ptr<Batch> next() override {
    return std::exchange(has_given_, true)
               ? nullptr
               : std::make_unique<Batch>(
                     Batch{0, {{FrameSettings::of_size(2)}}, {{}, {}}, {}, {}, {}});
  }
  void deliver(std::unique_ptr<Batch> /*batch*/) override {}
  void restart() override {}

 private:
  bool has_given_ = false;
};

/// The signal that is blamed if a stalled beat becomes `later`.
std::string fault_in_a_stall(const std::function<void(OutputPins&)>& later) {
  const StreamFormat format = {{2, 16, 16}, {FrameSettings::of_size(2)}, {2}, {2}, 100};
  const TrafficSettings always_stalls = {0, 1};
  OneFrame channel;
  AxiStream protocol(format);
  Testbench bench(protocol, always_stalls, channel);
  OutputPins out;
  bench.prepare_edge(out);
  out.ready = true;
  bench.prepare_edge(out);
  out.valid = true;
  bench.prepare_edge(out);
  later(out);
  bench.prepare_edge(out);
  return protocol.faults().first ? protocol.faults().first->signal : "";
}

TEST(Stall, EachPartOfABeatMustHold) {
  EXPECT_EQ(fault_in_a_stall([](OutputPins&) {}), "");
  EXPECT_EQ(fault_in_a_stall([](OutputPins& out) { out.valid = false; }),
            "m_axis_tvalid in a stall");
  EXPECT_EQ(fault_in_a_stall([](OutputPins& out) { out.bins[1].im = 1; }),
            "m_axis_tdata in a stall");
  EXPECT_EQ(fault_in_a_stall([](OutputPins& out) { out.index = 1; }),
            "m_axis_tuser.index in a stall");
}

using LateReset = ProgramTest;

TEST_F(LateReset, ItGetsAWarningOrAtOnceARefusal) {
  EXPECT_THAT(run("parallel --engine fast --frames 2 --reset-at 30")["warnings"], IsEmpty());
  EXPECT_THAT(run("parallel --engine fast --frames 2 --reset-at 3000")["warnings"].dump(),
              HasSubstr("the run is over at clock 43, and the core idles for 2,957 clocks"));
  for (const std::string engine : {"fast", "cosim"}) {
    expect_refusal("run parallel --output bins.txt --reset-at 1000000000000 --engine " + engine,
                   "the core would idle");
  }
}

}  // namespace
}  // namespace fftsim::tb
