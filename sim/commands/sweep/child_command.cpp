#include "sim/commands/sweep/child_command.h"

#include <fmt/format.h>

#include "sim/base/installation.h"
#include "sim/base/process.h"
#include "sim/base/text.h"

namespace fftsim {
namespace {

/// The program's last words.
std::string last_message(const ToolResult& result) {
  const std::string line = split(trimmed(result.errors), '\n').back();
  if (result.status > kSystemFailed) return fmt::format("it ended with status {}", result.status);
  return line.substr(starts_with(line, "fftsim: ") ? 8 : 0);
}

}  // namespace

Json run_child_command(std::vector<std::string> arguments, const std::string& directory) {
  arguments.insert(arguments.begin(), program_path());
  arguments.emplace_back("--json");
  const ToolResult ran = run_tool({arguments, directory, ""});

  const Json report = Json::parse(ran.output, nullptr, false);
  return {{"verdict", ran.status == kBadInput                       ? "invalid"
                      : ran.status == kCheckFailed                  ? "fail"
                      : ran.status == kPassed && report.is_object() ? "pass"
                                                                    : "error"},
          {"reason", ran.status == kPassed ? "" : last_message(ran)},
          {"report", report.is_object() ? report : Json()}};
}

}  // namespace fftsim
