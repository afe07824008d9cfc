/* How many solutions there are. Both bounds are proved. */
#pragma once
#include "base/text.h"

#include <math.h>

typedef struct {
  double least, most; /* the second may be infinite */
  bool is_decided;    /* every branch was, so the two differ only where a double cannot hold the number */
} TrmCount;

#define TRM_UNKNOWN_COUNT ((TrmCount){0, INFINITY, false})

static inline TrmCount trm_count_of(double number) {
  return (TrmCount){number, number, true};
}
static inline bool trm_count_is_exact(TrmCount count) {
  return count.least == count.most;
}

TrmCount trm_count_add(TrmCount a, TrmCount b);
TrmCount trm_count_multiply(TrmCount a, TrmCount b);
/* From two counts of the same thing. */
TrmCount trm_count_meet(TrmCount a, TrmCount b);

/* A whole number as "128", "2⁶⁰" or "7.2e23", rounded down (-1), up (1) or to the nearest (0). */
TrmDigits trm_count_digits(double number, int toward);
/* "32", "2⁵⁶", "≈7.2e23", "≤64", "≥5" or "?". */
char *trm_count_abbreviate(TrmCount count);
/* "32 solutions", "2⁶⁰ (1.2e18) solutions", "At least 5 and at most 64 solutions". */
char *trm_count_describe(TrmCount count);
