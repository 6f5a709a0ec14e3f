// What the drivers share: a stopwatch, and the line that `millrace --stats` prints.
#pragma once

#include <chrono>
#include <cstdio>

class Stopwatch {
 public:
  // Returns the seconds since the last lap.
  double lap() {
    auto before = last_;
    last_ = std::chrono::steady_clock::now();
    return std::chrono::duration<double>(last_ - before).count();
  }

 private:
  std::chrono::steady_clock::time_point last_ = std::chrono::steady_clock::now();
};

inline void report(long long objective, double read_seconds, double solve_seconds) {
  std::fprintf(stderr, "{\"objective\":%lld,\"read_seconds\":%.6f,\"solve_seconds\":%.6f}\n",
               objective, read_seconds, solve_seconds);
}
