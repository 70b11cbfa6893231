#include "sim/api/device.h"

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <cstring>
#include <numeric>
#include <utility>

#include "sim/api/words.h"
#include "sim/base/errors.h"
#include "sim/base/text.h"

namespace fftsim {
namespace {

constexpr int kWordBits = 32;

/// Up to the highest that is set.
std::size_t bits_in_use(const std::uint32_t* words, std::size_t count) {
  while (count > 0 && words[count - 1] == 0) --count;
  return count == 0 ? 0 : count * kWordBits - __builtin_clz(words[count - 1]);
}

}  // namespace

Device::Device(std::shared_ptr<const Design> design)
    : design_(std::move(design)),
      widths_(design_->format().ports),
      model_(design_->fast_model()),
      ports_(widths_),
      toggles_(model_->probe().blocks),
      columns_(toggles_.column_names()) {
  InputPins reset;
  reset.reset = true;
  model_->edge(reset);
  toggles_.start();
  ports_.write(InputPins());
  ports_.write(model_->probe().pins);

  for (const int port : ports_.ports()) {
    if (port == PortImage::kClock) continue;
    list(PortImage::name(port), PortImage::is_output(port) ? FFTSIM_OUTPUT : FFTSIM_INPUT,
         {ports_.width(port), port});
  }
  for (const BlockState& block : model_->probe().blocks) {
    for (const Register& entry : block.list.registers)
      list(block.name + "." + entry.name, FFTSIM_REGISTER, {entry.field.width, 0, &entry.field});
    for (const Memory& memory : block.list.memories)
      list(block.name + "." + memory.name, FFTSIM_MEMORY, {memory.width(), 0, nullptr, &memory});
  }
  for (const std::string& column : columns_)
    signals_.push_back({column.c_str(), FFTSIM_TOGGLES, 0, 0});
}

void Device::list(const std::string& name, int kind, const Place& place) {
  const std::string& kept = places_.emplace(name, place).first->first;
  signals_.push_back(
      {kept.c_str(), kind, place.bits, place.memory != nullptr ? place.memory->depth : 0});
}

int Device::width(std::string_view name) const {
  const auto found = places_.find(name);
  return found == places_.end() ? 0 : found->second.bits;
}

const Device::Place& Device::find(std::string_view name) const {
  if (const auto found = places_.find(name); found != places_.end()) return found->second;
  std::vector<std::string> names;
  names.reserve(places_.size());
  for (const auto& place : places_) names.push_back(place.first);
  const std::optional<std::string> nearest = nearest_word(name, names);
  throw InputError(fmt::format("this core has no signal {}; {}", in_quotes(name),
                               name == "aclk" ? "each tick is a rising edge"
                               : nearest      ? "did you mean " + *nearest + "?"
                                              : "name a port, or BLOCK.REGISTER"));
}

void Device::set(std::string_view port, const std::uint32_t* words, std::size_t count) {
  const Place& place = find(port);
  if (place.field != nullptr || place.memory != nullptr || PortImage::is_output(place.port))
    throw InputError(fmt::format("{}: it is no input, so it cannot be set", port));
  const std::size_t bits = bits_in_use(words, count);
  if (bits > static_cast<std::size_t>(place.bits)) {
    throw InputError(
        fmt::format("{}: the value has {} bits, and the port only {}", port, bits, place.bits));
  }
  std::memset(ports_.bytes(place.port), 0, (place.bits + 7) / 8);
  std::memcpy(ports_.bytes(place.port), words, (bits + 7) / 8);
}

void Device::get(std::string_view name, std::uint32_t* words, std::size_t count) const {
  const std::string_view stem = name.substr(0, name.rfind('['));
  const bool is_indexed = width(name) == 0 && width(stem) > 0 && find(stem).memory != nullptr;
  const Place& place = find(is_indexed ? stem : name);
  if (count * kWordBits < static_cast<std::size_t>(place.bits)) {
    throw InputError(fmt::format("{}: it has {} bits, and there is room for {}", name, place.bits,
                                 count * kWordBits));
  }

  Uint128 value = place.field != nullptr ? place.field->read() : 0;
  if (place.memory != nullptr) {
    const std::string_view index = is_indexed ? name.substr(stem.size() + 1) : "";
    const std::uint64_t address =
        ends_with(index, "]") ? parse_integer(index.substr(0, index.size() - 1)).value_or(-1) : -1;
    if (address >= place.memory->depth) {
      throw InputError(fmt::format("{}: the words of this memory are [0] to [{}]", name,
                                   place.memory->depth - 1));
    }
    value = place.memory->read(address);
  }
  const bool is_port = place.field == nullptr && place.memory == nullptr;
  std::fill_n(words, count, 0);
  std::memcpy(words, is_port ? static_cast<const void*>(ports_.bytes(place.port)) : &value,
              (place.bits + 7) / 8);
}

void Device::tick() {
  std::array<Sample, kMaxLanes> samples = {};
  FrameSettings settings;
  InputPins pins;
  ports_.read(pins, samples.data(), settings);
  if (pins.valid && !pins.reset) require_words(pins);
  model_->edge(pins);
  ports_.write(model_->probe().pins);
  toggles_.after_edge(clock_++);
}

// The RTL would drop the bits that pad a word to whole bytes, and say nothing.
void Device::require_words(const InputPins& pins) const {
  const int bytes = (widths_.input_bits + 7) / 8;
  const std::int64_t sign = power_of_two(8 * bytes - 1);
  for (int part = 0; part < 2 * widths_.lanes; ++part) {
    if (widths_.has_keep && (pins.keep >> part / 2 & 1) == 0) continue;
    std::int64_t bits = 0;
    std::memcpy(&bits, ports_.bytes(PortImage::kInData) + part * bytes, bytes);
    require_word(static_cast<double>((bits ^ sign) - sign), widths_.input_bits,
                 "s_axis_tdata: lane", part / 2, part % 2 == 1);
  }
}

std::uint64_t Device::toggles(std::string_view column) const {
  std::vector<std::uint64_t> totals;
  toggles_.read_totals(totals);
  if (column == "total") return std::accumulate(totals.begin(), totals.end(), std::uint64_t{0});
  const auto found = std::find(columns_.begin(), columns_.end(), column);
  if (found != columns_.end()) return totals[found - columns_.begin()];
  throw InputError(fmt::format("the toggles have no column {}; {}", in_quotes(column),
                               suggestion(column, columns_)));
}

}  // namespace fftsim
