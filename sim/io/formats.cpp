#include "sim/io/formats.h"

#include <algorithm>
#include <filesystem>
#include <utility>

#include "sim/io/memory_reader.h"
#include "sim/io/npy_header.h"
#include "sim/io/npy_reader.h"
#include "sim/io/raw_reader.h"
#include "sim/io/sigmf_reader.h"
#include "sim/io/text_reader.h"
#include "sim/io/tiles.h"
#include "sim/io/wav_reader.h"
#include "sim/support/errors.h"
#include "sim/support/text.h"

namespace fftsim {
namespace {

/// Each format's own name comes first, then its other names.
const std::vector<std::vector<std::string>> kFormats = {{"txt", "csv", "tsv"},
                                                        {"hex", "mem"},
                                                        {"coe"},
                                                        {"npy"},
                                                        {"wav"},
                                                        {"sigmf", "sigmf-meta", "sigmf-data"},
                                                        {"pgm"},
                                                        {"png"},
                                                        {"ci16", "sc16", "cs16"},
                                                        {"ci8", "sc8", "cs8"},
                                                        {"cu8"},
                                                        {"cf32", "fc32"},
                                                        {"cf64", "fc64"}};

std::string own_name(const std::string& name) {
  for (const auto& names : kFormats) {
    if (std::count(names.begin(), names.end(), name) != 0) return names.front();
  }
  return "";
}

std::string detect(ByteStream& stream) {
  std::string extension = lowercase(std::filesystem::path(stream.name()).extension().string());
  extension.erase(0, 1);
  if (extension == "sigmf-data") return "sigmf";
  if (extension == "mif") {
    throw InputError(stream.name() +
                     ": MIF is not a format that fftsim reads; if it holds bare words, use "
                     "--format mem");
  }
  const std::string_view head = stream.peek(512);
  if (starts_with(head, NpyHeader::kMagic)) return "npy";
  if (starts_with(head, kPngMagic)) return "png";
  if (is_wav(head)) return "wav";
  if (is_tar_archive(head)) return "sigmf";
  std::string format = own_name(extension);
  if (!format.empty() && format != "txt") return format;
  if (format.empty() && is_pgm(head)) return "pgm";
  if (!looks_like_text(head)) {
    throw InputError(stream.name() +
                     ": this is not text, and has no header that fftsim knows; for raw I and Q, "
                     "give --format ci16, ci8, cu8, cf32 or cf64");
  }
  const auto syntax = detect_memory_image(stream);
  return !syntax ? "txt" : syntax == MemoryLexer::Syntax::kCoe ? "coe" : "hex";
}

std::string format_of(ByteStream& stream, const std::string& given) {
  if (stream.peek(1).empty()) throw InputError(stream.name() + ": the file is empty");
  return given.empty() ? detect(stream) : own_name(given);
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
  for (const auto& names : kFormats) all.insert(all.end(), names.begin(), names.end());
  return all;
}

std::unique_ptr<ValueReader> open_values(InputFile& file, const std::string& format,
                                         const Layout& layout) {
  ByteStream stream = file.open();
  const std::string name = format_of(stream, format);
  if (name == "hex" || name == "coe") {
    return read_memory_image(
        std::move(stream),
        name == "coe" ? MemoryLexer::Syntax::kCoe : MemoryLexer::Syntax::kReadmem, layout);
  }
  if (layout.word_bits) {
    throw InputError(file.name() + ": --word-bits is for hex, mem and coe, but this is " + name);
  }
  if (name == "txt") return read_text(std::move(stream), layout);
  if (name == "npy") return read_array(file, std::move(stream), layout);
  if (name == "wav") return read_wav(std::move(stream), layout);
  if (name == "sigmf") return read_sigmf(file, std::move(stream), layout);
  if (name == "pgm" || name == "png") return read_image(std::move(stream), name, layout);
  return read_raw(std::move(stream), RawEncoding::named(name).value(),
                  Channels::choose(layout, 2, file.name()));
}

Shape peek_shape(InputFile& file, const std::string& format, const Layout& layout) {
  ByteStream stream = file.open();
  Shape shape = shape_of(stream, format_of(stream, format), layout);
  file.put_back(std::move(stream));
  return shape;
}

}  // namespace fftsim
