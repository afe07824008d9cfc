/* The tree is cut at a fixed depth. Each prefix down to there is a piece of work for a thread or a shard, and starts
 * from scratch, so what it yields does not depend on who takes it. */
#include "ibb/enumerate.h"

#include "base/parallel.h"
#include "ibb/backtrack.h"
#include "plan/union.h"

#include <pthread.h>

enum { PREFIX_CHOICES = 9, STEPS_WORTH_ASKING = 200, CHOICES_WORTH_THREADS = 16, MOST_WAITING_BYTES = 4 << 20 };

typedef struct {
  const TrmPlan *plan;
  const TrmEnumeration *options;
  TrmControl control;
  TrmRootCache *cache;
  int depth, threads;
  TrmInts prefixes; /* a root for each step before that depth */
  int n_prefixes;

  pthread_mutex_t lock;
  pthread_cond_t turn_changed;
  int next, turn; /* the prefix to take next, and the one whose solutions may be delivered */
  TrmTally tally;
  bool satisfied; /* the caller wants no more */
} Enumeration;

typedef struct {
  Enumeration *all;
  TrmWalker *walker;
  TrmBacktrack search;
  TrmSolution *solution;
  TRM_LIST(TrmSolution *) waiting;
  int prefix;
  bool has_turn;
  TrmTally tally;
} Worker;

/* A redundant equation further on may cut a continuum down to points, which are then missed. */
static bool has_checks(const TrmPlan *plan) {
  TRM_EACH (c, &plan->conditions)
    if (trm_condition_is_searched(c) && trm_condition_is_equation(c))
      return true;
  return false;
}

static void worker_init(Worker *w, Enumeration *all, int threads) {
  const TrmEnumeration *options = all->options;
  *w = (Worker){.all = all,
                .walker = trm_walker_new(all->plan, true, &all->control),
                .solution = trm_solution_new(all->plan),
                .tally.complete = true};
  w->walker->forgets = options->backtracking == TRM_BACKTRACKING_BT;
  w->walker->local_first = !all->plan->is_algebra && options->variant.strategy == TRM_STRATEGY_AUTO;
  w->walker->cache = all->cache;
  w->walker->effort.variant = options->variant;
  w->walker->effort.threads = threads;
  w->walker->effort.may_drop_guess = true;
  trm_backtrack_init(&w->search, w->walker,
                     options->backtracking == TRM_BACKTRACKING_GBJ || options->backtracking == TRM_BACKTRACKING_GPB);
  w->search.keeps_progress = options->backtracking == TRM_BACKTRACKING_GPB;
}

static void worker_finish(Worker *w) {
  TrmTally *total = &w->all->tally;
  pthread_mutex_lock(&w->all->lock);
  total->count += w->tally.count;
  total->continua += w->tally.continua;
  total->complete &= w->tally.complete;
  if (!total->obstacle.kind)
    total->obstacle = w->tally.obstacle;
  total->bisections += w->walker->effort.bisections;
  total->block_solves += w->walker->effort.block_solves;
  pthread_mutex_unlock(&w->all->lock);
  trm_backtrack_clear(&w->search);
  trm_solution_free(w->solution);
  trm_walker_free(w->walker);
  trm_list_clear(&w->waiting);
}

/* The search goes on past the last solution wanted only to learn whether anything is left. */
static void deliver(Worker *w, const TrmSolution *solution) {
  Enumeration *all = w->all;
  if (all->satisfied) {
    w->tally.complete = false;
    trm_control_cancel(&all->control);
    return;
  }
  bool wanted = !solution || all->options->found(solution, all->options->data);
  all->satisfied = (++w->tally.count == all->options->limit) || !wanted;
}

static void wait_for_turn(Worker *w) {
  Enumeration *all = w->all;
  pthread_mutex_lock(&all->lock);
  while (all->turn != w->prefix)
    pthread_cond_wait(&all->turn_changed, &all->lock);
  pthread_mutex_unlock(&all->lock);
  w->has_turn = true;
  TRM_EACH (solution, &w->waiting) {
    deliver(w, *solution);
    trm_solution_free(*solution);
  }
  w->waiting.n = 0;
}

static void visit_solution(Worker *w) {
  const TrmEnumeration *options = w->all->options;
  if (!options->found && !options->limit) {
    w->tally.count++;
    return;
  }
  if (options->found && options->only_places)
    trm_walker_get_configuration(w->walker, w->solution->configuration);
  else if (options->found)
    trm_solution_read(w->solution, w->walker);
  if (!w->has_turn && (!options->found ||
                       w->waiting.n * (gsize)(w->all->plan->outputs.n + 16) * 4 * sizeof(double) > MOST_WAITING_BYTES))
    wait_for_turn(w);
  if (w->has_turn)
    deliver(w, options->found ? w->solution : NULL);
  else
    trm_push(&w->waiting, trm_solution_dup(w->solution));
}

static void visit_prefix(Worker *w) {
  for (int s = 0; s < w->all->depth; s++)
    trm_push(&w->all->prefixes, w->search.roots[s]);
  w->all->n_prefixes++;
}

static TrmObstacleKind obstacle_at(const TrmWalker *walker, const TrmStep *step) {
  if (step->type == TRM_STEP_BLOCK)
    return TRM_OBSTACLE_UNBOUNDED;
  const TrmCondition *conditions = trm_step_conditions(walker->plan, step);
  for (int i = 0; i < step->n_conditions; i++)
    if (conditions[i].kind == TRM_CONDITION_DIVISOR && trm_iv_contains(walker->bounds[conditions[i].node], 0))
      return TRM_OBSTACLE_PARALLEL;
  return TRM_OBSTACLE_ROUNDING;
}

static void note_open_step(Worker *w, const TrmStep *step, TrmOutcome outcome) {
  if (outcome == TRM_CONTINUUM && !has_checks(w->all->plan) &&
      (step->type != TRM_STEP_BLOCK || w->walker->blocks[step->index].roots.complete))
    return;
  if (w->tally.complete && w->search.is_guards)
    w->tally.obstacle = (TrmObstacle){TRM_OBSTACLE_ROUNDING, trm_guard_subject(w->search.guard)};
  else if (w->tally.complete)
    w->tally.obstacle =
        (TrmObstacle){outcome == TRM_CONTINUUM ? TRM_OBSTACLE_CONTINUUM : obstacle_at(w->walker, step), step->subject};
  w->tally.complete = false;
}

/* Calls @visit for each way down to @depth. */
static void explore(Worker *w, int depth, void (*visit)(Worker *w)) {
  const TrmPlan *plan = w->all->plan;
  TrmBacktrack *search = &w->search;
  for (guint turn = 0;; turn++) {
    int s = search->depth;
    /* Reading and delivering a solution takes as long as some turns for each step. */
    bool is_slow = s == depth ? w->all->options->found && depth > STEPS_WORTH_ASKING
                              : plan->steps.at[s].type == TRM_STEP_BLOCK && turn % 8 == 0;
    if (turn % 1024 == 0 || is_slow) {
      if (trm_control_stopped(&w->all->control))
        break;
      if (w->has_turn)
        trm_control_report(&w->all->control, "solutions", (double)w->tally.count);
    }
    if (s == depth) {
      visit(w);
      trm_backtrack_blame_all(search);
    } else {
      TrmOutcome outcome = trm_backtrack_advance(search);
      if (trm_outcome_goes_on(outcome))
        continue;
      w->tally.continua += outcome == TRM_CONTINUUM;
      if (outcome >= TRM_CONTINUUM)
        note_open_step(w, &plan->steps.at[s], outcome);
      if (outcome == TRM_CONTINUUM)
        trm_backtrack_blame_all(search);
    }
    if (!trm_backtrack_retreat(search))
      return;
  }
  w->tally.complete = false;
}

static void work_on_prefixes(void *data) {
  Enumeration *all = data;
  const TrmEnumeration *options = all->options;
  Worker w;
  worker_init(&w, all, all->threads > 1 ? 1 : trm_control_threads(&all->control));
  while ((w.prefix = g_atomic_int_add(&all->next, 1)) < all->n_prefixes) {
    w.has_turn = all->threads == 1;
    if (!options->shards || w.prefix % options->shards == options->shard) {
      if (!trm_control_stopped(&all->control) &&
          trm_backtrack_restart(&w.search, all->depth ? &all->prefixes.at[w.prefix * all->depth] : NULL, all->depth))
        explore(&w, all->plan->steps.n, visit_solution);
      else
        w.tally.complete = false;
    }
    if (!options->found)
      continue;
    wait_for_turn(&w);
    pthread_mutex_lock(&all->lock);
    all->turn++;
    pthread_cond_broadcast(&all->turn_changed);
    pthread_mutex_unlock(&all->lock);
  }
  worker_finish(&w);
}

/* The depth after @wanted steps that can have several roots; @count gets how many of those there are in all. */
static int depth_after(const TrmPlan *plan, int wanted, int *count) {
  int depth = plan->steps.n;
  *count = 0;
  for (int s = 0; s < plan->steps.n; s++)
    if ((plan->steps.at[s].type == TRM_STEP_CHOICE || !trm_step_is_closed_form(plan, &plan->steps.at[s])) &&
        (*count)++ == wanted)
      depth = s;
  return depth;
}

TrmTally trm_enumerate(const TrmPlan *plan, const TrmEnumeration *options, const TrmControl *control) {
  TrmStrategy strategy = options->variant.strategy;
  bool flattens = strategy != TRM_STRATEGY_AUTO && strategy != TRM_STRATEGY_IBB_C;
  g_autoptr(TrmPlan) flat = flattens ? trm_plan_flatten(plan, control) : NULL;
  if (flattens && !flat)
    return (TrmTally){0};
  plan = flat ? flat : plan;
  bool is_auto = options->variant.strategy == TRM_STRATEGY_AUTO && !options->variant.filtering;
  g_autoptr(TrmRootCache) cache = is_auto || options->shards ? trm_root_cache_new() : NULL;
  Enumeration all = {plan,
                     options,
                     trm_control_within(control, INFINITY),
                     options->variant.filtering ? NULL : cache,
                     .threads = 1,
                     .n_prefixes = 1,
                     .lock = PTHREAD_MUTEX_INITIALIZER,
                     .turn_changed = PTHREAD_COND_INITIALIZER,
                     .tally.complete = true};
  int choices = 0, depth = depth_after(plan, PREFIX_CHOICES, &choices);
  bool is_parallel = is_auto && !options->limit && choices >= CHOICES_WORTH_THREADS;
  if (is_parallel || options->shards) {
    Worker top;
    all.depth = depth;
    all.n_prefixes = 0;
    all.threads = is_parallel ? trm_control_threads(control) : 1;
    worker_init(&top, &all, trm_control_threads(control));
    explore(&top, depth, visit_prefix);
    top.tally.continua *= options->shard == 0;
    /* After tightening, a worker that starts afresh might number the roots otherwise. */
    if (top.walker->tightening) {
      top.tally = (TrmTally){.complete = true};
      all.depth = 0;
      all.threads = all.n_prefixes = 1;
    }
    worker_finish(&top);
  }
  trm_run_parallel(MIN(all.threads, all.n_prefixes), work_on_prefixes, &all);
  trm_list_clear(&all.prefixes);
  if (all.satisfied && !all.tally.complete && trm_control_stopped(&all.control))
    all.tally.obstacle = (TrmObstacle){TRM_OBSTACLE_LISTING, TRM_NONE};
  return all.tally;
}
