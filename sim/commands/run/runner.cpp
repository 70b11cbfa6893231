#include "sim/commands/run/runner.h"

#include "sim/base/stopwatch.h"

namespace fftsim {

Runner::Runner(Workshop& workshop, FrameCursor cursor, Engine& engine, Protocol& protocol,
               const TrafficSettings& traffic)
    : engine_(engine),
      protocol_(protocol),
      flow_(workshop, std::move(cursor)),
      bench_(protocol, traffic, flow_) {}

void Runner::count_from_here(ToggleMeter& toggles) {
  protocol_.frames().steady_mark();  // which lies before here
  toggles.start();
  count(toggles);
}

double Runner::run_to(std::uint64_t frame, const FrameFlow::Receiver& receiver) {
  flow_.receiver = [&](const Batch& batch) {
    receiver(batch);
    if (batch.end_frame() == frame) bench_.pause();
  };
  const double seconds = run();
  flow_.receiver = nullptr;
  if (toggles_ != nullptr) toggles_->after_edge(clock());
  return seconds;
}

double Runner::run_to_end() {
  flow_.reads_ahead = !bench_.will_reset();
  return run();
}

double Runner::run() {
  if (bench_.is_over()) return 0;
  const double flow_seconds = flow_.seconds();
  const Stopwatch watch;
  engine_.run(bench_);
  return watch.seconds() - (flow_.seconds() - flow_seconds);
}

void Runner::shift_clocks(std::int64_t offset) {
  bench_.shift_clocks(offset);
  if (toggles_ != nullptr) toggles_->shift_clocks(offset);
}

Seam Runner::seam() {
  Seam seam = protocol_.frames().position(clock());
  const auto add = [&](Uint128 value, int width) {
    seam.push_back(static_cast<std::uint64_t>(value));
    if (width > 64) seam.push_back(static_cast<std::uint64_t>(value >> 64));
  };
  for (const BlockState& block : engine_.models().front()->probe().blocks) {
    for (const Register& entry : block.list.registers) add(entry.field.read(), entry.field.width);
    for (const Memory& memory : block.list.memories) {
      for (std::size_t word = 0; word < memory.depth; ++word)
        add(memory.read(word), memory.width());
    }
  }
  return seam;
}

}  // namespace fftsim
