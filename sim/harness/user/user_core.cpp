#include "sim/harness/user/user_core.h"

#include <fmt/format.h>

#include <algorithm>
#include <cstring>

#include <utility>
#include "sim/base/errors.h"
#include "sim/base/text.h"

namespace fftsim {
namespace {

/// An array of more words counts as a memory.
constexpr std::size_t kMostRegisterWords = 16;

void add_words(const std::string& name, const std::string& path, const FftsimVariable& variable,
               RegisterList& list, std::map<std::string, RtlName>& rtl_names) {
  constexpr int kPartBits = 128;
  for (std::size_t word = 0; word < variable.elements; ++word) {
    for (int bit = 0; bit < variable.width; bit += kPartBits) {
      const std::size_t byte = bit / 8;
      const Field field = {
          static_cast<const char*>(variable.data) + word * variable.element_bytes + byte,
          static_cast<int>(std::min<std::size_t>(kPartBits / 8, variable.element_bytes - byte)),
          std::min(kPartBits, variable.width - bit)};
      const std::string index = variable.elements > 1 ? fmt::format("[{}]", word) : "";
      const std::string part = variable.width > kPartBits ? fmt::format("_from{}", bit) : "";
      list.registers.push_back({fmt::format("{}{}{}", name, part, index), field, field.width >= 8});
      rtl_names[list.registers.back().name] = {path + index, bit};
    }
  }
}

}  // namespace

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

std::map<std::string, FftsimVariable> top_ports(const VerilatedCore& core) {
  const std::string scope = "TOP.TOP.";
  std::map<std::string, FftsimVariable> ports;
  for (const auto& [path, variable] : core.variables()) {
    if (starts_with(path, scope)) ports[path.substr(scope.size())] = variable;
  }
  return ports;
}

UserCore::UserCore(const Description& description, const std::filesystem::path& library)
    : description_(description),
      core_(library, 0, description.folder / "."),
      ports_(top_ports(core_)) {
  for (const auto& [role, names] : description.ports) {
    if (ends_with(role, "_re") || ends_with(role, "_im") || ends_with(role, "_data")) continue;
    const bool is_output = starts_with(role, "out_") != ends_with(role, "_ready");
    const std::vector<PortBits> bound = bind(names, !is_output);
    if (bound.size() != 1 || bound[0].width != 1)
      throw InputError(names.place + ": name one port of one bit");
    pins_[role] = bound[0];
  }
  clock_port_ = pin("clock");
  inputs_ = lanes("in");
  outputs_ = lanes("out");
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
  probe_.name = "rtl";
  // An asynchronous reset needs an edge.
  set_reset(false);
  settle(false);
  clock_ = -reset_clocks();
}

std::vector<PortBits> UserCore::bind(const PortNames& names, bool as_input) {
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

std::vector<PortBits> UserCore::fields(const std::string& role, int per_lane) {
  const int count = per_lane * description_.lanes;
  if (!description_.has(role)) return std::vector<PortBits>(count);
  const PortNames& names = description_.ports.at(role);
  const std::vector<PortBits> ports = bind(names, starts_with(role, "in_"));
  if (ports.empty() || count % ports.size() != 0) {
    throw InputError(fmt::format("{}: name one port, or one for each of the {}", names.place,
                                 counted(description_.lanes, "lane")));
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

std::vector<Complex<PortBits>> UserCore::lanes(const std::string& side) {
  const bool is_packed = description_.has(side + "_data");
  const std::vector<PortBits> data = fields(side + "_data", 2);
  const std::vector<PortBits> re = fields(side + "_re", 1);
  const std::vector<PortBits> im = fields(side + "_im", 1);
  const std::size_t re_half = description_.re_high ? 1 : 0;
  std::vector<Complex<PortBits>> words;
  for (std::size_t lane = 0; lane < re.size(); ++lane) {
    words.push_back({is_packed ? data[2 * lane + re_half] : re[lane],
                     is_packed ? data[2 * lane + 1 - re_half] : im[lane]});
  }
  return words;
}

int UserCore::word_bits(const std::string& side, const std::vector<Complex<PortBits>>& words,
                        std::optional<int> stated, int most) const {
  int room = words[0].re.width;
  for (const auto& [re, im] : words)
    room = std::min({room, re.width, im.exists() ? im.width : room});
  const int bits = stated.value_or(room);
  if (bits >= 2 && bits <= std::min(room, most)) return bits;
  throw InputError(
      fmt::format("{}: {}_bits: the ports have {} for each re or im, and fftsim takes 2 to {}; "
                  "give as many as are used, and check lanes",
                  description_.path, side, counted(room, "bit"), most));
}

std::vector<std::string> UserCore::unnamed_inputs() const {
  std::vector<std::string> names;
  for (const auto& [name, port] : ports_) {
    if (port.is_input && driven_.count(name) == 0) names.push_back(name);
  }
  return names;
}

// A synchronous reset may need its enable.
void UserCore::set_reset(bool active) const {
  pin("reset").write(active ? 1 : 0);
  pin("reset_n").write(active ? 0 : 1);
  if (active) pin("enable").write(1);
}

void UserCore::fall() {
  settle(false);
  has_fallen_ = true;
}

void UserCore::edge(const InputPins& /*pins*/) {
  if (!std::exchange(has_fallen_, false)) settle(false);
  if (watcher_) watcher_(clock_);
  settle(true);
  ++clock_;
}

void UserCore::settle(bool level) {
  *clock_port_.bytes = level ? 1 : 0;
  core_.evaluate(clock_);
  if (const char* const name = clock_ < 0 ? core_.missing_file() : nullptr) {
    throw InputError(
        fmt::format("{}: the design cannot open {}, which it looks for beside this file",
                    description_.path, in_quotes(name)));
  }
}

void UserCore::find_registers(const VerilogOutline& outline) {
  const std::string prefix = "TOP." + description_.top + ".";
  std::map<std::string, RegisterList> lists;
  std::set<std::string> memories;
  for (const auto& [full_name, variable] : core_.variables()) {
    if (!starts_with(full_name, prefix)) continue;
    const std::vector<std::string> path = split(full_name.substr(prefix.size()), '.');
    const VerilogOutline::Home home = outline.home_of(description_.top, path);
    if (!home.is_register) continue;
    const auto inner = path.begin() + static_cast<std::ptrdiff_t>(home.depth);
    std::string block = description_.block_name({path.begin(), inner});
    if (variable.elements > kMostRegisterWords) memories.insert(block += ".ram");
    add_words(plain_name(fmt::to_string(fmt::join(inner, path.end(), "_")), ""),
              full_name.substr(prefix.size()), variable, lists[block], rtl_names_[block]);
  }
  for (auto& [name, list] : lists) {
    if (memories.count(name) == 0) plain_registers_.push_back({name, list});
    probe_.blocks.push_back({name, std::move(list)});
  }
}

std::vector<TracedScope> UserCore::scopes(const TraceRequest& request) {
  std::vector<TracedScope> all = {{probe_.name, core_.nets("TOP"),
                                   request.memories ? &probe_.blocks : &plain_registers_,
                                   [this](bool level) { settle(level); }}};
  all[0].rtl_prefix = "";
  all[0].rtl_names = [this](const std::string& block, const std::string& name) {
    return rtl_names_.at(block).at(name);
  };
  for (Net& net : all[0].nets) net.name = plain_name(net.name, "[]");
  if (request.all_nets)
    all.push_back({"nets", core_.nets(description_.top), nullptr, [](bool) {}, {}, ""});
  return all;
}

}  // namespace fftsim
