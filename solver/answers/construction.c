#include "answers/construction.h"

void trm_construction_free(TrmConstruction *construction) {
  if (construction)
    trm_list_clear(&construction->steps);
  g_free(construction);
}

static void append_locus(GString *text, const TrmStepLocus *locus, const char *const *names) {
  bool is_circle = locus->type == TRM_STEP_ON_CIRCLE;
  const char *point = locus->point == TRM_NONE ? "origin" : names[locus->point];
  const char *item = locus->item != TRM_NONE ? names[locus->item] : is_circle ? "rigid part" : "held";
  if (locus->type == TRM_STEP_FROM_POINT)
    g_string_append(text, point);
  else
    g_string_append_printf(text, "%s(%s, %s)", is_circle ? "circle" : "line", point, item);
}

char *trm_construction_step_describe(const TrmConstructionStep *step, const char *const *names) {
  GString *text = g_string_new(NULL);
  for (int i = 0; i < step->places.n; i++)
    g_string_append_printf(text, "%s%s", names[step->places.at[i]], i + 1 < step->places.n ? ", " : " = ");
  g_string_append_printf(text, "%s(", step->kind);
  for (int i = 0; i < step->n_loci; i++) {
    g_string_append(text, i ? ", " : "");
    append_locus(text, &step->loci[i], names);
  }
  if (step->is_block)
    g_string_append_printf(text, "%d unknown%s", step->n_unknowns, step->n_unknowns == 1 ? "" : "s");
  g_string_append(text, step->own_frame ? "), in a rigid part's own frame" : ")");
  return g_string_free(text, FALSE);
}
