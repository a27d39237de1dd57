#ifndef REEDBED_EXPORT_H
#define REEDBED_EXPORT_H

/* Marks the library's interface. Every other symbol is hidden. */
#define REEDBED_API __attribute__((visibility("default")))

#endif
