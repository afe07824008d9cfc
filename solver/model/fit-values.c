/* The standard derives its values from formulas in the geometric mean of a step of sizes, and rounds them. Its tables
 * then depart from that here and there, and the tables are what holds. */
#include "model/fit-values.h"

#include <math.h>
#include <string.h>

#include <glib.h>

/* Each step reaches up to and includes its size. The steeper letters go by finer ones. */
static const double main_steps[] = {3,   6,   10,  18,  30,   50,   80,   120,  180,  250,  315,
                                    400, 500, 630, 800, 1000, 1250, 1600, 2000, 2500, 3150, 0};
static const double fine_steps[] = {3,   6,   10,  14,  18,  24,  30,  40,  50,  65,  80,  100, 120,
                                    140, 160, 180, 200, 225, 250, 280, 315, 355, 400, 450, 500, 0};

static int step_of(const double *steps, double size) {
  int step = 0;
  while (steps[step + 1] && size > steps[step])
    step++;
  return step;
}

/* The first step counts as starting at 1 mm. */
static double mean_size(const double *steps, double size) {
  int step = step_of(steps, size);
  return sqrt((step ? steps[step - 1] : 1) * steps[step]);
}

typedef struct {
  double up_to, multiple;
} Rounding;

static const Rounding of_grades[] = {{100, 1}, {200, 5}, {INFINITY, 10}};
static const Rounding of_clearances[] = {{45, 1}, {60, 2}, {200, 5}, {560, 10}, {1000, 20}, {INFINITY, 50}};
static const Rounding of_interferences[] = {{100, 1},   {300, 2},   {600, 5},       {800, 10},
                                            {1000, 20}, {2000, 50}, {INFINITY, 100}};
static const Rounding of_large_sizes[] = {{60, 1}, {100, 2}, {200, 5}, {500, 10}, {1000, 20}, {INFINITY, 50}};

static double rounded(double value, const Rounding *rounding, double size) {
  if (size > TRM_FIT_LARGE)
    rounding = of_large_sizes;
  while (value > rounding->up_to)
    rounding++;
  return round(value / rounding->multiple) * rounding->multiple;
}

enum { MOST_DEPARTURES = 14 };
typedef struct {
  short step_end, value;
} Departures[MOST_DEPARTURES];

static double as_tabled(double derived, const Departures departures, const double *steps, double size) {
  for (int i = 0; i < MOST_DEPARTURES; i++)
    if (departures[i].step_end == steps[step_of(steps, size)])
      return departures[i].value;
  return derived;
}

/* IT1 to IT4, which no formula gives. */
static const double gauge_grades[][13] = {
    {0.8, 1, 1, 1.2, 1.5, 1.5, 2, 2.5, 3.5, 4.5, 6, 7, 8},
    {1.2, 1.5, 1.5, 2, 2.5, 2.5, 3, 4, 5, 7, 8, 9, 10},
    {2, 2.5, 2.5, 3, 4, 4, 5, 6, 8, 10, 12, 13, 15},
    {3, 4, 4, 5, 6, 7, 8, 10, 12, 14, 16, 18, 20},
};

/* IT5 to IT11, as multiples of the tolerance factor. */
static const struct {
  int multiple;
  Departures departures;
} grades[] = {
    {7},
    {10, {{3, 6}, {6, 8}, {400, 36}, {500, 40}, {630, 44}, {800, 50}, {1000, 56}}},
    {16, {{3, 10}, {10, 15}, {18, 18}, {500, 63}}},
    {25},
    {40, {{3, 25}, {6, 30}}},
    {64, {{3, 40}, {6, 48}, {10, 58}, {18, 70}}},
    {100, {{3, 60}, {6, 75}, {50, 160}, {80, 190}, {400, 360}, {500, 400}, {630, 440}, {800, 500}}},
};

double trm_fit_grade(int grade, double size) {
  if (grade < 1 || grade > 18 || size > TRM_FIT_LARGEST || (grade < 6 && size > TRM_FIT_LARGE) ||
      (grade > 13 && size <= 1))
    return NAN;
  if (grade < 5)
    return gauge_grades[grade - 1][step_of(main_steps, size)];
  if (grade > 11)
    return 10 * trm_fit_grade(grade - 5, size);
  double mean = mean_size(main_steps, size),
         factor = size > TRM_FIT_LARGE ? 0.004 * mean + 2.1 : 0.45 * cbrt(mean) + 0.001 * mean;
  return as_tabled(rounded(grades[grade - 5].multiple * factor, of_grades, size), grades[grade - 5].departures,
                   main_steps, size);
}

static double seventh_less_sixth(double size) {
  return trm_fit_grade(7, size) - trm_fit_grade(6, size);
}

static double between_p_and_s(double size) {
  return sqrt(trm_fit_fundamental("p", size) * trm_fit_fundamental("s", size));
}

/* IT(grade) + constant + factor * mean ^ power, unless it has a formula of its own. */
typedef struct {
  const char *letters;
  double over, up_to;
  const double *steps;
  int grade;
  double constant, factor, power;
  double (*formula)(double size);
  Departures departures;
} Rule;

static const Rule rules[] = {
    {"a", 1, 120, fine_steps, 0, 265, 1.3, 1, .departures = {{14, 290}, {24, 300}}},
    {"a", 120, 500, fine_steps, 0, 0, 3.5, 1,
     .departures = {{140, 460}, {180, 580}, {250, 820}, {355, 1200}, {400, 1350}}},
    {"b", 1, 160, fine_steps, 0, 140, 0.85, 1,
     .departures = {{6, 140}, {10, 150}, {18, 150}, {30, 160}, {120, 240}, {140, 260}, {160, 280}}},
    {"b", 160, 500, fine_steps, 0, 0, 1.8, 1, .departures = {{250, 420}, {315, 540}, {500, 840}}},
    {"c", 0, 40, fine_steps, 0, 0, 52, 0.2,
     .departures = {{3, 60}, {14, 95}, {18, 95}, {24, 110}, {30, 110}, {40, 120}}},
    {"c", 40, 500, fine_steps, 0, 95, 0.8, 1,
     .departures = {{80, 150}, {100, 170}, {120, 180}, {200, 240}, {280, 300}, {450, 440}, {500, 480}}},
    {"d", 0, 3150, main_steps, 0, 0, 16, 0.44, .departures = {{10, 40}}},
    {"e", 0, 3150, main_steps, 0, 0, 11, 0.41, .departures = {{120, 72}, {400, 125}, {1000, 170}}},
    {"f", 0, 3150, main_steps, 0, 0, 5.5, 0.41,
     .departures = {{3, 6}, {400, 62}, {500, 68}, {630, 76}, {800, 80}, {1000, 86}}},
    {"g", 0, 3150, main_steps, 0, 0, 2.5, 0.34,
     .departures = {{3, 2}, {800, 24}, {1000, 26}, {1250, 28}, {1600, 30}, {3150, 38}}},
    {"h", 0, 3150, main_steps},
    {"k", 0, 500, main_steps, 0, 0, 0.6, 1.0 / 3, .departures = {{3, 0}}},
    {"k", 500, 3150, main_steps},
    {"m", 0, 500, main_steps, .formula = seventh_less_sixth, .departures = {{3, 2}}},
    {"m", 500, 3150, main_steps, 0, 12.6, 0.024, 1,
     .departures = {{1250, 40}, {1600, 48}, {2000, 58}, {2500, 68}, {3150, 76}}},
    {"n", 0, 500, main_steps, 0, 0, 5, 0.34, .departures = {{3, 4}, {120, 23}}},
    {"n", 500, 3150, main_steps, 0, 21, 0.04, 1, .departures = {{630, 44}, {800, 50}, {1000, 56}}},
    {"p", 0, 500, main_steps, 7, 0, 0, 0,
     .departures =
         {{3, 6}, {30, 22}, {50, 26}, {80, 32}, {120, 37}, {180, 43}, {250, 50}, {315, 56}, {400, 62}, {500, 68}}},
    {"p", 500, 3150, main_steps, 0, 37.8, 0.072, 1, .departures = {{2000, 170}, {2500, 195}}},
    {"r", 0, 500, fine_steps, .formula = between_p_and_s,
     .departures = {{3, 10}, {14, 23}, {18, 23}, {40, 34}, {50, 34}, {160, 65}, {200, 77}, {225, 80}, {500, 132}}},
    {"s", 0, 50, fine_steps, 8, 0, 0, 0,
     .departures = {{6, 19}, {10, 23}, {14, 28}, {18, 28}, {24, 35}, {30, 35}, {40, 43}, {50, 43}}},
    {"s", 50, 500, fine_steps, 7, 0, 0.4, 1},
    {"t", 24, 500, fine_steps, 7, 0, 0.63, 1, .departures = {{30, 41}, {40, 48}, {50, 54}}},
    {"u", 0, 500, fine_steps, 7, 0, 1, 1,
     .departures = {{3, 18}, {6, 23}, {10, 28}, {14, 33}, {18, 33}, {24, 41}, {450, 490}, {500, 540}}},
    {"v", 14, 500, fine_steps, 7, 0, 1.25, 1, .departures = {{18, 39}}},
    {"x", 0, 500, fine_steps, 7, 0, 1.6, 1, .departures = {{3, 20}, {6, 28}, {10, 34}, {14, 40}, {18, 45}}},
    {"y", 18, 500, fine_steps, 7, 0, 2, 1},
    {"z", 0, 500, fine_steps, 7, 0, 2.5, 1, .departures = {{3, 26}, {6, 35}, {10, 42}, {14, 50}, {18, 60}}},
    {"za", 0, 500, fine_steps, 8, 0, 3.15, 1, .departures = {{3, 32}, {6, 42}, {10, 52}}},
    {"zb", 0, 500, fine_steps, 9, 0, 4, 1, .departures = {{3, 40}, {6, 50}, {18, 108}, {50, 242}}},
    {"zc", 0, 500, fine_steps, 10, 0, 5, 1, .departures = {{3, 60}, {6, 80}}},
};

/* By main step. */
static const struct {
  const char *name;
  double up_to;
  signed char values[12];
} without_rule[] = {
    {"cd", 10, {34, 46, 56}},
    {"ef", 10, {10, 14, 18}},
    {"fg", 10, {4, 6, 8}},
    {"j5", 400, {-2, -2, -2, -3, -4, -5, -7, -9, -11, -13, -16, -18}},
    {"j6", 400, {-2, -2, -2, -3, -4, -5, -7, -9, -11, -13, -16, -18}},
    {"j7", 400, {-4, -4, -5, -6, -8, -10, -12, -15, -18, -21, -26, -28}},
    {"j8", 3, {-6}},
    {"J6", 400, {2, 5, 5, 6, 8, 10, 13, 16, 18, 22, 25, 29}},
    {"J7", 400, {4, 6, 8, 10, 12, 14, 18, 22, 26, 30, 36, 39}},
    {"J8", 400, {6, 10, 12, 15, 20, 24, 28, 34, 41, 47, 55, 60}},
};

static double follow(const Rule *rule, double size) {
  double value = rule->formula ? rule->formula(size)
                               : (rule->grade ? trm_fit_grade(rule->grade, size) : 0) + rule->constant +
                                     rule->factor * pow(mean_size(rule->steps, size), rule->power);
  return as_tabled(rounded(value, rule->letters[0] < 'h' ? of_clearances : of_interferences, size), rule->departures,
                   rule->steps, size);
}

double trm_fit_fundamental(const char *name, double size) {
  for (gsize i = 0; i < G_N_ELEMENTS(rules); i++)
    if (strcmp(rules[i].letters, name) == 0 && size > rules[i].over && size <= rules[i].up_to)
      return follow(&rules[i], size);
  for (gsize i = 0; i < G_N_ELEMENTS(without_rule); i++)
    if (strcmp(without_rule[i].name, name) == 0 && size <= without_rule[i].up_to)
      return without_rule[i].values[step_of(main_steps, size)];
  return NAN;
}
