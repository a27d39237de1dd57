#include "shards/set.hpp"

#include <algorithm>
#include <bitset>
#include <charconv>
#include <map>

#include "message.hpp"

namespace reedbed::cli::shards {
namespace {

std::string inside(const std::string& folder, const std::string& name) {
  return folder + (folder.ends_with('/') ? "" : "/") + name;
}

void ignore(const Report& report, const std::string& path, std::string_view reason) {
  report(fmt::format("{}: ignored: {}", shown(path), reason));
}

// False, with a report, for anything but a readable regular file.
bool open(Member& member, const Report& report) {
  const char* path = member.path.c_str();
  if (::stat(path, &member.status) == 0) {
    if (!S_ISREG(member.status.st_mode)) {
      ignore(report, path, "not a regular file");
      return false;
    }
    member.file = Descriptor(::open(path, O_RDONLY | O_NONBLOCK | O_NOCTTY));
    if (member.file.get() >= 0) return true;
  }
  // That is no fault of the shard's.
  if (errno == EMFILE || errno == ENFILE || errno == ENOMEM) fail_to("read", shown(path));
  ignore(report, path, fmt::format("unreadable: {}", std::strerror(errno)));
  return false;
}

// Files by the set that they claim to be of. They are kept closed, as there may be thousands.
template <class Key>
using Groups = std::map<Key, std::vector<Member>>;

template <class Key>
auto& largest(Groups<Key>& groups, const std::string& folder, const Report& report) {
  const auto shards = [](const auto& group) {
    std::bitset<256> indices;
    for (const Member& member : group.second) indices.set(member.index);
    return indices.count();
  };
  auto& best = *std::ranges::max_element(groups, {}, shards);
  for (const auto& other : groups) {
    if (&other == &best) continue;
    if (shards(other) == shards(best)) {
      fail("{} has as many shards of the set of {} as of the set of {}; move one set away",
           shown(folder), shown(best.second[0].path), shown(other.second[0].path));
    }
    for (const Member& member : other.second) ignore(report, member.path, "a shard of another set");
  }
  return best;
}

std::string why_unusable(const Label& label) {
  if (label.kind == Label::Kind::kNoShard) return "not a shard, or its header is lost";
  if (label.kind == Label::Kind::kLaterVersion)
    return fmt::format("format version {} needs a later reedbed", label.version);
  return label.version > 1
             ? fmt::format("damaged header, claiming format version {}", label.version)
             : "damaged header";
}

Shards code_named_by(const Member& member, const Description& set, const std::string& options) {
  try {
    return Shards(set.code, options);
  } catch (const Error& error) {
    fail("cannot use the set of {}: {}", shown(member.path), error.what());
  }
}

}  // namespace

std::vector<std::uint8_t> Set::header(std::size_t index) const {
  return description ? description->header(index) : std::vector<std::uint8_t>();
}

std::vector<std::uint8_t> Set::trailer(std::size_t index) const {
  return description ? description->trailer(index) : std::vector<std::uint8_t>();
}

std::uint64_t Set::file_size() const { return header(0).size() + columns + trailer(0).size(); }

std::string Set::path_for(std::size_t index) const {
  return fmt::format("{}{:0{}}", stem, index, digits);
}

bool Set::has(std::size_t index) const {
  return std::ranges::find(members, index, &Member::index) != members.end();
}

void Set::label(NewFile& file, std::size_t index) const {
  const auto start = header(index);
  file.write_at(0, start);
  file.write_at(start.size() + columns, trailer(index));
}

Set start_set(const std::string& folder, const Shards& code, bool raw) {
  Set set{.code = code, .stem = inside(folder, raw ? "shard." : "shard-"), .digits = raw ? 1U : 3U};
  if (!raw) set.description = Description{code.spec()};
  if (::mkdir(folder.c_str(), 0777) != 0 && errno != EEXIST) fail_to("create", shown(folder));
  for (const std::string& name : names_in(folder)) {
    Member member{inside(folder, name)};
    const bool numbered = member.path.starts_with(set.stem) &&
                          member.path.find_first_not_of("0123456789", set.stem.size()) == name.npos;
    if (numbered || (!name.starts_with(kTemporaryPrefix) && open(member, [](const auto&) {}) &&
                     read_label(member.file, member.size()).kind != Label::Kind::kNoShard)) {
      fail("{} exists, and split does not overwrite a set or mix two; choose another folder",
           shown(member.path));
    }
  }
  sync_name(inside(folder, "../"));
  return set;
}

Set find_set(const std::string& folder, const std::string& options, const Report& report) {
  Groups<Digest> groups;
  std::string later;
  for (const std::string& name : names_in(folder)) {
    Member member{inside(folder, name)};
    if (name.starts_with(kTemporaryPrefix)) {
      ignore(report, member.path, "left by an interrupted run, and safe to delete");
    } else if (open(member, report)) {
      const Label label = read_label(member.file, member.size());
      member.file.close();
      member.index = label.index;
      if (label.kind == Label::Kind::kLaterVersion) later = why_unusable(label);
      if (label.kind != Label::Kind::kShard) {
        ignore(report, member.path, why_unusable(label));
      } else {
        groups[label.set.identity()].push_back(std::move(member));
      }
    }
  }
  if (groups.empty() && !later.empty()) fail("cannot read {}: {}", shown(folder), later);
  if (groups.empty())
    fail("{} has no usable shard; for bare shards give --raw --code CODE", shown(folder));

  std::optional<Set> set;
  auto& [identity, members] = largest(groups, folder, report);
  for (Member& member : members) {
    if (!open(member, report)) continue;
    const Label label = read_label(member.file, member.size());
    if (label.kind != Label::Kind::kShard || label.set.identity() != identity)
      fail("{} changed while it was being read; try again", shown(member.path));
    if (!set) {
      const Shards code = code_named_by(member, label.set, options);
      set = Set{code, label.set, share_of(label.set.length, code.data()), inside(folder, "shard-")};
    }
    if (member.index >= set->count()) {
      ignore(report, member.path, fmt::format("the set has no shard {}", member.index));
    } else if (label.from_trailer && member.size() != set->file_size()) {
      // It may be an archive that ends with a shard, which repair must not replace.
      ignore(report, member.path, "damaged header, and not the size of a shard");
    } else {
      set->members.push_back(std::move(member));
    }
  }
  if (!set) fail("the shards in {} went away while they were being read", shown(folder));
  return std::move(*set);
}

Set find_raw_set(const std::string& folder, const Shards& code, const Report& report) {
  Set set{code};
  Groups<std::string> groups;
  for (const std::string& name : names_in(folder)) {
    Member member{inside(folder, name)};
    const std::size_t digits_at = name.find_last_not_of("0123456789") + 1;
    const auto parsed = std::from_chars(&name[digits_at], &name[name.size()], member.index);
    if (parsed.ec != std::errc() || member.index >= set.count()) {
      ignore(report, member.path,
             fmt::format("its name does not end in an index from 0 to {}", set.count() - 1));
    } else {
      groups[inside(folder, name.substr(0, digits_at))].push_back(std::move(member));
    }
  }
  if (groups.empty()) fail("{} has no bare shards; name them like file.0, file.1", shown(folder));
  auto& [stem, members] = largest(groups, folder, report);
  set.stem = stem;
  set.digits = members[0].path.size() - stem.size();
  for (Member& member : members) {
    set.digits = std::min(set.digits, member.path.size() - stem.size());
    if (!open(member, report)) continue;
    if (read_label(member.file, member.size()).kind == Label::Kind::kShard &&
        member.path.ends_with(fmt::format("shard-{:03}", member.index)))
      fail("{} has a header, so it is not a bare shard; leave out --raw", shown(member.path));
    // The longest, so that no shard is ever cut to fit truncated ones.
    set.columns = std::max(set.columns, member.size());
    set.members.push_back(std::move(member));
  }
  return set;
}

}  // namespace reedbed::cli::shards
