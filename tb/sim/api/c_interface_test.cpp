// The C interface where the sanitizers can see it. The Python tests beside this file have its bits.
#include <array>
#include <random>
#include <thread>

#include "sim/api/fftsim.h"
#include "tb/support/fixture.h"

namespace fftsim::tb {
namespace {

using CoreHandle = std::unique_ptr<fftsim_core, void (*)(fftsim_core*)>;

CoreHandle open_core(const char* name, const char* options) {
  fftsim_core* core = nullptr;
  EXPECT_EQ(fftsim_open(name, options, &core), FFTSIM_OK) << fftsim_message();
  return {core, fftsim_close};
}

void expect_bad_input(int status, const char* message) {
  EXPECT_EQ(status, FFTSIM_BAD_INPUT);
  EXPECT_THAT(fftsim_message(), HasSubstr(message));
}

TEST(CInterface, MisuseGivesAStatusAndAMessage) {
  const CoreHandle core = open_core("prime", "--size '3'");
  fftsim_core* other = core.get();
  expect_bad_input(fftsim_open("prime", "--size '3", &other), "a quote is not closed");
  EXPECT_EQ(other, nullptr);
  expect_bad_input(fftsim_open("prime", "--engine fast", &other), "prime has no option '--engine'");
  expect_bad_input(fftsim_open(nullptr, "", &other), "fftsim_open: it was given a null pointer");
  expect_bad_input(fftsim_tick(nullptr), "null pointer");

  const std::array<std::int32_t, 6> samples = {};
  std::array<std::int64_t, 6> bins = {};
  std::uint64_t word = 0;
  int flag = 0;
  expect_bad_input(fftsim_transform(core.get(), samples.data(), 3, bins.data(), 2, nullptr),
                   "room for 2 bins, not 3");
  expect_bad_input(fftsim_property(core.get(), "lane", bins.data()), "did you mean lanes");
  expect_bad_input(fftsim_table_word(core.get(), 0, 0, &word), "there is no table 0");
  expect_bad_input(fftsim_pop(core.get(), &bins[0], &bins[1], &flag, &flag), "no bin is waiting");
  expect_bad_input(fftsim_push(core.get(), std::int64_t{1} << 32, 0, 0), "does not fit 16 bits");
  expect_bad_input(fftsim_push(core.get(), 0, 0, 1), "leaves 1 for a frame of 3");
  ASSERT_EQ(fftsim_push(core.get(), 0, 0, 0), FFTSIM_OK);
  expect_bad_input(fftsim_transform(core.get(), samples.data(), 3, bins.data(), 3, nullptr),
                   "frame 0 has only 1 sample so far");
}

TEST(CInterface, EachThreadHasItsOwnMessage) {
  fftsim_core* core = nullptr;
  expect_bad_input(fftsim_open("here", nullptr, &core), "'here'");
  std::thread([&] { expect_bad_input(fftsim_open("there", nullptr, &core), "'there'"); }).join();
  EXPECT_THAT(fftsim_message(), HasSubstr("'here'"));
}

TEST(CInterface, AStreamGoesOnAfterARefusalAndStartsAnewAfterAShortFrame) {
  constexpr std::size_t kCount = 8 * 2000 + 3;
  const CoreHandle core = open_core("filter", "--size 16");
  std::vector<std::int32_t> samples(2 * kCount);
  std::generate(samples.begin(), samples.end(), [n = 0]() mutable { return ++n * 37 % 9001; });
  const auto transform = [&](std::size_t first, std::size_t count,
                             std::vector<std::int64_t>& bins) {
    bins.resize(2 * kCount);
    return fftsim_transform(core.get(), &samples[2 * first], count, &bins[2 * first], count,
                            nullptr);
  };
  std::vector<std::int64_t> whole;
  std::vector<std::int64_t> parts;
  ASSERT_EQ(transform(0, kCount, whole), FFTSIM_OK);
  ASSERT_EQ(transform(0, 16, parts), FFTSIM_OK);
  const std::int32_t last = std::exchange(samples.back(), -32769);
  expect_bad_input(transform(16, kCount - 16, parts), "sample 15986, im: -32769 does not fit");
  samples.back() = last;
  ASSERT_EQ(transform(16, kCount - 16, parts), FFTSIM_OK);
  EXPECT_TRUE(parts == whole);
}

TEST(CInterface, DoublesGiveTheBinsOfIntegersWhereverTheyLie) {
  constexpr std::size_t kCount = 512;
  const CoreHandle core = open_core("sdf", "--size 8 --data-bits 32");
  std::vector<std::int32_t> samples(2 * kCount);
  std::generate(samples.begin(), samples.end(), std::mt19937(1));
  std::vector<std::int64_t> bins(2 * kCount);
  ASSERT_EQ(fftsim_transform(core.get(), samples.data(), kCount, bins.data(), kCount, nullptr),
            FFTSIM_OK);
  std::vector<double> parts(samples.begin(), samples.end());
  std::vector<double> results(2 * kCount + 1);
  const auto transform = [&](int offset) {
    return fftsim_transform_doubles(core.get(), parts.data(), kCount, &results[offset], kCount,
                                    nullptr);
  };
  for (const int offset : {0, 1}) {
    ASSERT_EQ(transform(offset), FFTSIM_OK);
    EXPECT_TRUE(std::equal(bins.begin(), bins.end(), &results[offset]));
  }
  for (const std::size_t place : {std::size_t{0}, parts.size() - 1}) {
    const double part = std::exchange(parts[place], 0x1p31);
    expect_bad_input(transform(0), "2147483648 does not fit 32 bits");
    parts[place] = part;
  }
}

/// Tables that are no orders, addresses beyond them, settings that were not built, stray `tlast`s.
TEST(CInterface, ADeviceSurvivesAnyValuesOnItsInputs) {
  std::mt19937 random(1);
  for (const auto& [name, options] : {std::pair{"sdf", "--size 16 --lanes 2 --runtime"},
                                      {"parallel", "--size 16 --lanes 4 --sequential-output"},
                                      {"filter", "--size 16 --lanes 4"},
                                      {"prime", "--size 5"},
                                      {"real-factor", "--size 4"},
                                      {"multidim", "--size 2"}}) {
    fftsim_device* device = nullptr;
    ASSERT_EQ(fftsim_device_open(open_core(name, options).get(), &device), FFTSIM_OK);
    const fftsim_signal* signals = nullptr;
    std::size_t count = 0;
    ASSERT_EQ(fftsim_signals(device, &signals, &count), FFTSIM_OK);
    int beats = 0;
    for (int clock = 0; clock < 400; ++clock) {
      for (const fftsim_signal* port = signals; port->kind <= FFTSIM_OUTPUT; ++port) {
        if (port->kind == FFTSIM_OUTPUT) continue;
        std::array<std::uint32_t, 4> value = {};
        for (int bit = 0; bit < port->bits; ++bit) value[bit / 32] |= (random() & 1) << bit % 32;
        if (port->name == std::string("aresetn")) value[0] = clock == 200 ? 0 : 1;
        ASSERT_EQ(fftsim_set(device, port->name, value.data(), value.size()), FFTSIM_OK);
      }
      ASSERT_EQ(fftsim_tick(device), FFTSIM_OK) << fftsim_message();
      std::uint32_t valid = 0;
      ASSERT_EQ(fftsim_get(device, "m_axis_tvalid", &valid, 1), FFTSIM_OK);
      beats += static_cast<int>(valid);
    }
    EXPECT_GT(beats, 20) << name;
    fftsim_device_close(device);
  }
}

}  // namespace
}  // namespace fftsim::tb
