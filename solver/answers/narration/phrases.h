/* The parts that sentences about steps are made of. */
#pragma once
#include "answers/construction.h"
#include "base/text.h"
#include "geometry/way.h"
#include "model/figure.h"

#include <glib/gi18n-lib.h>

typedef struct {
  const char *const *names; /* by item */
  const TrmSketch *sketch;  /* NULL for a system of equations */
  const TrmFigure *figure;  /* NULL when there is no solution to take values from */
} TrmNarrator;

/* In these two, TRM_NONE is the origin. */
const char *trm_narrator_name(const TrmNarrator *narrator, int item);
TrmVec trm_narrator_place(const TrmNarrator *narrator, int point);
/* From one point to another. */
TrmVec trm_narrator_span(const TrmNarrator *narrator, int from, int to);
/* @item if it fits the signature's @letter, or else its first operand that does, or else TRM_NONE. */
int trm_narrator_find(const TrmNarrator *narrator, int item, char letter);

/* Whether @length is only rounding. */
bool trm_narrator_is_nothing(const TrmNarrator *narrator, double length);
TrmDigits trm_phrase_number(double value);
/* Of @vector from the x axis, above -180 and up to 180. */
TrmDigits trm_phrase_angle(TrmVec vector);
/* Of a line along @vector, from 0 and below 180. */
TrmDigits trm_phrase_slope(TrmVec vector);
/* "8 above K", for a place that is @vector from the point. */
char *trm_phrase_beside(const TrmNarrator *narrator, TrmVec vector, int point);
/* "A, B and the size of c". A long list is cut short. */
char *trm_phrase_list(const TrmNarrator *narrator, const TrmInts *items);
