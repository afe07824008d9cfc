/* The ways that values range. Proofs, samples and reports work from this list, and never look at attributes. */
#pragma once
#include "model/sketch.h"

typedef struct TrmSystem TrmSystem;

/* One value that can vary, whether or not it has a tolerance yet. */
typedef struct {
  int item;
  TrmExpr input; /* on the system's tape */
  TrmLeaf nominal;
  double minus, plus;       /* as stated, or as the general tolerance has them */
  TrmInterval outer, inner; /* its range within the hard bounds, rounded outward and inward */
  TrmLeaf min, max;         /* hard bounds; infinite when not given */
  bool is_angle;
} TrmVariation;
typedef TRM_LIST(TrmVariation) TrmVariations;

/* In the order of the file. General tolerances depend on the @configuration, but which values are listed does not. */
void trm_variations_list(const TrmSystem *system, const double *configuration, TrmVariations *variations);

static inline bool trm_variation_has_tolerance(const TrmVariation *variation) {
  return variation->minus + variation->plus > 0;
}
/* The doubles that surely lie within the hard bounds. */
static inline TrmInterval trm_variation_bounds(const TrmVariation *variation) {
  return (TrmInterval){variation->min.bounds.hi, variation->max.bounds.lo};
}

/* Shrinks @range until its ends are tolerances of at most @digits digits. */
TrmInterval trm_variation_round(const TrmVariation *variation, TrmInterval range, int digits);
/* States the tolerance of at most @digits digits that is just within @range. @sketch is a copy of the variation's own.
 * A dimension with no id gets one. */
void trm_variation_write(const TrmVariation *variation, TrmInterval range, int digits, TrmSketch *sketch);
