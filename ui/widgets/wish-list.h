/* The predicates, with their weights and whether each is met. */
#pragma once
#include "widgets/workspace.h"

#define TRM_TYPE_WISH_LIST (trm_wish_list_get_type())
G_DECLARE_FINAL_TYPE(TrmWishList, trm_wish_list, TRM, WISH_LIST, AdwBin)

void trm_wish_list_set_workspace(TrmWishList *self, TrmWorkspace *workspace);
