#pragma once
#include "analysis/structure.h"
#include "base/control.h"
#include "plan/plan.h"

/* Gives NULL when @structure does not make the system square, or when it is stopped. Without @closed_forms, blocks
 * place all geometry. */
TrmPlan *trm_plan_sketch(const TrmSystem *system, const TrmStructure *structure, bool closed_forms,
                         const TrmControl *control);
