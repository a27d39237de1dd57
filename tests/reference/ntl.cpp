#include "reference/ntl.hpp"

#include <NTL/GF2EXFactoring.h>
#include <NTL/lzz_pEXFactoring.h>
#include <NTL/lzz_pXFactoring.h>

#include <algorithm>

namespace reedbed::reference {
namespace {

NTL::GF2X bits_of(std::uint64_t value) {
  NTL::GF2X result;
  result.xrep.append(value);
  result.normalize();
  return result;
}

NTL::zz_pX digits_of(std::uint64_t value) {
  const auto prime = static_cast<std::uint64_t>(NTL::zz_p::modulus());
  NTL::zz_pX result;
  for (long i = 0; value != 0; ++i, value /= prime) SetCoeff(result, i, long(value % prime));
  return result;
}

void assign(NTL::GF2E& to, Symbol value) { conv(to, bits_of(value)); }
void assign(NTL::zz_p& to, Symbol value) { conv(to, long{value}); }
void assign(NTL::zz_pE& to, Symbol value) { conv(to, digits_of(value)); }

Symbol symbol(const NTL::GF2E& a) { return IsZero(a) ? 0 : static_cast<Symbol>(rep(a).xrep[0]); }
Symbol symbol(const NTL::zz_p& a) { return static_cast<Symbol>(rep(a)); }
Symbol symbol(const NTL::zz_pE& a) {
  long value = 0;
  for (long i = deg(rep(a)); i >= 0; --i) value = value * NTL::zz_p::modulus() + rep(rep(a)[i]);
  return static_cast<Symbol>(value);
}

// NTL keeps the modulus in globals, so every call starts by putting this field's in place.
class Context {
 public:
  explicit Context(const Field& field) : prime_(field.prime()) {
    prime_.restore();
    if (field.prime() == 2) {
      binary_ = NTL::GF2EContext(bits_of(field.poly()));
    } else {
      extension_ = NTL::zz_pEContext(digits_of(field.poly()));
    }
  }

  void restore() const {
    prime_.restore();
    binary_.restore();
    extension_.restore();
  }

 private:
  NTL::zz_pContext prime_;
  NTL::GF2EContext binary_;
  NTL::zz_pEContext extension_;
};

template <class Polynomial>
class Over final : public Ntl {
 public:
  explicit Over(const Field& field) : context_(field), size_(static_cast<long>(field.size())) {}

  [[nodiscard]] Word elementwise(Operation operation, WordView a, WordView b) const override {
    context_.restore();
    Word result;
    for (std::size_t i = 0; i < a.size(); ++i) {
      const Element x = element(a[i]);
      const Element y = element(b[i]);
      result.push_back(symbol(operation == Operation::kAdd        ? x + y
                              : operation == Operation::kSubtract ? x - y
                              : operation == Operation::kMultiply ? x * y
                                                                  : x / y));
    }
    return result;
  }

  [[nodiscard]] Symbol power(Symbol a, std::uint64_t exponent) const override {
    context_.restore();
    return symbol(NTL::power(element(a), static_cast<long>(exponent)));
  }

  [[nodiscard]] Word product(WordView a, WordView b) const override {
    context_.restore();
    return word((polynomial(a) * polynomial(b)).rep, a.size() + b.size() - 1);
  }

  [[nodiscard]] Word series(WordView a, WordView b, std::size_t terms) const override {
    context_.restore();
    const auto count = static_cast<long>(terms);
    return word(MulTrunc(polynomial(a), InvTrunc(polynomial(b), count), count).rep, terms);
  }

  [[nodiscard]] Word evaluate(WordView terms, WordView points) const override {
    context_.restore();
    return word(eval(polynomial(terms), elements(points)), points.size());
  }

  [[nodiscard]] Symbol power_sum(WordView values, WordView points,
                                 std::size_t exponent) const override {
    context_.restore();
    Element sum;
    for (std::size_t j = 0; j < points.size(); ++j) {
      sum += element(values[j]) * NTL::power(element(points[j]), static_cast<long>(exponent));
    }
    return symbol(sum);
  }

  [[nodiscard]] Word minimal_polynomial(WordView sequence) const override {
    context_.restore();
    Polynomial result;
    MinPolySeq(result, elements(sequence), static_cast<long>(sequence.size() / 2));
    return word(result.rep, result.rep.length());
  }

  [[nodiscard]] Word with_roots(WordView roots) const override {
    context_.restore();
    return word(BuildFromRoots(elements(roots)).rep, roots.size() + 1);
  }

  [[nodiscard]] Word roots(WordView terms) const override {
    context_.restore();
    Polynomial monic = polynomial(terms);
    if (deg(monic) < 1) return {};
    MakeMonic(monic);
    const Polynomial x(NTL::INIT_MONO, 1);
    const NTL::Vec<Element> found = FindRoots(GCD(monic, PowerXMod(size_, monic) - x));
    Word result = word(found, found.length());
    std::sort(result.begin(), result.end());
    return result;
  }

 private:
  using Element = typename Polynomial::coeff_type;

  static Element element(Symbol value) {
    Element result;
    assign(result, value);
    return result;
  }

  static NTL::Vec<Element> elements(WordView values) {
    NTL::Vec<Element> result(NTL::INIT_SIZE, static_cast<long>(values.size()));
    for (long i = 0; i < result.length(); ++i) assign(result[i], values[i]);
    return result;
  }

  static Polynomial polynomial(WordView terms) { return NTL::conv<Polynomial>(elements(terms)); }

  // Padded with zeros.
  static Word word(const NTL::Vec<Element>& values, std::size_t size) {
    Word result(size);
    for (long i = 0; i < values.length(); ++i) result.at(i) = symbol(values[i]);
    return result;
  }

  Context context_;
  long size_;
};

}  // namespace

std::unique_ptr<const Ntl> Ntl::over(const Field& field) {
  if (field.prime() == 2) return std::make_unique<Over<NTL::GF2EX>>(field);
  if (field.size() == field.prime()) return std::make_unique<Over<NTL::zz_pX>>(field);
  return std::make_unique<Over<NTL::zz_pEX>>(field);
}

bool ntl_is_irreducible(std::uint64_t poly, std::uint32_t prime) {
  const NTL::zz_pPush modulus(prime);
  return DetIrredTest(digits_of(poly)) != 0;
}

}  // namespace reedbed::reference
