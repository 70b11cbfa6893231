// The toggles of a run in one piece, counted on several threads.
//
// The engine's thread simulates every clock, but counts only while the other threads are busy.
// Otherwise it copies the state of its core into another instance, and notes the inputs for a
// stretch of clocks. A helper then takes that instance through the same clocks, and counts.
#pragma once

#include <cstdint>
#include <deque>
#include <memory>
#include <vector>

#include "sim/base/crew.h"
#include "sim/base/stopwatch.h"
#include "sim/harness/engines/model.h"
#include "sim/measure/toggles/toggle_meter.h"

namespace fftsim {

class Replay : public Observer {
 public:
  /// The clocks of a stretch; 0 if the state cannot be copied, or is too large to be so often.
  static std::size_t stretch_for(const Model& model, int lanes);

  /// `meter` watches `model`, whose `inputs` have so many `lanes`. `make_model` gives more
  /// instances of it. Precondition: it has a stretch.
  Replay(const Model& model, ToggleMeter& meter, const InputPins& inputs, int lanes,
         ModelMaker make_model, Crew& crew);

  void start() override;
  void after_edge(std::uint64_t clock) override;
  void mark_reset() override;
  void mark_frame(std::uint64_t frame) override;

  /// Waits for the crew, and returns the toggles of the whole run.
  ToggleTally finish();
  /// These two come after it: the clocks that the helpers have counted, and the longest that one
  /// has taken for its share.
  std::uint64_t replayed_clocks() const { return replayed_clocks_; }
  double seconds() const { return thread_seconds_.longest(); }

 private:
  struct Twin;

  /// A stretch that has ended, and whose toggles are there or to come.
  struct Stretch {
    ToggleTally tally;
    std::shared_ptr<Twin> twin;  // null if the engine's thread has counted
  };

  void next_stretch(std::uint64_t clock);
  void end_stretch();
  void collect();
  std::shared_ptr<Twin> free_twin();

  const Model& model_;
  ToggleMeter& meter_;
  const InputPins& inputs_;
  int lanes_;
  ModelMaker make_model_;
  Crew& crew_;
  std::size_t length_;

  std::size_t edges_ = 0;         // so far in this stretch
  std::shared_ptr<Twin> noting_;  // null while the engine's thread counts
  std::deque<Stretch> ended_;
  std::vector<std::shared_ptr<Twin>> spares_;
  int twins_to_make_;
  ToggleTally tally_;  // of the stretches before those
  std::uint64_t replayed_clocks_ = 0;
  ThreadSeconds thread_seconds_;
};

}  // namespace fftsim
