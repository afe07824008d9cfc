#include "plan/restate.h"

#include "model/parameters.h"
#include "plan/axes.h"
#include "plan/spans.h"

static bool is_equality(const TrmRelation *r) {
  return r->type == TRM_RELATION_SIZE && r->factor == TRM_ONE && r->value == TRM_ZERO;
}

/* Whether relation @i and the next are the two coordinates of one statement. */
static bool starts_pair(const TrmRelation *const *relations, int i, int count) {
  const TrmRelation *r = relations[i];
  return (r->merges || r->type == TRM_RELATION_BETWEEN) && r->coordinate == 0 && i + 1 < count &&
         relations[i + 1] == r + 1;
}

static void merge_points(Planner *pl, const TrmRelation *const *relations, int count) {
  for (int i = 0; i < count; i++)
    if (relations[i]->merges && starts_pair(relations, i, count))
      pl->failed |= !trm_sets_join(pl->same_place, relations[i]->a.p, relations[i]->a.q);
}

static void declare_spans(Planner *pl, const TrmRelation *r) {
  if (r->type == TRM_RELATION_SIZE)
    planner_scalar_of(pl, r->a, r->item);
  if (r->type == TRM_RELATION_SIZE || r->type == TRM_RELATION_TOUCH || r->type == TRM_RELATION_OFFSET) {
    planner_scalar_of(pl, r->b, r->item);
    planner_scalar_of(pl, r->c, r->item);
  }
  if ((r->type == TRM_RELATION_TURN || r->type == TRM_RELATION_OFFSET || r->type == TRM_RELATION_MIRROR) &&
      r->a.p != TRM_NONE)
    planner_use_span(pl, r->a, r->item)->directed = true;
  if (r->type == TRM_RELATION_TURN && !r->may_vanish)
    planner_use_span(pl, r->b, r->item)->directed = true;
  if (trm_relation_equates_offsets(r)) {
    planner_use_span(pl, r->a, r->item)->directed = true;
    planner_use_span(pl, r->b, r->item)->directed = true;
  }
}

static void merge_equal_scalars(Planner *pl, const TrmRelation *const *relations, int count) {
  g_autofree int *sets = trm_sets_new(pl->scalars.n);
  for (int i = 0; i < count; i++)
    if (is_equality(relations[i]))
      pl->failed |= !trm_sets_join(sets, planner_scalar_of(pl, relations[i]->a, TRM_NONE),
                                   planner_scalar_of(pl, relations[i]->b, TRM_NONE));
  g_autofree int *moved = g_new(int, pl->scalars.n + 1);
  int kept = 0;
  for (int s = 0; s < pl->scalars.n; s++) {
    moved[s] = sets[s] == s ? kept++ : moved[trm_sets_find(sets, s)];
    if (sets[s] == s)
      pl->scalars.at[moved[s]] = pl->scalars.at[s];
  }
  pl->scalars.n = kept;
  TRM_EACH (span, &pl->spans)
    span->scalar = span->scalar == TRM_NONE ? TRM_NONE : moved[span->scalar];
  for (int c = 0; c < pl->system->n_variables - pl->system->n_points; c++)
    pl->circle_scalars[c] = moved[pl->circle_scalars[c]];
}

static void link_variables(Planner *pl, const TrmRelation *relation, int equation) {
  g_auto(TrmInts) variables = {0};
  trm_relation_list_variables(pl->system, relation, &variables);
  TRM_EACH (v, &variables) {
    int circle = *v - pl->system->n_points;
    trm_link(&pl->links,
             circle < 0 ? &pl->points[point_of(pl, *v)].equations
                        : &pl->scalars.at[pl->circle_scalars[circle]].equations,
             equation);
  }
}

static void add_equation(Planner *pl, Equation equation) {
  equation.queued = true;
  int index = trm_push(&pl->equations, equation);
  trm_push(&pl->queue, index);
  if (equation.relation)
    link_variables(pl, equation.relation, index);
  if (equation.type == ACROSS || equation.type == CIRCLE) {
    trm_link(&pl->links, &pl->points[equation.p].equations, index);
    trm_link(&pl->links, &pl->points[equation.q].equations, index);
  }
  if (equation.type == ACROSS)
    trm_link(&pl->links, &pl->bearings.at[axis_bearing(pl, equation.axis)].equations, index);
  for (int i = 0; i < equation.form.n_terms; i++)
    if (equation.form.terms[i].scalar != TRM_NONE)
      trm_link(&pl->links, &pl->scalars.at[equation.form.terms[i].scalar].equations, index);
}

static Form one_term(TrmExpr factor, int sign, int scalar) {
  return (Form){TRM_ZERO, 1, {{factor, sign, scalar}}};
}

static void add_across(Planner *pl, int axis, int p, int q, Form form, int item) {
  add_equation(pl, (Equation){.type = ACROSS, .p = p, .q = q, .axis = axis, .form = form, .item = item});
}

/* @fraction of the vector of @span, across the axis that it does not follow. */
static Form length_across(Planner *pl, const Span *span, TrmExpr fraction) {
  return one_term(trm_mul(pl->tape, fraction, unit_sign(span->axis % 2 ? span->flip : -span->flip)), span->sense,
                  span->scalar);
}

/* q - p is @fraction of the vector of @span. */
static void add_vector(Planner *pl, const Span *span, int p, int q, TrmExpr fraction, int item) {
  add_across(pl, span->axis, p, q, (Form){0}, item);
  if (span->scalar != TRM_NONE)
    add_across(pl, span->axis ^ 1, p, q, length_across(pl, span, fraction), item);
}

static Span *measured_span(Planner *pl, TrmSpan ends) {
  int index = planner_find_span(pl, ends.p, ends.q);
  return index != TRM_NONE && pl->spans.at[index].scalar != TRM_NONE ? &pl->spans.at[index] : NULL;
}

static const Span *span_of(Planner *pl, TrmSpan ends) {
  return &pl->spans.at[planner_find_span(pl, ends.p, ends.q)];
}

static double orientation(Planner *pl, TrmSpan ends) {
  return span_of(pl, ends)->p == point_of(pl, ends.p) ? 1 : -1;
}

/* Measured against the line as drawn, which may be far from where its axis is drawn. */
static double drawn_offset(Planner *pl, const Span *line, int point) {
  TrmVec along =
      trm_vec_scale(trm_vec_unit(drawn_from(pl, line->p, line->q)), line->flip * pl->signs.at[line->sense].drawn);
  return trm_vec_cross(along, drawn_from(pl, line->p, point));
}

/* Reversing the line's axis would change a sign that it is given, and find the same figure again. */
static void fix_sense(Planner *pl, const Span *line) {
  if (!pl->bearings.at[axis_bearing(pl, line->axis)].sense_fixed)
    planner_sign(pl, line->sense);
}

static void add_edge_offset(Planner *pl, const TrmRelation *r) {
  const Span *line = span_of(pl, r->a);
  int centre = point_of(pl, r->point), radius = planner_scalar_of(pl, r->b, r->item);
  fix_sense(pl, line);
  int sign = planner_add_sign(pl, sign_of(drawn_offset(pl, line, centre)), 0, r->item);
  trm_push(&pl->reaches, (Reach){{r->value, 1, {{TRM_ONE, TRM_NONE, radius}}}, sign, r->item});
  add_across(pl, line->axis, line->p, centre,
             (Form){TRM_ZERO, 2, {{TRM_ONE, sign, radius}, {r->value, sign, TRM_NONE}}}, r->item);
}

static void add_offset(Planner *pl, const TrmRelation *r) {
  const Span *line = span_of(pl, r->a);
  int point = point_of(pl, r->point), size = planner_scalar_of(pl, r->b, r->item);
  TrmExpr distance = size == TRM_NONE ? r->value : TRM_ONE;
  Form form = {0};
  if (r->side == 0) {
    int sign = planner_add_sign(pl, sign_of(drawn_offset(pl, line, point)), axis_bearing(pl, line->axis), r->item);
    pl->signs.at[sign].magnitude = size == TRM_NONE ? distance : TRM_NONE;
    form = one_term(distance, sign, size);
  } else if (distance != TRM_ZERO) {
    form = one_term(trm_mul(pl->tape, distance, unit_sign(r->side * line->flip * orientation(pl, r->a))), line->sense,
                    size);
  }
  add_across(pl, line->axis, line->p, point, form, r->item);
}

/* Gives a new scalar, which is how far @point is across the axis of @line. */
static int add_signed_offset(Planner *pl, const Span *line, int point, int item) {
  int offset = planner_add_scalar(pl, drawn_offset(pl, line, point), item);
  pl->scalars.at[offset].is_signed = true;
  add_across(pl, line->axis, line->p, point, one_term(TRM_ONE, TRM_NONE, offset), item);
  return offset;
}

static void add_mirror(Planner *pl, const TrmRelation *r) {
  const Span *line = span_of(pl, r->a), *pair = measured_span(pl, r->b);
  if (pair && pair->axis == (line->axis ^ 1)) {
    add_across(pl, line->axis, line->p, pair->q, length_across(pl, pair, TRM_HALF), r->item);
    return;
  }
  int offset = add_signed_offset(pl, line, point_of(pl, r->b.p), r->item);
  add_across(pl, line->axis, line->p, point_of(pl, r->b.q), one_term(TRM_MINUS_ONE, TRM_NONE, offset), r->item);
}

/* A choice of sign, and then linear: as it was written, it has a kink where the distances pass through zero. */
static void add_equal_offsets(Planner *pl, const TrmRelation *r) {
  const Span *lines[] = {span_of(pl, r->a), span_of(pl, r->b)};
  int point = point_of(pl, r->c.q), offset = add_signed_offset(pl, lines[0], point_of(pl, r->c.p), r->item);
  for (int i = 0; i < 2; i++)
    fix_sense(pl, lines[i]);
  int sign =
      planner_add_sign(pl, sign_of(pl->scalars.at[offset].drawn * drawn_offset(pl, lines[1], point)), 0, r->item);
  pl->signs.at[sign].scalar = offset;
  add_across(pl, lines[1]->axis, lines[1]->p, point, one_term(TRM_ONE, sign, offset), r->item);
}

static void add_touch(Planner *pl, const TrmRelation *r) {
  double first = trm_span_size(pl->system, pl->start, r->b), second = trm_span_size(pl->system, pl->start, r->c);
  int outside =
      planner_add_sign(pl, sign_of(trm_span_size(pl->system, pl->start, r->a) - MAX(first, second)), 0, r->item);
  Form form = {TRM_ZERO,
               2,
               {{TRM_ONE, TRM_NONE, planner_scalar_of(pl, r->b, r->item)},
                {TRM_ONE, outside, planner_scalar_of(pl, r->c, r->item)}}};
  add_equation(
      pl,
      (Equation){.type = CIRCLE, .p = point_of(pl, r->a.p), .q = point_of(pl, r->a.q), .form = form, .item = r->item});
}

static void add_edge_distance(Planner *pl, const TrmRelation *r) {
  int p = point_of(pl, r->a.p), q = point_of(pl, r->a.q);
  Form form = {trm_mul(pl->tape, r->value, unit_sign(r->side)),
               2,
               {{TRM_ONE, TRM_NONE, planner_scalar_of(pl, r->b, r->item)},
                {unit_sign(r->side), TRM_NONE, planner_scalar_of(pl, r->c, r->item)}}};
  if (p == q) {
    add_equation(pl, (Equation){.type = SCALAR, .form = form, .item = r->item});
    return;
  }
  trm_push(&pl->reaches, (Reach){form, TRM_NONE, r->item});
  add_equation(pl, (Equation){.type = CIRCLE, .p = p, .q = q, .form = form, .item = r->item, .is_reach = true});
}

static void add_size(Planner *pl, const TrmRelation *r) {
  Form form = {r->value,
               r->b.q == TRM_NONE ? 1 : 2,
               {{TRM_MINUS_ONE, TRM_NONE, planner_scalar_of(pl, r->a, r->item)},
                {r->factor, TRM_NONE, planner_scalar_of(pl, r->b, r->item)}}};
  add_equation(pl, (Equation){.type = SCALAR, .form = form, .item = r->item});
}

static void add_between(Planner *pl, const TrmRelation *r, bool paired) {
  const Span *span = paired ? measured_span(pl, r->a) : NULL;
  if (span)
    add_vector(pl, span, point_of(pl, r->a.p), point_of(pl, r->point),
               trm_mul(pl->tape, r->value, unit_sign(orientation(pl, r->a))), r->item);
  else
    add_equation(pl, (Equation){.type = paired ? BETWEEN : GENERAL, .relation = r, .item = r->item});
}

static void add_relation(Planner *pl, const TrmRelation *r, bool paired) {
  switch (r->type) {
  case TRM_RELATION_SIZE:
    if (!is_equality(r))
      add_size(pl, r);
    break;
  case TRM_RELATION_TOUCH:
    (r->side ? add_edge_distance : add_touch)(pl, r);
    break;
  case TRM_RELATION_OFFSET:
    (r->b.q != TRM_NONE && r->value != TRM_ZERO ? add_edge_offset : add_offset)(pl, r);
    break;
  case TRM_RELATION_MIRROR:
    add_mirror(pl, r);
    break;
  case TRM_RELATION_BETWEEN:
    add_between(pl, r, paired);
    break;
  case TRM_RELATION_GAP:
    if (!paired)
      add_across(pl, !r->coordinate, point_of(pl, r->a.p), point_of(pl, r->a.q),
                 (Form){.constant = r->coordinate ? r->value : trm_neg(pl->tape, r->value)}, r->item);
    break;
  case TRM_RELATION_FORMULA:
    if (trm_relation_equates_offsets(r))
      add_equal_offsets(pl, r);
    else
      add_equation(pl, (Equation){.type = GENERAL, .relation = r, .item = r->item});
    break;
  case TRM_RELATION_TURN:
    if (!planner_ties_directions(pl, r))
      add_across(pl, (r->a.p == TRM_NONE ? 0 : span_of(pl, r->a)->axis) ^ (r->quarters & 1), point_of(pl, r->b.p),
                 point_of(pl, r->b.q), (Form){0}, r->item);
    break;
  }
}

void planner_declare(Planner *pl, const TrmRelation *const *relations, int count) {
  const TrmSystem *system = pl->system;
  merge_points(pl, relations, count);
  for (int v = system->n_points; v < system->n_variables; v++)
    pl->circle_scalars[v - system->n_points] =
        planner_add_scalar(pl, pl->start[trm_first_coordinate(system, v)], system->variable_items.at[v]);
  TRM_EACH (part, &system->parts)
    if (part->size.p != TRM_NONE)
      planner_use_span(pl, part->size, part->item);
  for (int i = 0; i < count; i++)
    declare_spans(pl, relations[i]);
  for (int i = 0; i < count; i++)
    if (relations[i]->may_vanish && planner_ties_directions(pl, relations[i]))
      planner_use_span(pl, relations[i]->b, relations[i]->item)->directed = true;
  for (int i = 0; i < count; i++)
    if (relations[i]->type == TRM_RELATION_BETWEEN && starts_pair(relations, i, count) &&
        measured_span(pl, relations[i]->a))
      measured_span(pl, relations[i]->a)->directed = true;
  merge_equal_scalars(pl, relations, count);
}

void planner_restate(Planner *pl, const TrmRelation *const *relations, int count) {
  TRM_EACH (span, &pl->spans) {
    int item = span->length_item == TRM_NONE ? span->item : span->length_item;
    if (span->directed)
      add_vector(pl, span, span->p, span->q, TRM_ONE, span->item);
    else if (span->scalar != TRM_NONE)
      add_equation(pl, (Equation){.type = CIRCLE,
                                  .p = span->p,
                                  .q = span->q,
                                  .form = one_term(TRM_ONE, TRM_NONE, span->scalar),
                                  .item = item});
  }
  for (int i = 0; i < count; i++) {
    bool paired = starts_pair(relations, i, count);
    add_relation(pl, relations[i], paired);
    i += paired;
  }
  trm_plan_flush(pl->plan);
}

void planner_place_fixed(Planner *pl) {
  const TrmSystem *system = pl->system;
  set_site(&pl->world, pl->origin, TRM_ORIGIN);
  for (int v = 0; v < system->n_variables; v++) {
    if (!system->fixed[v])
      continue;
    const TrmItem *item = trm_item(system->sketch, system->variable_items.at[v]);
    if (v < system->n_points) {
      pl->failed |= is_placed(&pl->world, point_of(pl, v));
      TrmExprVec at = {trm_constant(pl->tape, trm_leaf_decimal(item->x)),
                       trm_constant(pl->tape, trm_leaf_decimal(item->y))};
      TrmExprVec off = {trm_system_offset(system, system->variable_items.at[v], 0),
                        trm_system_offset(system, system->variable_items.at[v], 1)};
      set_site(&pl->world, point_of(pl, v), trm_plus(pl->tape, at, off));
    } else {
      Scalar *radius = &pl->scalars.at[pl->circle_scalars[v - system->n_points]];
      pl->failed |= radius->node != TRM_NONE;
      radius->node = trm_constant(pl->tape, trm_leaf_decimal(item->radius));
    }
  }
}
