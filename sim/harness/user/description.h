// The file that describes someone's FFT to `check`.
#pragma once

#include <cstdint>
#include <filesystem>
#include <map>
#include <optional>
#include <string>
#include <vector>

namespace fftsim {

/// Some names that the file gives, and where it does so.
struct PortNames {
  std::vector<std::string> names;
  std::string place;
};

struct Expectations {
  std::optional<std::string> order;
  std::vector<std::uint32_t> permutation;  ///< instead of a name
  std::optional<bool> inverse;
  std::optional<double> scale;
  std::optional<double> latency;
  std::optional<double> min_sqnr_db;
};

/// An escaped name may hold anything, but must stay one cell of a CSV file. All but letters, digits
/// and `also` become underscores.
std::string plain_name(std::string name, std::string_view also);

bool is_verilog_name(std::string_view text);

/// Whether the ports in a role such as "in_re" carry samples or bins.
bool carries_data(const std::string& role);

/// Each goes by the end of the file's name.
bool is_vhdl_file(const std::string& path);
bool is_waveform_file(const std::string& path);

struct Description {
  struct Tie {
    PortNames port;
    std::int64_t value = 0;
  };

  Description() = default;
  /// Throws InputError.
  explicit Description(std::string file);

  bool has(const std::string& role) const { return ports.count(role) != 0; }
  bool has_reset() const { return has("reset") || has("reset_n"); }
  bool is_vhdl() const { return !sources.empty() && is_vhdl_file(sources[0]); }
  /// Whether a port tells when outputs come. Otherwise every clock gives some.
  bool marks_output() const {
    return has("out_valid") || has("out_first") || has("out_start") || has("done");
  }
  /// Whether no port tells the core when samples come, so that it counts frames from its reset.
  bool runs_freely() const { return !has("in_valid") && !has("in_start") && !has("in_address"); }
  /// Whether a frame must have left before the next may enter.
  bool takes_one_frame() const { return has("start") || has("done") || reset_each_frame; }
  /// Whether frames enter and leave every few clocks, with no port to tell when.
  bool keeps_a_rhythm() const {
    return frame_gap > 0 && !marks_output() && !(has("enable") && runs_freely());
  }
  /// The clocks without an output after which `check` gives up.
  std::uint64_t patience() const { return timeout.value_or(100'000 + 64 * size + 4 * frame_gap); }

  /// What reports call the instance with this path below the top.
  std::string block_name(const std::vector<std::string>& scopes) const;

  std::string path;
  std::filesystem::path folder;  ///< that its other paths are relative to
  std::vector<std::string> sources;
  std::string waveform;  ///< in place of the sources
  std::vector<std::string> include_dirs;
  std::string top;
  std::vector<std::string> hidden_scopes;  ///< left out of the names of blocks
  std::map<std::string, std::string> defines;
  std::map<std::string, std::string> parameters;  ///< as Verilog literals, or as GHDL takes them

  std::size_t size = 0;
  int lanes = 1;
  int out_lanes = 1;
  std::optional<int> input_bits;  ///< nothing for all that the ports have
  std::optional<int> output_bits;
  std::uint64_t frame_gap = 0;  ///< idle clocks between frames
  std::optional<std::uint64_t> timeout;
  bool start_once = false;
  bool reset_each_frame = false;

  std::map<std::string, PortNames> ports;  ///< by role, such as "in_valid"
  bool re_high = false;
  std::uint64_t in_start_lead = 1;  ///< clocks from the pulse to the first sample
  std::uint64_t out_start_lead = 1;
  std::uint64_t read_latency = 1;  ///< clocks from an address to its data
  std::vector<Tie> ties;
  Expectations expect;
};

}  // namespace fftsim
