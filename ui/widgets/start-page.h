/* What a window shows while it has no sketch. */
#pragma once
#include "editor/workspace.h"

#include <adwaita.h>

#define TRM_TYPE_START_PAGE (trm_start_page_get_type())
G_DECLARE_FINAL_TYPE(TrmStartPage, trm_start_page, TRM, START_PAGE, AdwBin)

TrmSketch *trm_example_load(const char *name, GError **error);
