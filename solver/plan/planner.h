#pragma once
#include "analysis/structure.h"
#include "plan/plan.h"

/* Gives NULL when @structure does not make the system square. Without @closed_forms, blocks place all geometry. */
TrmPlan *trm_plan_sketch(const TrmSystem *system, const TrmStructure *structure, bool closed_forms);
