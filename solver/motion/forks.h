/* The formulas of a plan whose two roots can meet. Where they only touch, two branches cross, and a motion that goes
 * straight on changes the formula's sign. Where they meet and are gone, it keeps the sign, and so returns as it came.
 */
#pragma once
#include "ibb/walker.h"

/* The clearance, with the sign that was taken, at a value of what is being changed. */
typedef struct {
  double at, opening;
} TrmForkSample;

typedef struct {
  int step;
  bool is_closed; /* its roots were all but one at the last values that were accepted */
  int n_samples;
  TrmForkSample earlier, later;
} TrmFork;

/* Starts zeroed, and is then empty. */
typedef struct {
  TrmWalker *walker; /* borrowed */
  TRM_LIST(TrmFork) list;
  double rounding; /* of a margin */
} TrmForks;

/* @walker has followed a branch to its end. */
void trm_forks_init(TrmForks *forks, TrmWalker *walker);
void trm_forks_clear(TrmForks *forks);
/* Another value is to be changed, so the samples say nothing of where the motion goes. */
void trm_forks_forget(TrmForks *forks);

/* Like trm_walker_follow, for the value @at. It changes those signs of @branch that smoothness asks for, or else the
 * redundant constraints and the required predicates. */
int trm_forks_follow(TrmForks *forks, double *branch, double at);
/* Whether a step to @at could pass a crossing without coming near enough to tell it from a near miss. */
bool trm_forks_may_leap(const TrmForks *forks, const double *branch, double at);
/* Notes where the walker now is. */
void trm_forks_advance(TrmForks *forks, double at);
bool trm_forks_any_closed(const TrmForks *forks);
