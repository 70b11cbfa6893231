// The tree that Verilator makes of a design, once it has worked out parameters and widths.
#pragma once

#include <memory>
#include <pugixml.hpp>
#include <string>
#include <vector>

#include "sim/harness/user/verilog/sources.h"

namespace fftsim {

struct VerilatorTree {
  /// In the XML of Verilator 5.006. Later versions give JSON, which is brought into that form.
  std::unique_ptr<pugi::xml_document> document = std::make_unique<pugi::xml_document>();
  std::vector<std::string> warnings;
};

/// From `top` down; or, if that is empty, of all modules.
VerilatorTree read_verilator_tree(const VerilogSources& sources, const std::string& top);

}  // namespace fftsim
