#include "tb/support/core_checks.h"

#include <fmt/format.h>

#include <algorithm>
#include <cstdlib>

#include "models/fixed/coefficient.h"
#include "sim/base/text.h"
#include "sim/harness/port_image.h"
#include "tb/support/vcd.h"

namespace fftsim::tb {
namespace {

constexpr std::uint64_t kPeriod = 10000;

std::vector<std::string> source_paths(const RtlTop& top) {
  std::vector<std::string> paths;
  for (const std::string& source : top.sources()) paths.push_back(rtl_folder() / source);
  return paths;
}

/// The block that a name in Yosys's flattened design lies in, or "unlisted".
std::string block_of(std::string name, const Design& design) {
  if (starts_with(name, "$flatten")) name.erase(0, 8);
  name.erase(std::remove(name.begin(), name.end(), '\\'), name.end());
  const RtlTop top = design.rtl();
  const auto model = design.fast_model();
  for (const BlockState& block : model->probe().blocks) {
    if (starts_with(name, top.instance(block.name) + ".")) return block.name;
  }
  return "unlisted";
}

}  // namespace

void CoreTest::TearDown() { unsetenv("FFTSIM_RTL_DIR"); }

void CoreTest::expect_engines_agree(const std::string& core, const std::string& traffic) const {
  SCOPED_TRACE(core + " " + traffic);
  std::vector<std::string> first;
  for (const char* engine : {"cosim", "systemc", "rtl", "fast"}) {
    Json json = run(fmt::format("{} {} --engine {} --output bins.npy --toggles toggles.csv", core,
                                traffic, engine));
    EXPECT_EQ(json["engine"], engine);
    for (const char* own : {"engine", "config", "compared", "speed"}) json.erase(own);
    const std::vector<std::string> results = {json.dump(1), read("bins.npy"), read("toggles.csv")};
    if (first.empty()) first = results;
    EXPECT_EQ(results[0], first[0]) << engine;
    EXPECT_TRUE(results[1] == first[1]) << "the outputs of " << engine << " differ";
    EXPECT_TRUE(results[2] == first[2]) << "the toggles of " << engine << " differ";
  }
}

void CoreTest::expect_vcd_recounts(const std::string& core, const std::string& traffic) const {
  for (const auto& [engine, tops] :
       std::map<std::string, std::string>{{"cosim", "systemc rtl"}, {"fast", "fast"}}) {
    run(fmt::format("{} {} --engine {} --toggles toggles.csv --vcd run.vcd --trace-memories", core,
                    traffic, engine));
    const Vcd vcd(read("run.vcd"));
    const std::string csv = read("toggles.csv");
    for (const std::string& top : words(tops)) {
      EXPECT_EQ(vcd.recount(top, csv.substr(0, csv.find('\n')), kPeriod), csv) << top;
    }
  }
}

void CoreTest::expect_impulse_turns(const std::string& core, int size) const {
  Bins x(size);
  x[1] = {16384, 8192};
  write_samples("x.txt", x);
  const Bins y = output_of(core + " --input x.txt --scaling none --twiddle-bits 20");
  for (int k = 0; k < size; ++k) {
    const auto exact = std::complex<double>(16384, 8192) * std::polar(1.0, -kTurn * k / size);
    ASSERT_LT(std::abs(std::complex<double>(y[k].re, y[k].im) - exact), 1) << k;
  }
}

void CoreTest::expect_traffic_changes_no_value(const std::string& core) const {
  const Json rough = run(core + " --output y.txt --input-gaps 0.5 --output-stalls 0.5")["latency"];
  EXPECT_EQ(read_samples("y.txt"), output_of(core));
  double sum = 0;
  for (const Json& clocks : rough["blocks"]) {
    EXPECT_GE(clocks, 0);
    sum += clocks.get<double>();
  }
  EXPECT_NEAR(sum, rough["first_out"], 1e-9) << core;
}

void CoreTest::expect_only_truncation_biased(const std::string& core, double margin) const {
  for (const auto& [mode, bias] : {std::pair{"convergent", 0.0}, std::pair{"truncate", -0.5}}) {
    const Json accuracy = run(core + " --frames 30 --rounding " + mode)["accuracy"];
    EXPECT_THAT(accuracy["mean_error_lsb"].get<std::vector<double>>(),
                testing::Each(testing::DoubleNear(bias, bias == 0 ? 0.02 : margin)));
  }
}

void CoreTest::expect_reset_suffices(const std::string& core, const std::string& traffic) const {
  const std::string arguments = core + " " + traffic + " --engine rtl";
  const Bins from_zeros = output_of(arguments);
  const Json toggles = run(arguments)["toggles"]["blocks"];
  for (int seed = 1; seed <= 4; ++seed) {
    const Json json = run(fmt::format("{} --random-start {} --output output.txt", arguments, seed));
    EXPECT_EQ(read_samples("output.txt"), from_zeros) << "seed " << seed;
    EXPECT_NE(json["toggles"]["blocks"], toggles) << "the state was not random";
  }
}

std::string CoreTest::icarus_verdict(const std::string& core, const std::string& traffic) const {
  const std::uint64_t clocks = run(core + " " + traffic + " --engine fast --vcd run.vcd")["clocks"];
  const Vcd vcd(read("run.vcd"));
  std::vector<const Vcd::Variable*> ports;
  const PortWidths widths = design_of(core)->format().ports;
  for (const int port : PortImage(widths).ports()) {
    if (port != PortImage::kClock) ports.push_back(&vcd.find("fast", PortImage::name(port)));
  }
  std::string vectors;
  for (std::uint64_t clock = 0; clock < clocks; ++clock) {
    for (const Vcd::Variable* port : ports) vectors += port->at(clock * kPeriod);
    vectors += '\n';
  }
  write("ports.mem", vectors);

  const RtlTop top = design_of(core)->rtl();
  std::vector<std::string> parameters;
  for (const auto& [name, value] : top.parameters)
    parameters.push_back(fmt::format(".{}({})", name, value));
  std::string header = fmt::format("`define CORE {} #({})\nlocalparam Clocks = {};\n", top.module,
                                   fmt::join(parameters, ", "), clocks);
  for (const Vcd::Variable* port : ports)
    header += fmt::format("localparam {}_bits = {};\n", port->name, port->width);
  if (widths.has_keep) header += "`define STREAM\n";
  if (widths.settings_bits > 0) header += "`define SETTINGS\n";
  header += "`define CONNECTIONS " + top.connections() + "\n";
  write("replay.svh", header);

  std::vector<std::string> call = source_paths(top);
  call.insert(call.begin(), {"iverilog", "-g2012", "-DFFTSIM_ASSERTIONS", "-I.", "-s", "replay_tb",
                             "-o", "replay.vvp"});
  call.push_back(source_folder() / "tb/rtl/replay_tb.sv");
  tool_output({call, path(), "iverilog"});
  return run_tool({{"vvp", "-n", "replay.vvp"}, path(), "iverilog"}).output;
}

std::map<std::string, std::size_t> CoreTest::synthesized_bits(const std::string& core) const {
  const auto design = design_of(core);
  const RtlTop top = design->rtl();
  std::string script = fmt::format("read_verilog -sv -defer \"{}\"\nhierarchy -check -top {}",
                                   fmt::join(source_paths(top), "\" \""), top.module);
  for (const auto& [name, value] : top.parameters)
    script += fmt::format(" -chparam {} {}", name, value);
  write("state.ys", script + "\nproc -norom\nflatten\nopt_clean\nwrite_json state.json\n");
  tool_output({{"yosys", "-q", "state.ys"}, path(), "yosys"});

  const nlohmann::json netlist = nlohmann::json::parse(read("state.json"))["modules"].front();
  std::map<std::string, std::size_t> bits;
  for (const auto& [name, cell] : netlist["cells"].items()) {
    if (cell["connections"].contains("Q")) {
      bits[cell["type"] == "$dff" ? block_of(name, *design) : "latches"] +=
          cell["connections"]["Q"].size();
    } else if (starts_with(cell["type"].get<std::string>(), "$memwr")) {
      // A second write port would count its memory twice.
      const std::string id = cell["parameters"]["MEMID"].get<std::string>().substr(1);
      const nlohmann::json& memory = netlist["memories"].at(id);
      bits[block_of(id, *design) + ".ram"] +=
          memory["width"].get<std::size_t>() * memory["size"].get<std::size_t>();
    }
  }
  return bits;
}

std::map<std::string, std::size_t> CoreTest::listed_bits(const std::string& core) {
  std::map<std::string, std::size_t> bits;
  const auto model = design_of(core)->fast_model();
  for (const auto& [name, list] : model->probe().blocks) {
    if (!list.registers.empty()) bits[name] = list.register_bits();
    if (!list.memories.empty()) bits[name + ".ram"] = list.memory_bits();
  }
  return bits;
}

void CoreTest::change_rtl(const std::string& file, const std::string& from,
                          const std::string& to) const {
  std::filesystem::copy(rtl_folder(), path("rtl"), std::filesystem::copy_options::recursive);
  std::string text = read("rtl/" + file);
  write("rtl/" + file, text.replace(text.find(from), from.size(), to));
  setenv("FFTSIM_RTL_DIR", path("rtl").c_str(), 1);
}

}  // namespace fftsim::tb
