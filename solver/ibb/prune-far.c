/* Proves that a block has no roots past some radius. Out there one of the unbounded unknowns is the largest. It is
 * written as +-1 / t^4, and the others as u / t^4 with u in [-1, 1], which makes a bounded box of all that is left. */
#include "ibb/prune-private.h"

#include "expr/eval.h"
#include "ibb/expand.h"
#include "ibb/graded.h"

/* Of an unbounded unknown. Its square root, and the root of that, then have whole degrees too. */
enum { DEGREE = 4 };

/* Of a mantissa's first range. A box this narrow that is not refuted is taken to hold a root at infinity. */
#define NARROWEST 1e-6
/* Of a mantissa's width. A round that leaves more of every one is the last. */
#define WORTH_A_ROUND 0.8

/* The work is in nodes that are enclosed and narrowed, for one block and one value of its parameters. Once one radius
 * is proved, a nearer one only saves some searching, and is worth less. */
enum { MOST_WORK = 2000000, MOST_WORK_NEARER = 200000, MOST_ROUNDS = 12 };

/* The radii to prove, as powers of 16 times the size of the drawing. The farthest is the easiest. */
static const int reaches[] = {40, 20, 10, 6, 4, 2, 1};

typedef struct {
  TrmPruner *pruner;
  TrmInterval *whole; /* holds every root */
  TrmTape tape;
  TrmInts equations;
  TrmInterval *loaded;      /* registers of that tape, with the parameters and constants */
  TrmInterval *first, *box; /* mantissas of the unknowns */
  TrmGraded graded;
  Boxes stack;
  gint64 work_left;
} Far;

static bool require(TrmGraded *graded, TrmExpr node, TrmInterval range) {
  return !trm_iv_is_empty(graded->mantissas[node] = trm_iv_meet(graded->mantissas[node], range));
}

static bool narrow_once(Far *far) {
  const TrmBlock *block = far->pruner->block;
  trm_graded_enclose(&far->graded);
  TRM_EACH (equation, &far->equations)
    if (!require(&far->graded, *equation, trm_iv(0)))
      return false;
  for (int i = 0; i < block->n_filters; i++)
    if (!require(&far->graded, block->residuals[block->n + i], TRM_NONNEGATIVE))
      return false;
  return trm_graded_narrow(&far->graded);
}

/* False when the box holds no root. */
static bool narrow(Far *far) {
  int n = far->pruner->n;
  TrmInterval *unknowns = &far->graded.mantissas[trm_block_unknown(0)];
  memcpy(far->graded.mantissas, far->loaded, sizeof(TrmInterval) * far->tape.nodes.n);
  memcpy(unknowns, far->box, sizeof(TrmInterval) * n);
  bool goes_on = true;
  for (int round = 0; goes_on && round < MOST_ROUNDS; round++) {
    far->graded.powers_outgrow_logs = round % 2;
    far->work_left -= far->tape.nodes.n;
    if (!narrow_once(far))
      return false;
    goes_on = round == 0;
    for (int i = 0; i < n; i++) {
      goes_on |= trm_iv_width(unknowns[i]) < WORTH_A_ROUND * trm_iv_width(far->box[i]);
      far->box[i] = unknowns[i];
    }
  }
  return true;
}

static int choose_cut(const Far *far) {
  int cut = TRM_NONE;
  double widest = NARROWEST;
  for (int i = 0; i < far->pruner->n; i++) {
    double share = trm_iv_width(far->box[i]) / trm_iv_width(far->first[i]);
    if (share > widest && trm_iv_width(far->box[i]) > 16 * DBL_EPSILON * trm_iv_mag(far->box[i])) {
      widest = share;
      cut = i;
    }
  }
  return cut;
}

static void push(Far *far, const TrmInterval *box) {
  for (int i = 0; i < far->pruner->n; i++)
    trm_push(&far->stack, box[i]);
}

static bool refute_first(Far *far) {
  int n = far->pruner->n;
  far->stack.n = 0;
  push(far, far->first);
  while (far->stack.n) {
    if (far->work_left <= 0 || pruner_is_stopped(far->pruner, 100 * (gint64)far->tape.nodes.n))
      return false;
    far->stack.n -= n;
    memcpy(far->box, &far->stack.at[far->stack.n], sizeof(TrmInterval) * n);
    if (!narrow(far))
      continue;
    int cut = choose_cut(far);
    if (cut == TRM_NONE)
      return false;
    TrmInterval range = far->box[cut];
    far->box[cut].lo = trm_iv_mid(range);
    push(far, far->box);
    far->box[cut] = (TrmInterval){range.lo, trm_iv_mid(range)};
    push(far, far->box);
  }
  return true;
}

static bool is_far(const Far *far, int unknown) {
  return unknown < far->pruner->n_own && !trm_iv_is_bounded(far->whole[unknown]);
}

/* Whether it is proved that no root has @lead as its largest unknown, with that @sign, and at least 2^(4 level). */
static bool refute(Far *far, int lead, int sign, int level) {
  TrmPruner *p = far->pruner;
  double radius = ldexp(1, DEGREE * level);
  if (!isnormal(radius) || !isnormal(1 / radius))
    return false;
  TrmInterval *first = memcpy(far->first, far->whole, sizeof(TrmInterval) * p->n);
  first[lead] = trm_iv_meet(first[lead], trm_iv_scale((TrmInterval){radius, INFINITY}, sign));
  far->work_left -= far->tape.nodes.n;
  if (trm_iv_is_empty(first[lead]) || !pruner_narrow(p, first))
    return true;
  far->graded.small = ldexp(1, -level);
  for (int i = 0; i < p->n; i++) {
    bool grows = i == lead || (is_far(far, i) && !trm_iv_is_bounded(first[i]));
    far->graded.degrees[trm_block_unknown(i)] = grows ? DEGREE : 0;
    if (i == lead)
      first[i] = trm_iv(sign);
    else if (grows)
      first[i] = trm_iv_meet(trm_iv_mul(first[i], (TrmInterval){0, 1 / radius}), (TrmInterval){-1, 1});
  }
  return refute_first(far);
}

static bool refute_all(Far *far, int level) {
  for (int lead = 0; lead < far->pruner->n; lead++)
    if (is_far(far, lead) && !(refute(far, lead, 1, level) && refute(far, lead, -1, level)))
      return false;
  return true;
}

/* A magnitude that no root exceeds in any far unknown; infinite when none is proved. */
static double find_radius(Far *far, const double *start) {
  double size = 0, radius = INFINITY;
  for (int i = 0; i < far->pruner->n; i++)
    if (is_far(far, i))
      size = MAX(size, MAX(fabs(start[i]), far->pruner->block->unknowns[i].scale));
  for (gsize k = 0; k < G_N_ELEMENTS(reaches) && isnormal(size); k++) {
    int level = ilogb(size) / DEGREE + reaches[k];
    if (!refute_all(far, level))
      break;
    radius = ldexp(1, DEGREE * level);
    far->work_left = MIN(far->work_left, MOST_WORK_NEARER);
  }
  return radius;
}

static bool bound_whole(Far *far, const double *start) {
  gsize bytes = sizeof(TrmInterval) * far->pruner->n;
  /* While every degree is 0, mantissas are plain values. The added equations may be all that it takes. */
  memcpy(far->box, far->whole, bytes);
  if (!narrow(far))
    return false;
  memcpy(far->whole, far->box, bytes);
  double radius = find_radius(far, start);
  for (int i = 0; i < far->pruner->n; i++)
    if (is_far(far, i) && trm_iv_is_empty(far->whole[i] = trm_iv_meet(far->whole[i], (TrmInterval){-radius, radius})))
      return false;
  return true;
}

bool pruner_bound_roots(TrmPruner *p, TrmInterval *box, const double *start) {
  const TrmBlock *block = p->block;
  Far far = {p, box, .work_left = MOST_WORK};
  /* The Jacobian is left out: it may have no value where the equations have one. */
  trm_tape_init_copy(&far.tape, &block->tape);
  far.tape.nodes.n = block->equations_end;
  for (int i = 0; i < p->n; i++)
    trm_push(&far.equations, block->residuals[i]);
  trm_block_expand(block, p->wider->bounds, box, &far.tape, &far.equations, &p->newton->pacer);

  g_autofree TrmInterval *loaded = far.loaded = trm_tape_new_bounds(&far.tape);
  g_autofree TrmInterval *mantissas = g_new(TrmInterval, far.tape.nodes.n + 2 * p->n);
  g_autofree int *degrees = g_new0(int, far.tape.nodes.n);
  memcpy(loaded, p->wider->bounds, sizeof(TrmInterval) * block->equations_begin);
  far.first = mantissas + far.tape.nodes.n;
  far.box = far.first + p->n;
  far.graded = (TrmGraded){&far.tape, block->equations_begin, 1, mantissas, degrees};
  bool may_have_roots = bound_whole(&far, start);
  trm_tape_clear(&far.tape);
  trm_list_clear(&far.equations);
  trm_list_clear(&far.stack);
  return may_have_roots;
}
