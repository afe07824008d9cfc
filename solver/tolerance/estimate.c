#include "tolerance/estimate.h"

#include "tolerance/sampler.h"
#include "tolerance/spread.h"

/* Of a measure and the sketch's size: what rounding may add to a sample. Limits are closed, so that much is within. */
#define SAMPLE_NOISE 1e-13

typedef struct {
  TrmEstimate *estimate;
  const TrmTolerance *tolerance;
  TrmInterval *box;
  TrmInts varied; /* those that have a width, or are off nominal */
  TrmSampler sampler;
  TrmRandom random;
  const TrmControl *control;
} Estimator;

static const TrmVariation *variation_at(const Estimator *e, int p) {
  return &e->tolerance->parameters[p].variation;
}

static double *input_of(const Estimator *e, int p) {
  return trm_sampler_input(&e->sampler, variation_at(e, p)->input);
}

static void hold(const Estimator *e, int p, double value) {
  for (int lane = 0; lane < TRM_POPULATION_LANES; lane++)
    input_of(e, p)[lane] = value;
}

/* The x of a play draws its y too. */
static void draw(Estimator *e, int p) {
  const TrmVariation *variation = variation_at(e, p);
  const TrmSpread *spread = &e->estimate->spreads[p];
  if (spread->deviation == 0)
    hold(e, p, spread->mean);
  else if (variation->varies == TRM_VARIES_PLAY_X)
    trm_spread_draw_disc(spread, variation, &e->random, input_of(e, p), input_of(e, p + 1));
  else if (variation->varies != TRM_VARIES_PLAY_Y)
    trm_spread_draw(spread, variation, &e->random, input_of(e, p));
}

static double sampled_value(const Estimator *e, int m, int lane) {
  return trm_sampler_value(&e->sampler, e->sampler.plan.measures.at[m], lane);
}

static double noise_of(const Estimator *e, int m) {
  return SAMPLE_NOISE * (fabs(e->tolerance->measures[m].nominal) + e->sampler.plan.size);
}

static void normalise(double *shares, int count, double sum) {
  for (int p = 0; p < count; p++)
    shares[p] = sum > 0 ? shares[p] / sum : 0;
}

/* RSS is three deviations either way. In it a value that states no distribution is normal, whatever the samples are. */
static void stack_up(const Estimator *e, int m, double at_home) {
  const double *sensitivity = e->tolerance->measures[m].sensitivity;
  TrmMeasureEstimate *estimate = &e->estimate->measures[m];
  double centre = at_home, mean = at_home, sum = 0, squares = 0;
  TRM_EACH (at, &e->varied) {
    int p = *at;
    const TrmVariation *variation = variation_at(e, p);
    double half = trm_iv_width(e->box[p]) / 2, home = trm_variation_home(variation, e->box[p]);
    if (half == 0)
      continue;
    TrmSpread spread = trm_spread_of(&e->tolerance->parameters[p], e->box[p], false);
    double reach = sensitivity[p] * (spread.is_whole_turn ? half : 3 * spread.deviation);
    centre += sensitivity[p] * (trm_iv_mid(e->box[p]) - home);
    mean += sensitivity[p] * (spread.mean - home);
    if (variation->varies != TRM_VARIES_PLAY_Y)
      sum += half * hypot(sensitivity[p], variation->varies == TRM_VARIES_PLAY_X ? sensitivity[p + 1] : 0);
    squares += estimate->shares[p] = reach * reach;
  }
  normalise(estimate->shares, e->tolerance->n_parameters, squares);
  estimate->linear = (TrmInterval){centre - sum, centre + sum};
  estimate->rss = (TrmInterval){mean - sqrt(squares), mean + sqrt(squares)};
}

/* Sensitivities are those at the point of the box that is nearest to nominal. */
static void stack_all_up(Estimator *e) {
  bool is_away = false;
  TRM_EACH (p, &e->varied) {
    double home = trm_variation_home(variation_at(e, *p), e->box[*p]);
    is_away |= home != variation_at(e, *p)->nominal.value;
    hold(e, *p, home);
  }
  if (is_away)
    trm_sampler_run(&e->sampler);
  for (int m = 0; m < e->estimate->n_measures; m++)
    stack_up(e, m, !is_away ? e->tolerance->measures[m].nominal : e->sampler.built[0] ? sampled_value(e, m, 0) : NAN);
}

/* Until all samples are in, the mean and the deviation hold sums of offsets from nominal and of their squares, and
 * `outside` a count. */
static void record(Estimator *e, int m, const double *values, int count) {
  TrmMeasureEstimate *measure = &e->estimate->measures[m];
  TrmHistogram *histogram = &measure->histogram;
  const TrmMeasureRange *range = &e->tolerance->measures[m];
  double sum = 0, squares = 0, lo = measure->sampled.lo, hi = measure->sampled.hi;
  for (int i = 0; i < count; i++) {
    double offset = values[i] - range->nominal;
    sum += offset;
    squares += offset * offset;
    lo = MIN(lo, values[i]);
    hi = MAX(hi, values[i]);
  }
  measure->mean += sum;
  measure->deviation += squares;
  if (lo < measure->sampled.lo || hi > measure->sampled.hi)
    trm_histogram_cover(histogram, measure->sampled = (TrmInterval){lo, hi});
  double density = 1 / histogram->step, first = histogram->start * density;
  for (int i = 0; i < count; i++)
    histogram->counts[MIN((int)(values[i] * density - first), TRM_HISTOGRAM_BINS - 1)]++;
  double min = range->required.lo - noise_of(e, m), max = range->required.hi + noise_of(e, m);
  for (int i = 0; i < count && (lo < min || hi > max); i++)
    measure->outside += values[i] < min || values[i] > max;
}

/* Gives how many of the first @count lanes passed. */
static int record_batch(Estimator *e, int count) {
  TrmSampler *sampler = &e->sampler;
  int lanes[TRM_POPULATION_LANES], built = 0, passed = 0;
  for (int m = 0; m < e->estimate->n_measures; m++)
    for (int lane = 0; lane < TRM_POPULATION_LANES; lane++)
      sampler->built[lane] &= isfinite(sampled_value(e, m, lane)) != 0;
  for (int lane = 0; lane < count; lane++)
    if (sampler->built[lane]) {
      lanes[built++] = lane;
      passed += sampler->passed[lane];
    }
  for (int m = 0; m < e->estimate->n_measures && built; m++) {
    double values[TRM_POPULATION_LANES];
    for (int i = 0; i < built; i++)
      values[i] = sampled_value(e, m, lanes[i]);
    record(e, m, values, built);
  }
  e->estimate->built += built;
  return passed;
}

static void conclude(const Estimator *e, int m) {
  TrmMeasureEstimate *measure = &e->estimate->measures[m];
  TrmInterval required = e->tolerance->measures[m].required;
  int built = e->estimate->built;
  double offset = built ? measure->mean / built : NAN;
  measure->deviation = built > 1 ? sqrt(MAX(measure->deviation - built * offset * offset, 0) / (built - 1)) : NAN;
  measure->mean = e->tolerance->measures[m].nominal + offset;
  measure->outside = built ? measure->outside / built : NAN;
  double reach = trm_iv_width(measure->sampled) > noise_of(e, m) ? 3 * measure->deviation : NAN;
  double cp = (required.hi - required.lo) / (2 * reach),
         cpk = MIN(measure->mean - required.lo, required.hi - measure->mean) / reach;
  measure->cp = isfinite(cp) ? cp : NAN;
  measure->cpk = isfinite(cpk) ? cpk : NAN;
}

static void sample(Estimator *e) {
  TrmEstimate *estimate = e->estimate;
  int taken = 0, passed = 0;
  while (taken < estimate->sampling.samples && !trm_control_stopped(e->control)) {
    int count = MIN(TRM_POPULATION_LANES, estimate->sampling.samples - taken);
    TRM_EACH (p, &e->varied)
      draw(e, *p);
    trm_sampler_run(&e->sampler);
    passed += record_batch(e, count);
    taken += count;
  }
  estimate->sampling.samples = taken;
  estimate->yield = taken ? (double)passed / taken : NAN;
  for (int m = 0; m < estimate->n_measures; m++)
    conclude(e, m);
}

typedef struct {
  double count, first, sum, squares; /* the sums are of offsets from the first */
} Moments;

/* Puts the variance that @p causes alone in the shares that are sampled. A play's is split between its x and its y. */
static void sample_alone(Estimator *e, int p, int batches) {
  g_autofree Moments *moments = g_new0(Moments, e->estimate->n_measures);
  int last = p + (variation_at(e, p)->varies == TRM_VARIES_PLAY_X);
  for (int batch = 0; batch < batches && !trm_control_stopped(e->control); batch++) {
    draw(e, p);
    trm_sampler_run(&e->sampler);
    for (int m = 0; m < e->estimate->n_measures; m++)
      for (int lane = 0; lane < TRM_POPULATION_LANES; lane++) {
        Moments *own = &moments[m];
        double value = sampled_value(e, m, lane);
        if (!e->sampler.built[lane] || !isfinite(value))
          continue;
        own->first = own->count++ ? own->first : value;
        own->sum += value - own->first;
        own->squares += (value - own->first) * (value - own->first);
      }
  }
  for (int k = p; k <= last; k++) {
    hold(e, k, e->estimate->spreads[k].mean);
    for (int m = 0; m < e->estimate->n_measures; m++)
      if (e->estimate->measures[m].has_sampled_shares)
        e->estimate->measures[m].shares[k] =
            !moments[m].count
                ? 0
                : MAX(moments[m].squares / moments[m].count - pow(moments[m].sum / moments[m].count, 2), 0) /
                      (last - p + 1);
  }
}

/* Whether the sensitivities fail to explain the variance of the samples. They do at a kink, such as the distance
 * between two points that coincide, and over a whole turn. */
static bool is_nonlinear(const Estimator *e, int m) {
  /* Of the variance. The second is several times the error of one that is sampled, times the root of the samples. */
  const double most_unexplained = 0.1, sampling_error = 6;
  const TrmEstimate *estimate = e->estimate;
  double explained = 0, variance = pow(estimate->measures[m].deviation, 2);
  if (!(trm_iv_width(estimate->measures[m].sampled) > noise_of(e, m)))
    return false;
  TRM_EACH (p, &e->varied)
    if (estimate->spreads[*p].deviation > 0)
      explained += pow(e->tolerance->measures[m].sensitivity[*p] * estimate->spreads[*p].deviation, 2);
  return !(fabs(explained - variance) <= (most_unexplained + sampling_error / sqrt(estimate->built)) * variance);
}

static void sample_missing_shares(Estimator *e) {
  /* This adds a tenth to the samples at most, and gives up where that is too few to tell anything. */
  enum { FRACTION = 10, FEWEST_BATCHES = 8 };
  TrmEstimate *estimate = e->estimate;
  int batches = estimate->sampling.samples / FRACTION / TRM_POPULATION_LANES / MAX(e->varied.n, 1);
  bool is_wanted = false;
  for (int m = 0; m < estimate->n_measures; m++) {
    TrmMeasureEstimate *measure = &estimate->measures[m];
    measure->is_nonlinear = is_nonlinear(e, m);
    measure->has_sampled_shares =
        measure->is_nonlinear && batches >= FEWEST_BATCHES && !trm_control_stopped(e->control);
    is_wanted |= measure->has_sampled_shares;
  }
  if (!is_wanted)
    return;
  TRM_EACH (p, &e->varied)
    hold(e, *p, estimate->spreads[*p].mean);
  TRM_EACH (p, &e->varied)
    if (variation_at(e, *p)->varies != TRM_VARIES_PLAY_Y)
      sample_alone(e, *p, batches);
  for (int m = 0; m < estimate->n_measures; m++) {
    double *shares = estimate->measures[m].shares, sum = 0;
    TRM_EACH (p, &e->varied)
      sum += shares[*p];
    if (estimate->measures[m].has_sampled_shares)
      normalise(shares, e->tolerance->n_parameters, trm_control_stopped(e->control) ? 0 : sum);
  }
}

TrmEstimate *trm_estimate_new(const TrmProblem *problem, const TrmSolution *solution, const TrmTolerance *tolerance,
                              TrmSampling sampling, const TrmControl *control) {
  int n = tolerance->n_parameters;
  TrmEstimate *estimate = g_new(TrmEstimate, 1);
  g_autofree TrmInterval *box = g_new(TrmInterval, n + 1);
  g_auto(TrmInts) inputs = {0};
  Estimator e = {estimate, tolerance, box, .random = {sampling.seed}, control};
  *estimate = (TrmEstimate){sampling, NAN, g_new0(TrmMeasureEstimate, tolerance->n_measures + 1), tolerance->n_measures,
                            .spreads = g_new(TrmSpread, n + 1)};
  for (int p = 0; p < n; p++) {
    const TrmVariation *variation = variation_at(&e, p);
    box[p] =
        variation->varies == TRM_VARIES_PLAY_Y ? box[p - 1] : trm_parameter_range_bounded(&tolerance->parameters[p]);
    estimate->spreads[p] = trm_spread_of(&tolerance->parameters[p], box[p], sampling.uniform);
    if (!trm_iv_is(box[p], variation->nominal.value)) {
      trm_push(&e.varied, p);
      trm_push(&inputs, variation->input);
    }
  }
  for (int m = 0; m < estimate->n_measures; m++)
    estimate->measures[m] = (TrmMeasureEstimate){.shares = g_new0(double, n + 1), .sampled = {INFINITY, -INFINITY}};
  trm_sampler_init(&e.sampler, problem, solution, &inputs, &tolerance->close_pairs);
  stack_all_up(&e);
  sample(&e);
  sample_missing_shares(&e);
  trm_sampler_clear(&e.sampler);
  trm_list_clear(&e.varied);
  return estimate;
}

int trm_estimate_usual_samples(const TrmProblem *problem) {
  double work = problem->plan->tape.nodes.n;
  TRM_EACH (block, &problem->plan->blocks)
    work += 30.0 * (*block)->tape.nodes.n;
  return (int)CLAMP(pow(10, floor(log10(5e8 / work))), 100, 100000);
}
