// The filter at its ports, driven in ways that the program's own source and host never are.
#include <functional>

#include "sim/harness/rtl/rtl_model.h"
#include "tb/support/fixture.h"

namespace fftsim::tb {
namespace {

constexpr int kFilterLanes = 8;

/// The default filter, as the clocked model or as RTL.
class FilterPorts : public testing::Test {
 protected:
  struct Stream {
    Bins samples;
    bool overflow = false;
  };

  void start(bool rtl) {
    const auto design = design_of("filter");
    model_ = design->fast_model();
    if (rtl) model_ = rtl_models(design->rtl(), design->format().ports, model_->probe().blocks)();
    InputPins pins;
    pins.reset = true;
    model_->edge(pins);
    streams_ = {{}};
    errors_ = 0;
  }

  /// One clock. Returns whether the core was ready for a beat.
  bool clock(InputPins pins = {}) {
    const OutputPins out = model_->probe().pins;
    pins.ready = true;
    model_->edge(pins);
    if (out.tlast_error) ++errors_;
    if (out.valid) {
      for (int lane = 0; lane < kFilterLanes; ++lane) {
        if ((out.keep >> lane & 1) != 0) streams_.back().samples.push_back(out.bins[lane]);
      }
      if (out.overflow) streams_.back().overflow = true;
      if (out.last) streams_.emplace_back();
    }
    return out.ready;
  }

  /// A beat with `value` in every lane, whatever `keep` says.
  void send(int value, std::uint16_t keep, bool last) {
    const std::vector<Sample> samples(kFilterLanes, {value, -value});
    InputPins pins;
    pins.samples = samples.data();
    pins.valid = true;
    pins.keep = keep;
    pins.last = last;
    for (int tries = 0; !clock(pins); ++tries) ASSERT_LT(tries, 200);
  }

  /// Writes `word(bin)` to all of V, W and H.
  void load(const std::function<std::uint64_t(int)>& word) {
    InputPins pins;
    for (std::uint32_t address = 0; address < 3 * 64; ++address) {
      pins.cfg = {word(address % 64), address, true, false};
      clock(pins);
    }
    pins.cfg = {0, 0, false, true};
    clock(pins);
  }

  void drain() {
    for (int i = 0; i < 200; ++i) clock();
  }

  void check(bool rtl) {
    // After reset it is the identity, and one stream may follow another.
    start(rtl);
    send(100, 0xff, false);
    send(200, 0x07, true);
    send(300, 0x01, true);
    drain();
    Bins first(8, {100, -100});
    first.insert(first.end(), 3, {200, -200});
    ASSERT_EQ(streams_.size(), 3U);
    EXPECT_EQ(streams_[0].samples, first);
    EXPECT_EQ(streams_[1].samples, Bins(1, {300, -300}));
    EXPECT_EQ(errors_, 0);

    // A short beat inside a stream is an error, and its missing lanes are zeros.
    start(rtl);
    send(100, 0x01, false);
    send(200, 0x00, true);
    drain();
    Bins padded(8);
    padded[0] = {100, -100};
    EXPECT_EQ(streams_[0].samples, padded);
    EXPECT_EQ(errors_, 1);

    // Responses of (-j)^k delay by 16 samples each, so the fourth beat out is the frame's first,
    // which repeats nothing of the stream before.
    start(rtl);
    load([](int bin) {
      return std::vector<std::uint64_t>{0x4000, 0xc0000000, 0xc000, 0x40000000}[bin % 4];
    });
    for (int stream = 0; stream < 2; ++stream) {
      for (int beat = 0; beat < 7; ++beat) send(100, 0xff, beat == 6);
    }
    drain();
    EXPECT_EQ(streams_[0].samples, streams_[1].samples);
    EXPECT_EQ(streams_[1].samples.at(3 * 8), Bin{});
    EXPECT_EQ(streams_[1].samples.at(4 * 8), (Bin{100, -100}));
    EXPECT_FALSE(streams_[1].overflow);

    // Responses of 1.75 fit, but their product does not.
    start(rtl);
    load([](int) { return 0x7000; });
    send(1, 0xff, true);
    drain();
    EXPECT_TRUE(streams_[0].overflow);
  }

  std::unique_ptr<SteppedModel> model_;
  std::vector<Stream> streams_;
  int errors_ = 0;
};

using FilterPortsSlow = FilterPorts;

TEST_F(FilterPorts, TheClockedModelKeepsStreamsApartAndFlagsMisuse) { check(false); }
TEST_F(FilterPortsSlow, TheRtlKeepsStreamsApartAndFlagsMisuse) { check(true); }

}  // namespace
}  // namespace fftsim::tb
