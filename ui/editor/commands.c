/* Commands that act on the selection. */
#include "editor/editor.h"

#include "expr/formula.h"

static bool mentions_gone(const char *text, const TrmSketch *before, const TrmSketch *after) {
  if (!text || trm_formula_is_plain(text))
    return false;
  TRM_EACH (item, &before->items)
    if (item->id && trm_sketch_find(after, item->id) == TRM_NONE && trm_formula_mentions(text, item->id))
      return true;
  return false;
}

void trm_editor_delete(TrmEditor *editor) {
  const TrmDocument *document = editor->document;
  const TrmSketch *sketch = document->sketch;
  if (!editor->selection.n)
    return;
  TrmSketch *draft = trm_document_draft(document);
  g_autofree bool *doomed = g_new0(bool, sketch->items.n);
  g_autofree bool *orphans = g_new0(bool, sketch->items.n);
  TRM_EACH (item, &editor->selection)
    doomed[*item] = true;
  trm_sketch_remove(draft, doomed);
  /* A dimension that named what is gone keeps its present value. Any other formula has lost its meaning. */
  for (int i = 0, kept = 0; i < sketch->items.n; i++) {
    if (doomed[i])
      continue;
    TrmItem *item = trm_item(draft, kept);
    bool orphaned =
        mentions_gone(item->text[TRM_VALUE], sketch, draft) || mentions_gone(item->text[TRM_AT], sketch, draft);
    if (orphaned && trm_item_has_value(item))
      trm_item_set_text(item, TRM_VALUE, trm_digits(document->system->values[document->system->value_of[i]]).text);
    orphans[kept++] = orphaned && !trm_item_has_value(item);
  }
  trm_sketch_remove(draft, orphans);
  trm_document_commit(editor->document, draft, NULL);
  trm_editor_refresh(editor);
}

void trm_editor_delete_item(TrmEditor *editor, int item) {
  editor->selection.n = 0;
  if (item != TRM_NONE)
    trm_push(&editor->selection, item);
  trm_editor_delete(editor);
}

bool trm_editor_weigh_wish(TrmEditor *editor, int item, const char *weight, bool required, GError **error) {
  TrmSketch *draft = trm_document_draft(editor->document);
  g_autofree char *number = g_strdelimit(g_strstrip(g_strdup(weight)), ",", '.');
  trm_item_set_text(trm_item(draft, item), TRM_WEIGHT, g_str_equal(number, "1") ? NULL : number);
  trm_item(draft, item)->required = required;
  draft->pick_drawn = false;
  return trm_document_commit(editor->document, draft, error);
}

bool trm_editor_has_selected_point(const TrmEditor *editor) {
  TRM_EACH (item, &editor->selection)
    if (trm_item(editor->document->sketch, *item)->kind->shape == 'P')
      return true;
  return false;
}

void trm_editor_toggle_fixed(TrmEditor *editor) {
  if (!trm_editor_has_selected_point(editor))
    return;
  TrmSketch *draft = trm_document_draft(editor->document);
  bool any_free = false;
  TRM_EACH (item, &editor->selection)
    any_free |= trm_item(draft, *item)->kind->shape == 'P' && !trm_item(draft, *item)->fixed;
  TRM_EACH (item, &editor->selection)
    if (trm_item(draft, *item)->kind->shape == 'P')
      trm_item(draft, *item)->fixed = any_free;
  trm_editor_commit(editor, draft);
}

void trm_editor_pick_again(TrmEditor *editor) {
  TrmSketch *draft = trm_document_draft(editor->document);
  draft->pick_drawn = false;
  trm_editor_commit(editor, draft);
}
