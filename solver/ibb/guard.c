#include "ibb/guard.h"

#include "model/gauge.h"

enum { WORK_OF_A_PAIR = 2000 };

/* Curves are tried in one order, each against those before it. */
typedef struct {
  const TrmShape *shape;
  TrmGauge *gauge;
  TrmPacer pacer;
  int *order, *rank_of;
  int *last_rank;  /* by contour: of its last curve */
  TrmPair failed;  /* curves */
  int failed_loop; /* the contour that the first of those is on the wrong side of; or TRM_NONE */
} Trial;

struct TrmGuard {
  Trial trial;
  TrmWalker *walker;
  int *owners;     /* by coordinate: its step */
  int *first_rank; /* by step: of the curves that are tried after it, or later */
  int unsure;      /* the first rank on this branch that was too close to tell; otherwise G_MAXINT */
  TrmInts culprits;
};

/* The caller fills `order`, and then ranks it. */
static void trial_init(Trial *trial, const TrmShape *shape, const TrmControl *control) {
  int count = shape->profile.curves.n;
  *trial = (Trial){shape, trm_gauge_new(shape), {control}, g_new(int, 2 * count + shape->profile.contours.n)};
  trial->rank_of = trial->order + count;
  trial->last_rank = trial->rank_of + count;
}

static void trial_rank(Trial *trial) {
  for (int rank = 0; rank < trial->shape->profile.curves.n; rank++) {
    trial->rank_of[trial->order[rank]] = rank;
    trial->last_rank[trial->shape->profile.curves.at[trial->order[rank]].contour] = rank;
  }
}

static void trial_clear(Trial *trial) {
  trm_gauge_free(trial->gauge);
  g_free(trial->order);
}

static bool keeps_side(Trial *trial, int contour, int loop) {
  const TrmContour *contours = trial->shape->profile.contours.at;
  if (!contours[loop].n_closed || trm_gauge_keeps_side(trial->gauge, contour, loop))
    return true;
  trial->failed = (TrmPair){contours[contour].first, contours[loop].first};
  trial->failed_loop = loop;
  return false;
}

/* Sides can only be told if all @is_sure so far. */
static TrmKeeping try_curve(Trial *trial, int rank, bool is_sure) {
  int curve = trial->order[rank], contour = trial->shape->profile.curves.at[curve].contour;
  TrmKeeping worst = TRM_KEPT;
  if (trm_pacer_stopped(&trial->pacer, 0))
    return TRM_TOO_CLOSE_TO_TELL;
  trm_gauge_place(trial->gauge, curve);
  const TrmInts *near = trm_gauge_list_near(trial->gauge, curve);
  trial->pacer.work += (gint64)near->n * WORK_OF_A_PAIR;
  TRM_EACH (other, near) {
    TrmKeeping keeping =
        trial->rank_of[*other] < rank ? trm_gauge_judge(trial->gauge, (TrmPair){curve, *other}) : TRM_KEPT;
    if (keeping == TRM_KEPT)
      continue;
    trial->failed = (TrmPair){curve, *other};
    trial->failed_loop = TRM_NONE;
    if ((worst = keeping) == TRM_NOT_KEPT)
      return worst;
  }
  if (rank != trial->last_rank[contour] || worst != TRM_KEPT || !is_sure)
    return worst;
  near = trm_gauge_place_contour(trial->gauge, contour);
  trial->pacer.work += (gint64)near->n * WORK_OF_A_PAIR;
  TRM_EACH (other, near)
    if (trial->last_rank[*other] < rank && !(keeps_side(trial, contour, *other) && keeps_side(trial, *other, contour)))
      return TRM_NOT_KEPT;
  return TRM_KEPT;
}

bool trm_solution_keeps_shape(const TrmPlan *plan, const TrmSolution *solution, const TrmControl *control) {
  if (!plan->shape)
    return true;
  Trial trial;
  trial_init(&trial, plan->shape, control);
  int count = plan->shape->profile.curves.n, rank = 0;
  for (int curve = 0; curve < count; curve++)
    trial.order[curve] = curve;
  trial_rank(&trial);
  for (int i = 0; i < solution->n_coordinates; i++)
    trm_gauge_coordinates(trial.gauge)[i] =
        isfinite(solution->width) ? solution->enclosures[i] : trm_iv(solution->configuration[i]);
  while (rank < count && try_curve(&trial, rank, true) == TRM_KEPT)
    rank++;
  trial_clear(&trial);
  return rank == count;
}

static int *find_owners(const TrmPlan *plan) {
  g_autofree int *by_node = g_new0(int, plan->tape.nodes.n);
  int *owners = g_new(int, plan->outputs.n);
  for (int s = 0; s < plan->steps.n; s++)
    for (TrmExpr e = plan->steps.at[s].begin; e < plan->steps.at[s].end; e++)
      by_node[e] = trm_is_constant(&plan->tape, e) ? 0 : s;
  for (int i = 0; i < plan->outputs.n; i++)
    owners[i] = by_node[plan->outputs.at[i]];
  return owners;
}

/* A curve waits for the tests that follow its last step, which end the branch where it has no size. */
static void order_curves(TrmGuard *guard) {
  const TrmPlan *plan = guard->walker->plan;
  int n_steps = plan->steps.n, count = plan->shape->profile.curves.n;
  g_autofree int *pauses = g_new(int, n_steps + count), *next_rank = NULL;
  int *steps = pauses + n_steps;
  for (int s = n_steps - 1; s >= 0; s--)
    pauses[s] = s == n_steps - 1 || trm_step_branches(&plan->steps.at[s + 1]) ? s : pauses[s + 1];
  for (int curve = 0; curve < count; curve++) {
    TrmCurveCoordinates definition = trm_shape_coordinates(plan->shape, curve);
    int last = 0;
    for (int i = 0; i < definition.n; i++)
      last = MAX(last, guard->owners[definition.at[i]]);
    steps[curve] = pauses[last];
    guard->first_rank[steps[curve] + 1]++;
  }
  for (int s = 0; s < n_steps; s++)
    guard->first_rank[s + 1] += guard->first_rank[s];
  next_rank = g_memdup2(guard->first_rank, sizeof(int) * n_steps);
  for (int curve = 0; curve < count; curve++)
    guard->trial.order[next_rank[steps[curve]]++] = curve;
  trial_rank(&guard->trial);
}

TrmGuard *trm_guard_new(TrmWalker *walker) {
  const TrmPlan *plan = walker->plan;
  if (!plan->shape)
    return NULL;
  TrmGuard *guard = g_new(TrmGuard, 1);
  *guard = (TrmGuard){
      .walker = walker, .owners = find_owners(plan), .first_rank = g_new0(int, plan->steps.n + 1), .unsure = G_MAXINT};
  trial_init(&guard->trial, plan->shape, walker->effort.control);
  order_curves(guard);
  return guard;
}

void trm_guard_free(TrmGuard *guard) {
  if (!guard)
    return;
  trial_clear(&guard->trial);
  trm_list_clear(&guard->culprits);
  g_free(guard->owners);
  g_free(guard->first_rank);
  g_free(guard);
}

static void load(TrmGuard *guard, int curve) {
  const TrmWalker *walker = guard->walker;
  TrmCurveCoordinates definition = trm_shape_coordinates(walker->plan->shape, curve);
  for (const int *i = definition.at; i < definition.at + definition.n; i++) {
    TrmExpr node = walker->plan->outputs.at[*i];
    trm_gauge_coordinates(guard->trial.gauge)[*i] =
        walker->proving ? walker->bounds[node] : trm_iv(walker->values[node]);
  }
}

static bool try_ranks(TrmGuard *guard, int first, int end) {
  guard->unsure = guard->unsure < first ? guard->unsure : G_MAXINT;
  for (int rank = first; rank < end; rank++) {
    load(guard, guard->trial.order[rank]);
    TrmKeeping keeping = try_curve(&guard->trial, rank, guard->unsure == G_MAXINT);
    if (keeping == TRM_NOT_KEPT)
      return false;
    if (keeping == TRM_TOO_CLOSE_TO_TELL)
      guard->unsure = MIN(guard->unsure, rank);
  }
  return true;
}

static void blame(TrmGuard *guard, int curve) {
  TrmCurveCoordinates definition = trm_shape_coordinates(guard->trial.shape, curve);
  for (int i = 0; i < definition.n; i++)
    trm_push(&guard->culprits, guard->owners[definition.at[i]]);
}

static TrmOutcome fail(TrmGuard *guard) {
  const Trial *trial = &guard->trial;
  guard->culprits.n = 0;
  blame(guard, trial->failed.a);
  blame(guard, trial->failed.b);
  if (trial->failed_loop != TRM_NONE)
    for (int k = 1; k < trial->shape->profile.contours.at[trial->failed_loop].n_closed; k++)
      blame(guard, trial->failed.b + k);
  return TRM_FAILED;
}

TrmOutcome trm_guard_pass(TrmGuard *guard, int step) {
  TrmWalker *walker = guard->walker;
  int end = guard->first_rank[step + 1];
  if (!try_ranks(guard, guard->first_rank[step], end))
    return fail(guard);
  if (step < walker->plan->steps.n - 1 || guard->unsure == G_MAXINT)
    return TRM_TAKEN;
  if (walker->proving && trm_walker_tighten(walker, step + 1) && !try_ranks(guard, 0, end))
    return fail(guard);
  return guard->unsure == G_MAXINT ? TRM_TAKEN : TRM_UNDECIDED;
}

const TrmInts *trm_guard_culprits(const TrmGuard *guard) {
  return &guard->culprits;
}

int trm_guard_subject(const TrmGuard *guard) {
  return trm_shape_item(guard->trial.shape, guard->trial.failed.a);
}
