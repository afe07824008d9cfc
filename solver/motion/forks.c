#include "motion/forks.h"

#include "expr/eval.h"

/* Margins, of the sketch's size. Roots that come closer than the first are taken to meet, as constraints that miss by
 * so little are taken to agree. Above the second, a clearance still has five digits to take a slope from. */
#define CLOSED_MARGIN TRM_AGREEMENT
#define SAMPLED_MARGIN 1e-10
/* Of the largest coordinate: what a few operations lose. The root of so small a margin would be all error. */
#define ROUNDED_MARGIN (4 * DBL_EPSILON)
/* Of their sum: a clearance that is this near to the forecast has gone straight through zero. One that only touches
 * zero, like a square, misses by more. */
#define AS_FORECAST 0.1
/* Of the last two samples' distance, and of the clearance: a sample that is nearer in both would spoil the slope. */
#define LEAST_SPACING 0.01

static const TrmStep *step_of(const TrmForks *forks, const TrmFork *fork) {
  return &forks->walker->plan->steps.at[fork->step];
}

static inline double least_margin(const TrmWalker *walker, const TrmStep *step) {
  const TrmCondition *conditions = trm_step_conditions(walker->plan, step);
  double least = INFINITY;
  for (int i = 0; i < step->n_conditions; i++)
    if (conditions[i].kind == TRM_CONDITION_MARGIN && walker->values[conditions[i].node] < least)
      least = walker->values[conditions[i].node];
  return least;
}

static bool is_closed(const TrmWalker *walker, const TrmStep *step) {
  return least_margin(walker, step) <= CLOSED_MARGIN * walker->plan->size;
}

/* A sign that only puts a stated distance on one side has that distance as its margin, and stays on its side. */
static bool is_fork(const TrmPlan *plan, const TrmStep *step) {
  return step->type == TRM_STEP_CHOICE && step->clearance != TRM_NONE && step->n_conditions &&
         trm_step_conditions(plan, step)->node != step->clearance;
}

void trm_forks_init(TrmForks *forks, TrmWalker *walker) {
  const TrmPlan *plan = walker->plan;
  double largest = plan->size;
  TRM_EACH (output, &plan->outputs)
    largest = fmax(largest, fabs(walker->values[*output]));
  *forks = (TrmForks){walker, .rounding = ROUNDED_MARGIN * largest};
  for (int s = 0; s < plan->steps.n; s++)
    if (is_fork(plan, &plan->steps.at[s]))
      trm_push(&forks->list, (TrmFork){s, is_closed(walker, &plan->steps.at[s])});
}

void trm_forks_clear(TrmForks *forks) {
  trm_list_clear(&forks->list);
}

void trm_forks_forget(TrmForks *forks) {
  TRM_EACH (fork, &forks->list)
    fork->n_samples = 0;
}

/* The clearance that going straight on gives, if that is on the other side than @branch takes; otherwise zero. */
static double forecast_beyond(const TrmForks *forks, const TrmFork *fork, const double *branch, double at) {
  if (fork->n_samples < 2)
    return 0;
  TrmForkSample a = fork->earlier, b = fork->later;
  double opening = b.opening + (b.opening - a.opening) * ((at - b.at) / (b.at - a.at));
  return (opening < 0) != (branch[step_of(forks, fork)->first_choice] < 0) ? fabs(opening) : 0;
}

static void turn_over(const TrmStep *step, double *branch) {
  branch[step->first_choice] = branch[step->first_choice] < 0 ? 1 : -1;
}

static void run_with_sign(TrmWalker *walker, const TrmStep *step, double sign) {
  walker->values[walker->plan->choices.at[step->first_choice]] = sign;
  trm_tape_run(&walker->plan->tape, step->begin, step->end, walker->values);
}

/* The fork's step has just been taken. */
static void steer(TrmForks *forks, const TrmFork *fork, double *branch, double at) {
  TrmWalker *walker = forks->walker;
  const TrmStep *step = step_of(forks, fork);
  double clearance = walker->values[step->clearance];
  double forecast = fork->is_closed ? forecast_beyond(forks, fork, branch, at) : 0;
  if (forecast > 0 && fabs(forecast - clearance) < AS_FORECAST * (forecast + clearance)) {
    turn_over(step, branch);
    run_with_sign(walker, step, branch[step->first_choice]);
  } else if (clearance > 0 && least_margin(walker, step) <= forks->rounding) {
    run_with_sign(walker, step, 0);
    walker->values[walker->plan->choices.at[step->first_choice]] = branch[step->first_choice] < 0 ? -1 : 1;
  }
}

static int walk(TrmForks *forks, double *branch, double at) {
  TrmWalker *walker = forks->walker;
  const TrmPlan *plan = walker->plan;
  memcpy(walker->first, branch, sizeof(double) * plan->choices.n);
  trm_walker_forget(walker);
  int s = 0;
  for (int next = 0; s < plan->steps.n && trm_outcome_goes_on(trm_walker_take_first(walker, s)); s++)
    if (next < forks->list.n && forks->list.at[next].step == s)
      steer(forks, &forks->list.at[next++], branch, at);
  return s;
}

/* The first step that ends the branch or breaks a required predicate, where the walk ended at @stop. */
static int first_fault(const TrmWalker *walker, int stop) {
  for (int s = 0; s < stop; s++)
    if (walker->steps[s].broken && walker->steps[s].broken->force == TRM_FORCE_REQUIRED)
      return s;
  return stop;
}

/* Lists the signs that may be to blame for step @fault. A required predicate only chooses where there is no telling
 * what would be straight on: elsewhere it stops the motion. */
static void list_suspects(const TrmForks *forks, int fault, TrmInts *suspects) {
  const TrmWalker *walker = forks->walker;
  const TrmCondition *broken = walker->steps[fault].broken;
  TRM_EACH (fork, &forks->list)
    if (broken && fork->step < fault && fork->is_closed &&
        least_margin(walker, step_of(forks, fork)) > forks->rounding &&
        (broken->kind == TRM_CONDITION_AGREEMENT || (broken->force == TRM_FORCE_REQUIRED && fork->n_samples < 2)))
      trm_push(suspects, fork->step);
}

int trm_forks_follow(TrmForks *forks, double *branch, double at) {
  TrmWalker *walker = forks->walker;
  const TrmPlan *plan = walker->plan;
  g_auto(TrmInts) suspects = {0};
  int stop = walk(forks, branch, at);
  for (bool is_better = trm_forks_any_closed(forks); is_better;) {
    int fault = first_fault(walker, stop);
    is_better = false;
    suspects.n = 0;
    if (fault < plan->steps.n)
      list_suspects(forks, fault, &suspects);
    while (suspects.n && !is_better && !trm_control_stopped(walker->effort.control)) {
      const TrmStep *step = &plan->steps.at[trm_pop(&suspects)];
      turn_over(step, branch);
      stop = walk(forks, branch, at);
      is_better = first_fault(walker, stop) > fault;
      if (is_better)
        break;
      turn_over(step, branch);
      stop = walk(forks, branch, at);
    }
  }
  return stop;
}

bool trm_forks_may_leap(const TrmForks *forks, const double *branch, double at) {
  TRM_EACH (fork, &forks->list)
    if (!fork->is_closed && forecast_beyond(forks, fork, branch, at) > 0)
      return true;
  return false;
}

static bool is_crowded(const TrmFork *fork, TrmForkSample next) {
  TrmForkSample last = fork->later;
  return (fork->n_samples && next.at == last.at) ||
         (fork->n_samples == 2 && fabs(next.at - last.at) < LEAST_SPACING * fabs(last.at - fork->earlier.at) &&
          fabs(next.opening - last.opening) < LEAST_SPACING * fabs(last.opening));
}

void trm_forks_advance(TrmForks *forks, double at) {
  const TrmWalker *walker = forks->walker;
  TRM_EACH (fork, &forks->list) {
    const TrmStep *step = step_of(forks, fork);
    double sign = walker->values[walker->plan->choices.at[step->first_choice]];
    TrmForkSample next = {at, sign * walker->values[step->clearance]};
    double margin = least_margin(walker, step);
    fork->is_closed = margin <= CLOSED_MARGIN * walker->plan->size;
    if (!(margin > SAMPLED_MARGIN * walker->plan->size) || is_crowded(fork, next))
      continue;
    fork->earlier = fork->later;
    fork->later = next;
    fork->n_samples = MIN(fork->n_samples + 1, 2);
  }
}

bool trm_forks_any_closed(const TrmForks *forks) {
  TRM_EACH (fork, &forks->list)
    if (fork->is_closed)
      return true;
  return false;
}
