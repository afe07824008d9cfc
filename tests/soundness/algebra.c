/* The claims about random Minibex systems, judged in MPFR. */
#include "support/harness.h"

#include "formats/minibex.h"
#include "plan/algebra-plan.h"
#include "soundness/algebra-grow.h"

enum { SYSTEMS_PER_SEED = 50, MOST_SOLUTIONS = 12, MOST_ITERATIONS = 400 };
/* Powers of two: the step of a difference, a residual that counts as none, and roots that count as one. */
enum { JACOBIAN_STEP = -280, NO_RESIDUAL = -480, SAME_ROOT = -250 };
/* A search that is stopped claims less, and what it does claim is judged all the same. */
enum { MOST_POLLS = 25 };

static bool is_below(mpfr_srcptr x, int power) {
  return mpfr_zero_p(x) || (mpfr_number_p(x) && mpfr_get_exp(x) < power);
}

static Standing find_residuals(const System *s, const Point *x, Point *residuals) {
  g_auto(Number) right;
  number_init(&right);
  Standing standing = DEFINED;
  for (int i = 0; i < s->n && standing == DEFINED; i++) {
    Equation equation = s->equations[i];
    standing = term_evaluate(equation.right ? equation.right : equation.left, &s->witness, &right);
    standing = standing == DEFINED ? term_evaluate(equation.left, x, &residuals->at[i]) : standing;
    mpfr_sub(residuals->at[i].value, residuals->at[i].value, right.value, MPFR_RNDN);
  }
  return standing;
}

/* UNDEFINED also where one is not met. */
static Standing meets_inequalities(const System *s, const Point *x) {
  Standing worst = DEFINED;
  for (int i = 0, sign; i < s->n_inequalities; i++) {
    Standing standing = term_sign(s->inequalities[i].margin, x, &sign);
    if (standing == UNDEFINED || (standing == DEFINED && sign < s->inequalities[i].strict))
      return UNDEFINED;
    worst = MAX(worst, standing);
  }
  return worst;
}

static bool is_witness_a_solution(const System *s) {
  g_auto(Point) residuals;
  point_init(&residuals);
  for (int i = 0; i < s->n; i++)
    if (s->equations[i].right)
      return false;
  return find_residuals(s, &s->witness, &residuals) == DEFINED && meets_inequalities(s, &s->witness) == DEFINED;
}

/* Gauss-Jordan on @count columns and the right side after them. Gives the pivot row of each. */
static bool eliminate(int n, Point *columns, int count, int *pivots) {
  MPFR_DECL_INIT(factor, BITS);
  bool is_used[MOST_VARIABLES] = {0};
  for (int c = 0; c < count; c++) {
    int pivot = -1;
    for (int r = 0; r < n; r++)
      if (!is_used[r] && (pivot < 0 || mpfr_cmpabs(columns[c].at[r].value, columns[c].at[pivot].value) > 0))
        pivot = r;
    if (pivot < 0 || mpfr_zero_p(columns[c].at[pivot].value))
      return false;
    is_used[pivots[c] = pivot] = true;
    for (int r = 0; r < n; r++) {
      mpfr_div(factor, columns[c].at[r].value, columns[c].at[pivot].value, MPFR_RNDN);
      mpfr_neg(factor, factor, MPFR_RNDN);
      for (int k = c; k <= count && r != pivot; k++)
        mpfr_fma(columns[k].at[r].value, factor, columns[k].at[pivot].value, columns[k].at[r].value, MPFR_RNDN);
    }
  }
  return true;
}

/* One step of Newton's method on the variables that @box leaves room for. It goes no further than @reach times the
 * box's width, or it could circle round a steep root for ever. */
static Standing improve(const System *s, const TrmInterval *box, double reach, Point *x, Point *columns,
                        bool *is_root) {
  int moving[MOST_VARIABLES], pivots[MOST_VARIABLES], count = 0;
  for (int i = 0; i < s->n; i++)
    if (box[i].lo < box[i].hi)
      moving[count++] = i;
  Point *residuals = &columns[count];
  Standing standing = find_residuals(s, x, residuals);
  *is_root = standing == DEFINED;
  for (int r = 0; r < s->n; r++)
    *is_root &= is_below(residuals->at[r].value, NO_RESIDUAL);
  for (int c = 0; c < count && standing == DEFINED && !*is_root; c++) {
    mpfr_ptr moved = x->at[moving[c]].value;
    mpfr_add_d(moved, moved, ldexp(1, JACOBIAN_STEP), MPFR_RNDN);
    standing = find_residuals(s, x, &columns[c]);
    mpfr_sub_d(moved, moved, ldexp(1, JACOBIAN_STEP), MPFR_RNDN);
    for (int r = 0; r < s->n; r++) {
      mpfr_sub(columns[c].at[r].value, columns[c].at[r].value, residuals->at[r].value, MPFR_RNDN);
      mpfr_mul_2si(columns[c].at[r].value, columns[c].at[r].value, -JACOBIAN_STEP, MPFR_RNDN);
    }
  }
  if (standing != DEFINED || *is_root)
    return standing;
  if (!eliminate(s->n, columns, count, pivots))
    return UNDEFINED;
  for (int c = 0; c < count; c++) {
    mpfr_ptr step = residuals->at[pivots[c]].value;
    mpfr_div(step, step, columns[c].at[pivots[c]].value, MPFR_RNDN);
    double longest = reach * (box[moving[c]].hi - box[moving[c]].lo);
    if (fabs(mpfr_get_d(step, MPFR_RNDN)) > longest)
      mpfr_set_d(step, mpfr_sgn(step) * longest, MPFR_RNDN);
    mpfr_sub(x->at[moving[c]].value, x->at[moving[c]].value, step, MPFR_RNDN);
  }
  return DEFINED;
}

static bool holds(const System *s, const TrmInterval *box, const Point *x) {
  MPFR_DECL_INIT(gap, BITS);
  for (int i = 0; i < s->n; i++)
    for (int end = 0; end < 2; end++) {
      mpfr_sub_d(gap, x->at[i].value, end ? box[i].hi : box[i].lo, MPFR_RNDN);
      if ((mpfr_sgn(gap) > 0) == end && !is_below(gap, SAME_ROOT))
        return false;
    }
  return true;
}

/* Seeks a root in @box, from so far @along its diagonal. UNDEFINED when there is none. */
static Standing find_root(const System *s, const TrmInterval *box, double along, Point *x) {
  Point columns[MOST_VARIABLES + 1];
  Standing standing = DEFINED;
  bool is_root = false;
  for (int c = 0; c <= MOST_VARIABLES; c++)
    point_init(&columns[c]);
  for (int i = 0; i < s->n; i++) {
    mpfr_set_d(x->at[i].value, box[i].lo, MPFR_RNDN);
    mpfr_add_d(x->at[i].value, x->at[i].value, along * (box[i].hi - box[i].lo), MPFR_RNDN);
    x->at[i].is_short = box[i].lo == box[i].hi;
  }
  for (int i = 0; i < MOST_ITERATIONS && standing == DEFINED && !is_root; i++)
    standing = improve(s, box, 2 * pow(0.75, i), x, columns, &is_root);
  for (int c = 0; c <= MOST_VARIABLES; c++)
    point_clear(&columns[c]);
  return standing == DEFINED && !(is_root && holds(s, box, x)) ? UNDEFINED : standing;
}

typedef struct {
  int n, count;
  TrmInterval boxes[MOST_SOLUTIONS][MOST_VARIABLES];
  bool certified[MOST_SOLUTIONS];
} Found;

typedef struct {
  int solved, complete, witnessed, certified, judged;
} Counts;

static bool collect(const TrmSolution *solution, void *data) {
  Found *found = data;
  if (found->count == MOST_SOLUTIONS)
    return false;
  memcpy(found->boxes[found->count], solution->enclosures, sizeof(TrmInterval) * found->n);
  found->certified[found->count++] = trm_solution_is_certified(solution);
  return true;
}

static bool are_one(const System *s, const Point *a, const Point *b) {
  MPFR_DECL_INIT(gap, BITS);
  bool same = true;
  for (int i = 0; i < s->n; i++) {
    mpfr_sub(gap, a->at[i].value, b->at[i].value, MPFR_RNDN);
    same &= is_below(gap, SAME_ROOT);
  }
  return same;
}

/* What is false about the certificate of solution @index, or NULL. */
static const char *refute_certificate(const System *s, const Found *found, int index, Counts *counts) {
  g_auto(Point) root, other;
  point_init(&root);
  point_init(&other);
  const TrmInterval *box = found->boxes[index];
  Standing standing = find_root(s, box, 0.4871, &root);
  counts->certified++;
  counts->judged += standing == DEFINED;
  if (standing != DEFINED)
    return standing == UNDEFINED ? "a certified box holds no root" : NULL;
  if (meets_inequalities(s, &root) == UNDEFINED)
    return "a certified root is outside a bound or an inequality";
  for (int end = 0; end < 2; end++)
    if (find_root(s, box, end, &other) == DEFINED && !are_one(s, &root, &other))
      return "a certified box holds two roots";
  for (int i = 0; i < index; i++)
    if (found->certified[i] && holds(s, found->boxes[i], &root))
      return "a root is certified twice";
  return NULL;
}

static TrmEnumeration choose_options(System *s, Found *found) {
  TrmEnumeration options = {.found = collect, .data = found};
  if (trm_random_below(&s->random, 3))
    return options;
  options.variant.strategy = trm_random_below(&s->random, TRM_STRATEGY_GLOBAL + 1);
  options.variant.filtering = trm_random_below(&s->random, TRM_FILTERING_IBF_PLUS + 1);
  options.variant.shaves = trm_random_below(&s->random, 2);
  options.variant.kernel = trm_random_below(&s->random, 2) ? TRM_KERNEL_PORTABLE : TRM_KERNEL_BEST;
  return options;
}

static bool has_run_out(void *polls) {
  return ++*(int *)polls > MOST_POLLS;
}

/* Gives the false claim, or NULL. */
static const char *refute(System *s, Counts *counts) {
  g_autoptr(GError) error = NULL;
  g_autoptr(TrmAlgebra) algebra = trm_minibex_parse(s->text->str, s->text->len, "grown", &error);
  g_autoptr(TrmPlan) plan = algebra ? trm_plan_algebra(algebra, NULL, &error) : NULL;
  if (!plan)
    return strstr(error->message, "not square in its parts") ? NULL : "the system is refused";
  Found found = {s->n};
  TrmEnumeration options = choose_options(s, &found);
  TrmControl control = {.threads = 1, .interrupts = has_run_out, .data = &(int){0}};
  TrmTally tally = trm_enumerate(plan, &options, &control);
  bool must_list = tally.complete && !tally.continua && is_witness_a_solution(s), is_listed = false;
  counts->solved++;
  counts->complete += tally.complete;
  counts->witnessed += must_list;
  for (int i = 0; i < found.count; i++) {
    const char *fault = found.certified[i] ? refute_certificate(s, &found, i, counts) : NULL;
    if (fault)
      return fault;
    is_listed |= holds(s, found.boxes[i], &s->witness);
  }
  return must_list && !is_listed ? "a complete search misses the witness" : NULL;
}

START_TEST(no_claim_is_false) {
  Counts counts = {0};
  for (int i = 0; i < SYSTEMS_PER_SEED; i++) {
    g_auto(System) system;
    system_grow(&system, (guint64)_i * SYSTEMS_PER_SEED + i);
    const char *fault = refute(&system, &counts);
    if (fault)
      g_printerr("%s", system.text->str);
    ck_assert_msg(!fault, "system %d: %s", i, fault);
  }
  g_debug("solved %d complete %d witnessed %d certified %d judged %d", counts.solved, counts.complete, counts.witnessed,
          counts.certified, counts.judged);
  ck_assert(counts.witnessed > 0 && counts.judged > 0);
  mpfr_free_cache();
}
END_TEST

void add_tests(TCase *tcase) {
  ADD_SEEDS(no_claim_is_false, 12);
}
