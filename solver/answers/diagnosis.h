/* What is loose, redundant or in conflict. */
#pragma once
#include "base/list.h"

/* A minimal set of constraints that depend on each other, or cannot hold together. */
typedef struct {
  TrmInts items; /* in the order of the file */
  bool minimal;  /* of a conflict: false when it was too large to narrow down */
  bool proved;   /* of a conflict: it is proved that nothing meets them all */
} TrmGroup;
typedef TRM_LIST(TrmGroup) TrmGroups;

void trm_groups_clear(TrmGroups *groups);

typedef struct {
  int freedom;
  bool *moving;  /* by variable */
  TrmInts loose; /* the same as items: the points, and the curves with a size of their own, that can still move */
  TrmGroups redundant, conflicts;
  TrmGroups unmeetable; /* of required predicates; empty until trm_context_find_unmeetable fills it */
} TrmDiagnosis;

void trm_diagnosis_free(TrmDiagnosis *diagnosis);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(TrmDiagnosis, trm_diagnosis_free)
