// What a SystemC engineer finds inside a core, and in its trace.
#include "models/systemc/filter.h"
#include "models/systemc/prime.h"
#include "sim/base/text.h"
#include "sim/harness/engines/model.h"
#include "tb/support/fixture.h"
#include "tb/support/vcd.h"

namespace fftsim::tb {
namespace {

using sc_core::sc_find_object;

std::vector<sc_core::sc_object*> all_objects() {
  std::vector<sc_core::sc_object*> all = sc_core::sc_get_top_level_objects();
  for (std::size_t next = 0; next < all.size(); ++next) {
    const std::vector<sc_core::sc_object*>& children = all[next]->get_child_objects();
    all.insert(all.end(), children.begin(), children.end());
  }
  return all;
}

class Hierarchy : public ProgramTest, public testing::WithParamInterface<const char*> {};

TEST_P(Hierarchy, EveryObjectHasANameAndEveryBlockItsPlace) {
  const auto model = design_of(GetParam())->systemc_model();
  for (const sc_core::sc_object* object : all_objects())
    EXPECT_THAT(object->name(), testing::Not(testing::ContainsRegex("(port|signal)_[0-9]+$")));
  for (const BlockState& block : model->probe().blocks) {
    EXPECT_NE(dynamic_cast<TracedModule*>(sc_find_object(("core." + block.name).c_str())), nullptr)
        << block.name;
  }
  EXPECT_GT(all_objects().size(), 100U);
  EXPECT_EQ(sc_core::sc_report_handler::get_count(sc_core::SC_WARNING), 0);
}

INSTANTIATE_TEST_SUITE_P(Cores, Hierarchy,
                         testing::Values("parallel --size 256 --lanes 4 --sequential-output",
                                         "filter --size 256 --lanes 4", "filter --variant buffered",
                                         "prime", "prime --variant rader --unordered",
                                         "real-factor", "real-factor --unshift", "multidim",
                                         "sdf --size 32 --window hann",
                                         "mixed-radix --sizes 32,45,50",
                                         "sdf --size 64 --lanes 4 --runtime --order reversed"));

template <class Module>
bool is_a(const char* name) {
  return dynamic_cast<Module*>(sc_find_object(name)) != nullptr;
}

TEST(NamedModules, TheCoresAreBuiltOfThem) {
  using Filter = filter::Datapath<WideLanes<8>>;
  using Dft = prime::Datapath<prime::SplitFilters>;
  const CoreModule<Filter> filter("filter", Filter(filter::Config()));
  const CoreModule<Dft> dft("dft", Dft(prime::Config()));
  EXPECT_TRUE(is_a<parallel::modules::ReorderBuffer<>>("filter.fft.reorder1"));
  EXPECT_TRUE(is_a<parallel::modules::FrameReorderBuffer<>>("filter.ifft.reorder2"));
  EXPECT_TRUE(is_a<parallel::modules::ReadAddressGenerator>("filter.fft.address_generator"));
  EXPECT_TRUE(is_a<parallel::modules::Butterfly<>>("filter.ifft.butterfly1"));
  EXPECT_TRUE(is_a<parallel::modules::TwiddleRom<>>("filter.fft.twiddle_rom"));
  EXPECT_TRUE(is_a<parallel::modules::TwiddleMultiplier<>>("filter.fft.twiddle_multiplier"));
  EXPECT_TRUE(is_a<filter::modules::ConjugateGenerator<>>("filter.conjugate_generator"));
  EXPECT_TRUE(is_a<filter::modules::CoefficientGenerator<>>("filter.coefficient_generator"));
  EXPECT_TRUE(is_a<filter::modules::ComplexFilter<>>("filter.filter2"));
  EXPECT_TRUE(is_a<filter::modules::ConjugateCombiner<>>("filter.conjugate_combiner"));
  EXPECT_TRUE(is_a<prime::modules::InputPermuter>("dft.input_permuter"));
  EXPECT_TRUE(is_a<prime::modules::PreAdder>("dft.pre_adder"));
  EXPECT_TRUE(is_a<prime::modules::CirculatingFilter<prime::FilterKind::kSine>>("dft.sine_filter"));
  EXPECT_TRUE(is_a<prime::modules::Accumulator>("dft.accumulator"));
  EXPECT_TRUE(is_a<prime::modules::Combiner>("dft.combiner"));
  EXPECT_TRUE(is_a<prime::modules::OutputPermuter>("dft.output_permuter"));
  EXPECT_TRUE(is_a<Wire<std::uint32_t>>("filter.fft.address_generator_group"));
  EXPECT_TRUE(is_a<Wire<Beat<WideLanes<8>>>>("filter.conjugate_generator_conjugate"));
}

TEST(NamedModules, AStageWithoutSuchABlockOrOtherLanesAreRefused) {
  const auto refusal = [](const auto& build) -> std::string {
    try {
      build();
    } catch (const ConfigError& error) {
      return error.what();
    }
    return "none";
  };
  using namespace parallel::modules;  // NOLINT(google-build-using-namespace)
  const parallel::Config config;
  EXPECT_EQ(refusal([&] { TwiddleRom<>("a", config, 1); }),
            "stage 1 has no such block; use 2 to 2");
  EXPECT_THAT(refusal([&] { ReorderBuffer<>("b", config, 2); }), HasSubstr("use 1 to 1"));
  EXPECT_THAT(refusal([] { Butterfly<>("c", parallel::default_config(64, 4), 1); }),
              HasSubstr("the lane type has 8 lanes"));
}

using ModuleTrace = ProgramTest;

TEST_F(ModuleTrace, HasEveryPortWireAndRegisterAtItsWidthAndNoWarning) {
  const auto model = design_of("filter")->systemc_model();
  sc_core::sc_clock clock("clock", 10, sc_core::SC_NS);
  model->bind(clock);
  sc_core::sc_trace_file* file = sc_core::sc_create_vcd_trace_file(path("core").c_str());
  file->set_time_unit(1, sc_core::SC_NS);
  dynamic_cast<TracedModule&>(*sc_find_object("core")).trace(file);

  const std::array<Sample, 8> samples = {{{-3, 5}, {1000, 0}}};
  for (int edge = 0; edge < 80; ++edge) {
    model->drive({samples.data(), {}, /*reset=*/edge < 2, /*valid=*/true, false, true, 0xff});
    sc_core::sc_start(edge == 0 ? 5 : 10, sc_core::SC_NS);
  }
  sc_core::sc_close_vcd_trace_file(file);
  EXPECT_EQ(sc_core::sc_report_handler::get_count(sc_core::SC_WARNING), 0);

  const Vcd vcd(read("core.vcd"));
  const auto last = [&](const std::string& scope, const std::string& name) {
    const Vcd::Variable& variable = vcd.find("SystemC.core" + scope, name);
    const std::string digits = variable.values.rbegin()->second;
    return std::string(variable.width - digits.size(), '0') + digits;
  };
  EXPECT_EQ(last("", "s_axis_re(0)"), "1111111111111101");
  EXPECT_EQ(last(".fft", "address_generator_group").size(), 3U);
  EXPECT_EQ(last(".discard", "re_i(0)").size(), 17U) << "the width of the port that drives it";
  EXPECT_EQ(last(".conjugate_generator", "conjugate_im_o(7)").size(), 24U);
  EXPECT_EQ(last(".coefficient_generator.c1", "re_o(0)"), "010000000000000000");
  EXPECT_EQ(vcd.find("SystemC.core.fft.butterfly1", "re_q(1)").values,
            vcd.find("SystemC.core.fft.reorder2", "re_i(1)").values);
  EXPECT_GT(vcd.find("SystemC.core.fft.butterfly1", "re_q(1)").values.size(), 2U);
  for (const BlockState& block : model->probe().blocks) {
    if (block.name == "coefficient_generator") continue;  // its registers are in `tables`
    for (const Register& entry : block.list.registers) {
      std::string name = entry.name;
      std::replace(name.begin(), name.end(), '[', '(');
      std::replace(name.begin(), name.end(), ']', ')');
      const std::string digits = last("." + block.name, name);
      ASSERT_EQ(digits.size(), static_cast<std::size_t>(entry.field.width)) << name;
      ASSERT_EQ(std::stoull(digits, nullptr, 2), entry.field.read()) << block.name << ' ' << name;
    }
  }
}

}  // namespace
}  // namespace fftsim::tb
