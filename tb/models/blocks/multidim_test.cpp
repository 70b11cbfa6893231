#include <gmock/gmock.h>
#include <gtest/gtest.h>

#include <stdexcept>
#include <vector>

#include "models/blocks/multidim/address_generator.h"
#include "models/blocks/multidim/memory.h"
#include "models/blocks/multidim/twiddle_rom.h"

namespace fftsim::multidim {
namespace {

using Square = WideLanes<4>;

Square square(int a, int b, int c, int d) {
  return Square::generate([&](int lane) { return std::array{a, b, c, d}[lane]; });
}

/// What the generator gives for a step of a pass at 8 x 8. Positions are octal: row, column.
Addresses<Square> addresses_at(Variant variant, int pass, std::uint32_t index) {
  Config config;
  config.size = 8;
  config.variant = variant;
  AddressGenerator<Square> generator(config);
  Step step;
  step.compute = true;
  for (; step.pass < pass; ++step.pass) generator.tick(true, step, {});
  for (; step.index <= index; ++step.index) generator.tick(true, step, {});
  return generator.outputs();
}

TEST(MultidimAddressGenerator, VectorTurnsEachPointByTheSumOfItsOffsets) {
  // D = 2, and the seventh cube has the block p = (0, 1) and the offset l = (1, 0).
  const Addresses<Square> second = addresses_at(Variant::kVector, 1, 6);
  EXPECT_TRUE(second.read == square(014, 016, 034, 036));
  EXPECT_TRUE(second.angle == square(0, 0, 2, 2));
  // D = 4 and l = (3, 2).
  const Addresses<Square> third = addresses_at(Variant::kVector, 2, 14);
  EXPECT_TRUE(third.read == square(032, 036, 072, 076));
  EXPECT_TRUE(third.angle == square(0, 2, 3, 5));
}

TEST(MultidimAddressGenerator, RowColumnPairsTheLanesAlongRowsAndThenAlongColumns) {
  const Addresses<Square> rows = addresses_at(Variant::kRowColumn, 2, 14);
  EXPECT_TRUE(rows.read == square(032, 036, 072, 076));
  EXPECT_TRUE(rows.angle == square(0, 2, 0, 2));
  const Addresses<Square> columns = addresses_at(Variant::kRowColumn, 5, 14);
  EXPECT_TRUE(columns.read == square(032, 072, 036, 076));
  EXPECT_TRUE(columns.angle == square(0, 3, 0, 3));
}

TEST(MultidimMemory, TwoPointsInOneBankFailTheAssertionAtEitherPort) {
  Config config;
  config.size = 8;
  BankedMemory<Square> memory(config);
  const Square cube = square(032, 036, 072, 076);
  const Square same_parities = square(032, 036, 072, 071);  // 1 has the parity of 2
  const Beat<Square> results = {{}, true};
  const auto access = [&](const Square& read, const Square& write) {
    memory.tick(true, {}, {}, {read, {}, write, true}, results);
  };
  const auto fails = testing::ThrowsMessage<std::logic_error>(testing::HasSubstr("share a bank"));
  EXPECT_NO_THROW(access(cube, cube));
  EXPECT_THAT([&] { access(same_parities, cube); }, fails);
  EXPECT_THAT([&] { access(cube, same_parities); }, fails);
}

TEST(MultidimTwiddleRom, AQuarterTurnGivesEveryTwiddleOfTheWholeTurn) {
  Config config;
  for (const int size : {2, 4, 8, 1024}) {
    for (const int bits : {4, 16, 24}) {
      config.size = size;
      config.fixed.twiddle_bits = bits;
      config.inverse = bits == 16;
      TwiddleRom<Square> rom(config);
      for (int angle = 0; angle < size; ++angle) {
        rom.tick(true, {{}, Square::all(angle), {}, true});
        const auto [re, im] = twiddle(config.inverse ? -angle : angle, size, bits);
        ASSERT_TRUE(rom.outputs() == (ComplexLanes<Square>{Square::all(re), Square::all(im)}))
            << angle << " of " << size;
      }
    }
  }
}

}  // namespace
}  // namespace fftsim::multidim
