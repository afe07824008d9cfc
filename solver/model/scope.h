/* Geometry as expressions. A scope says which node stands for each coordinate, so one definition of a constraint,
 * measure or predicate serves the equations of the analysis, the blocks of a plan and its finished points alike. */
#pragma once
#include "expr/formula.h"
#include "expr/vector.h"
#include "model/system.h"

struct TrmScope {
  const TrmSystem *system;
  TrmTape *tape;              /* extends the system's */
  const TrmExpr *coordinates; /* NULL for a dry run, which only finds errors and mentions */
  TrmInts *mentions;          /* if set, collects the variables that are read */
  GError *error;              /* only a dry run can meet one */
  bool strict;                /* of the last inequality */
  gsize n_named_bytes;        /* of the measures that were written out because a formula names them */
  TrmInts *readings;          /* if set, collects the first two operands of each distance(P, L), and TRM_NONE twice for
                               * any other call that reads the geometry; each call gives a new input */
};

TrmExprVec trm_scope_point(TrmScope *scope, int point);
TrmExprVec trm_scope_vector(TrmScope *scope, TrmSpan span);
TrmExpr trm_scope_size(TrmScope *scope, TrmSpan size);
TrmExpr trm_scope_arc_length(TrmScope *scope, int arc);
/* The residual of an `on`, as the class of its curve states it. */
TrmExpr trm_scope_on_curve(TrmScope *scope, const TrmItem *item);
/* Reads the `value` of an item. */
TrmExpr trm_scope_formula(TrmScope *scope, const TrmItem *item, TrmFormulaType type);
/* Reads the formula of @item only to find its mistakes. @mentions and @strict may be NULL. */
bool trm_scope_dry_run(TrmSystem *system, const TrmItem *item, TrmInts *mentions, bool *strict, GError **error);
/* Whether the formula of @item, which has passed a dry run, is distance(P, L) = distance(Q, M). If so, @operands gets
 * the items P, L, Q and M, or Q, M, P and L. */
bool trm_scope_equates_offsets(TrmSystem *system, const TrmItem *item, int operands[4]);

/* How far a relation is from holding, as a length. An angle counts as its arc at the sketch's size. */
TrmExpr trm_scope_residual(TrmScope *scope, const TrmRelation *relation);
/* The same but for its sign, which jumps where an angle is wrong by half a turn, so that enclosures there hold zero. */
TrmExpr trm_scope_disagreement(TrmScope *scope, const TrmRelation *relation);
/* Positive when the predicate holds; zero counts too unless it is strict. */
TrmExpr trm_scope_margin(TrmScope *scope, const TrmPredicate *predicate);
