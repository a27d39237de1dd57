// The C++ interface of reedbed.
#pragma once

#include <reedbed/catalog.hpp>
#include <reedbed/channel.hpp>
#include <reedbed/code.hpp>
#include <reedbed/error.hpp>
#include <reedbed/frames.hpp>
#include <reedbed/list.hpp>
#include <reedbed/shards.hpp>
#include <reedbed/symbols.hpp>
