#include "solution-print.h"

/* Of the sketch's size: rounding noise about zero is no news to a reader. */
#define PRINTED_AS_ZERO 1e-12

static bool is_measure(const TrmKind *kind) {
  return kind->role == TRM_ROLE_MEASURE;
}

/* Visits the items whose kind @is. */
#define EACH_ITEM(i, sketch, is)                                                                                       \
  for (int i = next_item(sketch, 0, is); i < (sketch)->items.n; i = next_item(sketch, i + 1, is))

static int next_item(const TrmSketch *sketch, int from, bool (*is)(const TrmKind *kind)) {
  while (from < sketch->items.n && !is(trm_item(sketch, from)->kind))
    from++;
  return from;
}

static TrmInts list_unmet(const TrmSketch *sketch, const TrmSolution *solution) {
  TrmInts unmet = {0};
  for (int i = 0, predicate = 0; predicate < solution->n_predicates; i++)
    if (trm_item(sketch, i)->is_predicate && !solution->met[predicate++])
      trm_push(&unmet, i);
  return unmet;
}

static void write_variables(const Job *job, Json *json, const TrmSolution *solution) {
  json_number(json, "width", trm_solution_printed_width(solution));
  json_open(json, "variables", '{');
  for (int v = 0; v < trm_context_count_variables(job->context); v++)
    json_range(json, job_name(job, v), solution->enclosures[v], true);
  json_close(json, '}');
}

static void write_figure(const Job *job, Json *json, const TrmSolution *solution) {
  const TrmSketch *sketch = trm_context_sketch(job->context);
  TrmFigure figure = trm_context_figure_of(job->context, solution);
  g_auto(TrmInts) unmet = list_unmet(sketch, solution);
  g_autofree char *doubt = trm_doubt_describe(solution, trm_context_names(job->context));
  if (doubt)
    json_string(json, "doubt", doubt);
  json_number(json, "width", trm_solution_printed_width(solution));
  json_open(json, "points", '{');
  EACH_ITEM (i, sketch, trm_kind_is_point) {
    TrmVec place = trm_figure_point(&figure, i);
    json_pair(json, job_name(job, i), place.x, place.y);
  }
  json_close(json, '}');
  json_open(json, "radii", '{');
  EACH_ITEM (i, sketch, trm_kind_has_radius)
    json_number(json, job_name(job, i), trm_figure_curve(&figure, i).radius);
  json_close(json, '}');
  json_open(json, "measures", '{');
  EACH_ITEM (i, sketch, is_measure)
    json_number(json, job_name(job, i), trm_figure_value(&figure, i));
  json_close(json, '}');
  json_number(json, "fulfilled", solution->fulfilled);
  job_json_names(job, json, "unfulfilled", &unmet);
  json_bool(json, "optimal", solution->optimal);
}

void solution_write_json(const Job *job, Json *json, const TrmSolution *solution, gint64 number) {
  json_open(json, NULL, '{');
  json_bool(json, "certified", trm_solution_is_certified(solution));
  (job_is_algebra(job) ? write_variables : write_figure)(job, json, solution);
  if (!number)
    json_bool(json, "drawn", solution->drawn);
  json_close(json, '}');
}

static void print_variables(const Job *job, const TrmSolution *solution, gint64 number) {
  printf("Solution %" G_GINT64_FORMAT ", %scertified\n", number, solution->doubt ? "not " : "");
  for (int v = 0; v < trm_context_count_variables(job->context); v++)
    printf("  %s in [%s, %s]\n", job_name(job, v), trm_digits_toward(solution->enclosures[v].lo, 12, -1).text,
           trm_digits_toward(solution->enclosures[v].hi, 12, 1).text);
}

static void print_heading(const Job *job, const TrmSolution *solution, gint64 number) {
  if (number)
    printf("Solution %" G_GINT64_FORMAT, number);
  else if (solution->drawn)
    fputs("The drawn solution", stdout);
  else if (trm_context_drawn_exists(job->context) || solution->n_predicates)
    fputs("The best solution", stdout);
  else
    fputs("The drawn solution cannot be built. The nearest that can", stdout);
  g_autofree char *doubt = trm_doubt_describe(solution, trm_context_names(job->context));
  if (doubt)
    printf(", not certified: %s\n", doubt);
  else if (solution->width == 0)
    puts(", certified exact");
  else
    printf(", certified to %s %s\n", trm_digits_toward(solution->width, 1, 1).text,
           trm_context_sketch(job->context)->unit);
}

static void print_predicates(const Job *job, const TrmSolution *solution) {
  g_auto(TrmInts) unmet = list_unmet(trm_context_sketch(job->context), solution);
  g_autofree char *names = job_join_names(job, &unmet);
  if (unmet.n)
    printf("  Weight fulfilled: %s%s. Unmet: %s\n", SHORT(solution->fulfilled),
           solution->optimal ? ", proved the best" : "", names);
  else if (solution->n_predicates)
    puts("  Every predicate is met.");
}

static double tidy(const TrmFigure *figure, double number) {
  return fabs(number) < PRINTED_AS_ZERO * trm_figure_size(figure) ? 0 : number;
}

static void print_figure(const Job *job, const TrmSolution *solution, gint64 number) {
  const TrmSketch *sketch = trm_context_sketch(job->context);
  TrmFigure figure = trm_context_figure_of(job->context, solution);
  print_heading(job, solution, number);
  EACH_ITEM (i, sketch, trm_kind_is_point) {
    TrmVec place = trm_figure_point(&figure, i);
    printf("  %s = (%s, %s)\n", job_name(job, i), SHORT(tidy(&figure, place.x)), SHORT(tidy(&figure, place.y)));
  }
  EACH_ITEM (i, sketch, trm_kind_has_radius)
    printf("  radius(%s) = %s\n", job_name(job, i), SHORT(trm_figure_curve(&figure, i).radius));
  EACH_ITEM (i, sketch, is_measure) {
    TrmInterval limits = trm_context_measure_limits(job->context, i);
    double value = trm_figure_value(&figure, i);
    printf("  %s = %s%s\n", job_name(job, i), isfinite(value) ? SHORT(value) : "undefined",
           value < limits.lo   ? ", below its min"
           : value > limits.hi ? ", above its max"
                               : "");
  }
  print_predicates(job, solution);
}

void solution_print(const Job *job, const TrmSolution *solution, gint64 number) {
  (job_is_algebra(job) ? print_variables : print_figure)(job, solution, number);
}
