#include "plan/construct.h"

#include "plan/axes.h"

/* The length and heading from @centre to @point, if the one was a centre for the other. */
static bool known_edge(Planner *pl, Frame *frame, int centre, int point, TrmExpr *length, Heading *heading) {
  Site *site = &frame->sites[point];
  int i = site->centres[0] == centre ? 0 : 1;
  if (site->centres[i] != centre)
    return false;
  if (site->headings[i].unit.x == TRM_NONE) {
    trm_plan_flush(pl->plan);
    site->headings[i] = planner_turn(pl, site->base, trm_over(pl->tape, site->arms[i], site->radii[i]));
  }
  *length = site->radii[i];
  *heading = site->headings[i];
  return true;
}

static void note_loci(Planner *pl, TrmStep *step, const Frame *frame, const char *kind, const Locus *a,
                      const Locus *b) {
  TrmStepNote *note = trm_plan_note(pl->plan, step, kind, 2, step->subject);
  note->own_frame = frame->id != WORLD;
  for (int i = 0; i < 2; i++, a = b)
    note->loci[i] = (TrmLocusNote){a->is_line ? TRM_LOCUS_LINE : TRM_LOCUS_CIRCLE, point_item(pl, a->point), a->item,
                                   a->is_line ? planner_axis(pl, a->axis) : TRM_X_AXIS};
}

/* A circle that two others touch may shrink to a point, and then has no heading to pass on. */
static bool has_positive_radius(const Planner *pl, const Locus *circle) {
  return circle->member != TRM_NONE || pl->equations.at[circle->equations[0]].form.n_terms < 2;
}

static void circle_circle(Planner *pl, Frame *frame, int point, const Locus *a, const Locus *b) {
  TrmTape *t = pl->tape;
  TrmExpr base = TRM_NONE;
  Heading heading = {TRM_NOWHERE, TRM_NONE};
  if (!known_edge(pl, frame, a->point, b->point, &base, &heading) &&
      known_edge(pl, frame, b->point, a->point, &base, &heading)) {
    const Locus *first = b;
    b = a;
    a = first;
  }
  TrmStep step = trm_plan_open(pl->plan, TRM_STEP_CHOICE, point_item(pl, point));
  TrmExprVec centre = frame->sites[a->point].at, apart = TRM_NOWHERE;
  if (base == TRM_NONE) {
    apart = trm_minus(t, frame->sites[b->point].at, centre);
    base = trm_norm(t, apart);
    heading.unit = trm_over(t, apart, base);
  }
  /* Heron's formula, whose three factors are the triangle inequalities. */
  TrmExpr sum = trm_add(t, a->value, b->value), difference = trm_sub(t, a->value, b->value),
          perimeter = trm_add(t, sum, base);
  TrmExpr margins[3];
  margins[0] = trm_sub(t, sum, base);
  margins[1] = trm_sub(t, base, difference);
  margins[2] = trm_add(t, base, difference);
  for (int i = 0; i < 3; i++)
    trm_conditions_add_margin(&pl->plan->conditions, margins[i], step.subject);
  trm_conditions_add_divisor(&pl->plan->conditions, base, TRM_ZERO, false, step.subject);
  TrmExpr four_areas = trm_root(t, trm_mul(t, trm_mul(t, margins[0], perimeter), trm_mul(t, margins[1], margins[2])));
  step.clearance = trm_mul(t, TRM_HALF, trm_div(t, four_areas, perimeter));
  TrmExpr sign = trm_plan_add_choice(
      pl->plan, sign_of(trm_vec_cross(drawn_from(pl, a->point, b->point), drawn_from(pl, a->point, point))));
  TrmExpr shift = trm_div(t, trm_mul(t, sum, difference), base);
  TrmExprVec arm =
      trm_times(t, (TrmExprVec){trm_add(t, shift, base), trm_mul(t, sign, trm_div(t, four_areas, base))}, TRM_HALF);
  TrmExprVec other_arm = {trm_mul(t, TRM_HALF, trm_sub(t, shift, base)), arm.y};
  frame->sites[point] = (Site){
      .at = trm_plus(t, centre, trm_turn(t, arm, heading.unit)),
      .frame = frame->id,
      .centres = {has_positive_radius(pl, a) ? a->point : TRM_NONE, has_positive_radius(pl, b) ? b->point : TRM_NONE},
      .radii = {a->value, b->value},
      .arms = {arm, other_arm},
      .base = heading,
      .headings = {{TRM_NOWHERE, TRM_NONE}, {TRM_NOWHERE, TRM_NONE}},
  };
  note_loci(pl, &step, frame, "cc", a, b);
  trm_plan_close(pl->plan, step);
}

static void line_circle(Planner *pl, int point, const Locus *line, const Locus *circle) {
  TrmTape *t = pl->tape;
  TrmExprVec axis = planner_axis(pl, line->axis), centre = world_at(pl, circle->point);
  TrmStep step = trm_plan_open(pl->plan, TRM_STEP_CHOICE, point_item(pl, point));
  TrmExpr across = trm_add(t, line->value, trm_cross(t, axis, trm_minus(t, world_at(pl, line->point), centre)));
  step.clearance = trm_plan_half_chord(pl->plan, circle->value, across, step.subject);
  TrmExpr sign = trm_plan_add_choice(
      pl->plan, sign_of(trm_vec_dot(drawn_axis(pl, line->axis), drawn_from(pl, circle->point, point))));
  TrmExprVec at = trm_plus(t, centre, trm_turn(t, (TrmExprVec){trm_mul(t, sign, step.clearance), across}, axis));
  /* The line alone gives this coordinate, and without rounding. */
  if (line->axis == 0)
    at.y = trm_add(t, world_at(pl, line->point).y, line->value);
  if (line->axis == 1)
    at.x = trm_sub(t, world_at(pl, line->point).x, line->value);
  set_site(&pl->world, point, at);
  note_loci(pl, &step, &pl->world, "lc", line, circle);
  trm_plan_close(pl->plan, step);
}

static void line_line(Planner *pl, int point, const Locus *a, const Locus *b) {
  TrmTape *t = pl->tape;
  TrmExprVec first = planner_axis(pl, a->axis), second = planner_axis(pl, b->axis);
  TrmStep step = trm_plan_open(pl->plan, TRM_STEP_FORMULA, point_item(pl, point));
  /* From the origin, x and y stay apart; from an anchor, a turned figure loses fewer digits. */
  TrmExprVec from = MIN(a->axis, b->axis) < 2 ? TRM_ORIGIN : world_at(pl, a->point), vector;
  TrmExpr p = trm_add(t, a->value, trm_cross(t, first, trm_minus(t, world_at(pl, a->point), from)));
  TrmExpr q = trm_add(t, b->value, trm_cross(t, second, trm_minus(t, world_at(pl, b->point), from)));
  if (a->axis == (b->axis ^ 1)) {
    vector = planner_offsets_vector(pl, first, p, second, q);
  } else {
    TrmExprVec scaled = trm_minus(t, trm_times(t, second, p), trm_times(t, first, q));
    TrmExpr sine = trm_cross(t, first, second);
    trm_conditions_add_divisor(&pl->plan->conditions, sine, trm_sub(t, trm_mul(t, p, trm_dot(t, first, second)), q),
                               true, step.subject);
    vector = trm_over(t, scaled, sine);
    for (const Locus *line = a; line; line = line == a ? b : NULL) {
      if (line->axis == 0)
        vector.y = line == a ? p : q;
      if (line->axis == 1)
        vector.x = trm_neg(t, line == a ? p : q);
    }
  }
  set_site(&pl->world, point, trm_plus(t, from, vector));
  if (a->axis == (b->axis ^ 1) && a->point == b->point)
    trm_plan_note(pl->plan, &step, "offset", 2, step.subject)->loci[0] =
        (TrmLocusNote){TRM_LOCUS_POINT, point_item(pl, a->point), TRM_NONE, first};
  else
    note_loci(pl, &step, &pl->world, "ll", a, b);
  trm_plan_close(pl->plan, step);
}

void planner_intersect(Planner *pl, Frame *frame, int point, const Locus *a, const Locus *b) {
  if (a->is_line && b->is_line) {
    pl->failed |= a->axis == b->axis;
    line_line(pl, point, a, b);
  } else if (a->is_line || b->is_line) {
    line_circle(pl, point, a->is_line ? a : b, a->is_line ? b : a);
  } else {
    pl->failed |= a->point == b->point;
    circle_circle(pl, frame, point, a, b);
  }
}
