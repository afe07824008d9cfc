/* MPFR judges `certified` and `complete` on figures that are nearly degenerate, tiny, huge or far from the origin. It
 * builds every branch by ruler and compass from the decimals as typed, and shares no code with the solver. */
#include "support/harness.h"

#include <mpfr.h>
#include <stdio.h>

enum { N_POINTS = 6, BITS = 640, MOST_BRANCHES = 1 << N_POINTS };
/* What is this small, as a fraction of the figure, is exactly zero: no such figure has digits enough to get nearer. */
#define ZERO 1e-120

typedef enum { TWO_RODS, ROD_AND_LINE, TWO_LINES, ROD_AND_ANGLE, N_METHODS } Method;

typedef struct {
  Method method;
  int from[4];
  TrmDigits values[2]; /* the coordinates of a fixed point */
} Step;

typedef struct {
  mpfr_t x, y;
} Place;

typedef struct {
  Step steps[N_POINTS];
  double scale, size;
  Place at[N_POINTS], truths[MOST_BRANCHES][N_POINTS];
  int n_truths;
  bool is_degenerate; /* some branch has a continuum, or a line of almost no length */
} Figure;

/* Scratch numbers, which are reused in turn. No formula here keeps one for long. */
static mpfr_ptr fresh(void) {
  static mpfr_t pool[4096];
  static unsigned used;
  if (used < G_N_ELEMENTS(pool))
    mpfr_init2(pool[used], BITS);
  return pool[used++ % G_N_ELEMENTS(pool)];
}

#define OPERATION(name)                                                                                                \
  static mpfr_ptr name(mpfr_srcptr a, mpfr_srcptr b) {                                                                 \
    mpfr_ptr result = fresh();                                                                                         \
    mpfr_##name(result, a, b, MPFR_RNDN);                                                                              \
    return result;                                                                                                     \
  }
OPERATION(add)
OPERATION(sub)
OPERATION(mul)

static mpfr_ptr over(mpfr_srcptr a, mpfr_srcptr b) {
  mpfr_ptr result = fresh();
  mpfr_div(result, a, b, MPFR_RNDN);
  return result;
}

static mpfr_ptr decimal(const char *text) {
  mpfr_ptr result = fresh();
  mpfr_set_str(result, text, 10, MPFR_RNDN);
  return result;
}

static double rough(mpfr_srcptr a) {
  return mpfr_get_d(a, MPFR_RNDN);
}

typedef struct {
  mpfr_ptr x, y;
} Way;

static Way between(const Figure *f, int p, int q) {
  return (Way){sub(f->at[q].x, f->at[p].x), sub(f->at[q].y, f->at[p].y)};
}
static mpfr_ptr dot(Way a, Way b) {
  return add(mul(a.x, b.x), mul(a.y, b.y));
}
static mpfr_ptr cross(Way a, Way b) {
  return sub(mul(a.x, b.y), mul(a.y, b.x));
}

/* Puts point @p at @along times @way from the point @base, and @across times that to the left. */
static void put(Figure *f, int p, int base, Way way, mpfr_srcptr along, mpfr_srcptr across) {
  mpfr_set(f->at[p].x, add(f->at[base].x, sub(mul(along, way.x), mul(across, way.y))), MPFR_RNDN);
  mpfr_set(f->at[p].y, add(f->at[base].y, add(mul(along, way.y), mul(across, way.x))), MPFR_RNDN);
}

/* The first or second square root, or NULL when there is no such. */
static mpfr_ptr root(mpfr_srcptr square, int which) {
  mpfr_ptr result = fresh();
  if (fabs(rough(square)) < ZERO)
    return which ? NULL : decimal("0");
  mpfr_sqrt(result, square, MPFR_RNDN);
  mpfr_setsign(result, result, which, MPFR_RNDN);
  return rough(square) > 0 ? result : NULL;
}

/* The claims let such a line count as one of no length. */
static bool is_tiny(const Figure *f, Way way) {
  return !(sqrt(rough(dot(way, way))) > 1e-6 * f->size);
}

static bool build(Figure *f, int p, int which) {
  const Step *step = &f->steps[p];
  const int *from = step->from;
  Way way = between(f, from[0], from[1]);
  mpfr_ptr square = dot(way, way), along = NULL, across = decimal("0");
  mpfr_ptr rod_squared = over(mul(decimal(step->values[0].text), decimal(step->values[0].text)), square);
  if ((f->is_degenerate |= is_tiny(f, way)))
    return false;
  if (step->method == TWO_RODS) {
    mpfr_ptr other = over(mul(decimal(step->values[1].text), decimal(step->values[1].text)), square);
    along = mul(add(sub(rod_squared, other), decimal("1")), decimal("0.5"));
    across = root(sub(rod_squared, mul(along, along)), which);
  } else if (step->method == ROD_AND_LINE) {
    Way centre = between(f, from[0], from[2]);
    mpfr_ptr height = over(cross(way, centre), square), half_chord = root(sub(rod_squared, mul(height, height)), which);
    along = half_chord ? add(over(dot(way, centre), square), half_chord) : NULL;
  } else if (step->method == TWO_LINES) {
    Way other = between(f, from[2], from[3]);
    f->is_degenerate |= fabs(rough(over(cross(way, other), square))) < ZERO || is_tiny(f, other);
    along = which ? NULL : over(cross(between(f, from[0], from[2]), other), cross(way, other));
  } else if (!which) {
    mpfr_ptr pi = fresh(), sine = fresh(), cosine = fresh();
    mpfr_const_pi(pi, MPFR_RNDN);
    mpfr_sin_cos(sine, cosine, over(mul(decimal(step->values[1].text), pi), decimal("180")), MPFR_RNDN);
    along = mul(root(rod_squared, 0), cosine);
    across = mul(root(rod_squared, 0), sine);
  }
  if (along && across)
    put(f, p, from[0], way, along, across);
  return along && across;
}

static void build_all(Figure *f, int p) {
  for (int which = 0; p < N_POINTS && which < 2 && !f->is_degenerate; which++)
    if (build(f, p, which))
      build_all(f, p + 1);
  for (int i = 0; p == N_POINTS && i < N_POINTS; i++) {
    mpfr_set(f->truths[f->n_truths][i].x, f->at[i].x, MPFR_RNDN);
    mpfr_set(f->truths[f->n_truths][i].y, f->at[i].y, MPFR_RNDN);
  }
  f->n_truths += p == N_POINTS;
}

/* Half the time, somewhere between 1 and the last digit of a double. */
static double flatness(TrmRandom *random) {
  return trm_random_between(random, -1, 1) * (trm_random_below(random, 2) ? 1 : pow(10, -trm_random_below(random, 13)));
}

static TrmVec choose_step(Step *step, const TrmVec *drawn, int p, TrmRandom *random) {
  int *from = step->from, digits = 4 + trm_random_below(random, 14);
  step->method = trm_random_below(random, N_METHODS);
  for (int i = 0; i < 4; i++)
    from[i] = (i ? from[i - 1] + 1 + trm_random_below(random, p - 1) : trm_random_below(random, p)) % p;
  if ((step->method == TWO_LINES && (from[0] == from[2] || from[0] == from[3] || from[1] == from[3])) ||
      (step->method == ROD_AND_LINE && from[0] == from[2]))
    step->method = TWO_RODS;
  TrmVec base = drawn[from[0]], way = trm_vec_sub(drawn[from[1]], base),
         other = trm_vec_sub(drawn[from[3]], drawn[from[2]]);
  TrmVec third = trm_vec_sub(drawn[from[2]], base), local = {trm_random_between(random, -1, 2), flatness(random)};
  if (step->method == ROD_AND_LINE)
    local = (TrmVec){trm_vec_dot(way, third) / trm_vec_dot(way, way) + local.y, 0};
  if (step->method == TWO_LINES)
    local = (TrmVec){fmin(fmax(trm_vec_cross(third, other) / trm_vec_cross(way, other), -1e3), 1e3), 0};
  TrmVec place = trm_vec_add(base, trm_vec_turn(way, local));
  step->values[0] =
      trm_digits_rounded(trm_vec_distance(place, step->method == ROD_AND_LINE ? drawn[from[2]] : base), digits);
  step->values[1] = trm_digits_rounded(
      step->method == TWO_RODS ? trm_vec_distance(place, drawn[from[1]]) : trm_vec_angle(local) / TRM_DEGREE, digits);
  return place;
}

static void state_step(GString *body, const Step *step, int p) {
  const int *from = step->from;
  if (step->method != TWO_LINES)
    g_string_append_printf(body, "<rod id='a%d' of='P%d P%d' value='%s'/>", p,
                           from[step->method == ROD_AND_LINE ? 2 : 0], p, step->values[0].text);
  if (step->method == TWO_RODS)
    g_string_append_printf(body, "<rod id='b%d' of='P%d P%d' value='%s'/>", p, from[1], p, step->values[1].text);
  if (step->method == ROD_AND_ANGLE)
    g_string_append_printf(body, "<angle of='P%d P%d P%d' value='%s'/>", from[1], from[0], p, step->values[1].text);
  for (int i = 0; i < (step->method == TWO_LINES ? 2 : step->method == ROD_AND_LINE); i++)
    g_string_append_printf(body, "<line id='L%d_%d' of='P%d P%d'/><on of='P%d L%d_%d'/>", p, i, from[2 * i],
                           from[2 * i + 1], p, p, i);
}

static char *make_figure(Figure *f, guint64 seed) {
  TrmRandom random = {seed};
  GString *body = g_string_new(NULL);
  TrmVec drawn[N_POINTS];
  f->scale = pow(10, trm_random_between(&random, -6, 6));
  f->size = 0;
  double away = f->scale * pow(10, trm_random_below(&random, 7));
  for (int p = 0; p < N_POINTS; p++) {
    Step *step = &f->steps[p];
    drawn[p] = p >= 2 ? choose_step(step, drawn, p, &random)
                      : trm_vec_along((TrmVec){away, -0.3 * away},
                                      trm_vec_polar(3 * p + trm_random_between(&random, 0, 2)), f->scale);
    TrmDigits x = trm_digits_rounded(drawn[p].x, 15), y = trm_digits_rounded(drawn[p].y, 15);
    g_string_append_printf(body, "<point id='P%d' x='%s' y='%s' fixed='%s'/>", p, x.text, y.text,
                           p < 2 ? "true" : "false");
    if (p >= 2)
      state_step(body, step, p);
    mpfr_set(f->at[p].x, decimal(x.text), MPFR_RNDN);
    mpfr_set(f->at[p].y, decimal(y.text), MPFR_RNDN);
    for (int q = 0; q < p; q++)
      f->size = fmax(f->size, trm_vec_distance(drawn[p], drawn[q]));
  }
  return g_string_free(body, FALSE);
}

typedef struct {
  Figure *figure;
  guint64 seed;
  bool covered[MOST_BRANCHES];
  gint64 *n_certified;
} Trial;

static bool judge(const TrmSolution *solution, void *data) {
  Trial *trial = data;
  mpfr_ptr number = fresh();
  int n_within = 0;
  for (int t = 0; t < trial->figure->n_truths; t++) {
    bool is_within = true;
    for (int c = 0; c < 2 * N_POINTS; c++) {
      const Place *truth = &trial->figure->truths[t][c / 2];
      mpfr_sub_d(number, c % 2 ? truth->y : truth->x, solution->configuration[c], MPFR_RNDN);
      mpfr_abs(number, number, MPFR_RNDN);
      is_within &= mpfr_cmp_d(number, solution->width) <= 0;
    }
    n_within += is_within;
    trial->covered[t] |= is_within;
  }
  if (trm_solution_is_certified(solution) && n_within != 1)
    ck_abort_msg("seed %d: %d true solutions are within the width of a certified one", (int)trial->seed, n_within);
  *trial->n_certified += trm_solution_is_certified(solution);
  return true;
}

static const int hard_seeds[] = {32, 12043};

START_TEST(claims_survive_exact_arithmetic) {
  static Figure f;
  setlinebuf(stdout);
  gint64 n_figures = 0, n_certified = 0, n_complete = 0, n_solutions = 0, n_missed = 0;
  for (int i = 0; i < N_POINTS * (MOST_BRANCHES + 1); i++) {
    Place *place = i < N_POINTS ? &f.at[i] : &f.truths[i / N_POINTS - 1][i % N_POINTS];
    mpfr_inits2(BITS, place->x, place->y, NULL);
  }
  for (int i = 0, count = seed_count(400); i < count; i++) {
    int seed = i < (int)G_N_ELEMENTS(hard_seeds) ? hard_seeds[i] : i;
    f.n_truths = f.is_degenerate = 0;
    g_autofree char *body = make_figure(&f, seed);
    build_all(&f, 2);
    if (f.is_degenerate)
      continue;
    /* One in eight goes to interval search, which takes far longer than formulas. */
    TrmControl control = trm_control_within(NULL, 0.1);
    control.threads = 1;
    TrmSketch *sketch = try_sketch(body, NULL);
    g_autoptr(TrmProblem) problem = sketch ? trm_problem_new(sketch, seed % 8, &control, NULL) : NULL;
    if (!problem || trm_problem_freedom(problem))
      continue;
    Trial trial = {&f, seed, .n_certified = &n_certified};
    TrmTally tally = trm_problem_enumerate(problem, &(TrmEnumeration){.found = judge, .data = &trial}, &control);
    if (tally.complete && !tally.continua && memchr(trial.covered, false, f.n_truths))
      n_missed += printf("seed %d: a complete search misses a true solution of %s\n", seed, body) > 0;
    n_figures++;
    n_complete += tally.complete;
    n_solutions += tally.count;
  }
  printf("%ld figures, %ld complete; %ld solutions, %ld certified\n", n_figures, n_complete, n_solutions, n_certified);
  ck_assert_int_eq(n_missed, 0);
  ck_assert(n_figures > 0 && n_complete > n_figures / 2 && n_certified > n_solutions / 2);
}
END_TEST

void add_tests(TCase *tcase) {
  tcase_add_test(tcase, claims_survive_exact_arithmetic);
}
