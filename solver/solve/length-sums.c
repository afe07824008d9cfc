/* Spans that are parallel or square to each other share a *frame*, in which each point has two coordinates. Whichever
 * way the frame points, sizes along its axes and offsets across them are differences of those, but for their signs. The
 * equations forget how frames lie to each other, so they ask less than the premises do. */
#include "solve/length-sums.h"

#include "solve/linear.h"

/* An axis is twice the number of its frame, plus 1 for the second. Frame 0 is the sketch's own. */
typedef struct {
  int axis, point, unknown;
  int row; /* the first coordinate that it is known to equal */
} Coordinate;

typedef struct {
  const TrmPremises *premises;
  TrmTape tape;
  TrmLinearSystem linear; /* whose first unknowns are the sizes of the spans */
  int *axis_of;           /* by span */
  TrmInts frames;         /* that say more than one span's size does */
  TRM_LIST(Coordinate) coordinates;
} Sums;

static int axis_of(const Sums *s, TrmSpan span) {
  return span.p == TRM_NONE ? 0 : s->axis_of[trm_premises_find(s->premises, span)];
}

/* 0 for a turn that makes its spans parallel, 1 for one that makes them square, and otherwise TRM_NONE. */
static int squareness(const Sums *s, const TrmRelation *r) {
  TrmInterval degrees = r->type == TRM_RELATION_TURN ? s->premises->bounds[r->value] : TRM_ENTIRE;
  if (degrees.lo != degrees.hi || fmod(degrees.lo, 90) != 0)
    return TRM_NONE;
  return (r->quarters & 1) ^ (fmod(degrees.lo, 180) != 0);
}

/* A span that may vanish does not pass its direction on. */
static void spread_axes(Sums *s) {
  const TrmPremises *premises = s->premises;
  for (bool has_spread = true; has_spread;) {
    has_spread = false;
    TRM_EACH (r, &premises->relations) {
      int square = squareness(s, r);
      if (square == TRM_NONE || !trm_premises_is_solid(premises, r->b))
        continue;
      int a = axis_of(s, r->a), b = axis_of(s, r->b);
      if ((a == TRM_NONE) == (b == TRM_NONE))
        continue;
      s->axis_of[trm_premises_find(premises, a == TRM_NONE ? r->a : r->b)] = MAX(a, b) ^ square;
      has_spread = true;
    }
  }
}

static void find_frames(Sums *s) {
  const TrmPremises *premises = s->premises;
  spread_axes(s);
  for (int i = 0; i < premises->spans.n; i++)
    if (s->axis_of[i] == TRM_NONE && premises->spans.at[i].span.p != TRM_NONE) {
      s->axis_of[i] = 2 * (i + 1);
      spread_axes(s);
    }
  trm_push(&s->frames, 0);
  TRM_EACH (r, &premises->relations)
    if (squareness(s, r) != TRM_NONE || r->type == TRM_RELATION_OFFSET || r->type == TRM_RELATION_BETWEEN ||
        r->type == TRM_RELATION_MIRROR)
      trm_ints_add_once(&s->frames, axis_of(s, r->a) / 2);
}

static int find_coordinate(const Sums *s, int axis, int point) {
  TRM_EACH (c, &s->coordinates)
    if (c->axis == axis && c->point == point)
      return (int)(c - s->coordinates.at);
  return TRM_NONE;
}

static int require_coordinate(Sums *s, int axis, int point) {
  int index = find_coordinate(s, axis, point);
  if (index != TRM_NONE)
    return index;
  return trm_push(&s->coordinates, (Coordinate){axis, point, TRM_NONE, s->coordinates.n});
}

static void equate(Sums *s, int axis, int p, int q) {
  int first = require_coordinate(s, axis, p), second = require_coordinate(s, axis, q);
  int kept = s->coordinates.at[first].row, dropped = s->coordinates.at[second].row;
  TRM_EACH (c, &s->coordinates)
    c->row = c->row == dropped ? kept : c->row;
}

static bool are_equated(const Sums *s, int axis, TrmSpan span) {
  int p = find_coordinate(s, axis, span.p), q = find_coordinate(s, axis, span.q);
  return p != TRM_NONE && q != TRM_NONE && s->coordinates.at[p].row == s->coordinates.at[q].row;
}

/* Points in a row along an axis have one unknown for their other coordinate. */
static void find_rows(Sums *s) {
  const TrmPremises *premises = s->premises;
  for (int i = 0; i < premises->spans.n; i++)
    if (s->axis_of[i] != TRM_NONE && trm_ints_contain(&s->frames, s->axis_of[i] / 2))
      equate(s, s->axis_of[i] ^ 1, premises->spans.at[i].span.p, premises->spans.at[i].span.q);
  TRM_EACH (r, &premises->relations)
    if (squareness(s, r) != TRM_NONE)
      equate(s, axis_of(s, r->a) ^ squareness(s, r) ^ 1, r->b.p, r->b.q);
    else if (trm_premises_is_incidence(premises, r))
      equate(s, axis_of(s, r->a) ^ 1, r->a.p, r->point);
}

static TrmLinearTerm coordinate(Sums *s, int sign, TrmExpr factor, int axis, int point) {
  int index = require_coordinate(s, axis, point);
  Coordinate *first = &s->coordinates.at[s->coordinates.at[index].row];
  if (first->unknown == TRM_NONE)
    first->unknown = trm_push(&s->linear.unknowns, TRM_ANY_SIGN);
  return (TrmLinearTerm){sign, factor, first->unknown};
}

static TrmLinearTerm constant(int sign, TrmExpr value) {
  return (TrmLinearTerm){sign, value, TRM_NONE};
}

static TrmLinearTerm size(const Sums *s, int sign, TrmExpr factor, TrmSpan span) {
  return span.q == TRM_NONE ? constant(sign, TRM_ZERO)
                            : (TrmLinearTerm){sign, factor, trm_premises_find(s->premises, span)};
}

static void state(Sums *s, TrmLinearEquation equation) {
  trm_push(&s->linear.clauses, (TrmLinearClause){1, {equation}});
}

/* The ends of @span are @value and the size of @length apart along @axis, one way or the other. */
static void state_apart(Sums *s, int axis, TrmSpan span, TrmExpr value, TrmSpan length) {
  TrmLinearClause clause = {2};
  for (int i = 0, sign = 1; i < 2; i++, sign = -1)
    clause.cases[i] =
        (TrmLinearEquation){{coordinate(s, sign, TRM_ONE, axis, span.q), coordinate(s, -sign, TRM_ONE, axis, span.p),
                             constant(-1, value), size(s, -1, TRM_ONE, length)}};
  trm_push(&s->linear.clauses, clause);
}

static void state_touch(Sums *s, const TrmRelation *r) {
  TrmLinearClause clause = {3};
  for (int i = 0; i < 3; i++)
    clause.cases[i] = (TrmLinearEquation){
        {size(s, -1, TRM_ONE, r->a), size(s, i == 1 ? -1 : 1, TRM_ONE, r->b), size(s, i == 2 ? -1 : 1, TRM_ONE, r->c)}};
  trm_push(&s->linear.clauses, clause);
}

/* Its two halves hold together, and so along any axis. */
static void state_between(Sums *s, const TrmRelation *r) {
  TRM_EACH (frame, &s->frames) {
    int axis = 2 * *frame + r->coordinate;
    state(s,
          (TrmLinearEquation){{coordinate(s, 1, TRM_ONE, axis, r->point), coordinate(s, -1, TRM_ONE, axis, r->a.p),
                               coordinate(s, -1, r->value, axis, r->a.q), coordinate(s, 1, r->value, axis, r->a.p)}});
  }
}

static void state_relation(Sums *s, const TrmRelation *r) {
  if (r->type == TRM_RELATION_SIZE) {
    state(s, (TrmLinearEquation){{size(s, -1, TRM_ONE, r->a), size(s, 1, r->factor, r->b), constant(1, r->value)}});
  } else if (r->type == TRM_RELATION_TOUCH && r->side) {
    state(s, (TrmLinearEquation){{size(s, -1, TRM_ONE, r->a), size(s, 1, TRM_ONE, r->b),
                                  size(s, r->side, TRM_ONE, r->c), constant(r->side, r->value)}});
  } else if (r->type == TRM_RELATION_TOUCH) {
    state_touch(s, r);
  } else if (r->type == TRM_RELATION_GAP && !r->merges && r->a.p != TRM_NONE) {
    state(s, (TrmLinearEquation){{coordinate(s, 1, TRM_ONE, r->coordinate, r->a.q),
                                  coordinate(s, -1, TRM_ONE, r->coordinate, r->a.p), constant(-1, r->value)}});
  } else if (r->type == TRM_RELATION_BETWEEN) {
    state_between(s, r);
  } else if (r->type == TRM_RELATION_OFFSET && !trm_premises_is_incidence(s->premises, r)) {
    state_apart(s, axis_of(s, r->a) ^ 1, (TrmSpan){r->a.p, r->point}, r->value, r->b);
  } else if (r->type == TRM_RELATION_MIRROR) {
    int across = axis_of(s, r->a) ^ 1;
    state(s, (TrmLinearEquation){{coordinate(s, 1, TRM_ONE, across, r->b.p), coordinate(s, 1, TRM_ONE, across, r->b.q),
                                  coordinate(s, -1, TRM_TWO, across, r->a.p)}});
  }
}

static void state_fixed(Sums *s, int variable) {
  const TrmSystem *system = s->premises->system;
  const TrmItem *item = trm_item(system->sketch, system->variable_items.at[variable]);
  TrmSpan radius = {TRM_NONE, variable - system->n_points};
  for (int axis = 0; axis < 2 && variable < system->n_points; axis++)
    state(s, (TrmLinearEquation){{coordinate(s, 1, TRM_ONE, axis, s->premises->places[variable]),
                                  constant(-1, trm_constant(&s->tape, trm_leaf_decimal(axis ? item->y : item->x)))}});
  if (variable >= system->n_points && trm_premises_find(s->premises, radius) != TRM_NONE)
    state(s, (TrmLinearEquation){
                 {size(s, 1, TRM_ONE, radius), constant(-1, trm_constant(&s->tape, trm_leaf_decimal(item->radius)))}});
}

static void state_size(Sums *s, TrmSpan span) {
  if (span.p == span.q) {
    state(s, (TrmLinearEquation){{size(s, 1, TRM_ONE, span)}});
    return;
  }
  TRM_EACH (frame, &s->frames)
    for (int axis = 2 * *frame; axis <= 2 * *frame + 1 && span.p != TRM_NONE; axis++)
      if (are_equated(s, axis ^ 1, span))
        state_apart(s, axis, span, TRM_ZERO, span);
}

static bool is_measured(const Sums *s, int span) {
  TRM_EACH (clause, &s->linear.clauses)
    for (int i = 0; i < TRM_MOST_LINEAR_TERMS; i++)
      if (clause->cases[0].terms[i].sign && clause->cases[0].terms[i].unknown == span)
        return true;
  return false;
}

bool trm_length_sums_conflict(const TrmPremises *premises) {
  Sums s = {premises, .axis_of = trm_ints_filled(premises->spans.n, TRM_NONE)};
  trm_tape_init_copy(&s.tape, &premises->system->tape);
  TRM_EACH (known, &premises->spans)
    trm_push(&s.linear.unknowns, known->is_solid ? TRM_ABOVE_ZERO : TRM_NOT_NEGATIVE);
  find_frames(&s);
  find_rows(&s);
  TRM_EACH (variable, &premises->fixed)
    state_fixed(&s, *variable);
  TRM_EACH (relation, &premises->relations)
    state_relation(&s, relation);
  /* A size that nothing speaks of can only be at fault by vanishing, so those come last. */
  g_auto(TrmInts) unmeasured = {0};
  for (int i = 0; i < premises->spans.n; i++)
    if (is_measured(&s, i))
      state_size(&s, premises->spans.at[i].span);
    else if (premises->spans.at[i].is_solid)
      trm_push(&unmeasured, i);
  TRM_EACH (i, &unmeasured)
    state_size(&s, premises->spans.at[*i].span);
  bool conflicts = trm_linear_is_infeasible(&s.linear, &s.tape, premises->control);
  trm_tape_clear(&s.tape);
  void *arrays[] = {s.linear.unknowns.at, s.linear.clauses.at, s.axis_of, s.frames.at, s.coordinates.at};
  for (gsize i = 0; i < G_N_ELEMENTS(arrays); i++)
    g_free(arrays[i]);
  return conflicts;
}
