#include "shards/format.hpp"

#include <algorithm>

#include "shards/files.hpp"

namespace reedbed::cli::shards {
namespace {

using Buffer = std::vector<std::uint8_t>;

constexpr std::array<std::uint8_t, 8> kMagic{0x89, 'R', 'B', 'S', '\r', '\n', 0x1a, '\n'};
constexpr std::uint32_t kVersion = 1;

// The first two, and the checksum at the end, are the same in every version. That tells a later
// version from a damaged version number.
constexpr std::size_t kVersionAt = 8;
constexpr std::size_t kSizeAt = 12;
constexpr std::size_t kIdentityAt = 16;
constexpr std::size_t kIndexAt = 32;
constexpr std::size_t kBlockAt = 36;
constexpr std::size_t kLengthAt = 40;
constexpr std::size_t kHashAt = 48;
constexpr std::size_t kCodeAt = 64;

constexpr std::size_t kLongestHeader = 128 << 10;
constexpr std::uint32_t kLeastBlock = 512;
constexpr std::uint32_t kLargestBlock = 256 << 10;
constexpr std::uint64_t kLongestFile = std::uint64_t{1} << 62;

void append(Buffer& buffer, Bytes bytes) {
  for (const std::uint8_t byte : bytes) buffer.push_back(byte);
}

void append(Buffer& buffer, std::uint64_t number, std::size_t width) {
  for (std::size_t i = 0; i < width; ++i) buffer.push_back(number >> 8 * i & 0xff);
}

template <class Number>
Number number_at(Bytes bytes, std::size_t offset) {
  Number number = 0;
  for (std::size_t i = 0; i < sizeof number; ++i) number |= Number{bytes[offset + i]} << 8 * i;
  return number;
}

Buffer common_fields(const Description& set) {
  Buffer fields;
  append(fields, set.block, 4);
  append(fields, set.length, 8);
  append(fields, set.file_hash);
  append(fields, {reinterpret_cast<const std::uint8_t*>(set.code.data()), set.code.size()});
  return fields;
}

Label read_header(const Descriptor& file, std::uint64_t offset) {
  Buffer header(kIdentityAt);
  const std::size_t got = read_at(file, offset, header);
  if (!std::equal(kMagic.begin(), kMagic.end(), header.begin())) return {};
  Label label{Label::Kind::kDamaged, number_at<std::uint32_t>(header, kVersionAt)};
  const std::size_t size = number_at<std::uint32_t>(header, kSizeAt);
  if (got < kIdentityAt || size < kIdentityAt + sizeof(Digest) || size > kLongestHeader)
    return label;
  header.resize(size);
  if (read_at(file, offset, header) < size) return label;
  const Bytes body = Bytes(header).first(size - sizeof(Digest));
  if (!std::ranges::equal(Hash::of(body), Bytes(header).last(sizeof(Digest)))) return label;
  if (label.version > kVersion) label.kind = Label::Kind::kLaterVersion;
  if (label.version != kVersion || body.size() <= kCodeAt) return label;

  Description& set = label.set;
  label.index = number_at<std::uint32_t>(body, kIndexAt);
  set.block = number_at<std::uint32_t>(body, kBlockAt);
  set.length = number_at<std::uint64_t>(body, kLengthAt);
  std::copy_n(&body[kHashAt], sizeof(Digest), set.file_hash.begin());
  set.code.assign(body.begin() + kCodeAt, body.end());
  if (label.index < 256 && set.block >= kLeastBlock && set.block <= kLargestBlock &&
      set.length <= kLongestFile &&
      std::ranges::all_of(set.code, [](char c) { return c > ' ' && c <= '~'; }) &&
      std::ranges::equal(set.identity(), body.subspan(kIdentityAt, sizeof(Digest))))
    label.kind = Label::Kind::kShard;
  return label;
}

}  // namespace

Digest Description::identity() const { return Hash::of(common_fields(*this)); }

Buffer Description::header(std::size_t index) const {
  Buffer bytes(kMagic.begin(), kMagic.end());
  append(bytes, kVersion, 4);
  append(bytes, kCodeAt + code.size() + sizeof(Digest), 4);
  append(bytes, identity());
  append(bytes, index, 4);
  append(bytes, common_fields(*this));
  append(bytes, Hash::of(bytes));
  return bytes;
}

Buffer Description::trailer(std::size_t index) const {
  Buffer bytes = header(index);
  append(bytes, bytes.size(), 4);
  return bytes;
}

Label read_label(const Descriptor& file, std::uint64_t size) {
  Label first = read_header(file, 0);
  if (first.kind == Label::Kind::kShard || first.kind == Label::Kind::kLaterVersion) return first;
  std::array<std::uint8_t, 4> end{};
  if (size < end.size() || read_at(file, size - end.size(), end) < end.size()) return first;
  const std::uint64_t trailer = std::uint64_t{number_at<std::uint32_t>(end, 0)} + end.size();
  if (trailer > size) return first;
  Label copy = read_header(file, size - trailer);
  copy.from_trailer = true;
  return copy.kind == Label::Kind::kNoShard ? first : copy;
}

}  // namespace reedbed::cli::shards
