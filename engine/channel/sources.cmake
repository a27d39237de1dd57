target_sources(reedbed PRIVATE
  channel/adversary.cpp
  channel/binary.cpp
  channel/binomial.cpp
  channel/burst.cpp
  channel/channel.cpp
  channel/exact.cpp
  channel/gilbert_elliott.cpp
  channel/symmetric.cpp
  channel/uniform.cpp)
