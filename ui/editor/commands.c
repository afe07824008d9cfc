#include "editor/commands.h"

#include "context/drawn.h"
#include "editor/editor-private.h"
#include "model/band.h"
#include "model/build.h"
#include "model/dependants.h"
#include "model/dimension.h"

/* Of a dimension that takes over what a reference read: all that survives solving. */
enum { MEASURED_DIGITS = 11 };

char *trm_mark_dependants(const TrmDocument *document, TrmSketch *draft, bool *to_remove) {
  TrmFigure figure = trm_document_figure(document);
  g_auto(TrmFormulaChanges) changes = {0};
  trm_sketch_prepare_removal(draft, &figure, to_remove, &changes);
  return trm_formula_changes_describe(&changes, draft);
}

/* A curve takes with it the points that no other curve has. */
static void mark_loose_ends(const TrmDocument *document, bool *to_remove) {
  enum { LOST = 1, KEPT = 2 };
  const TrmSketch *sketch = trm_document_sketch(document);
  g_autofree guint8 *uses = g_new0(guint8, sketch->items.n);
  for (int i = 0; i < sketch->items.n; i++) {
    const TrmItem *item = trm_item(sketch, i);
    for (int k = 0; trm_kind_is_curve(item->kind) && k < trm_item_arity(item); k++)
      uses[trm_item_operand(item, k)] |= to_remove[i] ? LOST : KEPT;
  }
  for (int i = 0; i < sketch->items.n; i++)
    to_remove[i] |= uses[i] == LOST;
}

void trm_editor_delete(TrmEditor *editor) {
  if (!editor->selection.n)
    return;
  TrmSketch *draft = trm_document_draft(editor->document);
  g_autofree bool *to_remove = g_new0(bool, draft->items.n);
  TRM_EACH (item, &editor->selection)
    to_remove[*item] = true;
  trm_sketch_mark_dependants(draft, to_remove);
  mark_loose_ends(editor->document, to_remove);
  g_autofree char *changes = trm_mark_dependants(editor->document, draft, to_remove);
  trm_sketch_remove(draft, to_remove);
  bool is_done = trm_document_commit(editor->document, draft, NULL);
  trm_editor_refresh(editor);
  if (is_done && changes)
    trm_editor_tell_change(editor, changes);
}

void trm_editor_delete_item(TrmEditor *editor, int item) {
  trm_editor_select(editor, item);
  trm_editor_delete(editor);
}

/* Sets a flag on the selected items of these @shapes, or clears it if they all have it. */
static void toggle_flag(TrmEditor *editor, const char *shapes, gsize offset) {
  if (!trm_editor_has_selected(editor, shapes))
    return;
  TrmSketch *draft = trm_document_draft(editor->document);
  bool all_have_it = true;
  for (int pass = 0; pass < 2; pass++)
    TRM_EACH (index, &editor->selection) {
      TrmItem *item = trm_item(draft, *index);
      if (!trm_kind_fits_any(item->kind, shapes))
        continue;
      if (pass)
        G_STRUCT_MEMBER(bool, item, offset) = !all_have_it;
      else
        all_have_it &= G_STRUCT_MEMBER(bool, item, offset);
      if (trm_kind_is_point(item->kind) && !item->fixed)
        trm_item_unfix(item);
    }
  trm_editor_commit(editor, draft, NULL);
}

void trm_editor_toggle_fixed(TrmEditor *editor) {
  toggle_flag(editor, TRM_POINTS, offsetof(TrmItem, fixed));
}

void trm_editor_toggle_construction(TrmEditor *editor) {
  editor->draws_construction ^= !trm_editor_has_selected(editor, TRM_ENTITIES);
  toggle_flag(editor, TRM_ENTITIES, offsetof(TrmItem, construction));
}

bool trm_editor_can_toggle_reference(const TrmEditor *editor) {
  const TrmSketch *sketch = trm_document_sketch(editor->document);
  int item = trm_editor_selected_item(editor);
  TrmItem shape;
  return item != TRM_NONE && !trm_kind_is_entity(trm_item(sketch, item)->kind) &&
         trm_item_as_dimension(sketch, trm_item(sketch, item), &shape) && shape.kind != &trm_clearance_kind;
}

void trm_editor_toggle_reference(TrmEditor *editor) {
  if (!trm_editor_can_toggle_reference(editor))
    return;
  TrmSketch *draft = trm_document_draft(editor->document);
  int index = trm_editor_selected_item(editor);
  g_auto(TrmFormulaChanges) changes = {0};
  TrmItem shape;
  trm_item_as_dimension(draft, trm_item(draft, index), &shape);
  if (trm_item(draft, index)->kind->role == TRM_ROLE_MEASURE) {
    trm_make_driving(draft, index, trm_digits_rounded(trm_dimension_measure(draft, &shape), MEASURED_DIGITS).text);
  } else {
    TrmFigure figure = trm_document_figure(editor->document);
    trm_sketch_release_dimension(draft, &figure, index, &changes);
  }
  g_autofree char *notice = trm_formula_changes_describe(&changes, draft);
  if (trm_editor_commit(editor, draft, NULL) && notice)
    trm_editor_tell_change(editor, notice);
}

int trm_editor_infer(TrmEditor *editor, bool with_dimensions) {
  TrmSketch *draft = trm_document_draft(editor->document);
  int before = draft->items.n;
  trm_suggest_relations(draft, !with_dimensions);
  if (with_dimensions)
    trm_suggest_dimensions(draft, editor->preferences.decimals);
  trm_editor_commit(editor, draft, NULL);
  editor->selection.n = 0;
  for (int i = before; i < trm_document_sketch(editor->document)->items.n; i++)
    trm_push(&editor->selection, i);
  return editor->selection.n;
}

int trm_editor_add_named(TrmEditor *editor, const char *element) {
  TrmSketch *draft = trm_document_draft(editor->document);
  int item = trm_sketch_add_named(draft, element, (char[]){element[0], 0}, "1");
  trm_editor_commit(editor, draft, NULL);
  return item;
}

bool trm_editor_rename(TrmEditor *editor, int item, const char *id, GError **error) {
  const TrmSketch *sketch = trm_document_sketch(editor->document);
  if (g_strcmp0(trm_item(sketch, item)->id, id) == 0)
    return true;
  if (!trm_sketch_check_id(sketch, trm_item(sketch, item)->kind, id, error))
    return false;
  TrmSketch *draft = trm_document_draft(editor->document);
  trm_sketch_rename(draft, item, id);
  return trm_editor_commit(editor, draft, error);
}

bool trm_editor_set_formula(TrmEditor *editor, int item, const char *text, GError **error) {
  TrmSketch *draft = trm_document_draft(editor->document);
  g_autofree char *formula = trm_point_decimals(text);
  trm_item_set_text(trm_item(draft, item), TRM_VALUE, formula);
  return trm_editor_commit(editor, draft, error);
}

bool trm_editor_weigh_predicate(TrmEditor *editor, int item, const char *weight, GError **error) {
  TrmSketch *draft = trm_document_draft(editor->document);
  g_autofree char *number = trm_point_decimals(weight);
  trm_item_set_text(trm_item(draft, item), TRM_WEIGHT, g_str_equal(number, "1") ? NULL : number);
  draft->pick_drawn = false;
  return trm_editor_commit(editor, draft, error);
}

void trm_editor_toggle_required(TrmEditor *editor, int item) {
  TrmSketch *draft = trm_document_draft(editor->document);
  trm_item(draft, item)->required ^= true;
  draft->pick_drawn = false;
  trm_editor_commit(editor, draft, NULL);
}

void trm_editor_pick_again(TrmEditor *editor) {
  TrmSketch *draft = trm_document_draft(editor->document);
  draft->pick_drawn = false;
  trm_editor_commit(editor, draft, NULL);
}

void trm_editor_toggle_keep_shape(TrmEditor *editor) {
  TrmSketch *draft = trm_document_draft(editor->document);
  draft->keep_shape ^= true;
  trm_editor_commit(editor, draft, NULL);
}
