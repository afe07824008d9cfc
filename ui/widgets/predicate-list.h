/* The predicates, with their weights and whether each is met. */
#pragma once
#include "editor/workspace.h"

#include <adwaita.h>

#define TRM_TYPE_PREDICATE_LIST (trm_predicate_list_get_type())
G_DECLARE_FINAL_TYPE(TrmPredicateList, trm_predicate_list, TRM, PREDICATE_LIST, AdwBin)

void trm_predicate_list_set_workspace(TrmPredicateList *self, TrmWorkspace *workspace);
