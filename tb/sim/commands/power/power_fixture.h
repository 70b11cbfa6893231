#pragma once

#include "sim/base/installation.h"
#include "tb/support/core_checks.h"

namespace fftsim::tb {

inline const std::string kTinyCore = "parallel --size 16 --lanes 2 --data-bits 5 --twiddle-bits 5";
inline const std::string kIhpCells = "data/ihp/sg13g2_stdcell_typ_1p20V_25C.lib";

/// A file beside this one.
inline std::string power_file(const std::string& name) {
  return source_folder() / "tb/sim/commands/power" / name;
}

class PowerTest : public CoreTest {
 protected:
  /// The report of `power`, without an FPGA.
  Json power(const std::string& arguments, int status = 0) const {
    return report("power --no-fpga " + arguments, status);
  }

  static double energy_in(const Json& json) { return json["energy"]["pj_per_frame"]; }

  /// Writes "a folder/dft4.toml", and what it names.
  void describe_dft4() const {
    write("a folder/dft4.v", read_source(power_file("dft4.v")));
    write("a folder/gains.mem", "1 1\n");
    write("a folder/dft4.toml", R"(sources = ["dft4.v"]
      top = "dft4"
      size = 4
      parameters = {Width = 8}
      [ports]
      clock = "ck_core"
      reset_n = "arst_n"
      in_valid = "valid_in"
      in_re = "re_in"
      in_im = "im_in"
      out_valid = "valid_out"
      out_re = "re_out"
      out_im = "im_out")");
    std::filesystem::create_directory_symlink("a folder", path("mine"));
  }
};

using Power = PowerTest;
using PowerSlow = PowerTest;

}  // namespace fftsim::tb
