// The functions of fftsim.h. Each checks its pointers, and turns exceptions into a status.
#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <cstdio>
#include <new>

#include "sim/api/device.h"
#include "sim/api/fftsim.h"
#include "sim/api/golden_stream.h"
#include "sim/base/installation.h"
#include "sim/base/options/arguments.h"
#include "sim/base/text.h"

struct fftsim_core {
  explicit fftsim_core(std::shared_ptr<const fftsim::Design> its_design)
      : design(std::move(its_design)),
        format(design->format()),
        tables(design->reconfigurations()),
        golden(design) {}

  std::shared_ptr<const fftsim::Design> design;
  fftsim::StreamFormat format;
  std::vector<fftsim::Reconfiguration> tables;
  fftsim::GoldenStream golden;
  std::string description;
};

struct fftsim_device : fftsim::Device {
  using Device::Device;
};

namespace fftsim {
namespace {

static_assert(int{FFTSIM_BAD_INPUT} == kBadInput && int{FFTSIM_SYSTEM_FAILED} == kSystemFailed);

// An array, since keeping a message must not fail, and a thread must end with nothing to free.
thread_local std::array<char, 2048> last_message = {};

int failed(int status, const char* message) {
  std::snprintf(last_message.data(), last_message.size(), "%s", message);
  return status;
}

/// Does `work`, unless one of the `pointers` that `function` was given is null.
template <class Work>
int guarded(const char* function, std::initializer_list<const void*> pointers,
            const Work& work) noexcept {
  try {
    if (std::count(pointers.begin(), pointers.end(), nullptr) != 0)
      throw InputError(std::string(function) + ": it was given a null pointer");
    work();
    return FFTSIM_OK;
  } catch (const Error& error) {
    return failed(error.status(), error.what());
  } catch (const std::bad_alloc&) {
    return failed(FFTSIM_SYSTEM_FAILED, "out of memory");
  } catch (const std::exception& error) {
    return failed(FFTSIM_SYSTEM_FAILED, error.what());
  }
}

std::unique_ptr<Design> design_for(const std::string& name, const std::string& text) {
  static const std::vector<OptionSpec> kSpecs = options_of_any_core();
  const Core& core = find_core(name);
  const std::optional<std::vector<std::string>> words = shell_words(text);
  if (!words) throw InputError(in_quotes(text) + ": a quote is not closed");
  const Options options =
      parse_arguments(name, *words, kSpecs, "fftsim list shows the options of each core");
  for (const std::string& given : options.given_names()) {
    if (!has_option(core.options, given))
      options.fail(given, "it does not apply to " + name + "; fftsim list shows what does");
  }
  return core.configure(options);
}

std::string core_list() {
  Json json;
  for (const Core& core : cores()) {
    for (const OptionSpec& spec : core.options) json[core.name][spec.name] = spec.names_files();
  }
  return json_text(json);
}

std::string description_of(const fftsim_core& core) {
  Json json;
  json["title"] = core.design->title();
  json["config"] = core.design->config();
  json["warnings"] = core.design->warnings();
  json["input_shape"] = core.format.input_shape;
  json["output_shape"] = core.format.output_shape;
  return json_text(json);
}

std::int64_t property_of(const fftsim_core& core, const std::string& name) {
  const PortWidths& ports = core.format.ports;
  const Choices<std::int64_t> properties = {{"lanes", ports.lanes},
                                            {"input_bits", ports.input_bits},
                                            {"output_bits", ports.output_bits},
                                            {"index_bits", ports.index_bits},
                                            {"is_stream", ports.has_keep ? 1 : 0},
                                            {"tables", core.tables.size()},
                                            {"patience", core.format.patience}};
  std::vector<std::string> names;
  for (const auto& [known, value] : properties) {
    if (known == name) return value;
    names.push_back(known);
  }
  throw InputError("there is no property " + in_quotes(name) + "; " + suggestion(name, names));
}

template <class Item>
const Item& item_of(const std::vector<Item>& items, std::size_t index, const char* noun) {
  if (index < items.size()) return items[index];
  throw InputError(fmt::format("there is no {} {} among {}; they count from 0", noun, index,
                               counted(items.size(), noun)));
}

}  // namespace
}  // namespace fftsim

using fftsim::guarded;

const char* fftsim_message() { return fftsim::last_message.data(); }
const char* fftsim_version() { return fftsim::program_version(); }

int fftsim_list(const char** json) {
  return guarded(__func__, {json}, [&] {
    static const std::string kList = fftsim::core_list();
    *json = kList.c_str();
  });
}

int fftsim_open(const char* name, const char* options, fftsim_core** core) {
  if (core != nullptr) *core = nullptr;
  return guarded(__func__, {name, core}, [&] {
    auto design = fftsim::design_for(name, options != nullptr ? options : "");
    *core = std::make_unique<fftsim_core>(std::move(design)).release();
  });
}

void fftsim_close(fftsim_core* core) { delete core; }

int fftsim_describe(fftsim_core* core, const char** json) {
  return guarded(__func__, {core, json}, [&] {
    if (core->description.empty()) core->description = fftsim::description_of(*core);
    *json = core->description.c_str();
  });
}

int fftsim_property(const fftsim_core* core, const char* name, int64_t* value) {
  return guarded(__func__, {core, name, value}, [&] { *value = fftsim::property_of(*core, name); });
}

int fftsim_table(const fftsim_core* core, size_t table, uint64_t* frame, size_t* length) {
  return guarded(__func__, {core, frame, length}, [&] {
    const fftsim::Reconfiguration& found = fftsim::item_of(core->tables, table, "table");
    *frame = found.frame;
    *length = found.table.size();
  });
}

int fftsim_table_word(const fftsim_core* core, size_t table, size_t address, uint64_t* word) {
  return guarded(__func__, {core, word}, [&] {
    *word = fftsim::item_of(fftsim::item_of(core->tables, table, "table").table, address, "word");
  });
}

int fftsim_next_frame(const fftsim_core* core, uint64_t ahead, fftsim_frame* frame) {
  return guarded(__func__, {core, frame}, [&] { *frame = core->golden.next_frame(ahead); });
}

int fftsim_set_frame(fftsim_core* core, int size, int inverse, int prefix, int strip,
                     const int* shifts, size_t shift_count) {
  fftsim::PlanRow row = {{}, size, inverse != 0, std::nullopt, prefix, strip};
  return guarded(__func__, {core, shift_count > 0 ? shifts : &size}, [&] {
    row.place = "fftsim_set_frame";
    if (shift_count > 0) row.shifts.emplace(shifts, shifts + shift_count);
    core->golden.follow(core->design->with_plan({row}));
  });
}

int fftsim_measure(const fftsim_core* core, size_t count, size_t* frames, size_t* bins) {
  return guarded(__func__, {core, frames, bins}, [&] {
    const fftsim::GoldenStream::Extent extent = core->golden.measure(count);
    *frames = extent.frames;
    *bins = extent.bins;
  });
}

int fftsim_transform(fftsim_core* core, const int32_t* samples, size_t count, int64_t* bins,
                     size_t room, fftsim_frame* frames) {
  return guarded(__func__, {core, samples, bins},
                 [&] { core->golden.transform(samples, count, bins, room, frames); });
}

int fftsim_transform_doubles(fftsim_core* core, const double* samples, size_t count, double* bins,
                             size_t room, fftsim_frame* frames) {
  return guarded(__func__, {core, samples, bins},
                 [&] { core->golden.transform(samples, count, bins, room, frames); });
}

int fftsim_push(fftsim_core* core, int64_t re, int64_t im, int ends_stream) {
  return guarded(__func__, {core}, [&] { core->golden.push({re, im}, ends_stream != 0); });
}

int fftsim_waiting(const fftsim_core* core, size_t* bins) {
  return guarded(__func__, {core, bins}, [&] { *bins = core->golden.waiting(); });
}

int fftsim_pop(fftsim_core* core, int64_t* re, int64_t* im, int* overflowed, int* exponent) {
  return guarded(__func__, {core, re, im, overflowed, exponent}, [&] {
    const auto [bin, outcome] = core->golden.pop();
    *re = bin.re;
    *im = bin.im;
    *overflowed = outcome.overflowed ? 1 : 0;
    *exponent = outcome.exponent;
  });
}

int fftsim_rewind(fftsim_core* core) {
  return guarded(__func__, {core}, [&] { core->golden.rewind(); });
}

int fftsim_device_open(const fftsim_core* core, fftsim_device** device) {
  if (device != nullptr) *device = nullptr;
  return guarded(__func__, {core, device},
                 [&] { *device = std::make_unique<fftsim_device>(core->design).release(); });
}

void fftsim_device_close(fftsim_device* device) { delete device; }

int fftsim_signals(const fftsim_device* device, const fftsim_signal** signals, size_t* count) {
  return guarded(__func__, {device, signals, count}, [&] {
    *signals = device->signals().data();
    *count = device->signals().size();
  });
}

int fftsim_width(const fftsim_device* device, const char* name, int* bits) {
  return guarded(__func__, {device, name, bits}, [&] { *bits = device->width(name); });
}

int fftsim_set(fftsim_device* device, const char* port, const uint32_t* words, size_t count) {
  return guarded(__func__, {device, port, words}, [&] { device->set(port, words, count); });
}

int fftsim_get(const fftsim_device* device, const char* name, uint32_t* words, size_t count) {
  return guarded(__func__, {device, name, words}, [&] { device->get(name, words, count); });
}

int fftsim_tick(fftsim_device* device) {
  return guarded(__func__, {device}, [&] { device->tick(); });
}

int fftsim_clock(const fftsim_device* device, uint64_t* clock) {
  return guarded(__func__, {device, clock}, [&] { *clock = device->clock(); });
}

int fftsim_toggles(const fftsim_device* device, const char* column, uint64_t* toggles) {
  return guarded(__func__, {device, column, toggles}, [&] { *toggles = device->toggles(column); });
}
