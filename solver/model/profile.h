/* How a sketch's outline hangs together. The *outline* is every curve but rods and construction geometry. Ends that are
 * one point, or coincident, are *shared*, and a *contour* is a set of curves that shared ends connect. */
#pragma once
#include "model/sketch.h"

typedef struct {
  int item;
  int contour;
  bool is_reversed; /* a walk round the contour meets its end first */
} TrmProfileCurve;

/* It is closed when, with what dangles left out, an even number of ends meet at each joint. */
typedef struct {
  int first, n; /* curves */
  int n_closed; /* the first so many make one or more loops, in the order of a walk round them */
} TrmContour;

typedef struct {
  TRM_LIST(TrmProfileCurve) curves;
  TRM_LIST(TrmContour) contours;
  int *joint_of;         /* by item: for a point, the first of those that coincide with it */
  TrmInts open_ends;     /* joints at which just one curve ends */
  TrmInts branch_points; /* joints that keep a contour from being closed, since an odd number of ends meet there */
} TrmProfile;

/* Two curves, by their positions in a profile. */
typedef struct {
  int a, b;
} TrmPair;
typedef TRM_LIST(TrmPair) TrmPairs;

static inline void trm_pairs_clear(TrmPairs *pairs) {
  trm_list_clear(pairs);
}
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(TrmPairs, trm_pairs_clear)

static inline bool trm_item_is_outline(const TrmItem *item) {
  return trm_kind_is_curve(item->kind) && !item->construction && !trm_item_has_value(item);
}

bool trm_sketch_has_outline(const TrmSketch *sketch);
/* Whether it is to keep its shape, and has one. */
bool trm_sketch_keeps_outline(const TrmSketch *sketch);

/* A profile's `joint_of` alone. */
int *trm_sketch_find_joints(const TrmSketch *sketch);

void trm_profile_init(TrmProfile *profile, const TrmSketch *sketch);
void trm_profile_clear(TrmProfile *profile);
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(TrmProfile, trm_profile_clear)
