#include "ibb/roots.h"

/* Of an unknown's scale: far above rounding, and far below a difference that a drawing would show. */
#define TIE_BREAK 1e-4

void trm_roots_reset(TrmRoots *roots, int n) {
  roots->n = n;
  roots->roots.n = roots->boxes.n = 0;
  roots->complete = roots->continuum = roots->is_exact = false;
}

void trm_roots_clear(TrmRoots *roots) {
  trm_list_clear(&roots->roots);
  trm_list_clear(&roots->boxes);
}

void trm_roots_append(TrmRoots *roots, const TrmInterval *box, TrmRoot root) {
  trm_push(&roots->roots, root);
  for (int i = 0; i < roots->n; i++)
    trm_push(&roots->boxes, box[i]);
}

void trm_roots_assign(TrmRoots *roots, const TrmRoots *from) {
  trm_roots_reset(roots, from->n);
  for (int r = 0; r < from->roots.n; r++)
    trm_roots_append(roots, trm_root_box(from, r), from->roots.at[r]);
  roots->complete = from->complete;
  roots->continuum = from->continuum;
}

double trm_box_width(const TrmBlock *block, const TrmInterval *box, int first, int end) {
  double widest = 0;
  for (int i = first; i < end; i++)
    widest = trm_max(trm_iv_width(box[i]) / block->unknowns[i].scale, widest);
  return widest;
}

bool trm_box_is_within(const TrmBlock *block, const TrmInterval *box, const TrmInterval *other, double slack) {
  for (int i = 0; i < block->n; i++) {
    double margin = slack * block->unknowns[i].scale;
    if (!(other[i].lo - box[i].lo <= margin && box[i].hi - other[i].hi <= margin))
      return false;
  }
  return true;
}

bool trm_roots_explain(const TrmRoots *roots, const TrmBlock *block, const TrmInterval *box) {
  for (int r = 0; r < roots->roots.n; r++)
    if (roots->roots.at[r].isolation > 0 &&
        trm_box_is_within(block, box, trm_root_box(roots, r), roots->roots.at[r].isolation))
      return true;
  return false;
}

static bool is_close(const TrmBlock *block, const TrmInterval *a, const TrmInterval *b, double slack) {
  for (int i = 0; i < block->n; i++)
    if (trm_max(a[i].lo - b[i].hi, b[i].lo - a[i].hi) > slack * block->unknowns[i].scale)
      return false;
  return true;
}

void trm_roots_add_proved(TrmRoots *roots, const TrmBlock *block, TrmInterval *box, double isolation) {
  bool inside = true, may_repeat = false;
  for (int r = 0; r < roots->roots.n; r++) {
    const TrmInterval *known = trm_root_box(roots, r);
    const TrmRoot *root = &roots->roots.at[r];
    if ((root->certified || root->isolation > 0) &&
        (trm_box_is_within(block, box, known, root->isolation) || trm_box_is_within(block, known, box, isolation)))
      return;
    may_repeat |= root->certified && is_close(block, box, known, 0);
  }
  for (int i = 0; i < block->n; i++) {
    if (!block->unknowns[i].binds)
      continue;
    TrmInterval domain = block->unknowns[i].domain;
    inside &= trm_iv_within(box[i], block->unknowns[i].inner);
    if (trm_iv_is_empty(box[i] = trm_iv_meet(box[i], domain)))
      return;
  }
  /* Boxes that overlap may hold the same root, and a root on a bound may be on either side of it. */
  if (may_repeat)
    trm_roots_add_doubtful(roots, block, box, 0, true);
  else
    trm_roots_append(roots, box, (TrmRoot){inside, isolation});
}

bool trm_roots_add_near(TrmRoots *roots, TrmNewton *newton, const double *start) {
  const TrmBlock *block = newton->block;
  double *x = newton->point;
  if (!trm_newton_find_near(newton, start, x))
    return false;
  double isolation = trm_newton_certify(newton, x, newton->box);
  if (isolation < 0 && trm_pacer_stopped(&newton->pacer, 0))
    return false;
  for (int i = 0; i < block->n && isolation < 0; i++)
    newton->box[i] = trm_iv_around(x[i], TRM_ROOT_BLUR * block->unknowns[i].scale);
  if (isolation < 0)
    trm_roots_append(roots, newton->box, (TrmRoot){0});
  else
    trm_roots_add_proved(roots, block, newton->box, isolation);
  return true;
}

static bool is_parasite(const TrmRoot *root) {
  return !root->certified && root->isolation == 0;
}

bool trm_roots_start_with_guess(const TrmRoots *roots) {
  return roots->roots.n && is_parasite(&roots->roots.at[0]);
}

static void swap_roots(TrmRoots *roots, int a, int b) {
  TrmRoot root = roots->roots.at[a];
  roots->roots.at[a] = roots->roots.at[b];
  roots->roots.at[b] = root;
  for (int i = 0; i < roots->n; i++) {
    TrmInterval range = trm_root_box(roots, a)[i];
    trm_root_box(roots, a)[i] = trm_root_box(roots, b)[i];
    trm_root_box(roots, b)[i] = range;
  }
}

static void remove_root(TrmRoots *roots, int r) {
  swap_roots(roots, r, --roots->roots.n);
  roots->boxes.n -= roots->n;
}

static void absorb(int n, TrmInterval *hull, const TrmInterval *box) {
  for (int i = 0; i < n; i++)
    hull[i] = trm_iv_hull(hull[i], box[i]);
}

double trm_roots_add_doubtful(TrmRoots *roots, const TrmBlock *block, const TrmInterval *box, double slack,
                              bool final) {
  int n = roots->n;
  for (int r = 0; r < roots->roots.n; r++) {
    if (!is_parasite(&roots->roots.at[r]))
      continue;
    TrmInterval *known = trm_root_box(roots, r);
    double width = trm_box_width(block, known, 0, n);
    if (!is_close(block, box, known, MAX(slack, width / 2)) || (!final && trm_box_width(block, box, 0, n) > width / 16))
      continue;
    absorb(n, known, box);
    /* It may have grown to meet others. */
    for (int other = roots->roots.n - 1; other > r; other--)
      if (is_parasite(&roots->roots.at[other]) &&
          is_close(block, known, trm_root_box(roots, other), MAX(slack, width / 2))) {
        absorb(n, known, trm_root_box(roots, other));
        remove_root(roots, other);
      }
    return trm_box_width(block, known, 0, n);
  }
  if (final)
    trm_roots_append(roots, box, (TrmRoot){0});
  return final ? 0 : -1;
}

static double distance_from(const TrmBlock *block, const TrmInterval *box, const double *start) {
  double sum = 0;
  for (int i = 0; i < block->n; i++) {
    double away = (trm_iv_mid(box[i]) - start[i]) / block->unknowns[i].scale;
    /* Unknowns weigh a little differently, so that rounding does not decide between mirror images. */
    sum += (away + TIE_BREAK * sqrt(i + 2)) * away;
  }
  return sum;
}

typedef struct {
  double distance;
  int root;
} Ranked;

static int nearest_first(const void *first, const void *second, void *unused) {
  const Ranked *a = first, *b = second;
  return (a->distance > b->distance) - (a->distance < b->distance);
}

void trm_roots_tidy(TrmRoots *roots, const TrmBlock *block, int first, const double *start) {
  for (int r = roots->roots.n - 1; r >= first && roots->continuum; r--)
    if (is_parasite(&roots->roots.at[r]))
      remove_root(roots, r);
  trm_roots_sort(roots, block, first, start);
}

void trm_roots_sort(TrmRoots *roots, const TrmBlock *block, int first, const double *start) {
  int count = roots->roots.n - first;
  if (count < 2)
    return;
  g_autofree Ranked *order = g_new(Ranked, count);
  for (int i = 0; i < count; i++)
    order[i] = (Ranked){distance_from(block, trm_root_box(roots, first + i), start), first + i};
  g_qsort_with_data(order, count, sizeof *order, nearest_first, NULL);
  TrmRoots unsorted = {0};
  trm_roots_assign(&unsorted, roots);
  roots->roots.n = first;
  roots->boxes.n = first * roots->n;
  for (int i = 0; i < count; i++)
    trm_roots_append(roots, trm_root_box(&unsorted, order[i].root), unsorted.roots.at[order[i].root]);
  trm_roots_clear(&unsorted);
}
