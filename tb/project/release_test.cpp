// What the last release offered must keep working. The folder `released` holds what it gave.
#include <fmt/format.h>

#include "sim/base/text.h"
#include "tb/support/fixture.h"

namespace fftsim::tb {
namespace {

namespace fs = std::filesystem;

const fs::path kReleased = source_folder() / "tb/project/released";

/// The places at which `now` has lost or changed a value. Timings and sentences are free to change.
// NOLINTNEXTLINE(misc-no-recursion): as deep as a report
std::vector<std::string> breaks(const Json& then, const Json& now, const std::string& place = "") {
  const std::vector<std::string> free =
      words("speed warnings notes failures read_as source summary text doubts");
  std::vector<std::string> all;
  if (then.is_structured() && then.type() == now.type() &&
      (then.is_object() || then.size() == now.size())) {
    for (const auto& [key, value] : then.items()) {
      if (std::count(free.begin(), free.end(), key) != 0) continue;
      const Json& other = then.is_array() ? now[std::stoul(key)] : now.value(key, Json("nothing"));
      for (std::string& found : breaks(value, other, fmt::format("{}/{}", place, key)))
        all.push_back(std::move(found));
    }
    return all;
  }
  const bool is_close = then.is_number_float() && now.is_number() &&
                        std::abs(then.get<double>() - now.get<double>()) <=
                            1e-6 * std::max(1.0, std::abs(then.get<double>()));
  if (then != now && !is_close)
    all.push_back(place + " was " + then.dump() + ", and is " + now.dump());
  return all;
}

using Release = ProgramTest;
using ReleaseSlow = ProgramTest;

TEST_F(Release, AChangedOrLostValueIsABreakAndANewOneIsNot) {
  const Json then = {{"a", {1, 2.5}}, {"notes", "x"}};
  EXPECT_THAT(breaks(then, {{"a", {1, 2.5000001}}, {"b", 1}}), IsEmpty());
  EXPECT_THAT(breaks(then, {{"a", {1, 2.6}}}), ElementsAre("/a/1 was 2.5, and is 2.6"));
  EXPECT_EQ(breaks(then, {{"b", 1}}).size(), 1U);
}

TEST_F(ReleaseSlow, ItsCommandsGiveTheSameReportsAndFiles) {
  fs::copy(kReleased / "run.toml", path());
  for (const std::string& line : split(trimmed(read_source(kReleased / "commands.jsonl")), '\n')) {
    const Json known = Json::parse(line);
    EXPECT_THAT(breaks(known["report"], report(known["command"])), IsEmpty()) << known["command"];
    for (const auto& [name, digest] : known["files"].items())
      EXPECT_EQ(shell("sha256sum " + name).output.substr(0, 16), digest) << name;
  }
}

TEST_F(Release, ItsSweepResumesAndKeepsItsPointsAndColumns) {
  std::map<std::string, std::string> stored;
  for (const auto& entry : fs::recursive_directory_iterator(kReleased / "sweep")) {
    if (entry.path().extension() != ".json") continue;
    const std::string name = entry.path().lexically_relative(kReleased);
    write(name, replaced(read_source(entry.path()), "@WORK@", fs::canonical(path()).string()));
    if (entry.path().filename() != "sweep.json") stored[name] = read(name);
  }
  EXPECT_EQ(
      report(
          "sweep prime --vary size=5,6,7 --vary data-bits=9,12 --frames 20 --dir sweep")["resumed"],
      5);
  for (const auto& [name, text] : stored) EXPECT_EQ(read(name), text);
  const std::vector<std::string> then = split(read_source(kReleased / "sweep/results.csv"), '\n');
  const std::vector<std::string> now = split(read("sweep/results.csv"), '\n');
  ASSERT_EQ(now.size(), then.size());
  for (std::size_t i = 0; i < now.size(); ++i) EXPECT_THAT(now[i], testing::StartsWith(then[i]));
}

TEST_F(ReleaseSlow, TopsThatWereWrittenForItsRtlStillFit) {
  for (const auto& top : fs::directory_iterator(kReleased / "tops")) {
    std::vector<std::string> call = words(
        "verilator --lint-only -Wno-fatal -Werror-PINMISSING -Werror-WIDTH --top-module "
        "fftsim_top " +
        read_source(source_folder() / "rtl" / top.path().stem() / "files.f"));
    call.push_back(top.path());
    const ToolResult result = run_tool({call, source_folder() / "rtl", "verilator"});
    EXPECT_EQ(result.status, 0) << top << result.errors;
  }
}

}  // namespace
}  // namespace fftsim::tb
