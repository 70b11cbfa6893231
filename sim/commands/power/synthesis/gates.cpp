#include "sim/commands/power/synthesis/gates.h"

#include <fmt/format.h>

#include <algorithm>
#include <mutex>

#include "sim/base/progress.h"
#include "sim/commands/power/synthesis/netlist_builder.h"
#include "sim/commands/power/synthesis/yosys.h"

namespace fftsim {

namespace {

/// The state that becomes cells. Each multiplier and adder has a register behind it, so register
/// bits also stand for logic.
struct StateBits {
  static constexpr std::size_t kMostInRegisters = 50'000;
  static constexpr std::size_t kMostInMemories = 600'000;

  std::size_t registers = 0;
  std::size_t memories = 0;

  void check() const {
    if (registers <= kMostInRegisters && memories <= kMostInMemories) return;
    throw InputError(fmt::format(
        "this design has {} register bits, and {} bits of ROM and of RAM that is no macro; the "
        "limits for synthesis are {} and {}; choose a smaller size, or use fftsim fpga or run",
        grouped(registers), grouped(memories), grouped(kMostInRegisters),
        grouped(kMostInMemories)));
  }
};

/// What every part is mapped with.
struct Recipe {
  Recipe(const CellChoice& choice, bool gate_clocks)
      : files(choice.files()), storage(choice.legal_storage()) {
    for (const char* name : {"gates.abc", "multiplier.v"}) files[name] = yosys_file(name);
    if (!gate_clocks) return;
    conditions = {"gating", choice.has_clock_gate() ? "integrated_gate" : "latch_gate"};
    files["gate_clocks.v"] = yosys_file("gate_clocks.v");
    files["fftsim_clock_gate.sv"] = read_source(rtl_folder() / "common/fftsim_clock_gate.sv");
  }

  YosysJob job(const Part& part, const std::optional<MemoryPlan>& plan) const {
    Recipe own = *this;
    own.files["part.json"] = part.json;
    if (plan) plan->add_rules(own.files, own.conditions);
    return {yosys_file("gates.ys", {{"storage", storage}}, own.conditions), std::move(own.files)};
  }

  BuildInputs files;
  std::string storage;
  std::set<std::string> conditions;
};

/// A part that stands for all that are alike.
struct DistinctPart {
  YosysJob job;
  std::size_t weight;
  std::vector<std::size_t> places;  ///< among all parts
};

/// The heaviest go first, so that no processor waits at the end.
void map_parts(const std::vector<DistinctPart>& parts, const std::string& purpose, int threads) {
  std::vector<const DistinctPart*> to_do;
  double all = 0;
  for (const DistinctPart& part : parts) {
    if (!part.job.is_done()) all += static_cast<double>(to_do.emplace_back(&part)->weight);
  }
  if (to_do.empty()) return;
  std::stable_sort(to_do.begin(), to_do.end(),
                   [](auto* a, auto* b) { return a->weight > b->weight; });

  const Stopwatch watch;
  tell(fmt::format("{}: {} to map", purpose, counted(to_do.size(), "new part")));
  Progress progress("part");
  std::mutex mutex;
  std::size_t count = 0;
  double done = 0;
  Crew crew(threads);
  for (const DistinctPart* part : to_do) {
    crew.post([&, part](int /*thread*/) {
      part->job.result();
      const std::lock_guard lock(mutex);
      done += static_cast<double>(part->weight);
      progress.show(++count, done / all);
    });
  }
  crew.finish();
  tell(fmt::format("{}: done in {:.0f} s, and kept for later runs", purpose, watch.seconds()));
}

StateBits state_bits(const Circuit& circuit, const std::vector<std::optional<MemoryPlan>>& plans) {
  StateBits bits;
  for (const Circuit::Cell& cell : circuit.cells) {
    if (cell.is_register()) bits.registers += cell.ports.at("Q").nets.size();
    if (cell.is_memory() && !cell.is_ram())
      bits.memories += cell.number("SIZE") * cell.number("WIDTH");
  }
  for (const std::optional<MemoryPlan>& plan : plans) {
    if (plan && !plan->macro()) bits.memories += plan->words() * plan->bits();
  }
  return bits;
}

}  // namespace

void check_synthesizable(const Design& design, const RamSettings& rams) {
  StateBits bits;
  const auto model = design.fast_model();
  for (const BlockState& block : model->probe().blocks) {
    bits.registers += block.list.register_bits();
    bits.memories += block.list.rom_bits;
    for (const Memory& memory : block.list.memories) {
      const std::size_t size = memory.depth * memory.width();
      bits.memories += rams.wants_macro(size) ? 0 : size;
    }
  }
  bits.check();
}

Netlist synthesize_gates(const Elaboration& design, const CellLibrary& library,
                         const GateSettings& settings, Remarks& remarks) {
  const CellChoice choice(library);
  const bool can_gate = choice.has_clock_gate() || choice.has_latch();
  if (settings.gate_clocks && !can_gate) {
    remarks.warnings.push_back(library.path() +
                               ": it has no clock gate and no plain latch, so no clock is gated");
  }
  const Recipe recipe(choice, settings.gate_clocks && can_gate);

  Circuit circuit(YosysJob(yosys_file("words.ys"), {{"design.il", design.rtlil}}).result());
  circuit.remove_unused_cells();
  const std::vector<Part> parts = cut_into_parts(circuit);
  NetlistBuilder builder(design, circuit, choice);
  std::vector<std::optional<MemoryPlan>> plans(parts.size());
  for (std::size_t i = 0; i < parts.size(); ++i) {
    if (parts[i].ram == nullptr) continue;
    const std::string& obstacle =
        plans[i].emplace(*parts[i].ram, settings.rams, library).obstacle();
    if (obstacle.empty()) continue;
    remarks.notes.push_back(fmt::format("{} is built from flip-flops, since {}",
                                        builder.name_of_ram(parts[i]), obstacle));
  }
  state_bits(circuit, plans).check();

  std::vector<DistinctPart> distinct;
  std::map<std::filesystem::path, std::size_t> numbers;
  for (std::size_t i = 0; i < parts.size(); ++i) {
    YosysJob job = recipe.job(parts[i], plans[i]);
    const auto [found, is_new] = numbers.emplace(job.kept(), distinct.size());
    const bool is_macro = plans[i] && plans[i]->macro();
    if (is_new) distinct.push_back({std::move(job), is_macro ? 1 : parts[i].weight, {}});
    distinct[found->second].places.push_back(i);
  }
  map_parts(distinct, fmt::format("synthesizing {} for {}", design.top, library.name()),
            settings.threads);

  for (const DistinctPart& part : distinct) {
    const Circuit mapped(part.job.result());
    for (const std::size_t i : part.places)
      builder.add(parts[i], mapped, plans[i] ? &*plans[i] : nullptr);
  }
  return builder.finish();
}

}  // namespace fftsim
