/* Holds enclosures of a figure up to a shape. Curves are put in one at a time, and each is tried against just those
 * that are near it. One thread may use it. */
#pragma once
#include "model/shape.h"

typedef enum { TRM_KEPT, TRM_TOO_CLOSE_TO_TELL, TRM_NOT_KEPT } TrmKeeping;

typedef struct TrmGauge TrmGauge;

/* At first every curve is where the reference has it. */
TrmGauge *trm_gauge_new(const TrmShape *shape);
void trm_gauge_free(TrmGauge *gauge);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(TrmGauge, trm_gauge_free)

/* By coordinate. The caller changes these, and then places the curves that they define. */
TrmInterval *trm_gauge_coordinates(TrmGauge *gauge);
void trm_gauge_place(TrmGauge *gauge, int curve);
/* At the middles of its coordinates. */
TrmCurve trm_gauge_curve(const TrmGauge *gauge, int curve);
/* The other curves that may touch @curve. Valid until the next call. */
const TrmInts *trm_gauge_list_near(TrmGauge *gauge, int curve);
/* Curves that touch or cross in the reference are free, and always keep the shape. */
TrmKeeping trm_gauge_judge(TrmGauge *gauge, TrmPair pair);
/* Whether the ends of an arc may meet, where in the reference they do not. */
bool trm_gauge_may_close(const TrmGauge *gauge, int curve);
/* Of the pair in the reference, roughly: below zero where they cross, and near zero where they touch. */
double trm_gauge_reference_margin(TrmGauge *gauge, TrmPair pair);

/* Once all its curves are placed. Gives the other contours that it may be or have been inside of or around. Valid
 * until the next call. */
const TrmInts *trm_gauge_place_contour(TrmGauge *gauge, int contour);
/* Whether @contour is on its side of the closed one, @loop. Their curves must have been judged to keep the shape. */
bool trm_gauge_keeps_side(TrmGauge *gauge, int contour, int loop);
