#include "sim/harness/user/verilog/tree.h"

#include <fmt/format.h>

#include <map>

#include "sim/base/files/temporary.h"
#include "sim/base/json.h"
#include "sim/base/process.h"
#include "sim/base/text.h"
#include "sim/harness/rtl/verilator.h"

namespace fftsim {
namespace {

constexpr double kFirstVersionWithJson = 5.030;

/// The XML's names for those of the JSON that we read.
const std::map<std::string, std::string> kXmlElements = {{"cell", "instance"},
                                                         {"genblock", "begin"}};
const std::map<std::string, std::string> kXmlAttributes = {
    {"name", "name"},         {"origName", "origName"},      {"addr", "id"},
    {"dtypep", "dtype_id"},   {"refDTypep", "sub_dtype_id"}, {"modName", "defName"},
    {"edgeType", "edgeType"}, {"dotted", "dotted"}};

// NOLINTNEXTLINE(misc-no-recursion): it is a tree
void copy_json_node(const Json& from, pugi::xml_node parent) {
  const std::string type = lowercase(from.value("type", ""));
  pugi::xml_node node =
      parent.append_child((kXmlElements.count(type) != 0 ? kXmlElements.at(type) : type).c_str());
  const auto set = [&](const std::string& name, const std::string& value) {
    node.append_attribute(name.c_str()) = value.c_str();
  };
  for (const auto& [key, value] : from.items()) {
    if (value.is_array()) {
      for (const Json& child : value) copy_json_node(child, node);
    } else if (kXmlAttributes.count(key) != 0) {
      set(kXmlAttributes.at(key), value);
    } else if (key == "direction" && value != "NONE") {
      set("dir", lowercase(value.get<std::string>()));
    } else if (key == "isParam") {
      set("param", "true");
    } else if (key == "range" || key == "declRange") {
      const std::vector<std::string> ends = split(replaced(value, "[", ""), ':');
      set("left", ends.front());
      set("right", replaced(ends.back(), "]", ""));
    }
  }
}

/// Each with the place of its second definition.
std::vector<std::string> modules_defined_twice(const std::string& said) {
  std::vector<std::string> modules;
  for (const std::string& line : split(said, '\n')) {
    const std::vector<std::string> words = split(line, ' ');
    if (words.size() > 2 && words[0] == "%Warning-MODDUP:")
      modules.push_back(fmt::format("{} ({})", replaced(words.back(), "'", ""),
                                    words[1].substr(0, words[1].size() - 1)));
  }
  return modules;
}

}  // namespace

VerilatorTree read_verilator_tree(const VerilogSources& sources, const std::string& top) {
  static const bool gives_json =
      verilator_number(tool_output({{"verilator", "--version"}, {}, "verilator"})) >=
      kFirstVersionWithJson;
  VerilatorTree tree;
  sources.feed(top, [&](const BuildInputs& inputs) {
    const TemporaryFolder scratch;
    write_inputs(inputs, scratch.path());
    std::vector<std::string> call = verilator_call(inputs);
    call.insert(call.end(), {gives_json ? "--json-only" : "--xml-only",
                             gives_json ? "--json-only-output" : "--xml-output", "tree"});
    // Among all modules there may be a testbench.
    if (top.empty()) call.insert(call.end(), {"--timing", "--bbox-sys", "--bbox-unsup"});
    const ToolResult result = run_tool({call, scratch.path(), "verilator"});
    if (result.status != 0) throw ToolError("verilator failed", result.errors);

    if (const std::vector<std::string> twice = modules_defined_twice(result.errors);
        !twice.empty()) {
      tree.warnings = {sources.with_real_names(fmt::format(
          "these modules are defined twice, and the first is used: {}", fmt::join(twice, ", ")))};
    }
    const std::string text = read_source(scratch.path() / "tree");
    if (gives_json) return copy_json_node(Json::parse(text), *tree.document);
    if (!tree.document->load_string(text.c_str()))
      throw SystemError("verilator wrote XML that cannot be read");
  });
  return tree;
}

}  // namespace fftsim
