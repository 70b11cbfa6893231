// Experiments on someone's core, with frames of our own. Each is a simulation from power-up.
#pragma once

#include <optional>
#include <string>
#include <vector>

#include "sim/harness/user/user_protocol.h"
#include "sim/measure/diagnosis/assessment.h"

namespace fftsim {

/// One way to drive the core.
struct Setup {
  Description description;
  UserProtocol::Habits habits = {};
};

struct Recording {
  Signal input;
  Signal output;
  std::vector<int> exponents;   ///< that the core gave with each output
  std::string trouble;          ///< if it has timed out or stopped
  std::uint64_t first_out = 0;  ///< the clock of the first output
  std::uint64_t longest_wait = 0;
  bool has_pushed = false;
  bool has_stopped = false;  ///< the design itself has ended the simulation
};

/// How the core did on noise, at the level that suited it best.
struct Trial {
  Setup setup;
  std::optional<Explanation> explanation = {};
  Assessment assessment = {};
  std::string trouble = {};  ///< why there is no explanation
  bool gives_output = false;
  double amplitude = 0;
  std::uint64_t longest_wait = 0;

  double misfit() const { return explanation ? explanation->misfit : 1e9; }
  /// Whether every frame is right but for rounding.
  bool is_right() const;
  /// Whether that holds, or would without a fault that the explanation names.
  bool is_understood() const { return is_right() || (misfit() < 0.02 && explanation->has_fault()); }
  /// The setup under which frames come out in step with those that go in.
  Setup aligned() const;
};

class Laboratory {
 public:
  /// `kBrief` tries just a loud level and a safe one. `kPositive` has no negative samples.
  enum Noise { kThorough, kBrief, kPositive };

  /// `inverse` is the direction to take where the data fits both.
  Laboratory(const UserDesign& design, const Description& description, std::optional<bool> inverse);

  const PortWidths& widths() const { return widths_; }
  /// So many frames of a generated signal.
  std::vector<Sample> frames_of(const std::string& signal, double amplitude, std::size_t size,
                                std::size_t frames) const;

  /// Whole frames, and then so many of zeros.
  Recording record(const Setup& setup, std::vector<Sample> samples,
                   std::size_t silent_frames = 0) const;
  Trial try_noise(const Setup& setup, Noise noise = kBrief) const;
  /// Gives one frame, and looks for its transform among the outputs of every clock.
  std::optional<Explanation> find_one_frame(Setup setup) const;

  /// Is shown the assessor after each frame.
  using FrameWatcher = std::function<void(const Assessor&)>;
  /// Of a recording under an `aligned` setup.
  Assessment assess(const Explanation& explanation, const Recording& recording,
                    const FrameWatcher& watcher = {}) const;

 private:
  std::vector<double> amplitudes(std::size_t size, Noise noise) const;

  const UserDesign& design_;
  std::optional<bool> inverse_;
  PortWidths widths_;
};

/// For outputs that are brought to the exponent 0.
Question question_about(const Description& description, const PortWidths& widths,
                        std::optional<bool> inverse);

/// A frame as the core gets it: without im, if it has no port for that.
Signal as_given(const Sample* samples, const Description& description, bool exchanges = false);
Signal outputs_of(const FrameResult& frame);

}  // namespace fftsim
