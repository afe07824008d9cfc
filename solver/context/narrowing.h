/* Narrowing the solutions down by the places of joints. The context must be of a sketch. */
#pragma once
#include "answers/count.h"
#include "context/context.h"

/* Keeps the solutions that have a point within a small disc. */
typedef struct {
  int point; /* an item */
  TrmVec place;
  double radius;
} TrmPin;
typedef TRM_LIST(TrmPin) TrmPins;

static inline void trm_pins_clear(TrmPins *pins) {
  trm_list_clear(pins);
}
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(TrmPins, trm_pins_clear)

bool trm_figure_meets_pin(const TrmFigure *figure, const TrmPin *pin);
bool trm_figure_meets_pins(const TrmFigure *figure, const TrmPins *pins);

/* A context, not yet solved, whose sketch has a required predicate of no weight for each pin. With no pins it is
 * @context itself. */
TrmContext *trm_context_narrow(const TrmContext *context, const TrmPins *pins, const TrmControl *control);
/* Makes a solution of such a context one of @context. */
void trm_context_adopt(const TrmContext *context, TrmSolution *solution);

typedef struct {
  TrmPin pin;
  TrmCount count;
  TrmSolution *best; /* that has the joint there; NULL unless it was sought and found */
} TrmJointPlace;

typedef struct {
  int point;                      /* an item */
  TRM_LIST(TrmJointPlace) places; /* from left to right */
  bool is_complete;               /* it is proved that the point has no other place */
} TrmJoint;

void trm_joint_free(TrmJoint *joint);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(TrmJoint, trm_joint_free)

/* What is known of the solutions that some pins leave. */
typedef struct TrmCensus TrmCensus;

/* Counts them. @control is kept, and bounds the later calls too. */
TrmCensus *trm_census_new(const TrmContext *context, const TrmPins *pins, const TrmControl *control);
void trm_census_free(TrmCensus *census);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(TrmCensus, trm_census_free)

TrmCount trm_census_count(const TrmCensus *census);
/* The places of @point, an item. NULL when it has more than @most, or they are too hard to find. */
TrmJoint *trm_census_joint(TrmCensus *census, int point, int most);
/* Of the joints whose places are few enough to choose from by sight, the one whose fullest place has the fewest
 * solutions. NULL when none is found that has two places. */
TrmJoint *trm_census_offer(TrmCensus *census);
/* Finds the best solution at each place, and drops the places that turn out to have none. */
void trm_census_find_best(TrmCensus *census, TrmJoint *joint);
