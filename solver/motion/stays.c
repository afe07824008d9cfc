/* The least change of coordinates knows nothing of shapes: it shrinks a radius as readily as it moves a centre, and
 * runs one corner into the next. So after each step the freedom is used to undo that, by descent along the solutions.
 */
#include "motion/stays.h"

/* Of a line's first length. Below the first it pushes its neighbours along; below the second, radii give way too. */
#define SHORT_LINE 0.5
#define VERY_SHORT_LINE 0.1
/* In radians. The opening between an arc's ends counts as a line does, whose first length is no more than this. */
#define WIDE_OPENING (M_PI / 6)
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

/* The angle between the ends of an arc, the short way round. */
typedef struct {
  const TrmArc *arc;
  double first, before;  /* when the motion began, at most WIDE_OPENING; before this step, with a sign */
  double radius;         /* before this step */
  double wanted, weight; /* in this step. It may be wider than that */
  int row;               /* TRM_NONE until it has grown narrow, as few do */
} Opening;

struct TrmStays {
  TrmEquations *eq;
  const TrmComponent *component;
  const TrmControl *control;
  TrmProjector *projector;
  TRM_LIST(Stay) list;
  TRM_LIST(Opening) openings;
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

static double opening_in(const Opening *opening, const double *configuration) {
  TrmVec start = trm_span_vector(configuration, opening->arc->spokes[0]),
         end = trm_span_vector(configuration, opening->arc->spokes[1]);
  return atan2(trm_vec_cross(start, end), trm_vec_dot(start, end));
}

static int by_item(const void *item, const void *arc) {
  return *(const int *)item - ((const TrmArc *)arc)->item;
}

static void list_openings(TrmStays *stays, const TrmArcs *arcs) {
  const TrmEquations *eq = stays->eq;
  TRM_EACH (r, &stays->component->rows) {
    Opening opening = {bsearch(&eq->rows.at[*r].relation.item, arcs->at, arcs->n, sizeof(TrmArc), by_item),
                       .row = TRM_NONE};
    opening.first = opening.arc ? fmin(fabs(opening_in(&opening, trm_equations_at(eq))), WIDE_OPENING) : 0;
    if (opening.first > TRM_RESOLUTION)
      trm_push(&stays->openings, opening);
  }
}

TrmStays *trm_stays_new(TrmEquations *eq, const TrmArcs *arcs, const TrmComponent *component, TrmProjector *projector,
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
  if (arcs->n)
    list_openings(stays, arcs);
  return stays;
}

void trm_stays_free(TrmStays *stays) {
  if (!stays)
    return;
  trm_projector_free(stays->leaning);
  trm_component_clear(&stays->widened);
  trm_list_clear(&stays->list);
  trm_list_clear(&stays->openings);
  trm_list_clear(&stays->coordinates);
  g_free(stays->weights);
  g_free(stays);
}

static void widen(TrmStays *stays) {
  trm_list_copy(&stays->widened.rows, &stays->component->rows);
  trm_list_copy(&stays->widened.variables, &stays->component->variables);
  TRM_EACH (stay, &stays->list)
    trm_push(&stays->widened.rows, trm_equations_add_size(stays->eq, stay->span));
  trm_component_list_coordinates(stays->component, stays->eq->system, &stays->coordinates);
  int n = stays->coordinates.n;
  stays->weights = g_new(double, stays->list.n + stays->openings.n + 3 * n);
  stays->start = stays->weights + stays->list.n + stays->openings.n;
  stays->from = stays->start + n;
  stays->to = stays->from + n;
}

static double miss(const TrmStays *stays, const Stay *stay) {
  double excess = size_now(stays, stay) - stay->wanted;
  return stay->is_radius ? fabs(excess) : fmax(-excess, 0);
}

/* As a length. Ends that have passed each other in this step miss by more. */
static double opening_miss(const TrmStays *stays, const Opening *opening) {
  if (opening->wanted == 0)
    return 0;
  double turn = remainder(opening_in(opening, trm_equations_at(stays->eq)) - opening->before, 2 * M_PI);
  return opening->radius * fmax(opening->wanted - copysign(1, opening->before) * (opening->before + turn), 0);
}

static bool any_arc_closes(const TrmStays *stays, double tolerance) {
  TRM_EACH (opening, &stays->openings)
    if (opening_miss(stays, opening) > tolerance * stays->eq->system->size)
      return true;
  return false;
}

/* Gives a row to each opening that now needs one. */
static void prepare_leaning(TrmStays *stays) {
  if (!stays->weights)
    widen(stays);
  TRM_EACH (opening, &stays->openings)
    if (opening->row == TRM_NONE && opening_miss(stays, opening) > 0) {
      opening->row = trm_push(&stays->widened.rows,
                              trm_equations_add_angle(stays->eq, opening->arc->spokes[0], opening->arc->spokes[1]));
      g_clear_pointer(&stays->leaning, trm_projector_free);
    }
  if (!stays->leaning)
    stays->leaning = trm_projector_new(stays->eq, &stays->widened, stays->control);
}

static double strain(const TrmStays *stays) {
  double sum = 0;
  TRM_EACH (stay, &stays->list)
    sum += stay->weight * pow(miss(stays, stay), 2);
  TRM_EACH (opening, &stays->openings)
    sum += opening->weight * pow(opening_miss(stays, opening), 2);
  return sum;
}

static bool any_misses(const TrmStays *stays, bool with_radii, double tolerance) {
  TRM_EACH (stay, &stays->list)
    if ((with_radii || !stay->is_radius) && miss(stays, stay) > tolerance * stays->eq->system->size)
      return true;
  return any_arc_closes(stays, tolerance);
}

/* One that is wide both before and after the step has no aim, which costs less to find than its angle. */
static void aim_openings(TrmStays *stays, const double *before, double narrow) {
  const double *configurations[] = {before, trm_equations_at(stays->eq)};
  TRM_EACH (opening, &stays->openings) {
    const TrmSpan *spokes = opening->arc->spokes;
    TrmVec chords[2];
    for (int i = 0; i < 2; i++)
      chords[i] = trm_span_vector(configurations[i], (TrmSpan){spokes[0].q, spokes[1].q});
    opening->radius = trm_vec_length(trm_span_vector(before, spokes[0]));
    opening->wanted = 0;
    if (trm_vec_dot(chords[0], chords[1]) > WIDE_OPENING * opening->radius * trm_vec_length(chords[0]))
      continue;
    opening->before = opening_in(opening, before);
    opening->wanted = fmin(fabs(opening->before), narrow * opening->first);
    opening->weight =
        fmin(STAY_WEIGHT * fmax(stays->eq->system->size / (opening->radius * opening->wanted), 1), MOST_WEIGHT);
  }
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

/* @row is by the widened component. */
static void set_row(TrmStays *stays, int row, double value, double weight) {
  stays->eq->values.at[stays->eq->rows.at[stays->widened.rows.at[row]].relation.value] = value;
  stays->weights[row - stays->component->rows.n] = weight;
}

/* False, with nothing moved, when there is no more to gain within @reach of the start. */
static bool descend(TrmStays *stays, double reach) {
  TrmEquations *eq = stays->eq;
  double before = strain(stays);
  for (int i = 0; i < stays->list.n; i++) {
    const Stay *stay = &stays->list.at[i];
    set_row(stays, stays->component->rows.n + i, stay->wanted,
            stay->is_radius || miss(stays, stay) > 0 ? stay->weight : 0);
  }
  TRM_EACH (opening, &stays->openings)
    if (opening->row != TRM_NONE)
      set_row(stays, opening->row, copysign(opening->wanted, opening->before) / TRM_DEGREE,
              opening_miss(stays, opening) > 0 ? opening->weight : 0);
  save(stays, stays->from);
  trm_projector_lean(stays->leaning, stays->weights, stays->widened.rows.n - stays->component->rows.n);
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
  prepare_leaning(stays);
  save(stays, stays->start);
  for (int i = 0; i < stays->coordinates.n; i++)
    stays->from[i] = before[stays->coordinates.at[i]];
  double reach = MOST_LEVERAGE * farthest_from(stays, stays->from);
  /* The end that closed an arc may be the dragged point, which is none of these coordinates. */
  TRM_EACH (opening, &stays->openings)
    reach = fmax(reach, MOST_LEVERAGE * opening_miss(stays, opening));
  for (int i = 0; i < MOST_DESCENTS && any_misses(stays, true, tolerance) && !trm_control_stopped(stays->control); i++)
    if (!descend(stays, reach))
      return;
}

void trm_stays_restore(TrmStays *stays, const double *before) {
  set_aims(stays, before, SHORT_LINE, RADII_FIRST);
  aim_openings(stays, before, SHORT_LINE);
  if (any_misses(stays, false, TRM_NOISE))
    relieve(stays, before, TRM_NOISE);
  set_aims(stays, before, VERY_SHORT_LINE, 1);
  aim_openings(stays, before, VERY_SHORT_LINE);
  if (any_misses(stays, true, TRM_NOISE))
    relieve(stays, before, TRM_NOISE);
}

bool trm_stays_restore_radii(TrmStays *stays, const double *before) {
  stays->is_dragged = true;
  set_aims(stays, before, VERY_SHORT_LINE, 1);
  aim_openings(stays, before, SHORT_LINE);
  bool is_needed = any_arc_closes(stays, TRM_AGREEMENT);
  TRM_EACH (stay, &stays->list)
    is_needed = is_needed || (stay->is_radius && miss(stays, stay) > TRM_AGREEMENT * stays->eq->system->size);
  if (is_needed)
    relieve(stays, before, TRM_AGREEMENT);
  return is_needed && farthest_from(stays, stays->start) > 0;
}
