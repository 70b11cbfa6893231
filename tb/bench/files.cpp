#include <fmt/format.h>

#include <array>
#include <cstdlib>
#include <fstream>

#include "sim/base/random.h"
#include "sim/base/stopwatch.h"
#include "sim/io/file_source.h"
#include "tb/bench/bench.h"

namespace fftsim::tb {
namespace {

/// Noise at half of full scale, as `ci16` or as text.
std::string write_noise(const Workspace& folder, const std::string& name, std::size_t samples) {
  std::ofstream file(folder.path(name), std::ios::binary);
  Random random(1, Random::kSignal);
  for (std::size_t i = 0; i < samples; ++i) {
    const Sample drawn = random.pair_below(32768);
    const std::array<std::int16_t, 2> words = {static_cast<std::int16_t>(drawn.re - 16384),
                                               static_cast<std::int16_t>(drawn.im - 16384)};
    if (name == "integers.txt") {
      file << fmt::format("{} {}\n", words[0], words[1]);
    } else if (name == "fractions.txt") {
      file << fmt::format("{:.18e} {:.18e}\n", words[0] / 32768.0, words[1] / 32768.0);
    } else {
      file.write(reinterpret_cast<const char*>(words.data()), sizeof(words));
    }
  }
  return folder.path(name);
}

double reading_seconds(const std::string& path) {
  const Stopwatch watch;
  const auto source = open_file_source(FileSettings(path), 16);
  std::vector<Sample> samples(4096);
  while (source->read(samples.data(), samples.size()) > 0) {
  }
  return watch.seconds();
}

double strtod_seconds(const std::string& path) {
  const Stopwatch watch;
  std::ifstream file(path);
  volatile double sum = 0;
  for (std::string line; std::getline(file, line);) {
    char* rest = nullptr;
    sum = sum + std::strtod(line.c_str(), &rest);
    sum = sum + std::strtod(rest, nullptr);
  }
  return watch.seconds();
}

const BenchCase kReading("files", "reading", BenchCase::kLong, [](Bench& bench) {
  const Workspace folder;
  const std::string run = "parallel --engine fast --input ";
  const std::string brief = write_noise(folder, "brief.ci16", 1 << 21);
  const std::string lengthy = write_noise(folder, "long.ci16", 10 << 21);
  const std::vector<double> raw =
      bench.medians({[&] { return reading_seconds(lengthy); },
                     [&] { return bench.time_run(run + lengthy).wall_seconds; },
                     [&] { return bench.time_run(run + brief).wall_seconds; }});
  bench.at_most("Per cent of a `fast` run that it takes to read `ci16`", 100 * raw[0] / raw[1], 10);
  bench.at_most("Time for ten times the input", raw[1] / raw[2], 11);
  // With two threads it would vary with how full the queue between them happens to get.
  const auto bytes = [&](const std::string& path) {
    return static_cast<double>(bench.time_run(run + path + " --one-thread").peak_bytes);
  };
  bench.at_most("Memory for ten times the input", bytes(lengthy) / bytes(brief), 1.1);
  for (const std::string kind : {"integers", "fractions"}) {
    const std::string text = write_noise(folder, kind + ".txt", 1 << 19);
    const std::vector<double> times = bench.medians(
        {[&] { return strtod_seconds(text); }, [&] { return reading_seconds(text); }});
    bench.at_least("Speed of reading " + kind + " as text, over that of a `strtod` loop",
                   times[0] / times[1], 1);
  }
});

const BenchCase kTracing("files", "tracing", BenchCase::kLong, [](Bench& bench) {
  const std::vector<std::string> runs = {
      "--engine fast --vcd run.vcd", "--engine rtl --vcd run.vcd", "--engine cosim --vcd run.vcd"};
  const Bench::Race race = bench.race({"parallel", 0, /*traced=*/true}, runs);
  for (std::size_t i = 0; i < runs.size(); ++i)
    bench.at_least("Speed of `" + runs[i] + "` over that of Verilator's `--trace`",
                   race.ratios[i].engine, 3);
});

}  // namespace
}  // namespace fftsim::tb
