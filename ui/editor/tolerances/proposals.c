/* Turns an allocation or a maximum into round tolerances to propose. Each lies within the box that was proved. */
#include "editor/tolerances/explorer-private.h"

#include "editor/words.h"

enum { PROPOSED_DIGITS = 2, FACTOR_DIGITS = 3, MOST_NAMED = 8 };

/* That the sketch falls apart or a size comes to zero is a limit too, but not one to make parts to. */
static bool is_requirement(const TrmExplorer *self, const TrmLimit *limit) {
  return limit->item != TRM_NONE && !limit->is_out_of_sight &&
         (limit->breach == TRM_BREACH_LIMIT || limit->breach == TRM_BREACH_BOUND ||
          trm_item(trm_context_sketch(self->context), limit->item)->is_predicate);
}

static TrmInterval round_inward(const TrmExplorer *self, int v, TrmInterval range) {
  const TrmVariation *variation = trm_explorer_variation(self, v);
  double unit = trm_explorer_unit(self, v);
  if (!trm_varying_is_play(variation->varies))
    return trm_variation_round(variation, range, PROPOSED_DIGITS);
  double radius = unit > 0 ? trm_variation_round(variation, trm_iv_scale(range, unit), PROPOSED_DIGITS).hi / unit : 1;
  return trm_iv_meet(range, (TrmInterval){-radius, radius});
}

/* Gives whether that changes it. Rounding takes nothing away that was there and holds. */
static bool propose(TrmExplorer *self, int v, TrmInterval proved) {
  TrmInterval present = self->box[v], range = round_inward(self, v, proved);
  self->box[v] = trm_iv_within(present, proved) ? trm_iv_hull(present, range) : range;
  return self->box[v].lo != present.lo || self->box[v].hi != present.hi;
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

static bool take_allocation(TrmExplorer *self, const TrmTolerance *answer) {
  bool has_changed = false;
  if (answer->factor >= 1 && !is_requirement(self, &answer->factor_limit)) {
    self->advice = g_strdup(_("No requirement bounds the tolerances, so they stay as they are. Add one first"));
    return false;
  }
  for (int v = 0; v < self->count; v++)
    if (answer->parameters[v].is_scaled)
      has_changed |= propose(self, v, answer->parameters[v].range);
  self->advice = has_changed ? g_strdup_printf(_("Proposed: each tolerance that is not frozen times %s, rounded down"),
                                               trm_digits_toward(answer->factor, FACTOR_DIGITS, -1).text)
                             : g_strdup(_("No wider round tolerances hold"));
  return has_changed;
}

static bool take_maximum(TrmExplorer *self, const TrmTolerance *answer) {
  g_autoptr(GString) unbounded = g_string_new(NULL);
  bool has_changed = false, has_narrowed = false;
  for (int v = 0, count = 0; v < self->count; v++) {
    const TrmParameterRange *found = &answer->parameters[v];
    TrmInterval proved = trm_parameter_range_bounded(found);
    if (!found->extended || trm_iv_width(self->box[v]) == 0 || trm_is_whole_turn(found, self->box[v]))
      continue;
    bool is_bounded = is_requirement(self, &found->limits[0]) || is_requirement(self, &found->limits[1]);
    bool must_narrow = !trm_iv_within(self->box[v], proved);
    has_narrowed |= must_narrow && answer->is_narrowed;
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

void trm_explorer_take_proposal(TrmExplorer *self, const TrmTolerance *answer) {
  TrmProposing how = self->wanted;
  bool may_change = false;
  self->wanted = TRM_PROPOSE_NOTHING;
  g_clear_pointer(&self->advice, g_free);
  for (int v = 0; v < self->count; v++)
    may_change |= answer->parameters[v].is_scaled || answer->parameters[v].extended;
  if (answer->verdict != TRM_HOLDS || !may_change) {
    self->advice = explain_refusal(self, answer);
  } else if ((how == TRM_ALLOCATE ? take_allocation : take_maximum)(self, answer)) {
    self->is_proposal = true;
    self->stamp += 2;
  }
}
