#include "sim/commands/power/synthesis/elaboration.h"

#include <fmt/format.h>

#include "sim/base/files/temporary.h"
#include "sim/base/process.h"
#include "sim/base/text.h"
#include "sim/commands/power/synthesis/yosys.h"
#include "sim/harness/user/verilog/sources.h"

namespace fftsim {

namespace {

/// A module around the top, which can give it any parameter that Verilog can spell.
template <class Parameters>
std::string holder_of(const std::string& top, const Parameters& parameters) {
  std::vector<std::string> values;
  values.reserve(parameters.size());
  for (const auto& [name, value] : parameters)
    values.push_back(fmt::format(".{}({})", name, value));
  return fmt::format("module fftsim_holder;\n  \\{} {} core ();\nendmodule\n", top,
                     values.empty() ? "" : fmt::format("#({})", fmt::join(values, ", ")));
}

/// Yosys works in the description's folder, where the design looks for its tables. It may read
/// any, so this step is not cached.
ToolResult read_users(const Description& description, const std::string& text,
                      const std::string& frontend) {
  const TemporaryFolder scratch;
  const auto at = [&](const char* name) { return (scratch.path() / name).string(); };
  write_inputs({{"design.v", text},
                {"holder.v",
                 "`line 1 \"holder.v\" 0\n" + holder_of(description.top, description.parameters)},
                {"job.ys", yosys_file("elaborate.ys")}},
               scratch.path());
  ToolResult result = run_tool({{"yosys", "-q", "-f", frontend, "-s", at("job.ys"), "-o",
                                 at("design.il"), at("design.v"), at("holder.v")},
                                description.folder,
                                "yosys"});
  if (result.status == 0) result.output = read_source(at("design.il"));
  return result;
}

}  // namespace

Elaboration elaborate(const Design& design) {
  const RtlTop top = design.rtl();
  BuildInputs inputs = {{"holder.v", holder_of(top.module, top.parameters)}};
  const std::string script =
      fmt::format("read_verilog -sv -defer {} holder.v\n{}write_rtlil result\n",
                  fmt::join(top.add_sources(inputs), " "), yosys_file("elaborate.ys"));

  std::map<std::string, std::string> blocks = {{"", "top"}};
  const auto model = design.fast_model();
  for (const BlockState& block : model->probe().blocks)
    blocks[top.instance(block.name)] = block.name;
  return {top.module, YosysJob(script, inputs).result("reading " + top.module), "aclk",
          [blocks](const std::string& path) {
            return blocks.count(path) != 0 ? std::optional(blocks.at(path)) : std::nullopt;
          }};
}

Elaboration elaborate(const Description& description) {
  if (description.is_vhdl() || !description.waveform.empty())
    throw InputError(description.path + ": only Verilog sources can be synthesized");
  const VerilogSources sources(description, VerilogSources::kSynthesis);
  ToolResult result = read_users(description, sources.text(), "verilog -sv -defer");
  const auto last_words = [&] {
    return sources.with_real_names(split(trimmed(result.errors), '\n').back());
  };
  std::string trouble = last_words();
  if (result.status != 0 && sources.has_old_verilog()) {
    result = read_users(description, sources.text(), "verilog -defer");
    if (last_words() != trouble) trouble += "; and as Verilog-2005: " + last_words();
  }
  if (result.status != 0)
    throw InputError(description.path + ": Yosys cannot synthesize the design: " + trouble);
  return {
      description.top, std::move(result.output), description.ports.at("clock").names.at(0),
      [description](const std::string& path) {
        return description.block_name(path.empty() ? std::vector<std::string>() : split(path, '.'));
      }};
}

}  // namespace fftsim
