#pragma once

#include <string>
#include <vector>

namespace fftsim {

/// Some blocks under one caption.
struct DiagramBand {
  struct Block {
    std::string name;
    std::vector<std::string> lines;  ///< two fit
    double share = 0;                ///< of all toggles, which gives its colour
  };

  std::string caption;
  bool is_chain = false;  ///< each block feeds the next
  std::vector<Block> blocks = {};
};

/// An SVG drawing of the bands that have blocks, one below the other.
std::string block_diagram(const std::vector<DiagramBand>& bands);

}  // namespace fftsim
