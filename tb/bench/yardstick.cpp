#include "tb/bench/yardstick.h"

#include <fmt/format.h>

#include <future>
#include <set>

#include "sim/base/cache.h"
#include "sim/base/installation.h"
#include "sim/base/process.h"
#include "sim/base/text.h"
#include "tb/support/program.h"

namespace fftsim::tb {
namespace {

namespace fs = std::filesystem;

const std::string kVerilating =
    "--cc -O3 --x-assign fast --x-initial fast --no-timing -Wno-fatal --max-num-width 2097152 "
    "--prefix Vcore --Mdir .";
const std::string kOptimising = "-O3 -march=native";

class Tools {
 public:
  Tools(const std::string& verilator, bool traced)
      : include_(fs::path(trimmed(ask({verilator, "--getenv", "VERILATOR_ROOT"}))) / "include"),
        identity_(ask({verilator, "--version"}) + ask({"g++", "--version"}) +
                  ask(words("g++ -Q --help=target " + kOptimising)) + kVerilating),
        traced_(traced) {}

  fs::path cached(const std::string& kind, const BuildInputs& inputs) const {
    return cache_folder() / fmt::format("{}-{}-{}", kind, traced_, digest(identity_, inputs));
  }

  /// Compiles all of `sources` as the one unit `stem`.
  void compile(const fs::path& folder, const std::string& stem,
               const std::set<std::string>& sources, const std::string& flags) const {
    std::string text;
    for (const std::string& source : sources) text += "#include \"" + source + "\"\n";
    write_inputs({{stem + ".cpp", text}}, folder);
    std::vector<std::string> call =
        words(fmt::format("g++ -std=c++17 -w -DVM_TRACE={:d} {} -c {}.cpp", traced_, flags, stem));
    call.insert(call.end(), {"-I", include_, "-I", include_ / "vltstd"});
    tool_output({call, folder, "g++"});
  }

  fs::path runtime() const {
    std::set<std::string> sources = {"verilated.cpp", "verilated_threads.cpp"};
    if (traced_) sources.insert("verilated_vcd_c.cpp");
    fs::path object = cached("baseline-runtime", {}) += ".o";
    make_once(object, "runtime.o",
              [&](const fs::path& folder) { compile(folder, "runtime", sources, kOptimising); });
    return object;
  }

 private:
  static std::string ask(const std::vector<std::string>& call) {
    return tool_output({call, {}, call.front()});
  }

  fs::path include_;
  std::string identity_;
  bool traced_;
};

}  // namespace

Yardstick::Yardstick(const Design& design, const std::string& verilator, bool traced)
    : format_(design.format()) {
  const RtlTop top = design.rtl();
  BuildInputs inputs = {{"baseline.cpp", read_source(source_folder() / "tb/bench/baseline.cpp")}};
  std::string arguments =
      fmt::format("{} {} --top-module {}\n", kVerilating, traced ? "--trace" : "", top.module);
  for (const auto& [name, value] : top.parameters)
    arguments += fmt::format("-G{}={}\n", name, value);
  for (const std::string& source : top.add_sources(inputs)) arguments += source + "\n";
  inputs["arguments.f"] = arguments;

  const Tools tools(verilator, traced);
  program_ = tools.cached("baseline", inputs);
  make_once(program_, "Vcore", [&](const fs::path& folder) {
    write_inputs(inputs, folder);
    tool_output({{verilator, "-f", "arguments.f"}, folder, "verilator"});
    // The loop is in one unit with all that it calls. What runs once needs no optimising.
    std::set<std::string> hot = {"baseline.cpp"};
    std::set<std::string> cold;
    for (const fs::directory_entry& entry : fs::directory_iterator(folder)) {
      const std::string name = entry.path().filename();
      if (starts_with(name, "Vcore") && ends_with(name, ".cpp"))
        (name.find("__Slow") == std::string::npos ? hot : cold).insert(name);
    }
    auto runtime = std::async(std::launch::async, [&] {
      tools.compile(folder, "cold", cold, "-O0");
      return tools.runtime();
    });
    tools.compile(folder, "hot", hot, kOptimising);
    tool_output({{"g++", "-pthread", "-o", "Vcore", "hot.o", "cold.o", runtime.get(), "-latomic"},
                 folder,
                 "g++"});
  });
}

double Yardstick::seconds_per_clock(double clocks, double pauses, const fs::path& folder) const {
  const std::vector<std::string> call = {
      program_, fmt::format("{:.0f}", clocks),
      std::to_string(format_.ports.has_keep ? 0 : format_.input_beats()),
      std::to_string(format_.ports.input_bits), std::to_string(pauses)};
  return std::stod(tool_output({call, folder, ""})) / clocks;
}

}  // namespace fftsim::tb
