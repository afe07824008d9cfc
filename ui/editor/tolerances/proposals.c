/* Says what of an allocation or a maximum to propose. Each tolerance lies within a box that was proved. */
#include "editor/tolerances/explorer-private.h"

#include "editor/words.h"

enum { FACTOR_DIGITS = 2, MOST_NAMED = 8 };

/* Gives whether that changes it. */
static bool propose(TrmExplorer *self, int v, TrmInterval range) {
  TrmInterval present = self->box[v];
  self->box[v] = range;
  return range.lo != present.lo || range.hi != present.hi;
}

static char *explain_refusal(const TrmExplorer *self, const TrmTolerance *answer) {
  if (answer->verdict == TRM_VIOLATED)
    return g_strdup_printf(_("Tightening cannot help: %s fails with only the frozen tolerances left. Move a value, "
                             "or change the limits"),
                           answer->culprit == TRM_NONE ? _("a value")
                                                       : trm_context_names(self->context)[answer->culprit]);
  return g_strdup(answer->verdict == TRM_UNKNOWN
                      ? _("No tolerances could be proved to hold")
                      : _("Nothing to change. Give a tolerance to a value that is not frozen"));
}

static bool take_allocation(TrmExplorer *self, const TrmProof *proof) {
  const TrmTolerance *answer = proof->overview;
  bool has_changed = false;
  if (answer->factor >= 1 && !trm_limit_is_requirement(&answer->factor_limit, self->context)) {
    self->advice = g_strdup(_("No requirement bounds the tolerances, so they stay as they are. Add one first"));
    return false;
  }
  for (int v = 0; v < self->count; v++)
    if (answer->parameters[v].is_scaled)
      has_changed |= propose(self, v, proof->proposed[v]);
  self->advice = has_changed ? g_strdup_printf(_("Proposed: about %s times what is not frozen"),
                                               trm_digits_rounded(answer->factor, FACTOR_DIGITS).text)
                             : g_strdup(_("No wider round tolerances hold"));
  return has_changed;
}

static bool take_maximum(TrmExplorer *self, const TrmProof *proof) {
  const TrmTolerance *answer = proof->overview;
  g_autoptr(GString) unbounded = g_string_new(NULL);
  bool has_changed = false, has_narrowed = false;
  for (int v = 0, count = 0; v < self->count; v++) {
    const TrmParameterRange *found = &answer->parameters[v];
    TrmInterval proved = proof->proposed[v];
    if (!(found->extended || proof->bounds[v] == TRM_UNBOUNDED) || trm_iv_width(self->box[v]) == 0 ||
        trm_is_whole_turn(found, self->box[v]))
      continue;
    bool is_bounded = proof->bounds[v] == TRM_BOUNDED || trm_limit_is_requirement(&found->limits[0], self->context) ||
                      trm_limit_is_requirement(&found->limits[1], self->context);
    bool must_narrow = !trm_iv_within(self->box[v], proved);
    has_narrowed |= must_narrow;
    if (is_bounded || must_narrow)
      has_changed |= propose(self, v, is_bounded ? proved : trm_iv_meet(proved, self->box[v]));
    else if (!trm_varying_is_y(found->variation.varies) && count++ <= MOST_NAMED)
      g_string_append_printf(unbounded, "%s%s", unbounded->len ? ", " : "",
                             count > MOST_NAMED ? "…" : trm_context_names(self->context)[found->variation.item]);
  }
  GString *advice = g_string_new(has_narrowed     ? _("Some are narrower than before: the present ones, centred on "
                                                          "nominal, are not proved to hold.")
                                 : has_changed    ? _("Proposed: the widest round tolerances that hold together.")
                                 : unbounded->len ? ""
                                                  : _("No wider round tolerances hold"));
  if (unbounded->len) {
    g_string_append(advice, advice->len ? " " : "");
    g_string_append_printf(advice, _("Left unchanged, since no requirement bounds them: %s"), unbounded->str);
  }
  self->advice = g_string_free(advice, FALSE);
  return has_changed;
}

void trm_explorer_take_proposal(TrmExplorer *self, const TrmProof *proof) {
  const TrmTolerance *answer = proof->overview;
  bool may_change = false;
  self->wanted = TRM_PROPOSE_NOTHING;
  g_clear_pointer(&self->advice, g_free);
  for (int v = 0; v < self->count; v++)
    may_change |= answer->parameters[v].is_scaled || answer->parameters[v].extended || proof->bounds[v];
  if (answer->verdict != TRM_HOLDS || !may_change) {
    self->advice = explain_refusal(self, answer);
  } else if ((proof->proposes == TRM_ALLOCATE ? take_allocation : take_maximum)(self, proof)) {
    self->is_proposal = true;
    self->stamp += 2;
  }
}
