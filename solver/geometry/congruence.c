/* A sum that no motion changes finds the classes that may fit. Each is then laid over the newcomer in every way that
 * matches their farthest places. */
#include "geometry/congruence.h"

#include <stdlib.h>

enum { MOST_MARKS = 4000000, N_PLACES = 3 };

/* A direction that no drafted figure lines up across, so that sorting along it parts the marks. */
#define ODD_WAY ((TrmVec){0.8444, 0.5357})

/* What settles a curve: its middle and its two ends, or the ends of its longer axis. */
typedef struct {
  const TrmCurveClass *klass;
  double length;
  TrmVec places[N_PLACES]; /* from the centroid of the middles */
} Mark;

typedef struct {
  double sum;
  int number, count;
  Mark marks[]; /* by their middles, along the odd way */
} Class;

struct TrmCongruence {
  double tolerance;
  GSequence *classes; /* by their sums */
  int n_marks;
};

TrmCongruence *trm_congruence_new(double tolerance) {
  return g_memdup2(&(TrmCongruence){tolerance, g_sequence_new(g_free)}, sizeof(TrmCongruence));
}

void trm_congruence_free(TrmCongruence *classes) {
  if (classes)
    g_sequence_free(classes->classes);
  g_free(classes);
}

int trm_congruence_count(const TrmCongruence *classes) {
  return g_sequence_get_length(classes->classes);
}

static Mark mark_of(const TrmCurve *curve, double tolerance) {
  if (!curve->klass->is_closed)
    return (Mark){curve->klass, trm_curve_length(curve), {trm_curve_point(curve, 0.5), curve->ends[0], curve->ends[1]}};
  double longer_by = trm_vec_length(curve->axis) - curve->radius;
  TrmVec way = trm_vec_unit(longer_by > 0 ? curve->axis : trm_vec_left(curve->axis));
  double reach = fabs(longer_by) > tolerance ? fabs(longer_by) : 0;
  return (Mark){curve->klass,
                trm_curve_length(curve),
                {curve->centre, trm_vec_along(curve->centre, way, reach), trm_vec_along(curve->centre, way, -reach)}};
}

static double key_of(const Mark *mark) {
  return trm_vec_dot(mark->places[0], ODD_WAY);
}

static int by_key(const void *a, const void *b) {
  return (key_of(a) > key_of(b)) - (key_of(a) < key_of(b));
}

static int by_sum(const void *a, const void *b, void *unused) {
  return (((const Class *)a)->sum > ((const Class *)b)->sum) - (((const Class *)a)->sum < ((const Class *)b)->sum);
}

static Class *class_of(const TrmCurve *curves, int count, double tolerance) {
  Class *made = g_malloc0(sizeof *made + count * sizeof(Mark));
  TrmVec centroid = {0, 0};
  made->count = count;
  for (int i = 0; i < count; i++) {
    made->marks[i] = mark_of(&curves[i], tolerance);
    centroid = trm_vec_along(centroid, made->marks[i].places[0], 1.0 / count);
  }
  for (Mark *mark = made->marks; mark < made->marks + count; mark++)
    for (int k = 0; k < N_PLACES; k++) {
      mark->places[k] = trm_vec_sub(mark->places[k], centroid);
      made->sum += hypot(trm_vec_length(mark->places[k]), mark->length) / (N_PLACES * count);
    }
  qsort(made->marks, count, sizeof(Mark), by_key);
  return made;
}

static bool are_alike(const Mark *a, const Mark *b, double tolerance) {
  int swaps = trm_vec_distance(a->places[1], b->places[1]) > trm_vec_distance(a->places[1], b->places[2]);
  return a->klass == b->klass && fabs(a->length - b->length) <= 2 * M_PI * tolerance &&
         trm_vec_distance(a->places[0], b->places[0]) <= tolerance &&
         trm_vec_distance(a->places[1], b->places[1 + swaps]) <= tolerance &&
         trm_vec_distance(a->places[2], b->places[2 - swaps]) <= tolerance;
}

/* Takes a mark of @known that is like @mark, and not yet taken. */
static bool take_like(const Class *known, const Mark *mark, double tolerance, bool *is_taken) {
  int first = 0;
  for (int end = known->count; first < end;) {
    int middle = (first + end) / 2;
    if (key_of(&known->marks[middle]) < key_of(mark) - 2 * tolerance)
      first = middle + 1;
    else
      end = middle;
  }
  for (int i = first; i < known->count && key_of(&known->marks[i]) <= key_of(mark) + 2 * tolerance; i++)
    if (!is_taken[i] && are_alike(&known->marks[i], mark, tolerance))
      return is_taken[i] = true;
  return false;
}

/* When @other is mirrored by @flip, and then turned from @from to @to. */
static bool covers(const Class *known, const Class *other, TrmVec from, TrmVec to, double flip, double tolerance) {
  g_autofree bool *is_taken = g_new0(bool, known->count + 1);
  TrmVec turn = trm_vec_turn(trm_vec_unit(to), trm_vec_unit((TrmVec){from.x, -flip * from.y}));
  for (int i = 0; i < other->count; i++) {
    Mark moved = other->marks[i];
    for (int k = 0; k < N_PLACES; k++)
      moved.places[k] = trm_vec_turn((TrmVec){moved.places[k].x, flip * moved.places[k].y}, turn);
    if (!take_like(known, &moved, tolerance, is_taken))
      return false;
  }
  return true;
}

static bool are_congruent(const Class *known, const Class *other, double tolerance) {
  TrmVec from = {0, 0};
  if (known->count != other->count)
    return false;
  for (int i = 0; i < N_PLACES * other->count; i++) {
    TrmVec place = other->marks[i / N_PLACES].places[i % N_PLACES];
    from = trm_vec_dot(place, place) > trm_vec_dot(from, from) ? place : from;
  }
  for (int i = 0; i < N_PLACES * known->count; i++) {
    TrmVec to = known->marks[i / N_PLACES].places[i % N_PLACES];
    if (fabs(trm_vec_length(to) - trm_vec_length(from)) <= tolerance &&
        (covers(known, other, from, to, 1, tolerance) || covers(known, other, from, to, -1, tolerance)))
      return true;
  }
  return !known->count;
}

int trm_congruence_classify(TrmCongruence *classes, const TrmCurve *curves, int count) {
  double tolerance = classes->tolerance;
  g_autofree Class *made = class_of(curves, count, tolerance);
  for (GSequenceIter *at = g_sequence_search(classes->classes, &(Class){made->sum - tolerance}, by_sum, NULL);
       !g_sequence_iter_is_end(at); at = g_sequence_iter_next(at)) {
    const Class *known = g_sequence_get(at);
    if (known->sum > made->sum + tolerance)
      break;
    if (are_congruent(known, made, tolerance))
      return known->number;
  }
  if (classes->n_marks > MOST_MARKS)
    return TRM_NONE;
  classes->n_marks += count + 1;
  int number = made->number = trm_congruence_count(classes);
  g_sequence_insert_sorted(classes->classes, g_steal_pointer(&made), by_sum, NULL);
  return number;
}
