#include "ibb/roots.h"

#include "expr/eval.h"

/* All as shares of an unknown's scale. */
#define FINEST 1e-9
#define COARSEST 1e-2 /* for what is left once a continuum is found */
#define HORIZON 50    /* how far out an unbounded unknown is searched */

enum { MOST_BOXES_UNBOUNDED = 300000, MOST_BOXES_ON_CONTINUUM = 20000, MOST_MERGES = 3000 };

typedef struct {
  TrmRoots *roots;
  TrmNewton *newton;
  const TrmBlock *block;
  TrmEffort *effort;
  TRM_LIST(TrmInterval) stack;
  TrmInterval *box, *before, *proved;
  double *x, *smears;
  double finest;
  gint64 boxes_left;
  int merges;
} Search;

void trm_roots_reset(TrmRoots *roots, int n) {
  roots->n = n;
  roots->roots.n = roots->boxes.n = 0;
  roots->complete = roots->continuum = false;
}

void trm_roots_clear(TrmRoots *roots) {
  trm_list_clear(&roots->roots);
  trm_list_clear(&roots->boxes);
}

static void append(TrmRoots *roots, const TrmInterval *box, TrmRoot root) {
  trm_push(&roots->roots, root);
  for (int i = 0; i < roots->n; i++)
    trm_push(&roots->boxes, box[i]);
}

static double relative_width(const TrmBlock *block, const TrmInterval *box) {
  double widest = 0;
  for (int i = 0; i < block->n; i++)
    widest = MAX(widest, trm_iv_width(box[i]) / block->unknowns[i].scale);
  return widest;
}

/* Whether all of @box is within @share of @other. */
static bool is_within(const TrmBlock *block, const TrmInterval *box, const TrmInterval *other, double share) {
  for (int i = 0; i < block->n; i++)
    if (!trm_iv_within(box[i], trm_iv_add(other[i], trm_iv_around(0, share * block->unknowns[i].scale))))
      return false;
  return true;
}

static bool is_explained(const TrmRoots *roots, const TrmBlock *block, const TrmInterval *box) {
  for (int r = 0; r < roots->roots.n; r++)
    if (roots->roots.at[r].certified && is_within(block, box, trm_root_box(roots, r), roots->roots.at[r].alone))
      return true;
  return false;
}

bool trm_roots_add_near(TrmRoots *roots, TrmNewton *newton, const double *start) {
  int n = roots->n;
  g_autofree double *x = g_memdup2(start, sizeof(double) * n);
  g_autofree TrmInterval *box = g_new(TrmInterval, n);
  if (!trm_newton_converge(newton, x))
    return false;
  double alone = trm_newton_certify(newton, x, box);
  for (int i = 0; i < n && alone < 0; i++)
    box[i] = trm_iv_around(x[i], 1e-7 * newton->block->unknowns[i].scale);
  append(roots, box, (TrmRoot){alone >= 0, MAX(alone, 0)});
  return true;
}

static bool has_shrunk(int n, const TrmInterval *box, const TrmInterval *before, double ratio) {
  for (int i = 0; i < n; i++)
    if (trm_iv_width(box[i]) < ratio * trm_iv_width(before[i]) ||
        isinf(box[i].lo) + isinf(box[i].hi) < isinf(before[i].lo) + isinf(before[i].hi))
      return true;
  return false;
}

/* HC4, one equation after another, until little changes. */
static bool narrow(Search *s) {
  const TrmBlock *block = s->block;
  TrmInterval *bounds = s->newton->bounds, *box = &bounds[trm_block_unknown(0)];
  int n_fixed = block->equations_end, rounds = 30;
  TrmInterval *fixed = memcpy(s->proved + block->n, bounds, sizeof(TrmInterval) * n_fixed);
  bool alive = true;
  memcpy(box, s->box, sizeof(TrmInterval) * block->n);
  do {
    memcpy(s->box, box, sizeof(TrmInterval) * block->n);
    for (int i = 0; alive && i < block->n; i++) {
      TrmExpr begin = i ? block->ends[i - 1] : block->equations_begin;
      trm_tape_enclose(&block->tape, begin, block->ends[i], bounds);
      alive = trm_iv_contains(bounds[block->residuals[i]], 0);
      bounds[block->residuals[i]] = trm_iv(0);
      alive = alive && trm_tape_narrow(&block->tape, begin, block->ends[i], bounds);
    }
    /* What later equations learnt about shared nodes goes back to the unknowns. */
    alive = alive && trm_tape_narrow(&block->tape, block->equations_begin, block->ends[MAX(block->n - 2, 0)], bounds);
  } while (alive && --rounds && has_shrunk(block->n, box, s->box, 0.8));
  memcpy(s->box, box, sizeof(TrmInterval) * block->n);
  /* The backward pass narrows parameters and constants too, which holds for this box alone. */
  memcpy(bounds, fixed, sizeof(TrmInterval) * n_fixed);
  return alive;
}

/* Lists the root that the box leads to, and says whether the box can hold no other. */
static bool settle(Search *s, bool has_one_root) {
  const TrmBlock *block = s->block;
  for (int i = 0; i < block->n; i++)
    s->x[i] = trm_iv_mid(s->box[i]);
  double alone = trm_newton_converge(s->newton, s->x) ? trm_newton_certify(s->newton, s->x, s->proved) : -1;
  if (alone < 0 ||
      !((has_one_root && is_within(block, s->proved, s->before, 0)) || is_within(block, s->box, s->proved, alone)))
    return false;
  for (int r = 0; r < s->roots->roots.n; r++) {
    const TrmInterval *known = trm_root_box(s->roots, r);
    TrmRoot *root = &s->roots->roots.at[r];
    if (root->certified &&
        (is_within(block, s->proved, known, root->alone) || is_within(block, known, s->proved, alone)))
      return true;
  }
  append(s->roots, s->proved, (TrmRoot){true, alone});
  return true;
}

static bool is_close(const TrmBlock *block, const TrmInterval *a, const TrmInterval *b, double share) {
  for (int i = 0; i < block->n; i++)
    if (MAX(a[i].lo - b[i].hi, b[i].lo - a[i].hi) > share * block->unknowns[i].scale)
      return false;
  return true;
}

/* Merges the box into an uncertified root beside it, or makes it one. Only merges when @must is false. */
static bool add_parasite(Search *s, bool must) {
  TrmRoots *roots = s->roots;
  double width = relative_width(s->block, s->box);
  for (int r = 0; r < roots->roots.n; r++) {
    TrmInterval *known = trm_root_box(roots, r);
    double known_width = relative_width(s->block, known);
    if (roots->roots.at[r].certified || (!must && width > known_width / 64) ||
        !is_close(s->block, s->box, known, MAX(100 * s->finest, known_width / 2)))
      continue;
    for (int i = 0; i < roots->n; i++)
      known[i] = trm_iv_hull(known[i], s->box[i]);
    if (relative_width(s->block, known) > COARSEST / 10 || ++s->merges > MOST_MERGES * roots->n) {
      roots->continuum = true;
      s->finest = COARSEST;
      s->boxes_left = MIN(s->boxes_left, MOST_BOXES_ON_CONTINUUM);
    }
    return true;
  }
  if (must)
    append(roots, s->box, (TrmRoot){0});
  return must;
}

/* Among the wide unknowns, the one with the greatest share in the equations' variation over the box. By that share
 * alone, a few unknowns are cut to dust while the others keep HC4 from working. */
static int choose_cut(Search *s, bool has_jacobian) {
  const TrmBlock *block = s->block;
  const TrmEntry *entries = block->jacobian.at;
  for (int i = 0; i < block->n; i++)
    s->smears[i] = has_jacobian ? 0 : trm_iv_width(s->box[i]) / block->unknowns[i].scale;
  for (int first = 0, last = 0; has_jacobian && first < block->jacobian.n; first = last) {
    double total = DBL_MIN;
    for (; last < block->jacobian.n && entries[last].row == entries[first].row; last++)
      total += (fabs(s->newton->middles[last]) + s->newton->radii[last]) * trm_iv_width(s->box[entries[last].column]);
    for (int k = first; k < last; k++)
      s->smears[entries[k].column] +=
          (fabs(s->newton->middles[k]) + s->newton->radii[k]) * trm_iv_width(s->box[entries[k].column]) / total;
  }
  int best = TRM_NONE;
  double wide = MAX(s->finest, relative_width(block, s->box) / 2);
  for (int i = 0; i < block->n; i++) {
    double least = MAX(wide * block->unknowns[i].scale, 16 * DBL_EPSILON * trm_iv_mag(s->box[i]));
    if (trm_iv_width(s->box[i]) > least && (best == TRM_NONE || s->smears[i] > s->smears[best]))
      best = i;
  }
  return best;
}

static void push(Search *s) {
  for (int i = 0; i < s->block->n; i++)
    trm_push(&s->stack, s->box[i]);
}

static void process(Search *s) {
  int n = s->block->n, rounds = 20;
  bool has_jacobian = false;
  do {
    memcpy(s->before, s->box, sizeof(TrmInterval) * n);
    if (!narrow(s) || is_explained(s->roots, s->block, s->box))
      return;
    TrmNewtonVerdict verdict = trm_newton_contract(s->newton, s->box, &has_jacobian);
    if (verdict == TRM_NEWTON_EMPTY)
      return;
    /* Narrowing loses no root, so one root in the narrowed box is the only one in the box before. */
    if (verdict == TRM_NEWTON_UNIQUE && settle(s, true))
      return;
  } while (--rounds && has_shrunk(n, s->box, s->before, 0.5));
  int cut = choose_cut(s, has_jacobian);
  if (((cut == TRM_NONE || relative_width(s->block, s->box) < 1e-5) && settle(s, false)) ||
      add_parasite(s, cut == TRM_NONE))
    return;
  /* Off centre, because roots like round numbers. */
  TrmInterval whole = s->box[cut];
  double middle = whole.lo + 0.4871 * trm_iv_width(whole);
  s->effort->bisections++;
  s->box[cut] = (TrmInterval){middle, whole.hi};
  push(s);
  s->box[cut] = (TrmInterval){whole.lo, middle};
  push(s);
}

/* Cuts the box back to a horizon around @start, and says whether nothing can lie beyond. */
static bool bound_box(Search *s, const double *start) {
  int n = s->block->n;
  bool nothing_beyond = true;
  for (int i = 0; i < n; i++) {
    TrmInterval near = trm_iv_around(start[i], HORIZON * s->block->unknowns[i].scale), whole = s->box[i];
    if (trm_iv_is_bounded(whole))
      continue;
    memcpy(s->before, s->box, sizeof(TrmInterval) * n);
    for (int side = 0; side < 2; side++) {
      s->box[i] = trm_iv_meet(whole, side ? (TrmInterval){near.hi, INFINITY} : (TrmInterval){-INFINITY, near.lo});
      nothing_beyond &= trm_iv_is_empty(s->box[i]) || !narrow(s);
      memcpy(s->box, s->before, sizeof(TrmInterval) * n);
    }
    s->box[i] = trm_iv_meet(whole, near);
  }
  if (!nothing_beyond)
    s->boxes_left = MIN(s->boxes_left, MOST_BOXES_UNBOUNDED);
  return nothing_beyond;
}

static double distance_from(const TrmBlock *block, const TrmInterval *box, const double *start) {
  double sum = 0;
  for (int i = 0; i < block->n; i++)
    sum += pow((trm_iv_mid(box[i]) - start[i]) / block->unknowns[i].scale, 2);
  return sum;
}

static void swap_roots(TrmRoots *roots, int a, int b) {
  TrmRoot root = roots->roots.at[a];
  roots->roots.at[a] = roots->roots.at[b];
  roots->roots.at[b] = root;
  for (int i = 0; i < roots->n; i++) {
    TrmInterval side = trm_root_box(roots, a)[i];
    trm_root_box(roots, a)[i] = trm_root_box(roots, b)[i];
    trm_root_box(roots, b)[i] = side;
  }
}

/* Drops the pieces of a continuum, and orders the new roots. */
static void tidy(TrmRoots *roots, const TrmBlock *block, int first_new, const double *start) {
  for (int r = roots->roots.n - 1; r >= first_new && roots->continuum; r--)
    if (!roots->roots.at[r].certified)
      swap_roots(roots, r, --roots->roots.n);
  roots->boxes.n = roots->roots.n * roots->n;
  for (int r = first_new + 1; r < roots->roots.n; r++)
    for (int k = r; k > first_new && distance_from(block, trm_root_box(roots, k), start) <
                                         distance_from(block, trm_root_box(roots, k - 1), start);
         k--)
      swap_roots(roots, k, k - 1);
}

/* Roots of parameters that are known roughly cannot be told apart finely. */
static double finest_width(const TrmNewton *newton, const TrmEffort *effort) {
  const TrmBlock *block = newton->block;
  double finest = effort->precision > 0 ? effort->precision / block->unknowns[block->n - 1].scale : FINEST;
  for (int i = 0; i < block->parameters.n; i++)
    finest =
        MAX(finest, trm_iv_width(newton->bounds[trm_block_parameter(block, i)]) / block->unknowns[block->n - 1].scale);
  return finest;
}

void trm_roots_add_all(TrmRoots *roots, TrmNewton *newton, const double *start, TrmEffort *effort) {
  const TrmBlock *block = newton->block;
  int n = block->n, first_new = roots->roots.n;
  effort->block_solves++;
  if (block->linear && (first_new || trm_roots_add_near(roots, newton, start)) && roots->roots.at[0].certified) {
    roots->complete = true;
    return;
  }
  g_autofree TrmInterval *boxes = g_new(TrmInterval, 3 * n + block->equations_end);
  g_autofree double *numbers = g_new(double, 2 * n);
  Search s = {roots,
              newton,
              block,
              effort,
              {0},
              boxes,
              boxes + n,
              boxes + 2 * n,
              numbers,
              numbers + n,
              finest_width(newton, effort),
              effort->most_boxes ? 1 + effort->most_boxes / (1 + n * n / 100) : G_MAXINT64,
              0};
  for (int i = 0; i < n; i++)
    s.box[i] = block->unknowns[i].domain;
  roots->complete = true;
  if (narrow(&s)) {
    roots->complete = bound_box(&s, start);
    push(&s);
  }
  while (s.stack.n && s.boxes_left-- > 0 && (s.boxes_left % 16 || !trm_control_stopped(effort->control))) {
    s.stack.n -= n;
    memcpy(s.box, &s.stack.at[s.stack.n], sizeof(TrmInterval) * n);
    process(&s);
  }
  roots->complete &= s.stack.n == 0 && !roots->continuum;
  tidy(roots, block, first_new, start);
  trm_list_clear(&s.stack);
}
