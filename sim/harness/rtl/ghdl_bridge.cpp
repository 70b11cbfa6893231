// A VPI module through which the program drives GHDL's simulator; not a part of the program.
//
// They talk over the descriptor 3. The program first sends a count of bytes, and then so much text,
// with a line "PATH BITS IS_SIGNED IS_INPUT" for each signal, the inputs first. From then on it
// sends the inputs' values, and after half a clock gets those of the others. A value has BITS / 64
// + 1 words of 64 bits, the lowest first. The last word's top bit says that some bits are unknown.
#include <sys/socket.h>
#include <unistd.h>
#include <vpi_user.h>

#include <algorithm>
#include <cstdint>
#include <cstdio>
#include <map>
#include <sstream>
#include <string>
#include <vector>

namespace {

constexpr int kChannel = 3;
/// In femtoseconds. Delays in the design have this long to pass.
constexpr PLI_UINT32 kHalfClock = 500'000'000;

struct Signal {
  vpiHandle handle;
  std::size_t bits;
  bool is_signed;
  std::string driven;
};

std::vector<Signal> inputs;
std::vector<Signal> outputs;
std::vector<std::uint64_t> received;
std::vector<std::uint64_t> to_send;

/// The simulation has no more to do once the program has gone.
void receive(void* bytes, std::size_t count) {
  if (recv(kChannel, bytes, count, MSG_WAITALL) != static_cast<ssize_t>(count)) _exit(0);
}

std::vector<vpiHandle> children(int type, vpiHandle scope) {
  std::vector<vpiHandle> all;
  if (vpiHandle iterator = vpi_iterate(type, scope)) {
    while (vpiHandle child = vpi_scan(iterator)) all.push_back(child);
  }
  return all;
}

// NOLINTNEXTLINE(misc-no-recursion): scopes nest
void find_signals(vpiHandle scope, const std::string& prefix,
                  std::map<std::string, vpiHandle>& found) {
  for (vpiHandle net : children(vpiNet, scope)) {
    if (vpi_get(vpiType, net) == vpiNet) found[prefix + vpi_get_str(vpiName, net)] = net;
  }
  for (vpiHandle inner : children(vpiInternalScope, scope))
    find_signals(inner, prefix + vpi_get_str(vpiName, inner) + ".", found);
}

/// An integer has 32 bits whatever its range, so the value is extended.
void drive(Signal& signal, const std::uint64_t* words) {
  std::string digits(vpi_get(vpiSize, signal.handle), '0');
  for (std::size_t i = 0; i < digits.size() && (i < signal.bits || signal.is_signed); ++i) {
    const std::size_t bit = std::min(i, signal.bits - 1);
    if ((words[bit / 64] >> bit % 64 & 1) != 0) digits[digits.size() - 1 - i] = '1';
  }
  if (digits == signal.driven) return;
  signal.driven = digits;
  s_vpi_value value = {vpiBinStrVal, {digits.data()}};
  vpi_put_value(signal.handle, &value, nullptr, vpiNoDelay);
}

void sample(const Signal& signal, std::uint64_t* words) {
  if (signal.handle == nullptr) return;
  s_vpi_value value = {vpiBinStrVal, {}};
  vpi_get_value(signal.handle, &value);
  const std::string_view digits = value.value.str;
  for (std::size_t bit = 0; bit < std::min(signal.bits, digits.size()); ++bit) {
    const char digit = digits[digits.size() - 1 - bit];
    if (digit == '1' || digit == 'H') {
      words[bit / 64] |= std::uint64_t{1} << bit % 64;
    } else if (digit != '0' && digit != 'L') {
      words[signal.bits / 64] |= std::uint64_t{1} << 63;
    }
  }
}

void call_back(int reason, PLI_UINT32 delay, PLI_INT32 (*routine)(p_cb_data)) {
  s_vpi_time time = {vpiSimTime, 0, delay, 0};
  s_cb_data call = {reason, routine, nullptr, &time, nullptr, 0, nullptr};
  vpi_free_object(vpi_register_cb(&call));
}

PLI_INT32 answer(p_cb_data call);

PLI_INT32 take_inputs(p_cb_data /*call*/) {
  receive(received.data(), 8 * received.size());
  const std::uint64_t* words = received.data();
  for (Signal& signal : inputs) {
    drive(signal, words);
    words += signal.bits / 64 + 1;
  }
  call_back(cbAfterDelay, kHalfClock, answer);
  return 0;
}

PLI_INT32 answer(p_cb_data call) {
  std::fill(to_send.begin(), to_send.end(), 0);
  std::uint64_t* words = to_send.data();
  for (const Signal& signal : outputs) {
    sample(signal, words);
    words += signal.bits / 64 + 1;
  }
  send(kChannel, to_send.data(), 8 * to_send.size(), MSG_NOSIGNAL);
  return take_inputs(call);
}

PLI_INT32 connect_signals(p_cb_data /*call*/) {
  std::map<std::string, vpiHandle> handles;
  find_signals(children(vpiModule, nullptr).front(), "", handles);
  std::uint64_t length = 0;
  receive(&length, sizeof(length));
  std::string text(length, ' ');
  receive(text.data(), length);

  std::istringstream lines(text);
  Signal signal = {};
  bool is_input = false;
  for (std::string path; lines >> path >> signal.bits >> signal.is_signed >> is_input;) {
    signal.handle = handles[path];
    if (is_input && signal.handle == nullptr) {
      static_cast<void>(std::fprintf(stderr, "GHDL cannot drive the port %s\n", path.c_str()));
      _exit(1);
    }
    (is_input ? inputs : outputs).push_back(signal);
    std::vector<std::uint64_t>& words = is_input ? received : to_send;
    words.resize(words.size() + signal.bits / 64 + 1);
  }
  call_back(cbAfterDelay, 1, take_inputs);
  return 0;
}

void start_bridge() { call_back(cbStartOfSimulation, 0, connect_signals); }

}  // namespace

// NOLINTNEXTLINE(modernize-avoid-c-arrays): the name and the type are VPI's
void (*vlog_startup_routines[])() = {start_bridge, nullptr};
