#include <algorithm>
#include <map>
#include <sstream>
#include <utility>

#include "sim/base/errors.h"
#include "sim/base/text.h"
#include "sim/io/words/addressed_words.h"

namespace fftsim {
namespace {

/// The value of "key=value" among the words of `line`.
std::string setting_of(const std::string& line, const std::string& key) {
  const std::size_t at = line.find(" " + key + "=");
  if (at == std::string::npos) return "";
  const std::size_t start = at + key.size() + 2;
  return line.substr(start, line.find_first_of(" \t", start) - start);
}

int modelsim_radix(const std::string& name, const LineReader& lines) {
  // Symbolic is binary, with the letters of VHDL's std_logic.
  static const std::map<char, int> kRadices = {{'b', 2},  {'s', 2},  {'o', 8},
                                               {'d', 10}, {'u', 10}, {'h', 16}};
  if (kRadices.count(name[0]) != 0) return kRadices.at(name[0]);
  throw InputError(lines.place() + ": the radix " + in_quotes(name) +
                   " is not one of numbers; save the memory in hex, binary or decimal");
}

}  // namespace

std::optional<ModelSimHeader> ModelSimHeader::find(LineReader lines) {
  while (const std::optional<std::string_view> line = lines.next()) {
    const std::string text = lowercase(trimmed(*line));
    if (!text.empty() && !starts_with(text, "//")) break;
    const std::string radix = setting_of(text, "dataradix");
    if (radix.empty()) continue;
    ModelSimHeader header;
    header.format.radix = modelsim_radix(radix, lines);
    header.format.name = "ModelSim's words in radix " + std::to_string(*header.format.radix);
    if (setting_of(text, "format") == "mti" && text.find("noaddress") == std::string::npos)
      header.address_radix = modelsim_radix(setting_of(text, "addressradix") + "h", lines);
    return header;
  }
  return std::nullopt;
}

std::unique_ptr<WordSource> open_modelsim(LineReader lines, const ModelSimHeader& header) {
  auto words = std::make_unique<AddressedWords>(lines.name(), header.format);
  // The words of a line follow the direction of the lines, so each line waits for the next.
  std::string row;
  std::uint64_t row_line = 0;
  std::optional<std::uint64_t> row_address;
  bool descends = false;
  const auto put_row = [&] {
    std::istringstream digits(row);
    std::uint64_t address = row_address.value_or(0);
    for (std::string word; digits >> word; address = descends ? address - 1 : address + 1)
      words->put(address, word, row_line);
  };
  while (const std::optional<std::string_view> line = lines.next()) {
    const std::string plain = replaced(replaced(std::string(*line), "\u00a0", " "), "\x1a", "");
    const std::string_view text = trimmed(std::string_view(plain).substr(0, plain.find("//")));
    if (text.empty()) continue;
    const std::size_t colon = text.find(':');
    const std::optional<std::uint64_t> address =
        parse_address(trimmed(text.substr(0, colon)), header.address_radix.value_or(16));
    if (colon == std::string_view::npos || !address) {
      throw InputError(lines.place() + ": " + in_quotes(text) +
                       " does not start with an address and a colon");
    }
    descends = row_address > address;
    put_row();
    row = text.substr(colon + 1);
    row_line = lines.number();
    row_address = address;
  }
  put_row();
  words->close();
  return words;
}

}  // namespace fftsim
