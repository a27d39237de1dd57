#include "io/temporary_file.hpp"

#include <algorithm>
#include <array>
#include <atomic>
#include <csignal>
#include <cstdlib>
#include <utility>

#include "message.hpp"

namespace reedbed::cli {
namespace {

constexpr std::array kEndingSignals{SIGHUP, SIGINT, SIGQUIT, SIGTERM, SIGXCPU};

// The paths to remove on a signal. A handler may not lock or allocate, hence the fixed slots.
std::array<std::atomic<const char*>, 8> live_paths;

void remove_files_and_die(int signal) {
  for (const auto& slot : live_paths) {
    if (const char* path = slot.load()) ::unlink(path);
  }
  // The parent must see the signal itself, or a shell loop would carry on after Ctrl-C.
  std::signal(signal, SIG_DFL);
  std::raise(signal);
}

// Installs the handler, and holds the signals back for as long as this lives.
class SignalsHeld {
 public:
  SignalsHeld() {
    sigset_t held;
    ::sigemptyset(&held);
    for (const int signal : kEndingSignals) ::sigaddset(&held, signal);
    ::pthread_sigmask(SIG_BLOCK, &held, &before_);
    for (const int signal : kEndingSignals) {
      // Under nohup the signal is ignored, and must stay so.
      if (std::signal(signal, remove_files_and_die) == SIG_IGN) std::signal(signal, SIG_IGN);
    }
  }
  SignalsHeld(const SignalsHeld&) = delete;
  SignalsHeld& operator=(const SignalsHeld&) = delete;
  ~SignalsHeld() { ::pthread_sigmask(SIG_SETMASK, &before_, nullptr); }

 private:
  sigset_t before_{};
};

}  // namespace

TemporaryFile::TemporaryFile(std::string target, std::string name, Descriptor& file)
    : target_(std::move(target)),
      name_(std::move(name)),
      path_(target_.substr(0, target_.rfind('/') + 1) + ".reedbed-XXXXXX") {
  auto* const slot = std::find(live_paths.begin(), live_paths.end(), nullptr);
  if (slot == live_paths.end()) fail("more than {} output files at once", live_paths.size());
  const SignalsHeld until_the_path_is_listed;
  file = Descriptor(::mkstemp(path_.data()));
  if (file.get() < 0) fail_to("create a file in the directory of", name_);
  slot->store(path_.c_str());
}

TemporaryFile::~TemporaryFile() {
  if (!renamed_) ::unlink(path_.c_str());
  std::find(live_paths.begin(), live_paths.end(), path_.c_str())->store(nullptr);
}

void TemporaryFile::replace_target() {
  if (std::rename(path_.c_str(), target_.c_str()) != 0) fail_to("replace", name_);
  renamed_ = true;
}

}  // namespace reedbed::cli
