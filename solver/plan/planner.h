#pragma once
#include "analysis/structure.h"
#include "base/control.h"
#include "plan/plan.h"

/* Gives NULL when @structure does not make the system square, or when it is stopped. Without @closed_forms, blocks
 * place all geometry. */
TrmPlan *trm_plan_sketch(const TrmSystem *system, const TrmStructure *structure, bool closed_forms,
                         const TrmControl *control);

/* SHIM: the control may be left out. */
#define TRM_FIRST_FOUR(a, b, c, d, ...) a, b, c, d
#define trm_plan_sketch(...) trm_plan_sketch(TRM_FIRST_FOUR(__VA_ARGS__, NULL, 0))
