/* One whole search of a block: bounding it, and dividing a long one among threads. */
#include "ibb/prune-private.h"

#include "base/parallel.h"

/* How far out an unbounded unknown is searched at first, in scales from its start. */
#define HORIZON 50
#define ALGEBRA_HORIZON 1e8

/* For the space between the horizon and a bound on all roots. */
enum { MOST_BOXES_PAST_HORIZON = 200000 };

/* Subtrees differ greatly in work, so it takes many to keep every thread busy to the end. */
enum { MOST_BOXES_UNBOUNDED = 2000000, BOXES_BEFORE_THREADS = 20000, SUBTREES = 8192 };

/* Cuts the box back to a horizon around @start, and says whether nothing can lie beyond. */
static bool bound_box(TrmPruner *p, TrmInterval *box, const double *start) {
  TrmInterval *beyond = p->slices;
  bool nothing_beyond = true;
  for (int i = 0; i < p->n_own; i++) {
    const TrmUnknown *unknown = &p->block->unknowns[i];
    if (trm_iv_is_bounded(box[i]))
      continue;
    TrmInterval near = trm_iv_around(CLAMP(start[i], box[i].lo, box[i].hi),
                                     unknown->binds ? ALGEBRA_HORIZON : HORIZON * unknown->scale);
    for (int above = 0; above < 2; above++) {
      memcpy(beyond, box, sizeof(TrmInterval) * p->n);
      beyond[i] = trm_iv_meet(box[i], above ? (TrmInterval){near.hi, INFINITY} : (TrmInterval){-INFINITY, near.lo});
      nothing_beyond &=
          trm_iv_is_empty(beyond[i]) || (!pruner_is_stopped(p, p->hull_work) && !pruner_narrow(p, beyond));
    }
    box[i] = trm_iv_meet(box[i], near);
  }
  if (!nothing_beyond)
    p->boxes_left = MIN(p->boxes_left, MOST_BOXES_UNBOUNDED / (1 + p->n));
  return nothing_beyond;
}

typedef struct {
  const TrmPruner *main;
  TrmRoots *found; /* by subtree */
  gint64 *bisections;
  int count, next;
  int gave_up; /* a continuum makes the rest pointless */
} Subtrees;

static void search_subtrees(void *data) {
  Subtrees *subtrees = data;
  const TrmPruner *main = subtrees->main;
  TrmNewton newton, wider;
  trm_newton_init_copy(&newton, main->newton);
  trm_newton_init_copy(&wider, main->wider);
  TrmPruner *p = trm_pruner_new(&newton, main->wider == main->newton ? &newton : &wider, main->effort);
  for (int i; (i = g_atomic_int_add(&subtrees->next, 1)) < subtrees->count && !g_atomic_int_get(&subtrees->gave_up) &&
              !pruner_is_stopped(p, main->roots->boxes.n);) {
    const TrmInterval *box = &main->stack.at[i * (p->n + 1)];
    trm_roots_assign(&subtrees->found[i], main->roots);
    pruner_start(p, &subtrees->found[i]);
    pruner_push(p, box, (int)box[p->n].lo);
    p->bisections = 0;
    pruner_work(p, G_MAXINT64);
    subtrees->found[i].complete = p->stack.n == 0;
    subtrees->bisections[i] = p->bisections;
    if (subtrees->found[i].continuum)
      g_atomic_int_set(&subtrees->gave_up, 1);
  }
  trm_pruner_free(p);
  trm_newton_clear(&newton);
  trm_newton_clear(&wider);
}

static void widen_front(TrmPruner *p) {
  for (int level = 0; level < 64 && p->stack.n && p->stack.n < SUBTREES * (p->n + 1) && !pruner_is_stopped(p, 0);
       level++) {
    Boxes next = {0};
    p->children = &next;
    pruner_work(p, G_MAXINT64);
    p->children = &p->stack;
    TRM_EACH (entry, &next)
      trm_push(&p->stack, *entry);
    trm_list_clear(&next);
  }
}

/* Each subtree starts with the roots that were found before, and looking all of those up again would be slow. */
static bool is_inherited(const TrmRoots *roots, const TrmRoots *found, int r) {
  if (r >= roots->roots.n || roots->roots.at[r].certified != found->roots.at[r].certified)
    return false;
  for (int i = 0; i < roots->n; i++)
    if (!trm_iv_within(trm_root_box(found, r)[i], trm_root_box(roots, r)[i]))
      return false;
  return true;
}

/* The subtrees do not depend on the number of threads, and are gathered in order, so neither does the result. */
static void search_in_parallel(TrmPruner *p) {
  TrmRoots *roots = p->roots;
  widen_front(p);
  Subtrees subtrees = {.main = p, .count = p->stack.n / (p->n + 1)};
  g_autofree TrmRoots *found = subtrees.found = g_new0(TrmRoots, subtrees.count + 1);
  g_autofree gint64 *bisections = subtrees.bisections = g_new0(gint64, subtrees.count + 1);
  trm_run_parallel(MIN(p->effort->threads, subtrees.count), search_subtrees, &subtrees);
  for (int i = 0; i < subtrees.count; i++) {
    for (int r = 0; r < found[i].roots.n; r++) {
      TrmRoot root = found[i].roots.at[r];
      if (is_inherited(roots, &found[i], r))
        continue;
      if (root.certified || root.isolation > 0)
        trm_roots_add_proved(roots, p->newton->block, trm_root_box(&found[i], r), root.isolation);
      else if (pruner_is_stopped(p, roots->boxes.n))
        roots->complete = false;
      else
        trm_roots_add_doubtful(roots, p->newton->block, trm_root_box(&found[i], r), PARASITE_GAP * p->finest, true);
    }
    roots->complete &= found[i].complete;
    roots->continuum |= found[i].continuum;
    p->bisections += bisections[i];
    trm_roots_clear(&found[i]);
  }
  p->stack.n = 0;
}

/* A regular linear block has one root, wherever that is. */
static bool solve_linear(TrmPruner *p, TrmRoots *roots, const double *start) {
  TrmNewton *newton = p->newton;
  if (!newton->block->linear || p->wider != newton)
    return false;
  if (roots->roots.n)
    return roots->roots.at[0].certified;
  memcpy(newton->point, start, sizeof(double) * p->n);
  if (!trm_newton_converge(newton, newton->point) || trm_newton_certify(newton, newton->point, newton->box) < 0)
    return false;
  trm_roots_add_proved(roots, newton->block, newton->box, INFINITY);
  return true;
}

static bool is_settled(const TrmPruner *p, const TrmRoots *roots) {
  TRM_EACH (root, &roots->roots)
    if (!root->certified)
      return false;
  return !p->stack.n && !roots->continuum;
}

/* Pushes the part of the whole box that is within the horizon, if it has one. */
static void push_near(TrmPruner *p, TrmInterval *box) {
  for (int i = 0; i < p->n; i++)
    if (trm_iv_is_empty(box[i] = trm_iv_meet(p->whole[i], p->near[i])))
      return;
  pruner_push(p, box, 0);
}

/* Pushes boxes that cover the rest of it, and uses it up. */
static void push_past_horizon(TrmPruner *p) {
  for (int i = 0; i < p->n_own; i++) {
    TrmInterval whole = p->whole[i], near = p->near[i];
    p->whole[i] = (TrmInterval){whole.lo, MIN(whole.hi, near.lo)};
    if (whole.lo < near.lo)
      pruner_push(p, p->whole, 0);
    p->whole[i] = (TrmInterval){MAX(whole.lo, near.hi), whole.hi};
    if (whole.hi > near.hi)
      pruner_push(p, p->whole, 0);
    if (trm_iv_is_empty(p->whole[i] = trm_iv_meet(whole, near)))
      return;
  }
}

/* Adds the certified roots that are in the whole box and not in the near one, and says whether there are no others.
 * Doubtful ones are left out: so far away, rounding alone may be what makes them. */
static bool search_past_horizon(TrmPruner *p) {
  for (int i = 0; i < p->n_own; i++)
    if (!trm_iv_is_bounded(p->whole[i]))
      return false;
  TrmRoots *roots = p->roots, found = {roots->n};
  pruner_start(p, &found);
  p->boxes_left = MIN(p->boxes_left, MOST_BOXES_PAST_HORIZON / (1 + p->n));
  push_past_horizon(p);
  pruner_work(p, G_MAXINT64);
  bool is_whole = is_settled(p, &found);
  for (int r = 0; r < found.roots.n; r++)
    if (found.roots.at[r].certified)
      trm_roots_add_proved(roots, p->newton->block, trm_root_box(&found, r), found.roots.at[r].isolation);
  p->roots = roots;
  trm_roots_clear(&found);
  return is_whole;
}

void trm_pruner_run(TrmPruner *p, TrmRoots *roots, const double *start, TrmRootFinder *fallback, void *data) {
  enum { BOXES_BEFORE_FALLBACK = 400 };
  TrmInterval *box = p->before;
  int first_new = roots->roots.n;
  bool may_drop_first = p->effort->may_drop_guess && trm_roots_start_with_guess(roots);
  p->effort->block_solves++;
  roots->complete = true;
  if (solve_linear(p, roots, start))
    return;
  if (trm_control_stopped(p->effort->control)) {
    roots->complete = false;
    return;
  }
  for (int i = 0; i < p->n; i++)
    box[i] = p->block->unknowns[i].domain;
  if (!pruner_narrow(p, box))
    return;
  pruner_start(p, roots);
  p->bisections = 0;
  memcpy(p->whole, box, sizeof(TrmInterval) * p->n);
  memcpy(p->near, box, sizeof(TrmInterval) * p->n);
  bool is_bounded = bound_box(p, p->near, start);
  if (!is_bounded && (fallback(data, roots, first_new) || !pruner_bound_roots(p, p->whole, start)))
    return;
  push_near(p, box);
  int first_boxes = p->newton->block->is_slow_exactly ? BOXES_BEFORE_THREADS : BOXES_BEFORE_FALLBACK;
  pruner_work(p, first_boxes);
  if (is_bounded && !is_settled(p, roots) && fallback(data, roots, first_new)) {
    p->effort->bisections += p->bisections;
    p->stack.n = 0;
    return;
  }
  pruner_work(p, BOXES_BEFORE_THREADS - first_boxes);
  if (p->stack.n && p->boxes_left > G_MAXINT64 / 2 && !pruner_is_stopped(p, 0))
    search_in_parallel(p);
  pruner_work(p, G_MAXINT64);
  roots->complete &= p->stack.n == 0 && !roots->continuum;
  if (roots->complete && !is_bounded)
    roots->complete = search_past_horizon(p);
  p->effort->bisections += p->bisections;
  trm_roots_tidy(roots, p->newton->block, may_drop_first && roots->continuum ? 0 : first_new, start);
}
