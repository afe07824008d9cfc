/* Places whatever known things determine.
 *
 * Offsets across an axis add up along a chain of equations, whether or not the points on the way are placed, or the
 * axis known. So each ACROSS equation is rewritten to start from a placed anchor. That alone yields parallel offsets,
 * fillets, and the tangent to two circles. */
#include "plan/planner-private.h"

void planner_enqueue(Planner *pl, int equations) {
  EACH_LINKED(pl, e, equations) {
    Equation *equation = &pl->equations.at[e];
    if (equation->state == USED || equation->queued)
      continue;
    equation->queued = true;
    trm_push(&pl->queue, e);
  }
}

void planner_set_scalar(Planner *pl, int scalar, TrmExpr node) {
  pl->scalars.at[scalar].node = node;
  planner_enqueue(pl, pl->scalars.at[scalar].equations);
}

void planner_set_bearing(Planner *pl, int bearing, TrmExprVec unit) {
  pl->bearings.at[bearing].unit = unit;
  pl->bearings.at[bearing].sense_fixed = true;
  planner_enqueue(pl, pl->bearings.at[bearing].equations);
}

void planner_placed(Planner *pl, Frame *frame, int point) {
  planner_anchor_clusters(pl, frame, point);
  if (frame->id == WORLD) {
    planner_enqueue(pl, pl->points[point].equations);
    return;
  }
  EACH_LINKED(pl, e, pl->points[point].equations) {
    const Equation *equation = &pl->equations.at[e];
    if (equation->type == CIRCLE && equation->state == FRESH)
      trm_push(&frame->queue, equation->p == point ? equation->q : equation->p);
  }
}

static const Track *find_track(const Planner *pl, int point, int axis) {
  for (int i = pl->points[point].tracks; i != TRM_NONE; i = pl->tracks.at[i].next)
    if (pl->tracks.at[i].axis == axis)
      return &pl->tracks.at[i];
  return NULL;
}

/* With offsets from one anchor across both axes of a family, a point is rigid with an unknown bearing: it swings on a
 * circle. Gives the second track, when @track is the first of such a pair. */
static const Track *swing_partner(const Planner *pl, int point, const Track *track) {
  if (track->axis % 2 || axis_is_known(pl, track->axis) || pl->equations.at[track->source].state != LOCUS)
    return NULL;
  const Track *other = find_track(pl, point, track->axis + 1);
  return other && other->anchor == track->anchor && pl->equations.at[other->source].state == LOCUS ? other : NULL;
}

static TrmExprVec swing_arm(Planner *pl, const Equation *first, const Equation *second) {
  return planner_offsets_vector(pl, planner_local_axis(pl, first->axis), first->form.constant,
                                planner_local_axis(pl, second->axis), second->form.constant);
}

/* Where @point is across @axis, by equations other than @asker. */
static bool reach(Planner *pl, int point, int axis, int asker, int *anchor, TrmExpr *offset) {
  const Track *track = find_track(pl, point, axis);
  if (track && track->source != asker) {
    *anchor = track->anchor;
    *offset = track->offset;
    return true;
  }
  for (int i = pl->points[point].tracks; i != TRM_NONE && !axis_is_known(pl, axis); i = pl->tracks.at[i].next) {
    const Track *first = &pl->tracks.at[i];
    const Track *second = axis_bearing(pl, first->axis) == axis_bearing(pl, axis) && first->axis / 2 != axis / 2
                              ? swing_partner(pl, point, first)
                              : NULL;
    if (!second)
      continue;
    *anchor = first->anchor;
    *offset = trm_cross(pl->tape, planner_local_axis(pl, axis),
                        swing_arm(pl, &pl->equations.at[first->source], &pl->equations.at[second->source]));
    return true;
  }
  return false;
}

static void move_to_anchors(Planner *pl, int index) {
  Equation *equation = &pl->equations.at[index];
  int anchor;
  TrmExpr offset;
  if (equation->state == FRESH && reach(pl, equation->p, equation->axis, index, &anchor, &offset)) {
    equation->p = anchor;
    equation->form.constant = trm_add(pl->tape, equation->form.constant, offset);
  }
  if (reach(pl, equation->q, equation->axis, index, &anchor, &offset)) {
    equation->q = anchor;
    equation->form.constant = trm_sub(pl->tape, equation->form.constant, offset);
  }
  if (is_placed(&pl->world, equation->q) && !is_placed(&pl->world, equation->p)) {
    int placed = equation->q;
    equation->q = equation->p;
    equation->p = placed;
    planner_negate_form(pl, &equation->form);
  }
  trm_plan_flush(pl->plan);
}

/* Solves form = @total for its one unknown scalar. */
static void solve_scalar(Planner *pl, Equation *equation, TrmExpr total) {
  const Form *form = &equation->form;
  const Term *term = &form->terms[form->n_terms > 1 && pl->scalars.at[form->terms[0].scalar].node != TRM_NONE];
  TrmExpr rest = trm_sub(pl->tape, total, planner_form_value(pl, form)), factor = planner_term_factor(pl, term);
  bool is_unit = term->factor == TRM_ONE || term->factor == TRM_MINUS_ONE;
  TrmExpr value = trm_binary(pl->tape, is_unit ? TRM_OP_MUL : TRM_OP_DIV, rest, factor);
  trm_plan_flush(pl->plan);
  equation->state = USED;
  planner_set_scalar(pl, term->scalar, value);
}

static void close_across(Planner *pl, Equation *equation, int unknowns) {
  bool same = equation->p == equation->q;
  if (unknowns == 1 && (same || axis_is_known(pl, equation->axis))) {
    planner_make_signs(pl, &equation->form);
    TrmExprVec apart = trm_minus(pl->tape, world_at(pl, equation->q), world_at(pl, equation->p));
    solve_scalar(pl, equation, same ? TRM_ZERO : trm_cross(pl->tape, planner_axis(pl, equation->axis), apart));
  } else if (unknowns == 0 && (same || axis_is_known(pl, equation->axis))) {
    pl->failed = true;
  } else if (unknowns == 0) {
    equation->state = USED;
    planner_bearing_from_equation(pl, equation, planner_form_value(pl, &equation->form));
  }
}

static void visit_across(Planner *pl, int index) {
  move_to_anchors(pl, index);
  Equation *equation = &pl->equations.at[index];
  int unknowns = planner_unknown_terms(pl, &equation->form);
  if (!is_placed(&pl->world, equation->p))
    return;
  if (is_placed(&pl->world, equation->q)) {
    close_across(pl, equation, unknowns);
  } else if (unknowns == 0) {
    if (equation->state == FRESH) {
      Point *target = &pl->points[equation->q];
      equation->form = (Form){.constant = planner_form_value(pl, &equation->form)};
      equation->state = LOCUS;
      trm_plan_flush(pl->plan);
      target->tracks =
          trm_push(&pl->tracks, (Track){equation->axis, equation->p, index, equation->form.constant, target->tracks});
      planner_enqueue(pl, target->equations);
    }
    trm_push(&pl->world.queue, equation->q);
  }
}

/* The radius of a circle that touches another can lie on either side of that one's. */
static TrmExpr signed_distance(Planner *pl, const Equation *equation, TrmExpr distance) {
  const Term *terms = equation->form.terms;
  double drawn =
      pl->scalars.at[terms[0].scalar].drawn + pl->signs.at[terms[1].sign].drawn * pl->scalars.at[terms[1].scalar].drawn;
  int sign = planner_add_sign(pl, sign_of(drawn), 0, equation->item);
  pl->signs.at[sign].magnitude = distance;
  return trm_mul(pl->tape, planner_sign(pl, sign), distance);
}

static void visit_circle(Planner *pl, Equation *equation) {
  bool from = is_placed(&pl->world, equation->p), to = is_placed(&pl->world, equation->q);
  int unknowns = planner_unknown_terms(pl, &equation->form);
  if (from != to && unknowns == 0) {
    trm_push(&pl->world.queue, from ? equation->q : equation->p);
  } else if (from && to && unknowns == 0) {
    pl->failed = true;
  } else if (from && to && unknowns == 1) {
    TrmExpr distance = trm_norm(pl->tape, trm_minus(pl->tape, world_at(pl, equation->q), world_at(pl, equation->p)));
    solve_scalar(pl, equation, equation->form.n_terms > 1 ? signed_distance(pl, equation, distance) : distance);
  }
}

static void visit_between(Planner *pl, Equation *equation) {
  TrmTape *t = pl->tape;
  const TrmRelation *r = equation->relation;
  const int points[] = {point_of(pl, r->a.p), point_of(pl, r->a.q), point_of(pl, r->point)};
  int missing = 0, n_placed = 0;
  for (int i = 0; i < 3; i++)
    if (is_placed(&pl->world, points[i]))
      n_placed++;
    else
      missing = i;
  pl->failed |= n_placed == 3;
  if (n_placed != 2)
    return;
  int from = points[missing == 0], to = points[missing == 2 ? 1 : 2];
  TrmStep step = trm_plan_open(pl->plan, TRM_STEP_FORMULA, point_item(pl, points[missing]));
  TrmExprVec apart = trm_minus(t, world_at(pl, to), world_at(pl, from));
  TrmExpr fraction = missing == 0 ? trm_sub(t, TRM_ONE, r->value) : r->value;
  if (missing != 2)
    trm_conditions_add_divisor(&pl->plan->conditions, fraction, trm_norm(t, apart), true, step.subject);
  planner_set_site(
      &pl->world, points[missing],
      trm_plus(t, world_at(pl, from), missing == 2 ? trm_times(t, apart, fraction) : trm_over(t, apart, fraction)));
  TrmStepNote *note = trm_plan_note(pl->plan, &step, "along", 2, step.subject);
  note->loci[0] = (TrmLocusNote){'P', point_item(pl, from), TRM_NONE};
  note->loci[1] = (TrmLocusNote){'P', point_item(pl, to), TRM_NONE};
  trm_plan_close(pl->plan, step);
  equation->state = USED;
  planner_placed(pl, &pl->world, points[missing]);
}

static void visit(Planner *pl, int index) {
  Equation *equation = &pl->equations.at[index];
  equation->queued = false;
  if (equation->state == USED || (!pl->closed_forms && equation->type != SCALAR))
    return;
  if (equation->type == ACROSS)
    visit_across(pl, index);
  else if (equation->type == CIRCLE)
    visit_circle(pl, equation);
  else if (equation->type == BETWEEN)
    visit_between(pl, equation);
  else if (equation->type == SCALAR && planner_unknown_terms(pl, &equation->form) == 1)
    solve_scalar(pl, equation, TRM_ZERO);
}

static int track_loci(Planner *pl, int point, Locus loci[2]) {
  int count = 0;
  for (int i = pl->points[point].tracks; i != TRM_NONE && count < 2; i = pl->tracks.at[i].next) {
    const Track *track = &pl->tracks.at[i], *partner = swing_partner(pl, point, track);
    const Equation *source = &pl->equations.at[track->source];
    if (partner || (source->state == LOCUS && source->q == point && axis_is_known(pl, track->axis)))
      loci[count++] = (Locus){!partner,    track->anchor, track->offset,
                              track->axis, source->item,  {track->source, partner ? partner->source : TRM_NONE},
                              TRM_NONE};
  }
  return count;
}

static int circle_loci(Planner *pl, const Frame *frame, int point, Locus *loci, int room) {
  int count = 0;
  EACH_LINKED(pl, e, pl->points[point].equations) {
    const Equation *equation = &pl->equations.at[e];
    int centre = equation->p == point ? equation->q : equation->p;
    if (count == room)
      break;
    if (equation->type == CIRCLE && equation->state == FRESH && is_placed(frame, centre) &&
        planner_unknown_terms(pl, &equation->form) == 0)
      loci[count++] = (Locus){false, centre, TRM_NONE, TRM_NONE, equation->item, {e, TRM_NONE}, TRM_NONE};
  }
  return count;
}

/* Radii are only worked out for loci that are used. */
static void take_locus(Planner *pl, Frame *frame, Locus *locus) {
  TrmTape *t = pl->tape;
  if (locus->member != TRM_NONE) {
    const Member *member = &pl->members.at[locus->member];
    locus->value = trm_norm(
        t, trm_minus(t, member->at, pl->members.at[pl->clusters.at[member->cluster].anchors[frame->id != WORLD]].at));
  } else if (locus->equations[1] != TRM_NONE) {
    locus->value = trm_norm(t, (TrmExprVec){locus->value, pl->equations.at[locus->equations[1]].form.constant});
  } else if (!locus->is_line) {
    locus->value = planner_radius(pl, &pl->equations.at[locus->equations[0]]);
  }
  trm_plan_flush(pl->plan);
  for (int i = 0; i < 2; i++)
    if (locus->equations[i] != TRM_NONE)
      pl->equations.at[locus->equations[i]].state = USED;
}

static void bearing_from_swing(Planner *pl, int point, const Locus *locus) {
  TrmTape *t = pl->tape;
  TrmExprVec arm = swing_arm(pl, &pl->equations.at[locus->equations[0]], &pl->equations.at[locus->equations[1]]);
  TrmStep step = trm_plan_open(pl->plan, TRM_STEP_FORMULA, locus->item);
  trm_conditions_add_divisor(&pl->plan->conditions, locus->value, TRM_ZERO, false, step.subject);
  TrmExprVec unit = trm_over(t, trm_unturn(t, trm_minus(t, world_at(pl, point), world_at(pl, locus->point)), arm),
                             trm_sqr(t, locus->value));
  trm_plan_close(pl->plan, step);
  planner_set_bearing(pl, axis_bearing(pl, locus->axis), unit);
}

void planner_try_point(Planner *pl, Frame *frame, int point) {
  if (is_placed(frame, point) || pl->points[point].inner)
    return;
  Locus loci[2];
  int count = frame->id == WORLD ? track_loci(pl, point, loci) : 0;
  count += circle_loci(pl, frame, point, loci + count, 2 - count);
  count += planner_cluster_loci(pl, frame, point, loci + count, 2 - count);
  if (count < 2)
    return;
  /* The lists run from the newest equation, and the file's order reads better. */
  for (int i = 1; i >= 0; i--)
    take_locus(pl, frame, &loci[i]);
  planner_intersect(pl, frame, point, &loci[1], &loci[0]);
  for (int i = 0; i < 2; i++) {
    if (loci[i].member != TRM_NONE)
      planner_swing_cluster(pl, frame, loci[i].member);
    if (loci[i].equations[1] != TRM_NONE) {
      pl->failed |= axis_is_known(pl, loci[i].axis);
      bearing_from_swing(pl, point, &loci[i]);
    }
  }
  planner_placed(pl, frame, point);
}

/* Equations go first, so that offsets spread from the oldest anchors before new points are placed. */
void planner_propagate(Planner *pl) {
  int next_equation = 0, next_point = 0;
  while (!pl->failed) {
    if (next_equation < pl->queue.n)
      visit(pl, pl->queue.at[next_equation++]);
    else if (next_point < pl->world.queue.n)
      planner_try_point(pl, &pl->world, pl->world.queue.at[next_point++]);
    else
      break;
  }
  pl->queue.n = pl->world.queue.n = 0;
}
