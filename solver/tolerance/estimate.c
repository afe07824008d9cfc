#include "tolerance/estimate.h"

#include "base/random.h"
#include "tolerance/sampler.h"

/* In degrees. A range that was rounded inward is a hair short of the turn that was meant. */
#define NEARLY_A_TURN 359.999

static void stack_up(const TrmVariations *variations, const TrmInterval *box, const double *sensitivity, double nominal,
                     TrmMeasureEstimate *estimate) {
  double centre = nominal, sum = 0, squares = 0;
  estimate->shares = g_new0(double, variations->n + 1);
  for (int p = 0; p < variations->n; p++) {
    if (trm_iv_width(box[p]) == 0)
      continue;
    double half = fabs(sensitivity[p]) * trm_iv_width(box[p]) / 2;
    centre += sensitivity[p] * (trm_iv_mid(box[p]) - variations->at[p].nominal.value);
    sum += half;
    squares += estimate->shares[p] = half * half;
  }
  for (int p = 0; p < variations->n; p++)
    estimate->shares[p] = squares > 0 ? estimate->shares[p] / squares : 0;
  estimate->linear = (TrmInterval){centre - sum, centre + sum};
  estimate->rss = (TrmInterval){centre - sqrt(squares), centre + sqrt(squares)};
}

/* Normal values come in pairs, by Marsaglia's polar method. */
static void draw_values(TrmRandom *random, const TrmVariation *variation, TrmInterval range, bool uniform,
                        double *values) {
  for (int lane = 0; lane < TRM_POPULATION_LANES && uniform; lane++)
    values[lane] = trm_random_between(random, range.lo, range.hi);
  for (int lane = 0; lane < TRM_POPULATION_LANES && !uniform;) {
    double pair[] = {trm_random_between(random, -1, 1), trm_random_between(random, -1, 1)};
    double square = pair[0] * pair[0] + pair[1] * pair[1];
    if (square >= 1 || square == 0)
      continue;
    double factor = sqrt(-2 * log(square) / square) * trm_iv_width(range) / 6;
    for (int k = 0; k < 2; k++)
      values[lane++] = CLAMP(trm_iv_mid(range) + factor * pair[k], variation->min.value, variation->max.value);
  }
}

/* Means and deviations hold sums of offsets from nominal, and of their squares, until all samples are in. */
static bool record(TrmEstimate *estimate, const TrmSampler *sampler, int lane, const double *nominal) {
  const TrmExpr *nodes = sampler->program.plan->measures.at;
  bool built = sampler->built[lane];
  for (int m = 0; m < estimate->n_measures; m++)
    built &= isfinite(trm_sampler_value(sampler, nodes[m], lane)) != 0;
  for (int m = 0; m < estimate->n_measures && built; m++) {
    TrmMeasureEstimate *measure = &estimate->measures[m];
    double value = trm_sampler_value(sampler, nodes[m], lane);
    measure->mean += value - nominal[m];
    measure->deviation += (value - nominal[m]) * (value - nominal[m]);
    measure->sampled = (TrmInterval){MIN(measure->sampled.lo, value), MAX(measure->sampled.hi, value)};
  }
  return built;
}

static void sample(TrmEstimate *estimate, const TrmProblem *problem, const TrmSolution *solution,
                   const TrmInterval *box, const bool *uniform, const TrmPairs *pairs, const TrmControl *control) {
  const TrmVariation *variations = trm_problem_variations(problem)->at;
  g_auto(TrmInts) varied = {0}, inputs = {0};
  TrmRandom random = {estimate->sampling.seed};
  TrmSampler sampler;
  int taken = 0, built = 0, passed = 0;
  for (int p = 0; p < trm_problem_variations(problem)->n; p++)
    if (trm_iv_width(box[p]) > 0) {
      trm_push(&varied, p);
      trm_push(&inputs, variations[p].input);
    }
  trm_sampler_init(&sampler, problem, solution, &inputs, pairs);
  while (taken < estimate->sampling.samples && !trm_control_stopped(control)) {
    TRM_EACH (p, &varied)
      draw_values(&random, &variations[*p], box[*p], uniform[*p], trm_sampler_input(&sampler, variations[*p].input));
    trm_sampler_run(&sampler);
    for (int lane = 0; lane < TRM_POPULATION_LANES && taken < estimate->sampling.samples; lane++, taken++)
      if (record(estimate, &sampler, lane, solution->measures)) {
        built++;
        passed += sampler.passed[lane];
      }
  }
  trm_sampler_clear(&sampler);
  estimate->sampling.samples = taken;
  estimate->yield = taken ? (double)passed / taken : NAN;
  for (int m = 0; m < estimate->n_measures; m++) {
    TrmMeasureEstimate *measure = &estimate->measures[m];
    double offset = built ? measure->mean / built : NAN;
    measure->deviation = built > 1 ? sqrt(MAX(measure->deviation - built * offset * offset, 0) / (built - 1)) : NAN;
    measure->mean = solution->measures[m] + offset;
  }
}

static bool is_whole_turn(const TrmParameterRange *parameter, TrmInterval range) {
  return (parameter->turns || parameter->variation.is_angle) && trm_iv_width(range) > NEARLY_A_TURN;
}

TrmEstimate *trm_estimate_new(const TrmProblem *problem, const TrmSolution *solution, const TrmTolerance *tolerance,
                              TrmSampling sampling, const TrmControl *control) {
  const TrmVariations *variations = trm_problem_variations(problem);
  TrmEstimate *estimate = g_new(TrmEstimate, 1);
  g_autofree TrmInterval *box = g_new(TrmInterval, variations->n + 1);
  g_autofree bool *uniform = g_new(bool, variations->n + 1);
  *estimate =
      (TrmEstimate){sampling, NAN, g_new0(TrmMeasureEstimate, tolerance->n_measures + 1), tolerance->n_measures};
  for (int p = 0; p < variations->n; p++) {
    box[p] = trm_parameter_range_bounded(&tolerance->parameters[p]);
    uniform[p] = sampling.uniform || is_whole_turn(&tolerance->parameters[p], box[p]);
  }
  for (int m = 0; m < estimate->n_measures; m++) {
    stack_up(variations, box, tolerance->measures[m].sensitivity, solution->measures[m], &estimate->measures[m]);
    estimate->measures[m].sampled = (TrmInterval){INFINITY, -INFINITY};
  }
  sample(estimate, problem, solution, box, uniform, &tolerance->close_pairs, control);
  return estimate;
}

int trm_estimate_usual_samples(const TrmProblem *problem) {
  double work = problem->plan->tape.nodes.n;
  TRM_EACH (block, &problem->plan->blocks)
    work += 30.0 * (*block)->tape.nodes.n;
  return (int)CLAMP(pow(10, floor(log10(5e8 / work))), 100, 100000);
}
