#include "sim/io/binary/image.h"

#include <fmt/format.h>

#include <algorithm>
#include <functional>

#include "sim/base/errors.h"
#include "sim/base/random.h"
#include "tb/support/fixture.h"
#include "tb/support/image_files.h"

namespace fftsim::tb {
namespace {

/// Feeds the readers files that are damaged at random.
class DamagedImage : public testing::Test {
 protected:
  using Open = std::unique_ptr<ValueReader> (*)(ByteStream);
  using Peek = Shape (*)(ByteStream&);

  /// Half of the changes fall on the first bytes, where the header is.
  std::string damaged(std::string bytes) {
    const std::size_t at =
        random_.below(random_.chance(0.5) ? std::min<std::size_t>(bytes.size(), 32) : bytes.size());
    const char byte = random_.chance(0.5) ? static_cast<char>(random_.below(256))
                                          : "0129 #\n\1\2\4"[random_.below(11)];
    switch (random_.below(5)) {
      case 0:
        return bytes.substr(0, at);
      case 1:
        return bytes.erase(at, 1 + random_.below(4));
      case 2:
        return bytes.insert(at, 1 + random_.below(4), byte);
      default:
        return bytes.replace(at, 1, 1, byte);
    }
  }

  /// A file is refused, or gives as many pixels as its shape says, all below full scale.
  void try_file(const std::string& bytes, Peek peek, Open open) {
    try {
      ByteStream stream("image", bytes);
      const Shape shape = peek(stream);
      const auto reader = open(std::move(stream));
      std::uint64_t count = 0;
      for (ValueChunk chunk; reader->read(chunk); count += chunk.values.size()) {
        const auto fits = [white = reader->full_scale().value_or(0)](const Complex<double>& pixel) {
          return pixel.re >= 0 && pixel.re < white;
        };
        ASSERT_TRUE(std::all_of(chunk.values.begin(), chunk.values.end(), fits));
        ASSERT_LT(count, shape[0] * shape[1]);
      }
      ASSERT_EQ(count, shape[0] * shape[1]);
      ++accepted_;
    } catch (const InputError& error) {
      ASSERT_THAT(error.what(), testing::StartsWith("image: "));
      ++refused_;
    }
  }

  void TearDown() override { EXPECT_GT(std::min(accepted_, refused_), 100); }

 private:
  Random random_{7, Random::kSignal};
  int accepted_ = 0;
  int refused_ = 0;
};

TEST_F(DamagedImage, APgmIsReadWholeOrRefused) {
  const std::vector<int> pixels = ramp(60, 7, 8);
  for (const std::string& whole :
       {binary_pgm(10, 6, pixels), binary_pgm(10, 6, pixels, 999),
        fmt::format("P2\n# a\n10 6\n255\n{}\n", fmt::join(pixels, " "))}) {
    for (int i = 0; i < 2000; ++i) try_file(damaged(whole), peek_pgm_shape, read_pgm);
  }
}

TEST_F(DamagedImage, APngIsReadWholeOrRefused) {
  const std::string palette = png_chunk("PLTE", "abcdefghi") + png_chunk("tRNS", "j");
  for (const PngFile& png :
       {PngFile{5, 20, ramp(100, 3, 8)}, PngFile{5, 20, ramp(400, 999), 16, PngFile::kRgba, true},
        PngFile{5, 20, ramp(100, 1, 1), 2, PngFile::kPalette, true, palette}}) {
    const std::string header = png.header();
    const std::string lines = png.scanlines();
    const std::string whole = png.bytes();
    for (int i = 0; i < 500; ++i) {
      // Checksums stop nearly all damage to a file, so these others get theirs afterwards.
      for (const std::string& bytes :
           {damaged(whole), png.bytes(damaged(header), lines), png.bytes(header, damaged(lines))})
        try_file(bytes, peek_png_shape, read_png);
    }
  }
}

}  // namespace
}  // namespace fftsim::tb
