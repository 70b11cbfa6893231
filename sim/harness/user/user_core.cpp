#include "sim/harness/user/user_core.h"

#include <fmt/format.h>

#include <algorithm>
#include <set>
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

UserCore::UserCore(const Description& description, const UserDesign& design, bool shows_inside)
    : simulator_(design.start(shows_inside)),
      roles_(description, simulator_->ports()),
      clock_port_(roles_.pin("clock")) {
  for (const auto& [role, ports] : description.ports) {
    if (!carries_data(role) || !starts_with(role, "out_")) continue;
    for (const std::string& name : ports.names)
      data_outputs_.push_back(&simulator_->ports().at(name));
  }
  probe_.name = "rtl";
  if (shows_inside) find_registers();
  // An asynchronous reset needs an edge.
  set_reset(false);
  settle(false);
  clock_ = -reset_clocks();
}

bool UserCore::gives_unknown_bits() const {
  return std::any_of(data_outputs_.begin(), data_outputs_.end(),
                     [this](const FftsimVariable* port) { return simulator_->is_unknown(*port); });
}

// A synchronous reset may need its enable.
void UserCore::set_reset(bool active) const {
  roles_.pin("reset").write(active ? 1 : 0);
  roles_.pin("reset_n").write(active ? 0 : 1);
  if (active) roles_.pin("enable").write(1);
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
  simulator_->evaluate(clock_);
}

void UserCore::find_registers() {
  std::map<std::string, RegisterList> lists;
  std::set<std::string> memories;
  for (const auto& [home, path, variable] : simulator_->registers()) {
    std::string block = description().block_name(home.instance);
    if (variable.elements > kMostRegisterWords) memories.insert(block += ".ram");
    add_words(plain_name(home.name, ""), path, variable, lists[block], rtl_names_[block]);
  }
  for (auto& [name, list] : lists) {
    if (memories.count(name) == 0) plain_registers_.push_back({name, list});
    probe_.blocks.push_back({name, std::move(list)});
  }
}

std::vector<TracedScope> UserCore::scopes(const TraceRequest& request) {
  std::vector<TracedScope> all = {{probe_.name, simulator_->nets(false),
                                   request.memories ? &probe_.blocks : &plain_registers_,
                                   [this](bool level) { settle(level); }}};
  all[0].rtl_prefix = "";
  all[0].rtl_names = [this](const std::string& block, const std::string& name) {
    return rtl_names_.at(block).at(name);
  };
  for (Net& net : all[0].nets) net.name = plain_name(net.name, "[]");
  if (request.all_nets)
    all.push_back({"nets", simulator_->nets(true), nullptr, [](bool) {}, {}, ""});
  return all;
}

}  // namespace fftsim
