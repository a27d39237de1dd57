target_sources(reedbed PRIVATE channel/channel.cpp channel/exact.cpp channel/symmetric.cpp)
