#pragma once

#include <cstdint>
#include <optional>
#include <utility>
#include <vector>

#include "sim/harness/engines/model.h"
#include "sim/harness/mismatch.h"
#include "sim/harness/testbench.h"

namespace fftsim {

/// Compares two descriptions while they run.
class Comparator : public Observer {
 public:
  /// Compares the memories in full, and returns all that has differed.
  virtual const MismatchLog& finish() = 0;
  /// After that: how long a thread of its own has worked.
  virtual double seconds() const { return 0; }
};

/// Does so after every edge: for each listed register, each memory at the write
/// ports of both, and the output ports. It counts the clocks in which something differs.
class Lockstep : public Comparator {
 public:
  /// Precondition: the two have the same lists.
  Lockstep(const Probe& expected, const Probe& actual, int lanes);

  void start() override { after_edge(0); }
  void after_edge(std::uint64_t clock) override;
  const MismatchLog& finish() override;

 private:
  /// A register of both descriptions, for loads of 8 bytes.
  struct WordPair {
    const void* expected;
    const void* actual;
    std::uint64_t mask;
  };
  void add_word(const Field& left, const Field& right);
  bool registers_agree() const;
  bool written_words_agree() const;
  std::optional<Mismatch> register_mismatch() const;
  std::optional<Mismatch> memory_mismatch(bool every_word) const;
  std::optional<Mismatch> port_mismatch() const;
  void log(std::optional<Mismatch> mismatch);

  const Probe& expected_;
  const Probe& actual_;
  int lanes_;
  std::vector<WordPair> words_;
  std::vector<std::pair<Field, Field>> fields_;  // the registers that are no WordPair
  std::vector<std::pair<Memory, Memory>> memories_;
  std::uint64_t clock_ = 0;
  MismatchLog log_;
};

}  // namespace fftsim
