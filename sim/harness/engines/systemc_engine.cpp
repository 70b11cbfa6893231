#include <exception>
#include <systemc>
#include <utility>

#include "sim/base/errors.h"
#include "sim/base/text.h"
#include "sim/harness/engines/engine.h"

namespace fftsim {
namespace {

/// SystemC's own handler writes to standard output, which belongs to the report.
void handle_report(const sc_core::sc_report& report, const sc_core::sc_actions& /*actions*/) {
  if (report.get_severity() == sc_core::SC_INFO) return;
  const std::string message =
      std::string("SystemC: ") + report.get_msg_type() + ": " + report.get_msg();
  if (report.get_severity() != sc_core::SC_WARNING) throw SystemError(message);
  tell(message);
}

/// The process around the core. An exception ends the simulation and is kept for `rethrow`.
///
/// The kernel's work for a step in time is much of a run. So a clock takes only one: its inputs
/// come with its rising edge, and it falls a delta cycle later. Waveforms have their own time axis.
class Harness : public sc_core::sc_module {
 public:
  SC_HAS_PROCESS(Harness);

  Harness(const sc_core::sc_module_name& name, SystemcModel& model, SteppedModel* companion,
          Testbench& bench, const std::optional<Fault>& fault)
      : sc_module(name), model_(model), companion_(companion), bench_(bench), fault_(fault) {
    model.bind(clock_);
    SC_METHOD(rise);
    sensitive << period_end_;
    SC_METHOD(fall);
    sensitive << clock_.posedge_event();
    dont_initialize();
  }

  void rethrow() const {
    if (error_) std::rethrow_exception(error_);
  }

 private:
  void rise() {
    period_end_.notify(period_);
    // The signals get a period to follow the first state, and another to follow a fault.
    if (!std::exchange(has_begun_, true)) return;
    if (fault_ && fault_->follows(bench_.clock()) && !std::exchange(injected_, true))
      return fault_->inject(model_);
    guarded([this] {
      model_.sample();
      if (!bench_.prepare_edge(model_.probe().pins)) return sc_core::sc_stop();
      model_.drive(bench_.inputs());
      clock_.write(true);
      if (companion_ != nullptr) companion_->edge(bench_.inputs());
    });
  }

  void fall() { clock_.write(false); }

  template <class Work>
  void guarded(const Work& work) {
    try {
      work();
    } catch (...) {
      error_ = std::current_exception();
      sc_core::sc_stop();
    }
  }

  SystemcModel& model_;
  SteppedModel* companion_;
  Testbench& bench_;
  const std::optional<Fault>& fault_;
  sc_core::sc_signal<bool, sc_core::SC_UNCHECKED_WRITERS> clock_{"aclk"};
  sc_core::sc_time period_{10, sc_core::SC_NS};
  sc_core::sc_event period_end_;
  bool has_begun_ = false;
  bool injected_ = false;
  std::exception_ptr error_;
};

class SystemcEngine : public Engine {
 public:
  SystemcEngine(SystemcModel& model, SteppedModel* companion)
      : model_(model), companion_(companion) {}

  std::vector<Model*> models() const override {
    if (companion_ == nullptr) return {&model_};
    return {&model_, companion_};
  }

  void run(Testbench& bench) override {
    sc_core::sc_report_handler::set_handler(handle_report);
    Harness harness("harness", model_, companion_, bench, fault);
    sc_core::sc_start();
    harness.rethrow();
  }

 private:
  SystemcModel& model_;
  SteppedModel* companion_;
};

}  // namespace

std::unique_ptr<Engine> systemc_engine(SystemcModel& model, SteppedModel* companion) {
  return std::make_unique<SystemcEngine>(model, companion);
}

}  // namespace fftsim
