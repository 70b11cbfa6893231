#include <fmt/format.h>

#include "sim/base/text.h"
#include "tb/support/browser.h"
#include "tb/support/property.h"

namespace fftsim::tb {
namespace {

const std::string kBits =
    "sweep parallel --vary data-bits=10..16:2 --vary guard_bits=0,2 --frames 8 ";

class Sweep : public ProgramTest {
 protected:
  /// The cells of a column. Precondition: no cell before it has a comma.
  std::vector<std::string> column(const std::string& name, const std::string& folder = "d") const {
    const std::vector<std::string> lines = split(trimmed(read(folder + "/results.csv")), '\n');
    const std::vector<std::string> names = split(lines[0], ',');
    std::vector<std::string> cells;
    for (std::size_t row = 1; row < lines.size(); ++row)
      cells.push_back(
          split(lines[row], ',').at(std::find(names.begin(), names.end(), name) - names.begin()));
    return cells;
  }
};

using SweepSlow = Sweep;

TEST_F(Sweep, EachRowIsThatOfARunAndTheCheapestIsNamed) {
  const Json json = report(kBits + "--dir d --min-sqnr 55");
  EXPECT_THAT(column("data_bits"), ElementsAre("10", "10", "12", "12", "14", "14", "16", "16"));
  const Json alone = run("parallel --engine fast --frames 8 --data-bits 14 --guard-bits 0");
  EXPECT_NEAR(std::stod(column("sqnr_db")[4]), alone["accuracy"]["sqnr_db"], 1e-6);
  EXPECT_EQ(std::stod(column("toggles_per_frame")[4]), alone["toggles"]["per_frame"]);
  EXPECT_EQ(column("latency")[4], "27");
  // 12 bits cannot give over 49 dB, and guard bits toggle.
  EXPECT_EQ(json["cheapest"]["data_bits"], 14);
  EXPECT_EQ(json["cheapest"]["guard_bits"], 0);
  EXPECT_THAT(report(kBits + "--dir d --min-sqnr 80", 1)["failures"].dump(),
              HasSubstr("no point reaches"));
}

TEST_F(Sweep, APointThatAnotherBeatsIsNotOnTheFront) {
  report("sweep parallel --vary twiddle-bits=4,16 --vary data-bits=8,16 --dir d");
  // Twiddles of 4 bits spoil 16-bit data, which toggles more than 8-bit data with good ones.
  EXPECT_THAT(column("pareto"), ElementsAre("true", "false", "true", "true"));
}

TEST_F(Sweep, APointWhoseInputRoundsToSilenceIsNotTheCheapest) {
  const Json json =
      report("sweep parallel --amplitude 0.01 --vary data-bits=6,18 --min-sqnr 40 --dir d");
  EXPECT_EQ(json["cheapest"]["data_bits"], 18);
  EXPECT_THAT(column("pareto"), ElementsAre("false", "true"));
  EXPECT_THAT(json["warnings"].dump(), HasSubstr("data-bits=6: the exact result is all zeros"));
  report("run parallel --engine fast --amplitude 0.01 --data-bits 6 --min-sqnr 40", 1);
}

TEST_F(Sweep, WithoutACostThereIsNoFront) {
  expect_refusal(kBits + "--dir d --no-toggles --min-sqnr 40", "needs the toggles as a cost");
  EXPECT_EQ(report(kBits + "--dir d --no-toggles")["pareto"], Json::array());
}

TEST_F(Sweep, FramesOfDifferentLengthsAreComparedByTheSample) {
  // A frame with more overlap takes fewer new samples through the same transforms.
  const Json json = report("sweep filter --vary overlap=8,48 --min-sqnr 40 --dir d");
  EXPECT_EQ(json["cost"], "toggles_per_sample");
  EXPECT_EQ(json["cheapest"]["overlap"], 8);
  EXPECT_NEAR(
      std::stod(column("toggles_per_frame")[1]) / std::stod(column("toggles_per_sample")[1]),
      64 - 48, 1e-6);
}

TEST_F(Sweep, TheCheapestPointsWarningIsPassedOn) {
  const Json json = report("sweep parallel --signal extremes --vary seed=1 --min-sqnr 0 --dir d");
  EXPECT_THAT(json["warnings"].dump(), HasSubstr("the cheapest is one of them, seed=1: overflow"));
}

TEST_F(Sweep, RangesListsAndFlagsExpand) {
  report("sweep parallel --frames 1 --vary size=16..64:x2 --vary inverse=false,true --dir d");
  EXPECT_THAT(column("size"), ElementsAre("16", "16", "32", "32", "64", "64"));
  report("sweep parallel --frames 1 --vary amplitude=0.1..0.3:0.1,1 --dir e");
  EXPECT_THAT(column("amplitude", "e"), ElementsAre("0.1", "0.2", "0.3", "1"));
  EXPECT_EQ(report("sweep parallel --frames 1 --vary scaling=3,3;full --dir f")["verdicts"]["pass"],
            2);
}

TEST_F(Sweep, AnInvalidOrFailedPointIsARowWithItsReason) {
  write("=2+3.txt", "32767 32767\n-32768 -32768\n");
  report(
      "sweep prime --vary size=7,8 --vary input==2+3.txt --vary scaling=0,full --fail-on-overflow "
      "--dir d",
      1);
  EXPECT_THAT(column("verdict"), ElementsAre("fail", "pass", "invalid", "invalid"));
  EXPECT_THAT(read("d/results.csv"), HasSubstr("\"'--size: 8 is not"));
  EXPECT_THAT(read("d/results.csv"), HasSubstr("overflow in 1 of 1 frame"));
  EXPECT_EQ(column("input")[0], "'=2+3.txt");
}

TEST_F(Sweep, APointWhoseToolFailedIsTriedAgain) {
  const std::string sweep =
      "sweep parallel --vary engine=fast,rtl --data-bits 9 --frames 1 --dir d";
  EXPECT_EQ(fftsim(sweep, {"PATH=/nowhere"}).status, 3);
  EXPECT_THAT(column("verdict"), ElementsAre("pass", "error"));
  EXPECT_THAT(fftsim(sweep, {"PATH=/nowhere"}).errors, HasSubstr("1 point done earlier"));
}

TEST_F(Sweep, MistakesAreRefusedAndLeaveNothing) {
  const std::string sweep = "sweep parallel --dir d --vary ";
  expect_refusal(sweep + "data-bit=4", "did you mean data-bits?");
  expect_refusal(sweep + "size=64..16", "not a rising range");
  expect_refusal(sweep + "size=16 --size 32", "given twice");
  expect_refusal(sweep + "seed=1..1e12", "100,000 points at most");
  expect_refusal(sweep + "seed=1..1000 --vary skip=0..100", "100,000 points at most");
  expect_refusal(sweep + "size=17,18", "no point is valid; the first is size=17: --size");
  expect_refusal(sweep + "size=16 --input -", "regular file");
  expect_refusal(sweep + "size=16 --liberty x.lib", "it needs --power");
  expect_refusal(sweep + "amplitude=0.1..0.9", "needs a step");
  std::filesystem::create_directory(path("mine"));
  expect_refusal("sweep parallel --dir mine --vary size=17", "no point is valid");
  expect_refusal("sweep parallel --dir mine/new/deep --vary size=17", "no point is valid");
  EXPECT_TRUE(std::filesystem::is_empty(path("mine")));
}

TEST_F(Sweep, AFolderThatHoldsAnythingElseIsRefused) {
  write("in.txt", "500 6\n");
  report(kBits + "--dir d --input in.txt");
  const std::string results = read("d/results.csv");
  expect_refusal(kBits + "--dir d --input in.txt --inverse",
                 "holds another sweep, which differs in --inverse");
  EXPECT_EQ(report(kBits + "--dir d --input ./in.txt --jobs 1")["resumed"], 8);
  write("in.cu8", read("in.txt"));
  expect_refusal(kBits + "--dir d --input in.cu8", "differs in --input");
  write("in.txt", "500 7\n");
  expect_refusal(kBits + "--dir d --input ./in.txt", "differs in a file of --input");
  expect_refusal(kBits + "--dir .", "is not a sweep's");
  EXPECT_THAT(shell("flock d \"$0\" " + kBits + "--dir d").errors, HasSubstr("another fftsim"));
  write("d/sweep.json", replaced(read("d/sweep.json"), "\"format\": 1", "\"format\": 2"));
  expect_refusal(kBits + "--dir d", "its format is 2");
  EXPECT_EQ(read("d/results.csv"), results);
}

TEST_F(Sweep, AFileBehindAFrameNumberIsAnInputToo) {
  const std::string sweep =
      "sweep filter --frames 4 --vary seed=1,2 --overlap 16 --dir d --reconfigure ";
  write("h.txt", "0.5\n0.25\n");
  report(sweep + "2:h.txt");
  EXPECT_EQ(report(sweep + "2:./h.txt")["resumed"], 2);
  expect_refusal(sweep + "3:h.txt", "holds another sweep");
  write("h.txt", "0.5\n0.125\n");
  expect_refusal(sweep + "2:h.txt", "holds another sweep");
}

TEST_F(Sweep, VariedPathsAreRelativeToTheirConfigFile) {
  write("setup/a.txt", "500 6\n");
  write("setup/b.txt", "7 900\n");
  write("setup/sweep.toml", "core = 'prime'\ndir = 'd'\nvary = ['input=a.txt,b.txt']\n");
  EXPECT_EQ(report("sweep --config setup/sweep.toml")["verdicts"]["pass"], 2);
  EXPECT_THAT(column("input", "setup/d"), ElementsAre("setup/a.txt", "setup/b.txt"));
}

TEST_F(Sweep, OneConfigFileServesRunAndSweep) {
  write("both.toml",
        "core = 'prime'\ndata-bits = 16\n[run]\nengine = 'fast'\n[sweep]\ndir = 'd'\n");
  report("run --config both.toml");
  report("sweep --config both.toml --vary data-bits=10,12");
  EXPECT_THAT(column("verdict"), ElementsAre("pass", "pass"));
}

TEST_F(Sweep, APointWhoseFileChangesUnderItIsTriedAgain) {
  write("in.txt", "500 6\n");
  const std::string sweep = "sweep prime --input in.txt --vary seed=1,2 --dir d";
  report(sweep);
  const std::string results = read("d/results.csv");
  // As a Slurm task would, long after the start.
  shell(R"(rm d/points/00001.json && mkdir d/slurm && echo 1 1 > d/slurm/tasks.txt &&
           mv in.txt away && "$0" sweep-task d 0 && mv away in.txt)");
  EXPECT_THAT(read("d/points/00001.json"), HasSubstr("in.txt has changed or gone"));
  EXPECT_EQ(report(sweep)["resumed"], 1);
  EXPECT_EQ(read("d/results.csv"), results);
}

TEST_F(Sweep, ItsPointsEndWhenItIsKilled) {
  const ToolResult result = shell(R"sh(
    "$0" sweep parallel --frames 100000000 --vary seed=1 --dir d & sweep=$!
    for _ in $(seq 900); do point=$(cat /proc/$sweep/task/*/children); [ -n "$point" ] && break; sleep 0.01; done
    point=${point% }
    [ -n "$point" ] && kill -9 $sweep || exit 2
    for _ in $(seq 900); do grep -qs '^State:.[RSD]' /proc/$point/status || exit 0; sleep 0.01; done
    kill $point; exit 1)sh");
  EXPECT_EQ(result.status, 0) << result.errors;
}

TEST_F(Sweep, AFolderOfFormat1Resumes) {
  write("d/sweep.json",
        R"({"format": 1, "command": "run", "core": "prime", "directory": "/elsewhere",
    "options": {"engine": ["fast"]}, "vary": {"size": ["3", "5"]}, "digests": {}})");
  write("d/points/00000.json",
        R"({"verdict": "pass", "reason": "", "report": {"latency": {"first_out": 77}}})");
  write("d/points/00001.json", R"({"verdict": "pa)");
  const Json json = report("sweep prime --vary size=3,5 --dir d");
  EXPECT_EQ(json["resumed"], 1);
  EXPECT_THAT(json["warnings"], ElementsAre("1 point from another version of fftsim"));
  EXPECT_EQ(column("latency")[0], "77");
  EXPECT_THAT(column("verdict"), ElementsAre("pass", "pass"));
}

TEST_F(SweepSlow, KilledAtRandomMomentsItResumesToTheSameResults) {
  const std::string sweep = "sweep parallel --vary seed=1..40 --frames 3000 --dir ";
  report(sweep + "whole");
  int cut_short = 0;
  for_all(4, [&] {
    std::filesystem::remove_all(path("d"));
    shell(fmt::format(R"sh("$0" {}d & run=$!
      for _ in $(seq 9000); do [ -e d/points/{:05}.json ] && break; sleep 0.002; done
      sleep 0.00{}; kill -9 $run; wait $run)sh",
                      sweep, pick(0, 30), pick(0, 9)));
    std::map<std::filesystem::path, std::filesystem::file_time_type> written;
    for (const auto& file : std::filesystem::directory_iterator(path("d/points"))) {
      if (file.path().extension() == ".json") written[file] = file.last_write_time();
    }
    cut_short += written.size() < 40 ? 1 : 0;
    RC_ASSERT(report(sweep + "d")["resumed"].get<std::size_t>() == written.size());
    for (const auto& [file, time] : written)
      RC_ASSERT((std::filesystem::last_write_time(file) == time));
    RC_ASSERT(read("d/results.csv") == read("whole/results.csv"));
  });
  EXPECT_GT(cut_short, 0);
}

TEST_F(SweepSlow, WithPowerThePageSetsSqnrAgainstEnergy) {
  const Json json = report(
      "sweep prime --size 5 --data-bits 5 --twiddle-bits 5 --vary amplitude=0.3,0.9 --power --dir "
      "d");
  EXPECT_EQ(json["cost"], "pj_per_frame");
  EXPECT_LT(std::stod(column("pj_per_frame")[0]), std::stod(column("pj_per_frame")[1]));
  EXPECT_THAT(expect_sound_page(*this, "d/report.html", 1)["text"].get<std::string>(),
              HasSubstr("pJ a frame"));
}

TEST_F(Sweep, CoresStandSideBySideAndARateRulesTheSlowOut) {
  const std::string sweep =
      "sweep --vary core=parallel,sdf,multidim --vary lanes=1,2 --size 16 --dims 1 --frames 4 "
      "--cost bits --min-sqnr 50 --dir d";
  const Json any = report(sweep);
  EXPECT_THAT(column("core"), ElementsAre("parallel", "parallel", "sdf", "sdf", "multidim"));
  EXPECT_THAT(column("lanes"), ElementsAre("1", "2", "1", "2", ""));
  const Json storage = run("sdf --size 16 --engine golden --frames 1")["storage"];
  EXPECT_EQ(any["cores"]["sdf"]["bits"], storage["register_bits"].get<int>() +
                                             storage["memory_bits"].get<int>() +
                                             storage["rom_bits"].get<int>());
  EXPECT_EQ(any["cost"], "bits");
  EXPECT_LT(any["cores"]["multidim"]["samples_per_clock"], 1);

  const Json fast = report(sweep + " --min-rate 2");
  EXPECT_EQ(fast["resumed"], 5);
  EXPECT_EQ(fast["cheapest"]["lanes"], 2);
  EXPECT_GT(fast["cheapest"]["bits"], any["cheapest"]["bits"]);
  EXPECT_EQ(fast["cores"]["multidim"], nullptr);
  EXPECT_THAT(report(sweep + " --min-rate 3", 1)["failures"],
              ElementsAre("no point reaches --min-sqnr 50 and --min-rate 3"));
  expect_refusal(sweep + " --root 3", "does not apply to parallel, sdf or multidim");
  expect_refusal(sweep + " --cost lut", "differs in whether --cost is an FPGA's");
  expect_refusal("sweep --vary core=sdf,fast --dir e", "there is no core");
  expect_refusal("sweep --vary size=16 --dir e", "name a core");
}

TEST_F(Sweep, ThePageDrawsTheTargetAndOnlyPointsThatMeetItAreGreen) {
  const Json json = report(kBits + "--dir d --min-sqnr 55");
  std::map<std::string, Json> by_colour;
  const Json plot = plots_in(read("d/report.html")).at(0);
  for (const Json& series : plot["series"]) by_colour[series["colour"]] = series;
  EXPECT_THAT(by_colour["red"]["y"], ElementsAre(55, 55));
  EXPECT_THAT(by_colour["green"]["y"],
              testing::AllOf(testing::SizeIs(4), testing::Each(testing::Ge(55))));
  EXPECT_THAT(by_colour["grey"]["y"],
              testing::AllOf(testing::SizeIs(4), testing::Each(testing::Lt(55))));
  EXPECT_NEAR(by_colour["black"]["x"][0], json["cheapest"]["toggles_per_frame"], 0.1);
}

TEST_F(Sweep, TheCheapestIsAlsoHeldToTheInputBeforeItWasRounded) {
  const std::string sweep =
      "sweep parallel --vary data-bits=10..13 --scaling none --signal qam:16 --frames 8 --dir d ";
  const Json plain = report(sweep + "--min-sqnr 55");
  EXPECT_EQ(plain["cheapest"]["data_bits"], 10);
  EXPECT_THAT(plain["warnings"].dump(), HasSubstr("--min-source-sqnr 55 judges by that"));
  const Json strict = report(sweep + "--min-source-sqnr 55");
  EXPECT_GT(strict["cheapest"]["data_bits"], 10);
  EXPECT_GE(strict["cheapest"]["source_sqnr_db"], 55);
  EXPECT_THAT(strict["warnings"], IsEmpty());
  EXPECT_THAT(report(sweep + "--min-source-sqnr 70", 1)["failures"],
              ElementsAre("no point reaches --min-source-sqnr 70"));
}

}  // namespace
}  // namespace fftsim::tb
