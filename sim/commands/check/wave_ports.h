#pragma once

#include <cstdint>
#include <map>
#include <string>
#include <vector>

#include "sim/harness/user/user_design.h"
#include "sim/io/waves/wave_reader.h"

namespace fftsim {

/// The signals in one scope of a waveform, as if they were the ports of a running design. A bus
/// that was dumped in pieces is whole again, and so is an array.
class WavePorts {
 public:
  WavePorts(const WaveHeader& header, std::size_t scope);

  const Simulator::Variables& variables() const { return variables_; }
  /// The net of the lowest bit.
  std::size_t net_of(const std::string& name) const { return signals_.at(name).pieces[0].net; }

  /// Gives the signals with these names the values that `reader` has come to. Returns whether any
  /// of their bits is unknown.
  bool follow(const WaveReader& reader, const std::vector<std::string>& names);

 private:
  struct Piece {
    std::size_t net;
    int width;
    std::int64_t place;  // of its lowest bit in `words`
  };
  struct Bus {
    std::vector<Piece> pieces;
    bool is_array = false;
    std::vector<std::uint64_t> words;
  };

  void lay_out(const std::string& name, Bus& bus);

  std::map<std::string, Bus> signals_;
  Simulator::Variables variables_;
};

}  // namespace fftsim
