/* Takes the steps of a plan for a whole batch of branches: formulas in SIMD lanes, and blocks lane by lane. */
#pragma once
#include "pick/program.h"
#include "pick/sieve.h"

typedef struct {
  TrmProgram program;
  TrmStageKernel *kernel;
  TrmWalker *walker; /* for blocks; its `first` is the centre */
  TrmInts genes;     /* the steps that have a root to choose */
  bool wraps;        /* a gene counts round a block's roots; otherwise one too large is a defect */
  TrmSieve *sieve;   /* made when first needed */
  gint64 stages_run;
} TrmRunner;

/* The centre starts as the drawn branch. A runner that @recycles does not wrap. */
void trm_runner_init(TrmRunner *runner, const TrmPlan *plan, bool recycles, const TrmEffort *effort);
void trm_runner_clear(TrmRunner *runner);
void trm_runner_centre(TrmRunner *runner, const double *branch);

/* @roots has one for each lane, and is left as they were wrapped. */
void trm_runner_take(TrmRunner *runner, int step, TrmGene *roots, TrmLaneValues *slots, TrmLaneLosses *own,
                     TrmLaneLosses *total);
/* What the first @n_genes of @genes lose besides, since the lanes are blind to the shape: a defect for each place where
 * it is not kept. It costs as much as scoring several batches. */
gint64 trm_runner_shape_loss(TrmRunner *runner, const TrmGene *genes, int n_genes);
/* What has been done so far, in about the time of a step in doubles. */
gint64 trm_runner_work(const TrmRunner *runner);
/* False when @genes cannot be built. */
bool trm_runner_get_branch(const TrmRunner *runner, const TrmGene *genes, double *branch);

static inline bool trm_runner_keeps_shape(const TrmRunner *runner) {
  return runner->program.plan->shape;
}

static inline const TrmStep *trm_runner_gene_step(const TrmRunner *runner, int gene) {
  return &runner->program.plan->steps.at[runner->genes.at[gene]];
}
