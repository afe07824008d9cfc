/* Takes the steps of a plan one at a time, on whichever root a search asks for. It computes in doubles, or proves in
 * intervals. A step whose parents have not changed is not computed again (BT+). */
#pragma once
#include "base/vec.h"
#include "ibb/affine-plan.h"
#include "ibb/cache.h"
#include "ibb/prune.h"

typedef enum __attribute__((packed)) {
  TRM_TAKEN,     /* the root exists; when proving, that is proved, and that it is isolated */
  TRM_DOUBTFUL,  /* the enclosure holds what roots there are: none, one or several */
  TRM_UNMET,     /* a predicate that is not required is false */
  TRM_FAILED,    /* no such root, or a test ends the branch */
  TRM_EXHAUSTED, /* the step has fewer roots than that */
  TRM_CONTINUUM, /* the step's roots are not isolated */
  TRM_UNDECIDED, /* the enclosures are too wide to tell */
} TrmOutcome;

static inline bool trm_outcome_goes_on(TrmOutcome outcome) {
  return outcome <= TRM_UNMET;
}

typedef struct {
  gint64 computed;            /* the clock when it last was */
  const TrmCondition *broken; /* the condition that it failed or did not meet, if any */
  int root;
  TrmOutcome outcome;
  bool is_double;  /* both signs give exactly the same root */
  bool is_inexact; /* it is in doubt, and proved not to be exactly on its edge */
} TrmStepState;

/* Margins are the same for both signs, and their parents alone are to blame. */
static inline bool trm_step_state_lacks_roots(const TrmStepState *state) {
  return state->broken && state->broken->kind == TRM_CONDITION_MARGIN;
}

typedef struct {
  TrmNewton newton;
  TrmRoots roots;
  TrmPruner *pruner;
  bool searched;
  bool has_sizes;
  TrmInts sizes; /* the nodes that an exact search may take to be positive */
  /* With inter-block filtering: the union that filters it, and the steps that this reads. */
  TrmBlock *joined;
  TrmNewton wider;
  TrmInts wider_parents;
} TrmBlockState;

typedef struct {
  TrmVec centre;
  double radius;
} TrmDisc;

typedef struct {
  const TrmPlan *plan;
  bool proving;
  double *values;      /* by node, unless proving */
  TrmInterval *bounds; /* by node, when proving */
  double *first;       /* the branch that root 0 of each step follows; at first the drawn one */
  TrmStepState *steps;
  TrmBlockState *blocks;
  TrmDisc *discs;
  TrmAffinePlan *affine;
  struct TrmExact *exact; /* this and the next two are made when first needed */
  int *owners;            /* by node: its step */
  guint8 *failures;       /* by step: exact questions that were too hard */
  int refinements;
  gint64 clock;
  gint64 tightening; /* the work spent on it, in steps' worth */
  TrmEffort effort;
  TrmRootCache *cache; /* may be NULL */
  bool local_first;    /* root 0 of a block is the one near `first`, and the rest are sought only when asked for */
  bool lenient;        /* required predicates count as ordinary ones */
  bool forgets;        /* computes every step afresh */
  bool out_of_order;   /* only a step's ancestors need have been taken before it; nothing is tightened */
  bool wide_inputs;    /* some input is a range: what cannot be refuted goes on, as doubtful */
} TrmWalker;

TrmWalker *trm_walker_new(const TrmPlan *plan, bool proving, const TrmControl *control);
void trm_walker_free(TrmWalker *walker);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(TrmWalker, trm_walker_free)

/* All earlier steps must have been taken. Roots count from 0. */
TrmOutcome trm_walker_take(TrmWalker *walker, int step, int root);
/* The root that `first` names, with no search for one that is not near it. */
TrmOutcome trm_walker_take_first(TrmWalker *walker, int step);
/* How many roots the step has, or has been found to have. */
int trm_walker_count_roots(TrmWalker *walker, int step);
/* To be called after changing an input, or `first`. */
void trm_walker_forget(TrmWalker *walker);
/* Takes every step on @branch, and gives the first that does not go on, or the number of steps. */
int trm_walker_follow(TrmWalker *walker, const double *branch);

/* Narrows the enclosures of the steps before @end. False when that cannot help, or is stopped. */
bool trm_walker_tighten(TrmWalker *walker, int end);

/* The time spent on tightening and on searching blocks, in steps' worth. */
static inline gint64 trm_walker_extra_work(const TrmWalker *walker) {
  return walker->tightening + 50 * walker->effort.bisections;
}

static inline double trm_walker_value(const TrmWalker *walker, TrmExpr node) {
  return walker->proving ? trm_iv_mid(walker->bounds[node]) : walker->values[node];
}

/* Of a block that has been taken. */
static inline const TrmRoot *trm_walker_root(const TrmWalker *walker, int step) {
  return &walker->blocks[walker->plan->steps.at[step].index].roots.roots.at[walker->steps[step].root];
}

/* Once every step is taken. */
void trm_walker_get_branch(const TrmWalker *walker, double *branch);
void trm_walker_get_configuration(const TrmWalker *walker, double *configuration);
/* The weight of the predicates that are false. */
double trm_walker_loss(const TrmWalker *walker);
/* The sum of the squared differences from @configuration. */
double trm_walker_movement(const TrmWalker *walker, const double *configuration);

TrmNewton *trm_walker_newton(TrmWalker *walker, const TrmStep *block_step);
