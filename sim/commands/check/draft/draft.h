#pragma once

#include <optional>
#include <string>
#include <vector>

#include "sim/commands/check/draft/data_ports.h"

namespace fftsim {

/// Descriptions for `check`, guessed from the names and widths of a design's ports.
class Draft {
 public:
  /// `files` are Verilog, VHDL, or one waveform. `top` may be empty if they suggest just one.
  /// Throws InputError.
  Draft(const std::vector<std::string>& files, const std::string& top,
        std::optional<std::size_t> size);

  /// The plausible readings of the ports, the likeliest first.
  std::vector<Description> readings() const;
  /// Where the first one's size comes from; empty if the user has given it.
  const std::string& reason_for_size() const { return reason_for_size_; }

 private:
  /// For each control port the index of its role, and then that of the data's layout.
  using Choice = std::vector<std::size_t>;

  void guess_size();
  Description reading(const Choice& choice) const;
  void assign(const std::string& port, const std::vector<std::string>& roles, std::size_t first,
              Description& description) const;

  Description base_;
  TopModule top_;
  std::vector<DataLayout> layouts_;
  std::vector<std::pair<std::string, std::vector<std::string>>> controls_;  // with their roles
  std::string reason_for_size_;
};

/// Runs the readings on the core until one explains its output, and gives that one with all that
/// probing has corrected. If none does, it gives nothing.
std::optional<Description> working_reading(const Draft& draft, std::optional<bool> inverse);

/// As a TOML file that starts with the comment `heading`.
std::string description_text(const Description& description, const std::string& heading,
                             const std::string& reason_for_size);

/// The scope of a waveform that looks most like an FFT's, unless `top` names one, as a module.
TopModule outline_waveform(const std::string& path, const std::string& top);

}  // namespace fftsim
