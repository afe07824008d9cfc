#include "pick/pick.h"

#include "base/parallel.h"
#include "ibb/guard.h"
#include "pick/anneal.h"
#include "pick/beam.h"
#include "pick/bound.h"
#include "pick/evolve.h"

/* Efforts count steps, not seconds, so that results can be reproduced. Without a time limit, these keep a hopeless
 * proof to seconds. */
enum { QUICK_STEPS = 80000, PROOF_STEPS = 10000000, MOST_ROUND_WORK = 1000000, MOST_BOXES = 300000 };

/* What was found before the stop is still worth a moment to certify. */
#define GRACE_SECONDS 0.1

/* Then a proof is likely to finish, and gets most of the effort. */
static bool has_few_choices(const TrmPlan *plan) {
  return plan->choices.n <= 40;
}

/* Any two curves may come to meet, so no parts of a shape are independent. */
static bool can_split(const TrmPlan *plan) {
  return !plan->shape;
}

typedef struct {
  const TrmPlan *plan;
  const TrmPicking *options;
  TrmEffort effort;
  TrmTally *tally;
  TrmSolution *best;
  double total, noise;
  double least_loss; /* proved of every solution */
  bool cannot_prove; /* a search went through and left doubts, which more effort will not lift */
  bool imperfect;    /* no branch meets every predicate, as far as doubles tell */
  bool ties_broken;
  double *branch;
  const double *drawing;
  const double *start; /* the branch that an earlier search ended on; or NULL */
  TrmCourse *course;
  TrmSpent bred;    /* by the evolution, when it was last at rest */
  TrmFinder finder; /* of the best */
} Picker;

typedef void Search(TrmBound *bound, TrmWalker *walker);

static double best_loss(const Picker *p) {
  return p->best ? p->total - p->best->fulfilled : INFINITY;
}
static bool is_settled(const Picker *p) {
  return best_loss(p) <= p->least_loss + p->noise;
}
static bool is_over(const Picker *p) {
  return is_settled(p) || p->cannot_prove || trm_control_stopped(p->effort.control);
}

static TrmSpent spent(const Picker *p) {
  return (TrmSpent){p->bred.generations, p->tally->evaluations + p->bred.evaluations};
}

static void note_gain(const Picker *p, TrmFinder finder, double weight) {
  trm_course_gain(p->course, (TrmGain){spent(p), weight, finder});
}

/* In doubles, since certifying a long chain takes far longer. */
static bool looks_worse(const Picker *p) {
  g_autoptr(TrmWalker) walker = trm_walker_new(p->plan, false, p->effort.control);
  trm_walker_follow(walker, p->branch);
  return trm_walker_loss(walker) > best_loss(p) + p->noise;
}

/* Certifies the branch that a search left, if it did, and takes it unless it proves worse. */
static void certify(Picker *p, TrmFinder finder, bool found) {
  trm_course_spend(p->course, spent(p));
  if (!found || (p->best && memcmp(p->branch, p->best->branch, sizeof(double) * p->plan->choices.n) == 0))
    return;
  const TrmControl *control = p->effort.control;
  TrmControl grace = trm_control_within(NULL, GRACE_SECONDS);
  TrmSolution *solution =
      trm_solution_build(p->plan, p->branch, false, trm_control_stopped(control) ? &grace : control);
  if (!solution || (p->best && solution->fulfilled < p->best->fulfilled - p->noise) ||
      !trm_solution_keeps_shape(p->plan, solution, trm_control_stopped(control) ? &grace : control)) {
    trm_solution_free(solution);
    return;
  }
  trm_solution_free(p->best);
  p->best = solution;
  p->finder = finder;
  note_gain(p, finder, solution->fulfilled);
}

static void consider(Picker *p, TrmFinder finder, bool found) {
  certify(p, finder, found && !looks_worse(p));
}

static void note_better_branch(TrmBound *bound, void *data) {
  const Picker *p = data;
  TrmGain gain = {spent(p), MAX(p->total - bound->best.loss, 0), TRM_FINDER_BOUND};
  gain.spent.evaluations += bound->evaluations;
  trm_course_gain(p->course, gain);
}

static TrmBound run_bound(Picker *p, Search *search, bool proving, TrmBound bound) {
  g_autoptr(TrmWalker) walker = trm_walker_new(p->plan, proving, NULL);
  walker->effort = p->effort;
  bound.branch = p->branch;
  bound.drawing = p->drawing;
  bound.collect = note_better_branch;
  bound.data = p;
  search(&bound, walker);
  trm_tally_add_effort(p->tally, &walker->effort);
  p->tally->evaluations += bound.evaluations;
  if (proving && bound.finished)
    p->least_loss = MAX(p->least_loss, bound.least_loss);
  certify(p, TRM_FINDER_BOUND, bound.found);
  return bound;
}

/* Seeks what is no worse than the best so far, and may be more like the drawing. */
static TrmBound tie_bound(const Picker *p, gint64 steps) {
  g_autofree double *drawn = trm_plan_new_drawn_branch(p->plan);
  TrmBound bound = {.best = {best_loss(p), 0, INFINITY}, .breaks_ties = true, .most_steps = steps};
  for (int i = 0; i < p->plan->choices.n && p->best; i++)
    bound.best.changes += p->best->branch[i] != drawn[i];
  return bound;
}

static void prove(Picker *p, Search *search, gint64 steps) {
  if (is_over(p))
    return;
  TrmBound bound = {.best = {best_loss(p)}, .most_steps = steps};
  if (has_few_choices(p->plan)) {
    bound = tie_bound(p, steps);
  } else {
    /* It is first seen in doubles whether the search gets through. */
    if (run_bound(p, search, false, bound).cut_short || is_over(p))
      return;
    bound = (TrmBound){.best = {best_loss(p)}, .most_steps = MAX(4 * steps, PROOF_STEPS)};
  }
  bound = run_bound(p, search, true, bound);
  p->cannot_prove = search == trm_bound_jump && !bound.cut_short;
  p->ties_broken = bound.breaks_ties && bound.finished;
}

/* Often all predicates can be met, and then nothing is left to prove. */
static void seek_perfection(Picker *p, gint64 steps) {
  if (p->imperfect || is_over(p))
    return;
  TrmBound bound =
      run_bound(p, trm_bound_jump, false, (TrmBound){.best = {0, G_MAXINT}, .breaks_ties = true, .most_steps = steps});
  p->imperfect = !bound.cut_short;
  p->ties_broken = !bound.cut_short && is_settled(p);
}

static TrmEvolution *new_evolution(const Picker *p) {
  const TrmPicking *options = p->options;
  TrmBreeding breeding = {options->method == TRM_SEARCH_GA, options->seed, options->population, p->start};
  return trm_evolution_new(p->plan, &breeding, &p->effort);
}

static void note_generation(Picker *p, const TrmEvolution *evolution, TrmFinder finder) {
  p->bred = trm_evolution_spent(evolution);
  trm_course_spend(p->course, spent(p));
  if (trm_evolution_best_weight(evolution) >= 0)
    note_gain(p, finder, trm_evolution_best_weight(evolution));
  trm_control_report(p->effort.control, "generations", (double)p->bred.generations);
}

static void count_evolution(Picker *p, const TrmEvolution *evolution) {
  trm_evolution_count(evolution, p->tally);
  p->bred.evaluations = 0;
}

static void evolve(Picker *p) {
  g_autoptr(TrmEvolution) evolution = new_evolution(p);
  int generations = p->options->generations ? p->options->generations : trm_evolution_usual_generations(evolution);
  TrmFinder finder = p->options->method == TRM_SEARCH_GA ? TRM_FINDER_GA : TRM_FINDER_CHC;
  do
    note_generation(p, evolution, finder);
  while (p->bred.generations < generations && trm_evolution_breed(evolution));
  consider(p, finder, trm_evolution_take_best(evolution, p->branch));
  count_evolution(p, evolution);
}

/* CHC breeds on from round to round just as it would alone, beside searches that start from the best so far. */
typedef struct {
  Picker *picker;
  TrmEvolution *evolution;
  TrmRunner builder;
  TrmScorer *scorer;
  gint64 work, proof_steps;
  gint64 evaluations; /* by the other searches, before this round */
  int threads;
  int next_part, refined; /* atomic */
} Round;

static void breed(Round *round) {
  const Picker *p = round->picker;
  if (round->threads == 1 && is_over(p))
    return;
  if (!round->evolution)
    round->evolution = new_evolution(p);
  /* Against the clock results are not reproducible anyway, so it need not idle while the other thread works. */
  bool races = round->threads > 1 && trm_control_has_deadline(p->effort.control);
  gint64 end = trm_evolution_work(round->evolution) + 4 * round->work;
  while ((races ? !g_atomic_int_get(&round->refined) : trm_evolution_work(round->evolution) < end) &&
         trm_evolution_breed(round->evolution)) {
    TrmSpent so_far = trm_evolution_spent(round->evolution);
    so_far.evaluations += round->evaluations;
    trm_course_spend(p->course, so_far);
  }
}

static void refine(Round *round) {
  Picker *p = round->picker;
  if (p->best)
    trm_runner_centre(&round->builder, p->best->branch);
  consider(p, TRM_FINDER_BEAM, trm_beam_search(&round->builder, round->work, p->branch, &p->tally->evaluations));
  seek_perfection(p, round->work);
  if (is_over(p))
    return;
  if (!round->scorer)
    round->scorer = trm_scorer_new(p->plan, &p->effort);
  trm_scorer_centre(round->scorer, p->best ? p->best->branch : round->builder.walker->first);
  consider(
      p, TRM_FINDER_ANNEALING,
      trm_anneal(round->scorer, p->options->seed + round->work, 2 * round->work, p->branch, &p->tally->evaluations));
  if (can_split(p->plan))
    prove(p, trm_bound_split, round->proof_steps);
  prove(p, trm_bound_jump, round->proof_steps / 2);
}

static void take_parts(void *data) {
  Round *round = data;
  for (int part; (part = g_atomic_int_add(&round->next_part, 1)) < 2;)
    if (part == 0) {
      refine(round);
      g_atomic_int_set(&round->refined, true);
    } else {
      breed(round);
    }
}

/* Each round gives every search more effort, so whichever suits the sketch soon has enough. */
static void search_in_rounds(Picker *p) {
  const TrmControl *control = p->effort.control;
  bool few = has_few_choices(p->plan);
  Round round = {p, .work = 4 * p->plan->steps.n + 2000, .threads = few ? 1 : MIN(trm_control_threads(control), 2)};
  trm_runner_init(&round.builder, p->plan, true, &p->effort);
  for (;; round.work = MIN(3 * round.work, G_MAXINT64 >> 16)) {
    round.proof_steps = few ? 2000 * round.work : round.work / 4;
    round.next_part = round.refined = 0;
    round.evaluations = p->tally->evaluations;
    trm_run_parallel(round.threads, take_parts, &round);
    if (round.evolution)
      p->bred = trm_evolution_spent(round.evolution);
    if (!is_settled(p))
      consider(p, TRM_FINDER_CHC, round.evolution && trm_evolution_take_best(round.evolution, p->branch));
    trm_control_report(control, "branches scored", (double)spent(p).evaluations);
    if (is_over(p) ||
        (!trm_control_has_deadline(control) && (round.work >= MOST_ROUND_WORK || round.proof_steps >= PROOF_STEPS)))
      break;
  }
  if (round.evolution)
    count_evolution(p, round.evolution);
  trm_tally_add_effort(p->tally, &round.builder.walker->effort);
  if (round.scorer)
    trm_tally_add_effort(p->tally, &round.scorer->runner.walker->effort);
  trm_evolution_free(round.evolution);
  trm_scorer_free(round.scorer);
  trm_runner_clear(&round.builder);
}

static void search_well(Picker *p) {
  gint64 quick = QUICK_STEPS + 5 * (gint64)p->plan->steps.n;
  if (p->options->method == TRM_SEARCH_EXHAUSTIVE) {
    TrmBound bound = tie_bound(p, 0);
    bound.never_prunes = true;
    p->ties_broken = run_bound(p, trm_bound_jump, true, bound).finished;
  } else {
    seek_perfection(p, quick / 2);
    if (!is_over(p))
      search_in_rounds(p);
  }
  if (p->best && !p->best->drawn && !p->ties_broken && !trm_control_stopped(p->effort.control) &&
      (!can_split(p->plan) || run_bound(p, trm_bound_split, false, tie_bound(p, quick)).cut_short))
    run_bound(p, trm_bound_jump, false, tie_bound(p, quick));
}

/* Whatever a part of the search reports is passed on with the best weight so far. */
static void relay_progress(const char *activity, double count, void *data) {
  const Picker *p = data;
  double best = trm_course_best_weight(p->course);
  g_autofree char *text = best < 0 ? NULL : g_strdup_printf("%s, best weight %g of %g", activity, best, p->total);
  trm_control_report(p->effort.control->outer, text ? text : activity, count);
}

static bool is_called_off(void *data) {
  const Picker *p = data;
  return trm_course_is_stopped(p->course);
}

static void run_search(Picker *p) {
  const TrmPicking *options = p->options;
  TrmControl control = trm_control_within(p->effort.control, INFINITY);
  g_autoptr(TrmCourse) course = options->course ? trm_course_ref(options->course) : trm_course_new(NULL);
  control.progress = control.progress ? relay_progress : NULL;
  control.interrupts = is_called_off;
  control.data = p;
  p->effort.control = &control;
  p->course = course;
  trm_course_begin(course, options->method, p->total, p->noise);
  if (p->best)
    trm_course_gain(course, (TrmGain){.weight = p->best->fulfilled, .finder = TRM_FINDER_DRAWING});
  /* Planning that was stopped may have ended with another plan. */
  if (options->start && options->start->n_choices == p->plan->choices.n) {
    p->start = options->start->branch;
    memcpy(p->branch, p->start, sizeof(double) * p->plan->choices.n);
    certify(p, TRM_FINDER_EARLIER_SEARCH, true);
  }
  (trm_search_only_evolves(options->method) ? evolve : search_well)(p);
  trm_course_settle(course, p->best ? p->best->fulfilled : -1);
  if (p->best)
    note_gain(p, p->finder, p->best->fulfilled);
  trm_course_spend(course, spent(p));
  p->effort.control = control.outer;
}

static bool meets_required(const TrmPlan *plan, const TrmSolution *solution) {
  TRM_EACH (c, &plan->conditions)
    if (c->force == TRM_FORCE_REQUIRED && !solution->met[c->predicate])
      return false;
  return true;
}

static bool has_one_branch(const TrmPlan *plan) {
  TRM_EACH (step, &plan->steps)
    if (step->type == TRM_STEP_CHOICE || !trm_step_is_closed_form(plan, step))
      return false;
  return true;
}

TrmSolution *trm_pick(const TrmPlan *plan, const TrmSolution *drawn, const double *drawing, const TrmPicking *options,
                      const TrmControl *control, TrmTally *tally) {
  g_autofree double *branch = g_new(double, plan->choices.n + 1);
  Picker p = {.plan = plan,
              .options = options,
              .effort = {control,
                         {.kernel = options->kernel},
                         .most_boxes = trm_control_has_deadline(control) ? 0 : MOST_BOXES},
              .tally = tally,
              .total = trm_plan_total_weight(plan),
              .noise = trm_weight_noise(plan),
              .branch = branch,
              .drawing = drawing};
  *tally = (TrmTally){.evaluations = !trm_search_only_evolves(options->method)};
  if (drawn && meets_required(plan, drawn))
    p.best = trm_solution_dup(drawn);
  if (!p.best || !(options->keeps_drawn || is_settled(&p)))
    run_search(&p);
  tally->count = p.best != NULL;
  tally->complete = p.best ? has_one_branch(plan) && trm_solution_is_certified(p.best) : isinf(p.least_loss);
  if (p.best)
    p.best->optimal = p.total - p.best->surely_fulfilled <= p.least_loss + p.noise;
  return p.best;
}
