#include "sim/report/waves/tracer.h"

#include <fmt/format.h>

#include <algorithm>
#include <utility>

namespace fftsim {

Tracer::Tracer(std::vector<TracedScope> scopes, std::vector<std::unique_ptr<WaveWriter>> writers,
               const TraceSettings& settings)
    : scopes_(std::move(scopes)), writers_(std::move(writers)), settings_(settings) {
  for (const TracedScope& scope : scopes_) {
    enter({scope.name});
    declare_nets(scope);
    if (scope.blocks == nullptr) continue;
    const RtlNames nowhere = [](const std::string&, const std::string&) { return RtlName(); };
    for (const BlockState& block : *scope.blocks)
      declare_block(block, scope.rtl_names ? scope.rtl_names : nowhere);
  }
  enter({});
}

void Tracer::enter(const std::vector<std::string>& scopes) {
  const std::size_t shared =
      std::mismatch(open_.begin(), open_.end(), scopes.begin(), scopes.end()).first - open_.begin();
  for (const auto& writer : writers_) {
    for (std::size_t level = open_.size(); level > shared; --level) writer->close_scope();
    for (std::size_t level = shared; level < scopes.size(); ++level)
      writer->open_scope(scopes[level]);
  }
  open_ = scopes;
}

std::size_t Tracer::declare(const WaveVariable& variable) {
  for (const auto& writer : writers_) writer->declare(variable);
  return variables_++;
}

void Tracer::declare_nets(const TracedScope& scope) {
  for (const Net& net : scope.nets) {
    std::vector<std::string> scopes = {open_.front()};
    scopes.insert(scopes.end(), net.scopes.begin(), net.scopes.end());
    enter(scopes);
    std::string path = scope.rtl_prefix.value_or("");
    for (const std::string& name : net.scopes) path += name + ".";
    const RtlName in_rtl = {scope.rtl_prefix ? path + net.name : ""};
    nets_.push_back({declare({net.name, net.width, false, in_rtl}), net.value,
                     std::vector<std::uint8_t>((net.width + 7) / 8)});
  }
}

void Tracer::declare_block(const BlockState& block, const RtlNames& in_rtl) {
  enter({open_.front(), block.name});
  for (const auto& [name, field, is_signed] : block.list.registers)
    registers_.push_back({0, field, declare({name, field.width, true, in_rtl(block.name, name)})});
  if (settings_.memories && !block.list.memories.empty()) declare_memories(block, in_rtl);
}

void Tracer::declare_memories(const BlockState& block, const RtlNames& in_rtl) {
  enter({open_.front(), block.name + ".ram"});
  for (const Memory& memory : block.list.memories) {
    // A dot would start a scope of its own in a viewer: bank[2].cells_q becomes bank2_cells_q.
    std::string name;
    for (const char c : memory.name) {
      if (c != '[' && c != ']') name += c == '.' ? '_' : c;
    }
    memories_.push_back({&memory, variables_, std::vector<Uint128>(memory.depth)});
    for (std::size_t word = 0; word < memory.depth; ++word) {
      const std::string index = fmt::format("[{}]", word);
      declare({name + index, memory.width(), true, in_rtl(block.name, memory.name + index)});
    }
  }
}

bool Tracer::TracedNet::update() {
  if (shown.size() == 1) return std::exchange(shown[0], *value) != *value;
  if (std::equal(shown.begin(), shown.end(), value)) return false;
  std::copy_n(value, shown.size(), shown.begin());
  return true;
}

void Tracer::dump(std::uint64_t edges) {
  if (edges < settings_.first_clock || edges > settings_.end_clock) return;
  const std::uint64_t time = edges * settings_.period_ps;
  if (!falling_.empty()) advance(time - settings_.period_ps / 2);
  for (const TracedNet* net : falling_) change(net->variable, net->shown.data());

  const bool all = edges == settings_.first_clock;
  advance(time);
  for (const TracedScope& scope : scopes_) scope.settle(edges > 0);
  for (TracedNet& net : nets_) {
    if (net.update() || all) change(net.variable, net.value);
  }
  dump_state(all);

  // The fall is written with the next edge, so that a waveform ends on its last.
  for (const TracedScope& scope : scopes_) scope.settle(false);
  falling_.clear();
  for (TracedNet& net : nets_) {
    if (net.update()) falling_.push_back(&net);
  }
}

void Tracer::dump_state(bool all) {
  for (TracedRegister& entry : registers_) {
    const Uint128 value = entry.field.read();
    if (!all && value == entry.shown) continue;
    entry.shown = value;
    change(entry.variable, &entry.shown);
  }
  for (TracedMemory& entry : memories_) {
    const Memory& memory = *entry.memory;
    const std::size_t end = all ? memory.depth : *memory.written + 1;
    for (std::size_t word = all ? 0 : *memory.written; word < end; ++word) {
      const Uint128 value = memory.read(word);
      if (!all && value == entry.shown[word]) continue;
      entry.shown[word] = value;
      change(entry.first_variable + word, &value);
    }
  }
}

void Tracer::advance(std::uint64_t time) {
  for (const auto& writer : writers_) writer->advance(time);
}

void Tracer::change(std::size_t variable, const void* value) {
  for (const auto& writer : writers_)
    writer->change(variable, static_cast<const std::uint8_t*>(value));
}

void Tracer::finish() {
  for (const auto& writer : writers_) writer->finish();
}

}  // namespace fftsim
