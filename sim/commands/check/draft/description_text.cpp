#include <fmt/format.h>

#include <algorithm>

#include "sim/base/json.h"
#include "sim/commands/check/draft/draft.h"

namespace fftsim {
namespace {

std::string toml_string(const std::string& text) { return json_text(text); }

std::string toml_strings(const std::vector<std::string>& texts, bool as_list) {
  std::vector<std::string> quoted;
  std::transform(texts.begin(), texts.end(), std::back_inserter(quoted), toml_string);
  return as_list ? fmt::format("[{}]", fmt::join(quoted, ", ")) : quoted[0];
}

std::string ports_text(const Description& description) {
  std::string text = "\n[ports]\n";
  for (const auto& [role, ports] : description.ports) {
    text += fmt::format("{} = {}\n", role, toml_strings(ports.names, ports.names.size() > 1));
    if (ends_with(role, "_start")) {
      text +=
          fmt::format("{}_lead = {}  # clocks from the pulse to the first sample\n", role,
                      role == "in_start" ? description.in_start_lead : description.out_start_lead);
    }
  }
  if (description.has("done"))
    text +=
        fmt::format("read_latency = {}  # clocks from {} to the data\n", description.read_latency,
                    description.has("out_address") ? "an address" : "done");
  if (description.has("in_data") || description.has("out_data")) {
    text +=
        fmt::format("packing = \"{}\"  # a guess: the other half as re turns the direction round\n",
                    description.re_high ? "re_high" : "re_low");
  }
  return text;
}

}  // namespace

std::string description_text(const Description& description, const std::string& heading,
                             const std::string& reason_for_size) {
  std::string text = fmt::format(
      "# {}\n{}\ntop = {}\nsize = {}{}\nlanes = {}\n", heading,
      description.waveform.empty() ? "sources = " + toml_strings(description.sources, true)
                                   : "waveform = " + toml_string(description.waveform),
      toml_string(description.top), description.size,
      reason_for_size.empty() ? "" : "  # " + plain_name(reason_for_size, " ',"),
      description.lanes);
  if (description.out_lanes != description.lanes)
    text += fmt::format("out_lanes = {}\n", description.out_lanes);
  if (description.input_bits) text += fmt::format("input_bits = {}\n", *description.input_bits);
  if (description.output_bits) text += fmt::format("output_bits = {}\n", *description.output_bits);
  if (description.frame_gap > 0) text += fmt::format("frame_gap = {}\n", description.frame_gap);
  if (description.start_once) text += "start_once = true\n";
  if (description.reset_each_frame) text += "reset_each_frame = true\n";
  text += ports_text(description);
  if (!description.ties.empty()) text += "\n[tie]\n";
  for (const auto& [port, value] : description.ties)
    text += fmt::format("{} = {}\n", toml_string(port.names[0]), value);
  return text;
}

}  // namespace fftsim
