/* A user's C program, built with the flags from pkg-config. */
#include <reedbed/reedbed.h>

int main(void) {
  uint8_t word[10] = {1, 2, 0, 4, 5, 6, 200, 77, 168, 42};
  reedbed_code* code = NULL;
  if (reedbed_open("rs:n=10,k=6", NULL, &code) != REEDBED_OK) return 1;
  const reedbed_status status = reedbed_decode(code, word, 1, NULL, NULL);
  reedbed_close(code);
  return status == REEDBED_OK && word[2] == 3 ? 0 : 1;
}
