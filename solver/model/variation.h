/* The ways that values range. Proofs, samples and reports work from this list, and never look at attributes. */
#pragma once
#include "model/band.h"

typedef struct TrmSystem TrmSystem;

/* All but the first are deviations, whose nominal is zero. An x is always followed by its y. */
typedef enum {
  TRM_VARIES_VALUE,
  TRM_VARIES_DEVIATION, /* from the value of a formula */
  TRM_VARIES_TURN,      /* in degrees, out of square or parallel */
  TRM_VARIES_X,         /* of a fixed point */
  TRM_VARIES_Y,
  /* In multiples of the play. The two ranges are alike, and only the disc that they bound is meant. */
  TRM_VARIES_PLAY_X,
  TRM_VARIES_PLAY_Y,
} TrmVarying;

static inline bool trm_varying_is_y(TrmVarying varies) {
  return varies == TRM_VARIES_Y || varies == TRM_VARIES_PLAY_Y;
}
static inline bool trm_varying_is_play(TrmVarying varies) {
  return varies >= TRM_VARIES_PLAY_X;
}

/* One value that can vary, whether or not it has a tolerance yet. */
typedef struct {
  int item;
  TrmVarying varies;
  TrmExpr input; /* on the system's tape */
  TrmLeaf nominal;
  /* How far it reaches below and above nominal, as stated or as the general tolerance has it. One of the two is
   * negative where the range leaves nominal out. */
  double minus, plus;
  TrmInterval outer, inner; /* its range within the hard bounds, rounded outward and inward */
  TrmLeaf min, max;         /* hard bounds; infinite when not given */
  int general;              /* its entry in the table of general tolerances; 0 for none */
  TrmProcess process;
  bool is_angle, is_frozen;
  double unit; /* what 1 stands for in its range: the nominal play, and otherwise 1 */
} TrmVariation;
typedef TRM_LIST(TrmVariation) TrmVariations;

/* In the order of the file. General tolerances depend on the @configuration, but which values are listed does not. */
void trm_variations_list(const TrmSystem *system, const double *configuration, TrmVariations *variations);

static inline bool trm_variation_has_tolerance(const TrmVariation *variation) {
  return variation->minus != 0 || variation->plus != 0;
}
/* The value in @range that is nearest to nominal. Proofs start there, and a tolerance is scaled about it. */
static inline double trm_variation_home(const TrmVariation *variation, TrmInterval range) {
  return CLAMP(variation->nominal.value, range.lo, range.hi);
}
/* The doubles that surely lie within the hard bounds. */
static inline TrmInterval trm_variation_bounds(const TrmVariation *variation) {
  return (TrmInterval){variation->min.bounds.hi, variation->max.bounds.lo};
}

/* That of its item, with ".x" or ".y" where that has two. @names are by item. */
static inline char *trm_variation_name(const TrmVariation *variation, const char *const *names) {
  const char *part = variation->varies < TRM_VARIES_X ? "" : trm_varying_is_y(variation->varies) ? ".y" : ".x";
  return g_strconcat(names[variation->item], part, NULL);
}
/* The exact formula of the lower (0) or upper (1) end of its range as stated, or as a general tolerance has it. */
char *trm_variation_end(const TrmVariation *variation, const TrmSystem *system, int end);

/* Shrinks @range until its ends are tolerances of at most @digits digits. */
TrmInterval trm_variation_round(const TrmVariation *variation, TrmInterval range, int digits);
/* States the tolerance of at most @digits digits that is just within @range. @sketch is a copy of the variation's own.
 * A dimension with no id gets one. */
void trm_variation_write(const TrmVariation *variation, TrmInterval range, int digits, TrmSketch *sketch);
