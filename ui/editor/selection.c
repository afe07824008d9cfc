/* What is selected. */
#include "editor/editor-private.h"

int trm_editor_selected_item(const TrmEditor *editor) {
  return editor->selection.n == 1 ? editor->selection.at[0] : TRM_NONE;
}

int trm_editor_count_selected(const TrmEditor *editor) {
  return editor->selection.n;
}

bool trm_editor_has_selected(const TrmEditor *editor, const char *shapes) {
  TRM_EACH (item, &editor->selection)
    if (trm_kind_fits_any(trm_item(trm_document_sketch(editor->document), *item)->kind, shapes))
      return true;
  return false;
}

int trm_editor_selected_joint(const TrmEditor *editor) {
  bool can_flip = editor->tool->selects && !editor->pose && !editor->layer && trm_document_solution(editor->document);
  return can_flip && trm_editor_has_selected(editor, TRM_POINTS) ? trm_editor_selected_item(editor) : TRM_NONE;
}

void trm_editor_select(TrmEditor *editor, int item) {
  editor->selection.n = 0;
  if (item != TRM_NONE)
    trm_push(&editor->selection, item);
}

void trm_editor_select_all(TrmEditor *editor) {
  const TrmSketch *sketch = trm_document_sketch(editor->document);
  editor->selection.n = 0;
  for (int i = 0; i < sketch->items.n; i++)
    if (trm_kind_is_entity(trm_item(sketch, i)->kind))
      trm_push(&editor->selection, i);
}
