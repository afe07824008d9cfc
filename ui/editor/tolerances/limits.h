/* A measure's limits as people type them: "0.01..0.05", "0.01 to 0.05", "10 ±0.1", ">= 40", "<= 2", "gap = 1..2". */
#pragma once
#include "editor/editor.h"

/* Whether @item, which may be TRM_NONE, is a measure that is drawn with a label. */
bool trm_sketch_is_reference(const TrmSketch *sketch, int item);
/* The text that would leave them as they are. It is empty for none. */
char *trm_limits_type_out(const char *min, const char *max);
/* One undo step. An empty @text takes the limits away. */
bool trm_editor_set_limits(TrmEditor *editor, int measure, const char *text, GError **error);
