#include "simulate/interrupt.hpp"

#include <atomic>
#include <csignal>

namespace reedbed::cli {
namespace {

std::atomic<int> noted = 0;

void note(int signal) { noted = signal; }

}  // namespace

// mpirun passes Ctrl-C on as SIGTERM.
void catch_interrupts() {
  for (const int signal : {SIGINT, SIGTERM, SIGHUP}) {
    // Under nohup the signal is ignored, and must stay so.
    if (std::signal(signal, note) == SIG_IGN) std::signal(signal, SIG_IGN);
  }
}

int interrupting_signal() { return noted; }

void die_if_interrupted() {
  if (noted == 0) return;
  std::signal(noted, SIG_DFL);
  std::raise(noted);
}

}  // namespace reedbed::cli
