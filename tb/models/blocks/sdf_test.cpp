#include <gtest/gtest.h>

#include "models/blocks/sdf/datapath.h"
#include "models/golden/sdf.h"

namespace fftsim::sdf {
namespace {

/// What a core of up to 64 points on two lanes makes of a frame's `s_axis_tuser`.
struct Response {
  std::vector<Bin> bins;
  int errors = 0;
};

Config runtime_config() {
  Config config = default_config(64, 2);
  config.runtime = true;
  return config;
}

Sample ramp(int n) { return {100 * n, -7 * n * n % 999}; }

Response respond(std::uint64_t word, int samples) {
  Datapath<WideLanes<2>> fft(runtime_config());
  clock_edge(fft, /*reset=*/true);
  fft.ports.m_axis_tready = true;
  Response response;
  for (int clock = 0, n = 0; clock < 300; ++clock) {
    const std::array<Sample, 2> beat = {ramp(n), ramp(n + 1)};
    fft.ports.s_axis = {load_row<WideLanes<2>>(beat.data()), n < samples};
    // Only the word that comes with the first beat counts.
    fft.ports.s_axis_tuser = n == 0 ? word : ~word;
    if (n < samples && fft.ports.s_axis_tready) n += 2;
    clock_edge(fft, /*reset=*/false);
    response.errors += fft.ports.settings_error ? 1 : 0;
    const Beat<WideLanes<2>>& out = fft.ports.m_axis;
    for (int lane = 0; out.valid && lane < 2; ++lane)
      response.bins.push_back({out.data.re[lane], out.data.im[lane]});
  }
  return response;
}

TEST(SdfSettings, TheWordHasItsDocumentedFields) {
  EXPECT_EQ(runtime_config().settings_word({32, true, 4, 6, {3, 1, 2}}), 0x000d'0225'0006'0004U);
}

TEST(SdfSettings, AValueThatIsNotBuiltRaisesThePinOnceAndHasItsFallback) {
  struct Row {
    std::uint64_t word;
    Settings effect;
    int errors;
  };
  for (const Row& row :
       {Row{0x000d'0225'0006'0004, {32, true, 4, 6, {3, 1, 2}}, 0},
        Row{0xfffd'fae5'0000'0000, {32, true, 0, 0, {3, 1, 2}}, 0},
        Row{0x001a'0107'0000'0000, {64}, 1}, Row{0x001a'0102'0000'0000, {64}, 1},
        Row{0x000a'0705'0000'0000, {32}, 1}, Row{0x000a'0105'0003'0004, {32, false, 4, 0}, 1},
        Row{0x000a'0105'0002'0020, {32, false, 0, 2}, 1}}) {
    std::vector<Sample> samples(row.effect.strip + row.effect.size);
    for (std::size_t n = 0; n < samples.size(); ++n) samples[n] = ramp(static_cast<int>(n));
    std::vector<Bin> expected(row.effect.prefix + row.effect.size);
    GoldenModel(runtime_config()).transform(samples.data(), expected.data(), row.effect);

    const Response response = respond(row.word, static_cast<int>(samples.size()));
    EXPECT_TRUE(response.bins == expected) << std::hex << row.word;
    EXPECT_EQ(response.errors, row.errors) << std::hex << row.word;
  }
}

}  // namespace
}  // namespace fftsim::sdf
