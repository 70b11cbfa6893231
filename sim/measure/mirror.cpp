#include "sim/measure/mirror.h"

#include <algorithm>
#include <cstring>
#include <functional>

namespace fftsim {
namespace {

using Piece = Mirror::Piece;

std::size_t offset_in_piece(const void* address) {
  return reinterpret_cast<std::uintptr_t>(address) % sizeof(Piece);
}

const Piece* piece_with(const void* address) {
  return reinterpret_cast<const Piece*>(static_cast<const char*>(address) -
                                        offset_in_piece(address));
}

// With a constant size, a copy is no call.
void copy_word(void* to, const void* from, std::size_t bytes) {
  if (bytes == 8) {
    std::memcpy(to, from, 8);
  } else if (bytes == 16) {
    std::memcpy(to, from, 16);
  } else {
    std::memcpy(to, from, bytes);
  }
}

}  // namespace

Mirror::Mirror(const Probe& original) : original_(original), probe_(original) {
  for (const BlockState& block : original.blocks) {
    for (const Register& entry : block.list.registers) {
      const auto* const first = static_cast<const char*>(entry.field.address);
      sources_.insert(sources_.end(),
                      {piece_with(first), piece_with(first + entry.field.bytes - 1)});
    }
    for (const Memory& memory : block.list.memories) {
      const std::size_t bytes = static_cast<std::size_t>(memory.parts) * memory.first.bytes;
      banks_.push_back({static_cast<const char*>(memory.first.address), memory.written,
                        memory.stride, bytes, std::vector<char>(memory.depth * bytes)});
    }
  }
  std::sort(sources_.begin(), sources_.end(), std::less<>());
  sources_.erase(std::unique(sources_.begin(), sources_.end()), sources_.end());
  registers_.resize(sources_.size());
  written_.resize(banks_.size());

  std::size_t bank = 0;
  for (BlockState& block : probe_.blocks) {
    block.list.outputs.clear();
    for (Register& entry : block.list.registers) {
      const void*& address = entry.field.address;
      const auto source =
          std::lower_bound(sources_.begin(), sources_.end(), piece_with(address), std::less<>());
      address = &registers_[source - sources_.begin()].bytes[offset_in_piece(address)];
    }
    for (Memory& memory : block.list.memories) {
      memory.first.address = banks_[bank].words.data();
      memory.stride = banks_[bank].word_bytes;
      memory.written = &written_[bank++];
    }
  }
  show_memories();
}

// A bank takes one piece for its address, and one for its word.
std::size_t Mirror::record_pieces() const {
  return sources_.size() + kPortPieces + 2 * banks_.size();
}

[[gnu::no_sanitize_address]] void Mirror::note(Piece* record) const {
  using Bits [[gnu::may_alias]] = simd::Vector<std::uint64_t, 2>;
  for (const Piece* const source : sources_)
    *reinterpret_cast<Bits*>(record++) = *reinterpret_cast<const Bits*>(source);
  std::memcpy(static_cast<void*>(record), &original_.pins, sizeof(OutputPins));
  record += kPortPieces;
  for (const Bank& bank : banks_) {
    const std::uint32_t address = *bank.original_written;
    std::memcpy(record++, &address, sizeof(address));
    copy_word(record++, bank.original + address * bank.stride, bank.word_bytes);
  }
}

void Mirror::show(const Piece* record) {
  std::copy_n(record, registers_.size(), registers_.begin());
  record += registers_.size();
  std::memcpy(static_cast<void*>(&probe_.pins), record, sizeof(OutputPins));
  record += kPortPieces;
  for (std::size_t i = 0; i < banks_.size(); ++i) {
    Bank& bank = banks_[i];
    std::memcpy(&written_[i], record++, sizeof(written_[i]));
    copy_word(&bank.words[written_[i] * bank.word_bytes], record++, bank.word_bytes);
  }
}

void Mirror::show_memories() {
  for (Bank& bank : banks_) {
    for (std::size_t word = 0; word * bank.word_bytes < bank.words.size(); ++word)
      copy_word(&bank.words[word * bank.word_bytes], bank.original + word * bank.stride,
                bank.word_bytes);
  }
}

}  // namespace fftsim
