#include "plan/tangent-circle.h"

#include "plan/agenda.h"
#include "plan/axes.h"
#include "plan/forms.h"

typedef struct {
  TrmExpr at[3];
} Triple;

typedef struct {
  Triple normal;
  TrmExpr height;
} Plane;

typedef struct {
  Triple base, along; /* the latter is a unit vector */
} Line;

/* |point - centre| = |r + shift| */
typedef struct {
  TrmExprVec centre;
  TrmExpr shift;
} Cone;

static TrmExpr dot(TrmTape *t, Triple a, Triple b, TrmExpr last_sign) {
  TrmExpr plane = trm_dot(t, (TrmExprVec){a.at[0], a.at[1]}, (TrmExprVec){b.at[0], b.at[1]});
  return trm_add(t, plane, trm_mul(t, last_sign, trm_mul(t, a.at[2], b.at[2])));
}

static Triple cross(TrmTape *t, Triple a, Triple b) {
  Triple c;
  for (int i = 0; i < 3; i++)
    c.at[i] =
        trm_sub(t, trm_mul(t, a.at[(i + 1) % 3], b.at[(i + 2) % 3]), trm_mul(t, a.at[(i + 2) % 3], b.at[(i + 1) % 3]));
  return c;
}

static Triple times(TrmTape *t, Triple a, TrmExpr factor) {
  for (int i = 0; i < 3; i++)
    a.at[i] = trm_mul(t, a.at[i], factor);
  return a;
}

static TrmExpr norm(TrmTape *t, Triple a) {
  return trm_root(t, dot(t, a, a, TRM_ONE));
}

static Triple add_multiple(TrmTape *t, Triple a, Triple b, TrmExpr factor) {
  for (int i = 0; i < 3; i++)
    a.at[i] = trm_add(t, a.at[i], trm_mul(t, b.at[i], factor));
  return a;
}

static const Term *unknown_term(const Equation *equation, int scalar) {
  for (int i = 0; i < equation->form.n_terms; i++)
    if (equation->form.terms[i].scalar == scalar)
      return &equation->form.terms[i];
  return NULL;
}

static bool fits(const Planner *pl, const Equation *equation, int point, int scalar) {
  if (equation->type == ACROSS)
    return equation->q == point && equation->p != point;
  return equation->type == CIRCLE && (equation->p == point) != (equation->q == point) &&
         planner_unknown_terms(pl, &equation->form) == 1 && unknown_term(equation, scalar);
}

static int centre_of(const Equation *equation, int point) {
  return equation->p == point ? equation->q : equation->p;
}

static Cone cone_of(Planner *pl, const Equation *equation, int point, int scalar) {
  TrmExpr sign = planner_term_factor(pl, unknown_term(equation, scalar));
  return (Cone){world_at(pl, centre_of(equation, point)),
                trm_mul(pl->tape, sign, planner_form_value(pl, &equation->form))};
}

/* In coordinates whose origin is the tip of @first. */
static Plane plane_of(Planner *pl, const Equation *equation, int point, int scalar, Cone first) {
  TrmTape *t = pl->tape;
  if (equation->type == CIRCLE) {
    Cone cone = cone_of(pl, equation, point, scalar);
    TrmExprVec apart = trm_minus(t, cone.centre, first.centre);
    Triple tip = {{apart.x, apart.y, trm_sub(t, cone.shift, first.shift)}};
    /* Like that of a line, the normal is a ratio. A power of two scales it without rounding. */
    TrmExpr scale = trm_number(t, ldexp(-1, -ilogb(pl->plan->size)));
    return (Plane){times(t, tip, scale), trm_mul(t, trm_mul(t, scale, TRM_HALF), dot(t, tip, tip, TRM_MINUS_ONE))};
  }
  const Term *term = unknown_term(equation, scalar);
  TrmExpr slope = term ? planner_term_factor(pl, term) : TRM_ZERO;
  TrmExprVec axis = planner_axis(pl, equation->axis), normal = trm_left(t, axis);
  TrmExpr height = trm_add(t, planner_form_value(pl, &equation->form),
                           trm_cross(t, axis, trm_minus(t, world_at(pl, equation->p), first.centre)));
  return (Plane){{{normal.x, normal.y, trm_neg(t, slope)}}, trm_sub(t, height, trm_mul(t, slope, first.shift))};
}

static double drawn_factor(const Planner *pl, const Term *term) {
  return (term->factor == TRM_MINUS_ONE ? -1 : 1) * (term->sign == TRM_NONE ? 1 : pl->signs.at[term->sign].drawn);
}

/* The orientation of the three equations' gradients in the drawing, which is the sign of the root. */
static double drawn_sign(const Planner *pl, const Equation *const equations[3], int point, int scalar) {
  TrmVec plane[3];
  double slope[3], volume = 0;
  for (int i = 0; i < 3; i++) {
    const Equation *equation = equations[i];
    const Term *term = unknown_term(equation, scalar);
    bool is_signed = equation->type == CIRCLE && !equation->is_reach;
    double size = !is_signed;
    for (int k = 0; k < equation->form.n_terms && is_signed; k++)
      size += drawn_factor(pl, &equation->form.terms[k]) * pl->scalars.at[equation->form.terms[k].scalar].drawn;
    plane[i] = equation->type == CIRCLE ? trm_vec_unit(drawn_from(pl, centre_of(equation, point), point))
                                        : trm_vec_left(drawn_axis(pl, equation->axis));
    slope[i] = term ? -drawn_factor(pl, term) * sign_of(size) : 0;
  }
  for (int i = 0; i < 3; i++)
    volume += slope[i] * trm_vec_cross(plane[(i + 1) % 3], plane[(i + 2) % 3]);
  return sign_of(volume);
}

/* The planes are parallel where, for one, three points of the circle are in a row. */
static Line meet_planes(Planner *pl, Plane a, Plane b, int subject) {
  TrmTape *t = pl->tape;
  TrmStep step = trm_plan_open(pl->plan, TRM_STEP_FORMULA, subject);
  Triple along = cross(t, a.normal, b.normal);
  Triple apart = add_multiple(t, times(t, b.normal, a.height), a.normal, trm_neg(t, b.height));
  TrmExpr length = norm(t, along), inverse = trm_div(t, TRM_ONE, length);
  trm_conditions_add_divisor(&pl->plan->conditions, length, norm(t, apart), true, subject);
  along = times(t, along, inverse);
  Line line = {times(t, cross(t, apart, along), inverse), along};
  trm_plan_close(pl->plan, step);
  return line;
}

/* A root of a quadratic can be written as two fractions, and each is 0/0 somewhere that the root is fine. Weighed by
 * the squares of their denominators, they fail only where the circle really opens into a line. */
static Triple cut_cone(Planner *pl, TrmStep *step, Line line, double drawn) {
  TrmTape *t = pl->tape;
  TrmExpr size = trm_number(t, ldexp(1, ilogb(pl->plan->size)));
  TrmExpr leading = dot(t, line.along, line.along, TRM_MINUS_ONE),
          middle = dot(t, line.base, line.along, TRM_MINUS_ONE), constant = dot(t, line.base, line.base, TRM_MINUS_ONE);
  TrmExpr discriminant = trm_sub(t, trm_sqr(t, middle), trm_mul(t, leading, constant));
  trm_conditions_add_margin(&pl->plan->conditions, trm_div(t, discriminant, size), step->subject);
  step->clearance = trm_root(t, discriminant);
  TrmExpr root = trm_mul(t, trm_plan_add_choice(pl->plan, drawn), step->clearance);
  /* The numerators are in units of the size. */
  TrmExprVec numerators = {trm_div(t, constant, size), trm_sub(t, root, middle)};
  TrmExprVec denominators = {trm_neg(t, trm_add(t, middle, root)), trm_mul(t, leading, size)};
  TrmExpr square = trm_dot(t, denominators, denominators);
  trm_conditions_add_divisor(&pl->plan->conditions, trm_root(t, square), trm_norm(t, numerators), false, step->subject);
  return add_multiple(t, line.base, line.along,
                      trm_mul(t, size, trm_div(t, trm_dot(t, numerators, denominators), square)));
}

static bool add_step(Planner *pl, int point, int scalar, const int indices[3]) {
  int first = TRM_NONE;
  for (int i = 0; i < 3; i++) {
    if (!fits(pl, &pl->equations.at[indices[i]], point, scalar))
      return false;
    first = pl->equations.at[indices[i]].type == CIRCLE ? i : first;
  }
  if (first == TRM_NONE)
    return false;
  const Equation *equations[3];
  for (int i = 0; i < 3; i++) {
    equations[i] = &pl->equations.at[indices[(first + i) % 3]];
    pl->equations.at[indices[i]].state = USED;
    planner_make_signs(pl, &equations[i]->form);
  }
  Cone cone = cone_of(pl, equations[0], point, scalar);
  Plane a = plane_of(pl, equations[1], point, scalar, cone), b = plane_of(pl, equations[2], point, scalar, cone);
  Line line = meet_planes(pl, a, b, point_item(pl, point));
  TrmStep step = trm_plan_open(pl->plan, TRM_STEP_CHOICE, point_item(pl, point));
  Triple root = cut_cone(pl, &step, line, drawn_sign(pl, equations, point, scalar));
  set_site(&pl->world, point, trm_plus(pl->tape, cone.centre, (TrmExprVec){root.at[0], root.at[1]}));
  planner_set_scalar(pl, scalar, trm_sub(pl->tape, root.at[2], cone.shift));
  TrmStepNote *note = trm_plan_note(pl->plan, &step, "apollonius", 3, step.subject);
  for (int i = 0; i < 3; i++)
    note->loci[i] = (TrmLocusNote){equations[i]->type == CIRCLE ? TRM_LOCUS_CIRCLE : TRM_LOCUS_LINE,
                                   point_item(pl, centre_of(equations[i], point)), equations[i]->item};
  trm_plan_note_place(pl->plan, pl->scalars.at[scalar].item);
  trm_plan_close(pl->plan, step);
  planner_placed(pl, &pl->world, point);
  return true;
}

bool planner_tangent_circle(Planner *pl, const Pieces *unknowns, const Pieces *rows) {
  const Piece *u = unknowns->at, *r = rows->at;
  if (unknowns->n != 2 || rows->n != 3 || u[0].type + u[1].type != POINT_PIECE + SCALAR_PIECE)
    return false;
  int point = u[0].type != POINT_PIECE;
  return add_step(pl, u[point].index, u[!point].index, (int[]){r[0].index, r[1].index, r[2].index});
}
