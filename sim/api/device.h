#pragma once

#include <cstddef>
#include <cstdint>
#include <map>
#include <memory>
#include <string>
#include <string_view>
#include <vector>

#include "sim/api/fftsim.h"
#include "sim/cores/core.h"
#include "sim/harness/port_image.h"
#include "sim/measure/toggles/toggle_meter.h"

namespace fftsim {

/// A clocked model behind the RTL's ports, for a caller that is its own testbench. A value is an
/// array of words, the lowest first. Errors are InputError.
class Device {
 public:
  /// It has had the reset that comes before clock 0 of a run.
  explicit Device(std::shared_ptr<const Design> design);

  const std::vector<fftsim_signal>& signals() const { return signals_; }
  /// 0 if there is no such port, register or memory.
  int width(std::string_view name) const;

  void set(std::string_view port, const std::uint32_t* words, std::size_t count);
  void get(std::string_view name, std::uint32_t* words, std::size_t count) const;

  void tick();
  std::uint64_t clock() const { return clock_; }
  std::uint64_t toggles(std::string_view column) const;

 private:
  /// A port, unless it is one of the other two.
  struct Place {
    int bits = 0;
    int port = 0;
    const Field* field = nullptr;
    const Memory* memory = nullptr;
  };

  void list(const std::string& name, int kind, const Place& place);
  const Place& find(std::string_view name) const;
  void require_words(const InputPins& pins) const;

  std::shared_ptr<const Design> design_;
  PortWidths widths_;
  std::unique_ptr<SteppedModel> model_;
  PortBuffer ports_;
  ToggleMeter toggles_;
  std::vector<std::string> columns_;
  std::map<std::string, Place, std::less<>> places_;
  std::vector<fftsim_signal> signals_;  // their names are those of the two above
  std::uint64_t clock_ = 0;
};

}  // namespace fftsim
