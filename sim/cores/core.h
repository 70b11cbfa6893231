// All that commands and engines know of a core.
#pragma once

#include <functional>
#include <memory>
#include <string>
#include <vector>

#include "sim/base/json.h"
#include "sim/base/options/command.h"
#include "sim/cores/schedule.h"
#include "sim/harness/axi_stream.h"
#include "sim/harness/engines/model.h"
#include "sim/harness/rtl/rtl_top.h"
#include "sim/io/plan_file.h"
#include "sim/measure/reference.h"

namespace fftsim {

/// A core in one configuration: its three descriptions, and how it streams.
class Design {
 public:
  virtual ~Design() = default;

  /// A line or two for the head of a report.
  virtual std::string title() const = 0;
  /// The core's options in force.
  virtual Json config() const = 0;

  /// The files that its options name, which a run must not write over. Some may be empty.
  virtual std::vector<std::string> input_paths() const { return {}; }

  /// What its options do that the user may not expect.
  virtual std::vector<std::string> warnings() const { return {}; }

  virtual std::string overflow_advice() const { return "lower the input, or use --scaling none"; }
  /// Those that `--scaling` takes a list for; none if it takes no list.
  virtual std::vector<ScaledStage> scaled_stages() const { return {}; }

  virtual StreamFormat format() const = 0;
  /// Whether it gives all of one DFT in one dimension, at one scale, so that `check` can measure
  /// it.
  virtual bool is_plain_dft() const;
  /// Whether a tone of frequency f lands in bin -f of its forward transform.
  virtual bool mirrors_frequencies() const { return false; }
  virtual std::vector<Reconfiguration> reconfigurations() const { return {}; }
  /// For a data sheet: where `s_axis_tuser` has each setting, if the core takes any.
  virtual std::string settings_layout() const { return ""; }
  /// For a data sheet, in Markdown: what the `cfg_*` port writes. Empty if there is no table.
  virtual std::string table_contents() const { return ""; }
  /// What whoever builds the hardware must be told, such as a patent. Most cores have nothing.
  virtual std::string notice() const { return ""; }
  /// The same hardware, with these settings for its frames. Throws InputError.
  virtual std::unique_ptr<Design> with_plan(const std::vector<PlanRow>& rows) const;

  virtual std::unique_ptr<Reference> reference() const = 0;
  virtual std::unique_ptr<SteppedModel> fast_model() const = 0;
  /// Of a core in the registry. Were it virtual, whatever made a design would have to link SystemC.
  std::unique_ptr<SystemcModel> systemc_model() const;
  virtual RtlTop rtl() const = 0;
};

struct Core {
  std::string name;
  std::string summary;
  /// Their help states the core's limits.
  std::vector<OptionSpec> options;
  /// Throws InputError or ConfigError.
  std::function<std::unique_ptr<Design>(const Options&)> make_design;
  /// Commands that concern this core alone.
  std::vector<Command> commands;

  /// Applies this core's defaults to `given`. Throws InputError.
  std::unique_ptr<Design> configure(Options given) const;
};

/// Those that sim/CMakeLists.txt lists.
const std::vector<Core>& cores();

/// The options that any of them has, each name once.
std::vector<OptionSpec> options_of_any_core();

/// Throws InputError, naming those that there are.
const Core& find_core(const std::string& name);

}  // namespace fftsim
