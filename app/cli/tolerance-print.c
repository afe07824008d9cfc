#include "tolerance-print.h"

#include "drawing/report/charts.h"
#include "drawing/report/findings.h"
#include "drawing/report/remarks.h"

static char *parameter_name(const Job *job, int p) {
  return trm_variation_name(&trm_context_variations(job->context)->at[p], trm_context_names(job->context));
}

static void write_for_parameter(const Job *job, Json *json, int p, double value) {
  g_autofree char *name = parameter_name(job, p);
  json_number(json, name, value);
}

/* NaN stands for nothing to say. */
static void write_by_parameter(const Job *job, Json *json, const char *key, const double *values) {
  if (!values) {
    json_string(json, key, NULL);
    return;
  }
  json_open(json, key, '{');
  for (int p = 0; p < trm_context_variations(job->context)->n; p++)
    if (!isnan(values[p]))
      write_for_parameter(job, json, p, values[p]);
  json_close(json, '}');
}

static void write_parameters(const Job *job, Json *json, const TrmTolerance *tolerance) {
  json_open(json, "parameters", '{');
  for (int p = 0; p < tolerance->n_parameters; p++) {
    const TrmParameterRange *parameter = &tolerance->parameters[p];
    g_autofree char *name = parameter_name(job, p);
    json_open(json, name, '{');
    json_number(json, "nominal", parameter->variation.nominal.value);
    json_range(json, "range", parameter->range, false);
    if (parameter->extended) {
      json_open(json, "limited_by", '[');
      for (int end = 0; end < 2; end++)
        json_string(json, NULL, job_name(job, parameter->limits[end].item));
      json_close(json, ']');
      json_open(json, "touches", '[');
      for (int end = 0; end < 2; end++)
        json_string(json, NULL, job_name(job, parameter->limits[end].touched));
      json_close(json, ']');
      json_open(json, "fails_at", '[');
      for (int end = 0; end < 2; end++)
        write_by_parameter(job, json, NULL, parameter->limits[end].failure);
      json_close(json, ']');
    }
    json_close(json, '}');
  }
  json_close(json, '}');
}

static void write_histogram(Json *json, const TrmHistogram *histogram) {
  json_open(json, "histogram", '{');
  json_number(json, "start", histogram->start);
  json_number(json, "step", histogram->step);
  json_open(json, "counts", '[');
  for (int k = 0, count = trm_histogram_count_bins(histogram); k < count; k++)
    json_number(json, NULL, histogram->counts[k]);
  json_close(json, ']');
  json_close(json, '}');
}

static void write_estimates(const Job *job, Json *json, const TrmReport *report) {
  const TrmEstimate *estimate = report->estimate;
  json_open(json, "estimates", '{');
  json_number(json, "samples", estimate->sampling.samples);
  json_string(json, "distribution", estimate->sampling.uniform ? "uniform" : "normal");
  json_number(json, "yield", estimate->yield);
  json_open(json, "measures", '{');
  for (int m = 0; m < estimate->n_measures; m++) {
    const TrmMeasureEstimate *measure = &estimate->measures[m];
    json_open(json, job_name(job, report->tolerance->measures[m].item), '{');
    json_pair(json, "linear", measure->linear.lo, measure->linear.hi);
    json_pair(json, "rss", measure->rss.lo, measure->rss.hi);
    json_number(json, "mean", measure->mean);
    json_number(json, "deviation", measure->deviation);
    json_pair(json, "sampled", measure->sampled.lo, measure->sampled.hi);
    write_by_parameter(job, json, "shares", measure->shares);
    json_number(json, "cp", measure->cp);
    json_number(json, "cpk", measure->cpk);
    json_number(json, "outside", measure->outside);
    write_histogram(json, &measure->histogram);
    json_close(json, '}');
  }
  json_close(json, '}');
  json_close(json, '}');
}

void tolerance_write_json(const Job *job, const TrmReport *report) {
  const TrmTolerance *tolerance = report->tolerance;
  Json json = {0};
  job_json_open(job, &json);
  json_string(&json, "status", trm_verdict_name(tolerance->verdict));
  if (tolerance->verdict != TRM_HOLDS)
    json_string(&json, "cause", job_name(job, tolerance->culprit));
  if (tolerance->touched != TRM_NONE)
    json_string(&json, "touches", job_name(job, tolerance->touched));
  job_json_obstacle(job, &json, tolerance->obstacle);
  if (tolerance->verdict == TRM_VIOLATED) {
    json_open(&json, "counterexample", '{');
    for (int p = 0; p < tolerance->n_parameters; p++)
      write_for_parameter(job, &json, p, tolerance->parameters[p].counterexample);
    json_close(&json, '}');
  }
  if (!isnan(tolerance->factor))
    json_number(&json, "factor", tolerance->factor);
  write_parameters(job, &json, tolerance);
  json_open(&json, "measures", '{');
  for (int m = 0; m < tolerance->n_measures; m++) {
    const TrmMeasureRange *measure = &tolerance->measures[m];
    json_open(&json, job_name(job, measure->item), '{');
    json_number(&json, "nominal", measure->nominal);
    json_range(&json, "range", measure->range, true);
    json_range(&json, "attained", measure->attained, false);
    json_bool(&json, "tight", measure->is_tight);
    write_by_parameter(job, &json, "sensitivity", measure->sensitivity);
    json_close(&json, '}');
  }
  json_close(&json, '}');
  write_estimates(job, &json, report);
  job_json_holds(job, &json);
  json_finish(&json);
}

/* Takes @text, which may be NULL. */
static void print_line(const char *indent, char *text) {
  if (text)
    printf("%s%s\n", indent, text);
  g_free(text);
}

static void print_measure(const Job *job, const TrmReport *report, int m) {
  const TrmMeasureRange *measure = &report->tolerance->measures[m];
  const TrmMeasureEstimate *estimate = &report->estimate->measures[m];
  g_autofree char *requirement = trm_requirement_describe(measure->required);
  TrmShare largest;
  printf("  %s = %s%s%s\n", job_name(job, measure->item), SHORT(measure->nominal), *requirement ? ", " : "",
         requirement);
  print_line("    ", trm_guarantee_describe(measure));
  print_line("    ", trm_stack_up_describe(estimate));
  print_line("    Estimated: ", trm_capability_describe(measure, estimate));
  if (trm_shares_rank(report->tolerance, estimate->shares, &largest, 1))
    printf("    Largest share of the variance: %s, %.0f%%\n", job_name(job, largest.item), 100 * largest.share);
}

static void print_parameter(const Job *job, const TrmParameterRange *parameter) {
  const char *const *names = trm_context_names(job->context);
  const TrmSketch *sketch = trm_context_sketch(job->context);
  const TrmVariation *variation = &parameter->variation;
  TrmFigure figure = trm_context_figure(job->context);
  g_autofree char *name = trm_parameter_name(parameter, names),
                  *deviations = trm_deviations_describe(parameter, sketch);
  g_autofree char *range = trm_range_describe(parameter->range, parameter->is_scaled ? -1 : 0);
  printf("  %s", name);
  if (variation->varies == TRM_VARIES_VALUE)
    printf(" = %s", SHORT(variation->nominal.value));
  if (parameter->extended)
    print_line(". ", trm_safe_range_describe(parameter, sketch, names));
  else if (variation->varies != TRM_VARIES_VALUE)
    printf(": %s\n", deviations);
  else
    printf(" %s, from %s\n", deviations, range);
  for (int end = 0; end < 2; end++)
    print_line("    ", trm_limit_describe(parameter, end, &figure, names));
}

void tolerance_print(const Job *job, const TrmReport *report) {
  const TrmTolerance *tolerance = report->tolerance;
  const char *const *names = trm_context_names(job->context);
  g_auto(GStrv) remarks = trm_remarks_list(tolerance, &report->figure, names);
  int varied = 0;
  print_line("", trm_verdict_describe(tolerance, &report->figure, names));
  print_line("", trm_obstacle_describe(tolerance->obstacle, names));
  if (tolerance->verdict == TRM_VIOLATED)
    print_line("", trm_counterexample_describe(tolerance, names));
  for (char **remark = remarks; *remark; remark++)
    puts(*remark);
  for (int p = 0; p < tolerance->n_parameters; p++)
    if (trm_parameter_is_listed(&tolerance->parameters[p])) {
      print_parameter(job, &tolerance->parameters[p]);
      varied++;
    }
  for (int m = 0; m < tolerance->n_measures; m++)
    print_measure(job, report, m);
  if (varied)
    print_line("", trm_yield_describe(report->estimate));
  job_print_holds(job);
  if (!varied)
    puts("Nothing has a tolerance. Give a dimension minus and plus, or try --extend NAME or --general m.");
}
