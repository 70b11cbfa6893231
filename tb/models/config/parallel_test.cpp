#include "models/config/parallel.h"

#include <gmock/gmock.h>

#include "models/config/config_error.h"

namespace fftsim::parallel {
namespace {

using testing::ElementsAre;

TEST(DefaultConfig, SuitsItsGeometry) {
  EXPECT_EQ(default_config(64, 8).order, patent_order());
  EXPECT_THAT(default_config(16, 4).order, ElementsAre(0, 1, 2, 3));
  EXPECT_EQ(default_config(16, 4).fixed.guard_bits, 3);
  EXPECT_THROW(default_config(64, 0), ConfigError);
}

TEST(OutputOrder, ThePairedOrderAlternatesItsPairs) {
  EXPECT_THAT(paired_order(2), ElementsAre(0, 1));
  EXPECT_THAT(paired_order(8), ElementsAre(0, 1, 7, 6, 2, 3, 5, 4));
  for (int groups = 2; groups <= 32768; groups *= 2) {
    EXPECT_NO_THROW(validate_order(paired_order(groups), groups));
    EXPECT_TRUE(is_paired(paired_order(groups)));
  }
}

TEST(OutputOrder, ThePatentsOrderIsPairedButItsSampleOrderIsNot) {
  EXPECT_TRUE(is_paired(patent_order()));
  EXPECT_FALSE(is_paired({0, 7, 2, 5, 3, 4, 1, 6}));
  EXPECT_FALSE(is_paired(natural_order(8)));
  EXPECT_FALSE(is_paired({1, 0, 2, 6, 3, 5, 4, 7})) << "the ends of a frame are no neighbours";
}

TEST(OutputOrder, AnythingButAPermutationIsRefused) {
  for (const OutputOrder& order :
       {OutputOrder{0, 1, 2}, {0, 1, 2, 2}, {0, 1, 2, 4}, {0, 1, 2, -1}}) {
    EXPECT_THROW(validate_order(order, 4), ConfigError);
  }
}

TEST(ParallelConfig, TheShortRadixComesLastButOne) {
  Config config;
  EXPECT_THAT(config.radix_bits(), ElementsAre(3, 3));
  config.size = 1024;
  EXPECT_THAT(config.radix_bits(), ElementsAre(3, 3, 1, 3));
  config.size = 16;
  EXPECT_THAT(config.radix_bits(), ElementsAre(1, 3));
}

TEST(ParallelConfig, ScaleAndWidthFollowTheScaling) {
  Config config;
  EXPECT_EQ(config.output_scale(), 64);
  EXPECT_EQ(config.headroom_bits(), 1);
  config.inverse = true;
  EXPECT_EQ(config.output_scale(), 1);
  config.fixed.scaling = Scaling::kNone;
  EXPECT_EQ(config.output_scale(), 1.0 / 64);
  EXPECT_EQ(config.output_bits(), 23);
  config.inverse = false;
  config.fixed.scaling = Scaling::kShifts;
  config.fixed.shifts = {2, 3};
  EXPECT_EQ(config.output_scale(), 32);
  EXPECT_EQ(config.output_bits(), 16);
}

}  // namespace
}  // namespace fftsim::parallel
