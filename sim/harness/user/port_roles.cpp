#include "sim/harness/user/port_roles.h"

#include <fmt/format.h>

#include <algorithm>
#include <cstring>

namespace fftsim {

void PortBits::write(std::int64_t value) const {
  for (int done = 0; done < width;) {
    const int at = first + done;
    const int count = std::min(8 - at % 8, width - done);
    const unsigned mask = low_mask(count) << at % 8;
    const auto part = static_cast<unsigned>(value >> std::min(done, 63)) << at % 8;
    bytes[at / 8] = (bytes[at / 8] & ~mask) | (part & mask);
    done += count;
  }
}

std::int64_t PortBits::read_signed(int bits) const {
  std::uint64_t word = 0;
  if (exists()) std::memcpy(&word, bytes + first / 8, (first % 8 + bits + 7) / 8);
  return static_cast<std::int64_t>(word << (64 - bits - first % 8)) >> (64 - bits);
}

PortRoles::PortRoles(const Description& description, const Simulator::Variables& ports)
    : description_(description), ports_(ports) {
  for (const auto& [role, names] : description.ports) {
    if (!carries_data(role)) pins_[role] = bind_pin(role);
  }
  if (description.has("in_busy")) (pins_["in_ready"] = pins_.at("in_busy")).is_inverted = true;
  inputs_ = lanes("in", description.lanes);
  outputs_ = lanes("out", description.out_lanes);
  input_bits_ = word_bits("input", inputs_, description.input_bits, 32);
  output_bits_ = word_bits("output", outputs_, description.output_bits, 48);
  for (const auto& [port, value] : description.ties) {
    for (const PortBits& bits : bind(port, true)) {
      if (bits.width < 63 && (value >> bits.width > 0 || value >> (bits.width - 1) < -1))
        throw InputError(fmt::format("{}: {} does not fit its {}", port.place, value,
                                     counted(bits.width, "bit")));
      bits.write(value);
    }
  }
}

PortBits PortRoles::bind_pin(const std::string& role) {
  const PortNames& names = description_.ports.at(role);
  // One address may serve for writing and for reading.
  if (role == "out_address" && description_.has("in_address") &&
      names.names == description_.ports.at("in_address").names)
    return pins_.at("in_address");
  const bool is_address = ends_with(role, "_address");
  const bool is_output = role == "done" || role == "in_busy" ||
                         (!is_address && starts_with(role, "out_") != ends_with(role, "_ready"));
  const std::vector<PortBits> bound = bind(names, !is_output);
  const int most = is_address || role == "out_exponent" ? 32 : 1;
  if (bound.size() != 1 || bound[0].width > most) {
    throw InputError(fmt::format("{}: name one port of {}", names.place,
                                 most == 1 ? "one bit" : "at most 32 bits"));
  }
  const std::size_t beats =
      description_.size / (role == "in_address" ? description_.lanes : description_.out_lanes);
  if (is_address && bound[0].width < ceil_log2(beats)) {
    throw InputError(fmt::format("{}: its {} cannot address {}; check size and lanes", names.place,
                                 counted(bound[0].width, "bit"), counted(beats, "word")));
  }
  return bound[0];
}

std::vector<PortBits> PortRoles::bind(const PortNames& names, bool as_input) {
  std::vector<std::string> candidates;
  for (const auto& [name, port] : ports_) {
    if (as_input ? port.is_input : port.is_output) candidates.push_back(name);
  }
  std::vector<PortBits> bound;
  for (const std::string& name : names.names) {
    if (std::count(candidates.begin(), candidates.end(), name) == 0) {
      throw InputError(fmt::format("{}: {} has no {} {}; {}", names.place, description_.top,
                                   as_input ? "input" : "output", in_quotes(name),
                                   suggestion(name, candidates)));
    }
    if (as_input && !driven_.insert(name).second)
      throw InputError(names.place + ": " + in_quotes(name) + " is named twice");
    const FftsimVariable& port = ports_.at(name);
    for (std::size_t i = 0; i < port.elements; ++i)
      bound.push_back(
          {static_cast<std::uint8_t*>(port.data) + i * port.element_bytes, 0, port.width});
  }
  return bound;
}

std::vector<PortBits> PortRoles::fields(const std::string& role, int lanes, int per_lane) {
  const int count = per_lane * lanes;
  if (!description_.has(role)) return std::vector<PortBits>(count);
  const PortNames& names = description_.ports.at(role);
  const std::vector<PortBits> ports = bind(names, starts_with(role, "in_"));
  if (ports.empty() || count % ports.size() != 0) {
    throw InputError(fmt::format("{}: name one port, or one for each of the {}", names.place,
                                 counted(lanes, "lane")));
  }
  const int each = count / static_cast<int>(ports.size());
  std::vector<PortBits> all;
  for (const PortBits& port : ports) {
    if (port.width % each != 0) {
      throw InputError(fmt::format("{}: its {} do not divide into {} equal words; check lanes",
                                   names.place, counted(port.width, "bit"), each));
    }
    for (int i = 0; i < each; ++i)
      all.push_back({port.bytes, i * port.width / each, port.width / each});
  }
  return all;
}

std::vector<Complex<PortBits>> PortRoles::lanes(const std::string& side, int count) {
  const bool is_packed = description_.has(side + "_data");
  const std::vector<PortBits> data = fields(side + "_data", count, 2);
  const std::vector<PortBits> re = fields(side + "_re", count, 1);
  const std::vector<PortBits> im = fields(side + "_im", count, 1);
  const std::size_t re_half = description_.re_high ? 1 : 0;
  std::vector<Complex<PortBits>> words;
  for (std::size_t lane = 0; lane < re.size(); ++lane) {
    words.push_back({is_packed ? data[2 * lane + re_half] : re[lane],
                     is_packed ? data[2 * lane + 1 - re_half] : im[lane]});
  }
  return words;
}

int PortRoles::word_bits(const std::string& side, const std::vector<Complex<PortBits>>& words,
                         std::optional<int> stated, int most) const {
  int room = words[0].re.width;
  for (const auto& [re, im] : words)
    room = std::min({room, re.width, im.exists() ? im.width : room});
  const int bits = stated.value_or(room);
  if (bits >= 2 && bits <= std::min(room, most)) return bits;
  throw InputError(
      fmt::format("{}: {}_bits: the ports have {} for each re or im, and fftsim takes 2 to {}; "
                  "give as many as are used, and check lanes",
                  description_.path.empty() ? description_.top : description_.path, side,
                  counted(room, "bit"), most));
}

std::vector<std::string> PortRoles::unnamed_inputs() const {
  std::vector<std::string> names;
  for (const auto& [name, port] : ports_) {
    if (port.is_input && driven_.count(name) == 0) names.push_back(name);
  }
  return names;
}

}  // namespace fftsim
