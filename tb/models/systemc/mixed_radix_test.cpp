#include "models/systemc/mixed_radix.h"

#include <gmock/gmock.h>

namespace fftsim::mixed_radix {
namespace {

using Lane = WideLanes<1>;

Config config_of(int size) {
  Config config;
  config.size = size;
  return config;
}

/// What a module alone makes of real `inputs`.
template <class Module>
std::vector<Bin> response_of(Module& module, const std::vector<int>& inputs) {
  sc_core::sc_clock clock("clock", 10, sc_core::SC_NS);
  sc_core::sc_signal<bool> reset_n("reset_n"), enable("enable", true), ready("ready");
  sc_core::sc_signal<TaggedBeat<Lane>> in("in"), out("out");
  module.clk_i(clock), module.rst_ni(reset_n), module.enable_i(enable), module.enable_o(ready);
  module.beat_i(in), module.beat_o(out);

  sc_core::sc_start(5, sc_core::SC_NS);
  reset_n = true;
  std::vector<Bin> results;
  for (std::size_t n = 0; n < 2 * inputs.size() + 10; ++n) {
    in.write({{{Lane::all(inputs[n % inputs.size()]), {}}, n < inputs.size()}});
    sc_core::sc_start(10, sc_core::SC_NS);
    if (out.read().valid) results.push_back({out.read().data.re[0], out.read().data.im[0]});
  }
  return results;
}

std::vector<Bin> reals(const std::vector<int>& values) {
  std::vector<Bin> bins;
  bins.reserve(values.size());
  for (const int value : values) bins.push_back({value, 0});
  return bins;
}

const std::vector<int> kTwelve = {0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11};

TEST(MixedRadixModules, TwelveSamplesAreReadInTheOrderOfTheirMap) {
  modules::InputBuffer<> buffer("buffer", config_of(12));
  EXPECT_TRUE(response_of(buffer, kTwelve) == reals({0, 4, 8, 3, 7, 11, 6, 10, 2, 9, 1, 5}));
}

TEST(MixedRadixModules, TwelveBinsLeaveInNaturalOrder) {
  modules::OutputBuffer<> buffer("buffer", config_of(12));
  EXPECT_TRUE(response_of(buffer, {0, 4, 8, 6, 10, 2, 9, 1, 5, 3, 7, 11}) == reals(kTwelve));
}

TEST(MixedRadixModules, AButterflyOfThreeGivesItsDftWithTwoFractionBits) {
  modules::OddButterfly<3> butterfly("butterfly", config_of(6), /*number=*/1);
  // 4 (100 - 1000 / 2), and 4000 sin 120 = 3464.1, which is rounded to odd.
  const std::vector<Bin> expected = {{4400, 0}, {-1600, -3465}, {-1600, 3465}};
  EXPECT_TRUE(response_of(butterfly, {100, 1000, 0}) == expected);
}

TEST(MixedRadixModules, TheCoreIsBuiltOfThem) {
  const CoreModule<Datapath<Lane>> dft("dft", Datapath<Lane>(config_of(360)));
  const auto find = [](const char* name) { return sc_core::sc_find_object(name); };
  EXPECT_TRUE(dynamic_cast<modules::InputBuffer<>*>(find("dft.input_buffer")));
  EXPECT_TRUE(dynamic_cast<modules::EvenButterfly<>*>(find("dft.radix2_1.butterfly")));
  EXPECT_TRUE(dynamic_cast<modules::OddButterfly<5>*>(find("dft.radix5_1.butterfly")));
  EXPECT_TRUE(dynamic_cast<modules::TwiddleRom<>*>(find("dft.radix3_1.twiddle_rom")));
  EXPECT_TRUE(dynamic_cast<fftsim::modules::Rotator<>*>(find("dft.radix4_1.rotator")));
  EXPECT_TRUE(dynamic_cast<modules::OutputBuffer<>*>(find("dft.output_buffer")));
}

TEST(MixedRadixModules, ABlockThatTheCoreLacksIsRefused) {
  const Config config = config_of(36);
  EXPECT_THROW(modules::OddButterfly<5>("butterfly", config, 1), ConfigError);
  EXPECT_THROW(modules::EvenButterfly<>("butterfly", config, 3, 1), ConfigError);
  EXPECT_THROW(modules::Rotator<>("rotator", config, 3, 2), ConfigError);
  EXPECT_THROW(modules::InputBuffer<>("buffer", config_of(14)), ConfigError);
}

}  // namespace
}  // namespace fftsim::mixed_radix
