#include "sim/io/formats.h"

#include <algorithm>
#include <filesystem>
#include <utility>

#include "sim/io/line_reader.h"
#include "sim/io/npy_header.h"
#include "sim/io/npy_reader.h"
#include "sim/io/raw_reader.h"
#include "sim/io/text_reader.h"
#include "sim/support/errors.h"
#include "sim/support/text.h"

namespace fftsim {
namespace {

/// Each format's own name comes first, then its other names.
const std::vector<std::vector<std::string>> kFormats = {
    {"txt", "csv", "tsv"}, {"npy"}, {"ci16", "sc16", "cs16"},
    {"ci8", "sc8", "cs8"}, {"cu8"}, {"cf32", "fc32"},
    {"cf64", "fc64"}};

/// Their words may consist of digits alone, and would pass for decimal numbers.
const std::vector<std::string> kMemoryImages = {"hex", "mem", "coe", "mif"};

std::string own_name(const std::string& name) {
  for (const auto& names : kFormats) {
    if (std::count(names.begin(), names.end(), name) != 0) return names.front();
  }
  return "";
}

std::string detect(ByteStream& stream) {
  const std::string_view head = stream.peek(512);
  if (starts_with(head, NpyHeader::kMagic)) return "npy";
  std::string extension = lowercase(std::filesystem::path(stream.name()).extension().string());
  extension.erase(0, 1);
  if (std::count(kMemoryImages.begin(), kMemoryImages.end(), extension) != 0) {
    throw InputError(stream.name() +
                     ": memory images are not a format that fftsim reads; "
                     "if it holds decimal numbers, use --format txt");
  }
  std::string format = own_name(extension);
  if (!format.empty() && format != "txt") return format;
  if (looks_like_text(head)) return "txt";
  throw InputError(stream.name() +
                   ": this is neither text nor .npy; for raw I and Q, give --format "
                   "ci16, ci8, cu8, cf32 or cf64");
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
  if (stream.peek(1).empty()) throw InputError(file.name() + ": the file is empty");
  const std::string name = format.empty() ? detect(stream) : own_name(format);
  if (name == "txt") return read_text(std::move(stream), layout);
  if (name == "npy") return read_npy(file, std::move(stream), layout);
  return read_raw(std::move(stream), name, layout);
}

}  // namespace fftsim
