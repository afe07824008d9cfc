/* Constraints as other programs state them, in Trammel's terms. Each call gives the item that stands for the
 * constraint, or TRM_NONE when the operands do not fit. Where the other program leaves a sign open, the stored
 * positions decide it. A dimension keeps the value that it had there, so that editing it means the same. */
#pragma once
#include "import/transcript.h"
#include "model/system.h"

/* The constraint needs no item, since its points were merged or fixed. */
#define TRM_ABSORBED (-2)

#define trm_relate(t, element, ...) trm_sketch_put((t)->sketch, element, __VA_ARGS__)

/* Names the item, or notes that the constraint called @name, which is a @what, is left out. */
void trm_relate_conclude(TrmTranscript *t, int item, const char *name, const char *what);

int trm_relate_coincident(TrmTranscript *t, int p, int q);
/* Fixes a point, or all of a curve. */
int trm_relate_fixed(TrmTranscript *t, int item);
/* Gives the dimension @item its value, or turns it into a reference. */
int trm_relate_value(TrmTranscript *t, int item, double value);
/* A dimension that no kind states: a parameter, which the formatted expression equals. */
int trm_relate_formula(TrmTranscript *t, const char *name, double value, const char *format, ...) G_GNUC_PRINTF(4, 5);
/* The id of @item if it fits one of the signature letters in @choices. Otherwise it sets the trouble, so that no
 * formula is made. */
const char *trm_relate_id(TrmTranscript *t, int item, const char *choices);

/* A line's ends, here as items. TRM_NO_SPAN for anything else. */
TrmSpan trm_relate_span(const TrmTranscript *t, int line, bool reversed);
/* The point at the centre of a circle or arc. */
int trm_relate_centre(const TrmTranscript *t, int round);
/* A line for @span: @line if it runs that way, and otherwise a new one for construction. */
int trm_relate_line(TrmTranscript *t, TrmSpan span, int line);
/* From one span to another as stored, in degrees. */
double trm_relate_turn(const TrmTranscript *t, TrmSpan from, TrmSpan to);
/* An angle that still lacks its value. @lines are those that the spans lie on, or TRM_NONE. */
int trm_relate_angle(TrmTranscript *t, TrmSpan from, TrmSpan to, const int lines[2]);
/* The two curves have parallel (or else square) tangents, at @p on the first and at @q on the second. */
int trm_relate_tangents(TrmTranscript *t, const int curves[2], int p, int q, bool square);
