#include <cstring>

#include <unistd.h>
#include <csignal>
#include "sim/base/text.h"
#include "tb/support/fixture.h"

namespace fftsim::tb {
namespace {

using Output = ProgramTest;

const std::string kRun = "run parallel --engine fast ";

TEST_F(Output, NpyIsComplex128WithAFrameInEachRow) {
  const Bins bins = output_of("parallel --engine fast --frames 3");
  run("parallel --engine fast --frames 3 --output bins.npy");
  const std::string bytes = read("bins.npy");
  ASSERT_EQ(bytes.size(), 128U + 3 * 64 * 16);
  EXPECT_EQ(bytes.substr(0, 10), std::string("\x93NUMPY\x01\x00\x76\x00", 10));
  EXPECT_THAT(bytes.substr(10, 118),
              testing::MatchesRegex(
                  "\\{'descr': '<c16', 'fortran_order': False, 'shape': \\(3, 64\\), \\} +\n"));
  Spectrum values(bins.size());
  std::memcpy(static_cast<void*>(values.data()), &bytes[128], bytes.size() - 128);
  for (std::size_t i = 0; i < bins.size(); ++i)
    ASSERT_EQ(values[i], std::complex<double>(bins[i].re, bins[i].im));
}

TEST_F(Output, ASavedInputReadsBackAsItWas) {
  for (const std::string name : {"saved.txt", "saved.npy"}) {
    const Bins bins =
        output_of("parallel --engine fast --frames 3 --signal ofdm --save-input " + name);
    EXPECT_EQ(output_of("parallel --engine fast --input " + name), bins);
  }
}

TEST_F(Output, APathThatCannotBeWrittenIsExit3) {
  expect_refusal(kRun + "--output bins.txt --vcd nowhere/run.vcd", "nowhere/run.vcd: cannot write",
                 3);
  expect_refusal(kRun + "--output bins.txt --toggles /dev/full", "No space left", 3);
  expect_refusal(kRun + "--vcd .", "Is a directory", 3);
}

TEST_F(Output, AFailedWriteLeavesTheEarlierFile) {
  write("out.txt", "earlier");
  for (const char* option : {"output", "save-input", "toggles", "vcd", "fst", "saif", "report"}) {
    const ToolResult result =
        shell(std::string(R"(ulimit -f 8; "$0" run parallel --engine fast --frames 200 --)") +
              option + " out.txt");
    EXPECT_EQ(result.status, 3) << option << ": " << result.errors;
    EXPECT_EQ(read("out.txt"), "earlier") << option;
    EXPECT_THAT(files(), ElementsAre("out.txt")) << option;
  }
}

// `script` gives the run a terminal, and Ctrl-C is typed there once the bar has shown.
TEST_F(Output, ATerminalShowsABarAndCtrlCLeavesNoFile) {
  const ToolResult result = shell(R"sh(
    export PROGRAM=$0 SHELL=/bin/sh
    { for _ in $(seq 3000); do grep -qs left screen && break; sleep 0.02; done; printf '\003'; } |
      env --default-signal=INT script -qefc \
        'exec "$PROGRAM" run parallel --engine fast --frames 1000000000 --saif run.saif' screen)sh");
  EXPECT_EQ(result.status, 128 + 2);
  EXPECT_THAT(result.output, testing::ContainsRegex("\\] +0%  [0-9.,a-z ]+ clocks/s, .* left"));
  EXPECT_THAT(files(), ElementsAre("screen"));
}

TEST_F(Output, ABadLineLateInTheInputLeavesNoFile) {
  std::string text;
  for (int line = 0; line < 70000; ++line) text += "5 6\n";
  write("in.txt", text + "7 oops\n");
  for (const char* engine : {"fast", "systemc"}) {
    expect_refusal(
        std::string("run parallel --input in.txt --output bins.npy --toggles t.csv --engine ") +
            engine,
        "in.txt:70001: 'oops'");
  }
}

TEST_F(Output, ATerminatedOrKilledRunLeavesNoFile) {
  for (const int signal : {SIGTERM, SIGKILL}) {
    const ToolResult result = shell(R"sh(
      "$0" run parallel --engine fast --frames 100000000 --toggles toggles.csv & run=$!
      for _ in $(seq 2000); do ls -l /proc/$run/fd | grep -qF "$PWD/" && break; sleep 0.01; done
      sleep 0.1; kill -)sh" + std::to_string(signal) +
                                    " $run; wait $run");
    EXPECT_EQ(result.status, 128 + signal);
    EXPECT_THAT(files(), IsEmpty());
  }
}

TEST_F(Output, ADraftGoesOnceItsWriterHasEnded) {
  const std::string ended = std::string(trimmed(shell("echo $$").output));
  const std::string living = ".fftsim-" + std::to_string(getpid()) + "-0.part";
  write(".fftsim-" + ended + "-0.part", "bins");
  write(living, "bins");
  run("parallel --engine fast --frames 1 --output bins.txt");
  EXPECT_THAT(files(), ElementsAre(living, "bins.txt"));
}

TEST_F(Output, NoFileIsWrittenOverAnInputOrTwice) {
  write("in.txt", "5 6\n");
  std::filesystem::create_symlink("in.txt", path("link.txt"));
  expect_refusal(kRun + "--input in.txt --output ./in.txt", "is also an input");
  expect_refusal(kRun + "--input in.txt --save-input link.txt", "is also an input");
  expect_refusal(kRun + "--toggles out --vcd ./out", "is also --toggles");
  EXPECT_EQ(shell(R"("$0" run parallel --engine fast --input - --output in.txt <in.txt)").status,
            2);
  EXPECT_EQ(read("in.txt"), "5 6\n");
}

TEST_F(Output, ALinkIsWrittenThrough) {
  std::filesystem::create_symlink("real.txt", path("link.txt"));
  run("parallel --engine fast --frames 1 --output link.txt");
  EXPECT_TRUE(std::filesystem::is_symlink(path("link.txt")));
  EXPECT_EQ(read_samples("real.txt").size(), 64U);
}

}  // namespace
}  // namespace fftsim::tb
