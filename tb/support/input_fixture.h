#pragma once

#include <cstring>
#include <string>
#include <vector>

#include "tb/support/fixture.h"

namespace fftsim::tb {

/// A .npy file. `shape` is what stands between the brackets.
inline std::string npy(const std::string& descr, const std::string& shape, const std::string& data,
                       bool fortran = false) {
  const std::string fields = "{'descr': '" + descr +
                             "', 'fortran_order': " + (fortran ? "True" : "False") +
                             ", 'shape': (" + shape + "), }\n";
  return std::string("\x93NUMPY\x01\x00", 8) + static_cast<char>(fields.size()) + '\0' + fields +
         data;
}

/// Tests of what the program makes of a file.
class InputTest : public ProgramTest {
 protected:
  static constexpr const char* kCore = "parallel --engine fast --size 16 --input ";

  /// The samples that go into the core from a file of these bytes, without the padding.
  Bins samples_of(const std::string& name, const std::string& bytes,
                  const std::string& options = "") {
    write(name, bytes);
    last_report = run(kCore + name + " --save-input saved.txt " + options);
    Bins samples = read_samples("saved.txt");
    samples.resize(last_report["input"]["samples"]);
    return samples;
  }

  void expect_unreadable(const std::string& name, const std::string& bytes,
                         const std::string& message, const std::string& options = "") {
    write(name, bytes);
    expect_refusal(std::string("run ") + kCore + name + " --output bins.txt " + options, message);
  }

  template <class Number>
  static std::string bytes_of(const std::vector<Number>& numbers) {
    return {reinterpret_cast<const char*>(numbers.data()), numbers.size() * sizeof(Number)};
  }

  Json last_report;
};

}  // namespace fftsim::tb
