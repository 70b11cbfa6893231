/* The golden and the clocked model of every core, for C99 and for whatever calls C. Link -lfftsim.
 *
 *     fftsim_core* core;
 *     if (fftsim_open("sdf", "--size 64 --twiddle-bits 18", &core) != FFTSIM_OK ||
 *         fftsim_transform(core, samples, 64, bins, 64, NULL) != FFTSIM_OK)
 *       fprintf(stderr, "%s\n", fftsim_message());
 *     fftsim_close(core);
 *
 * A handle serves one thread at a time, and shares nothing with any other. A call that fails leaves
 * its handle as it was. Text and lists that come from a handle last until it is closed. */
#ifndef FFTSIM_H
#define FFTSIM_H

/* NOLINTBEGIN(modernize-*): this is C. */
#include <stddef.h>
#include <stdint.h>

#ifdef __cplusplus
extern "C" {
#endif

/* What every function that returns an int gives. They are the program's exit statuses. */
enum { FFTSIM_OK = 0, FFTSIM_BAD_INPUT = 2, FFTSIM_SYSTEM_FAILED = 3 };

/* The place and the cause of this thread's last failure. */
const char* fftsim_message(void);
const char* fftsim_version(void);
/* JSON: for each core, the names of its options, and whether each names a file. */
int fftsim_list(const char** json);

/* ---- A core in one configuration ---- */

typedef struct fftsim_core fftsim_core;

/* `options` are the core's own, as for `fftsim run`, or NULL. Blanks part them, unless they are in
 * quotes. On failure `*core` is NULL. */
int fftsim_open(const char* name, const char* options, fftsim_core** core);
/* NULL is ignored. */
void fftsim_close(fftsim_core* core);

/* JSON: `title`, `config`, `warnings`, and the axes of a frame: `input_shape`, `output_shape`. */
int fftsim_describe(fftsim_core* core, const char** json);

/* One of these numbers:
 *   lanes                     samples in a beat
 *   input_bits, output_bits   of re or im
 *   index_bits                of m_axis_tuser, below its overflow bit
 *   is_stream                 1 if the core cuts a stream of any length into frames itself
 *   tables                    that the options ask to be written through cfg_*
 *   patience                  clocks within which a core that has work moves a beat */
int fftsim_property(const fftsim_core* core, const char* name, int64_t* value);

/* A table, such as a filter's taps, has `length` words, and is to apply from `frame` on. The golden
 * model follows the tables by itself; a device needs them written. */
int fftsim_table(const fftsim_core* core, size_t table, uint64_t* frame, size_t* length);
int fftsim_table_word(const fftsim_core* core, size_t table, size_t address, uint64_t* word);

/* ---- The golden model ----
 *
 * Samples and bins are pairs of re and im, in natural order, as --output has them. Each call goes
 * on where the last has ended: in the plan, in the tables, and in a filter's stream. */

typedef struct fftsim_frame {
  uint64_t tuser;   /* its settings, for s_axis_tuser */
  double scale;     /* bins times this approximate the exact result; it includes 2^exponent */
  uint32_t size;    /* of the transform */
  uint32_t samples; /* that go in, the stripped ones included */
  uint32_t bins;    /* that come out, the prefix included */
  uint32_t prefix;
  uint32_t strip;
  int32_t inverse;
  int32_t overflowed;
  int32_t exponent; /* in block floating point */
} fftsim_frame;

/* The settings of the next frame, or of the one so many frames behind it. */
int fftsim_next_frame(const fftsim_core* core, uint64_t ahead, fftsim_frame* frame);

/* Gives the frames from here on these settings, in place of those of the options or the plan. The
 * core needs --runtime or --sizes. Without any shifts, the scaling is that of its options. */
int fftsim_set_frame(fftsim_core* core, int size, int inverse, int prefix, int strip,
                     const int* shifts, size_t shift_count);

/* What the next `count` samples make. They must be whole frames, except that a short frame ends the
 * stream of a core that `is_stream`. */
int fftsim_measure(const fftsim_core* core, size_t count, size_t* frames, size_t* bins);

/* Transforms `count` samples. `bins` has room for so many pairs, and `frames`, unless it is NULL,
 * for an entry for each frame. A sample beyond the word is an error. */
int fftsim_transform(fftsim_core* core, const int32_t* samples, size_t count, int64_t* bins,
                     size_t room, fftsim_frame* frames);
/* The same for whole numbers in doubles, as in `double complex`. */
int fftsim_transform_doubles(fftsim_core* core, const double* samples, size_t count, double* bins,
                             size_t room, fftsim_frame* frames);

/* The same one word at a time. The sample that completes a frame makes its bins wait, to be popped
 * with the overflow and the exponent of that frame. `ends_stream` is a stream's tlast. */
int fftsim_push(fftsim_core* core, int64_t re, int64_t im, int ends_stream);
int fftsim_waiting(const fftsim_core* core, size_t* bins);
int fftsim_pop(fftsim_core* core, int64_t* re, int64_t* im, int* overflowed, int* exponent);

/* Goes back to the first frame, and drops what was pushed. */
int fftsim_rewind(fftsim_core* core);

/* ---- The clocked model ----
 *
 * It has the ports of the RTL but `aclk`, bit for bit. A value is an array of `count` words, the
 * lowest first, like a packed vector of DPI. The outputs come from registers, so they show before
 * an edge what that edge will transfer. */

typedef struct fftsim_device fftsim_device;

/* It has had its reset, and is at clock 0 with `aresetn` high and the other inputs low. It may
 * outlive `core`. */
int fftsim_device_open(const fftsim_core* core, fftsim_device** device);
void fftsim_device_close(fftsim_device* device);

enum { FFTSIM_INPUT, FFTSIM_OUTPUT, FFTSIM_REGISTER, FFTSIM_MEMORY, FFTSIM_TOGGLES };

typedef struct fftsim_signal {
  const char* name; /* "s_axis_tdata", "input_port.step_q"; or a column of the toggles */
  int32_t kind;
  int32_t bits;
  uint64_t depth; /* of a memory, whose words are "NAME[0]" and so on */
} fftsim_signal;

int fftsim_signals(const fftsim_device* device, const fftsim_signal** signals, size_t* count);
/* Of a port, a register or a memory; 0 if there is none of that name. */
int fftsim_width(const fftsim_device* device, const char* name, int* bits);

/* An input keeps its value until it is set again. */
int fftsim_set(fftsim_device* device, const char* port, const uint32_t* words, size_t count);
/* Reads a port, a register or a word of a memory. */
int fftsim_get(const fftsim_device* device, const char* name, uint32_t* words, size_t count);

/* One rising edge. A valid sample beyond the word is an error. */
int fftsim_tick(fftsim_device* device);
/* The edges so far. */
int fftsim_clock(const fftsim_device* device, uint64_t* clock);
/* The bits that have changed so far in a block, in BLOCK.ram, or in `total`. */
int fftsim_toggles(const fftsim_device* device, const char* column, uint64_t* toggles);

#ifdef __cplusplus
}
#endif
/* NOLINTEND(modernize-*) */

#endif
