/* Evolutionary searches over the branch vector: Eshelman's CHC, and a plain genetic algorithm to compare it with. */
#pragma once
#include "ibb/walker.h"

typedef struct {
  bool plain_ga;
  guint64 seed;
  int population, generations; /* 0 sets them from the problem */
} TrmEvolution;

/* Leaves the best branch found in @branch. False when none could be built with its required predicates.
 * @walker computes in doubles. */
bool trm_evolve(TrmWalker *walker, const TrmEvolution *options, double *branch, gint64 *evaluations);
