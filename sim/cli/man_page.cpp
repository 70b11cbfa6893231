#include "sim/cli/man_page.h"

#include <fmt/format.h>

#include "sim/base/text.h"
#include "sim/cli/command_line.h"
#include "sim/cores/core.h"

namespace fftsim {
namespace {

std::string roff(const std::string& text) {
  return "\\&" + replaced(replaced(text, "\\", "\\e"), "-", "\\-");
}

std::string roff_options(const std::vector<OptionSpec>& options) {
  std::string text;
  for (const OptionSpec& option : options) {
    text += fmt::format(".TP\n\\fB{}\\fI{}\\fR\n{}{}\n",
                        option.is_operand ? "" : roff("--" + option.name + " "), roff(option.value),
                        roff(option.help),
                        option.fallback.empty() ? "" : " (default: " + roff(option.fallback) + ")");
  }
  return text;
}

}  // namespace

std::string man_page() {
  std::string text = fmt::format(
      ".TH FFTSIM 1 \"\" \"fftsim {}\"\n.SH NAME\nfftsim \\- simulate FFT hardware clock by clock\n"
      ".SH SYNOPSIS\n.B fftsim\n.I COMMAND\n.RI [ OPTIONS ]\n.SH DESCRIPTION\n"
      "Each core exists as a golden C++ model, as SystemC modules and as RTL.\n"
      "fftsim checks that they agree, and measures accuracy, latency, toggles and energy.\n"
      "Every command takes these options:\n{}.SH COMMANDS\n",
      program_version(), roff_options(general_options()));
  for (const Command& command : all_commands()) {
    text += fmt::format(".SS fftsim {}\n{}.\n{}.PP\nExamples:\n", roff(command.usage()),
                        roff(command.summary), roff_options(command.options()));
    for (const std::string& example : command.examples) text += ".IP\n" + roff(example) + "\n";
  }
  text += ".SH CORES\n";
  for (const Core& core : cores())
    text += fmt::format(".SS {}\n{}.\n{}", roff(core.name), roff(core.summary),
                        roff_options(core.options));
  return text +
         ".SH EXIT STATUS\n0 passed; 1 a check failed; 2 a bad option or input; 3 an outside tool "
         "or a write failed.\n"
         ".SH ENVIRONMENT\n.TP\n.B XDG_CACHE_HOME\nIts folder fftsim keeps compiled RTL and "
         "netlists.\n"
         ".TP\n.B CXX\nThe compiler for Verilated RTL.\n"
         ".TP\n.B FFTSIM_RTL_DIR\nAnother copy of the RTL.\n"
         ".TP\n.B FFTSIM_VECTORS\nnone or avx2, to use no better vector unit than that.\n"
         ".SH SEE ALSO\nThe manual is in share/doc/fftsim, below the prefix of the installation.\n";
}

}  // namespace fftsim
