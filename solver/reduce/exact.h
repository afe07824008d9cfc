/* Exact answers about a tape whose enclosures cannot give them: that a node is zero, and where the roots of a singular
 * or unbounded system are. Decimals count as typed. Work is bounded, and what it does not settle stays open. */
#pragma once
#include "base/control.h"
#include "expr/tape.h"

typedef struct TrmExact TrmExact;

/* Inputs that are the root of some equations. They are the first nodes that the equations have to themselves. */
typedef struct {
  int n;
  const TrmExpr *unknowns, *equations;
  TrmInts positive; /* nodes that are above zero at any root that matters */
} TrmImplicit;

typedef struct {
  const TrmTape *tape;
  const TrmInterval *bounds; /* by node. Those of inputs say which signs and roots are meant */
  /* Inputs that vary about their values. With any, "zero" means zero wherever the assumptions hold. */
  const TrmInts *parameters;
  /* A number that changes whenever the value of @node may have; NULL if none does. */
  gint64 (*version)(void *data, TrmExpr node);
  /* False unless @input is the unknown of some equations. */
  bool (*implicit)(void *data, TrmExpr input, TrmImplicit *equations);
  void *data;
  const TrmControl *control;
} TrmExactSource;

TrmExact *trm_exact_new(const TrmExactSource *source);
void trm_exact_free(TrmExact *exact);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(TrmExact, trm_exact_free)

typedef enum { TRM_EXACT_UNKNOWN, TRM_EXACT_ZERO, TRM_EXACT_NOT_ZERO } TrmExactAnswer;

TrmExactAnswer trm_exact_test(TrmExact *exact, TrmExpr node);
/* False, setting nothing, unless @node is found to be a fraction whose parts fit. */
bool trm_exact_fraction(TrmExact *exact, TrmExpr node, gint64 *over, gint64 *under);

/* sign * (a - b) stays above zero, or at least at zero unless it is strict. */
typedef struct {
  TrmExpr a, b;
  int sign;
  bool strict;
} TrmAssumption;
typedef TRM_LIST(TrmAssumption) TrmAssumptions;

/* What the answers so far rest on, along the whole way from the parameters' values to any others. */
const TrmAssumptions *trm_exact_assumptions(const TrmExact *exact);
/* Whether they also rest on such a way existing, as where a square root was followed. */
bool trm_exact_is_local(const TrmExact *exact);

typedef struct {
  TRM_LIST(TrmInterval) boxes; /* an interval for each unknown of each root */
  bool has_continuum;
} TrmExactRoots;

/* Finds each root once, and no others: all that are in @box, or anywhere for NULL and that matter.
 * False when it cannot. With a continuum, those that are listed may lie on it. */
bool trm_exact_solve(TrmExact *exact, const TrmImplicit *system, const TrmInterval *box, TrmExactRoots *roots);

/* For a root that is multiple whatever the parameters are: appends to @tape, a copy of the source's, an equation for
 * each unknown of which it is a regular root. */
bool trm_exact_deflate(TrmExact *exact, const TrmImplicit *system, TrmTape *tape, TrmExpr *equations);
