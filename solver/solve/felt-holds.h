#pragma once
#include "analysis/structure.h"

/* Lists the holds whose values may decide whether the required predicates can be met. */
void trm_list_felt_holds(const TrmSystem *system, const TrmStructure *structure, TrmInts *holds);
