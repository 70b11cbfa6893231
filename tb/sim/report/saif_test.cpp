#include <set>

#include "sim/base/text.h"
#include "tb/support/fixture.h"
#include "tb/support/saif.h"

namespace fftsim::tb {
namespace {

class SaifSlow : public ProgramTest, public testing::WithParamInterface<const char*> {
 protected:
  std::map<std::string, std::uint64_t> toggles_of(const std::string& options) const {
    run(GetParam() +
        (" --frames 2 --input-gaps 0.2 --saif run.saif --trace-memories --toggles toggles.csv " +
         options));
    return saif_toggles(read("run.saif"));
  }
};

TEST_P(SaifSlow, ItsTogglesAddUpToTheCsvsInAnyEngine) {
  const auto in_cosim = toggles_of("");
  const auto toggles = toggles_of("--engine fast");
  EXPECT_TRUE(toggles == in_cosim);

  const std::vector<std::string> lines = split(trimmed(read("toggles.csv")), '\n');
  const std::vector<std::string> columns = split(lines[0], ',');
  const RtlTop top = design_of(GetParam())->rtl();
  std::map<std::string, std::uint64_t> in_csv;  // by the instance of each block, with its memory
  for (std::size_t line = 1; line < lines.size(); ++line) {
    const std::vector<std::string> cells = split(lines[line], ',');
    for (std::size_t i = 1; i + 1 < columns.size(); ++i)
      in_csv["tb.dut.core." + top.instance(replaced(columns[i], ".ram", ""))] +=
          std::stoul(cells[i]);
  }
  std::map<std::string, std::uint64_t> in_saif;
  for (const auto& [instance, count] : in_csv) in_saif[instance] = 0;
  for (const auto& [net, count] : toggles) {
    std::string scope = net;
    while (scope != "tb" && in_csv.count(scope) == 0) scope.erase(scope.rfind('.'));
    if (scope != "tb") in_saif[scope] += count;
  }
  EXPECT_EQ(in_saif, in_csv);
}

TEST_P(SaifSlow, EveryNetIsInTheExport) {
  ASSERT_EQ(fftsim(std::string("export --frames 1 --dir core ") + GetParam()).status, 0);
  const ToolResult yosys = shell(
      "cd core && yosys -q -p \"read_verilog -sv -defer $(cat files.f | tr '\\n' ' '); "
      "hierarchy -top fftsim_top; proc -noopt; flatten; select -write ../names w:* m:*\"");
  ASSERT_EQ(yosys.status, 0) << yosys.errors;
  const std::vector<std::string> names =
      split(replaced(read("names"), "fftsim_top/", "tb.dut."), '\n');
  const std::set<std::string> known(names.begin(), names.end());

  std::set<std::string> missing;
  for (const auto& [bit, count] : toggles_of("--engine fast")) {
    std::string name = bit;
    while (known.count(name) == 0 && ends_with(name, "]")) name.erase(name.rfind('['));
    if (known.count(name) == 0) missing.insert(name);
  }
  EXPECT_THAT(missing, IsEmpty());
}

INSTANTIATE_TEST_SUITE_P(Cores, SaifSlow,
                         testing::Values("parallel", "filter", "prime", "real-factor", "multidim",
                                         "sdf"));

}  // namespace
}  // namespace fftsim::tb
