#pragma once
#include "analysis/structure.h"
#include "base/control.h"
#include "plan/plan.h"

/* Gives NULL when @structure does not make the system square, or when it is stopped. Without @closed_forms, blocks
 * place all geometry. */
TrmPlan *trm_plan_system(const TrmSystem *system, const TrmStructure *structure, bool closed_forms,
                         const TrmControl *control);

/* SHIM */
static inline TrmPlan *trm_plan_sketch(const TrmSystem *system, const TrmStructure *structure, bool closed_forms) {
  return trm_plan_system(system, structure, closed_forms, NULL);
}
