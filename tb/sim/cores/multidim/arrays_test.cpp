// Images and arrays: as input, whose shape chooses the core's, and as output.
#include <fmt/format.h>
#include <png.h>

#include <array>
#include <cmath>
#include <functional>
#include <numeric>

#include "tb/support/fixture.h"
#include "tb/support/image_files.h"

namespace fftsim::tb {
namespace {

Bins real_samples(const std::vector<int>& values, int factor = 1) {
  Bins samples;
  for (const int value : values) samples.push_back({std::int64_t{value} * factor, 0});
  return samples;
}

/// An array of 16-bit integers, each of which is its own place in row-major order.
std::string counting_array(const std::vector<int>& shape, bool fortran = false) {
  const int count = std::accumulate(shape.begin(), shape.end(), 1, std::multiplies<>());
  std::string bytes =
      fmt::format("\x93NUMPY\x01{0}\x76{0}{1:<117}\n", '\0',
                  fmt::format("{{'descr': '>i2', 'fortran_order': {}, 'shape': ({},), }}",
                              fortran ? "True" : "False", fmt::join(shape, ", ")));
  for (int stored = 0; stored < count; ++stored) {
    int place = 0;
    int rest = stored;
    for (const int length : shape) {
      place = place * length + rest % length;
      rest /= length;
    }
    bytes += big_endian(fortran ? place : stored, 2);
  }
  return bytes;
}

class MultidimFile : public ProgramTest {
 protected:
  static constexpr const char* kReading = "multidim --engine fast --input ";

  /// The samples that go into the core from a file of these bytes.
  Bins frames_of(const std::string& name, const std::string& bytes,
                 const std::string& options = "") {
    write(name, bytes);
    json = run(kReading + name + " --save-input saved.txt " + options);
    return read_samples("saved.txt");
  }

  /// Frames, size and dimensions of the last run.
  std::vector<int> shape() const {
    return {json["frames"], json["config"]["size"], json["config"]["dims"]};
  }

  void refuses(const std::string& name, const std::string& bytes, const std::string& message,
               const std::string& options = "") {
    write(name, bytes);
    expect_refusal(fmt::format("run {}{} --output y.txt {}", kReading, name, options), message);
  }

  std::vector<png_byte> pixels_of(const std::string& name, unsigned side) const {
    png_image image = {};
    image.version = PNG_IMAGE_VERSION;
    EXPECT_TRUE(png_image_begin_read_from_file(&image, path(name).c_str()));
    EXPECT_THAT((std::array{image.width, image.height, image.format}),
                ElementsAre(side, side, PNG_FORMAT_GRAY));
    std::vector<png_byte> pixels(PNG_IMAGE_SIZE(image));
    EXPECT_TRUE(png_image_finish_read(&image, nullptr, pixels.data(), 0, nullptr));
    return pixels;
  }

  Json json;
};

TEST_F(MultidimFile, EveryWayToWriteAPgmGivesTheSamePixels) {
  // The first pixels are the codes of a line feed, a comment and a space.
  const std::string pixels = "\x0a\x23\x20\xff";
  for (const std::string& bytes : std::vector<std::string>{
           "P5\n2 2\n255\n" + pixels, "P5 2 2 255 " + pixels + "\n",
           "P5\r\n# from Windows\r\n2 2\r\n255\r\n" + pixels, "P5\r2 2\r255\r" + pixels,
           "P5#a\n2#b\n\t2\n\n255#c\n" + pixels, "P2\n2 2\n255\n10 35\n32 255",
           "\xef\xbb\xbfP2\r\n2 2 # size\r\n255\r\n010\t35 # a row\r\n\r\n 32 255\r\n"}) {
    EXPECT_EQ(frames_of("image", bytes), real_samples({10, 35, 32, 255}, 128)) << bytes;
    EXPECT_THAT(shape(), ElementsAre(1, 2, 2));
  }
}

TEST_F(MultidimFile, APixelIsAFractionOfTwoToItsDepth) {
  EXPECT_EQ(frames_of("a.pgm", binary_pgm(2, 2, {0, 1, 513, 1000}, 1000)),
            real_samples({0, 1, 513, 1000}, 32));
  for (const int depth : {1, 2, 4, 8, 16}) {
    const std::vector<int> pixels = ramp(256, 251, depth);
    const Bins expected = real_samples(pixels, 1 << (16 - depth));
    EXPECT_EQ(frames_of("a.pgm", binary_pgm(16, 16, pixels, (1 << depth) - 1), "--data-bits 17"),
              expected);
    for (const bool interlaced : {false, true}) {
      const PngFile png = {16, 16, pixels, depth, PngFile::kGrey, interlaced};
      EXPECT_EQ(frames_of("a.png", png.bytes(), "--data-bits 17"), expected) << depth;
    }
  }
}

TEST_F(MultidimFile, ColourBecomesGreyAndTransparencyIsDropped) {
  // 200 x 128 times 0.2126, 0.7152, 0.0722 and 1.
  const Bins expected = real_samples({5443, 18309, 1848, 25600});
  const std::vector<int> rgb = {200, 0, 0, 0, 200, 0, 0, 0, 200, 200, 200, 200};
  std::string palette;
  std::vector<int> rgba16;
  for (std::size_t i = 0; i < rgb.size(); ++i) {
    palette += big_endian(rgb[i], 1);
    rgba16.push_back(256 * rgb[i]);
    if (i % 3 == 2) rgba16.push_back(99);
  }
  const std::string clear = png_chunk("PLTE", palette) + png_chunk("tRNS", "\x01\x02");
  const std::string linear = png_chunk("gAMA", big_endian(100000));
  for (const PngFile& png : {PngFile{2, 2, rgb, 8, PngFile::kRgb, false, linear},
                             PngFile{2, 2, rgba16, 16, PngFile::kRgba, true},
                             PngFile{2, 2, {0, 1, 2, 3}, 2, PngFile::kPalette, false, clear}}) {
    EXPECT_EQ(frames_of("a.png", png.bytes()), expected) << png.colour;
    EXPECT_THAT(json["input"]["read_as"].get<std::string>(), HasSubstr("colour as grey"));
  }
  const PngFile grey = {2, 2, {1, 9, 2, 9, 3, 9, 4, 9}, 8, PngFile::kGreyAlpha};
  EXPECT_EQ(frames_of("a.png", grey.bytes()), real_samples({1, 2, 3, 4}, 128));
}

TEST_F(MultidimFile, ALargerImageIsCutIntoTilesRowByRow) {
  // A band of tiles is longer than the readers' chunks, and no multiple of them.
  constexpr int kColumns = 1200;
  const std::vector<int> pixels = ramp(kColumns * 12);
  std::vector<int> tiled;
  for (int top = 0; top < 12; top += 4) {
    for (int left = 0; left < kColumns; left += 4) {
      for (int i = 0; i < 16; ++i) tiled.push_back((top + i / 4) * kColumns + left + i % 4);
    }
  }
  for (const std::string& bytes :
       {binary_pgm(kColumns, 12, pixels, 65535), PngFile{kColumns, 12, pixels, 16}.bytes(),
        counting_array({12, kColumns}), counting_array({12, kColumns}, true)}) {
    EXPECT_EQ(frames_of("image", bytes, "--size 4 --data-bits 17"), real_samples(tiled));
    EXPECT_THAT(shape(), ElementsAre(900, 4, 2));
  }
  const Bins cubes = frames_of("a.npy", counting_array({2, 2, 4, 4}), "--dims 3 --size 2");
  EXPECT_THAT(shape(), ElementsAre(8, 2, 3));
  EXPECT_EQ(Bins(cubes.begin() + 24, cubes.begin() + 40),
            real_samples({10, 11, 14, 15, 26, 27, 30, 31, 32, 33, 36, 37, 48, 49, 52, 53}));
}

TEST_F(MultidimFile, AnArraysShapeGivesTheSizeAndTheDimensionsInEitherOrder) {
  struct Row {
    std::vector<int> axes;
    const char* options;
    std::vector<int> shape;
  };
  for (const Row& row :
       {Row{{32}, "", {1, 32, 1}}, Row{{2, 2}, "", {1, 2, 2}}, Row{{4, 4, 4}, "", {1, 4, 3}},
        Row{{4, 4, 4, 4}, "", {1, 4, 4}}, Row{{1, 8, 8}, "", {1, 8, 2}},
        Row{{4, 4, 4}, "--dims 2", {4, 4, 2}}, Row{{3, 8}, "--dims 1", {3, 8, 1}},
        Row{{3, 8}, "--dims 1 --size 4", {6, 4, 1}}, Row{{3, 2, 2, 2, 2}, "--dims 4", {3, 2, 4}},
        Row{{32}, "--dims 2 --size 4", {2, 4, 2}}}) {
    const int count = std::accumulate(row.axes.begin(), row.axes.end(), 1, std::multiplies<>());
    for (const bool fortran : {false, true}) {
      EXPECT_EQ(frames_of("a.npy", counting_array(row.axes, fortran), row.options),
                real_samples(ramp(count)));
      EXPECT_EQ(shape(), row.shape);
    }
  }
}

TEST_F(MultidimFile, ChannelsComeFromAnArraysLastAxis) {
  EXPECT_EQ(frames_of("a.npy", counting_array({2, 2, 3}), "--channels 2,0"),
            (Bins{{2, 0}, {5, 3}, {8, 6}, {11, 9}}));
  EXPECT_THAT(shape(), ElementsAre(1, 2, 2));
}

TEST_F(MultidimFile, AShapeThatDoesNotFitIsRefusedWithTheReasonAndAWayOut) {
  const auto refuses_shape = [this](const std::vector<int>& axes, const char* options,
                                    const char* message) {
    refuses("a.npy", counting_array(axes), message, options);
  };
  refuses_shape({24, 40}, "", "(24, 40): the axes of a frame must be equal; a --size of up to 8");
  refuses_shape({12, 12}, "", "12 is not a power of two; a --size of up to 4 cuts it into tiles");
  refuses_shape({12}, "", "12 is not a power of two; give --size");
  refuses_shape({5, 8}, "--size 4", "5 is not a multiple of --size 4; crop it");
  refuses_shape({8, 8}, "--size 16", "8 is not a multiple of --size 16");
  refuses_shape({3, 8, 8}, "", "if the first axis counts frames, give --dims 2");
  refuses_shape({3, 8, 8}, "--size 8", "if the first axis counts frames, give --dims 2");
  refuses_shape({8, 8, 3}, "", "if the last axis holds channels, choose with --channels");
  refuses_shape({8, 8}, "--dims 3", "--dims 3 needs 3 axes");
  refuses_shape({64}, "--dims 2", "--dims 2 needs 2 axes; give --size");
  refuses_shape({2, 2, 2, 2}, "--dims 2", "--dims 2 needs 2 axes, or one more that counts frames");
  refuses_shape({2, 2, 2, 2, 2}, "", "use 1 to 4");
  refuses_shape({0, 4}, "", "the array is empty");
  refuses("a.pgm", "P5 2048 2048 255 ", "with --dims 2 the largest is 1024");
  expect_refusal("run parallel --input a.pgm", "an image needs the core multidim");
}

TEST_F(MultidimFile, ADamagedOrOversizedImageIsRefusedWithItsPlace) {
  refuses("a.pgm", "P5 2 2 255 abc", "a.pgm: row 1, column 1: the image is cut off");
  refuses("a.pgm", "P2 2 2 9 1 2 10 4", "row 1, column 0: 10 exceeds");
  refuses("a.pgm", "P2 2 2 9 1 2.5 3 4", "row 0, column 1");
  refuses("a.pgm", "P5 2 2 65536 ", "the PGM header is not");
  refuses("a.pgm", "P6 2 2 255 ", "this is not a PGM image");
  refuses("a.pgm", "P5 0 2 255 ", "is empty");
  refuses("a.pgm", "P5 16384 16385 255 ", "over 2^28 pixels");
  refuses("a.pgm", "P5 16384 16384 255 ", "row 0, column 0", "--size 16");

  const PngFile png = {4, 4, ramp(16)};
  const std::string whole = png.bytes();
  refuses("a.png", whole.substr(0, 20), "the PNG header is cut off");
  refuses("a.png", whole.substr(0, whole.size() - 20), "the PNG image is damaged: it is cut off");
  refuses("a.png", png.bytes(png.header(), png.scanlines().substr(5)), "the PNG image is damaged");
  refuses("a.png", PngFile{1 << 14, 1 << 15, {}}.bytes(PngFile{1 << 14, 1 << 15, {}}.header(), ""),
          "over 2^28 pixels");
  // This chunk has the bytes of a larger image's size where the header should be.
  refuses("a.png",
          whole.substr(0, 8) + png_chunk("teSt", big_endian(4) + big_endian(64)) + whole.substr(8),
          "does not start with IHDR", "--size 4");

  write("a.pgm", "P5 2 2 255 abcdP5 2 2 255 abcd");
  EXPECT_THAT(fftsim(fmt::format("run {}a.pgm", kReading)).errors, HasSubstr("more follows"));
}

TEST_F(MultidimFile, APipeGivesWhatAFileDoes) {
  const std::vector<int> pixels = ramp(128 * 128);
  for (const std::string& bytes :
       {binary_pgm(128, 128, pixels, 65535), PngFile{128, 128, pixels, 16}.bytes(),
        counting_array({128, 128}, true)}) {
    for (const char* options : {"--data-bits 17", "--size 32 --full-scale auto"}) {
      const Bins expected = frames_of("file", bytes, options);
      const ToolResult result =
          shell(fmt::format("cat file | \"$0\" run {}- --save-input x.txt {}", kReading, options));
      EXPECT_EQ(result.status, 0) << result.errors;
      EXPECT_EQ(read_samples("x.txt"), expected);
    }
  }
}

TEST_F(MultidimFile, AWrittenSpectrumReadsBackIntoTheInverse) {
  for (const auto& [frames, dims] : {std::pair{1, ""}, std::pair{2, "--dims 3"}}) {
    const Bins x = input_of(fmt::format(
        "multidim --engine fast --size 4 --dims 3 --frames {} --data-bits 12 --scaling none "
        "--output y.npy",
        frames));
    EXPECT_THAT(read("y.npy"), HasSubstr(fmt::format("'shape': ({}, 4, 4, 4)", frames)));
    EXPECT_EQ(output_of(fmt::format("{}y.npy --inverse --data-bits 19 {}", kReading, dims)), x);
  }
}

TEST_F(MultidimFile, APngShowsTheLogMagnitudeWithBinZeroInTheCentre) {
  // A constant of 4095, and a quarter turn a column of 63: 12 and 6 bits after adding one.
  const Bins row = {{4158, 0}, {4095, 63}, {4032, 0}, {4095, -63}};
  Bins x;
  for (int i = 0; i < 8; ++i) x.insert(x.end(), row.begin(), row.end());
  write_samples("x.txt", x);
  run(fmt::format("{}x.txt --size 4 --output y.png", kReading));
  const auto half = testing::AnyOf(127, 128);
  EXPECT_THAT(pixels_of("y.png", 4),
              ElementsAre(0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 255, half, 0, 0, 0, 0));

  run("multidim --engine fast --signal zeros --frames 1 --output y.png");
  EXPECT_THAT(pixels_of("y.png", 16), testing::Each(0));
  expect_refusal("run multidim --dims 3 --output z.png", "only a result in two dimensions");
}

using MultidimFileSlow = MultidimFile;

TEST_F(MultidimFileSlow, ThePhotographHasItsKnownBinsInCosim) {
  if (!link_data()) return;
  json = run("multidim --input data/scikit-image/camera.png --output y.txt");
  EXPECT_EQ(json["engine"], "cosim");
  EXPECT_THAT(shape(), ElementsAre(1, 512, 2));
  const Bins y = read_samples("y.txt");
  // A pixel's step is 128 steps of a sample.
  const double lsb = json["output_scale"].get<double>() / 128;
  const std::map<int, std::complex<double>> known = {{0, 33832495},
                                                     {1, {14677.633, 6379220.664}},
                                                     {512, {4946997.851, -4048879.133}},
                                                     {513, {-1260997.900, -4821376.100}},
                                                     {256 * 512 + 256, -643}};
  for (const auto& [k, bin] : known)
    EXPECT_LT(std::abs(std::complex<double>(y.at(k).re, y.at(k).im) - bin / lsb), 1) << k;
  EXPECT_EQ(output_of(fmt::format("{}data/scikit-image/camera.pgm", kReading)), y);
}

}  // namespace
}  // namespace fftsim::tb
