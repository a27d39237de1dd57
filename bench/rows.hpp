#pragma once

#include "table.hpp"

namespace reedbed::bench {

// Registers a benchmark named ROW/RUN for each row and each supported kernel, and one for the
// row's peer. They record their times in `table`, which must outlive them.
void register_rows(Table& table);

}  // namespace reedbed::bench
