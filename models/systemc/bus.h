#pragma once

#include <memory>
#include <string>
#include <systemc>

#include "models/blocks/port_list.h"
#include "models/systemc/signals.h"

namespace fftsim {

/// A signal that `refresh` may write as well as its block.
template <class Value>
using Wire = sc_core::sc_signal<Value, sc_core::SC_UNCHECKED_WRITERS>;

/// What it takes to wire and to trace ports of one type, for code that does not know the type.
struct BusType {
  std::shared_ptr<sc_core::sc_object> (*make_wire)(const std::string& name);
  /// `net` is such a wire, or a port of the module above.
  void (*bind)(sc_core::sc_port_base& port, sc_core::sc_object& net);
  std::shared_ptr<void> (*make_value)();
  void (*read)(const sc_core::sc_port_base& port, void* value);
  FieldLister list_fields;
};

template <class Value>
struct BusFunctions {
  [[gnu::cold]] static std::shared_ptr<sc_core::sc_object> make_wire(const std::string& name) {
    return std::make_shared<Wire<Value>>(name.c_str());
  }

  [[gnu::cold]] static void bind(sc_core::sc_port_base& port, sc_core::sc_object& net) {
    auto* const signal = dynamic_cast<Wire<Value>*>(&net);
    auto* const outer_output = dynamic_cast<sc_core::sc_out<Value>*>(&net);
    if (auto* const output = dynamic_cast<sc_core::sc_out<Value>*>(&port))
      return signal != nullptr ? output->bind(*signal) : output->bind(*outer_output);
    auto& input = dynamic_cast<sc_core::sc_in<Value>&>(port);
    if (signal != nullptr) return input.bind(*signal);
    if (outer_output != nullptr) return input.bind(*outer_output);
    input.bind(dynamic_cast<sc_core::sc_in<Value>&>(net));
  }

  [[gnu::cold]] static std::shared_ptr<void> make_value() { return std::make_shared<Value>(); }

  [[gnu::cold]] static void read(const sc_core::sc_port_base& port, void* value) {
    using Readable = sc_core::sc_signal_in_if<Value>;
    *static_cast<Value*>(value) = dynamic_cast<const Readable&>(*port.get_interface()).read();
  }
};

template <class Value, class Functions = BusFunctions<Value>>
inline constexpr BusType kBus = {Functions::make_wire, Functions::bind, Functions::make_value,
                                 Functions::read, list_fields_at<Value>};

/// A port of a module.
struct Terminal {
  template <class Value>
  Terminal(sc_core::sc_in<Value>& input, const PortName& port_name)
      : port(&input), bus(&kBus<Value>), name(port_name) {}
  template <class Value>
  Terminal(sc_core::sc_out<Value>& output, const PortName& port_name)
      : port(&output), bus(&kBus<Value>), name(port_name), is_output(true) {}

  sc_core::sc_port_base* port;
  const BusType* bus;
  PortName name;
  bool is_output = false;
};

}  // namespace fftsim
