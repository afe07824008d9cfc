#include "context/narrowing.h"

#include "context/private.h"
#include "ibb/counter.h"

/* Of the sketch's size. Wider than the enclosure of a double root, and far below what a screen shows. */
#define PLACE_RADIUS (10 * TRM_RESOLUTION)
/* Of the extent of a joint's places. Closer places are hard to tell apart on a canvas. */
#define LEGIBLE_GAP 0.05
/* A joint with such places is only offered if it splits the solutions this many times better. */
#define CRAMPED_HANDICAP 2.5

enum {
  MOST_OFFERED = 16,
  SIGHTINGS_PER_PLACE = 32,
  MOST_LISTED = 4096,
  MOST_LISTED_COORDINATES = 1000000,
  SECONDS_TO_COUNT = 3,
  SECONDS_TO_LIST = 2,
  SECONDS_TO_OFFER = 2,
  SECONDS_TO_PICK = 1,
};

struct TrmCensus {
  TrmContext *whole, *narrowed;
  TrmPins pins;
  const TrmControl *control;
  TrmControl patience; /* the counter's */
  TrmCounter *counter; /* NULL with no plan */
  TrmSolutions listed; /* where the counter alone cannot tell */
  bool goes_by_list;   /* that holds them all, and says more than the counter */
  bool has_continuum;
  TrmCount count;
};

bool trm_figure_meets_pin(const TrmFigure *figure, const TrmPin *pin) {
  return trm_vec_distance(trm_figure_point(figure, pin->point), pin->place) <= pin->radius;
}

bool trm_figure_meets_pins(const TrmFigure *figure, const TrmPins *pins) {
  TRM_EACH (pin, pins)
    if (!trm_figure_meets_pin(figure, pin))
      return false;
  return true;
}

TrmContext *trm_context_narrow(const TrmContext *context, const TrmPins *pins, const TrmControl *control) {
  if (!pins->n)
    return trm_context_ref(context);
  TrmSketch *sketch = trm_sketch_copy(context->problem->sketch);
  TRM_EACH (pin, pins) {
    TrmItem near = {.kind = trm_kind_find("near", NULL),
                    .of = {pin->point},
                    .radius = trm_decimal_of(pin->radius),
                    .required = true,
                    .is_predicate = true};
    trm_item_move(&near, pin->place);
    trm_item_set_text(&near, TRM_WEIGHT, "0");
    trm_sketch_add(sketch, near);
  }
  return trm_context_new(sketch, &context->options, control, NULL);
}

void trm_context_adopt(const TrmContext *context, TrmSolution *solution) {
  const TrmSolution *intended = context->solution;
  solution->n_predicates = MIN(solution->n_predicates, context->problem->plan->weights.n);
  solution->optimal = intended && intended->optimal && solution->surely_fulfilled >= intended->possibly_fulfilled;
}

void trm_joint_free(TrmJoint *joint) {
  if (!joint)
    return;
  TRM_EACH (place, &joint->places)
    trm_solution_free(place->best);
  trm_list_clear(&joint->places);
  g_free(joint);
}

/* How many true solutions a listed one stands for. */
static TrmCount count_listed(const TrmSolution *solution) {
  return trm_solution_is_certified(solution)    ? trm_count_of(1)
         : solution->doubt < TRM_DOUBT_SINGULAR ? (TrmCount){0, 1, false}
                                                : TRM_UNKNOWN_COUNT;
}

/* The counter passes over the shape, so it may count too many. */
static TrmCount allow_for_shape(const TrmCensus *census, TrmCount count) {
  const TrmProblem *problem = census->narrowed->problem;
  return (problem->shape || problem->lacks_shape) && count.most > 0 ? (TrmCount){0, count.most, false} : count;
}

static bool keep(const TrmSolution *solution, void *list) {
  trm_push((TrmSolutions *)list, trm_solution_dup(solution));
  return true;
}

static void list_solutions(TrmCensus *census) {
  TrmControl patience = trm_control_within(census->control, SECONDS_TO_LIST);
  int limit = MIN(MOST_LISTED, MOST_LISTED_COORDINATES / (census->narrowed->problem->system->n_coordinates + 1) + 1);
  if (census->count.least > limit)
    return;
  TrmTally tally = trm_context_list(
      census->narrowed, &(TrmEnumeration){.limit = limit, .found = keep, .data = &census->listed}, &patience);
  census->has_continuum = tally.continua;
  TrmCount count = tally.complete && !tally.continua ? trm_count_of(0) : TRM_UNKNOWN_COUNT;
  TRM_EACH (solution, &census->listed)
    count = trm_count_add(count, count_listed(*solution));
  /* Without its reference, the shape has not been tested. */
  if (census->narrowed->problem->lacks_shape && count.most > 0)
    count = allow_for_shape(census, count);
  census->goes_by_list = tally.complete && (count.most <= census->count.most || census->narrowed->problem->shape);
  census->count = trm_count_meet(census->count, count);
}

TrmCensus *trm_census_new(const TrmContext *context, const TrmPins *pins, const TrmControl *control) {
  TrmCensus *census = g_new(TrmCensus, 1);
  *census = (TrmCensus){trm_context_ref(context), trm_context_narrow(context, pins, control), .control = control,
                        .count = TRM_UNKNOWN_COUNT};
  trm_list_copy(&census->pins, pins);
  const TrmProblem *problem = census->narrowed->problem;
  census->patience = trm_control_within(control, trm_control_has_deadline(control) ? INFINITY : SECONDS_TO_COUNT);
  if (problem->plan && !problem->refuted) {
    census->counter = trm_counter_new(problem->plan, problem->system->n_points, &census->patience);
    census->count = allow_for_shape(census, trm_counter_count(census->counter));
  }
  /* That nothing fits the holds does not show that nothing fits at all. The listing knows when it does. */
  if (census->count.most == 0 && trm_problem_freedom(problem) && !pins->n)
    census->count = TRM_UNKNOWN_COUNT;
  if (!census->count.is_decided)
    list_solutions(census);
  return census;
}

void trm_census_free(TrmCensus *census) {
  if (!census)
    return;
  trm_counter_free(census->counter);
  trm_solutions_clear(&census->listed);
  trm_pins_clear(&census->pins);
  trm_context_unref(census->narrowed);
  trm_context_unref(census->whole);
  g_free(census);
}

TrmCount trm_census_count(const TrmCensus *census) {
  return census->count;
}

static bool find_spread(TrmCensus *census, int point, int most, TrmSpread *spread) {
  if (census->goes_by_list) {
    spread->unseen = census->has_continuum ? TRM_UNKNOWN_COUNT : trm_count_of(0);
    TRM_EACH (solution, &census->listed)
      trm_push(&spread->sightings, (TrmSighting){(*solution)->enclosures[2 * point],
                                                 (*solution)->enclosures[2 * point + 1], count_listed(*solution)});
    return true;
  }
  if (!census->counter || !trm_counter_spread(census->counter, point, most * SIGHTINGS_PER_PLACE, spread))
    return false;
  TRM_EACH (sighting, &spread->sightings)
    sighting->count = allow_for_shape(census, sighting->count);
  return true;
}

/* As the pin's predicate computes it: above zero inside. */
static TrmInterval margin_of(const TrmSighting *sighting, const TrmPin *pin) {
  TrmInterval dx = trm_iv_sub(sighting->x, trm_iv(pin->place.x)), dy = trm_iv_sub(sighting->y, trm_iv(pin->place.y));
  return trm_iv_sub(trm_iv_sqr(trm_iv(pin->radius)), trm_iv_add(trm_iv_sqr(dx), trm_iv_sqr(dy)));
}

/* Gives whether the sighting is wholly at one of the places, which it adds to if need be. */
static bool find_place(TrmJoint *joint, const TrmSighting *sighting, double radius) {
  TrmPin pin = {joint->point, {trm_iv_mid(sighting->x) + 0.0, trm_iv_mid(sighting->y) + 0.0}, radius};
  if (!trm_iv_is_bounded(sighting->x) || !trm_iv_is_bounded(sighting->y))
    return false;
  TRM_EACH (place, &joint->places)
    if (trm_vec_distance(place->pin.place, pin.place) <= radius)
      return margin_of(sighting, &place->pin).lo > 0;
  trm_push(&joint->places, (TrmJointPlace){pin});
  return margin_of(sighting, &pin).lo > 0;
}

static TrmCount count_at(const TrmSpread *spread, const TrmPin *pin) {
  TrmCount count = spread->unseen;
  TRM_EACH (sighting, &spread->sightings) {
    TrmInterval margin = margin_of(sighting, pin);
    if (!(margin.hi < 0))
      count = trm_count_add(count, margin.lo > 0 ? sighting->count : (TrmCount){0, sighting->count.most, false});
  }
  return count;
}

static int left_to_right(const void *first, const void *second, void *unused) {
  const TrmPin *a = first, *b = second;
  double ahead = fabs(a->place.x - b->place.x) > a->radius / 2 ? a->place.x - b->place.x : a->place.y - b->place.y;
  return (ahead > 0) - (ahead < 0);
}

static TrmJoint *find_joint(TrmCensus *census, int point, int most) {
  const TrmSystem *system = census->narrowed->problem->system;
  g_auto(TrmSpread) spread = {0};
  if (!find_spread(census, point, most, &spread))
    return NULL;
  g_autoptr(TrmJoint) joint = g_new0(TrmJoint, 1);
  joint->point = system->variable_items.at[point];
  joint->is_complete = spread.unseen.most == 0;
  TRM_EACH (sighting, &spread.sightings) {
    joint->is_complete &= find_place(joint, sighting, PLACE_RADIUS * system->size);
    if (joint->places.n > most)
      return NULL;
  }
  TRM_EACH (place, &joint->places)
    place->count = trm_count_meet(count_at(&spread, &place->pin), (TrmCount){0, census->count.most, false});
  if (joint->places.n)
    g_qsort_with_data(joint->places.at, joint->places.n, sizeof(TrmJointPlace), left_to_right, NULL);
  return g_steal_pointer(&joint);
}

TrmJoint *trm_census_joint(TrmCensus *census, int point, int most) {
  census->patience = trm_control_within(census->control, SECONDS_TO_COUNT);
  return find_joint(census, census->narrowed->problem->system->variable_of[point], most);
}

/* Lower is better, in this order. */
typedef struct {
  double fullest;
  int fewness;
} Merit;

static Merit judge(const TrmJoint *joint) {
  Merit merit = {.fewness = -joint->places.n};
  double nearest = INFINITY, farthest = 0;
  TRM_EACH (place, &joint->places) {
    merit.fullest = MAX(merit.fullest, place->count.most);
    for (const TrmJointPlace *other = joint->places.at; other < place; other++) {
      nearest = MIN(nearest, trm_vec_distance(place->pin.place, other->pin.place));
      farthest = MAX(farthest, trm_vec_distance(place->pin.place, other->pin.place));
    }
  }
  merit.fullest *= nearest < LEGIBLE_GAP * farthest ? CRAMPED_HANDICAP : 1;
  return merit;
}

static bool is_better(Merit a, Merit b) {
  return a.fullest != b.fullest ? a.fullest < b.fullest : a.fewness < b.fewness;
}

static int earliest_first(const void *first, const void *second, void *counter) {
  return trm_counter_stage_of(counter, *(const int *)first) - trm_counter_stage_of(counter, *(const int *)second);
}

TrmJoint *trm_census_offer(TrmCensus *census) {
  const TrmSystem *system = census->narrowed->problem->system;
  if (!census->counter || !system->n_points)
    return NULL;
  g_autofree int *points = g_new(int, system->n_points);
  for (int p = 0; p < system->n_points; p++)
    points[p] = p;
  g_qsort_with_data(points, system->n_points, sizeof(int), earliest_first, census->counter);
  census->patience = trm_control_within(census->control, SECONDS_TO_OFFER);
  TrmJoint *best = NULL;
  Merit to_beat = {0};
  for (int i = 0; i < system->n_points && !trm_control_stopped(&census->patience); i++) {
    g_autoptr(TrmJoint) joint =
        trm_counter_stage_of(census->counter, points[i]) ? find_joint(census, points[i], MOST_OFFERED) : NULL;
    if (!joint || joint->places.n < 2)
      continue;
    Merit merit = judge(joint);
    if (best && !is_better(merit, to_beat))
      continue;
    trm_joint_free(best);
    best = g_steal_pointer(&joint);
    to_beat = merit;
  }
  return best;
}

/* False when it is proved that there is none. */
static bool find_best(TrmCensus *census, TrmJointPlace *place) {
  TrmFigure present = trm_context_figure(census->whole);
  if (census->whole->solution && trm_figure_meets_pins(&present, &census->pins) &&
      trm_figure_meets_pin(&present, &place->pin))
    return (place->best = trm_solution_dup(census->whole->solution));
  trm_push(&census->pins, place->pin);
  g_autoptr(TrmContext) there = trm_context_narrow(census->whole, &census->pins, census->control);
  census->pins.n--;
  TrmControl patience = trm_control_within(census->control, SECONDS_TO_PICK);
  if (!trm_context_solve(there, &patience))
    return !there->tally.complete;
  trm_context_adopt(census->whole, place->best = trm_solution_dup(there->solution));
  return true;
}

void trm_census_find_best(TrmCensus *census, TrmJoint *joint) {
  int kept = 0;
  TRM_EACH (place, &joint->places)
    if (trm_control_stopped(census->control) || find_best(census, place))
      joint->places.at[kept++] = *place;
  joint->places.n = kept;
}
