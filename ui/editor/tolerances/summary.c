/* The heading of the panel: the verdict, and what helps to act on it. */
#include "editor/tolerances/explorer-private.h"

#include "drawing/report/breach.h"
#include "drawing/report/charts.h"
#include "drawing/report/findings.h"
#include "editor/outline.h"
#include "editor/words.h"

enum { MOST_BLAMED = 4, MOST_NAMED_POINTS = 6, LONGEST_FAILURE = 90 };

/* The heading has room for one short line. */
static char *describe_verdict(const TrmExplorer *self) {
  TrmFigure figure = trm_context_figure(self->context);
  TrmLimit limit = trm_tolerance_as_limit(self->overview);
  if (self->overview->verdict != TRM_VIOLATED || !trm_limit_is_of_shape(&limit))
    return trm_verdict_describe(self->overview, &figure, trm_context_names(self->context));
  g_autofree char *clause = trm_breach_describe(&limit, &figure, trm_context_names(self->context));
  return g_strdup_printf(_("Fails: %s"), clause);
}

static char *describe_blame(const TrmExplorer *self) {
  if (!self->blame)
    return NULL;
  TrmShare largest[MOST_BLAMED];
  g_autoptr(GString) list = g_string_new(NULL);
  int count = trm_shares_rank(self->overview, self->blame, largest, MOST_BLAMED);
  for (int i = 0; i < count; i++)
    g_string_append_printf(list, "%s%s\u00a0%.0f%%", i ? ", " : "", trm_context_names(self->context)[largest[i].item],
                           100 * largest[i].share);
  return list->len ? g_strdup_printf(_("Estimated contributions: %s"), list->str) : NULL;
}

/* One exact point is the datum. Between two, a size is missing from the stack-up. */
static char *describe_exact_frame(const TrmExplorer *self) {
  const TrmSketch *sketch = trm_context_sketch(self->context);
  g_autoptr(GString) list = g_string_new(NULL);
  int count = 0;
  TRM_EACH (item, &sketch->items)
    if (trm_kind_is_point(item->kind) && item->fixed && !trm_item_states_tolerance(item) &&
        count++ <= MOST_NAMED_POINTS)
      g_string_append_printf(list, "%s%s", list->len ? ", " : "", count > MOST_NAMED_POINTS ? "…" : item->id);
  return count > 1 ? g_strdup_printf(_("The fixed points %s have no tolerance"), list->str) : NULL;
}

/* Takes @line, which may be NULL. */
static void add_line(GString *text, char *line) {
  if (line)
    g_string_append_printf(text, "%s%s", text->len ? "\n" : "", line);
  g_free(line);
}

static char *describe_findings(const TrmExplorer *self) {
  GString *text = g_string_new(NULL);
  if (self->overview->obstacle.kind)
    add_line(text, trm_obstacle_describe(self->overview->obstacle, trm_context_names(self->context)));
  add_line(text, describe_blame(self));
  add_line(text, describe_exact_frame(self));
  return g_string_free(text, FALSE);
}

/* Cut at a comma. */
static char *shorten(const char *list) {
  const char *comma = strlen(list) > LONGEST_FAILURE ? g_strrstr_len(list, LONGEST_FAILURE, ", ") : NULL;
  return comma ? g_strdup_printf("%.*s, …", (int)(comma - list), list) : g_strdup(list);
}

static void publish_remarks(TrmExplorer *self, bool has_tolerances, bool offers_tightening) {
  const TrmTolerance *overview = self->overview;
  g_autofree char *note = overview && has_tolerances ? describe_findings(self) : NULL;
  g_autofree char *failure = overview && overview->verdict == TRM_VIOLATED
                                 ? trm_counterexample_describe(overview, trm_context_names(self->context))
                                 : NULL;
  g_autofree char *brief = failure ? shorten(failure) : NULL;
  trm_publish(self, "note", note, "failure", brief, "whole-failure", failure, "advice",
              offers_tightening ? _("Allocate tightens the tolerances until they hold") : self->advice, NULL);
}

void trm_explorer_publish_summary(TrmExplorer *self) {
  const TrmTolerance *overview = self->overview;
  bool is_violated = overview && overview->verdict == TRM_VIOLATED, has_tolerances = false, may_tighten = false;
  for (int v = 0; v < self->count; v++) {
    has_tolerances |= trm_iv_width(self->box[v]) > 0;
    may_tighten |= trm_iv_width(self->box[v]) > 0 && !trm_explorer_variation(self, v)->is_frozen;
  }
  g_autofree char *summary = self->wanted == TRM_MAXIMIZE    ? g_strdup(_("Maximizing…"))
                             : self->wanted == TRM_ALLOCATE  ? g_strdup(_("Allocating…"))
                             : !overview                     ? g_strdup(_("Proving…"))
                             : has_tolerances || is_violated ? describe_verdict(self)
                                                             : g_strdup(_("No tolerances yet"));
  g_autofree char *yield = overview && has_tolerances ? trm_yield_describe(self->estimate)
                                                      : g_strdup(_("Green is safe. Drag along a bar to give it one"));
  bool offers = is_violated && may_tighten && !self->is_proposal && !self->wanted && !self->advice;
  bool is_stale = self->overview_stamp < self->stamp;
  trm_publish(self, "summary", summary, "yield", yield, "violated", is_violated, "offers-tightening", offers, "stale",
              is_stale, "stale-remarks", self->is_dragged, NULL);
  /* Lines that came and went would move the bar that is being dragged. */
  if (!self->is_dragged)
    publish_remarks(self, has_tolerances, offers);
}

void trm_explorer_show_failure(TrmExplorer *self) {
  bool is_current = trm_explorer_is_live(self) && self->overview && self->overview_stamp >= self->followed;
  bool fails = is_current && self->overview->verdict == TRM_VIOLATED;
  if (self->is_pointing || (!fails && !self->shows_failure))
    return;
  TrmLimit limit = fails ? trm_tolerance_as_limit(self->overview) : TRM_NO_LIMIT;
  self->shows_failure = fails;
  trm_editor_show_limit(trm_workspace_get_editor(self->workspace), &limit);
}

void trm_explorer_point_at(TrmExplorer *self, const TrmLimit *limit) {
  self->is_pointing = limit != NULL;
  trm_editor_show_limit(trm_workspace_get_editor(self->workspace), limit);
  trm_explorer_show_failure(self);
}

void trm_explorer_hover_verdict(TrmExplorer *self, bool is_hovered) {
  bool shows = is_hovered && trm_explorer_is_live(self) && self->overview && self->overview_stamp >= self->stamp &&
               self->overview->verdict == TRM_UNKNOWN;
  TrmLimit limit = shows ? trm_tolerance_as_limit(self->overview) : TRM_NO_LIMIT;
  if (trm_explorer_is_live(self))
    trm_explorer_point_at(self, shows ? &limit : NULL);
}
