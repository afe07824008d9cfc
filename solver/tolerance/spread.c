#include "tolerance/spread.h"

#include "pick/program.h"

/* In degrees. A range that was rounded inward is a hair short of the turn that was meant. */
#define NEARLY_A_TURN 359.999
/* The ends of a normal range are this many deviations from its middle. */
#define NORMAL_REACH 3.0

/* From the middle to an end, in deviations. */
static double reach_of(TrmDistribution distribution) {
  return distribution == TRM_DISTRIBUTION_UNIFORM      ? sqrt(3)
         : distribution == TRM_DISTRIBUTION_TRIANGULAR ? sqrt(6)
                                                       : NORMAL_REACH;
}

/* The radius, in deviations of one coordinate. A triangular disc is a cone. A normal one is cut off at its rim, which
 * leaves it a little less variance. */
static double disc_reach_of(TrmDistribution distribution) {
  double rim = NORMAL_REACH * NORMAL_REACH / 2;
  return distribution == TRM_DISTRIBUTION_UNIFORM      ? 2
         : distribution == TRM_DISTRIBUTION_TRIANGULAR ? sqrt(20.0 / 3)
                                                       : NORMAL_REACH / sqrt(1 - rim / expm1(rim));
}

TrmSpread trm_spread_of(const TrmParameterRange *parameter, TrmInterval range, bool uniform) {
  const TrmProcess *process = &parameter->variation.process;
  double half = trm_iv_width(range) / 2;
  bool is_disc = trm_varying_is_play(parameter->variation.varies);
  TrmSpread spread = {process->distribution, half > 0 ? trm_iv_mid(range) + process->shift : range.lo,
                      .is_whole_turn = (parameter->turns || parameter->variation.is_angle) && 2 * half > NEARLY_A_TURN};
  if (!spread.distribution)
    spread.distribution = uniform || spread.is_whole_turn ? TRM_DISTRIBUTION_UNIFORM : TRM_DISTRIBUTION_NORMAL;
  spread.mean = is_disc ? 0 : spread.mean;
  spread.deviation = half / (process->cp > 0 ? NORMAL_REACH * process->cp
                             : is_disc       ? disc_reach_of(spread.distribution)
                                             : reach_of(spread.distribution));
  return spread;
}

/* Uniform in the unit disc, less its centre. Gives the square of its distance. */
static inline double draw_in_disc(TrmRandom *random, double pair[2]) {
  for (;;) {
    pair[0] = trm_random_between(random, -1, 1);
    pair[1] = trm_random_between(random, -1, 1);
    double square = pair[0] * pair[0] + pair[1] * pair[1];
    if (square < 1 && square > 0)
      return square;
  }
}

/* What makes such a point two standard normal values, by Marsaglia's polar method. */
static inline double normal_factor(double square) {
  return sqrt(-2 * log(square) / square);
}

void trm_spread_draw(const TrmSpread *spread, const TrmVariation *variation, TrmRandom *random, double *values) {
  TrmRandom own = *random; /* a copy can stay in a register */
  double mean = spread->mean, deviation = spread->deviation, half = deviation * reach_of(spread->distribution), pair[2];
  double min = variation->min.value, max = variation->max.value;
  if (spread->distribution == TRM_DISTRIBUTION_UNIFORM)
    for (int lane = 0; lane < TRM_POPULATION_LANES; lane++)
      values[lane] = trm_random_between(&own, mean - half, mean + half);
  else if (spread->distribution == TRM_DISTRIBUTION_TRIANGULAR)
    for (int lane = 0; lane < TRM_POPULATION_LANES; lane++) {
      double rise = trm_random_between(&own, 0, half);
      values[lane] = mean + rise - trm_random_between(&own, 0, half);
    }
  else
    for (int lane = 0; lane < TRM_POPULATION_LANES; lane += 2) {
      double factor = normal_factor(draw_in_disc(&own, pair)) * deviation;
      values[lane] = mean + factor * pair[0];
      values[lane + 1] = mean + factor * pair[1];
    }
  *random = own;
  for (int lane = 0; lane < TRM_POPULATION_LANES && (min > -INFINITY || max < INFINITY); lane++)
    values[lane] = CLAMP(values[lane], min, max);
}

/* A pin cannot leave its hole. A stated Cp speaks of a process, which can miss its zone. */
void trm_spread_draw_disc(const TrmSpread *spread, const TrmVariation *variation, TrmRandom *random, double *xs,
                          double *ys) {
  double radius = spread->deviation * disc_reach_of(spread->distribution), pair[2];
  bool is_cut_off = variation->process.cp == 0;
  for (int lane = 0; lane < TRM_POPULATION_LANES;) {
    double square = draw_in_disc(random, pair), factor = radius;
    if (spread->distribution == TRM_DISTRIBUTION_TRIANGULAR && trm_random_between(random, 0, 1) < sqrt(square))
      continue;
    if (spread->distribution == TRM_DISTRIBUTION_NORMAL) {
      factor = normal_factor(square) * (is_cut_off ? radius / NORMAL_REACH : spread->deviation);
      if (is_cut_off && factor * factor * square > radius * radius)
        continue;
    }
    xs[lane] = factor * pair[0];
    ys[lane++] = factor * pair[1];
  }
}
