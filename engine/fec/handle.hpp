#pragma once

#include <reedbed/code.hpp>

#include <cstddef>
#include <cstdint>
#include <span>
#include <vector>

namespace reedbed::fec {

// Whose libfec is imitated. fec.h has the differences.
enum class Dialect { kDebian, kKarn };

enum class Basis { kConventional, kDual };

// The arguments of init_rs_*.
struct Parameters {
  int symsize;
  int gfpoly;
  int fcr;
  int prim;
  int nroots;
  int pad;

  // Whether they are in libfec's ranges, and prim tells all positions apart. Code checks the rest.
  [[nodiscard]] bool in_range(int widest_symbol) const;
  [[nodiscard]] std::int64_t full_length() const { return (std::int64_t{1} << symsize) - 1; }
};

// A Code behind libfec's calling conventions. Symbol is unsigned char or unsigned int.
class Handle {
 public:
  // The parameters must be in range. Throws Error.
  Handle(const Parameters& parameters, Basis basis, Dialect dialect);

  // Ignores the bits of a symbol above symsize.
  template <class Symbol>
  void encode(const Symbol* message, Symbol* parity) const;

  // As in fec.h, but may also throw, with nothing changed.
  template <class Symbol>
  [[nodiscard]] int decode(Symbol* word, int* positions, int erasures) const;

  [[nodiscard]] std::size_t roots() const { return parameters_.nroots; }

 private:
  // Wire is the integer that Code keeps a symbol in.
  template <class Wire, class Symbol>
  void encode_as(const Symbol* message, Symbol* parity) const;
  template <class Wire, class Symbol>
  [[nodiscard]] int decode_as(Symbol* word, int* positions, int erasures) const;
  template <class Wire>
  [[nodiscard]] int correct(std::span<Wire> word, int* positions, int erasures) const;
  [[nodiscard]] int list_positions(const std::uint8_t* marks, int* positions) const;

  Parameters parameters_;
  Dialect dialect_;
  Code code_;
  std::size_t length_;
  int first_position_;             // what the caller calls word[0]
  std::vector<int> search_order_;  // every index, in the order that libfec reports them
};

}  // namespace reedbed::fec
