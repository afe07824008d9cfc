/* Commands that act on the selection, or on one item. Each is one undo step. */
#pragma once
#include "editor/editor.h"

/* Extends @to_remove, by item of @draft, to all that rests on it. Gives what the user must be told about formulas that
 * this changes, or NULL. */
char *trm_mark_dependants(const TrmDocument *document, TrmSketch *draft, bool *to_remove);
void trm_editor_delete(TrmEditor *editor);
void trm_editor_delete_item(TrmEditor *editor, int item);

void trm_editor_toggle_fixed(TrmEditor *editor);
/* With no geometry selected, it toggles how new geometry is drawn. */
void trm_editor_toggle_construction(TrmEditor *editor);
bool trm_editor_can_toggle_reference(const TrmEditor *editor);
void trm_editor_toggle_reference(TrmEditor *editor);
/* Adds the relations that the drawing shows, or else dimensions for all the freedom that is left, and selects what is
 * new. Gives how many items that is. */
int trm_editor_infer(TrmEditor *editor, bool with_dimensions);

/* @element is "parameter" or "measure". Gives the new item. */
int trm_editor_add_named(TrmEditor *editor, const char *element);
bool trm_editor_rename(TrmEditor *editor, int item, const char *id, GError **error);
/* For a measure, an equation or a predicate, which have no value to follow. */
bool trm_editor_set_formula(TrmEditor *editor, int item, const char *text, GError **error);

bool trm_editor_weigh_predicate(TrmEditor *editor, int item, const char *weight, GError **error);
void trm_editor_toggle_required(TrmEditor *editor, int item);
/* Lets the predicates choose again. */
void trm_editor_pick_again(TrmEditor *editor);
/* Whether solutions and tolerances must keep the shape. */
void trm_editor_toggle_keep_shape(TrmEditor *editor);
