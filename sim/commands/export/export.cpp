#include "sim/commands/export/export.h"

#include <fmt/format.h>

#include <array>
#include <cmath>
#include <utility>

#include "sim/base/template.h"
#include "sim/base/text.h"
#include "sim/commands/export/rom_tables.h"
#include "sim/commands/export/source_text.h"
#include "sim/commands/export/vectors.h"
#include "sim/commands/run/run.h"

namespace fftsim {
namespace {

using Values = std::map<std::string, std::string>;

constexpr std::array<const char*, PortImage::kPorts> kPortMeanings = {
    "The clock",
    "Synchronous reset, active low. One clock is enough",
    "Samples",
    "The source offers a beat",
    "The core takes a beat",
    "The last beat of a frame, or of a stream",
    "Results",
    "The core offers a beat",
    "The sink takes a beat",
    "The last beat of a frame, or of a stream",
    "The index of lane 0. The bit above it is set on a frame's last beat if the frame overflowed",
    "Pulses after a beat whose `s_axis_tlast` was wrong",
    "Writes a word of the shadow table",
    "The core takes a write or a commit",
    "The word's place",
    "The word",
    "Applies the shadow table from the next frame",
    "A bit for each valid byte",
    "A bit for each valid byte",
    "The settings of a frame, with its first beat",
    "Pulses after a first beat with settings that the core was not built for"};

/// Each line of `text` behind `prefix`, so that none of it can become code or markup.
std::string prefixed(const std::string& prefix, const std::string& text) {
  std::string lines = prefix;
  for (const char c : text) lines += c == '\n' || c == '\r' ? '\n' + prefix : std::string(1, c);
  return lines;
}

/// Icarus takes no token of over 16,384 characters, so a long table becomes a concatenation.
std::string wrapped_literal(const std::string& literal) {
  constexpr std::size_t kLineDigits = 64;
  const std::size_t base = literal.find("'h");
  if (base == std::string::npos || literal.size() <= base + 2 + kLineDigits) return literal;
  const std::string digits = literal.substr(base + 2);
  const std::size_t top = (digits.size() - 1) % kLineDigits + 1;
  std::string text = fmt::format(
      "{{\n      {}'h{}", std::stoul(literal) - 4 * (digits.size() - top), digits.substr(0, top));
  for (std::size_t at = top; at < digits.size(); at += kLineDigits)
    text += fmt::format(",\n      {}'h{}", 4 * kLineDigits, digits.substr(at, kLineDigits));
  return text + "\n    }";
}

void describe_ports(const PortWidths& widths, const VectorWriter& vectors, Values& values) {
  const PortImage image(widths);
  std::vector<std::string> declarations;
  std::vector<std::string> signals;
  std::vector<std::string> rows;
  for (const int port : image.ports()) {
    const std::string name = PortImage::name(port);
    const char* const direction = PortImage::is_output(port) ? "output" : "input";
    const int width = image.width(port);
    const std::string range = width > 1 ? fmt::format("[{}:0]", width - 1) : "";
    signals.push_back(fmt::format("  logic {:<8} {};", range, name));
    declarations.push_back(fmt::format("  {:<6} logic {:<8} {}", direction, range, name));
    rows.push_back(
        fmt::format("| `{}` | {} | {} | {} |", name, direction, width, kPortMeanings.at(port)));
    values[name + "_bits"] = std::to_string(vectors.field_bits(port));
  }
  values["port_declarations"] = fmt::to_string(fmt::join(declarations, ",\n"));
  values["port_signals"] = fmt::to_string(fmt::join(signals, "\n"));
  values["port_rows"] = fmt::to_string(fmt::join(rows, "\n"));
}

std::string describe_order(const Design& design) {
  constexpr std::size_t kMostBeats = 64;
  const StreamFormat format = design.format();
  const auto schedule = design.reference()->schedule({0, format.first_frame(), nullptr});
  const std::vector<std::uint32_t>& bins = schedule.indices;
  const FrameSettings& frame = format.first_frame();
  if (frame.bins == frame.prefix + frame.size &&
      std::is_sorted(schedule.bins.begin(), schedule.bins.end()) &&
      std::is_sorted(bins.begin() + frame.prefix / format.ports.lanes, bins.end())) {
    return frame.prefix == 0
               ? "Bins come out in natural order."
               : fmt::format("Results come out in natural order, behind a copy of the last {}.",
                             frame.prefix);
  }
  std::string text = "Bins come out in this order, lane 0 first:\n\n| Beat | Bins |\n|---|---|";
  const std::size_t lanes = format.ports.lanes;
  for (std::size_t beat = 0; beat < std::min(bins.size(), kMostBeats); ++beat) {
    const std::uint32_t* const first = lanes == 1 ? &bins[beat] : &schedule.bins[beat * lanes];
    text += fmt::format("\n| {} | {} |", beat, fmt::join(first, first + lanes, ", "));
  }
  if (bins.size() > kMostBeats) text += "\n\nAnd so on; `m_axis_tuser` names the bin in lane 0.";
  return text;
}

/// A row for each shape of RAM in each block.
std::vector<std::string> ram_rows(const std::vector<BlockState>& blocks) {
  std::vector<std::string> rows;
  for (const BlockState& block : blocks) {
    std::map<std::pair<std::size_t, int>, int> counts;
    for (const Memory& memory : block.list.memories) ++counts[{memory.depth, memory.width()}];
    for (const auto& [shape, count] : counts)
      rows.push_back(
          fmt::format("| `{}` | {} | {} | {} |", block.name, count, shape.first, shape.second));
  }
  return rows;
}

/// For `check`, so that a RAM counts with its block, and no block is named after a variant.
std::string hidden_scopes(const RtlTop& top, const std::vector<BlockState>& blocks) {
  std::set<std::string> scopes = {top.variant_scope};
  for (const BlockState& block : blocks) {
    for (const Memory& memory : block.list.memories) scopes.insert(split(memory.name, '.').back());
  }
  scopes.erase("");
  return scopes.empty() ? "" : fmt::format("\"{}\"", fmt::join(scopes, "\", \""));
}

void describe_design(const Design& design, const RtlTop& top, const RunResult& smooth,
                     Values& values) {
  const StreamFormat& format = smooth.format;
  std::vector<std::string> parameters;
  parameters.reserve(top.parameters.size());
  for (const auto& [name, value] : top.parameters)
    parameters.push_back(fmt::format("    .{}({})", name, wrapped_literal(value)));
  const BlockResult all = smooth.all_blocks();
  const auto model = design.fast_model();
  const std::vector<BlockState>& blocks = model->probe().blocks;
  values.insert({{"title_comment", prefixed("// ", design.title())},
                 {"title_block", prefixed("    ", design.title())},
                 {"notice", design.notice()},
                 {"notice_comment", prefixed("// ", design.notice())},
                 {"table_contents", design.table_contents()},
                 {"ram_rows", fmt::to_string(fmt::join(ram_rows(blocks), "\n"))},
                 {"hidden_scopes", hidden_scopes(top, blocks)},
                 {"module", top.module},
                 {"connections", top.connections()},
                 {"parameters", fmt::to_string(fmt::join(parameters, ",\n"))},
                 {"size", std::to_string(format.first_frame().samples)},
                 {"lane_count", std::to_string(format.ports.lanes)},
                 {"lanes", counted(format.ports.lanes, "lane")},
                 {"input_bits", std::to_string(format.ports.input_bits)},
                 {"output_bits", std::to_string(format.ports.output_bits)},
                 {"input_frame_beats", counted(format.input_beats(), "beat")},
                 {"order", describe_order(design)},
                 {"scale", fmt::format("{:.10g}", format.first_frame().scale)},
                 {"patience", std::to_string(format.patience)},
                 {"first_out", amount(smooth.times.first_out.mean())},
                 {"last_out", amount(smooth.times.last_out.mean())},
                 {"frame_interval", amount(smooth.times.frame_interval.mean())},
                 {"register_bits", grouped(all.register_bits)},
                 {"memory_bits", grouped(all.memory_bits)},
                 {"rom_bits", grouped(all.rom_bits)}});
}

void describe_vectors(const VectorWriter& vectors, const TrafficSettings& traffic, Values& values) {
  const auto chance = [](double share) { return fmt::format("16'd{}", std::floor(65536 * share)); };
  values.insert({{"input_beats", std::to_string(vectors.inputs().lines)},
                 {"output_beats", std::to_string(vectors.outputs().lines)},
                 {"table_steps", std::to_string(vectors.tables().lines)},
                 {"input_line_bits", std::to_string(vectors.line_bits(vectors.inputs()))},
                 {"output_line_bits", std::to_string(vectors.line_bits(vectors.outputs()))},
                 {"gap_chance", chance(traffic.gaps)},
                 {"stall_chance", chance(traffic.stalls)}});
}

/// The core's sources, and the clock gate, which is not one of them.
void copy_rtl(const RtlTop& top, RomStyle roms, ExportFolder& folder, Values& values) {
  BuildInputs copies;
  std::vector<std::string> names = top.add_sources(copies);
  if (roms == RomStyle::kTables) write_rom_tables(top, copies);
  const std::string gate = "common/fftsim_clock_gate.sv";
  copies["rtl/" + gate] = read_source(rtl_folder() / gate);
  for (const auto& [name, text] : copies) folder.add(name).write(without_implicit_nets(text));
  names.emplace_back("fftsim_top.sv");
  folder.add("files.f").write(fmt::format("{}\n", fmt::join(names, "\n")));
  values["source_list"] = fmt::format("  \"{}\",", fmt::join(names, "\",\n  \""));
}

}  // namespace

ExportResult export_design(const Design& design, RunSettings settings, RomStyle roms,
                           const std::string& path, const std::string& command) {
  const StreamFormat format = design.format();
  ExportFolder folder(path);
  VectorWriter vectors(format.ports, folder);
  const TrafficSettings traffic = settings.traffic;
  settings.traffic.gaps = settings.traffic.stalls = 0;
  OutputFiles none;
  ExportResult result = {run(design, settings, none, &vectors), run_smoothly(design), {}};
  if (!result.vectors.passed()) return result;
  vectors.finish();

  Values values = {{"version", program_version()},
                   {"command_block", prefixed("    ", command)},
                   {"vector_frames", counted(result.vectors.findings.frames, "frame")}};
  const RtlTop top = design.rtl();
  describe_ports(format.ports, vectors, values);
  describe_design(design, top, result.smooth, values);
  describe_vectors(vectors, traffic, values);
  values["settings_layout"] = design.settings_layout();
  copy_rtl(top, roms, folder, values);

  std::vector<std::string> names = {"fftsim_top.sv", "tb.sv", "Makefile", "DATASHEET.md"};
  std::set<std::string> conditions = {format.ports.has_keep ? "stream" : "frames",
                                      design.table_contents().empty() ? "no_table" : "table",
                                      roms == RomStyle::kTables ? "rom_tables" : "rom_initial"};
  if (vectors.tables().lines > 0) conditions.insert("loads");
  if (!design.notice().empty()) conditions.insert("notice");
  if (!values["ram_rows"].empty()) conditions.insert("rams");
  if (!top.idle_ports.empty()) conditions.insert("idle_ports");
  if (format.ports.settings_bits > 0) conditions.insert("settings");
  if (format.ports.exponent_bits > 0) conditions.insert("exponent");
  if (design.is_plain_dft()) {
    conditions.insert("checkable");
    names.emplace_back("fftsim.toml");
  }
  for (const std::string& name : names) {
    const std::string text =
        fill_template("sim/commands/export/templates/" + name, values, conditions);
    folder.add(name).write(ends_with(name, ".sv") ? without_implicit_nets(text) : text);
  }
  folder.publish();
  result.files = folder.names();
  return result;
}

}  // namespace fftsim
