/* What the tools share. */
#pragma once
#include "editor/editor.h"
#include "editor/words.h"

extern const TrmTool trm_select_tool, trm_point_tool, trm_rod_tool, trm_side_tool, trm_apart_tool, trm_near_tool;

void trm_editor_drop_picks(TrmEditor *editor);
/* To the coarsest decimal that the eye cannot tell from @value at this zoom. */
double trm_editor_round(const TrmEditor *editor, double value);
TrmVec trm_editor_rounded_place(const TrmEditor *editor, TrmVec pixel);
