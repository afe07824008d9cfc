#include "plan/block-step.h"

#include "plan/agenda.h"
#include "plan/axes.h"
#include "plan/forms.h"
#include "plan/implied.h"
#include "plan/polygon.h"
#include "plan/spans.h"

/* Besides the one that closes it. Exact algebra is quick with a polygon of fewer, and needs no bound. */
enum { FEWEST_SIDES_BOUNDED = 6 };

/* One coordinate of q - p. Following links leaves a block few unknowns besides its lengths and directions. */
typedef struct {
  int p, q, coordinate;
  TrmExpr gap;
} Link;

typedef struct {
  Planner *pl;
  TrmUnknowns unknowns;
  TrmInts residuals, filters;
  TRM_LIST(Link) links;
  int n_units; /* pairs of unknowns that only make one direction */
} Builder;

static TrmExpr add_unknown(Builder *b, double drawn, TrmInterval domain, double scale) {
  TrmExpr node = trm_plan_add_choice(b->pl->plan, drawn);
  trm_push(&b->unknowns, (TrmUnknown){node, domain, scale});
  return node;
}

/* TRM_NONE while a point of the block lacks it. */
static TrmExpr coordinate_of(const Builder *b, int point, int coordinate) {
  return coordinate ? world_at(b->pl, point).y : world_at(b->pl, point).x;
}

static void set_coordinate(Builder *b, int point, int coordinate, TrmExpr node) {
  TrmExprVec *at = &b->pl->world.sites[point].at;
  *(coordinate ? &at->y : &at->x) = node;
  if (at->x != TRM_NONE && at->y != TRM_NONE)
    set_site(&b->pl->world, point, *at);
}

static void add_coordinate(Builder *b, int point, int coordinate) {
  TrmVec drawn = drawn_at(b->pl, point);
  if (coordinate_of(b, point, coordinate) == TRM_NONE)
    set_coordinate(b, point, coordinate, add_unknown(b, coordinate ? drawn.y : drawn.x, TRM_ENTIRE, b->pl->plan->size));
}

static void add_point(Builder *b, int point) {
  add_coordinate(b, point, 0);
  add_coordinate(b, point, 1);
}

static void add_links(Builder *b, int p, int q, TrmExprVec vector) {
  trm_push(&b->links, (Link){p, q, 0, vector.x});
  trm_push(&b->links, (Link){p, q, 1, vector.y});
}

static TrmExprVec add_unit(Builder *b, TrmVec drawn) {
  TrmExprVec unit;
  unit.x = add_unknown(b, drawn.x, (TrmInterval){-1, 1}, 1);
  unit.y = add_unknown(b, drawn.y, (TrmInterval){-1, 1}, 1);
  trm_push(&b->residuals, trm_sub(b->pl->tape, trm_dot(b->pl->tape, unit, unit), TRM_ONE));
  b->n_units++;
  return unit;
}

/* A cluster's x axis is its first rod. */
static TrmVec drawn_heading(const Planner *pl, const Cluster *cluster) {
  return trm_vec_unit(drawn_from(pl, cluster->seed.p, cluster->seed.q));
}

static void open_piece(Builder *b, Piece piece) {
  Planner *pl = b->pl;
  if (piece.type == POINT_PIECE) {
    pl->world.sites[piece.index].at = TRM_NOWHERE;
  } else if (piece.type == SCALAR_PIECE) {
    Scalar *scalar = &pl->scalars.at[piece.index];
    scalar->node = add_unknown(b, scalar->drawn, scalar->is_signed ? TRM_ENTIRE : TRM_NONNEGATIVE, pl->plan->size);
  } else if (piece.type == BEARING_PIECE) {
    pl->bearings.at[piece.index].unit = add_unit(b, pl->bearings.at[piece.index].drawn);
  } else if (piece.type == CLUSTER_PIECE) {
    pl->clusters.at[piece.index].heading.unit = add_unit(b, drawn_heading(pl, &pl->clusters.at[piece.index]));
  }
}

/* The block's equation between the same two points across the other axis of the family. */
static Equation *find_twin(Planner *pl, const Equation *equation) {
  if (equation->type != ACROSS || is_placed(&pl->world, equation->q))
    return NULL;
  EACH_LINKED(pl, e, pl->points[equation->q].equations) {
    Equation *other = &pl->equations.at[e];
    if (other->queued && other->type == ACROSS && other->axis == (equation->axis ^ 1) && other->p == equation->p &&
        other->q == equation->q)
      return other;
  }
  return NULL;
}

static void find_link(Builder *b, Piece row) {
  Planner *pl = b->pl;
  TrmTape *t = pl->tape;
  if (row.type == MEMBER_PIECE) {
    const Member *member = &pl->members.at[row.index];
    const Cluster *cluster = &pl->clusters.at[member->cluster];
    const Member *base = &pl->members.at[base_member(cluster)];
    add_links(b, base->point, member->point, trm_turn(t, trm_minus(t, member->at, base->at), cluster->heading.unit));
    return;
  }
  Equation *equation = row.type == EQUATION_PIECE ? &pl->equations.at[row.index] : NULL;
  if (!equation || !equation->queued || equation->type != ACROSS || equation->p == equation->q)
    return;
  Equation *twin = find_twin(pl, equation);
  if (twin) {
    equation->queued = twin->queued = false;
    add_links(b, equation->p, equation->q,
              planner_offsets_vector(pl, planner_axis(pl, equation->axis), planner_form_value(pl, &equation->form),
                                     planner_axis(pl, twin->axis), planner_form_value(pl, &twin->form)));
  } else if (equation->axis < 2 && pl->closed_forms) {
    TrmExpr across = planner_form_value(pl, &equation->form);
    equation->queued = false;
    trm_push(&b->links,
             (Link){equation->p, equation->q, !equation->axis, equation->axis ? trm_neg(t, across) : across});
  }
}

static void follow_links(Builder *b) {
  Planner *pl = b->pl;
  TrmTape *t = pl->tape;
  while (b->links.n && !pl->failed) {
    int left = 0;
    for (int i = 0; i < b->links.n; i++) {
      Link link = b->links.at[i];
      TrmExpr from = coordinate_of(b, link.p, link.coordinate), to = coordinate_of(b, link.q, link.coordinate);
      if (from != TRM_NONE && to != TRM_NONE)
        trm_push(&b->residuals, trm_sub(t, trm_sub(t, to, from), link.gap));
      else if (from != TRM_NONE)
        set_coordinate(b, link.q, link.coordinate, trm_add(t, from, link.gap));
      else if (to != TRM_NONE)
        set_coordinate(b, link.p, link.coordinate, trm_sub(t, to, link.gap));
      else
        b->links.at[left++] = link;
    }
    pl->failed |= trm_pacer_stopped(&pl->pacer, b->links.n);
    if (left == b->links.n)
      add_coordinate(b, b->links.at[0].p, b->links.at[0].coordinate);
    b->links.n = left;
  }
}

/* How many times the polygon's angle takes its first corner to the corner @point. */
static TrmExpr count_turns(Planner *pl, const Polygon *polygon, int point) {
  TrmExpr turns = TRM_ZERO;
  for (int i = polygon->sides.n - 1; i >= 0; i--) {
    const Side *side = &polygon->sides.at[i];
    if (side->to != point)
      continue;
    turns = trm_add(pl->tape, turns, side->sign == TRM_NONE ? TRM_ONE : planner_sign(pl, side->sign));
    point = side->from;
  }
  return turns;
}

/* One more equal chord, between corners k turns of the angle a apart, closes the polygon: cos ka = cos a. Unless k is
 * 1 or -1, or the chord is zero, a is then at least a whole turn over n + 1, for n sides. So 1 - cos a is at least
 * 8 / (n + 1)^2, which bounds the radius. */
static void bound_by_chord(Builder *b, const Polygon *polygon, TrmExprVec turn, int p, int q) {
  Planner *pl = b->pl;
  TrmTape *t = pl->tape;
  int span = planner_find_span(pl, p, q);
  if (span == TRM_NONE || pl->spans.at[span].scalar != polygon->chord)
    return;
  TrmExpr from = count_turns(pl, polygon, p), to = count_turns(pl, polygon, q);
  TrmExpr closes = trm_sub(t, trm_sqr(t, trm_sub(t, to, from)), TRM_ONE);
  TrmExpr applies = trm_sqr(t, trm_mul(t, closes, pl->scalars.at[polygon->chord].node));
  TrmExpr opening = trm_mul(t, trm_sqr(t, trm_number(t, polygon->sides.n + 1)), trm_sub(t, TRM_ONE, turn.x));
  trm_push(&b->filters, trm_mul(t, applies, trm_sub(t, opening, trm_number(t, 8))));
}

static void add_polygon(Builder *b, const Polygon *polygon) {
  add_point(b, polygon->centre);
  add_point(b, polygon->first);
  TrmExprVec turn = add_unit(b, polygon->drawn_turn);
  trm_push(&b->residuals, planner_place_polygon(b->pl, polygon, turn));
  /* Only a chord that is known before the block bounds the radius. */
  if (polygon->sides.n < FEWEST_SIDES_BOUNDED || b->pl->scalars.at[polygon->chord].node >= b->unknowns.at[0].node)
    return;
  for (int i = 0; i < polygon->sides.n; i++)
    for (int j = -1; j < i; j++) {
      int earlier = j < 0 ? polygon->first : polygon->sides.at[j].to;
      if (earlier != polygon->sides.at[i].from)
        bound_by_chord(b, polygon, turn, earlier, polygon->sides.at[i].to);
    }
}

static void add_residuals(Builder *b, const Equation *equation) {
  Planner *pl = b->pl;
  TrmTape *t = pl->tape;
  if (equation->relation) {
    for (int i = 0; i < (equation->type == BETWEEN ? 2 : 1); i++)
      trm_push(&b->residuals, planner_residual(pl, equation->relation + i));
    return;
  }
  TrmExpr form = planner_form_value(pl, &equation->form);
  if (equation->type != SCALAR && equation->p != equation->q) {
    TrmExprVec apart = trm_minus(t, world_at(pl, equation->q), world_at(pl, equation->p));
    form = equation->type == CIRCLE ? trm_sub(t, trm_dot(t, apart, apart), trm_sqr(t, form))
                                    : trm_sub(t, trm_cross(t, planner_axis(pl, equation->axis), apart), form);
  }
  trm_push(&b->residuals, form);
}

/* Signs and known axes are steps of their own, and must come first. */
static void prepare(Planner *pl, const Pieces *unknowns, const Pieces *rows) {
  TRM_EACH (piece, unknowns)
    if (piece->type == BEARING_PIECE && !pl->bearings.at[piece->index].sense_fixed)
      planner_sign(pl, pl->spans.at[pl->bearings.at[piece->index].span].sense);
  TRM_EACH (row, rows) {
    if (row->type != EQUATION_PIECE)
      continue;
    Equation *equation = &pl->equations.at[row->index];
    planner_make_signs(pl, &equation->form);
    if (equation->type == ACROSS && axis_is_known(pl, equation->axis))
      planner_axis(pl, equation->axis);
    /* Nothing waits in the queue now, so the flag is free to mark the rows that are still to be written. */
    equation->queued = true;
    equation->state = USED;
  }
}

static int piece_item(const Planner *pl, Piece piece) {
  if (piece.type == POINT_PIECE)
    return point_item(pl, piece.index);
  return piece.type == SCALAR_PIECE && !pl->scalars.at[piece.index].is_signed ? pl->scalars.at[piece.index].item
                                                                              : TRM_NONE;
}

static void announce(Planner *pl, const Pieces *unknowns) {
  g_auto(TrmInts) bases = {0};
  TRM_EACH (piece, unknowns)
    if (piece->type == CLUSTER_PIECE) {
      trm_push(&bases, base_member(&pl->clusters.at[piece->index]));
      pl->clusters.at[piece->index].parent = WORLD;
    }
  TRM_EACH (piece, unknowns) {
    if (piece->type == POINT_PIECE)
      planner_placed(pl, &pl->world, piece->index);
    if (piece->type == SCALAR_PIECE)
      planner_set_scalar(pl, piece->index, pl->scalars.at[piece->index].node);
    if (piece->type == BEARING_PIECE)
      planner_set_bearing(pl, piece->index, pl->bearings.at[piece->index].unit);
  }
  TRM_EACH (base, &bases) {
    int cluster = pl->members.at[*base].cluster;
    planner_move_cluster(pl, &pl->world, cluster, *base, pl->clusters.at[cluster].heading.unit);
  }
}

static void add_step(Builder *b, const Pieces *unknowns, const Pieces *rows) {
  Planner *pl = b->pl;
  g_auto(Polygon) polygon = {0};
  prepare(pl, unknowns, rows);
  if (pl->closed_forms)
    planner_find_polygon(pl, rows, &polygon);
  TrmStep step = trm_plan_open(pl->plan, TRM_STEP_BLOCK, TRM_NONE);
  TrmExpr first = pl->tape->nodes.n;
  TRM_EACH (piece, unknowns)
    open_piece(b, *piece);
  TRM_EACH (row, rows)
    find_link(b, *row);
  if (polygon.sides.n)
    add_polygon(b, &polygon);
  follow_links(b);
  if (pl->failed)
    return;
  TRM_EACH (piece, unknowns)
    if (piece->type == POINT_PIECE)
      add_point(b, piece->index);
  TRM_EACH (row, rows)
    if (row->type == EQUATION_PIECE && pl->equations.at[row->index].queued) {
      pl->equations.at[row->index].queued = false;
      add_residuals(b, &pl->equations.at[row->index]);
    }

  int n_equations = b->residuals.n;
  TRM_EACH (filter, &b->filters)
    trm_push(&b->residuals, *filter);
  planner_list_implied(pl, rows, &b->residuals);

  TrmBlock *block = b->unknowns.n ? trm_block_new(pl->tape, first, b->unknowns.at, b->residuals.at, b->unknowns.n,
                                                  b->residuals.n - n_equations, &pl->pacer)
                                  : NULL;
  pl->failed |= b->unknowns.n && !block;
  if (block) {
    block->is_slow_exactly = b->filters.n;
    step.index = trm_push(&pl->plan->blocks, block);
  } else {
    step.type = TRM_STEP_FORMULA;
  }
  trm_plan_note(pl->plan, &step, trm_step_is_closed_form(pl->plan, &step) ? "linear" : "block",
                b->unknowns.n - b->n_units, TRM_NONE);
  TRM_EACH (piece, unknowns) {
    trm_plan_note_place(pl->plan, piece_item(pl, *piece));
    step.subject = step.subject == TRM_NONE ? piece_item(pl, *piece) : step.subject;
  }
  trm_plan_close(pl->plan, step);
  announce(pl, unknowns);
}

void planner_add_block(Planner *pl, const Pieces *unknowns, const Pieces *rows) {
  Builder b = {.pl = pl};
  add_step(&b, unknowns, rows);
  trm_list_clear(&b.unknowns);
  trm_list_clear(&b.residuals);
  trm_list_clear(&b.filters);
  trm_list_clear(&b.links);
}
