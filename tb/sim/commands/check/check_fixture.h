#pragma once

#include <fmt/format.h>

#include "sim/base/installation.h"
#include "sim/base/text.h"
#include "tb/support/fixture.h"

namespace fftsim::tb {

inline const std::string kValidPorts = R"(top = "valid_fft"
[ports]
clock = "clock"
reset = "reset"
in_valid = "di_en"
in_re = "di_re"
in_im = "di_im"
out_valid = "do_en"
out_re = "do_re"
out_im = "do_im"
)";

class CheckSlow : public ProgramTest {
 protected:
  /// The table lacks its final newline, without which Verilator alone would lose a twiddle.
  void copy_design(const std::string& folder = "") const {
    for (const std::string name : {"fft16.v", "faults.vh"})
      write(folder + name, read_source(source_folder() / "tb/sim/commands/check/designs" / name));
    std::vector<std::string> words;
    for (int k = 0; k < 8; ++k) {
      const std::complex<double> twiddle = std::polar(16384.0, -k * std::atan(1.0) / 2);
      words.push_back(fmt::format("{:04x}{:04x}", std::lround(twiddle.real()) & 0xffff,
                                  std::lround(twiddle.imag()) & 0xffff));
    }
    write(folder + "twiddles.mem", fmt::to_string(fmt::join(words, "\r\n")));
  }

  void describe(const std::string& rest) const {
    copy_design();
    write("fft.toml", "sources = [\"fft16.v\"]\nsize = 16\n" + rest);
  }

  Json check(const std::string& rest, const std::string& options = "", int status = 0) const {
    describe(rest);
    return report("check fft.toml " + options, status);
  }

  Json with_fault(int fault, int status) const {
    return check(kValidPorts + fmt::format("[tie]\nfault = {}\n", fault), "", status);
  }

  /// The kinds of the faults that the stimulus shows, but for the bias of rounding.
  static std::vector<std::string> kinds_in(const Json& json) {
    std::vector<std::string> kinds;
    for (const Json& fault : json["faults"]) {
      if (fault["kind"] != "bias" &&
          fault["text"].get<std::string>().find("full-scale") == std::string::npos)
        kinds.push_back(fault["kind"]);
    }
    return kinds;
  }

  static void expect_sound(const Json& json, const char* order, const char* direction,
                           int latency) {
    EXPECT_EQ(json["found"]["order"], order);
    EXPECT_EQ(json["found"]["direction"], direction);
    EXPECT_EQ(json["found"]["swapped"], false);
    EXPECT_EQ(json["found"]["output_scale"], std::string(direction) == "forward" ? 16 : 1);
    EXPECT_EQ(json["latency"]["first_out_min"], latency);
    EXPECT_EQ(json["frames"], 100);
    EXPECT_GT(json["accuracy"]["sqnr_db"], 70);
    EXPECT_LT(json["accuracy"]["max_error_lsb"], 2);
  }
};

}  // namespace fftsim::tb
