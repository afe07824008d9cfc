/* The search loop. Boxes are contracted a batch at a time; those that the lanes cannot bound go through the scalar
 * arithmetic. */
#include "ibb/prune-private.h"

#include "expr/eval.h"

/* Widths of boxes, relative to the unknowns' scales. */
#define FINEST 1e-9              /* is not split: a tenth of the precision that other solvers work to */
#define PART_WIDTH TRM_ROOT_BLUR /* IBB a and b go on to the next block, since a double root gets no narrower */
#define SETTLING_WIDTH 1e-6      /* is worth an attempt at a proof, even though the lanes found none */
#define ISOLATED_WIDTH 1e-3      /* may lie within a root's isolation radius, none of which is larger */
#define COARSEST 1e-2            /* is not split once a continuum is found, so that the rest is over soon */

/* Relative to the finest width. */
#define CONTRACTED_ENOUGH 1e-4 /* a box this narrow is not contracted again: it may shrink towards a point for ever */
#define WORTH_SHAVING 1e3      /* slices of a narrower unknown are cut by Newton just as well */
#define CONTINUUM_WIDTH 1e3    /* a cluster of parasitic boxes that grows this wide is no multiple root */

/* Smears are fractions of one. This ranks an unknown without one below them, by its width. */
#define NO_SMEAR 1e-9

enum { MOST_BOXES_ON_CONTINUUM = 20000, MOST_MERGES = 3000, SLICES = TRM_MOST_LANES };

TrmPruner *trm_pruner_new(TrmNewton *newton, TrmNewton *wider, TrmEffort *effort) {
  TrmPruner *p = g_new(TrmPruner, 1);
  int n = wider->block->n;
  *p = (TrmPruner){.newton = newton,
                   .wider = wider,
                   .block = wider->block,
                   .n = n,
                   .n_own = newton->block->n,
                   .effort = effort,
                   .kernel = trm_kernel_find(effort->variant.kernel)};
  p->before = g_new(TrmInterval, (3 * TRM_MOST_LANES + 3) * n + p->block->equations_end);
  p->batch = (TrmBatch){
      .block = p->block, .boxes = p->before + TRM_MOST_LANES * n, .smears = g_new(double, 2 * TRM_MOST_LANES * n)};
  p->slices = p->batch.boxes + TRM_MOST_LANES * n;
  p->scratch = p->slices + TRM_MOST_LANES * n;
  p->whole = p->scratch + n;
  p->near = p->whole + n;
  p->saved = p->near + n;
  gint64 dense = MIN(p->n_own, TRM_LARGEST_LANE_NEWTON);
  p->hull_work = 50 * (gint64)p->block->equations_end;
  p->newton_work = 4 * dense * dense * dense + 10 * (gint64)p->block->tape.nodes.n;
  return p;
}

void trm_pruner_free(TrmPruner *p) {
  if (!p)
    return;
  g_aligned_free(p->batch.memory);
  g_free(p->batch.smears);
  g_free(p->before);
  trm_list_clear(&p->stack);
  g_free(p);
}

void pruner_start(TrmPruner *p, TrmRoots *roots) {
  const TrmBlock *own = p->newton->block;
  double scale = own->unknowns[own->n - 1].scale;
  p->roots = roots;
  p->children = &p->stack;
  p->stack.n = p->merges = 0;
  p->boxes_left = p->effort->most_boxes ? 1 + p->effort->most_boxes / (1 + p->n * p->n / 100) : G_MAXINT64;
  p->finest = p->effort->variant.precision > 0 ? p->effort->variant.precision / scale : FINEST;
  /* Roots of parameters that are known roughly cannot be told apart finely. */
  for (int i = 0; i < own->parameters.n; i++)
    p->finest = MAX(p->finest, trm_iv_width(p->newton->bounds[trm_block_parameter(own, i)]) / scale);
  p->kernel->load(&p->batch, p->wider->bounds);
}

void pruner_push(TrmPruner *p, const TrmInterval *box, int part) {
  for (int i = 0; i < p->n; i++)
    trm_push(p->children, box[i]);
  trm_push(p->children, trm_iv(part));
}

static bool has_shrunk(TrmRows rows, const TrmInterval *box, const TrmInterval *before, double ratio) {
  for (int i = rows.first; i < rows.end; i++)
    if (trm_iv_width(box[i]) < ratio * trm_iv_width(before[i]) ||
        (isinf(trm_iv_width(before[i])) &&
         isinf(box[i].lo) + isinf(box[i].hi) < isinf(before[i].lo) + isinf(before[i].hi)))
      return true;
  return false;
}

bool pruner_narrow(TrmPruner *p, TrmInterval *box) {
  const TrmBlock *block = p->block;
  TrmInterval *bounds = p->wider->bounds, *unknowns = &bounds[trm_block_unknown(0)];
  gsize bytes = sizeof(TrmInterval) * p->n;
  int rounds = 30;
  bool alive = true;
  memcpy(p->saved, bounds, sizeof(TrmInterval) * block->equations_end);
  memcpy(unknowns, box, bytes);
  do {
    memcpy(box, unknowns, bytes);
    for (int i = 0; alive && i < p->n + block->n_filters; i++) {
      TrmExpr begin = i ? block->ends[i - 1] : block->equations_begin;
      trm_tape_enclose(&block->tape, begin, block->ends[i], bounds);
      TrmInterval *result = &bounds[block->residuals[i]];
      *result = trm_iv_meet(*result, i < p->n ? trm_iv(0) : TRM_NONNEGATIVE);
      alive = !trm_iv_is_empty(*result) && trm_tape_narrow(&block->tape, begin, block->ends[i], bounds);
    }
    alive = alive && (!block->shares_nodes || trm_tape_narrow(&block->tape, block->equations_begin,
                                                              block->ends[p->n + block->n_filters - 2], bounds));
  } while (alive && --rounds && has_shrunk((TrmRows){0, p->n}, unknowns, box, 0.5) &&
           !pruner_is_stopped(p, p->hull_work));
  memcpy(box, unknowns, bytes);
  /* The backward pass narrows parameters and constants too, which holds for this box alone. */
  memcpy(bounds, p->saved, sizeof(TrmInterval) * block->equations_end);
  return alive;
}

/* Lists the root that @box leads to, and says whether the box can hold no other. @single is a wider box, if one is
 * known to hold at most one root. */
static bool settle(TrmPruner *p, const TrmInterval *box, const TrmInterval *single) {
  TrmNewton *newton = p->newton;
  const TrmBlock *own = newton->block;
  for (int i = 0; i < own->n; i++)
    newton->point[i] = trm_iv_mid(box[i]);
  double isolation =
      trm_newton_converge(newton, newton->point) ? trm_newton_certify(newton, newton->point, newton->box) : -1;
  if (isolation < 0 || !((single && trm_box_is_within(own, newton->box, single, 0)) ||
                         trm_box_is_within(own, box, newton->box, isolation)))
    return false;
  trm_roots_add_proved(p->roots, own, newton->box, isolation);
  return true;
}

static bool merge_parasite(TrmPruner *p, const TrmInterval *box, bool final) {
  double width = trm_roots_add_doubtful(p->roots, p->newton->block, box, PARASITE_GAP * p->finest, final);
  if (width > MAX(COARSEST / 10, CONTINUUM_WIDTH * p->finest) || (width > 0 && ++p->merges > MOST_MERGES * p->n_own)) {
    p->roots->continuum = true;
    p->finest = COARSEST;
    p->boxes_left = MIN(p->boxes_left, MOST_BOXES_ON_CONTINUUM);
  }
  return width >= 0;
}

static bool goes_by_parts(const TrmPruner *p) {
  TrmStrategy strategy = p->effort->variant.strategy;
  return p->newton->block->parts.n && (strategy == TRM_STRATEGY_IBB_A || strategy == TRM_STRATEGY_IBB_B);
}

/* The unknowns that may be split. After the last part, that is all of them. */
static TrmRows rows_of_part(const TrmPruner *p, int part) {
  const TrmInts *parts = &p->block->parts;
  return goes_by_parts(p) && part < parts->n ? (TrmRows){part ? parts->at[part - 1] : 0, parts->at[part]}
                                             : (TrmRows){0, p->n_own};
}

/* The unknown with the greatest smear over the box. In a sparse block only the wide ones
 * are eligible: by smear only, a few are cut to dust, while the others keep HC4 from spreading. */
static int choose_cut(const TrmPruner *p, const TrmInterval *box, const double *smears, TrmRows rows, double widest) {
  bool is_sparse = p->block->jacobian.n < 0.4 * p->n * p->n;
  double wide = MAX(p->finest, is_sparse || p->bisections % 16 == 15 ? MIN(widest / 4, DBL_MAX) : 0), best_score = -1;
  int best = TRM_NONE;
  for (int i = rows.first; i < rows.end; i++) {
    double width = trm_iv_width(box[i]), scale = p->block->unknowns[i].scale,
           score = smears[i] > 0 ? smears[i] : width / scale / widest * NO_SMEAR;
    if (!(width > wide * scale && width > 16 * DBL_EPSILON * trm_iv_mag(box[i]) && score > best_score))
      continue;
    best = i;
    best_score = score;
  }
  return best;
}

/* 3B: cuts each unknown into slices, and keeps the hull of what HC4 leaves of them. */
static bool shave(TrmPruner *p, TrmInterval *box, TrmRows rows) {
  TrmBatch batch = p->batch;
  batch.boxes = p->slices;
  batch.smears += TRM_MOST_LANES * p->n;
  batch.newton_rows = (TrmRows){0, 0};
  batch.count = p->kernel->lanes;
  for (int i = rows.first; i < rows.end; i++) {
    TrmInterval whole = box[i];
    if (!(trm_iv_width(whole) > WORTH_SHAVING * p->finest) || !isfinite(SLICES * trm_iv_width(whole)))
      continue;
    if (pruner_is_stopped(p, p->hull_work))
      break;
    for (int j = 0; j < p->n; j++)
      p->scratch[j] = TRM_EMPTY;
    for (int first = 0; first < SLICES; first += batch.count) {
      for (int l = 0, k = first; l < batch.count; l++, k++) {
        TrmInterval *slice = memcpy(&batch.boxes[l * p->n], box, sizeof(TrmInterval) * p->n);
        slice[i] = (TrmInterval){whole.lo + k * trm_iv_width(whole) / SLICES,
                                 k == SLICES - 1 ? whole.hi : whole.lo + (k + 1) * trm_iv_width(whole) / SLICES};
      }
      p->kernel->contract(&batch);
      for (int l = 0; l < batch.count; l++)
        for (int j = 0; j < p->n && batch.verdicts[l] != TRM_LANE_EMPTY; j++)
          p->scratch[j] = trm_iv_hull(p->scratch[j], batch.boxes[l * p->n + j]);
    }
    if (trm_iv_is_empty(p->scratch[0]))
      return false;
    memcpy(box, p->scratch, sizeof(TrmInterval) * p->n);
  }
  return true;
}

static void split(TrmPruner *p, TrmInterval *box, int cut, int part) {
  TrmInterval whole = box[cut];
  /* Off centre, because roots like round numbers. */
  double middle = 0.5129 * whole.lo + 0.4871 * whole.hi;
  p->bisections++;
  box[cut].lo = middle;
  pruner_push(p, box, part);
  box[cut] = (TrmInterval){whole.lo, middle};
  pruner_push(p, box, part);
}

static TrmLaneVerdict contract_exactly(TrmPruner *p, TrmInterval *box) {
  TrmNewtonVerdict verdict = pruner_narrow(p, box) ? trm_newton_contract(p->newton, box) : TRM_NEWTON_EMPTY;
  return verdict == TRM_NEWTON_EMPTY ? TRM_LANE_EMPTY : verdict == TRM_NEWTON_UNIQUE ? TRM_LANE_UNIQUE : TRM_LANE_OPEN;
}

static void finish_lane(TrmPruner *p, int lane, int part) {
  TrmInterval *box = &p->batch.boxes[lane * p->n];
  const TrmInterval *before = &p->before[lane * p->n];
  if (pruner_is_stopped(p, p->roots->boxes.n)) {
    pruner_push(p, box, part);
    return;
  }
  TrmLaneVerdict verdict =
      p->batch.verdicts[lane] == TRM_LANE_UNSAFE ? contract_exactly(p, box) : p->batch.verdicts[lane];
  TrmRows rows = rows_of_part(p, part), newton = p->batch.newton_rows;
  /* Narrowing by its own equations loses no root, so one root in the narrowed box is the only one in the box before. */
  const TrmInterval *single = p->wider == p->newton && !p->block->n_filters ? before : box;
  if (verdict == TRM_LANE_EMPTY ||
      (verdict == TRM_LANE_UNIQUE && newton.end - newton.first == p->n_own && settle(p, box, single)))
    return;
  if (p->effort->variant.shaves && !shave(p, box, rows))
    return;
  double widest = trm_box_width(p->block, box, rows.first, rows.end);
  bool is_last = !goes_by_parts(p) || part == p->block->parts.n;
  if (is_last && widest < ISOLATED_WIDTH && trm_roots_explain(p->roots, p->newton->block, box))
    return;
  if (widest > CONTRACTED_ENOUGH * p->finest && widest < 0.5 * trm_box_width(p->block, before, rows.first, rows.end)) {
    pruner_push(p, box, part);
    return;
  }
  int cut = choose_cut(p, box, &p->batch.smears[lane * p->n], rows, widest);
  if (!is_last && (cut == TRM_NONE || widest < PART_WIDTH))
    pruner_push(p, box, part + 1);
  else if (is_last && (cut == TRM_NONE || widest < SETTLING_WIDTH) && (!pruner_narrow(p, box) || settle(p, box, NULL)))
    return;
  else if (pruner_is_stopped(p, 0))
    pruner_push(p, box, part); /* a proof that was cut short does not make the box a doubtful root */
  else if (!is_last || (widest > COARSEST && cut != TRM_NONE) || !merge_parasite(p, box, cut == TRM_NONE))
    split(p, box, cut, part);
}

void pruner_work(TrmPruner *p, gint64 most) {
  TrmBatch *batch = &p->batch;
  const TrmVariant *variant = &p->effort->variant;
  while (p->stack.n && most > 0 && p->boxes_left > 0 && !pruner_is_stopped(p, p->hull_work + p->newton_work)) {
    int part = (int)trm_last(&p->stack).lo;
    for (batch->count = 0; batch->count < p->kernel->lanes && p->stack.n && trm_last(&p->stack).lo == part;
         batch->count++) {
      p->stack.n -= p->n + 1;
      memcpy(&batch->boxes[batch->count * p->n], &p->stack.at[p->stack.n], sizeof(TrmInterval) * p->n);
    }
    memcpy(p->before, batch->boxes, sizeof(TrmInterval) * p->n * batch->count);
    batch->newton_rows = variant->strategy == TRM_STRATEGY_IBB_B ? rows_of_part(p, part) : (TrmRows){0, p->n_own};
    batch->hull_rows = variant->strategy == TRM_STRATEGY_IBB_B && !variant->filtering
                           ? batch->newton_rows
                           : (TrmRows){0, p->n + p->block->n_filters};
    p->kernel->contract(batch);
    most -= batch->count;
    p->boxes_left -= batch->count;
    for (int lane = batch->count - 1; lane >= 0; lane--)
      finish_lane(p, lane, part);
  }
}
