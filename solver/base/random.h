/* A seeded generator (SplitMix64) that lives on the stack. GRand allocates 2.5 kB, and reads the environment. */
#pragma once
#include <stdint.h>

typedef struct {
  uint64_t state;
} TrmRandom;

static inline uint64_t trm_random_bits(TrmRandom *random) {
  uint64_t z = random->state += 0x9E3779B97F4A7C15U;
  z = (z ^ (z >> 30)) * 0xBF58476D1CE4E5B9U;
  z = (z ^ (z >> 27)) * 0x94D049BB133111EBU;
  return z ^ (z >> 31);
}

static inline int trm_random_below(TrmRandom *random, int count) {
  return (int)((trm_random_bits(random) >> 32) * (uint64_t)count >> 32);
}

static inline double trm_random_between(TrmRandom *random, double lo, double hi) {
  return lo + (hi - lo) * ((double)(trm_random_bits(random) >> 11) * 0x1p-53);
}
