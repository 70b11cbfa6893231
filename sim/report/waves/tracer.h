#pragma once

#include <cstdint>
#include <memory>
#include <vector>

#include "sim/harness/engines/model.h"
#include "sim/harness/testbench.h"
#include "sim/report/waves/trace_settings.h"
#include "sim/report/waves/wave_writer.h"

namespace fftsim {

/// Finds what changes from edge to edge, and hands that to each writer.
class Tracer : public Observer {
 public:
  Tracer(std::vector<TracedScope> scopes, std::vector<std::unique_ptr<WaveWriter>> writers,
         const TraceSettings& settings);

  void start() override { dump(0); }
  void after_edge(std::uint64_t clock) override { dump(clock + 1); }
  void finish();

 private:
  struct TracedNet {
    std::size_t variable;
    const std::uint8_t* value;
    std::vector<std::uint8_t> shown;

    /// Returns whether the value differed from the one shown.
    bool update();
  };
  struct TracedRegister {
    Uint128 shown;
    Field field;
    std::size_t variable;
  };
  struct TracedMemory {
    const Memory* memory;
    std::size_t first_variable;
    std::vector<Uint128> shown;
  };

  void declare_nets(const TracedScope& scope);
  void declare_block(const BlockState& block, const RtlNames& in_rtl);
  void declare_memories(const BlockState& block, const RtlNames& in_rtl);
  std::size_t declare(const WaveVariable& variable);
  /// Closes and opens scopes so that just these are open.
  void enter(const std::vector<std::string>& scopes);

  /// The state after so many edges.
  void dump(std::uint64_t edges);
  void dump_state(bool all);
  void advance(std::uint64_t time);
  void change(std::size_t variable, const void* value);

  std::vector<TracedScope> scopes_;
  std::vector<std::unique_ptr<WaveWriter>> writers_;
  TraceSettings settings_;
  std::vector<std::string> open_;
  std::size_t variables_ = 0;
  std::vector<TracedNet> nets_;
  std::vector<const TracedNet*> falling_;  // those that change with the clock's next fall
  std::vector<TracedRegister> registers_;
  std::vector<TracedMemory> memories_;
};

}  // namespace fftsim
