/* A tolerance as an item states it. */
#pragma once
#include "model/sketch.h"

typedef enum {
  TRM_DISTRIBUTION_USUAL, /* as the question has it */
  TRM_DISTRIBUTION_NORMAL,
  TRM_DISTRIBUTION_UNIFORM,
  TRM_DISTRIBUTION_TRIANGULAR,
} TrmDistribution;

/* Their names in a file, from the second, and then NULL. */
extern const char *const trm_distribution_names[];

/* How the values of real parts lie in their range. Only estimates go by it. */
typedef struct {
  TrmDistribution distribution;
  double shift; /* of the mean from the middle of the range */
  double cp;    /* the range's width in six standard deviations; 0 when it is not said */
} TrmProcess;

typedef struct {
  TrmLeaf deviations[2]; /* of the lower and the upper end from nominal */
  TrmLeaf min, max;      /* hard bounds */
  TrmProcess process;
} TrmBand;

/* Whether it says how far it may vary, even if that is not at all. */
bool trm_item_states_tolerance(const TrmItem *item);
/* Takes away what says so, and leaves the process and the hard bounds. */
void trm_item_clear_tolerance(TrmItem *item);
/* A point loses its tolerance with that, since only a fixed one takes any. */
void trm_item_unfix(TrmItem *item);
/* The formula of its lower (0) or upper (1) deviation, for an item whose value is @nominal. */
char *trm_item_deviation(const TrmSketch *sketch, const TrmItem *item, double nominal, int end, GError **error);
bool trm_item_band(const TrmSketch *sketch, const TrmItem *item, double nominal, TrmBand *band, GError **error);
/* Whether its value is a formula, to which a tolerance adds a deviation, and not a number that varies itself. */
bool trm_item_value_is_formula(const TrmSketch *sketch, const TrmItem *item);
/* Whether it is such a formula, with a tolerance that is not zero. */
bool trm_item_has_deviation(const TrmSketch *sketch, const TrmItem *item);

/* Whether it is a formula that may name other items. */
static inline bool trm_attribute_may_name(TrmAttribute attribute) {
  return attribute == TRM_VALUE || attribute == TRM_AT || attribute == TRM_PLAY;
}

static inline bool trm_item_is_frozen(const TrmItem *item) {
  return item->text[TRM_FROZEN];
}

/* Reads a constant attribute; @missing stands in when there is none. */
bool trm_item_constant(const TrmSketch *sketch, const TrmItem *item, TrmAttribute attribute, double missing,
                       TrmLeaf *value, GError **error);
/* Reads `min` and `max`. */
bool trm_item_limits(const TrmSketch *sketch, const TrmItem *item, TrmLeaf *min, TrmLeaf *max, GError **error);
