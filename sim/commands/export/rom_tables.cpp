#include "sim/commands/export/rom_tables.h"

#include <fmt/format.h>

#include <algorithm>
#include <set>

#include "sim/base/errors.h"
#include "sim/base/template.h"
#include "sim/base/text.h"
#include "sim/commands/export/source_text.h"
#include "sim/harness/rtl/library_cache.h"
#include "sim/harness/rtl/verilated_core.h"
#include "sim/harness/rtl/verilator.h"

namespace fftsim {
namespace {

/// An `initial` statement.
struct RomFill {
  std::string file;
  SourceText::Span span;
  std::vector<std::string> arrays;
  std::vector<std::string> keys;  ///< the parameters and generate variables that it can depend on
  std::string probe;  ///< the name of a variable beside it. Those with the keys' values begin so
};

[[noreturn]] void refuse_tables(const std::string& file, const SourceText& source,
                                std::size_t token, const std::string& cause) {
  throw SystemError(fmt::format("--rom tables: {}:{}: {}; use --rom initial", file,
                                source.line_of(token), cause));
}

/// Within a file the last comes first, so that an edit leaves the spans of the others right.
std::vector<RomFill> find_fills(const BuildInputs& sources) {
  std::vector<RomFill> fills;
  for (const auto& [file, text] : sources) {
    const SourceText source(text);
    for (const std::size_t first : source.find("initial")) {
      RomFill fill = {file,
                      source.statement(first),
                      {},
                      source.parameters(),
                      fmt::format("fill{}_q", fills.size())};
      fill.arrays = source.arrays_in(fill.span);
      if (fill.arrays.empty()) refuse_tables(file, source, first, "this initial fills no array");
      for (const std::string& name : source.genvars_around(first)) fill.keys.push_back(name);
      fills.push_back(fill);
    }
  }
  std::reverse(fills.begin(), fills.end());
  return fills;
}

/// The core, with its ROMs and the keys of each fill in sight.
std::filesystem::path probed_library(const RtlTop& top, const std::vector<RomFill>& fills) {
  BuildInputs inputs = build_inputs(top);
  for (const RomFill& fill : fills) {
    const SourceText source(inputs.at(fill.file));
    std::string probes = fmt::format("logic {} = 1'b1;\n", fill.probe);
    for (const std::string& key : fill.keys)
      probes += fmt::format("logic [$bits({0})-1:0] {1}_{0}_q = {0};\n", key, fill.probe);
    inputs[fill.file] = source.with_after(fill.span, probes).text();
    for (const std::string& array : fill.arrays) {
      inputs.at("visible.vlt") += fmt::format("public_flat_rd -module \"{}\" -var \"{}\"\n",
                                              source.token(source.find("module").at(0) + 1), array);
    }
  }
  return rtl_library(top.module, inputs);
}

std::string hex_digits(const FftsimVariable& variable, std::size_t word) {
  const auto* bytes =
      static_cast<const std::uint8_t*>(variable.data) + word * variable.element_bytes;
  std::string digits;
  for (int digit = (variable.width - 1) / 4; digit >= 0; --digit)
    digits += "0123456789abcdef"[bytes[digit / 2] >> digit % 2 * 4 & 15];
  return digits;
}

/// True for the instances that have the keys beside the probe `path`. A list that is too long for a
/// literal, such as a window's weights, is the same throughout a design, and is left out.
std::string condition_of(const RomFill& fill, const VerilatedCore& core, const std::string& path,
                         const std::string& indent) {
  constexpr std::size_t kMostDigits = 1024;
  constexpr int kTermsInLine = 4;
  std::string condition;
  int terms = 0;
  for (const std::string& key : fill.keys) {
    const FftsimVariable& value = core.variables().at(fmt::format("{}_{}_q", path, key));
    std::string digits = hex_digits(value, 0);
    digits.erase(0, std::min(digits.find_first_not_of('0'), digits.size() - 1));
    if (digits.size() > kMostDigits) continue;
    if (terms > 0) condition += terms % kTermsInLine == 0 ? " &&\n    " + indent : " && ";
    condition += value.width == 32
                     ? fmt::format("{} == {}", key, *static_cast<const std::int32_t*>(value.data))
                     : fmt::format("{} == {}'h{}", key, value.width, digits);
    ++terms;
  }
  return terms == 0 ? "1" : condition;
}

/// The array that `name` means within `scope`.
const FftsimVariable& array_from(const VerilatedCore& core, std::string scope,
                                 const std::string& name) {
  const std::string ending = "." + name;
  while (core.variables().count(scope + ending) == 0 && scope.find('.') != std::string::npos)
    scope.erase(scope.rfind('.'));
  return core.variables().at(scope + ending);
}

std::string assignments(const std::string& name, const FftsimVariable& array,
                        const std::string& indent) {
  std::string lines;
  for (std::size_t word = 0; word < array.elements; ++word) {
    lines += fmt::format("{}assign {}[{}] = {}'h{};\n", indent, name, word, array.width,
                         hex_digits(array, word));
  }
  return lines;
}

/// What takes the place of a fill. Other parameters than the design's find no table, and are
/// refused.
std::string tables_of(const RomFill& fill, const SourceText& source, const VerilatedCore& core) {
  const std::string indent = source.indent_of(fill.span.first);
  std::map<std::string, std::string> tables;
  for (const auto& [path, probe] : core.variables()) {
    if (!ends_with(path, "." + fill.probe)) continue;
    std::string table;
    for (const std::string& name : fill.arrays)
      table += assignments(name, array_from(core, path, name), indent + "  ");
    if (tables.emplace(condition_of(fill, core, path, indent), table).first->second != table) {
      refuse_tables(fill.file, source, fill.span.first,
                    "two of these ROMs differ only by a long list");
    }
  }
  const std::string refusal = "Export_again_since_no_ROM_table_has_these_parameters refuse ();\n";
  if (tables.empty()) return indent + refusal;
  std::string text = indent;
  int count = 0;
  for (const auto& [condition, table] : tables) {
    text += fmt::format("if ({}) begin : {}_table{}\n{}{}end else ", condition, fill.arrays.front(),
                        count++, table, indent);
  }
  return text +
         fmt::format("begin : {0}_missing\n{1}  {2}{1}end\n", fill.arrays.front(), indent, refusal);
}

/// Without the functions and local parameters that only the fills had a use for.
SourceText without_unused(SourceText source) {
  for (bool changed = true; changed;) {
    changed = false;
    for (const auto& [name, span] : source.definitions()) {
      const std::vector<std::size_t> uses = source.find(name);
      changed = uses.front() >= span.first && uses.back() < span.end;
      if (!changed) continue;
      source = source.with(span, "");
      break;
    }
  }
  return source;
}

/// The constants of multipliers are no ROMs, but take their cosines from the same package.
std::string with_integer_cosines(const std::string& package) {
  SourceText source(package);
  for (const std::string function : {"sine", "cosine"}) {
    for (const auto& [name, span] : source.definitions()) {
      if (name != function) continue;
      source = source.with(
          span,
          name == "sine" ? "" : fill_template("sim/commands/export/templates/cosines.svh", {}));
      break;
    }
  }
  return source.text();
}

}  // namespace

void write_rom_tables(const RtlTop& top, BuildInputs& sources) {
  const std::vector<RomFill> fills = find_fills(sources);
  VerilatedCore core(probed_library(top, fills), 0);
  core.evaluate(-1);
  std::set<std::string> changed;
  for (const RomFill& fill : fills) {
    const SourceText source(sources.at(fill.file));
    sources[fill.file] = source.with(fill.span, tables_of(fill, source, core)).text();
    changed.insert(fill.file);
  }
  for (const std::string& file : changed)
    sources[file] = without_unused(SourceText(sources.at(file))).text();
  for (auto& [file, text] : sources) {
    if (changed.count(file) == 0 && !ends_with(file, "_pkg.sv")) continue;
    text = fmt::format(
        "// Some parameters only went into the ROMs' tables.\n"
        "/* verilator lint_off UNUSEDPARAM */\n\n{}/* verilator lint_on UNUSEDPARAM */\n",
        text);
  }
  std::string& package = sources.at("rtl/common/fftsim_pkg.sv");
  package = with_integer_cosines(package);

  for (const auto& [file, text] : sources) {
    const SourceText source(text);
    for (const std::string word : {"real", "$cos", "$sin", "$rtoi"}) {
      for (const std::size_t at : source.find(word))
        refuse_tables(file, source, at, word + " has a use outside the ROMs");
    }
  }
}

}  // namespace fftsim
