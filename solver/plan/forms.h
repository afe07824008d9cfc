/* Sums of signed scalars. */
#pragma once
#include "plan/state.h"

int planner_unknown_terms(const Planner *pl, const Form *form);
void planner_make_signs(Planner *pl, const Form *form);
TrmExpr planner_term_factor(Planner *pl, const Term *term);
/* The sum of the constant and the terms that are known. */
TrmExpr planner_form_value(Planner *pl, const Form *form);
void planner_negate_form(Planner *pl, Form *form);
TrmExpr planner_radius(Planner *pl, const Equation *circle);
/* Solves form = @total for its one unknown scalar, which uses the equation up. */
void planner_solve_scalar(Planner *pl, Equation *equation, TrmExpr total);
