/* The roots of systems that have been solved, by the exact values that they read. A search meets the same ones on many
 * branches. */
#pragma once
#include "reduce/values.h"

typedef struct {
  int system; /* any number that tells systems apart */
  TRM_LIST(TrmValue) operands;
  TRM_LIST(TrmInterval) boxes;
  TrmPolys values; /* likewise by root and unknown; NULL where it takes a generator of its own */
  bool has_continuum;
} TrmSolved;

/* A set of TrmSolved, which must be emptied whenever the ring is reset. */
GHashTable *trm_memo_new(void);
void trm_solved_free(TrmSolved *solved);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(TrmSolved, trm_solved_free)
