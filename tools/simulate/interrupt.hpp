// Ctrl-C as a request to stop and save.
#pragma once

namespace reedbed::cli {

// From now on SIGINT, SIGTERM and SIGHUP are only noted. Call it after opening the outputs, which
// install handlers of their own.
void catch_interrupts();

// 0 until one arrives.
[[nodiscard]] int interrupting_signal();

// If one arrived, ends the process by it, so that a shell loop does not carry on.
void die_if_interrupted();

}  // namespace reedbed::cli
