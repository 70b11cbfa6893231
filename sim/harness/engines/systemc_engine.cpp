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

/// The processes around the core. An exception ends the simulation and is kept for `rethrow`.
class Harness : public sc_core::sc_module {
 public:
  SC_HAS_PROCESS(Harness);

  Harness(const sc_core::sc_module_name& name, sc_core::sc_clock& clock, SystemcModel& model,
          SteppedModel* companion, Testbench& bench, const std::optional<Fault>& fault)
      : sc_module(name), model_(model), companion_(companion), bench_(bench), fault_(fault) {
    SC_METHOD(between_edges);
    sensitive << clock.negedge_event();
    dont_initialize();
    if (companion != nullptr) {
      SC_METHOD(clock_companion);
      sensitive << clock.posedge_event();
      dont_initialize();
    }
  }

  void rethrow() const {
    if (error_) std::rethrow_exception(error_);
  }

 private:
  void start_of_simulation() override {
    bench_.prepare_edge(model_.probe().pins);
    model_.drive(bench_.inputs());
  }

  void between_edges() {
    if (fault_ && fault_->follows(bench_.clock()) && !std::exchange(injected_, true)) {
      fault_->inject(model_);
      next_trigger(sc_core::SC_ZERO_TIME);  // for the signals to follow
      return;
    }
    guarded([this] {
      model_.sample();
      if (!bench_.prepare_edge(model_.probe().pins)) sc_core::sc_stop();
      model_.drive(bench_.inputs());
    });
  }

  void clock_companion() {
    guarded([this] { companion_->edge(bench_.inputs()); });
  }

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
    // Waveforms have their own time axis, so this period only orders the edges.
    const sc_core::sc_time period(10, sc_core::SC_NS);
    sc_core::sc_clock clock("aclk", period, 0.5, period, true);
    model_.bind(clock);
    Harness harness("harness", clock, model_, companion_, bench, fault);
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
