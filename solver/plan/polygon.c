#include "plan/polygon.h"

#include "plan/axes.h"
#include "plan/spans.h"

/* Fewer sides are solved as well without. The search takes the square of the rows. */
enum { FEWEST_SIDES = 3, MOST_ROWS = 400 };

/* Two equations that put `to` on the circle that `from` is on, a chord away. */
typedef struct {
  int from, to, centre;
  Equation *chord, *spoke;
} Corner;
typedef TRM_LIST(Corner) Corners;

/* The scalar that an equation of the block gives as a distance, or TRM_NONE. */
static int distance_in(const Equation *equation) {
  return equation->queued && equation->type == CIRCLE && equation->form.n_terms == 1 ? equation->form.terms[0].scalar
                                                                                     : TRM_NONE;
}

static void list_corners(Planner *pl, Equation *chord, int from, int to, Corners *corners) {
  EACH_LINKED(pl, e, pl->points[to].equations) {
    Equation *spoke = &pl->equations.at[e];
    int radius = distance_in(spoke), centre = spoke->p + spoke->q - to;
    int span = radius == TRM_NONE || radius == distance_in(chord) ? TRM_NONE : planner_find_span(pl, from, centre);
    if (span != TRM_NONE && pl->spans.at[span].scalar == radius)
      trm_push(corners, (Corner){from, to, centre, chord, spoke});
  }
}

static bool is_of(const Corner *corner, const Polygon *polygon) {
  return corner->centre == polygon->centre && distance_in(corner->spoke) == polygon->radius &&
         distance_in(corner->chord) == polygon->chord;
}

/* Lists the corners that can be reached from that of @seed, in order, and describes their polygon. */
static void walk(const Corners *corners, const Corner *seed, Polygon *polygon, Corners *walked) {
  g_auto(TrmInts) reached = {0};
  *polygon = (Polygon){seed->centre, seed->from, distance_in(seed->spoke), distance_in(seed->chord)};
  walked->n = 0;
  trm_push(&reached, seed->from);
  for (int i = 0; i < reached.n; i++)
    TRM_EACH (corner, corners)
      if (corner->from == reached.at[i] && is_of(corner, polygon) && !trm_ints_contain(&reached, corner->to)) {
        trm_push(&reached, corner->to);
        trm_push(walked, *corner);
      }
}

static TrmVec drawn_turn(const Planner *pl, const Corner *corner) {
  TrmVec from = drawn_from(pl, corner->centre, corner->from), to = drawn_from(pl, corner->centre, corner->to);
  return trm_vec_unit((TrmVec){trm_vec_dot(from, to), trm_vec_cross(from, to)});
}

static void take_corners(Planner *pl, const Corners *corners, Polygon *polygon) {
  polygon->drawn_turn = drawn_turn(pl, &corners->at[0]);
  TRM_EACH (corner, corners) {
    int sign = corner == corners->at ? TRM_NONE
                                     : planner_add_sign(pl, sign_of(drawn_turn(pl, corner).y * polygon->drawn_turn.y),
                                                        0, corner->chord->item);
    if (sign != TRM_NONE) {
      planner_explain_sign(pl, sign, (TrmSignMeaning){TRM_SIGN_OF_CORNER, {corner->from, corner->to, corner->centre}});
      planner_sign(pl, sign);
    }
    corner->chord->queued = corner->spoke->queued = false;
    trm_push(&polygon->sides, (Side){corner->from, corner->to, sign});
  }
}

void planner_find_polygon(Planner *pl, const Pieces *rows, Polygon *polygon) {
  Corners corners = {0}, walked = {0};
  for (int i = 0; i < rows->n && rows->n <= MOST_ROWS; i++) {
    Equation *chord = rows->at[i].type == EQUATION_PIECE ? &pl->equations.at[rows->at[i].index] : NULL;
    if (!chord || distance_in(chord) == TRM_NONE)
      continue;
    if (!is_placed(&pl->world, chord->q))
      list_corners(pl, chord, chord->p, chord->q, &corners);
    if (!is_placed(&pl->world, chord->p))
      list_corners(pl, chord, chord->q, chord->p, &corners);
  }
  for (int i = 0; i < corners.n && walked.n < FEWEST_SIDES; i++)
    walk(&corners, &corners.at[i], polygon, &walked);
  if (walked.n >= FEWEST_SIDES)
    take_corners(pl, &walked, polygon);
  trm_list_clear(&corners);
  trm_list_clear(&walked);
}

TrmExpr planner_place_polygon(Planner *pl, const Polygon *polygon, TrmExprVec turn) {
  TrmTape *t = pl->tape;
  TrmExpr radius = pl->scalars.at[polygon->radius].node, chord = pl->scalars.at[polygon->chord].node;
  TrmExprVec centre = world_at(pl, polygon->centre);
  /* Chords that are diameters end in the same place whichever way they turn. */
  int across = planner_add_scalar(pl, 0, TRM_NONE);
  pl->scalars.at[across].node = trm_mul(t, radius, turn.y);
  pl->scalars.at[across].is_signed = true;
  TRM_EACH (side, &polygon->sides) {
    TrmExprVec by = turn;
    if (side->sign != TRM_NONE) {
      pl->signs.at[side->sign].scalar = across;
      by.y = trm_mul(t, planner_sign(pl, side->sign), turn.y);
    }
    set_site(&pl->world, side->to,
             trm_plus(t, centre, trm_turn(t, trm_minus(t, world_at(pl, side->from), centre), by)));
  }
  return trm_sub(t, trm_sqr(t, chord),
                 trm_mul(t, trm_mul(t, TRM_TWO, trm_sqr(t, radius)), trm_sub(t, TRM_ONE, turn.x)));
}
