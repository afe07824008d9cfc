/* Writes tolerances that were tried, proposed or proved into the document. */
#include "editor/tolerances/explorer-private.h"

#include "editor/player.h"
#include "model/general.h"

enum { DRAGGED_DIGITS = 2 };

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
    if (change && !trm_varying_is_y(variation->varies))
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
    if (trm_explorer_is_tried(self, v) && !trm_varying_is_y(variation->varies))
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

static double round_dragged(double amount) {
  return g_ascii_strtod(trm_digits_rounded(amount, DRAGGED_DIGITS).text, NULL);
}

void trm_tolerance_row_try(TrmRow *row, int end, double value, bool is_mirrored) {
  static const TrmPendingCalls calls = {flush_drag, discard_drag};
  TrmExplorer *self = trm_row_get_live_explorer(row);
  if (!self)
    return;
  const TrmVariation *variation = trm_explorer_variation(self, trm_row_get_key(row));
  TrmInterval range = self->box[trm_row_get_key(row)];
  double nominal = variation->nominal.value, unit = variation->unit;
  if (!(unit > 0))
    return;
  double deviation = round_dragged((value - nominal) * unit) / unit;
  /* An end stops at nominal, unless the range leaves that out already. */
  TrmInterval stops = trm_iv_contains(variation->inner, nominal) ? trm_iv(nominal) : range;
  if (is_mirrored || trm_varying_is_play(variation->varies))
    range =
        (TrmInterval){nominal - MAX(end ? deviation : -deviation, 0), nominal + MAX(end ? deviation : -deviation, 0)};
  else if (end)
    range.hi = MAX(nominal + deviation, stops.lo);
  else
    range.lo = MIN(nominal + deviation, stops.hi);
  range = (TrmInterval){CLAMP(range.lo, variation->min.value, variation->max.value),
                        CLAMP(range.hi, variation->min.value, variation->max.value)};
  self->is_dragged = true;
  trm_explorer_try(self, trm_row_get_key(row), range);
  if (!self->is_proposal)
    trm_workspace_add_pending(self->workspace, &calls, self);
}

bool trm_explorer_can_move(const TrmExplorer *self, int v) {
  const TrmVariation *variation = trm_explorer_variation(self, v);
  return trm_explorer_is_live(self) && !self->is_proposal && variation->varies == TRM_VARIES_VALUE &&
         trm_editor_can_play(trm_workspace_get_editor(self->workspace), variation->item);
}

static void scrub(TrmEditor *editor, const TrmRequest *request) {
  trm_editor_scrub(editor, request->item, request->number);
}

/* The shifts that keep the whole tolerance safe, if there are any, and no shift at all. */
static TrmInterval find_room(const TrmExplorer *self, int v) {
  TrmInterval safe = self->safe[v].range.range, box = self->box[v];
  if (trm_iv_width(box) > trm_iv_width(safe))
    box = trm_iv(trm_explorer_variation(self, v)->nominal.value);
  return trm_iv_hull(trm_iv(0), (TrmInterval){safe.lo - box.lo, safe.hi - box.hi});
}

void trm_tolerance_row_move(TrmRow *row, double value) {
  TrmExplorer *self = trm_row_get_live_explorer(row);
  int v = trm_row_get_key(row);
  if (!self || !trm_explorer_can_move(self, v))
    return;
  const TrmVariation *variation = trm_explorer_variation(self, v);
  TrmInterval room = self->safe[v].range.extended ? find_room(self, v) : TRM_ENTIRE;
  double shift = CLAMP(value - variation->nominal.value, room.lo, room.hi);
  self->moved = v;
  self->shift = g_ascii_strtod(trm_digits_toward(shift, DRAGGED_DIGITS, shift > 0 ? -1 : 1).text, NULL);
  trm_workspace_request_on(
      self->workspace, variation->item,
      (TrmRequest){scrub, TRM_AFTER_REQUESTS, .supersedes = true, .number = variation->nominal.value + self->shift});
  trm_explorer_redraw(self);
}

static void keep_move(TrmEditor *editor, const TrmRequest *request) {
  trm_editor_keep_exact_scrub(editor);
}

void trm_tolerance_row_keep(TrmRow *row) {
  TrmExplorer *self = trm_row_get_live_explorer(row);
  if (self) {
    self->is_dragged = false;
    trm_explorer_publish_summary(self);
  }
  if (self && self->moved != TRM_NONE) {
    self->moved = TRM_NONE;
    trm_explorer_redraw(self);
    trm_workspace_request(self->workspace, (TrmRequest){keep_move, TRM_AFTER_REQUESTS});
  } else if (self && !self->is_proposal) {
    trm_explorer_apply(self);
  }
}

static void toggle_frozen(TrmEditor *editor, const TrmRequest *request) {
  if (request->item == TRM_NONE)
    return;
  TrmSketch *draft = trm_document_draft(trm_editor_get_document(editor));
  TrmItem *item = trm_item(draft, request->item);
  trm_item_set_text(item, TRM_FROZEN, trm_item_is_frozen(item) ? NULL : "true");
  trm_editor_commit(editor, draft, NULL);
}

void trm_tolerance_row_toggle_frozen(TrmRow *row) {
  TrmExplorer *self = trm_row_get_live_explorer(row);
  if (self)
    trm_workspace_request_on(self->workspace, trm_explorer_variation(self, trm_row_get_key(row))->item,
                             (TrmRequest){toggle_frozen});
}

void trm_tolerance_row_extend(TrmRow *row) {
  TrmExplorer *self = trm_row_get_live_explorer(row);
  const TrmSafeRange *safe = self ? &self->safe[trm_row_get_key(row)] : NULL;
  if (!safe || safe->stamp < self->stamp || !safe->range.extended || safe->is_alone)
    return;
  trm_explorer_try(self, trm_row_get_key(row), trm_parameter_range_bounded(&safe->range));
  trm_explorer_apply(self);
}
