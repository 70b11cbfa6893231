#pragma once

#include <array>
#include <cstdint>
#include <deque>
#include <string>
#include <vector>

#include "sim/engines/model.h"
#include "sim/engines/port_image.h"
#include "sim/engines/testbench.h"
#include "sim/io/output_file.h"
#include "sim/report/trace_settings.h"

namespace fftsim {

/// Writes a value change dump with a top scope for each probe. That holds the core's ports and a
/// scope for each block, with exactly the registers that the block lists.
class VcdWriter : public Observer {
 public:
  VcdWriter(OutputFile& file, const std::vector<const Probe*>& probes, const InputPins& inputs,
            const PortWidths& widths, const TraceSettings& settings);

  void start() override { dump(0); }
  void after_edge(std::uint64_t clock) override { dump(clock + 1); }

 private:
  /// Holds the widest port: 16 lanes of two 64-bit words.
  using PortBytes = std::array<std::uint8_t, 256>;

  struct TracedRegister {
    Field field;
    std::string suffix;  // what follows a value in the dump
    Uint128 shown = 0;
  };
  struct TracedMemory {
    const Memory* memory;
    std::size_t first_code;
    std::vector<Uint128> shown;
  };
  struct TracedPort {
    int width = 0;
    std::string suffix;
    PortBytes value = {};
    PortBytes shown = {};
  };
  struct Scope {
    const Probe* probe;
    PortImage image;
    std::array<TracedPort, PortImage::kPorts> ports = {};
  };

  void declare_scope(const Probe& probe, const PortWidths& widths);
  void declare_memories(const BlockState& block);
  std::string declare(const char* kind, std::string name, int width);

  /// The state after so many edges.
  void dump(std::uint64_t edges);
  void dump_ports(bool clock, bool all);
  void dump_state(bool all);
  void stamp(Uint128 time);
  void change(const void* value, int width, const std::string& suffix);

  OutputFile& file_;
  const InputPins& inputs_;
  TraceSettings settings_;
  std::deque<Scope> scopes_;
  std::vector<TracedRegister> registers_;
  std::vector<TracedMemory> memories_;
  std::size_t codes_ = 0;
};

}  // namespace fftsim
