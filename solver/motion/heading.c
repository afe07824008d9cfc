/* At a crossing the rows allow either branch, and the least change has no reason to prefer the one that it came by. So
 * where the rest of the figure bends more than the dragged point does, it is also solved from a forecast. If that finds
 * another root, the step is refused until it is small enough to tell a crossing from a near miss. */
#include "motion/heading.h"

/* Of the shortest part at the dragged point. A pull strains the rows, which blurs roots that are a few thousandths
 * apart: so a smaller bend says nothing, roots within the gap cross, and a heading is taken over a longer way. */
#define LEAST_BEND 1e-3
#define CROSSING_GAP 0.02
#define BASELINE 0.05
/* Of the point's way. Where it bends more itself, the pointer has turned, and the heading says nothing. */
#define POINTER_TURN 0.5
/* Of the largest move: what a smooth path may bend by, beyond the point's own bend and twice what it last did; and the
 * most that counts as the latter. */
#define SHARP_BEND 0.05
#define MOST_USUAL_BEND 0.15
/* Of the nearest root's distance from the forecast: another root must be nearer than this to be straighter on. */
#define STRAIGHTER 0.7
/* Other freedom may lead from the forecast back to the nearest root, a part of the way at a time. */
enum { MOST_SETTLINGS = 3 };

struct TrmHeading {
  TrmEquations *eq;
  const TrmComponent *component;
  TrmProjector *projector;
  int variable;
  double *forecast, *nearest;
  double scale;
  double bending, usual_bending; /* beyond the point's own, of the largest move: since the mark, and on the way there */
  TrmInts coordinates;
  /* By those, and of the dragged point: a place that was passed, the move that led there, which is zero until there was
   * one, and where the last step ended. */
  double *mark, *way, *last;
  TrmVec point_mark, point_way, point_last;
};

static TrmVec point_now(const TrmHeading *h) {
  return trm_variable_place(h->eq->system, trm_equations_at(h->eq), h->variable);
}

static void set_mark(TrmHeading *h) {
  const double *at = trm_equations_at(h->eq);
  for (int i = 0; i < h->coordinates.n; i++) {
    h->way[i] = at[h->coordinates.at[i]] - h->mark[i];
    h->mark[i] = at[h->coordinates.at[i]];
  }
  h->point_way = trm_vec_sub(point_now(h), h->point_mark);
  h->point_mark = point_now(h);
  h->usual_bending = h->bending;
}

TrmHeading *trm_heading_new(TrmEquations *eq, const TrmComponent *component, TrmProjector *projector, int variable,
                            double *forecast, double *nearest) {
  TrmHeading *h = g_new(TrmHeading, 1);
  *h = (TrmHeading){eq, component, projector, variable, .scale = trm_equations_local_size(eq, variable)};
  h->forecast = forecast;
  h->nearest = nearest;
  trm_component_list_coordinates(component, eq->system, &h->coordinates);
  h->mark = g_new0(double, 3 * h->coordinates.n);
  h->way = h->mark + h->coordinates.n;
  h->last = h->way + h->coordinates.n;
  return h;
}

void trm_heading_free(TrmHeading *h) {
  if (!h)
    return;
  trm_list_clear(&h->coordinates);
  g_free(h->mark);
  g_free(h);
}

static double farthest_from(const TrmHeading *h, const double *configuration) {
  double most = 0;
  TRM_EACH (c, &h->coordinates)
    most = MAX(most, fabs(trm_equations_at(h->eq)[*c] - configuration[*c]));
  return most;
}

static double step_length(const TrmHeading *h) {
  double most = 0;
  for (int i = 0; i < h->coordinates.n; i++)
    most = MAX(most, fabs(trm_equations_at(h->eq)[h->coordinates.at[i]] - h->last[i]));
  return most;
}

static void end_step(TrmHeading *h) {
  for (int i = 0; i < h->coordinates.n; i++)
    h->last[i] = trm_equations_at(h->eq)[h->coordinates.at[i]];
  h->point_last = point_now(h);
}

/* Fills in the forecast, and gives how far the figure is from it; or zero, if that is no cause for doubt. */
static double find_bend(TrmHeading *h) {
  TrmVec moved = trm_vec_sub(point_now(h), h->point_mark);
  double square = trm_vec_dot(h->point_way, h->point_way), stride = 0;
  if (square == 0)
    return 0;
  double ahead = trm_vec_dot(moved, h->point_way) / square;
  double own_bend = trm_vec_distance(moved, trm_vec_scale(h->point_way, ahead));
  if (own_bend > POINTER_TURN * trm_vec_length(moved))
    return 0;
  for (int i = 0; i < h->coordinates.n; i++) {
    h->forecast[h->coordinates.at[i]] = h->mark[i] + ahead * h->way[i];
    stride = MAX(stride, fabs(ahead * h->way[i]));
  }
  double bend = farthest_from(h, h->forecast);
  h->bending = fmin(fmax(bend - own_bend, 0) / stride, MOST_USUAL_BEND);
  return bend > own_bend + (SHARP_BEND + 2 * h->usual_bending) * stride + LEAST_BEND * h->scale ? bend : 0;
}

/* Moves to a root that is straighter on, if there is one. False if it takes a shorter step to tell whether they cross.
 */
static bool go_straight_on(TrmHeading *h, double bend) {
  const TrmSystem *system = h->eq->system;
  double *at = trm_equations_at(h->eq);
  trm_component_copy(h->component, system, at, h->nearest);
  TRM_EACH (c, &h->coordinates)
    if (trm_coordinate_variable(system, *c) != h->variable)
      at[*c] = h->forecast[*c];
  bool is_rival = true;
  for (int i = 0; i < MOST_SETTLINGS && is_rival; i++)
    is_rival = trm_projector_settle_near(h->projector, h->nearest, h->variable) &&
               farthest_from(h, h->forecast) < STRAIGHTER * bend;
  if (is_rival && farthest_from(h, h->nearest) <= CROSSING_GAP * h->scale)
    return true;
  trm_component_copy(h->component, system, h->nearest, at);
  return !is_rival || step_length(h) <= LEAST_BEND * h->scale;
}

static bool steer(void *data) {
  TrmHeading *h = data;
  double bend = find_bend(h);
  if (bend > 0 && !go_straight_on(h, bend))
    return false;
  end_step(h);
  if (trm_vec_distance(h->point_last, h->point_mark) > BASELINE * h->scale)
    set_mark(h);
  return true;
}

void trm_heading_pull(TrmHeading *h, TrmVec target) {
  const double *at = trm_equations_at(h->eq);
  /* What has moved the figure since the last pull is no part of its heading. */
  for (int i = 0; i < h->coordinates.n; i++)
    h->mark[i] += at[h->coordinates.at[i]] - h->last[i];
  h->point_mark = trm_vec_add(h->point_mark, trm_vec_sub(point_now(h), h->point_last));
  end_step(h);
  trm_projector_pull(h->projector, h->variable, target, steer, h);
}
