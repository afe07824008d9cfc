/* What decides the worth of a branch, compiled to run on several branches at once. Whatever no choice reaches is
 * folded to constants, and whatever no test reads is left out. */
#pragma once
#include "ibb/prune.h"
#include "plan/plan.h"

#define TRM_POPULATION_LANES 16

typedef struct {
  _Alignas(64) double at[TRM_POPULATION_LANES];
} TrmLaneValues;

/* Losses are whole numbers, so that they can be taken back exactly. All weights together lose less than one defect: a
 * step that cannot be built, or a required predicate that is not met. */
typedef struct {
  _Alignas(64) gint64 at[TRM_POPULATION_LANES];
} TrmLaneLosses;

#define TRM_DEFECT (G_GINT64_CONSTANT(1) << 40)

/* On slots. For a constant, `a` is its place in the program's list. */
typedef struct {
  TrmOp op;
  int to, a, b;
} TrmInstruction;

/* A condition on a slot, as trm_condition_is_met judges it. */
typedef struct {
  int slot;
  bool of_magnitude;
  double least, most;
} TrmTest;

/* One for each step of the plan. */
typedef struct {
  int begin, end;
  int first_test, n_tests;
  gint64 penalty; /* for failing any */
} TrmStage;

typedef struct {
  const TrmPlan *plan;
  TrmStage *stages;
  TRM_LIST(TrmInstruction) instructions;
  TRM_LIST(TrmTest) tests;
  TRM_LIST(double) constants;
  int *slot_of;     /* by node that a choice reaches; otherwise TRM_NONE */
  int *last_reader; /* by node: a step, or TRM_NONE */
  int n_slots;
  double weight_unit; /* the loss for a weight of 1 */
} TrmProgram;

/* With @recycles it needs fewer slots, but its stages must run in order, once. */
void trm_program_init(TrmProgram *program, const TrmPlan *plan, bool recycles);
/* Runs the one @branch for several values of @inputs. It recycles all but the slots of the @watched nodes. */
void trm_program_init_sampling(TrmProgram *program, const TrmPlan *plan, const double *branch, const TrmInts *inputs,
                               const TrmInts *watched);
void trm_program_clear(TrmProgram *program);

/* Runs a stage. Its new losses replace those in @own, and @total follows. One is built for each instruction set. */
typedef void TrmStageKernel(const TrmProgram *program, const TrmStage *stage, TrmLaneValues *slots, TrmLaneLosses *own,
                            TrmLaneLosses *total);
TrmStageKernel trm_stage_portable, trm_stage_avx2, trm_stage_avx512;
TrmStageKernel *trm_stage_kernel_find(TrmKernelChoice choice);
