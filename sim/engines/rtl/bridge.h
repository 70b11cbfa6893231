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
};

struct FftsimBridge {
  /// State starts at zero, or with a seed other than 0, at random.
  void* (*create)(int seed);
  void (*destroy)(void* model);
  /// Returns false once an assertion has failed.
  bool (*evaluate)(void* model);
  void (*list_variables)(void* model, void (*visit)(void* context, const FftsimVariable*),
                         void* context);
};

[[gnu::visibility("default")]] const FftsimBridge* fftsim_bridge();
}
