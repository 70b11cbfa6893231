#include "sim/harness/user/vhdl/library.h"

#include <fmt/format.h>

#include <optional>
#include <set>

#include "sim/base/cache.h"
#include "sim/base/files/line_reader.h"
#include "sim/base/installation.h"
#include "sim/base/text.h"
#include "sim/harness/user/vhdl/source_text.h"

namespace fftsim {

VhdlLibrary::VhdlLibrary(const Description& description) : description_(description) {
  std::vector<std::string> texts;
  texts.reserve(description.sources.size());
  for (const std::string& path : description.sources)
    texts.push_back(read_text_file(path, 64, "a VHDL file"));
  std::vector<std::string> files;
  for (const std::size_t index : order_of_analysis(texts)) {
    const std::string name = fmt::format("fftsim_source_{}.vhd", files.size());
    write_inputs({{name, texts[index]}}, folder_.path());
    real_names_[files.emplace_back(folder_.path() / name)] = description.sources[index];
  }
  std::optional<ToolResult> first_failure;
  for (const char* standard : {"08", "93c"}) {
    standard_ = standard;
    ToolResult result = analyse(files);
    if (result.status == 0 && starts_with(result.output, "<?xml")) {
      tree_ = std::move(result.output);
      return;
    }
    if (!first_failure) first_failure = result;
  }
  refuse(*first_failure);
}

// A project may give its units to libraries of any name, and here all of those are `work`.
ToolResult VhdlLibrary::analyse(const std::vector<std::string>& files) const {
  const std::string missing = "cannot find resource library \"";
  std::set<std::string> renamed;
  for (;;) {
    ToolResult result = run_tool(call("-i", files));
    if (result.status == 0) result = run_tool(call("--file-to-xml", files));
    const std::size_t at = result.errors.find(missing);
    if (at == std::string::npos) return result;
    const std::string library = split(result.errors.substr(at + missing.size()), '"')[0];
    if (!renamed.insert(library).second) return result;
    for (const std::string& file : files)
      write_inputs({{file, with_work_for(library, read_source(file))}}, folder_.path());
  }
}

// Other simulators accept what these flags allow, and their users' code relies on it.
ToolCall VhdlLibrary::call(const std::string& command,
                           const std::vector<std::string>& arguments) const {
  ToolCall ghdl = {{"ghdl", command, "--std=" + standard_, "-fsynopsys", "-fexplicit", "-frelaxed",
                    "--mb-comments", "--workdir=" + folder_.path().string()},
                   description_.folder,
                   "ghdl"};
  ghdl.arguments.insert(ghdl.arguments.end(), arguments.begin(), arguments.end());
  return ghdl;
}

void VhdlLibrary::wrap(const VhdlWrapper& wrapper) {
  write_inputs({{"fftsim_wrapper.vhd", wrapper.text}}, folder_.path());
  real_names_[folder_.path() / "fftsim_wrapper.vhd"] = "the wrapper for its records and arrays";
  is_wrapped_ = true;
}

ToolCall VhdlLibrary::simulation(const std::string& top,
                                 const std::vector<std::string>& options) const {
  std::vector<std::string> arguments;
  for (const auto& [ours, theirs] : real_names_) arguments.push_back(ours);
  arguments.insert(arguments.end(),
                   {"-r", is_wrapped_ ? VhdlWrapper::kEntity : top, "--ieee-asserts=disable"});
  for (const auto& [name, value] : description_.parameters) {
    if (!is_wrapped_) arguments.push_back(fmt::format("-g{}={}", name, value));
  }
  arguments.insert(arguments.end(), options.begin(), options.end());
  return call("-c", arguments);
}

std::vector<std::string> VhdlLibrary::messages(const ToolResult& result) const {
  constexpr std::size_t kMostLines = 24;
  std::vector<std::string> lines;
  for (std::string line :
       split(result.errors + (starts_with(result.output, "<?xml") ? "" : result.output), '\n')) {
    // Lines that start otherwise are excerpts of the source, or dumps.
    const bool is_message =
        starts_with(line, folder_.path().string()) ||
        lowercase(line.substr(0, line.find(':'))).find("ghdl") != std::string::npos;
    if (!is_message || line.find(":warning:") != std::string::npos ||
        line.find("ghdl_rtik") != std::string::npos)
      continue;
    for (const auto& [ours, theirs] : real_names_) line = replaced(line, ours, theirs);
    if (lines.size() < kMostLines) lines.push_back(line);
  }
  return lines;
}

void VhdlLibrary::refuse(const ToolResult& result) const {
  const std::vector<std::string> lines = messages(result);
  if (lines.empty())
    throw SystemError("ghdl failed: " + std::string(trimmed(result.errors)).substr(0, 400));
  for (const std::string& line : lines) tell(line);
  throw InputError(
      "GHDL cannot elaborate the design; its messages are above. A generic without a default needs "
      "[parameters], and a vendor's cell or package a model of it among the sources");
}

}  // namespace fftsim
