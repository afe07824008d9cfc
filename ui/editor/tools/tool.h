/* What the tools have in common. */
#pragma once
#include "drawing/path.h"
#include "editor/editor-private.h"
#include "editor/words.h"
#include "model/build.h"

/* In pixels. Two clicks no further apart than the last are at one place. */
enum { TRM_POINT_PICK_RADIUS = 9, TRM_CURVE_PICK_RADIUS = 6, TRM_SMALLEST_DRAWN = 3 };

extern const TrmTool trm_select_tool, trm_point_tool, trm_line_tool, trm_rod_tool, trm_rectangle_tool, trm_circle_tool,
    trm_arc_tool, trm_tangent_arc_tool, trm_slot_tool, trm_ellipse_tool, trm_polygon_tool, trm_dimension_tool,
    trm_trim_tool, trm_fillet_tool, trm_chamfer_tool, trm_mirror_tool, trm_offset_tool, trm_side_tool, trm_apart_tool,
    trm_near_tool, trm_requirement_tool;

/* hit.c */
void trm_curves_near(const TrmDocument *document, TrmVec place, double radius, TrmInts *curves);

/* snap.c: to the coarsest decimal that the eye cannot tell from @value at this zoom. */
double trm_editor_round(const TrmEditor *editor, double value);
TrmVec trm_editor_rounded_place(const TrmEditor *editor);

bool trm_editor_is_on_grid(const TrmEditor *editor, TrmVec place);

/* fields.c */
/* @key is one that the editor wants, other than Enter. */
void trm_editor_type_in_field(TrmEditor *editor, gunichar key);
/* False, with a refusal, when one of them is bad. */
bool trm_editor_check_fields(TrmEditor *editor);
void trm_editor_refuse(TrmEditor *editor, const GError *why);

/* select.c */
void trm_select_drag(TrmEditor *editor);
void trm_select_drop(TrmEditor *editor);
/* Where the label that is being dragged is. */
TrmVec trm_dragged_label(const TrmEditor *editor);

/* builder.c */
void trm_collect_click(TrmEditor *editor, bool extend);

/* predicate.c: takes @predicate. Pointing again at the same things is a change of mind, not a second predicate. */
void trm_editor_add_predicate(TrmEditor *editor, TrmItem predicate);

/* dimension.c: false when @item does not go with what is picked. */
bool trm_dimension_pick(TrmEditor *editor, int item);
