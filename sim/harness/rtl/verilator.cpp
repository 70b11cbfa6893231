#include "sim/harness/rtl/verilator.h"

#include <fmt/format.h>

#include <cstdlib>
#include <future>
#include <iterator>
#include <set>
#include <sstream>
#include <vector>

#include "sim/base/process.h"
#include "sim/base/text.h"

namespace fftsim {
namespace {

namespace fs = std::filesystem;

const std::vector<std::string> kVerilatorFlags = {"--cc", "-O3", "--assert", "--prefix Vcore",
                                                  "--Mdir .", "-Wno-fatal",
                                                  // A window of 65,536 weights is one parameter.
                                                  "--max-num-width 2097152"};

const std::vector<std::string> kCompilerFlags = {"-std=c++17", "-fPIC", "-fvisibility=hidden", "-w",
                                                 "-DVL_TIME_CONTEXT", "-DVL_USER_FATAL",
                                                 "-DVL_USER_FINISH",
                                                 // Standard output belongs to the report.
                                                 "-DVL_PRINTF(...)=fprintf(stderr, __VA_ARGS__)"};

/// Of the code that runs on every clock, and of the code that runs once.
const std::string kHot = "-O1";
const std::string kCold = "-O0";

/// Both units of a core start with this header, which is most of their text. It lies apart from
/// them, since the compiler would look no further than their own folder.
const BuildInputs kPrelude = {{"prelude/fftsim_prelude.h",
                               "#include <verilated.h>\n#include <verilated_dpi.h>\n"
                               "#include <verilated_syms.h>\n"}};

/// From this version on, Verilator is known to need neither of the workarounds in this file.
constexpr double kSoundVersion = 5.052;

std::string first_line(const std::string& text) { return split(text, '\n').front(); }

/// Early versions, such as 5.006, take every dimension of a variable but the last for an unpacked
/// one, and comment out an array that has several. Their calls give one count ahead of the bounds,
/// where later ones give two. This sends those through the bridge's `insert_flat`.
std::string with_flat_variables(const std::string& symbols) {
  const std::string call = ".varInsert(";
  std::string text;
  for (const std::string& line : split(symbols, '\n')) {
    const std::size_t at = line.find(call);
    const std::size_t numbers = line.find(',', line.rfind("VLV"));
    const std::vector<std::string> bounds =
        at == std::string::npos || numbers == std::string::npos
            ? std::vector<std::string>()
            : split(line.substr(numbers + 1, line.rfind(')') - numbers - 1), ',');
    text += bounds.size() % 2 == 0
                ? line + "\n"
                : fmt::format("insert_flat({}, {}, {{{}}});\n",
                              replaced(line.substr(0, at), "//UNSUP", ""),
                              line.substr(at + call.size(), numbers - at - call.size()),
                              fmt::join(bounds.begin() + 1, bounds.end(), ","));
  }
  return text;
}

}  // namespace

std::vector<std::string> verilator_call(const BuildInputs& inputs) {
  std::vector<std::string> call = {"verilator", "-f", "arguments.f"};
  if (inputs.count("verbatim.txt") != 0) {
    for (const std::string& argument : split(inputs.at("verbatim.txt"), '\n'))
      call.push_back(argument);
  }
  return call;
}

double verilator_number(const std::string& version) {
  double number = 0;
  std::istringstream(version.substr(version.find(' ') + 1)) >> number;
  return number;
}

// As for make, blanks part a launcher, the compiler and its flags, unless all is one file's name.
std::vector<std::string> compiler_command() {
  const char* const chosen = std::getenv("CXX");
  const std::string text = chosen != nullptr && !trimmed(chosen).empty() ? chosen : "c++";
  std::istringstream words(text);
  std::vector<std::string> command = {std::istream_iterator<std::string>(words), {}};
  std::error_code ignored;
  if (fs::is_regular_file(text, ignored)) command = {text};
  // The compiler runs in other folders.
  if (command[0].find('/') != std::string::npos) command[0] = fs::absolute(command[0]);
  return command;
}

BuildInputs common_build_inputs(Visible visible) {
  BuildInputs inputs;
  for (const char* name : {"bridge.h", "bridge.cpp", "visible.vlt"}) {
    inputs[name] = read_source(source_folder() / "sim/harness/rtl" / name);
  }
  inputs["arguments.f"] =
      fmt::format("{}\n{}\n", fmt::join(kVerilatorFlags, "\n"),
                  visible == Visible::kAllNets ? "--public-flat-rw" : "visible.vlt");
  return inputs;
}

BuildInputs build_inputs(const RtlTop& top, Visible visible) {
  BuildInputs inputs = common_build_inputs(visible);
  std::string& arguments = inputs["arguments.f"] +=
      "-DFFTSIM_ASSERTIONS\n--top-module " + top.module + "\n";
  for (const auto& [name, value] : top.parameters)
    arguments += fmt::format("-G{}={}\n", name, value);
  for (const std::string& source : top.add_sources(inputs)) arguments += source + "\n";
  return inputs;
}

Toolchain::Toolchain() : compiler_(compiler_command()) {
  const auto ask = [](const std::vector<std::string>& arguments) {
    return tool_output({arguments, {}, "verilator"});
  };
  const auto find_include = [ask] {
    return fs::path(first_line(ask({"verilator", "--getenv", "VERILATOR_ROOT"}))) / "include";
  };
  include_ = std::async(std::launch::deferred, find_include);
  identity_ = ask({"verilator", "--version"});
  is_early_ = verilator_number(identity_) < kSoundVersion;
  identity_ += run_compiler({"--version"}) + run_compiler({"-dumpmachine"});
  identity_ += fmt::format("{} {}", fmt::join(compiler_.begin() + 1, compiler_.end(), " "),
                           fmt::join(kCompilerFlags, " "));
  identity_ += digest("", kPrelude);
}

std::string Toolchain::run_compiler(const std::vector<std::string>& arguments,
                                    const fs::path& folder) const {
  std::vector<std::string> call = compiler_;
  call.insert(call.end(), arguments.begin(), arguments.end());
  return tool_output({call, folder, "g++"});
}

void Toolchain::compile_with(const fs::path& folder, std::vector<std::string> arguments) const {
  arguments.insert(arguments.end(), {"-c", "-I", include_.get(), "-I", include_.get() / "vltstd"});
  arguments.insert(arguments.end(), kCompilerFlags.begin(), kCompilerFlags.end());
  run_compiler(arguments, folder);
}

void Toolchain::build_runtime(const fs::path& folder) const {
  write_inputs(
      {{"runtime.cpp", "#include \"verilated.cpp\"\n#include \"verilated_threads.cpp\"\n"}},
      folder);
  compile_with(folder, {kHot, "runtime.cpp", "-o", "runtime.o"});
}

// GCC takes whichever file in NAME.gch suits its flags, and else reads NAME, as Clang always does.
void Toolchain::precompile_headers(const fs::path& folder) const {
  for (const std::string& level : {kHot, kCold}) {
    make_once(folder / "fftsim_prelude.h.gch" / level.substr(1), "prelude.gch",
              [&](const fs::path& scratch) {
                write_inputs(kPrelude, scratch);
                compile_with(scratch, {level, "-x", "c++-header", kPrelude.begin()->first, "-o",
                                       "prelude.gch"});
              });
  }
}

void Toolchain::verilate(const BuildInputs& inputs, const fs::path& folder) const {
  write_inputs(inputs, folder);
  std::vector<std::string> call = verilator_call(inputs);
  // Version 5.006 can miscompile logic with this optimisation.
  if (is_early_) call.emplace_back("-fno-const-bit-op-tree");
  const auto meanwhile = std::async(std::launch::async, [&] { include_.wait(); });
  tool_output({call, folder, "verilator"});
}

// The code that runs once is most of the text and needs no optimising, so it is compiled apart.
void Toolchain::compile(const fs::path& folder, const fs::path& headers) const {
  std::set<std::string> generated;
  for (const fs::directory_entry& entry : fs::directory_iterator(folder)) {
    const std::string name = entry.path().filename();
    if (starts_with(name, "Vcore") && ends_with(name, ".cpp")) generated.insert(name);
  }
  std::string hot = "#include <fftsim_prelude.h>\n";
  std::string cold = hot + "#include \"bridge.cpp\"\n";
  for (const std::string& name : generated) {
    const bool has_symbols = name.find("__Syms") != std::string::npos;
    if (has_symbols && is_early_)
      write_inputs({{name, with_flat_variables(read_source(folder / name))}}, folder);
    const bool runs_once = has_symbols || name.find("__Slow") != std::string::npos;
    (runs_once ? cold : hot) += "#include \"" + name + "\"\n";
  }
  write_inputs({{"hot.cpp", hot}, {"cold.cpp", cold}}, folder);
  write_inputs(kPrelude, folder);
  const auto compile_unit = [&](const std::string& stem, const std::string& level) {
    compile_with(folder, {level, "-I", headers, "-I", "prelude", stem + ".cpp", "-o", stem + ".o"});
  };
  auto other = std::async(std::launch::async, compile_unit, "cold", kCold);
  compile_unit("hot", kHot);
  other.get();
}

void Toolchain::link(const fs::path& folder, const fs::path& runtime) const {
  // Clang leaves some of the runtime's atomic operations to a library.
  run_compiler({"-shared", "-pthread", "-Wl,-z,defs,--wrap=fopen,--as-needed", "-o", "core.so",
                "hot.o", "cold.o", runtime, "-latomic"},
               folder);
}

}  // namespace fftsim
