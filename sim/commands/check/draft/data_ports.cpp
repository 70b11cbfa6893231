#include "sim/commands/check/draft/data_ports.h"

#include <algorithm>
#include <iterator>
#include <tuple>

#include "sim/commands/check/draft/port_names.h"

namespace fftsim {
namespace {

/// The ports of the input, or those of the output.
struct DataSide {
  std::vector<std::string> first;  // re, or re and im together
  std::vector<std::string> im;
  int width = 0;
  int words = 0;  // in the ports of `first`, and their elements
  bool is_packed = false;

  int part_bits() const { return is_packed ? width / 2 : width; }

  void add_to(DataLayout& layout, const std::string& side) const {
    layout.ports[side + (is_packed ? "data" : "re")].names = first;
    if (!im.empty()) layout.ports[side + "im"].names = im;
  }
};

/// Pairs of re and im if there are any, and else single ports; of either kind the widest.
DataSide find_side(const std::vector<TopModule::Port>& all, bool is_input) {
  std::vector<TopModule::Port> ports;
  std::copy_if(all.begin(), all.end(), std::back_inserter(ports), [&](const TopModule::Port& port) {
    return port.is_input == is_input && carries_data(plausible_roles(port)[0]);
  });
  // So that x10 follows x9.
  std::sort(ports.begin(), ports.end(), [](const auto& a, const auto& b) {
    return std::tuple(-a.width, a.name.size(), a.name) <
           std::tuple(-b.width, b.name.size(), b.name);
  });
  std::map<std::string, const TopModule::Port*> by_name;
  for (const TopModule::Port& port : ports) by_name[lowercase(port.name)] = &port;

  DataSide pairs;
  DataSide singles;
  const auto add = [](DataSide& side, const TopModule::Port& port) {
    if (side.width > port.width) return false;
    side.first.push_back(port.name);
    side.width = port.width;
    side.words += static_cast<int>(port.elements);
    return true;
  };
  for (const TopModule::Port& port : ports) {
    add(singles, port);
    for (const std::string& name : names_of_im(port.name)) {
      if (by_name.count(name) == 0 || by_name.at(name)->width != port.width) continue;
      if (add(pairs, port)) pairs.im.push_back(by_name.at(name)->name);
      break;
    }
  }
  singles.is_packed = singles.width > 0 && !(is_input && sounds_like_re(singles.first[0]));
  return pairs.first.empty() ? singles : pairs;
}

/// Over 32 bits for a part, a port is taken to hold several lanes, and at first of 16 bits.
std::vector<int> lanes_per_port(int bits) {
  std::vector<int> counts;
  if (bits <= 32) counts.push_back(1);
  for (const int word : {16, 8, 24, 32, 18, 12, 20, 14, 10}) {
    const int count = bits / word;
    if (bits % word == 0 && count > 1 && (count & (count - 1)) == 0) counts.push_back(count);
  }
  if (counts.empty()) counts.push_back(1);
  return counts;
}

void add_layouts(const DataSide& in, const DataSide& out, std::vector<DataLayout>& layouts) {
  for (const int count : lanes_per_port(in.part_bits())) {
    DataLayout layout;
    in.add_to(layout, "in_");
    out.add_to(layout, "out_");
    layout.lanes = in.words * count;
    layout.input_bits = std::min(32, in.part_bits() / count);
    // One wide output has the input's lanes, unless that would leave its words far narrower.
    const int each = std::max(1, layout.lanes / out.words);
    const bool splits =
        out.part_bits() % each == 0 && 2 * out.part_bits() / each > layout.input_bits;
    layout.out_lanes = out.words * (splits ? each : 1);
    layout.output_bits = std::min(48, out.part_bits() / (splits ? each : 1));
    layouts.push_back(layout);
  }
}

}  // namespace

std::vector<DataLayout> plausible_layouts(const std::vector<TopModule::Port>& ports) {
  DataSide in = find_side(ports, true);
  const DataSide out = find_side(ports, false);
  if (in.words == 0 || out.words == 0) return {};
  // A single input is real if it is no wider than a part of the output that has two.
  if (in.is_packed && ((!out.is_packed && in.width <= out.width) || in.width % 2 != 0))
    in.is_packed = false;
  std::vector<DataLayout> layouts;
  add_layouts(in, out, layouts);
  in.is_packed = !in.is_packed;
  if (in.im.empty() && in.width % 2 == 0) add_layouts(in, out, layouts);
  return layouts;
}

}  // namespace fftsim
