// Someone's sources, in whichever language, and the simulator that runs them.
#pragma once

#include <cstdint>
#include <map>
#include <memory>
#include <string>
#include <utility>
#include <vector>

#include "sim/base/remarks.h"
#include "sim/harness/engines/model.h"
#include "sim/harness/rtl/bridge.h"
#include "sim/harness/user/description.h"

namespace fftsim {

/// What the top of a design shows without a simulation.
struct TopModule {
  struct Port {
    std::string name;
    bool is_input = false;
    int width = 0;             ///< of an element
    std::size_t elements = 1;  ///< of an array
  };

  std::string name;
  std::vector<Port> ports;
  /// Those that are whole numbers: its own, and then those of its instances.
  std::vector<std::pair<std::string, std::int64_t>> parameters;
};

/// Where a register is declared.
struct RegisterHome {
  std::vector<std::string> instance;  ///< the scopes that lead to it from the top
  std::string name;                   ///< with those inside that instance, as "stage_sum_q"
};

/// One run of a design from power-up. Values are little-endian, and have two states.
class Simulator {
 public:
  using Variables = std::map<std::string, FftsimVariable>;

  struct State {
    RegisterHome home;
    std::string path;  ///< below the top, with dots
    FftsimVariable variable;
  };

  virtual ~Simulator() = default;

  virtual const Variables& ports() const = 0;
  /// Makes all else follow the inputs. Errors name `clock`.
  virtual void evaluate(std::int64_t clock) = 0;
  /// Whether a port has bits that are neither 0 nor 1. They read as 0.
  virtual bool is_unknown(const FftsimVariable& /*port*/) const { return false; }

  virtual std::vector<State> registers() const = 0;
  /// Just the ports, or all nets.
  virtual std::vector<Net> nets(bool all) const = 0;
  /// The tables that the design has loaded.
  virtual std::vector<std::string> files_read() const { return {}; }
};

/// Sources that are ready to run. Errors in them are InputError.
class UserDesign {
 public:
  virtual ~UserDesign() = default;

  /// Only with `shows_inside` need it have registers and nets.
  virtual std::unique_ptr<Simulator> start(bool shows_inside) const = 0;

  Remarks remarks;
  std::vector<std::string> included_files;
};

std::unique_ptr<UserDesign> compile_design(const Description& description);

/// Of the description's top, or if it names none, of the only one that its sources have. It
/// compiles no C++.
TopModule outline_design(const Description& description);

/// The units of some sources, and those that each instantiates.
struct DesignUnits {
  std::map<std::string, std::vector<std::string>> with_ports;

  /// Throws InputError unless just one is instantiated by no other, or just one such is named like
  /// an FFT or a top.
  std::string only_top(const Description& description) const;
  /// Throws the InputError for a top that is not among them.
  [[noreturn]] void refuse_top(const Description& description) const;
};

}  // namespace fftsim
