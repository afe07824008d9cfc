#include "editor/predicates/places.h"

#include "context/choosing.h"

/* More places could not be told apart by eye, and a later answer is no longer being waited for. */
enum { MOST_PLACES = 256, PATIENCE_SECONDS = 2 };

TrmPointPlaces *trm_point_places_new(TrmSketch *sketch, int point) {
  /* The predicate that is about to be replaced must not hide the places that it rules out. */
  TRM_EACH (item, &sketch->items)
    if (trm_kind_is(item->kind, "near") && item->of[0] == point)
      item->required = false;
  return g_memdup2(&(TrmPointPlaces){point, sketch, .joint = g_new0(TrmJoint, 1)}, sizeof(TrmPointPlaces));
}

static void add_place_of(TrmPointPlaces *self, const TrmSolution *solution) {
  TrmFigure figure = trm_context_figure_of(self->context, solution);
  TrmPin pin = {self->point, trm_figure_point(&figure, self->point)};
  trm_push(&self->joint->places, (TrmJointPlace){pin, TRM_UNKNOWN_COUNT, trm_solution_dup(solution)});
}

/* For a point with too many places: where it is, and where one flip takes it. */
static void find_neighbours(TrmPointPlaces *self, const TrmControl *control) {
  TrmControl patience = trm_control_within(control, PATIENCE_SECONDS);
  g_auto(TrmSolutions) flips = {0};
  trm_context_find_flips(self->context, self->point, &flips, &patience);
  add_place_of(self, trm_context_solution(self->context));
  TRM_EACH (flip, &flips)
    add_place_of(self, *flip);
}

void trm_point_places_find(TrmPointPlaces *self, const TrmControl *control) {
  TrmControl patience = trm_control_within(control, PATIENCE_SECONDS);
  self->context = trm_context_new(g_steal_pointer(&self->sketch), NULL, &patience, NULL);
  if (!self->context || !trm_context_solve(self->context, &patience))
    return;
  patience = trm_control_within(control, PATIENCE_SECONDS);
  g_autoptr(TrmCensus) census = trm_census_new(self->context, &(TrmPins){0}, &patience);
  TrmJoint *joint = trm_census_joint(census, self->point, MOST_PLACES);
  if (!joint) {
    find_neighbours(self, control);
    return;
  }
  trm_census_find_best(census, joint);
  joint->is_complete &= !trm_context_freedom(self->context);
  trm_joint_free(self->joint);
  self->joint = joint;
}

void trm_point_places_free(TrmPointPlaces *self) {
  if (!self)
    return;
  trm_sketch_free(self->sketch);
  trm_joint_free(self->joint);
  g_clear_pointer(&self->context, trm_context_unref);
  g_free(self);
}

TrmCount trm_point_places_count(const TrmPointPlaces *self, TrmVec centre, double radius) {
  TrmCount count = self->joint->is_complete ? trm_count_of(0) : TRM_UNKNOWN_COUNT;
  TRM_EACH (place, &self->joint->places) {
    double depth = radius - trm_vec_distance(centre, place->pin.place);
    if (depth >= -place->pin.radius)
      count = trm_count_add(count, depth > place->pin.radius ? place->count : (TrmCount){0, place->count.most, false});
  }
  return count;
}

double trm_point_places_gap(const TrmPointPlaces *self, const TrmJointPlace *place) {
  double gap = INFINITY;
  TRM_EACH (other, &self->joint->places)
    if (other != place)
      gap = MIN(gap, trm_vec_distance(other->pin.place, place->pin.place));
  return gap;
}
