#include "pick/rank.h"

#include "pick/bound.h"
#include "pick/flips.h"

/* Of the sketch's size, or of a sign or a unit vector if that is less. It stands in for the blur near zero. */
#define SAME_CHOICE 1e-9

enum { MOST_STEPS = 4000000 };

typedef struct {
  TrmCost cost;
  double *branch;
} Entry;

typedef struct {
  const TrmPlan *plan;
  const TrmSolution *centre;
  int count;
  double noise;
  TRM_LIST(Entry) entries; /* the cheapest first */
} Ranking;

static bool is_listed(const Ranking *r, const double *branch) {
  TRM_EACH (entry, &r->entries) {
    int same = 0;
    while (same < r->plan->choices.n && fabs(entry->branch[same] - branch[same]) <=
                                            TRM_ROOT_BLUR * fabs(branch[same]) + SAME_CHOICE * MIN(r->plan->size, 1))
      same++;
    if (same == r->plan->choices.n)
      return true;
  }
  return false;
}

static TrmCost cost_to_beat(const Ranking *r) {
  return r->entries.n < r->count ? (TrmCost){INFINITY} : trm_last(&r->entries).cost;
}

static void consider(Ranking *r, TrmCost cost, const double *branch) {
  if (!trm_cost_is_less(cost, cost_to_beat(r), r->noise) || is_listed(r, branch))
    return;
  if (r->entries.n == r->count)
    g_free(trm_pop(&r->entries).branch);
  Entry entry = {cost, g_memdup2(branch, sizeof(double) * (r->plan->choices.n + 1))};
  int at = trm_push(&r->entries, entry);
  for (; at > 0 && trm_cost_is_less(cost, r->entries.at[at - 1].cost, r->noise); at--)
    r->entries.at[at] = r->entries.at[at - 1];
  r->entries.at[at] = entry;
}

static bool consider_flip(const TrmWalker *walker, void *data) {
  Ranking *r = data;
  g_autofree double *branch = g_new0(double, r->plan->choices.n + 1);
  trm_walker_get_branch(walker, branch);
  consider(r, (TrmCost){trm_walker_loss(walker), 1, trm_walker_movement(walker, r->centre->configuration)}, branch);
  return true;
}

static void collect(TrmBound *bound, void *data) {
  consider(data, bound->best, bound->branch);
  bound->best = cost_to_beat(data);
}

bool trm_rank_best(const TrmPlan *plan, const TrmSolution *centre, int count, TrmSolutions *best,
                   const TrmControl *control) {
  Ranking r = {plan, centre, count, trm_weight_noise(plan)};
  g_autofree double *branch = g_new0(double, plan->choices.n + 1);
  g_autoptr(TrmWalker) walker = trm_walker_new(plan, false, control);
  trm_walker_follow(walker, centre->branch);
  trm_walker_get_branch(walker, branch);
  consider(&r, (TrmCost){trm_walker_loss(walker)}, branch);
  /* A depth-first search that is cut short has only varied the last choices. */
  trm_flips_visit_all(plan, centre->branch, consider_flip, &r, control);
  TrmBound bound = {.best = cost_to_beat(&r),
                    .breaks_ties = true,
                    .drawing = centre->configuration,
                    .most_steps = MOST_STEPS,
                    .branch = branch,
                    .collect = collect,
                    .data = &r};
  trm_bound_jump(&bound, walker);
  TrmPacer pacer = {control};
  TRM_EACH (entry, &r.entries) {
    bool stopped = best->n && trm_pacer_stopped(&pacer, 20 * (gint64)plan->tape.nodes.n);
    bound.finished &= !stopped;
    TrmSolution *solution = stopped ? NULL : trm_solution_build(plan, entry->branch, false, control);
    if (solution) {
      solution->optimal = centre->optimal && solution->surely_fulfilled >= centre->possibly_fulfilled;
      trm_push(best, solution);
    }
    g_free(entry->branch);
  }
  trm_list_clear(&r.entries);
  return bound.finished;
}
