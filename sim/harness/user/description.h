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

struct Description {
  struct Tie {
    PortNames port;
    std::int64_t value = 0;
  };

  /// Throws InputError.
  explicit Description(std::string file);

  bool has(const std::string& role) const { return ports.count(role) != 0; }
  bool has_reset() const { return has("reset") || has("reset_n"); }
  /// What reports call the instance with this path below the top.
  std::string block_name(const std::vector<std::string>& scopes) const;

  std::string path;
  std::filesystem::path folder;  ///< that its other paths are relative to
  std::vector<std::string> sources;
  std::vector<std::string> include_dirs;
  std::string top;
  std::vector<std::string> hidden_scopes;  ///< left out of the names of blocks
  std::map<std::string, std::string> defines;
  std::map<std::string, std::string> parameters;  ///< as Verilog literals

  std::size_t size = 0;
  int lanes = 1;
  std::optional<int> input_bits;  ///< nothing for all that the ports have
  std::optional<int> output_bits;
  std::uint64_t frame_gap = 0;  ///< idle clocks between frames
  std::uint64_t timeout = 0;    ///< clocks without an output

  std::map<std::string, PortNames> ports;  ///< by role, such as "in_valid"
  bool re_high = false;
  std::uint64_t in_start_lead = 1;  ///< clocks from the pulse to the first sample
  std::uint64_t out_start_lead = 1;
  std::vector<Tie> ties;
  Expectations expect;
};

}  // namespace fftsim
