/* HC4 and interval Newton, on as many boxes as there are lanes. */
#include "ibb/lanes/lanes.h"

#include "expr/eval.h"
#include "ibb/kernel.h"

/* Both are absolute, and only keep a division finite: any preconditioner is sound, and so is any smear. */
#define LEAST_PIVOT 1e-30
#define LEAST_VARIATION 1e-100

enum { HULL_PASSES = 4 };

typedef struct {
  const TrmBlock *block;
  Range *nodes, *fixed, *box, *offsets;
  Lanes *middles, *radii, *matrix, *inverse, *row_middles, *row_radii, *centre;
  Mask empty, unsafe, rough; /* rough: the function may have a jump or a hole in the box */
} Work;

/* Gives the size in lanes. */
static gsize lay_out(Work *w, const TrmBlock *block, Lanes *memory) {
  gsize n = block->n, used = 0, entries = block->jacobian.n;
  Range **ranges[] = {&w->nodes, &w->fixed, &w->box, &w->offsets};
  Lanes **lanes[] = {&w->middles, &w->radii, &w->row_middles, &w->row_radii, &w->centre, &w->matrix, &w->inverse};
  gsize dense = n <= TRM_LARGEST_LANE_NEWTON ? n * n : TRM_LARGEST_LANE_NEWTON * TRM_LARGEST_LANE_NEWTON;
  const gsize range_sizes[] = {block->tape.nodes.n, block->equations_end, n, n},
              lane_sizes[] = {entries, entries, n, n, n, dense, dense};
  w->block = block;
  for (gsize i = 0; i < G_N_ELEMENTS(ranges); used += 2 * range_sizes[i++])
    *ranges[i] = memory ? (Range *)(memory + used) : NULL;
  for (gsize i = 0; i < G_N_ELEMENTS(lanes); used += lane_sizes[i++])
    *lanes[i] = memory ? memory + used : NULL;
  return used;
}

static void load(TrmBatch *batch, const TrmInterval *bounds) {
  const TrmBlock *block = batch->block;
  Work w;
  TrmExpr end = batch->memory ? block->equations_begin : block->tape.nodes.n;
  if (!batch->memory)
    batch->memory = g_aligned_alloc(lay_out(&w, block, NULL), sizeof(Lanes), sizeof(Lanes));
  lay_out(&w, block, batch->memory);
  for (TrmExpr e = 0; e < end; e++) {
    TrmInterval known = e < block->equations_begin || trm_is_constant(&block->tape, e) ? bounds[e] : trm_iv(0);
    w.nodes[e] = (Range){all(known.lo), all(known.hi)};
    if (e < block->equations_end)
      w.fixed[e] = w.nodes[e];
  }
}

static TrmInterval lane(const Range *range, int l) {
  return (TrmInterval){range->lo[l], range->hi[l]};
}

static void set_lane(Range *range, int l, TrmInterval value) {
  range->lo[l] = value.lo;
  range->hi[l] = value.hi;
}

/* What has no vector form goes lane by lane. */
static __attribute__((noinline)) void enclose_each(Work *w, TrmNode node, Range *out) {
  for (int l = 0; l < LANES; l++) {
    if (w->empty[l] || w->unsafe[l])
      continue;
    TrmInterval a = lane(&w->nodes[node.a], l), b = lane(&w->nodes[node.b], l), result = trm_op_bounds(node.op, a, b);
    w->rough[l] |= -!trm_op_is_smooth(node.op, a, b);
    w->unsafe[l] |= -!(trm_iv_mag(result) < LARGEST_SAFE);
    set_lane(out, l, result);
  }
}

static void enclose(Work *w, TrmExpr begin, TrmExpr end) {
  const TrmNode *nodes = w->block->tape.nodes.at;
  Range *r = w->nodes;
  Lanes peak = all(0);
  for (TrmExpr e = begin; e < end; e++) {
    TrmNode node = nodes[e];
    switch (node.op) {
    case TRM_OP_CONSTANT:
      break; /* it too may be near overflow */
    case TRM_OP_ADD:
      r[e] = add(r[node.a], r[node.b]);
      break;
    case TRM_OP_SUB:
      r[e] = subtract(r[node.a], r[node.b]);
      break;
    case TRM_OP_NEG:
      r[e] = negate(r[node.a]);
      break;
    case TRM_OP_MUL:
      r[e] = multiply(r[node.a], r[node.b]);
      break;
    case TRM_OP_SQR:
      r[e] = square(r[node.a]);
      break;
    case TRM_OP_DIV:
      w->unsafe |= ~excludes_zero(r[node.b]) & ~w->empty;
      r[e] = divide(r[node.a], r[node.b]);
      break;
    default:
      enclose_each(w, node, &r[e]);
    }
    peak = most(largest(r[e]), peak);
  }
  w->unsafe |= (peak >= LARGEST_SAFE) & ~w->empty;
}

static __attribute__((noinline)) void narrow_each(Work *w, TrmNode node, const Range *result) {
  for (int l = 0; l < LANES; l++) {
    if (w->empty[l] || w->unsafe[l])
      continue;
    TrmInterval operands[2] = {lane(&w->nodes[node.a], l), lane(&w->nodes[node.b], l)};
    w->empty[l] = -!trm_op_narrow(node.op, lane(result, l), &operands[0], &operands[node.a != node.b]);
    set_lane(&w->nodes[node.b], l, operands[1]);
    set_lane(&w->nodes[node.a], l, operands[0]);
  }
}

static void narrow(Work *w, TrmExpr begin, TrmExpr end) {
  const TrmTape *tape = &w->block->tape;
  Range *r = w->nodes;
  Mask empty = w->empty;
  for (TrmExpr e = end - 1; e >= begin; e--) {
    TrmNode node = tape->nodes.at[e];
    if (node.op == TRM_OP_CONSTANT)
      continue;
    Range result = r[e], *a = &r[node.a], *b = &r[node.b];
    switch (node.op) {
    case TRM_OP_ADD:
      meet(a, subtract(result, *b), &empty);
      meet(b, subtract(result, *a), &empty);
      break;
    case TRM_OP_SUB:
      meet(a, add(result, *b), &empty);
      meet(b, subtract(*a, result), &empty);
      break;
    case TRM_OP_NEG:
      meet(a, negate(result), &empty);
      break;
    case TRM_OP_MUL:
      if (!trm_is_constant(tape, node.a))
        meet_quotient(a, result, *b, &empty);
      if (!trm_is_constant(tape, node.b))
        meet_quotient(b, result, *a, &empty);
      break;
    case TRM_OP_DIV:
      meet(a, multiply(result, *b), &empty);
      meet_quotient(b, *a, result, &empty);
      break;
    case TRM_OP_SQR:
      meet_magnitude(a, widen(root(most(result.lo, all(0))), root(most(result.hi, all(0)))), &empty);
      empty |= result.hi < 0;
      break;
    default:
      w->empty = empty;
      narrow_each(w, node, &r[e]);
      empty = w->empty;
    }
  }
  w->empty = empty;
}

static Mask live(const Work *w) {
  return ~(w->empty | w->unsafe);
}

/* Takes the unknowns into the box, and says whether some live one shrank by much. */
static bool take_box(Work *w) {
  const Range *unknowns = &w->nodes[trm_block_unknown(0)];
  Mask shrank = {0};
  for (int i = 0; i < w->block->n; i++) {
    shrank |= unknowns[i].hi - unknowns[i].lo < 0.7 * (w->box[i].hi - w->box[i].lo);
    w->box[i] = unknowns[i];
  }
  return any(shrank & live(w));
}

/* The backward pass narrows constants and parameters too, which holds for those boxes alone. */
static void restart(Work *w) {
  const TrmBlock *block = w->block;
  memcpy(w->nodes, w->fixed, sizeof(Range) * block->equations_begin);
  for (TrmExpr e = block->equations_begin; e < block->equations_end; e++)
    if (trm_is_constant(&block->tape, e))
      w->nodes[e] = w->fixed[e];
  memcpy(&w->nodes[trm_block_unknown(0)], w->box, sizeof(Range) * block->n);
}

static void hull(Work *w, TrmRows rows) {
  const TrmBlock *block = w->block;
  TrmExpr first = rows.first ? block->ends[rows.first - 1] : block->equations_begin;
  enclose(w, block->equations_begin, first);
  for (int pass = 0; pass < HULL_PASSES && (pass == 0 || take_box(w)); pass++) {
    for (int i = rows.first; i < rows.end; i++) {
      TrmExpr begin = i ? block->ends[i - 1] : block->equations_begin;
      enclose(w, begin, block->ends[i]);
      meet(&w->nodes[block->residuals[i]], (Range){all(0), all(i < block->n ? 0 : INFINITY)}, &w->empty);
      narrow(w, begin, block->ends[i]);
    }
    /* What later equations learnt about shared nodes goes back to the unknowns. */
    if (block->shares_nodes && rows.end > 1)
      narrow(w, first, block->ends[rows.end - 2]);
  }
  take_box(w);
}

static void swap_rows(Lanes *matrix, int n, int a, int b) {
  for (int j = 0; j < n; j++) {
    Lanes kept = matrix[a * n + j];
    matrix[a * n + j] = matrix[b * n + j];
    matrix[b * n + j] = kept;
  }
}

/* Any matrix is a sound preconditioner, so all lanes, which hold nearby boxes, share one order of pivots. */
static void invert(Lanes *restrict a, Lanes *restrict inverse, int n, Mask wanted) {
  for (int i = 0; i < n * n; i++)
    inverse[i] = all(0);
  for (int i = 0; i < n; i++)
    inverse[i * n + i] = all(1);
  for (int k = 0; k < n; k++) {
    int pivot = k;
    double best = 0;
    for (int i = k; i < n; i++) {
      Lanes sizes = choose(wanted, magnitude(a[i * n + k]), all(0));
      double sum = 0;
      for (int l = 0; l < LANES; l++)
        sum += sizes[l];
      pivot = sum > best ? i : pivot;
      best = trm_max(sum, best);
    }
    if (pivot != k) {
      swap_rows(a, n, k, pivot);
      swap_rows(inverse, n, k, pivot);
    }
    Lanes scale = choose(magnitude(a[k * n + k]) > LEAST_PIVOT, 1 / a[k * n + k], all(1));
    for (int j = k; j < n; j++)
      a[k * n + j] *= scale;
    for (int j = 0; j < n; j++)
      inverse[k * n + j] *= scale;
    for (int i = 0; i < n; i++) {
      Lanes factor = a[i * n + k];
      if (i == k)
        continue;
      for (int j = k; j < n; j++)
        a[i * n + j] -= factor * a[k * n + j];
      for (int j = 0; j < n; j++)
        inverse[i * n + j] -= factor * inverse[k * n + j];
    }
  }
}

static bool is_within(TrmEntry entry, TrmRows rows) {
  return entry.column >= rows.first && entry.column < rows.end;
}

/* Fills in the middles and radii of the entries in @entries, and the matrix of middles. */
static void take_jacobian(Work *w, TrmRows rows, TrmRows entries) {
  int n = rows.end - rows.first;
  double rounding = (n + 4) * DBL_EPSILON;
  for (int i = 0; i < n * n; i++)
    w->matrix[i] = all(0);
  for (int k = entries.first; k < entries.end; k++) {
    TrmEntry entry = w->block->jacobian.at[k];
    Range range = w->nodes[entry.derivative];
    if (!is_within(entry, rows))
      continue;
    Lanes centre = w->matrix[(entry.row - rows.first) * n + entry.column - rows.first] = w->middles[k] = middle(range);
    w->radii[k] = (most(range.hi - centre, centre - range.lo) + rounding * magnitude(centre)) * (1 + rounding);
  }
}

static void find_smears(Work *w, TrmBatch *batch, TrmRows entries, Mask wanted) {
  const TrmEntry *jacobian = w->block->jacobian.at;
  TrmRows rows = batch->newton_rows;
  Lanes *smears = w->row_middles;
  for (int i = rows.first; i < rows.end; i++)
    smears[i] = all(0);
  for (int first = entries.first, last = first; first < entries.end; first = last) {
    Lanes total = all(LEAST_VARIATION);
    for (int pass = 0; pass < 2; pass++, total = 1 / total)
      for (last = first; last < entries.end && jacobian[last].row == jacobian[first].row; last++) {
        int column = jacobian[last].column;
        if (!is_within(jacobian[last], rows))
          continue;
        Lanes change = (magnitude(w->middles[last]) + w->radii[last]) * (w->box[column].hi - w->box[column].lo);
        if (pass)
          smears[column] += change * total;
        else
          total += change;
      }
  }
  for (int l = 0; l < batch->count; l++)
    for (int i = rows.first; i < rows.end; i++)
      batch->smears[l * w->block->n + i] = wanted[l] ? smears[i][l] : 0;
}

/* One row of preconditioned Gauss-Seidel. Gives the lanes where the unknown lands inside its range. */
static Mask sweep_row(Work *w, TrmRows rows, TrmRows entries, int i, Mask wanted) {
  const TrmBlock *block = w->block;
  int n = rows.end - rows.first;
  const Lanes *c = &w->inverse[(i - rows.first) * n];
  Lanes sum = all(0), doubt = all(UNDERFLOW_SLACK);
  double rounding = (n + 4) * DBL_EPSILON;
  for (int j = rows.first; j < rows.end; j++) {
    Range residual = w->nodes[block->residuals[j]];
    Lanes centre = middle(residual);
    sum -= c[j - rows.first] * centre;
    doubt += magnitude(c[j - rows.first]) *
             (most(residual.hi - centre, centre - residual.lo) + rounding * magnitude(centre));
    w->row_middles[j] = all(0);
    w->row_radii[j] = all(UNDERFLOW_SLACK);
  }
  for (int k = entries.first; k < entries.end; k++) {
    TrmEntry entry = block->jacobian.at[k];
    if (!is_within(entry, rows))
      continue;
    w->row_middles[entry.column] += c[entry.row - rows.first] * w->middles[k];
    w->row_radii[entry.column] += magnitude(c[entry.row - rows.first]) * w->radii[k];
  }
  for (int j = rows.first; j < rows.end; j++)
    if (j != i)
      doubt += (magnitude(w->row_middles[j]) + w->row_radii[j]) * largest(w->offsets[j]);
  doubt *= 1 + 3 * rounding;
  Range constant = widen(sum - doubt, sum + doubt),
        pivot = widen(w->row_middles[i] - w->row_radii[i], w->row_middles[i] + w->row_radii[i]);
  wanted &= (magnitude(sum) + doubt + magnitude(w->row_middles[i]) + w->row_radii[i] < LARGEST_SAFE);
  Range centre = {w->centre[i], w->centre[i]}, narrowed = add(centre, divide(constant, pivot));
  Mask regular = wanted & excludes_zero(pivot),
       inside = regular & (narrowed.lo > w->box[i].lo) & (narrowed.hi < w->box[i].hi);
  /* Even a pivot through zero cannot make up for a constant term that is far from it. */
  w->empty |= wanted & (most(constant.lo, -constant.hi) > largest(multiply(pivot, w->offsets[i])));
  meet(&w->box[i], (Range){choose(regular, narrowed.lo, w->box[i].lo), choose(regular, narrowed.hi, w->box[i].hi)},
       &w->empty);
  w->offsets[i] = subtract(w->box[i], centre);
  return inside;
}

/* Gives the lanes with a unique root. */
static Mask newton(Work *w, TrmBatch *batch) {
  const TrmBlock *block = w->block;
  TrmRows rows = batch->newton_rows, entries = {0, 0};
  Mask unsafe = w->unsafe;
  while (entries.first < block->jacobian.n && block->jacobian.at[entries.first].row < rows.first)
    entries.first++;
  for (entries.end = entries.first; entries.end < block->jacobian.n && block->jacobian.at[entries.end].row < rows.end;)
    entries.end++;
  restart(w);
  w->rough = (Mask){0};
  enclose(w, block->equations_begin, block->ends[rows.end - 1]);
  enclose(w, rows.first ? block->jacobian_ends[rows.first - 1] : block->equations_end,
          block->jacobian_ends[rows.end - 1]);
  take_jacobian(w, rows, entries);
  Mask wanted = live(w) & ~w->rough;
  for (int i = rows.first; i < rows.end; i++) {
    w->centre[i] = middle(w->box[i]);
    w->nodes[trm_block_unknown(i)] = (Range){w->centre[i], w->centre[i]};
    w->offsets[i] = subtract(w->box[i], w->nodes[trm_block_unknown(i)]);
  }
  enclose(w, block->equations_begin, block->ends[rows.end - 1]);
  wanted &= live(w);
  w->unsafe = unsafe;
  invert(w->matrix, w->inverse, rows.end - rows.first, wanted);
  Mask unique = wanted;
  for (int i = rows.first; i < rows.end; i++)
    unique &= sweep_row(w, rows, entries, i, wanted & ~w->empty);
  find_smears(w, batch, entries, wanted);
  return unique;
}

static void contract(TrmBatch *batch) {
  int n = batch->block->n, newton_size = batch->newton_rows.end - batch->newton_rows.first;
  Work w = {0};
  Mask unique = {0};
  lay_out(&w, batch->block, batch->memory);
  for (int l = 0; l < LANES; l++) {
    w.empty[l] = -(l >= batch->count);
    for (int i = 0; i < n; i++)
      set_lane(&w.box[i], l, batch->boxes[MIN(l, batch->count - 1) * n + i]);
  }
  restart(&w);
  for (TrmExpr e = 0; e < batch->block->equations_begin; e++)
    w.unsafe |= ~(largest(w.nodes[e]) < LARGEST_SAFE);
  hull(&w, batch->hull_rows);
  memset(batch->smears, 0, sizeof(double) * n * batch->count);
  if (newton_size && newton_size <= TRM_LARGEST_LANE_NEWTON && any(live(&w)))
    unique = newton(&w, batch);
  for (int l = 0; l < batch->count; l++) {
    batch->verdicts[l] = w.unsafe[l]  ? TRM_LANE_UNSAFE
                         : w.empty[l] ? TRM_LANE_EMPTY
                         : unique[l]  ? TRM_LANE_UNIQUE
                                      : TRM_LANE_OPEN;
    for (int i = 0; i < n && !w.unsafe[l] && !w.empty[l]; i++)
      batch->boxes[l * n + i] = lane(&w.box[i], l);
  }
}

const TrmKernel KERNEL = {LANES, load, contract};
