/* The C interface of reedbed.
 *
 * Handles are immutable once open and may be shared between threads. No function prints, aborts
 * or lets an exception out. A symbol takes reedbed_symbol_bytes() bytes, little-endian, at any
 * alignment. Every `count` is a number of words, and a multiple of reedbed_interleave(). */
#ifndef REEDBED_REEDBED_H
#define REEDBED_REEDBED_H

#include <reedbed/export.h>

#include <stddef.h>
#include <stdint.h>

#ifdef __cplusplus
extern "C" {
#endif

typedef enum reedbed_status {
  REEDBED_OK = 0,
  REEDBED_UNCORRECTABLE = 1,    /* some word was left as received; the others are corrected */
  REEDBED_INVALID_ARGUMENT = 2, /* misuse; nothing was changed */
  REEDBED_OUT_OF_MEMORY = 3,
  REEDBED_INTERNAL_ERROR = 4
} reedbed_status;

typedef struct reedbed_code reedbed_code;

/* spec: "ccsds", "rs:n=255,k=223". options: "threads=1,radius=14", or NULL.
 * On failure *code is NULL. */
REEDBED_API reedbed_status reedbed_open(const char* spec, const char* options, reedbed_code** code);

/* NULL is allowed. */
REEDBED_API void reedbed_close(reedbed_code* code);

/* The buffers must not overlap. */
REEDBED_API reedbed_status reedbed_encode(const reedbed_code* code, const void* messages,
                                          void* words, size_t count);

/* In place. erased: one byte for each symbol, non-zero where erased, or NULL.
 * corrected: for each word, the symbols changed or -1; or NULL. */
REEDBED_API reedbed_status reedbed_decode(const reedbed_code* code, void* words, size_t count,
                                          const uint8_t* erased, int32_t* corrected);

/* As reedbed_decode. changed: one byte for each symbol, set to 1 where it was changed, else 0. */
REEDBED_API reedbed_status reedbed_decode_positions(const reedbed_code* code, void* words,
                                                    size_t count, const uint8_t* erased,
                                                    int32_t* corrected, uint8_t* changed);

/* As reedbed_decode, for a soft decoder. Give one of these, and NULL for the other.
 * reliability: one byte for each symbol, from 0 for erased to 255 for sure.
 * soft: one value for each bit of each symbol, top bit first: negative for 0, positive for 1. */
REEDBED_API reedbed_status reedbed_decode_soft(const reedbed_code* code, void* words, size_t count,
                                               const uint8_t* reliability, const float* soft,
                                               int32_t* corrected);

/* Reads the messages back from codewords. The buffers must not overlap. */
REEDBED_API reedbed_status reedbed_extract(const reedbed_code* code, const void* words,
                                           void* messages, size_t count);

/* A symbol that a position may hold. A position may have several guesses, or none. */
typedef struct reedbed_guess {
  uint32_t position;
  uint32_t symbol;
  uint32_t weight;
} reedbed_guess;

typedef struct reedbed_candidate {
  size_t distance; /* the positions that have guesses, none of them right */
  uint64_t score;  /* the total weight of the right guesses */
  const uint32_t* message;
  const uint32_t* codeword;
} reedbed_candidate;

typedef struct reedbed_lists reedbed_lists;

/* For a list decoder: every codeword within its radius of each word. An empty list is no error.
 * On failure *lists is NULL. */
REEDBED_API reedbed_status reedbed_list(const reedbed_code* code, const void* words, size_t count,
                                        const uint8_t* erased, reedbed_lists** lists);

/* The same from guesses: sizes[0] for the first word, then sizes[1] for the second, and so on. With
 * a score above 0, it lists the codewords whose right guesses weigh that much or more. */
REEDBED_API reedbed_status reedbed_list_guesses(const reedbed_code* code,
                                                const reedbed_guess* guesses, const size_t* sizes,
                                                size_t count, uint64_t score,
                                                reedbed_lists** lists);

/* Returns how many candidates the word has, and points *candidates at them, best first. They last
 * until reedbed_lists_free. */
REEDBED_API size_t reedbed_candidates(const reedbed_lists* lists, size_t word,
                                      const reedbed_candidate** candidates);

/* NULL is allowed. */
REEDBED_API void reedbed_lists_free(reedbed_lists* lists);

/* Each of these gives 0, or "", for NULL. */
REEDBED_API size_t reedbed_length(const reedbed_code* code);
REEDBED_API size_t reedbed_dimension(const reedbed_code* code);
REEDBED_API size_t reedbed_distance(const reedbed_code* code);
REEDBED_API size_t reedbed_radius(const reedbed_code* code);
REEDBED_API size_t reedbed_interleave(const reedbed_code* code);
REEDBED_API size_t reedbed_symbol_bytes(const reedbed_code* code);
REEDBED_API uint64_t reedbed_field_size(const reedbed_code* code);
REEDBED_API const char* reedbed_kernel(const reedbed_code* code);

/* Data and parity shards, as reedbed::Shards. `shards` has a pointer for each, data first, to
 * `bytes` bytes. `missing` is NULL, or has a byte for each, non-zero where its contents are lost. A
 * missing shard whose pointer is NULL is not rebuilt. */
typedef struct reedbed_shards reedbed_shards;

typedef struct reedbed_repair {
  uint64_t failed_columns; /* left untouched */
  uint64_t first_failed;
  int verified; /* 0 if the missing shards used up the parity, so that nothing checked the rest */
} reedbed_repair;

/* spec: "cauchy:data=10,parity=4". options: radius, threads and kernel, or NULL. */
REEDBED_API reedbed_status reedbed_shards_open(const char* spec, const char* options,
                                               reedbed_shards** set);
/* NULL is allowed. */
REEDBED_API void reedbed_shards_close(reedbed_shards* set);
REEDBED_API size_t reedbed_shards_data(const reedbed_shards* set);
REEDBED_API size_t reedbed_shards_parity(const reedbed_shards* set);

REEDBED_API reedbed_status reedbed_shards_encode(const reedbed_shards* set, uint8_t* const* shards,
                                                 size_t bytes);

/* After data shard `index` has changed from `before`. The other data shards may be NULL. */
REEDBED_API reedbed_status reedbed_shards_update(const reedbed_shards* set, uint8_t* const* shards,
                                                 size_t bytes, size_t index, const uint8_t* before);

/* Only reads. *consistent is 1 if the parity is that of the data, else 0. */
REEDBED_API reedbed_status reedbed_shards_verify(const reedbed_shards* set, uint8_t* const* shards,
                                                 size_t bytes, int* consistent);

/* Trusts the other shards. REEDBED_UNCORRECTABLE, with nothing written, if they are not enough. */
REEDBED_API reedbed_status reedbed_shards_rebuild(const reedbed_shards* set, uint8_t* const* shards,
                                                  size_t bytes, const uint8_t* missing);

/* Also finds damage that nobody pointed at. corrected: for each shard, the bytes changed; or NULL.
 * REEDBED_UNCORRECTABLE if some column was left untouched. */
REEDBED_API reedbed_status reedbed_shards_repair(const reedbed_shards* set, uint8_t* const* shards,
                                                 size_t bytes, const uint8_t* missing,
                                                 uint64_t* corrected);

/* The same, and says which columns failed and whether the result is verified. */
REEDBED_API reedbed_status reedbed_shards_repair_report(const reedbed_shards* set,
                                                        uint8_t* const* shards, size_t bytes,
                                                        const uint8_t* missing, uint64_t* corrected,
                                                        reedbed_repair* outcome);

/* A decoder of CCSDS frames in a raw bit stream, as reedbed::FrameDecoder. Unlike the other handles
 * it changes, so it is for one thread at a time. */
typedef struct reedbed_frames reedbed_frames;

/* Its pointers last until the sink returns. */
typedef struct reedbed_frame {
  uint64_t bit_offset; /* of its marker */
  int inverted;
  unsigned marker_errors;
  const int32_t* corrected; /* for each of the block's words, the symbols corrected or -1 */
  const uint8_t* data;      /* the transfer frame; NULL unless every word decoded */
  size_t size;
} reedbed_frame;

typedef void (*reedbed_frame_sink)(void* context, const reedbed_frame* frame);

typedef enum reedbed_finding {
  REEDBED_FOUND_NOTHING = 0, /* no frame has decoded under any randomiser */
  REEDBED_FOUND_UNSURE = 1,  /* several decode, and the headers do not tell them apart */
  REEDBED_FOUND_BY_DECODING = 2,
  REEDBED_FOUND_BY_HEADERS = 3
} reedbed_finding;

/* options: "randomiser=255,marker=1acffc1d", or NULL. The code may be closed afterwards. The sink
 * gets every frame in order, good or not, from inside push and finish. */
REEDBED_API reedbed_status reedbed_frames_open(const reedbed_code* code, const char* options,
                                               reedbed_frame_sink sink, void* context,
                                               reedbed_frames** decoder);
REEDBED_API reedbed_status reedbed_frames_push(reedbed_frames* decoder, const void* bytes,
                                               size_t size);
REEDBED_API reedbed_status reedbed_frames_finish(reedbed_frames* decoder);

/* Which randomiser the frames speak for, whether or not one was given: 0, 255 or 131071. */
REEDBED_API reedbed_finding reedbed_frames_randomiser(const reedbed_frames* decoder,
                                                      uint32_t* found);

/* NULL is allowed. */
REEDBED_API void reedbed_frames_close(reedbed_frames* decoder);

/* Why this thread's latest failing call failed. Never NULL; valid until the next such call. */
REEDBED_API const char* reedbed_last_error(void);

REEDBED_API const char* reedbed_version(void);

#ifdef __cplusplus
}
#endif

#endif
