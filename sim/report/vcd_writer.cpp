#include "sim/report/vcd_writer.h"

#include <fmt/format.h>

#include <algorithm>
#include <cstring>

namespace fftsim {
namespace {

/// A variable's identifier, and the end of a line that gives it a value.
std::string suffix_of(std::size_t code, int width) {
  constexpr std::size_t kPrintable = '~' - '!' + 1;
  std::string suffix = width > 1 ? " " : "";
  do {
    suffix += static_cast<char>('!' + code % kPrintable);
  } while ((code /= kPrintable) > 0);
  return suffix + '\n';
}

/// The eight binary digits of a byte, as characters with the highest first.
std::uint64_t digits_of(std::uint8_t byte) {
  return (byte * 0x8040201008040201 >> 7 & 0x0101010101010101) | 0x3030303030303030;
}

}  // namespace

VcdWriter::VcdWriter(OutputFile& file, const std::vector<const Probe*>& probes,
                     const InputPins& inputs, const PortWidths& widths,
                     const TraceSettings& settings)
    : file_(file), inputs_(inputs), settings_(settings) {
  file_.write("$version fftsim $end\n$timescale 1ps $end\n");
  for (const Probe* probe : probes) declare_scope(*probe, widths);
  file_.write("$enddefinitions $end\n");
}

void VcdWriter::declare_scope(const Probe& probe, const PortWidths& widths) {
  file_.write(fmt::format("$scope module {} $end\n", probe.name));
  Scope& scope = scopes_.emplace_back(Scope{&probe, PortImage(widths)});
  for (int i = 0; i < scope.image.count(); ++i) {
    TracedPort& port = scope.ports[i];
    port.width = scope.image.width(i);
    port.suffix = declare("wire", PortImage::name(i), port.width);
    scope.image.attach(i, port.value.data());
  }
  for (const BlockState& block : probe.blocks) {
    file_.write(fmt::format("$scope module {} $end\n", block.name));
    for (const Register& entry : block.list.registers) {
      registers_.push_back({entry.field, declare("reg", entry.name, entry.field.width)});
    }
    file_.write("$upscope $end\n");
    if (settings_.memories && !block.list.memories.empty()) declare_memories(block);
  }
  file_.write("$upscope $end\n");
}

void VcdWriter::declare_memories(const BlockState& block) {
  file_.write(fmt::format("$scope module {}.ram $end\n", block.name));
  for (const Memory& memory : block.list.memories) {
    // A dot would start a scope of its own in a viewer: bank[2].cells_q becomes bank2_cells_q.
    std::string name;
    for (const char c : memory.name) {
      if (c != '[' && c != ']') name += c == '.' ? '_' : c;
    }
    memories_.push_back({&memory, codes_, std::vector<Uint128>(memory.depth)});
    for (std::size_t word = 0; word < memory.depth; ++word) {
      declare("reg", fmt::format("{}[{}]", name, word), memory.width());
    }
  }
  file_.write("$upscope $end\n");
}

std::string VcdWriter::declare(const char* kind, std::string name, int width) {
  if (width > 1) name += fmt::format(" [{}:0]", width - 1);
  const std::string code = suffix_of(codes_, 1);
  file_.write(
      fmt::format("$var {} {} {} {} $end\n", kind, width, code.substr(0, code.size() - 1), name));
  return suffix_of(codes_++, width);
}

void VcdWriter::dump(std::uint64_t edges) {
  if (edges < settings_.first_clock || edges > settings_.end_clock) return;
  const Uint128 time = Uint128{edges} * settings_.period_ps;
  const bool first = edges == settings_.first_clock;
  if (!first && edges > 1) {
    stamp(time - settings_.period_ps / 2);
    for (Scope& scope : scopes_) {
      TracedPort& clock = scope.ports[PortImage::kClock];
      clock.shown[0] = 0;
      change(clock.shown.data(), 1, clock.suffix);
    }
  }
  stamp(time);
  if (first) file_.write("$dumpvars\n");
  dump_ports(edges > 0, first);
  dump_state(first);
  if (first) file_.write("$end\n");
}

void VcdWriter::dump_ports(bool clock, bool all) {
  for (Scope& scope : scopes_) {
    scope.image.set_clock(clock);
    scope.image.write(inputs_);
    scope.image.write(scope.probe->pins);
    for (int i = 0; i < scope.image.count(); ++i) {
      TracedPort& port = scope.ports[i];
      const int bytes = (port.width + 7) / 8;
      if (!all && std::equal(port.value.begin(), port.value.begin() + bytes, port.shown.begin()))
        continue;
      std::copy_n(port.value.begin(), bytes, port.shown.begin());
      change(port.value.data(), port.width, port.suffix);
    }
  }
}

void VcdWriter::dump_state(bool all) {
  for (TracedRegister& entry : registers_) {
    const Uint128 value = entry.field.read();
    if (!all && value == entry.shown) continue;
    entry.shown = value;
    change(&entry.shown, entry.field.width, entry.suffix);
  }
  for (TracedMemory& entry : memories_) {
    const Memory& memory = *entry.memory;
    const std::size_t end = all ? memory.depth : *memory.written + 1;
    for (std::size_t word = all ? 0 : *memory.written; word < end; ++word) {
      const Uint128 value = memory.read(word);
      if (!all && value == entry.shown[word]) continue;
      entry.shown[word] = value;
      change(&value, memory.width(), suffix_of(entry.first_code + word, memory.width()));
    }
  }
}

void VcdWriter::stamp(Uint128 time) { file_.write(fmt::format("#{}\n", time)); }

void VcdWriter::change(const void* value, int width, const std::string& suffix) {
  std::array<char, 8 * sizeof(PortBytes) + 24> line;
  const int bytes = (width + 7) / 8;
  char* end = line.data() + 1;
  for (int i = bytes - 1; i >= 0; --i, end += 8) {
    const std::uint64_t digits = digits_of(static_cast<const std::uint8_t*>(value)[i]);
    std::memcpy(end, &digits, 8);
  }
  char* start = end - width;
  if (width > 1) *--start = 'b';
  for (const char c : suffix) *end++ = c;
  file_.write({start, static_cast<std::size_t>(end - start)});
}

}  // namespace fftsim
