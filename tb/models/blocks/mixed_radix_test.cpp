#include <gtest/gtest.h>

#include "models/blocks/mixed_radix/datapath.h"
#include "models/golden/mixed_radix.h"

namespace fftsim::mixed_radix {
namespace {

TEST(MixedRadixSettings, TheFirstBeatsWordCountsAndASizeThatIsNotBuiltIsTheLargest) {
  struct Row {
    std::uint64_t word;
    Settings effect;
    int errors;
  };
  Config config;
  config.sizes = {12, 25, 30};
  config.size = 12;
  for (const Row& row :
       {Row{0x0'000c, {12}, 0}, Row{0x1'0019, {25, true}, 0}, Row{0xffff'ffff'fffe'001e, {30}, 0},
        Row{0x1'0018, {30, true}, 1}, Row{0x0'800c, {30}, 1}, Row{0, {30}, 1}}) {
    std::vector<Sample> samples(row.effect.size);
    for (int n = 0; n < row.effect.size; ++n) samples[n] = {100 * n, -7 * n * n % 999};
    std::vector<Bin> expected(samples.size());
    GoldenModel(config).transform(samples.data(), expected.data(), row.effect);

    Datapath<WideLanes<1>> dft(config);
    clock_edge(dft, /*reset=*/true);
    dft.ports.m_axis_tready = true;
    std::vector<Bin> bins;
    int errors = 0;
    for (std::size_t n = 0; n < 200; ++n) {
      dft.ports.s_axis = {load_row<WideLanes<1>>(&samples[n % samples.size()]), n < samples.size()};
      dft.ports.s_axis_tuser = n == 0 ? row.word : ~row.word;
      clock_edge(dft, /*reset=*/false);
      errors += dft.ports.settings_error ? 1 : 0;
      const Beat<WideLanes<1>>& out = dft.ports.m_axis;
      if (out.valid) bins.push_back({out.data.re[0], out.data.im[0]});
    }
    EXPECT_TRUE(bins == expected) << std::hex << row.word;
    EXPECT_EQ(errors, row.errors) << std::hex << row.word;
  }
}

}  // namespace
}  // namespace fftsim::mixed_radix
