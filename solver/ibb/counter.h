/* Counts a plan's solutions without listing them. Independent parts multiply, and the count of a part is kept for as
 * long as the few choices that its conditions read stay the same. It proves in intervals, and knows nothing of shapes.
 */
#pragma once
#include "answers/count.h"
#include "plan/plan.h"

typedef struct TrmCounter TrmCounter;

/* Solutions that have a point in one box. */
typedef struct {
  TrmInterval x, y;
  TrmCount count;
} TrmSighting;

typedef struct {
  TRM_LIST(TrmSighting) sightings;
  TrmCount unseen; /* the solutions that may have it anywhere */
} TrmSpread;

static inline void trm_spread_clear(TrmSpread *spread) {
  trm_list_clear(&spread->sightings);
}
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(TrmSpread, trm_spread_clear)

/* The plan's first outputs are @n_points points. */
TrmCounter *trm_counter_new(const TrmPlan *plan, int n_points, const TrmControl *control);
void trm_counter_free(TrmCounter *counter);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(TrmCounter, trm_counter_free)

/* Its work is bounded, and past the bound it only gives a least number. */
TrmCount trm_counter_count(TrmCounter *counter);
/* Where @point is in the solutions. False when that takes more than @most sightings, or too much work. */
bool trm_counter_spread(TrmCounter *counter, int point, int most, TrmSpread *spread);
/* Points with a lower one depend on earlier choices. It is 0 for a point that depends on none. */
int trm_counter_stage_of(const TrmCounter *counter, int point);
