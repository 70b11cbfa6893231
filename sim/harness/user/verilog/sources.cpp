#include "sim/harness/user/verilog/sources.h"

#include <fmt/format.h>

#include <algorithm>

#include "sim/base/files/line_reader.h"
#include "sim/base/files/temporary.h"
#include "sim/base/process.h"
#include "sim/base/text.h"
#include "sim/harness/rtl/verilator.h"

namespace fftsim {
namespace {

namespace fs = std::filesystem;

/// Other simulators accept all this, and their users' code relies on it.
constexpr const char* kLenientFlags =
    "--no-timing --timescale 1ns/1ps -Wno-lint -Wno-style -Wno-BLKANDNBLK -Wno-PROCASSWIRE\n"
    "--unroll-count 16384 --unroll-stmts 10000000\n";

// Between these marks stands a .v file, whose names may be keywords of SystemVerilog.
constexpr const char* kOldStart = "fftsim_verilog_2005_begin";
constexpr const char* kOldEnd = "fftsim_verilog_2005_end";

}  // namespace

VerilogSources::VerilogSources(const Description& description, Purpose purpose)
    : description_(description), text_(preprocess(purpose)) {}

std::string VerilogSources::text() const {
  return replaced(replaced(text_, kOldStart, ""), kOldEnd, "");
}

bool VerilogSources::has_old_verilog() const { return text_.find(kOldStart) != std::string::npos; }

std::string VerilogSources::preprocess(Purpose purpose) {
  const TemporaryFolder scratch;
  BuildInputs files;
  std::string& all = files["all.sv"];
  if (purpose == kSynthesis) all = "`undef VERILATOR\n`undef verilator\n`define SYNTHESIS\n";
  for (const auto& [name, value] : description_.defines)
    all += fmt::format("`define {} {}\n", name, value);
  std::vector<fs::path> folders(description_.include_dirs.begin(), description_.include_dirs.end());
  for (const std::string& path : description_.sources) {
    const std::string name = fmt::format("fftsim_source_{}.sv", real_names_.size());
    files[name] = read_text_file(path, 64, "a Verilog file");
    real_names_[name] = path;
    const bool is_old = ends_with(lowercase(path), ".v");
    all += fmt::format("{}\n`include \"{}\"\n{}\n", is_old ? kOldStart : "", name,
                       is_old ? kOldEnd : "");
    const fs::path folder = fs::path(path).parent_path();
    if (std::count(folders.begin(), folders.end(), folder) == 0) folders.push_back(folder);
  }
  write_inputs(files, scratch.path());

  std::vector<std::string> call = {"verilator", "-E", "-Wno-fatal", "all.sv"};
  if (purpose == kSynthesis) call.emplace_back("--pp-comments");
  for (const fs::path& folder : folders) {
    const std::string name = fmt::format("fftsim_folder_{}/", real_names_.size());
    fs::create_directory_symlink(fs::absolute(folder / "."),
                                 scratch.path() / name.substr(0, name.size() - 1));
    real_names_[name] = folder / "";
    call.push_back("-I" + name.substr(0, name.size() - 1));
  }
  const ToolResult result = run_tool({call, scratch.path(), "verilator"});
  if (result.status != 0) refuse(result.errors);
  return result.output;
}

// The preprocessor marks where a file starts: `line 1 "NAME" 1
std::vector<std::string> VerilogSources::included_files() const {
  const std::string mark = "`line 1 \"";
  std::vector<std::string> paths;
  for (std::size_t at = 0; (at = text_.find(mark, at)) != std::string::npos;) {
    at += mark.size();
    paths.push_back(with_real_names(text_.substr(at, text_.find('"', at) - at)));
  }
  return paths;
}

std::string VerilogSources::with_real_names(std::string text) const {
  for (const auto& [ours, theirs] : real_names_) text = replaced(text, ours, theirs);
  return text;
}

void VerilogSources::refuse(const std::string& said) const {
  if (said.find("Specified --top-module") != std::string::npos) throw NoSuchTop();
  constexpr std::size_t kMostLines = 24;
  std::vector<std::string> lines;
  bool in_error = false;
  for (const std::string& line : split(said, '\n')) {
    if (starts_with(line, "%"))
      in_error = starts_with(line, "%Error") && line.find("Exiting due") == std::string::npos;
    if (!in_error || line.find("all.sv") != std::string::npos || lines.size() == kMostLines)
      continue;
    if (!line.empty()) lines.push_back(with_real_names(line));
  }
  if (lines.empty())
    throw SystemError("verilator failed: " + std::string(trimmed(said)).substr(0, 400));
  for (const std::string& line : lines) tell(line);
  std::vector<std::string> missing;
  for (const std::string& line : lines) {
    const std::vector<std::string> parts = split(line, '\'');
    if (line.find("Cannot find file containing module") != std::string::npos && parts.size() > 1 &&
        std::count(missing.begin(), missing.end(), parts[1]) == 0)
      missing.push_back(parts[1]);
  }
  if (missing.empty())
    throw InputError("Verilator cannot compile the design; its messages are above");
  throw InputError(fmt::format(
      "no source defines {}; add its file, or for a vendor's cell supply a model of it, or check a "
      "waveform from the vendor's simulator",
      fmt::join(missing, ", ")));
}

void VerilogSources::feed(const std::string& top,
                          const std::function<void(const BuildInputs&)>& verilate) const {
  BuildInputs inputs = common_build_inputs(Visible::kAllNets);
  inputs["arguments.f"] += std::string(kLenientFlags) + "design.sv\n";
  if (!top.empty()) {
    std::string& verbatim = inputs["verbatim.txt"] = "--top-module\n" + top;
    for (const auto& [name, value] : description_.parameters)
      verbatim += fmt::format("\n-G{}={}", name, value);
  }
  const auto read_with = [&](const char* old_start, const char* old_end) {
    inputs["design.sv"] = replaced(replaced(text_, kOldStart, old_start), kOldEnd, old_end);
    verilate(inputs);
  };
  const auto as_2005 = [&] { read_with("`begin_keywords \"1364-2005\"", "`end_keywords"); };
  const std::string needs_2005 = digest(text_) + ".v2005";
  try {
    fs::exists(cache_folder() / needs_2005) ? as_2005() : read_with("", "");
  } catch (const ToolError& error) {
    if (!starts_with(error.what(), "verilator")) throw;
    if (!has_old_verilog()) refuse(error.said);
    try {
      as_2005();
    } catch (const ToolError& again) {
      // Neither reading works. The first is the more likely, unless only the second could be
      // parsed.
      const bool is_parsed = again.said.find("syntax error") == std::string::npos;
      refuse(is_parsed ? again.said : error.said);
    }
    fs::create_directories(cache_folder());
    write_inputs({{needs_2005, ""}}, cache_folder());
  }
}

}  // namespace fftsim
