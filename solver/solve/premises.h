/* Some relations of a sketch, laid out for proofs that read them as linear equations. */
#pragma once
#include "base/control.h"
#include "model/system.h"

/* A span between two places, lower first, or a circle's radius. */
typedef struct {
  TrmSpan span;
  bool is_solid; /* no solution leaves it without size */
} TrmKnownSpan;

typedef struct {
  const TrmSystem *system;
  const TrmControl *control;
  TrmRelations relations; /* in which each point has given way to its place: the first point that it coincides with */
  int *places;            /* by point */
  TrmInts fixed;          /* the fixed variables that they name */
  TRM_LIST(TrmKnownSpan) spans;
  TrmInterval *bounds; /* of the system's values */
} TrmPremises;

void trm_premises_init(TrmPremises *premises, const TrmSystem *system, const TrmInts *rows, const TrmControl *control);
void trm_premises_clear(TrmPremises *premises);
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(TrmPremises, trm_premises_clear)

/* Among the spans, in either direction; or TRM_NONE. */
int trm_premises_find(const TrmPremises *premises, TrmSpan span);
bool trm_premises_is_solid(const TrmPremises *premises, TrmSpan span);
/* The four lines of a relation that makes two angles equal. False for any other. */
bool trm_premises_equal_angles(const TrmPremises *premises, const TrmRelation *relation, TrmSpan lines[4]);

/* Whether a solution stays one when it is scaled, about its fixed point if it has one. */
bool trm_premises_are_scale_free(const TrmPremises *premises);

/* Whether the relation puts its point on the line a. */
static inline bool trm_premises_is_incidence(const TrmPremises *premises, const TrmRelation *r) {
  return r->type == TRM_RELATION_BETWEEN ||
         (r->type == TRM_RELATION_OFFSET && r->b.q == TRM_NONE && trm_iv_is(premises->bounds[r->value], 0));
}
