// The subcommands, apart from how their arguments are parsed. Each throws for status 2.
#pragma once

#include <optional>
#include <string>

#include "arguments.hpp"

namespace reedbed::cli {

enum class ExitStatus { kSuccess = 0, kUndecodable = 1, kError = 2 };

struct EncodeArguments {
  CodeArguments code;
  StreamArguments stream;
};
ExitStatus run_encode(const EncodeArguments& arguments);

struct DecodeArguments {
  CodeArguments code;
  StreamArguments stream;
  bool codewords = false;
  bool drop_failed = false;
  SideArguments side;
  std::optional<std::string> report;
};
ExitStatus run_decode(const DecodeArguments& arguments);

struct ListArguments {
  CodeArguments code;
  StreamArguments stream;
  SideArguments side;
  std::optional<std::string> score;
};
ExitStatus run_list(ListArguments arguments);

struct ChannelArguments {
  std::string model;
  std::string seed = "0";
  std::optional<std::string> code;
  StreamArguments stream;
  std::optional<std::string> erasures;
  std::optional<std::string> soft;
};
ExitStatus run_channel(const ChannelArguments& arguments);

struct SimulateArguments {
  CodeArguments code;
  std::string channel;
  std::string seed = "0";
  std::optional<std::string> failures;
  std::optional<std::string> words;
  std::optional<std::string> seconds;
  std::optional<std::string> replay;
  bool json = false;
  std::optional<std::string> csv;
  std::optional<std::string> plot;
  std::optional<std::string> title;
};
// Lost words are its result, so kUndecodable means that a decoder broke its guarantee.
ExitStatus run_simulate(const SimulateArguments& arguments);

struct FramesArguments {
  CodeArguments code;
  StreamArguments stream;  // always raw
  Options framing;
  std::optional<std::string> report;
};
ExitStatus run_frames_encode(const FramesArguments& arguments);
ExitStatus run_frames_decode(const FramesArguments& arguments);

struct IdentifyArguments {
  std::optional<std::string> input;
};
ExitStatus run_identify(const IdentifyArguments& arguments);

struct ShardsArguments {
  CodeArguments code;
  std::string folder;
  std::string file = "-";  // what split reads, or join writes
  bool raw = false;
  std::optional<std::string> length;
};
ExitStatus run_shards_split(const ShardsArguments& arguments);
// Any damage is kUndecodable, even if repair could mend it.
ExitStatus run_shards_check(const ShardsArguments& arguments);
ExitStatus run_shards_repair(const ShardsArguments& arguments);
ExitStatus run_shards_join(const ShardsArguments& arguments);

// Without a code string, lists the presets and kernels.
ExitStatus run_info(const CodeArguments& arguments);

ExitStatus run_bench(CodeArguments arguments);

}  // namespace reedbed::cli
