#include "plan/describe.h"

static void append_locus(GString *text, const TrmLocusNote *locus, GStrv names) {
  const char *point = locus->point == TRM_NONE ? "origin" : names[locus->point];
  const char *item = locus->item != TRM_NONE           ? names[locus->item]
                     : locus->type == TRM_LOCUS_CIRCLE ? "rigid part"
                                                       : "held";
  if (locus->type == TRM_LOCUS_POINT)
    g_string_append(text, point);
  else
    g_string_append_printf(text, "%s(%s, %s)", locus->type == TRM_LOCUS_CIRCLE ? "circle" : "line", point, item);
}

char *trm_step_describe(const TrmPlan *plan, const TrmStep *step, GStrv names) {
  const TrmStepNote *note = &plan->notes.at[step->note];
  GString *text = g_string_new(NULL);
  for (int i = 0; i < note->n_places; i++)
    g_string_append_printf(text, "%s%s", names[plan->places.at[note->first_place + i]],
                           i + 1 < note->n_places ? ", " : " = ");
  g_string_append_printf(text, "%s(", note->kind);
  for (int i = 0; i < 3 && note->loci[i].type; i++) {
    g_string_append(text, i ? ", " : "");
    append_locus(text, &note->loci[i], names);
  }
  if (step->type == TRM_STEP_BLOCK)
    g_string_append_printf(text, "%d unknown%s", note->n_unknowns, note->n_unknowns == 1 ? "" : "s");
  g_string_append(text, note->own_frame ? "), in a rigid part's own frame" : ")");
  return g_string_free(text, FALSE);
}
