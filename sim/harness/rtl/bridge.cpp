// Compiled with each Verilated core, whose class is named Vcore; not a part of the program.
#include "bridge.h"

#include <verilated.h>
#include <verilated_syms.h>

#include <algorithm>
#include <cstdio>
#include <cstdlib>
#include <initializer_list>
#include <memory>
#include <stdexcept>
#include <string>
#include <vector>

#include "Vcore.h"

namespace {

struct Model {
  VerilatedContext context;
  std::unique_ptr<Vcore> core;
  std::string trouble;
};

std::string files_folder;
std::string first_missing_file;
std::vector<std::string> files_read;

void* create(int seed, const char* folder) {
  files_folder = folder;
  auto model = std::make_unique<Model>();
  model->context.threads(1);
  model->context.fatalOnError(false);
  model->context.randReset(seed == 0 ? 0 : 2);
  model->context.randSeed(seed);
  model->core = std::make_unique<Vcore>(&model->context);
  return model.release();
}

/// The runtime looks for a model's context in a variable of the thread. There may be several
/// models, and each may move from thread to thread.
Model* enter(void* handle) {
  auto* model = static_cast<Model*>(handle);
  if (Verilated::threadContextp() != &model->context) Verilated::threadContextp(&model->context);
  return model;
}

void destroy(void* model) { delete enter(model); }

const char* evaluate(void* handle) {
  Model* const model = enter(handle);
  try {
    model->core->eval();
  } catch (const std::runtime_error& error) {
    return (model->trouble = error.what()).c_str();
  }
  return model->context.gotError() ? "an assertion in the RTL failed" : nullptr;
}

const char* missing_file() {
  return first_missing_file.empty() ? nullptr : first_missing_file.c_str();
}

const char* file_read(std::size_t index) {
  return index < files_read.size() ? files_read[index].c_str() : nullptr;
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

/// The same for a core that takes the settings of each frame.
template <class Core, class Visit>
auto list_settings(Core& core, const Visit& port, int /*preferred*/)
    -> decltype(void(core.settings_error)) {
  port("s_axis_tuser", core.s_axis_tuser);
  port("settings_error", core.settings_error);
}
template <class Core, class Visit>
void list_settings(Core& /*core*/, const Visit& /*port*/, long /*fallback*/) {}

/// Later versions of Verilator have the first of these, and earlier ones the second.
template <class Variable>
auto width_of(const Variable& entry, int /*preferred*/) -> decltype(void(entry.entBits()), int()) {
  return static_cast<int>(entry.entBits());
}
template <class Variable>
int width_of(const Variable& entry, long /*fallback*/) {
  return entry.packed().elements();
}

/// A core of ours has these. Anyone else's shows its ports among its variables.
template <class Core, class Visit>
auto list_ports(Core& core, const Visit& port, int /*preferred*/)
    -> decltype(void(core.aclk), void(core.m_axis_tuser), void(core.cfg_commit),
                void(core.tlast_error)) {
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
  list_settings(core, port, 0);
}
template <class Core, class Visit>
void list_ports(Core& /*core*/, const Visit& /*port*/, long /*fallback*/) {}

/// The words of an unpacked array of any dimensions, or 1.
template <class Value>
constexpr int kWordsIn = 1;
template <class Value, std::size_t Count>
constexpr int kWordsIn<VlUnpacked<Value, Count>> = kWordsIn<Value>* Count;
template <class Value, std::size_t Count>
constexpr int kWordsIn<Value[Count]> = kWordsIn<Value>* Count;  // NOLINT(modernize-avoid-c-arrays)

/// What `Toolchain::compile` calls in place of an early Verilator's `varInsert`. `bounds` has a
/// pair for each dimension, but only the type tells the packed ones from the others.
template <class Value>
void insert_flat(VerilatedScope& scope, int is_final, const char* name, Value* data, bool is_param,
                 VerilatedVarType type, int flags, std::initializer_list<int> bounds) {
  long bits = 1;
  for (const int* pair = bounds.begin(); pair != bounds.end(); pair += 2)
    bits *= std::abs(pair[0] - pair[1]) + 1;
  scope.varInsert(is_final, name, data, is_param, type, flags, 2,
                  static_cast<int>(bits / kWordsIn<Value>) - 1, 0, 0, kWordsIn<Value> - 1);
}

void list_variables(void* handle, void (*visit)(void*, const FftsimVariable*), void* context) {
  auto* model = static_cast<Model*>(handle);
  const auto port = [&](const char* name, auto& storage) {
    const FftsimVariable variable = {name,  &storage, sizeof(storage), 1, 8 * sizeof(storage),
                                     false, false};
    visit(context, &variable);
  };
  list_ports(*model->core, port, 0);

  for (const auto& [scope_name, scope] : *model->context.scopeNameMap()) {
    if (scope->varsp() == nullptr) continue;
    for (const auto& [leaf, entry] : *scope->varsp()) {
      if (entry.isParam() || entry.vltype() < VLVT_UINT8 || entry.vltype() > VLVT_WDATA) continue;
      const std::string name = std::string(scope_name) + "." + leaf;
      const FftsimVariable variable = {name.c_str(),
                                       entry.datap(),
                                       entry.entSize(),
                                       entry.totalSize() / entry.entSize(),
                                       width_of(entry, 0),
                                       entry.vldir() == VLVD_IN,
                                       entry.vldir() == VLVD_OUT};
      visit(context, &variable);
    }
  }
}

}  // namespace

// Verilator's own versions of these two would end the process.
void vl_fatal(const char* file, int line, const char* /*scope*/, const char* msg) {
  // It counts the lines of a table from 0.
  if (std::string(msg).rfind("$readmem", 0) == 0)
    throw std::runtime_error(std::string(file) + ":" + std::to_string(line + 1) + ": " + msg);
  throw std::runtime_error(std::string("Verilator stopped (") + msg + ")");
}

void vl_finish(const char* /*file*/, int /*line*/, const char* /*scope*/) {
  throw std::runtime_error("the RTL called $finish");
}

// The linker sends the runtime's `fopen` here. A file for `$readmemh` becomes plain ASCII with a
// final newline, without which Verilator 5.006 would drop its last word.
extern "C" std::FILE* __real_fopen(const char* name, const char* mode);
extern "C" std::FILE* __wrap_fopen(const char* name, const char* mode) {
  const std::string path = name[0] == '/' ? name : files_folder + "/" + name;
  std::FILE* const file = __real_fopen(path.c_str(), mode);
  if (file == nullptr && first_missing_file.empty()) first_missing_file = name;
  std::FILE* const copy = file != nullptr && std::string(mode) == "r" ? std::tmpfile() : nullptr;
  if (copy == nullptr) return file;
  if (std::count(files_read.begin(), files_read.end(), path) == 0) files_read.push_back(path);
  int last = '\n';
  for (int c = 0; (c = std::getc(file)) != EOF;) {
    if (c != 0 && c != 0x1a && c < 0x80) std::putc(last = c == '\r' ? '\n' : c, copy);
  }
  if (last != '\n') std::putc('\n', copy);
  std::fclose(file);
  std::rewind(copy);
  return copy;
}

const FftsimBridge* fftsim_bridge() {
  static const FftsimBridge bridge = {create,       destroy,   evaluate,
                                      missing_file, file_read, list_variables};
  return &bridge;
}
