// The C interface of a Verilated core, which is compiled into a shared library of its own.
#pragma once

#include <cstddef>

extern "C" {

/// A port, or a variable by its full hierarchical name.
struct FftsimVariable {
  const char* name;
  void* data;
  std::size_t element_bytes;
  std::size_t elements;
  int width;  ///< of an element
  bool is_input;
  bool is_output;
};

struct FftsimBridge {
  /// State starts at zero, or with a seed other than 0, at random. Files that the RTL reads are
  /// relative to `folder`.
  void* (*create)(int seed, const char* folder);
  void (*destroy)(void* model);
  /// Returns null, or why the simulation cannot go on.
  const char* (*evaluate)(void* model);
  /// The first file that the RTL could not open; or null.
  const char* (*missing_file)();
  /// Those that it has read, in turn; null after the last.
  const char* (*file_read)(std::size_t index);
  void (*list_variables)(void* model, void (*visit)(void* context, const FftsimVariable*),
                         void* context);
};

[[gnu::visibility("default")]] const FftsimBridge* fftsim_bridge();
}
