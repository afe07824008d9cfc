#include "editor/tolerances/explorer-private.h"

#include "drawing/report/breach.h"
#include "drawing/report/findings.h"
#include "editor/outline.h"
#include "editor/words.h"
#include "model/general.h"

G_DEFINE_FINAL_TYPE(TrmExplorer, trm_explorer, G_TYPE_OBJECT)

bool trm_explorer_is_live(const TrmExplorer *self) {
  return self->context && self->is_in_sight &&
         self->revision == trm_document_revision(trm_workspace_get_document(self->workspace));
}

bool trm_explorer_is_tried(const TrmExplorer *self, int v) {
  TrmInterval own = trm_explorer_variation(self, v)->inner;
  return own.lo != self->box[v].lo || own.hi != self->box[v].hi;
}

const int *trm_explorer_get_axes(const TrmExplorer *self) {
  const int *axes = self->axes;
  bool is_pair = axes[0] != axes[1] && MIN(axes[0], axes[1]) >= 0 && MAX(axes[0], axes[1]) < self->count;
  return is_pair && trm_explorer_is_live(self) ? axes : NULL;
}

/* The heading has room for one short line. */
static char *describe_verdict(const TrmExplorer *self) {
  TrmFigure figure = trm_context_figure(self->context);
  TrmLimit limit = trm_tolerance_as_limit(self->overview);
  if (self->overview->verdict != TRM_VIOLATED || !trm_limit_is_of_shape(&limit))
    return trm_verdict_describe(self->overview, &figure, trm_context_names(self->context));
  g_autofree char *clause = trm_breach_describe(&limit, &figure, trm_context_names(self->context));
  return g_strdup_printf(_("Fails: %s"), clause);
}

static void publish_summary(TrmExplorer *self) {
  const TrmTolerance *overview = self->overview;
  const char *const *names = self->context ? trm_context_names(self->context) : NULL;
  bool is_violated = overview && overview->verdict == TRM_VIOLATED, has_tolerances = false;
  for (int v = 0; v < self->count; v++)
    has_tolerances |= trm_iv_width(self->box[v]) > 0;
  g_autofree char *summary = self->wants_maximum             ? g_strdup(_("Maximizing…"))
                             : !overview                     ? g_strdup(_("Proving…"))
                             : has_tolerances || is_violated ? describe_verdict(self)
                                                             : g_strdup(_("No tolerances yet"));
  g_autofree char *note = is_violated ? trm_counterexample_describe(overview, names)
                          : overview && has_tolerances && overview->obstacle.kind
                              ? trm_obstacle_describe(overview->obstacle, names)
                          : overview && has_tolerances ? trm_yield_describe(self->estimate)
                                                       : g_strdup(_("Green is safe. Drag along a bar to give it one"));
  trm_publish(self, "summary", summary, "note", note, "violated", is_violated, "stale",
              self->overview_stamp < self->stamp, NULL);
}

static void publish(TrmExplorer *self) {
  bool has_regions = trm_explorer_is_live(self) && self->overview && self->overview_stamp >= self->followed;
  const char *stage = self->wants_maximum ? "maximizing" : self->is_proposal ? "proposed" : "usual";
  trm_editor_set_regions(trm_workspace_get_editor(self->workspace), has_regions ? &self->overview->regions : NULL);
  publish_summary(self);
  trm_publish(self, "stage", stage, "findings", ++self->findings, "has-map", self->count > 1, NULL);
}

/* All rough answers come at once, so that the panel changes in one go; fine ones come singly. */
static TrmProof *next_proof(const TrmExplorer *self) {
  if (self->wants_maximum)
    return trm_proof_new((TrmProof){self->context, self->box, self->stamp + 1, .maximizes = true});
  for (int fine = 0; fine < 2; fine++) {
    TrmProof wanted = {self->context, self->box, self->stamp + fine};
    bool asks = wanted.wants_overview = self->overview_stamp < wanted.stamp;
    int end = MIN(self->first_in_view + TRM_MOST_EXTENDED, self->count);
    for (int v = MAX(end - TRM_MOST_EXTENDED, 0); v < end && !(fine && asks); v++)
      if (self->safe[v].stamp < wanted.stamp) {
        wanted.extended[wanted.n_extended++] = v;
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

static void take_maximum(TrmExplorer *self, const TrmTolerance *maximum) {
  bool has_widened = false;
  if (!self->wants_maximum)
    return;
  self->wants_maximum = false;
  for (int v = 0; v < self->count; v++)
    has_widened |= maximum->parameters[v].extended;
  if (!has_widened) {
    trm_editor_tell(trm_workspace_get_editor(self->workspace),
                    _("Nothing to maximize. Give some dimensions a tolerance, and see that the nominal values hold"));
    return;
  }
  /* A hair inside the limits, where the proofs that follow are quick. */
  for (int v = 0; v < self->count; v++)
    self->box[v] = trm_variation_round(trm_explorer_variation(self, v),
                                       trm_parameter_range_bounded(&maximum->parameters[v]), TRM_TOLERANCE_DIGITS);
  self->is_proposal = true;
  self->stamp += 2;
}

static void take_safe_range(TrmSafeRange *known, TrmParameterRange *found, TrmStamp stamp) {
  /* A fine proof that ran out of time may have got less far than the rough one. */
  bool is_worse = known->stamp == stamp - 1 && trm_stamp_is_fine(stamp) && known->range.extended &&
                  (!found->extended || trm_iv_width(found->range) < trm_iv_width(known->range.range));
  if (stamp <= known->stamp)
    return;
  known->stamp = stamp;
  if (is_worse)
    return;
  trm_safe_range_clear(&known->range);
  known->range = *found;
  *found = (TrmParameterRange){0};
}

static void prove(TrmExplorer *self);

static void learn(void *data, void *owner) {
  TrmExplorer *self = owner;
  TrmProof *proof = data;
  if (proof->maximizes)
    take_maximum(self, proof->overview);
  if (proof->wants_overview) {
    trm_tolerance_free(self->overview);
    trm_estimate_free(self->estimate);
    self->overview = g_steal_pointer(&proof->overview);
    self->estimate = g_steal_pointer(&proof->estimate);
    self->overview_stamp = proof->stamp;
  }
  for (int i = 0; i < proof->n_extended; i++)
    take_safe_range(&self->safe[proof->extended[i]], &proof->ranges[i], proof->stamp);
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
  self->wants_maximum = self->is_proposal = false;
  self->stamp += 2;
  start_over(self);
}

void trm_explorer_try(TrmExplorer *self, int v, TrmInterval range) {
  if (range.lo == self->box[v].lo && range.hi == self->box[v].hi)
    return;
  self->box[v] = range;
  self->wants_maximum = false;
  /* Its own safe range does not depend on its tolerance. */
  self->safe[v].stamp += self->safe[v].stamp >= self->stamp ? 2 : 0;
  self->stamp += 2;
  start_over(self);
}

void trm_explorer_maximize(TrmExplorer *self) {
  self->wants_maximum = trm_explorer_is_live(self);
  start_over(self);
}

void trm_explorer_stop_maximizing(TrmExplorer *self) {
  if (self->proves_finely)
    trm_background_hurry(self->proving);
}

void trm_explorer_hover_verdict(TrmExplorer *self, bool is_hovered) {
  if (!trm_explorer_is_live(self))
    return;
  bool shows =
      is_hovered && self->overview && self->overview_stamp >= self->stamp && self->overview->verdict != TRM_HOLDS;
  TrmLimit limit = shows ? trm_tolerance_as_limit(self->overview) : TRM_NO_LIMIT;
  trm_editor_show_limit(trm_workspace_get_editor(self->workspace), &limit);
}

void trm_explorer_scroll_to(TrmExplorer *self, double fraction) {
  int first = (int)(fraction * self->count);
  if (first == self->first_in_view)
    return;
  self->first_in_view = first;
  if (self->proves_finely && !self->wants_maximum)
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
  g_object_unref(self->workspace);
  G_OBJECT_CLASS(trm_explorer_parent_class)->finalize(object);
}

static void trm_explorer_class_init(TrmExplorerClass *class) {
  static const TrmProperty properties[] = {{"page", G_TYPE_STRING},
                                           {"stage", G_TYPE_STRING},
                                           {"summary", G_TYPE_STRING},
                                           {"note", G_TYPE_STRING},
                                           {"reason", G_TYPE_STRING},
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
  self->axes[0] = self->axes[1] = TRM_NONE;
}
