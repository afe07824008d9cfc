#include "drawing/report/margins.h"

#include "drawing/report/remarks.h"

/* Of a range. Any finer, and each study gets many times the work. */
#define PRECISION 1e-3
/* In degrees. Such a range is the travel of a mechanism, and no error of manufacture. */
#define NEARLY_A_TURN 359.999

/* Each takes a study of its own. */
enum { MOST_EXTENDED = 60 };

static bool is_travel(const TrmParameterRange *parameter) {
  return (parameter->turns || parameter->variation.is_angle) && trm_iv_width(parameter->range) > NEARLY_A_TURN;
}

static void fill_box(const TrmTolerance *tolerance, int extended, TrmInterval *box) {
  const TrmVariation *own = &tolerance->parameters[extended].variation;
  for (int p = 0; p < tolerance->n_parameters; p++) {
    const TrmParameterRange *parameter = &tolerance->parameters[p];
    /* Two coordinates are widened by a factor, so they need a width to start from. */
    bool is_own_pair = parameter->variation.item == own->item && own->varies >= TRM_VARIES_X;
    box[p] = trm_parameter_range_bounded(parameter);
    if (tolerance->verdict != TRM_HOLDS && !is_own_pair && !is_travel(parameter))
      box[p] = trm_iv(trm_variation_home(&parameter->variation, box[p]));
  }
}

TrmMargins *trm_margins_new(const TrmContext *context, const TrmTolerance *tolerance, const TrmControl *control) {
  TrmMargins *margins = g_new(TrmMargins, 1);
  g_autofree TrmInterval *box = g_new(TrmInterval, tolerance->n_parameters + 1);
  *margins = (TrmMargins){g_new0(const TrmParameterRange *, tolerance->n_parameters + 1),
                          .studies = g_ptr_array_new_with_free_func((GDestroyNotify)trm_tolerance_free)};
  if (tolerance->verdict == TRM_VIOLATED && isnan(tolerance->factor) && !trm_control_stopped(control))
    margins->allocation = trm_context_study(context, &(TrmQuestion){.precision = PRECISION, .allocate = true}, control);
  for (int p = 0; p < tolerance->n_parameters; p++) {
    const TrmParameterRange *parameter = &tolerance->parameters[p];
    margins->safe[p] = parameter->extended ? parameter : NULL;
    if (parameter->extended || !trm_parameter_is_listed(parameter) || margins->studies->len == MOST_EXTENDED ||
        trm_control_stopped(control))
      continue;
    fill_box(tolerance, p, box);
    TrmTolerance *study =
        trm_context_study(context, &(TrmQuestion){box, .extend = &p, .n_extend = 1, .precision = PRECISION}, control);
    g_ptr_array_add(margins->studies, study);
    margins->safe[p] = study->parameters[p].extended ? &study->parameters[p] : NULL;
  }
  return margins;
}

void trm_margins_free(TrmMargins *margins) {
  if (!margins)
    return;
  trm_tolerance_free(margins->allocation);
  g_ptr_array_unref(margins->studies);
  g_free((void *)margins->safe);
  g_free(margins);
}
