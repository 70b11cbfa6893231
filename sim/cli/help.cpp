#include "sim/cli/help.h"

#include <fmt/format.h>

#include <utility>

#include "sim/base/table.h"
#include "sim/base/text.h"

namespace fftsim {

std::string options_help(const std::vector<OptionSpec>& options) {
  constexpr std::size_t kIndent = 28;
  constexpr std::size_t kWidth = 100;
  std::string text;
  for (const OptionSpec& option : options) {
    const std::string name = option.is_operand ? "" : "--" + option.name + " ";
    std::string line = fmt::format("{:<{}}", "  " + name + option.value, kIndent);
    const std::string fallback =
        option.fallback.empty() ? "" : " (default: " + option.fallback + ")";
    for (const std::string& word : split(option.help + fallback, ' ')) {
      if (line.size() + word.size() >= kWidth)
        text += std::exchange(line, std::string(kIndent, ' ')) + '\n';
      line += ' ' + word;
    }
    text += line + '\n';
  }
  return text;
}

std::string program_help(const std::vector<Command>& commands) {
  std::vector<std::vector<std::string>> rows;
  std::string examples;
  for (const Command& command : commands) {
    rows.push_back({command.usage(), command.summary});
    examples += "  " + command.examples.front() + '\n';
  }
  return fmt::format(
      "fftsim simulates FFT hardware clock by clock.\n\nUsage: fftsim COMMAND [OPTIONS], or fftsim "
      "--version\n\n"
      "Commands, each with its own --help:\n{}\nExamples:\n{}\n"
      "Exit status: 0 passed, 1 a check failed, 2 bad option or input, 3 a tool or a write "
      "failed\n",
      format_table(rows, "ll", "  "), examples);
}

std::string command_help(const Command& command, const std::vector<OptionGroup>& groups) {
  std::string text =
      fmt::format("{}.\n\nUsage: fftsim {} [OPTIONS]\n", command.summary, command.usage());
  for (const OptionGroup& group : groups)
    text += fmt::format("\n{}:\n{}", group.title, options_help(group.options));
  return text + fmt::format("\nExamples:\n  {}\n", fmt::join(command.examples, "\n  "));
}

}  // namespace fftsim
