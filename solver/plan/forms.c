#include "plan/forms.h"

#include "plan/agenda.h"
#include "plan/axes.h"

static bool is_known(const Planner *pl, const Term *term) {
  return term->scalar == TRM_NONE || pl->scalars.at[term->scalar].node != TRM_NONE;
}

int planner_unknown_terms(const Planner *pl, const Form *form) {
  int count = 0;
  for (int i = 0; i < form->n_terms; i++)
    count += !is_known(pl, &form->terms[i]);
  return count;
}

void planner_make_signs(Planner *pl, const Form *form) {
  for (int i = 0; i < form->n_terms; i++)
    if (form->terms[i].sign != TRM_NONE)
      planner_sign(pl, form->terms[i].sign);
}

TrmExpr planner_term_factor(Planner *pl, const Term *term) {
  return term->sign == TRM_NONE ? term->factor : trm_mul(pl->tape, term->factor, planner_sign(pl, term->sign));
}

TrmExpr planner_form_value(Planner *pl, const Form *form) {
  planner_make_signs(pl, form);
  TrmExpr sum = form->constant;
  for (const Term *term = form->terms; term < form->terms + form->n_terms; term++)
    if (is_known(pl, term))
      sum = trm_add(pl->tape, sum,
                    trm_mul(pl->tape, planner_term_factor(pl, term),
                            term->scalar == TRM_NONE ? TRM_ONE : pl->scalars.at[term->scalar].node));
  return sum;
}

void planner_negate_form(Planner *pl, Form *form) {
  form->constant = trm_neg(pl->tape, form->constant);
  for (int i = 0; i < form->n_terms; i++)
    form->terms[i].factor = trm_neg(pl->tape, form->terms[i].factor);
}

TrmExpr planner_radius(Planner *pl, const Equation *circle) {
  TrmExpr value = planner_form_value(pl, &circle->form);
  return circle->form.n_terms > 1 ? trm_abs(pl->tape, value) : value;
}

/* Unlike a ratio, the fraction of a line at which a point lies may be zero. */
static TrmExpr divide_by_fraction(Planner *pl, TrmExpr length, TrmExpr fraction, int item) {
  TrmStep step = trm_plan_open(pl->plan, TRM_STEP_FORMULA, item);
  trm_conditions_add_divisor(&pl->plan->conditions, fraction, length, true, item);
  TrmExpr whole = trm_div(pl->tape, length, fraction);
  trm_plan_close(pl->plan, step);
  return whole;
}

void planner_solve_scalar(Planner *pl, Equation *equation, TrmExpr total) {
  const Form *form = &equation->form;
  const Term *term = &form->terms[form->n_terms > 1 && pl->scalars.at[form->terms[0].scalar].node != TRM_NONE];
  TrmExpr rest = trm_sub(pl->tape, total, planner_form_value(pl, form)), factor = planner_term_factor(pl, term);
  bool is_unit = term->factor == TRM_ONE || term->factor == TRM_MINUS_ONE;
  TrmExpr value = is_unit                    ? trm_mul(pl->tape, rest, factor)
                  : equation->type == ACROSS ? divide_by_fraction(pl, rest, factor, equation->item)
                                             : trm_div(pl->tape, rest, factor);
  trm_plan_flush(pl->plan);
  equation->state = USED;
  planner_set_scalar(pl, term->scalar, value);
}
