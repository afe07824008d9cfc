/* Runs a plan along one branch in affine forms. This tightens enclosures that a long chain of steps has widened,
 * and carries a whole box of tolerances through the construction. */
#pragma once
#include "expr/affine.h"
#include "ibb/newton.h"
#include "plan/plan.h"

/* Of the sum of a form's terms. A smaller error is not worth a symbol, which slows every later step. */
#define TRM_NEGLIGIBLE_ERROR 1e-6
/* In the forms of one step, which then take half a gigabyte. */
#define TRM_MOST_TERMS_IN_A_STEP 64e6

typedef struct {
  const TrmPlan *plan;
  TrmAffineRegisters registers; /* the caller lends the bounds */
  bool *escapes;                /* by node: a later step reads its form */
  bool *watched;                /* by node: the caller reads its form after later steps have run */
  bool *is_reused;              /* by node: it is read more than once */
  TrmTermPool kept, scratch;
  int n_symbols, most_symbols;
  bool shares_errors; /* each step's error becomes a symbol, so that later steps can cancel it */
  bool is_fine;       /* so does the error of each node that is reused, and the forms of all nodes are kept */
} TrmAffinePlan;

void trm_affine_plan_init(TrmAffinePlan *run, const TrmPlan *plan, TrmInterval *bounds);
void trm_affine_plan_clear(TrmAffinePlan *run);

/* Forgets all forms. Constants and inputs start from their bounds, with no symbols. */
void trm_affine_plan_restart(TrmAffinePlan *run);
/* Gives the input @node the next symbol, spanning its bounds. */
void trm_affine_plan_vary(TrmAffinePlan *run, TrmExpr node);
/* Runs the nodes of @step. A block's unknowns are taken as they are. */
void trm_affine_plan_step(TrmAffinePlan *run, const TrmStep *step);
/* Proves that the block of @step has a regular root near @x for all values of the symbols, which varies continuously
 * with them, and sets the unknowns' forms. Their enclosure goes to @box; their bounds are left to the caller. */
bool trm_affine_plan_block(TrmAffinePlan *run, const TrmStep *step, TrmNewton *newton, const double *x,
                           TrmInterval *box);
/* Runs the whole tape of @block in @registers, with the forms and bounds that the plan has for its inputs. */
void trm_affine_plan_run_at_root(const TrmAffinePlan *run, const TrmBlock *block, const TrmAffineRegisters *registers);
