/* A user of libfftsim.so, in strict C99.
 *
 *   user transform CORE OPTIONS    turns lines of "re im" into the bins, one frame in each call
 *   user handles COUNT [leak]      opens and closes so many handles, or all but one */
#include <inttypes.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "sim/api/fftsim.h"

enum { kMostSamples = 4096 };

static void must(int status) {
  if (status == FFTSIM_OK) return;
  fprintf(stderr, "%s\n", fftsim_message());
  exit(status);
}

static void transform(const char* name, const char* options) {
  static int32_t samples[2 * kMostSamples];
  static int64_t bins[2 * kMostSamples];
  fftsim_core* core = NULL;
  fftsim_frame frame;
  must(fftsim_open(name, options, &core));
  for (;;) {
    size_t count = 0;
    must(fftsim_next_frame(core, 0, &frame));
    while (count < frame.samples &&
           scanf("%" SCNd32 " %" SCNd32, &samples[2 * count], &samples[2 * count + 1]) == 2)
      ++count;
    if (count == 0) break;
    must(fftsim_transform(core, samples, count, bins, kMostSamples, &frame));
    for (size_t i = 0; i < frame.bins; ++i)
      printf("%" PRId64 " %" PRId64 "\n", bins[2 * i], bins[2 * i + 1]);
  }
  fftsim_close(core);
}

/* The cores take turns. Now and then one is used, has a device, or cannot be opened. */
static void open_handles(long count, int leaks) {
  static const char* const kCores[][2] = {{"sdf", "--size 8"},         {"parallel", "--size 16"},
                                          {"filter", "--size 16"},     {"prime", "--size 3"},
                                          {"real-factor", "--size 4"}, {"multidim", "--size 2"}};
  for (long i = 0; i < count; ++i) {
    fftsim_core* core = NULL;
    fftsim_device* device = NULL;
    must(fftsim_open(kCores[i % 6][0], kCores[i % 6][1], &core));
    if (i % 211 == 0) {
      fftsim_core* refused = NULL;
      if (fftsim_open(kCores[i % 6][0], "--size 100", &refused) != FFTSIM_BAD_INPUT) exit(1);
      for (int n = 0; n < 20; ++n) must(fftsim_push(core, n, -n, 0));
      must(fftsim_device_open(core, &device));
      must(fftsim_tick(device));
    }
    if (!leaks || i != count / 2) fftsim_close(core);
    fftsim_device_close(device);
  }
  printf("%ld handles\n", count);
}

int main(int argc, char** argv) {
  if (argc == 4 && strcmp(argv[1], "transform") == 0) {
    transform(argv[2], argv[3]);
  } else if (argc >= 3 && strcmp(argv[1], "handles") == 0) {
    open_handles(atol(argv[2]), argc > 3);
  } else {
    return 1;
  }
  return 0;
}
