#include "editor/tolerances/explorer-private.h"

#include "editor/outline.h"
#include "editor/words.h"
#include "model/general.h"

G_DEFINE_FINAL_TYPE(TrmExplorer, trm_explorer, G_TYPE_OBJECT)

bool trm_explorer_is_tried(const TrmExplorer *self, int v) {
  TrmInterval own = trm_explorer_variation(self, v)->inner;
  return own.lo != self->box[v].lo || own.hi != self->box[v].hi;
}

const int *trm_explorer_get_axes(const TrmExplorer *self) {
  const int *axes = self->axes;
  bool is_pair = axes[0] != axes[1] && MIN(axes[0], axes[1]) >= 0 && MAX(axes[0], axes[1]) < self->count;
  for (int k = 0; k < 2 && is_pair; k++)
    is_pair = trm_explorer_variation(self, axes[k])->varies < TRM_VARIES_X;
  return is_pair && trm_explorer_is_live(self) ? axes : NULL;
}

TrmExplorer *trm_row_get_live_explorer(TrmRow *row) {
  TrmExplorer *self = trm_row_get_key(row) == TRM_NONE ? NULL : trm_row_get_source(row);
  return self && trm_explorer_is_live(self) ? self : NULL;
}

TrmRowList *trm_explorer_new_rows(TrmExplorer *self, const TrmRowKind *kind) {
  TrmRowList *list = trm_row_list_new(kind, self);
  trm_follow(self, "findings", G_CALLBACK(trm_row_list_update), list);
  return list;
}

void trm_explorer_redraw(TrmExplorer *self) {
  trm_publish(self, "findings", ++self->findings, NULL);
}

static void publish(TrmExplorer *self) {
  bool has_regions = trm_explorer_is_live(self) && self->overview && self->overview_stamp >= self->followed;
  const char *stage = self->wanted ? "proposing" : self->is_proposal ? "proposed" : "usual";
  int n_axes = 0;
  for (int v = 0; v < self->count; v++)
    n_axes += trm_explorer_variation(self, v)->varies < TRM_VARIES_X;
  trm_editor_set_regions(trm_workspace_get_editor(self->workspace), has_regions ? &self->overview->regions : NULL);
  trm_explorer_publish_summary(self);
  trm_publish(self, "stage", stage, "findings", ++self->findings, "has-map", n_axes > 1, NULL);
}

void trm_explorer_list_rows(const TrmExplorer *self, TrmInts *variations) {
  for (int v = 0; v < self->count; v++)
    if (!trm_varying_is_y(trm_explorer_variation(self, v)->varies))
      trm_push(variations, v);
}

/* All rough answers come at once, so that the panel changes in one go; fine ones come singly. */
static TrmProof *next_proof(const TrmExplorer *self) {
  if (self->wanted)
    return trm_proof_new((TrmProof){self->context, self->box, self->stamp + 1, self->wanted});
  g_auto(TrmInts) rows = {0};
  trm_explorer_list_rows(self, &rows);
  for (int fine = 0; fine < 2; fine++) {
    TrmProof wanted = {self->context, self->box, self->stamp + fine, .as_written = self->is_proposal};
    bool asks = wanted.wants_overview = self->overview_stamp < wanted.stamp;
    int end = MIN(self->first_in_view + TRM_MOST_EXTENDED, rows.n);
    for (int i = MAX(end - TRM_MOST_EXTENDED, 0); i < end && !(fine && asks); i++)
      if (self->safe[rows.at[i]].stamp < wanted.stamp) {
        wanted.extended[wanted.n_extended++] = rows.at[i];
        asks = true;
      }
    if (trm_explorer_get_axes(self) && self->map_stamp < wanted.stamp && !(fine && asks)) {
      memcpy(wanted.axes, self->axes, sizeof wanted.axes);
      asks = true;
    }
    if (asks)
      return trm_proof_new(wanted);
  }
  return NULL;
}

static void take_safe_range(TrmExplorer *self, int v, TrmSafeRange *found) {
  TrmSafeRange *known = &self->safe[v];
  double unit = trm_explorer_variation(self, v)->unit, *found_unit = &found->range.variation.unit;
  /* It may be of a proposal, which has another play. */
  if (unit > 0 && unit != *found_unit)
    found->range.range = trm_iv_scale(found->range.range, *found_unit / unit);
  *found_unit = unit;
  /* A fine proof that ran out of time may have got less far than the rough one. */
  bool is_worse = known->stamp == found->stamp - 1 && trm_stamp_is_fine(found->stamp) && known->range.extended &&
                  (!found->range.extended || trm_iv_width(found->range.range) < trm_iv_width(known->range.range));
  if (found->stamp <= known->stamp)
    return;
  known->stamp = found->stamp;
  if (is_worse)
    return;
  trm_safe_range_clear(&known->range);
  *known = *found;
  *found = (TrmSafeRange){0};
}

static void prove(TrmExplorer *self);

static void learn(void *data, void *owner) {
  TrmExplorer *self = owner;
  TrmProof *proof = data;
  if (proof->proposes && proof->proposes == self->wanted)
    trm_explorer_take_proposal(self, proof);
  if (proof->wants_overview) {
    trm_tolerance_free(self->overview);
    trm_estimate_free(self->estimate);
    self->overview = g_steal_pointer(&proof->overview);
    self->estimate = g_steal_pointer(&proof->estimate);
    g_free(self->blame);
    self->blame = g_steal_pointer(&proof->blame);
    self->overview_stamp = proof->stamp;
    trm_explorer_show_failure(self);
  }
  for (int i = 0; i < proof->n_extended; i++)
    take_safe_range(self, proof->extended[i], &proof->ranges[i]);
  if (proof->map && memcmp(proof->axes, self->axes, sizeof self->axes) == 0) {
    trm_map_free(self->map);
    self->map = g_steal_pointer(&proof->map);
    self->map_stamp = proof->stamp;
  }
  trm_proof_free(proof);
  publish(self);
  prove(self);
}

static void run_proof(void *proof, const TrmControl *control) {
  trm_proof_run(proof, control);
}

static void free_proof(void *proof) {
  trm_proof_free(proof);
}

static void prove(TrmExplorer *self) {
  static const TrmBackgroundCalls calls = {run_proof, learn, free_proof};
  TrmProof *proof = !self->proving && trm_explorer_is_live(self) ? next_proof(self) : NULL;
  if (!proof)
    return;
  self->proves_finely = trm_stamp_is_fine(proof->stamp);
  trm_background_start(&self->proving, &calls, proof, self);
}

/* Rough answers are let through, or a steady drag would never see any. */
static void start_over(TrmExplorer *self) {
  if (self->proves_finely)
    trm_background_abandon(&self->proving);
  publish(self);
  prove(self);
}

void trm_explorer_discard(TrmExplorer *self) {
  for (int v = 0; v < self->count; v++)
    self->box[v] = trm_explorer_variation(self, v)->inner;
  self->wanted = TRM_PROPOSE_NOTHING;
  self->is_proposal = self->is_dragged = false;
  self->moved = self->limit.measure = TRM_NONE;
  g_clear_pointer(&self->advice, g_free);
  self->stamp += 2;
  start_over(self);
}

void trm_explorer_try(TrmExplorer *self, int v, TrmInterval range) {
  if (range.lo == self->box[v].lo && range.hi == self->box[v].hi)
    return;
  self->box[v] = range;
  if (trm_explorer_variation(self, v)->varies >= TRM_VARIES_X)
    self->box[v + 1] = range;
  self->wanted = TRM_PROPOSE_NOTHING;
  g_clear_pointer(&self->advice, g_free);
  /* Its own safe range does not depend on its tolerance. */
  self->safe[v].stamp += self->safe[v].stamp >= self->stamp ? 2 : 0;
  self->stamp += 2;
  start_over(self);
}

static void start_proposing(TrmEditor *editor, const TrmRequest *request) {
  TrmExplorer *self = request->object;
  self->wanted = trm_explorer_is_live(self) ? request->code : TRM_PROPOSE_NOTHING;
  g_clear_pointer(&self->advice, g_free);
  start_over(self);
}

void trm_explorer_allocate(TrmExplorer *self) {
  trm_workspace_request(self->workspace,
                        (TrmRequest){start_proposing, TRM_AFTER_SOLVING, .object = self, .code = TRM_ALLOCATE});
}

void trm_explorer_maximize(TrmExplorer *self) {
  trm_workspace_request(self->workspace,
                        (TrmRequest){start_proposing, TRM_AFTER_SOLVING, .object = self, .code = TRM_MAXIMIZE});
}

void trm_explorer_stop_proposing(TrmExplorer *self) {
  if (self->proves_finely)
    trm_background_hurry(self->proving);
}

void trm_explorer_scroll_to(TrmExplorer *self, double fraction) {
  g_auto(TrmInts) rows = {0};
  trm_explorer_list_rows(self, &rows);
  int first = (int)(fraction * rows.n);
  if (first == self->first_in_view)
    return;
  self->first_in_view = first;
  if (self->proves_finely && !self->wanted)
    trm_background_abandon(&self->proving);
  prove(self);
}

void trm_explorer_set_axes(TrmExplorer *self, int across, int up) {
  if (across == self->axes[0] && up == self->axes[1])
    return;
  self->axes[0] = across;
  self->axes[1] = up;
  self->map_stamp = 0;
  g_clear_pointer(&self->map, trm_map_free);
  start_over(self);
}

static void forget_findings(TrmExplorer *self) {
  for (int v = 0; v < self->count; v++)
    trm_safe_range_clear(&self->safe[v].range);
  g_clear_pointer(&self->overview, trm_tolerance_free);
  g_clear_pointer(&self->estimate, trm_estimate_free);
  g_clear_pointer(&self->map, trm_map_free);
  g_clear_pointer(&self->blame, g_free);
  g_clear_pointer(&self->box, g_free);
  g_clear_pointer(&self->safe, g_free);
  self->count = self->overview_stamp = self->map_stamp = 0;
}

/* Whether what was found about one can still be shown, as stale, for the other. */
static bool are_alike(const TrmContext *a, const TrmContext *b) {
  const TrmSketch *first = trm_context_sketch(a), *second = trm_context_sketch(b);
  bool is_alike = first->items.n == second->items.n && trm_context_variations(a)->n == trm_context_variations(b)->n;
  for (int i = 0; is_alike && i < first->items.n; i++)
    is_alike = trm_item(first, i)->kind == trm_item(second, i)->kind;
  for (int v = 0; is_alike && v < trm_context_variations(a)->n; v++)
    is_alike = trm_context_variations(a)->at[v].item == trm_context_variations(b)->at[v].item;
  return is_alike;
}

static void take_context(TrmExplorer *self, const TrmDocument *document) {
  g_autoptr(TrmContext) old = self->context;
  int general = 0;
  self->context = trm_context_ref(trm_document_context(document));
  self->revision = trm_document_revision(document);
  if (!old || !are_alike(old, self->context)) {
    forget_findings(self);
    self->count = trm_context_variations(self->context)->n;
    self->box = g_new(TrmInterval, self->count + 1);
    self->safe = g_new0(TrmSafeRange, self->count + 1);
  }
  self->followed = self->stamp + 2;
  self->is_pointing = false;
  trm_explorer_discard(self);
  for (int i = 0; trm_general_classes[i]; i++)
    if (g_strcmp0(trm_general_classes[i], trm_document_sketch(document)->general_tolerance) == 0)
      general = i + 1;
  trm_publish(self, "general", general, NULL);
}

static void follow_document(TrmExplorer *self) {
  const TrmDocument *document = trm_workspace_get_document(self->workspace);
  if (trm_explorer_is_live(self)) {
    start_over(self);
    return;
  }
  trm_background_abandon(&self->proving);
  if (self->is_in_sight && trm_document_solution(document))
    take_context(self, document);
  else
    publish(self);
  if (!self->is_in_sight || !trm_document_context(document))
    return;
  bool has_values = trm_context_variations(trm_document_context(document))->n;
  g_autofree char *reason = trm_document_explain(document);
  trm_publish(self, "reason", reason, "page",
              !has_values                       ? "empty"
              : trm_document_solution(document) ? "list"
              : reason                          ? "undecided"
                                                : "none",
              NULL);
}

void trm_explorer_set_in_sight(TrmExplorer *self, bool is_in_sight) {
  if (self->is_in_sight && !is_in_sight)
    trm_editor_show_limit(trm_workspace_get_editor(self->workspace), NULL);
  self->is_in_sight = is_in_sight;
  follow_document(self);
}

TrmExplorer *trm_explorer_new(TrmWorkspace *workspace) {
  TrmExplorer *self = g_object_new(TRM_TYPE_EXPLORER, NULL);
  self->workspace = g_object_ref(workspace);
  trm_publish(self, "page", "empty", NULL);
  trm_follow(trm_workspace_get_document(workspace), "revision solved", G_CALLBACK(follow_document), self);
  return self;
}

static void trm_explorer_finalize(GObject *object) {
  TrmExplorer *self = TRM_EXPLORER(object);
  trm_background_abandon(&self->proving);
  forget_findings(self);
  g_clear_pointer(&self->context, trm_context_unref);
  g_free(self->advice);
  g_object_unref(self->workspace);
  G_OBJECT_CLASS(trm_explorer_parent_class)->finalize(object);
}

static void trm_explorer_class_init(TrmExplorerClass *class) {
  static const TrmProperty properties[] = {{"page", G_TYPE_STRING},
                                           {"stage", G_TYPE_STRING},
                                           {"summary", G_TYPE_STRING},
                                           {"note", G_TYPE_STRING},
                                           {"reason", G_TYPE_STRING},
                                           {"failure", G_TYPE_STRING},
                                           {"advice", G_TYPE_STRING},
                                           {"yield", G_TYPE_STRING},
                                           {"whole-failure", G_TYPE_STRING},
                                           {"stale-remarks", G_TYPE_BOOLEAN},
                                           {"offers-tightening", G_TYPE_BOOLEAN},
                                           {"violated", G_TYPE_BOOLEAN},
                                           {"stale", G_TYPE_BOOLEAN},
                                           {"general", G_TYPE_INT},
                                           {"has-map", G_TYPE_BOOLEAN},
                                           {"findings", G_TYPE_INT},
                                           {0}};
  G_OBJECT_CLASS(class)->finalize = trm_explorer_finalize;
  trm_properties_install(class, properties);
}

static void trm_explorer_init(TrmExplorer *self) {
  self->axes[0] = self->axes[1] = self->moved = self->limit.measure = TRM_NONE;
}
