/* The least change of coordinates knows nothing of shapes: it shrinks a radius as readily as it moves a centre, and
 * runs one corner into the next. So after each step the freedom is used to undo that, by descent along the solutions.
 */
#include "motion/stays.h"

/* Of a line's first length. Below the first it pushes its neighbours along; below the second, radii give way too. */
#define SHORT_LINE 0.5
#define VERY_SHORT_LINE 0.1
/* What a stay's change weighs against that of a coordinate, so that a step of the descent gains three digits. A part
 * weighs more the smaller it is, so those that must shrink do so in proportion; the most keeps it below the rows. */
#define STAY_WEIGHT 1e3
#define MOST_WEIGHT 1e7
/* While short lines are being relieved, radii weigh this many times as much, so that other freedom is used first. */
#define RADII_FIRST 30
/* Of the step's largest move. A stay that takes more than this to restore is all but fixed by the constraints. */
#define MOST_LEVERAGE 10
/* A descent may grow a part by two fifths, and a drag may have shrunk it to a fiftieth. */
enum { MOST_DESCENTS = 16, MOST_HALVINGS = 4, MOST_ITERATIONS = 12 };

typedef struct {
  TrmSpan span;
  bool is_radius;
  double first;          /* its size when the motion began */
  double wanted, weight; /* in this step. A line may be longer than that */
} Stay;

struct TrmStays {
  TrmEquations *eq;
  const TrmComponent *component;
  const TrmControl *control;
  TrmProjector *projector;
  TRM_LIST(Stay) list;
  bool is_dragged; /* so no part may get shorter than a drag allows */
  /* Made when first needed: the component with a row for each stay after its own, and scratch for the descent. */
  TrmComponent widened;
  TrmProjector *leaning;
  TrmInts coordinates;
  double *weights, *start, *from, *to;
};

static double size_now(const TrmStays *stays, const Stay *stay) {
  return trm_span_size(stays->eq->system, trm_equations_at(stays->eq), stay->span);
}

TrmStays *trm_stays_new(TrmEquations *eq, const TrmComponent *component, TrmProjector *projector,
                        const TrmControl *control) {
  const TrmSystem *system = eq->system;
  TrmStays *stays = g_new(TrmStays, 1);
  *stays = (TrmStays){eq, component, control, projector};
  g_auto(TrmInts) parts = {0};
  TRM_EACH (v, &component->variables)
    for (int l = eq->parts_of[*v]; l != TRM_NONE; l = eq->links.at[l].next)
      trm_push(&parts, eq->links.at[l].value);
  trm_ints_sort_unique(&parts);
  TRM_EACH (index, &parts) {
    const TrmPart *part = &system->parts.at[*index];
    Stay stay = {part->size, !trm_kind_is_straight(trm_item(system->sketch, part->item)->kind)};
    stay.first = size_now(stays, &stay);
    if (system->value_of[part->item] == TRM_NONE)
      trm_push(&stays->list, stay);
  }
  return stays;
}

void trm_stays_free(TrmStays *stays) {
  if (!stays)
    return;
  trm_projector_free(stays->leaning);
  trm_component_clear(&stays->widened);
  trm_list_clear(&stays->list);
  trm_list_clear(&stays->coordinates);
  g_free(stays->weights);
  g_free(stays);
}

static void widen(TrmStays *stays) {
  trm_list_copy(&stays->widened.rows, &stays->component->rows);
  trm_list_copy(&stays->widened.variables, &stays->component->variables);
  TRM_EACH (stay, &stays->list)
    trm_push(&stays->widened.rows, trm_equations_add_size(stays->eq, stay->span));
  stays->leaning = trm_projector_new(stays->eq, &stays->widened, stays->control);
  trm_component_list_coordinates(stays->component, stays->eq->system, &stays->coordinates);
  int n = stays->coordinates.n;
  stays->weights = g_new(double, stays->list.n + 3 * n);
  stays->start = stays->weights + stays->list.n;
  stays->from = stays->start + n;
  stays->to = stays->from + n;
}

static double miss(const TrmStays *stays, const Stay *stay) {
  double excess = size_now(stays, stay) - stay->wanted;
  return stay->is_radius ? fabs(excess) : fmax(-excess, 0);
}

static double strain(const TrmStays *stays) {
  double sum = 0;
  TRM_EACH (stay, &stays->list)
    sum += stay->weight * pow(miss(stays, stay), 2);
  return sum;
}

static bool any_misses(const TrmStays *stays, bool with_radii, double tolerance) {
  TRM_EACH (stay, &stays->list)
    if ((with_radii || !stay->is_radius) && miss(stays, stay) > tolerance * stays->eq->system->size)
      return true;
  return false;
}

static void set_aims(TrmStays *stays, const double *before, double short_line, double radius_factor) {
  TRM_EACH (stay, &stays->list) {
    double size = trm_span_size(stays->eq->system, before, stay->span);
    stay->wanted = stay->is_radius ? size : fmin(size, short_line * stay->first);
    stay->weight =
        fmin(STAY_WEIGHT * (stay->is_radius ? radius_factor : 1) * fmax(stays->eq->system->size / stay->wanted, 1),
             MOST_WEIGHT);
  }
}

static void save(const TrmStays *stays, double *to) {
  for (int i = 0; i < stays->coordinates.n; i++)
    to[i] = trm_equations_at(stays->eq)[stays->coordinates.at[i]];
}

static void go_between(TrmStays *stays, double fraction) {
  for (int i = 0; i < stays->coordinates.n; i++)
    trm_equations_at(stays->eq)[stays->coordinates.at[i]] = stays->from[i] + fraction * (stays->to[i] - stays->from[i]);
}

static double farthest_from(const TrmStays *stays, const double *saved) {
  double most = 0;
  for (int i = 0; i < stays->coordinates.n; i++)
    most = fmax(most, fabs(trm_equations_at(stays->eq)[stays->coordinates.at[i]] - saved[i]));
  return most;
}

/* False, with nothing moved, when there is no more to gain within @reach of the start. */
static bool descend(TrmStays *stays, double reach) {
  TrmEquations *eq = stays->eq;
  double before = strain(stays);
  for (int i = 0; i < stays->list.n; i++) {
    const Stay *stay = &stays->list.at[i];
    eq->values.at[eq->rows.at[stays->widened.rows.at[stays->component->rows.n + i]].relation.value] = stay->wanted;
    stays->weights[i] = stay->is_radius || miss(stays, stay) > 0 ? stay->weight : 0;
  }
  save(stays, stays->from);
  trm_projector_lean(stays->leaning, stays->weights, stays->list.n);
  save(stays, stays->to);
  bool moves = farthest_from(stays, stays->from) > TRM_NOISE * eq->system->size;
  for (int halvings = 0; moves && halvings <= MOST_HALVINGS; halvings++) {
    go_between(stays, ldexp(1, -halvings));
    if (farthest_from(stays, stays->start) <= reach && trm_projector_run(stays->projector, MOST_ITERATIONS) &&
        !(stays->is_dragged && trm_projector_is_squeezed(stays->projector)) &&
        strain(stays) + pow(farthest_from(stays, stays->from), 2) < before)
      return true;
  }
  go_between(stays, 0);
  return false;
}

static void relieve(TrmStays *stays, const double *before, double tolerance) {
  if (!stays->leaning)
    widen(stays);
  save(stays, stays->start);
  for (int i = 0; i < stays->coordinates.n; i++)
    stays->from[i] = before[stays->coordinates.at[i]];
  double reach = MOST_LEVERAGE * farthest_from(stays, stays->from);
  for (int i = 0; i < MOST_DESCENTS && any_misses(stays, true, tolerance) && !trm_control_stopped(stays->control); i++)
    if (!descend(stays, reach))
      return;
}

void trm_stays_restore(TrmStays *stays, const double *before) {
  set_aims(stays, before, SHORT_LINE, RADII_FIRST);
  if (any_misses(stays, false, TRM_NOISE))
    relieve(stays, before, TRM_NOISE);
  set_aims(stays, before, VERY_SHORT_LINE, 1);
  if (any_misses(stays, true, TRM_NOISE))
    relieve(stays, before, TRM_NOISE);
}

bool trm_stays_restore_radii(TrmStays *stays, const double *before) {
  stays->is_dragged = true;
  set_aims(stays, before, VERY_SHORT_LINE, 1);
  TRM_EACH (stay, &stays->list)
    if (stay->is_radius && miss(stays, stay) > TRM_AGREEMENT * stays->eq->system->size) {
      relieve(stays, before, TRM_AGREEMENT);
      return farthest_from(stays, stays->start) > 0;
    }
  return false;
}
