// Compiled with each Verilated core, whose class is named Vcore; not a part of the program.
#include "bridge.h"

#include <verilated.h>
#include <verilated_syms.h>

#include <memory>
#include <string>

#include "Vcore.h"

namespace {

struct Model {
  VerilatedContext context;
  std::unique_ptr<Vcore> core;
};

void* create(int seed) {
  auto model = std::make_unique<Model>();
  model->context.threads(1);
  model->context.fatalOnError(false);
  model->context.randReset(seed == 0 ? 0 : 2);
  model->context.randSeed(seed);
  model->core = std::make_unique<Vcore>(&model->context);
  return model.release();
}

void destroy(void* model) { delete static_cast<Model*>(model); }

bool evaluate(void* handle) {
  auto* model = static_cast<Model*>(handle);
  model->core->eval();
  return !model->context.gotError();
}

/// Only a stream core has these ports, and for it the first overload is the better match.
template <class Core, class Visit>
auto list_keep(Core& core, const Visit& port, int /*preferred*/)
    -> decltype(void(core.s_axis_tkeep)) {
  port("s_axis_tkeep", core.s_axis_tkeep);
  port("m_axis_tkeep", core.m_axis_tkeep);
}
template <class Core, class Visit>
void list_keep(Core& /*core*/, const Visit& /*port*/, long /*fallback*/) {}

/// Later versions of Verilator have the first of these, and earlier ones the second.
template <class Variable>
auto width_of(const Variable& entry, int /*preferred*/) -> decltype(void(entry.entBits()), int()) {
  return static_cast<int>(entry.entBits());
}
template <class Variable>
int width_of(const Variable& entry, long /*fallback*/) {
  return entry.packed().elements();
}

void list_variables(void* handle, void (*visit)(void*, const FftsimVariable*), void* context) {
  auto* model = static_cast<Model*>(handle);
  const auto port = [&](const char* name, auto& storage) {
    const FftsimVariable variable = {name, &storage, sizeof(storage), 1, 8 * sizeof(storage)};
    visit(context, &variable);
  };
  Vcore& core = *model->core;
  port("aclk", core.aclk);
  port("aresetn", core.aresetn);
  port("s_axis_tdata", core.s_axis_tdata);
  port("s_axis_tvalid", core.s_axis_tvalid);
  port("s_axis_tready", core.s_axis_tready);
  port("s_axis_tlast", core.s_axis_tlast);
  port("m_axis_tdata", core.m_axis_tdata);
  port("m_axis_tvalid", core.m_axis_tvalid);
  port("m_axis_tready", core.m_axis_tready);
  port("m_axis_tlast", core.m_axis_tlast);
  port("m_axis_tuser", core.m_axis_tuser);
  port("tlast_error", core.tlast_error);
  port("cfg_valid", core.cfg_valid);
  port("cfg_ready", core.cfg_ready);
  port("cfg_addr", core.cfg_addr);
  port("cfg_data", core.cfg_data);
  port("cfg_commit", core.cfg_commit);
  list_keep(core, port, 0);

  for (const auto& [scope_name, scope] : *model->context.scopeNameMap()) {
    if (scope->varsp() == nullptr) continue;
    for (const auto& [leaf, entry] : *scope->varsp()) {
      if (entry.isParam() || entry.vltype() < VLVT_UINT8 || entry.vltype() > VLVT_WDATA) continue;
      const std::string name = std::string(scope_name) + "." + leaf;
      const FftsimVariable variable = {name.c_str(), entry.datap(), entry.entSize(),
                                       entry.totalSize() / entry.entSize(), width_of(entry, 0)};
      visit(context, &variable);
    }
  }
}

}  // namespace

const FftsimBridge* fftsim_bridge() {
  static const FftsimBridge bridge = {create, destroy, evaluate, list_variables};
  return &bridge;
}
