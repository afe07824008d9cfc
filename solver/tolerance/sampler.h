/* Builds one branch for a batch of parameter values at a time, in SIMD lanes. Nothing here is a proof: an angle is
 * taken nearest to its nominal value, and a block's root is whichever Newton's method reaches from the nominal one. */
#pragma once
#include "pick/program.h"
#include "solve/problem.h"

typedef struct {
  TrmPlan plan; /* the problem's; with pairs to test, it has a tape and steps of its own */
  bool has_pairs;
  TrmProgram program;
  TrmStageKernel *kernel;
  TrmWalker *walker; /* at nominal */
  const double *branch;
  TrmConditions conditions; /* those that the program does not test */
  TrmLaneValues *slots;
  TrmInts angles; /* instructions */
  TRM_LIST(double) nominal_angles;
  bool built[TRM_POPULATION_LANES], passed[TRM_POPULATION_LANES]; /* after a run */
} TrmSampler;

/* Of the curves that must stay apart, it only tests @pairs. */
void trm_sampler_init(TrmSampler *sampler, const TrmProblem *problem, const TrmSolution *solution,
                      const TrmInts *inputs, const TrmPairs *pairs);
void trm_sampler_clear(TrmSampler *sampler);
void trm_sampler_run(TrmSampler *sampler);

/* To be filled before a run. */
static inline double *trm_sampler_input(const TrmSampler *sampler, TrmExpr input) {
  return sampler->slots[sampler->program.slot_of[input]].at;
}
/* Of a measure, after a run. */
static inline double trm_sampler_value(const TrmSampler *sampler, TrmExpr node, int lane) {
  int slot = sampler->program.slot_of[node];
  return slot == TRM_NONE ? sampler->walker->values[node] : sampler->slots[slot].at[lane];
}
