/* Random square systems, grown round a witness that is on or near the edges of domains. */
#pragma once
#include "base/random.h"
#include "soundness/algebra-terms.h"

typedef struct {
  const Term *margin; /* at least zero, or above it */
  bool strict;
} Inequality;

typedef struct {
  const Term *left, *right; /* with no right side, that is the left at the witness */
} Equation;

typedef struct {
  TrmRandom random;
  GPtrArray *terms; /* owns them */
  int n, n_inequalities;
  /* It is a solution, or just misses an equation, a domain, a bound or an inequality. */
  Point witness;
  const Term *witness_terms[MOST_VARIABLES];
  Equation equations[MOST_VARIABLES];
  Inequality inequalities[2 * MOST_VARIABLES + 2]; /* the variables' bounds among them */
  GString *text;                                   /* in Minibex */
} System;

void system_grow(System *system, guint64 seed);
void system_clear(System *system);
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(System, system_clear)
