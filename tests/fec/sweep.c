/* A libfec user's program. It prints what fec.h gives over a sweep of codes, padding and damage.
 *
 *   sweep SEED strict     as the library answered
 *   sweep SEED forgive    with every failure as -1, and a success outside the radius as a failure
 */
#include <fec.h>
#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

extern unsigned char CCSDS_alpha_to[], CCSDS_index_of[], CCSDS_poly[]; /* NOLINT: not in Debian's */

enum { kLongest = 1023, kMostRoots = 64 };
typedef enum { kChar, kInt, kFixed, kDual } Calls;
typedef struct {
  Calls calls;
  int bits, n, roots, pad;
  void* rs;
} Code;

static const int kPolys[] = {0,     0x3,   0x7,   0xb,    0x13,   0x25,   0x43,   0x83,    0x11d,
                             0x211, 0x409, 0x805, 0x1053, 0x201b, 0x402b, 0x8003, 0x1100b, 0x20009};
static uint64_t state;
static int forgiving, forgiven;

static int below(int bound) {
  state = state * 6364136223846793005U + 1442695040888963407U;
  return (int)((state >> 32) * (uint64_t)bound >> 32);
}

static int smaller(int a, int b) { return a < b ? a : b; }

static int gcd(int a, int b) { return b == 0 ? a : gcd(b, a % b); }

static void print_hash(const unsigned* symbols, int count) {
  uint32_t hash = 0;
  for (int i = 0; i < count; ++i) hash = (hash ^ symbols[i]) * 16777619U + 1;
  printf(" %08x", (unsigned)hash);
}

static void encode(const Code* code, unsigned* word) {
  const int k = code->n - code->roots;
  unsigned char bytes[255];
  if (code->calls == kInt) {
    encode_rs_int(code->rs, word, word + k);
    return;
  }
  for (int i = 0; i < code->n; ++i) bytes[i] = (unsigned char)word[i];
  if (code->calls == kChar) encode_rs_char(code->rs, bytes, bytes + k);
  if (code->calls == kFixed) encode_rs_8(bytes, bytes + k, code->pad);
  if (code->calls == kDual) encode_rs_ccsds(bytes, bytes + k, code->pad);
  for (int i = 0; i < code->n; ++i) word[i] = bytes[i];
}

static int decode(const Code* code, unsigned* word, int* positions, int erasures) {
  unsigned char bytes[255];
  if (code->calls == kInt) return decode_rs_int(code->rs, word, positions, erasures);
  for (int i = 0; i < code->n; ++i) bytes[i] = (unsigned char)word[i];
  const int count = code->calls == kChar ? decode_rs_char(code->rs, bytes, positions, erasures)
                    : code->calls == kFixed
                        ? decode_rs_8(bytes, positions, erasures, code->pad)
                        : decode_rs_ccsds(bytes, positions, erasures, code->pad);
  for (int i = 0; i < code->n; ++i) word[i] = bytes[i];
  return count;
}

/* From no damage to two errors past the radius. A third of the erased symbols are intact. */
static void try_word(const Code* code) {
  const int size = 1 << code->bits;
  unsigned received[kLongest] = {0}, word[kLongest];
  for (int i = 0; i < code->n; ++i) received[i] = (unsigned)below(size);
  encode(code, received);
  print_hash(received, code->n);

  const int erasures = below(2) ? 0 : below(code->roots + 1);
  const int radius = (code->roots - erasures) / 2;
  const int errors = smaller(below(2) ? below(radius + 1) : radius + below(3), code->n - erasures);
  enum { kErased = 1, kWrong } marks[kLongest] = {0};
  int given[kMostRoots + 1], positions[kMostRoots + 1];
  for (int i = 0; i <= kMostRoots; ++i) given[i] = -7;
  for (int i = 0; i < erasures + errors; ++i) {
    int at = below(code->n);
    while (marks[at]) at = below(code->n);
    marks[at] = i < erasures ? kErased : kWrong;
    if (i < erasures) given[i] = at;
    if (i >= erasures || below(3)) received[at] ^= 1U + (unsigned)below(size - 1);
  }

  memcpy(word, received, sizeof word);
  memcpy(positions, given, sizeof positions);
  int count = decode(code, word, erasures || below(2) ? positions : NULL, erasures);
  int moved = 0;
  for (int i = 0; i < code->n; ++i) moved += marks[i] != kErased && word[i] != received[i];
  if (forgiving && count < -1) {
    count = -1;
    ++forgiven;
  } else if (forgiving && moved > radius) {
    count = -1;
    memcpy(word, received, sizeof word);
    memcpy(positions, given, sizeof positions);
  }
  print_hash(word, code->n);
  printf(" errors=%d erasures=%d count=%d at", errors, erasures, count);
  for (int i = 0; i <= code->roots; ++i) printf(" %d", positions[i]);
  printf("\n");
}

static void try_code(Calls calls, int bits) {
  const int full = (1 << bits) - 1;
  /* Larger exponents overflow Debian's arithmetic. */
  const int most = bits <= 10 ? full : 20;
  const int n = below(3) ? 2 + below(smaller(full, kLongest) - 1) : smaller(full, kLongest);
  const int roots = 1 + below(smaller(n - 1, below(2) ? 6 : kMostRoots));
  const int poly = bits == 8 && below(2) ? 0x187 : kPolys[bits];
  const int fcr = below(most + 1);
  int prim = below(3) ? 1 + below(most) : 1;
  while (gcd(prim, full) != 1) --prim;
  Code code = {calls, bits, n, roots, full - n, NULL};
  code.rs = (calls == kInt ? init_rs_int : init_rs_char)(bits, below(4) ? poly : poly & full, fcr,
                                                         prim, roots, code.pad);
  if (!code.rs) abort();
  for (int i = 0; i < (bits <= 10 ? 30 : 4); ++i) {
    printf("calls=%d poly=%#x fcr=%d prim=%d roots=%d n=%d", calls, poly, fcr, prim, roots, n);
    try_word(&code);
  }
  (calls == kInt ? free_rs_int : free_rs_char)(code.rs);
}

/* Both sides of each limit on the arguments. */
static void try_limits(void) {
  static const int kArguments[][6] = {
      {0, 0x1, 0, 1, 0, 0},     {1, 0x3, 0, 1, 0, 0},     {1, 0x3, 0, 1, 1, 0},
      {9, 0x211, 0, 1, 4, 0},   {8, 0x11c, 0, 1, 4, 0},   {8, 0x31d, 0, 1, 4, 0},
      {8, 0x11d, -1, 1, 4, 0},  {8, 0x11d, 255, 1, 4, 0}, {8, 0x11d, 256, 1, 4, 0},
      {8, 0x11d, 0, 0, 4, 0},   {8, 0x11d, 0, 254, 4, 0}, {8, 0x11d, 0, 256, 4, 0},
      {8, 0x11d, 0, 1, -1, 0},  {8, 0x11d, 0, 1, 0, 0},   {8, 0x11d, 0, 1, 254, 0},
      {8, 0x11d, 0, 1, 255, 0}, {8, 0x11d, 0, 1, 4, -1},  {8, 0x11d, 0, 1, 4, 250},
      {8, 0x11d, 0, 1, 4, 251}};
  for (size_t i = 0; i < sizeof kArguments / sizeof *kArguments; ++i) {
    const int* a = kArguments[i];
    void* narrow = init_rs_char(a[0], a[1], a[2], a[3], a[4], a[5]);
    void* wide = init_rs_int(a[0], a[1], a[2], a[3], a[4], a[5]);
    printf("limit %zu: %d %d\n", i, narrow != NULL, wide != NULL);
    if (narrow) free_rs_char(narrow);
    if (wide) free_rs_int(wide);
  }
  unsigned char zeros[256] = {0};
  printf("pads: %d %d\n", decode_rs_8(zeros, NULL, 0, -1), decode_rs_8(zeros, NULL, 0, 223));
}

int main(int argc, char** argv) {
  if (argc != 3) return 2;
  state = strtoull(argv[1], NULL, 10);
  forgiving = strcmp(argv[2], "forgive") == 0;

  for (int i = 0; i < 256; ++i) {
    printf("tables %d: %d %d %d %d %d\n", i, Taltab[i], Tal1tab[i], CCSDS_alpha_to[i],
           CCSDS_index_of[i], CCSDS_poly[i % 33]);
  }
  try_limits();
  for (int bits = 2; bits <= 17; ++bits) {
    for (int i = 0; i < (bits <= 8 ? 12 : bits <= 12 ? 4 : 1); ++i) {
      if (bits <= 8) try_code(kChar, bits);
      try_code(kInt, bits);
    }
  }
  for (int pad = 0; pad <= 222; ++pad) {
    for (int i = 0; i < (pad == 0 ? 200 : 6); ++i) {
      const Code code = {i % 2 ? kFixed : kDual, 8, 255 - pad, 32, pad, NULL};
      printf("calls=%d pad=%d", code.calls, pad);
      try_word(&code);
    }
  }
  /* With nothing to forgive, the comparison could not tell the two libraries apart. */
  return forgiving && !forgiven;
}
