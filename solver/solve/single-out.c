/* A greedy cover: each rival that is still standing gets the predicate that tells the most rivals from the target. */
#include "solve/single-out.h"

#include "pick/flips.h"

enum { RIVALS_AT_ONCE = 256, MOST_TRIED = 48 };

/* The sine of the least angle at which a point is plainly to one side of a line. */
#define CLEAR_SIDE 1e-4

typedef struct {
  const TrmSystem *system;
  const double *target;
  TRM_LIST(double *) rivals;
  TrmInts *neighbours; /* by point: those that share a relation with it */
  TrmSketch *sketch;
} Cover;

typedef struct {
  int point, from, to;
} Triple;

static bool has_moved(const Cover *c, const double *rival, int point) {
  return trm_vec_distance(trm_place(rival, point), trm_place(c->target, point)) > TRM_RESOLUTION * c->system->size;
}

/* 1 left, -1 right, and 0 where it is too close to call. */
static int side_in(const double *configuration, Triple t) {
  TrmVec along = trm_span_vector(configuration, (TrmSpan){t.from, t.to}),
         away = trm_span_vector(configuration, (TrmSpan){t.from, t.point});
  double cross = trm_vec_cross(along, away), least = CLEAR_SIDE * trm_vec_length(along) * trm_vec_length(away);
  return (cross > least) - (cross < -least);
}

static bool tells_apart(const Cover *c, const double *rival, Triple t) {
  return side_in(c->target, t) * side_in(rival, t) < 0;
}

static void find_neighbours(Cover *c) {
  const TrmSystem *system = c->system;
  g_auto(TrmInts) variables = {0};
  c->neighbours = g_new0(TrmInts, system->n_points + 1);
  TRM_EACH (relation, &system->relations) {
    variables.n = 0;
    trm_relation_list_variables(system, relation, &variables);
    TRM_EACH (a, &variables)
      TRM_EACH (b, &variables)
        if (*a != *b && MAX(*a, *b) < system->n_points && c->neighbours[*a].n < 12)
          trm_ints_add_once(&c->neighbours[*a], *b);
  }
}

/* With @anchored, only lines that the rival has in the same place: such a predicate speaks of one choice alone. */
static bool find_side(const Cover *c, const double *rival, bool anchored, Triple *best) {
  int most = 0, tried = 0;
  for (int p = 0; p < c->system->n_points && tried < MOST_TRIED; p++)
    TRM_EACH (from, &c->neighbours[p])
      for (const int *to = from + 1; to <= &trm_last(&c->neighbours[p]); to++) {
        Triple triple = {p, *from, *to};
        if (!tells_apart(c, rival, triple) || (anchored && (has_moved(c, rival, *from) || has_moved(c, rival, *to))))
          continue;
        int told = 0;
        TRM_EACH (other, &c->rivals)
          told += tells_apart(c, *other, triple);
        *best = told > most ? triple : *best;
        most = MAX(most, told);
        tried++;
      }
  return most > 0;
}

static double variable_gap(const Cover *c, const double *rival, int v) {
  int first = trm_first_coordinate(c->system, v);
  return v < c->system->n_points ? trm_vec_distance(trm_place(rival, v), trm_place(c->target, v))
                                 : fabs(rival[first] - c->target[first]);
}

static int farthest_variable(const Cover *c, const double *rival) {
  int farthest = 0;
  for (int v = 1; v < c->system->n_variables; v++)
    farthest = variable_gap(c, rival, v) > variable_gap(c, rival, farthest) ? v : farthest;
  return farthest;
}

static TrmItem side_predicate(const Cover *c, Triple t) {
  const int *items = c->system->variable_items.at;
  TrmItem predicate = {.kind = trm_kind_find("side", NULL), .of = {items[t.point], items[t.from], items[t.to]}};
  trm_item_set_text(&predicate, TRM_SIDE, side_in(c->target, t) > 0 ? "left" : "right");
  return predicate;
}

static TrmItem near_predicate(const Cover *c, int v, double radius) {
  int item = c->system->variable_items.at[v];
  bool is_point = v < c->system->n_points;
  TrmItem predicate = {.kind = trm_kind_find(is_point ? "near" : "holds", NULL), .of = {item}};
  if (is_point) {
    trm_item_move(&predicate, trm_place(c->target, v));
    trm_decimal_parse(trm_digits_rounded(radius, 2).text, &predicate.radius, NULL);
  } else {
    predicate.text[TRM_VALUE] = g_strdup_printf(
        "abs(radius(%s) - %s) < %s", trm_item(c->sketch, item)->id,
        trm_digits_rounded(c->target[trm_first_coordinate(c->system, v)], 12).text, trm_digits_rounded(radius, 2).text);
  }
  return predicate;
}

static void cover_rivals(Cover *c) {
  while (c->rivals.n) {
    const double *rival = trm_last(&c->rivals);
    Triple triple = {0};
    bool by_side = find_side(c, rival, true, &triple) || find_side(c, rival, false, &triple);
    int v = farthest_variable(c, rival), kept = 0;
    double radius = variable_gap(c, rival, v) / 2;
    TrmItem predicate = by_side ? side_predicate(c, triple) : near_predicate(c, v, radius);
    predicate.is_predicate = predicate.required = true;
    trm_sketch_add(c->sketch, predicate);
    TRM_EACH (other, &c->rivals)
      if (by_side ? tells_apart(c, *other, triple) : variable_gap(c, *other, v) > 1.1 * radius)
        g_free(*other);
      else
        c->rivals.at[kept++] = *other;
    c->rivals.n = kept;
  }
}

static bool add_rival(Cover *c, const double *configuration) {
  if (c->system->n_variables &&
      variable_gap(c, configuration, farthest_variable(c, configuration)) > TRM_RESOLUTION * c->system->size)
    trm_push(&c->rivals, trm_configuration_copy(c->system, configuration));
  return true;
}

static bool add_flip(const TrmWalker *walker, void *cover) {
  g_autofree double *configuration = g_new0(double, walker->plan->outputs.n + 1);
  trm_walker_get_configuration(walker, configuration);
  return add_rival(cover, configuration);
}

static bool add_solution(const TrmSolution *solution, void *cover) {
  return add_rival(cover, solution->configuration);
}

TrmSketch *trm_single_out(const TrmProblem *problem, const TrmSolution *solution, bool *is_sure,
                          const TrmControl *control) {
  Cover c = {problem->system, solution->configuration,
             .sketch = trm_problem_sketch_at(problem, solution->configuration)};
  find_neighbours(&c);
  trm_flips_visit_all(problem->plan, solution->branch, add_flip, &c, control);
  /* While the new predicates are required, whatever solution is left is a rival. */
  do {
    cover_rivals(&c);
    g_autoptr(TrmProblem) narrowed = trm_problem_new(trm_sketch_copy(c.sketch), true, control, NULL);
    TrmTally tally = trm_problem_enumerate(
        narrowed, &(TrmEnumeration){.limit = RIVALS_AT_ONCE, .found = add_solution, .data = &c}, control);
    *is_sure = tally.complete && !tally.continua;
  } while (c.rivals.n && !trm_control_stopped(control));
  *is_sure &= !c.rivals.n;
  double weight = 1 + trm_plan_total_weight(problem->plan) - solution->fulfilled;
  for (int i = problem->sketch->items.n; i < c.sketch->items.n; i++) {
    trm_item(c.sketch, i)->required = false;
    trm_item_set_text(trm_item(c.sketch, i), TRM_WEIGHT, weight > 1 ? trm_digits_toward(weight, 6, 1).text : NULL);
  }
  c.sketch->pick_drawn = !*is_sure;
  for (int p = 0; p < problem->system->n_points; p++)
    trm_list_clear(&c.neighbours[p]);
  g_free(c.neighbours);
  TRM_EACH (rival, &c.rivals)
    g_free(*rival);
  trm_list_clear(&c.rivals);
  return c.sketch;
}
