/* Writes tolerances that were tried, proposed or proved into the document. */
#include "editor/tolerances/explorer-private.h"

#include "model/general.h"

/* Kept apart from the explorer, because other edits may be taken first. */
typedef struct {
  TrmItemKey key;
  double nominal;
  TrmInterval range;
} Change;
typedef TRM_LIST(Change) Changes;

static void free_changes(void *data) {
  g_autofree Changes *changes = data;
  TRM_EACH (change, changes)
    trm_item_key_clear(&change->key);
  trm_list_clear(changes);
}

static void write_changes(TrmEditor *editor, const TrmRequest *request) {
  const Changes *changes = g_object_get_data(request->object, "changes");
  const TrmDocument *document = trm_editor_get_document(editor);
  if (!trm_document_context(document))
    return;
  TrmSketch *draft = trm_document_draft(document);
  g_autofree const Change **by_item = g_new0(const Change *, draft->items.n);
  TRM_EACH (change, changes) {
    int item = trm_item_key_find(&change->key, draft);
    if (item != TRM_NONE)
      by_item[item] = change;
  }
  TRM_EACH (variation, trm_context_variations(trm_document_context(document))) {
    const Change *change = by_item[variation->item];
    double shift = change ? variation->nominal.value - change->nominal : 0;
    if (change)
      trm_variation_write(variation, (TrmInterval){change->range.lo + shift, change->range.hi + shift},
                          TRM_TOLERANCE_DIGITS, draft);
  }
  trm_editor_commit(editor, draft, NULL);
}

void trm_explorer_apply(TrmExplorer *self) {
  G_GNUC_UNUSED g_autoptr(TrmExplorer) kept = g_object_ref(self);
  g_autoptr(GObject) carrier = g_object_new(G_TYPE_OBJECT, NULL);
  Changes *changes = g_new0(Changes, 1);
  g_object_set_data_full(carrier, "changes", changes, free_changes);
  trm_workspace_remove_pending(self->workspace, self);
  for (int v = 0; v < self->count; v++) {
    const TrmVariation *variation = trm_explorer_variation(self, v);
    if (trm_explorer_is_tried(self, v))
      trm_push(changes, (Change){trm_item_key(trm_context_sketch(self->context), variation->item),
                                 variation->nominal.value, self->box[v]});
  }
  if (changes->n)
    trm_workspace_request(self->workspace, (TrmRequest){write_changes, TRM_AFTER_SOLVING, .object = carrier});
  else
    trm_explorer_discard(self);
}

static void write_general(TrmEditor *editor, const TrmRequest *request) {
  const TrmDocument *document = trm_editor_get_document(editor);
  if (g_strcmp0(trm_document_sketch(document)->general_tolerance, request->text) == 0)
    return;
  TrmSketch *draft = trm_document_draft(document);
  g_free(draft->general_tolerance);
  draft->general_tolerance = g_strdup(request->text);
  trm_editor_commit(editor, draft, NULL);
}

void trm_explorer_set_general(TrmExplorer *self, int position) {
  trm_workspace_request(self->workspace,
                        (TrmRequest){write_general, .text = position ? trm_general_classes[position - 1] : NULL});
}

static TrmExplorer *live_explorer(TrmRow *row) {
  return trm_row_get_key(row) != TRM_NONE && trm_explorer_is_live(trm_row_get_source(row)) ? trm_row_get_source(row)
                                                                                           : NULL;
}

static void discard_drag(void *self) {
  trm_workspace_remove_pending(TRM_EXPLORER(self)->workspace, self);
}

/* A proposal waits for Apply. */
static void flush_drag(void *self) {
  if (TRM_EXPLORER(self)->is_proposal)
    discard_drag(self);
  else
    trm_explorer_apply(self);
}

void trm_tolerance_row_try(TrmRow *row, int end, double amount) {
  static const TrmPendingCalls calls = {flush_drag, discard_drag};
  TrmExplorer *self = live_explorer(row);
  if (!self)
    return;
  const TrmVariation *variation = trm_explorer_variation(self, trm_row_get_key(row));
  TrmInterval range = self->box[trm_row_get_key(row)];
  if (end != 1)
    range.lo = MAX(variation->nominal.value - amount, variation->min.value);
  if (end != 0)
    range.hi = MIN(variation->nominal.value + amount, variation->max.value);
  trm_explorer_try(self, trm_row_get_key(row), range);
  if (!self->is_proposal)
    trm_workspace_add_pending(self->workspace, &calls, self);
}

void trm_tolerance_row_keep(TrmRow *row) {
  TrmExplorer *self = live_explorer(row);
  if (self && !self->is_proposal)
    trm_explorer_apply(self);
}

void trm_tolerance_row_extend(TrmRow *row) {
  TrmExplorer *self = live_explorer(row);
  const TrmSafeRange *safe = self ? &self->safe[trm_row_get_key(row)] : NULL;
  if (!safe || safe->stamp < self->stamp || !safe->range.extended)
    return;
  trm_explorer_try(self, trm_row_get_key(row), trm_parameter_range_bounded(&safe->range));
  trm_explorer_apply(self);
}
