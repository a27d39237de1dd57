// A tile is up to L::width words turned on their side: vector j holds symbol j of every word.
// Nothing here touches a byte outside the words that it is given.
#pragma once

#include "generic/symbols.hpp"

namespace reedbed::kernel {

template <class L>
REEDBED_INLINE std::size_t word_offset(const Layout& layout, std::size_t word) {
  if (layout.interleave == 1) return word * layout.block_stride;
  return word / layout.interleave * layout.block_stride + word % layout.interleave;
}

template <class L, std::size_t Size>
REEDBED_INLINE void copy_runs_by(std::uint8_t* to, std::size_t to_stride, const std::uint8_t* from,
                                 std::size_t from_stride, std::size_t run, std::size_t rows) {
  for (std::size_t done = 0; done < run; done += Size) {
    const std::size_t at = smaller<L>(done, run - Size);
    _Pragma("GCC unroll 4") for (std::size_t row = 0; row < rows; ++row) {
      __builtin_memcpy(to + at + row * to_stride, from + at + row * from_stride, Size);
    }
  }
}

// Copies `rows` runs of `run` bytes.
template <class L>
void copy_runs(std::uint8_t* to, std::size_t to_stride, const std::uint8_t* from,
               std::size_t from_stride, std::size_t run, std::size_t rows) {
  if (run >= 16) return copy_runs_by<L, 16>(to, to_stride, from, from_stride, run, rows);
  if (run >= 8) return copy_runs_by<L, 8>(to, to_stride, from, from_stride, run, rows);
  if (run >= 4) return copy_runs_by<L, 4>(to, to_stride, from, from_stride, run, rows);
  if (run >= 2) return copy_runs_by<L, 2>(to, to_stride, from, from_stride, run, rows);
  copy_runs_by<L, 1>(to, to_stride, from, from_stride, run, rows);
}

// Interleaved words already lie side by side. Calls visit(lane, offset, run) for each block's
// share.
template <class L, class Visit>
REEDBED_INLINE void for_each_run(const Layout& layout, std::size_t first, std::size_t count,
                                 Visit visit) {
  std::size_t block = first / layout.interleave * layout.block_stride;
  std::size_t inside = first % layout.interleave;
  for (std::size_t lane = 0; lane < count; block += layout.block_stride, inside = 0) {
    const std::size_t run = smaller<L>(layout.interleave - inside, count - lane);
    visit(lane, block + inside, run);
    lane += run;
  }
}

// Transposes each 16 x 16 square of bytes: four perfect shuffles.
template <class L>
REEDBED_INLINE void transpose(Bytes<L> (&v)[16]) {
  REEDBED_UNROLL for (int round = 0; round < 4; ++round) {
    Bytes<L> zipped[16];
    REEDBED_UNROLL for (int i = 0; i < 8; ++i) {
      zipped[2 * i] = L::zip_low(v[i], v[i + 8]);
      zipped[2 * i + 1] = L::zip_high(v[i], v[i + 8]);
    }
    REEDBED_UNROLL for (int i = 0; i < 16; ++i) v[i] = zipped[i];
  }
}

// Where the 16 columns that follow `done` start. The last 16 overlap the ones before them.
template <class L>
REEDBED_INLINE std::size_t next_square(std::size_t done, std::size_t length) {
  return length < 16 ? 0 : smaller<L>(done, length - 16);
}

// Loads the words [first, first + count). Lanes past `count` get arbitrary bytes, and so do the
// vectors from layout.length up to 16. `staging` holds layout.length + 16 vectors.
template <class L>
void gather_bytes(const Layout& layout, const std::uint8_t* words, std::size_t first,
                  std::size_t count, Bytes<L>* tile, Bytes<L>* staging) {
  const std::size_t length = layout.length;
  if constexpr (L::width > 1) {
    if (layout.interleave == 1) {
      std::size_t stride = layout.block_stride;
      const std::uint8_t* rows = words + first * stride;
      if (count < L::width || length < 16) {
        auto* copy = reinterpret_cast<std::uint8_t*>(staging);
        if (stride == length) {
          __builtin_memcpy(copy, rows, count * length);
        } else {
          copy_runs<L>(copy, length, rows, stride, length, count);
        }
        rows = copy;
        stride = length;
      }
      for (std::size_t done = 0; done < length; done += 16) {
        const std::size_t at = next_square<L>(done, length);
        Bytes<L> v[16];
        const std::uint8_t* row = rows + at;
        REEDBED_UNROLL for (int i = 0; i < 16; ++i) {
          v[i] = L::load_rows(row, 16 * stride);
          row += stride;
          asm("" : "+r"(row));  // or GCC precomputes all 64 addresses and spills them
        }
        transpose<L>(v);
        REEDBED_UNROLL for (int i = 0; i < 16; ++i) tile[at + i] = v[i];
      }
      return;
    }
  }
  auto* bytes = reinterpret_cast<std::uint8_t*>(tile);
  for_each_run<L>(layout, first, count, [&](std::size_t lane, std::size_t offset, std::size_t run) {
    copy_runs<L>(bytes + lane, L::width, words + offset, layout.interleave, run, length);
  });
}

// The reverse of gather_bytes.
template <class L>
void scatter_bytes(const Layout& layout, std::uint8_t* words, std::size_t first, std::size_t count,
                   const Bytes<L>* tile, Bytes<L>* staging) {
  const std::size_t length = layout.length;
  if constexpr (L::width > 1) {
    if (layout.interleave == 1) {
      std::uint8_t* out = words + first * layout.block_stride;
      const bool staged = count < L::width || length < 16;
      std::uint8_t* rows = staged ? reinterpret_cast<std::uint8_t*>(staging) : out;
      const std::size_t stride = !staged ? layout.block_stride : length < 16 ? 16 : length;
      for (std::size_t done = 0; done < length; done += 16) {
        const std::size_t at = next_square<L>(done, length);
        Bytes<L> v[16];
        REEDBED_UNROLL for (int i = 0; i < 16; ++i) v[i] = tile[at + i];
        transpose<L>(v);
        std::uint8_t* row = rows + at;
        REEDBED_UNROLL for (int i = 0; i < 16; ++i) {
          L::store_rows(row, 16 * stride, v[i]);
          row += stride;
          asm("" : "+r"(row));
        }
      }
      if (staged) copy_runs<L>(out, layout.block_stride, rows, stride, length, count);
      return;
    }
  }
  const auto* bytes = reinterpret_cast<const std::uint8_t*>(tile);
  for_each_run<L>(layout, first, count, [&](std::size_t lane, std::size_t offset, std::size_t run) {
    copy_runs<L>(words + offset, layout.interleave, bytes + lane, L::width, run, length);
  });
}

// Calls visit(byte of the tile, byte of the words) for where each plane of each lane starts.
template <class S, class Visit>
REEDBED_INLINE void for_each_plane(const Layout& layout, std::size_t first, std::size_t count,
                                   Visit visit) {
  using L = typename S::Lanes;
  constexpr std::size_t kBytes = sizeof(typename S::Symbol);
  for (std::size_t lane = 0; lane < count; ++lane) {
    const std::size_t offset = word_offset<L>(layout, first + lane) * kBytes;
    for (std::size_t plane = 0; plane < kBytes; ++plane)
      visit(plane * L::width + lane, offset + plane);
  }
}

// Turned on their side, the bytes of two-byte symbols are their planes. Interleaved words of such
// symbols go a byte at a time.
template <class S, class L = typename S::Lanes>
void gather(const Layout& layout, const std::uint8_t* words, std::size_t first, std::size_t count,
            Element<S>* tile, Element<S>* staging) {
  constexpr std::size_t kBytes = sizeof(typename S::Symbol);
  if (kBytes == 1 || layout.interleave == 1) {
    return gather_bytes<L>(
        {layout.length * kBytes, layout.interleave, layout.block_stride * kBytes}, words, first,
        count, reinterpret_cast<Bytes<L>*>(tile), reinterpret_cast<Bytes<L>*>(staging));
  }
  for_each_plane<S>(layout, first, count, [&](std::size_t lane, std::size_t offset) {
    copy_runs<L>(reinterpret_cast<std::uint8_t*>(tile) + lane, sizeof(Element<S>), words + offset,
                 layout.interleave * kBytes, 1, layout.length);
  });
}

template <class S, class L = typename S::Lanes>
void scatter(const Layout& layout, std::uint8_t* words, std::size_t first, std::size_t count,
             const Element<S>* tile, Element<S>* staging) {
  constexpr std::size_t kBytes = sizeof(typename S::Symbol);
  if (kBytes == 1 || layout.interleave == 1) {
    return scatter_bytes<L>(
        {layout.length * kBytes, layout.interleave, layout.block_stride * kBytes}, words, first,
        count, reinterpret_cast<const Bytes<L>*>(tile), reinterpret_cast<Bytes<L>*>(staging));
  }
  for_each_plane<S>(layout, first, count, [&](std::size_t lane, std::size_t offset) {
    copy_runs<L>(words + offset, layout.interleave * kBytes,
                 reinterpret_cast<const std::uint8_t*>(tile) + lane, sizeof(Element<S>), 1,
                 layout.length);
  });
}

}  // namespace reedbed::kernel
