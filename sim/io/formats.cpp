#include "sim/io/formats.h"

#include <algorithm>
#include <filesystem>
#include <utility>

#include "sim/base/errors.h"
#include "sim/base/files/line_reader.h"
#include "sim/base/text.h"
#include "sim/io/binary/npy_header.h"
#include "sim/io/binary/npy_reader.h"
#include "sim/io/binary/raw_reader.h"
#include "sim/io/binary/sigmf_reader.h"
#include "sim/io/binary/tar_archive.h"
#include "sim/io/binary/wav_reader.h"
#include "sim/io/text/text_reader.h"
#include "sim/io/tiles.h"
#include "sim/io/words/memory_images.h"
#include "sim/io/words/memory_reader.h"

namespace fftsim {
namespace {

/// Each format's own name comes first, then its other names.
using FormatNames = std::vector<std::vector<std::string>>;

const FormatNames kTextFormats = {{"txt", "csv", "tsv"}, {"hex", "mem"}, {"coe"},   {"mif"},
                                  {"ihex", "ihx"},       {"f32hex"},     {"f64hex"}};

const FormatNames kHeadedFormats = {
    {"npy"}, {"wav"}, {"sigmf", "sigmf-meta", "sigmf-data"}, {"pgm"}, {"png"}};

/// SigMF's names, and those that GNU Radio, UHD, SoapySDR, SoX and their like give their files.
const FormatNames kRawFormats = {{"ci16", "sc16", "cs16", "c16", "complex32s"},
                                 {"ci8", "sc8", "cs8", "c8", "complex16s"},
                                 {"cu8", "uc8", "complex16u"},
                                 {"ci32", "sc32", "cs32"},
                                 {"cu16", "uc16", "complex32u"},
                                 {"cf32", "fc32", "cfile", "complex"},
                                 {"cf64", "fc64"},
                                 {"ri8", "s8", "i8"},
                                 {"ru8", "u8"},
                                 {"ri16", "s16", "i16"},
                                 {"ru16", "u16"},
                                 {"ri32", "s32", "i32"},
                                 {"rf32", "f32"},
                                 {"rf64", "f64"}};

std::string own_name(const std::string& name, const FormatNames& formats) {
  for (const auto& names : formats) {
    if (std::count(names.begin(), names.end(), name) != 0) return names.front();
  }
  return "";
}

std::string own_name(const std::string& name) {
  return own_name(name, kTextFormats) + own_name(name, kHeadedFormats) +
         own_name(name, kRawFormats);
}

std::string detect(ByteStream& stream, const Layout& layout) {
  std::string extension = lowercase(std::filesystem::path(stream.name()).extension().string());
  extension.erase(0, 1);
  if (extension == "sigmf-data") return "sigmf";
  const std::string_view head = stream.peek(512);
  if (starts_with(head, NpyHeader::kMagic)) return "npy";
  if (starts_with(head, kPngMagic)) return "png";
  if (is_wav(head)) return "wav";
  if (is_tar_archive(head)) return "sigmf";
  std::string format = own_name(extension);
  if (!format.empty() && format != "txt") return format;
  if (format.empty() && is_pgm(head)) return "pgm";
  if (!looks_like_text(head)) {
    throw InputError(
        stream.name() +
        ": this is not text, and has no header that fftsim knows; for raw I and Q, "
        "give --format ci16, ci8, cu8, cf32 or cf64, and for real samples ri16, ri8, ru8 or rf32");
  }
  format = detect_memory_image(stream, layout);
  if (format.empty()) {
    throw InputError(stream.name() +
                     ": its numbers are padded with zeros, and may be decimal or hexadecimal; "
                     "say which with --format txt or --format hex");
  }
  return format;
}

std::string format_of(ByteStream& stream, const std::string& given, const Layout& layout) {
  if (stream.peek(1).empty()) throw InputError(stream.name() + ": the file is empty");
  return given.empty() ? detect(stream, layout) : own_name(given);
}

void refuse_text_options(const std::string& file, const std::string& format, const Layout& layout) {
  const char* const option = layout.word_bits        ? "--word-bits"
                             : layout.packing        ? "--packing"
                             : layout.radix          ? "--radix"
                             : layout.skip_lines > 0 ? "--skip-lines"
                                                     : nullptr;
  if (option != nullptr)
    throw InputError(file + ": " + option + " is for text files, but this is " + format);
}

Shape shape_of(ByteStream& stream, const std::string& format, const Layout& layout) {
  if (format == "pgm") return peek_pgm_shape(stream);
  if (format == "png") return peek_png_shape(stream);
  if (format != "npy") return {};
  Shape shape = NpyHeader::peek(stream).shape;
  if (!layout.channels.empty() && shape.size() > 1) shape.pop_back();
  return shape;
}

std::unique_ptr<ValueReader> read_image(ByteStream stream, const std::string& format,
                                        const Layout& layout) {
  const std::string name = stream.name();
  const Shape shape = shape_of(stream, format, layout);
  if (layout.frame_shape.empty()) throw InputError(name + ": an image needs the core multidim");
  Channels::choose(layout, 1, name, "channel");
  auto pixels = format == "pgm" ? read_pgm(std::move(stream)) : read_png(std::move(stream));
  return cut_into_tiles(std::move(pixels), name, shape, layout.frame_shape);
}

std::unique_ptr<ValueReader> read_array(InputFile& file, ByteStream stream, const Layout& layout) {
  const Shape shape = shape_of(stream, "npy", layout);
  if (layout.frame_shape.size() < 2 || shape.size() < 2)
    return read_npy(file, std::move(stream), layout);
  // No axis is left over to hold channels, unless the user says so.
  Layout rows = layout;
  rows.frame_size = shape.back();
  return cut_into_tiles(read_npy(file, std::move(stream), rows), file.name(), shape,
                        layout.frame_shape);
}

}  // namespace

std::vector<std::string> format_names() {
  std::vector<std::string> all;
  for (const FormatNames* formats : {&kTextFormats, &kHeadedFormats, &kRawFormats}) {
    for (const auto& names : *formats) all.insert(all.end(), names.begin(), names.end());
  }
  return all;
}

bool is_text_format(const std::string& format) { return !own_name(format, kTextFormats).empty(); }

std::string peek_format(InputFile& file, const std::string& format, const Layout& layout) {
  ByteStream stream = file.open();
  std::string name = format_of(stream, format, layout);
  file.put_back(std::move(stream));
  return name;
}

std::unique_ptr<ValueReader> open_values(InputFile& file, const std::string& format,
                                         const Layout& layout) {
  ByteStream stream = file.open();
  const std::string name = format_of(stream, format, layout);
  if (name == "txt") {
    Layout table = layout;
    // `--format txt` answers the question whether padded numbers are decimals.
    if (!format.empty() && detect_memory_image(stream, layout).empty()) table.radix = 10;
    return read_text(std::move(stream), table);
  }
  if (is_text_format(name))
    return read_memory_image(file.name(), open_words(std::move(stream), name, layout), layout);
  refuse_text_options(file.name(), name, layout);
  if (name == "npy") return read_array(file, std::move(stream), layout);
  if (name == "wav") return read_wav(std::move(stream), layout);
  if (name == "sigmf") return read_sigmf(file, std::move(stream), layout);
  if (name == "pgm" || name == "png") return read_image(std::move(stream), name, layout);
  const RawEncoding encoding = RawEncoding::named(name).value();
  return read_raw(std::move(stream), encoding,
                  Channels::choose(layout, encoding.columns, file.name()));
}

Shape peek_shape(InputFile& file, const std::string& format, const Layout& layout) {
  ByteStream stream = file.open();
  Shape shape = shape_of(stream, format_of(stream, format, layout), layout);
  file.put_back(std::move(stream));
  return shape;
}

}  // namespace fftsim
