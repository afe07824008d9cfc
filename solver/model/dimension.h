/* Dimensions, and *references*: the measures that read just what a dimension would set, and are drawn like one. */
#pragma once
#include "model/sketch.h"

/* How drafters size a curve that has a radius: a circle by its diameter, and any other by its radius. */
static inline const char *trm_usual_size_element(const TrmKind *curve) {
  return trm_kind_is_round(curve) && trm_kind_is_closed(curve) ? "diameter" : "radius";
}

/* What a measure that is just one clearance() counts as. It is drawn like a reference, but no file has such a
 * dimension.
 */
extern const TrmKind trm_clearance_kind;

/* Where two points or curves are nearest, and how near. A NULL curve stands for its entry of @places. */
double trm_clearance_places(const TrmCurve *a, const TrmCurve *b, TrmVec places[2]);

/* What @dimension measures in the drawing. Angles are from -180 to 180. */
double trm_dimension_measure(const TrmSketch *sketch, const TrmItem *dimension);
/* The expression that reads it. */
char *trm_dimension_formula(const TrmSketch *sketch, const TrmItem *dimension);
/* Sets @dimension to a shallow copy of @item, which for a reference has the kind and operands of what it reads. False
 * when @item is neither a dimension nor a reference. */
bool trm_item_as_dimension(const TrmSketch *sketch, const TrmItem *item, TrmItem *dimension);
/* These keep the id and the label. A reference, but for a clearance, becomes a dimension with @value. */
void trm_make_reference(TrmSketch *sketch, int index);
void trm_make_driving(TrmSketch *sketch, int index, const char *value);

/* Where the user put the label. False when it is left to the layout. */
bool trm_label_offset(const TrmItem *item, TrmVec *offset);
/* The mean of the operands' points and centres, which a label's offset counts from. */
TrmVec trm_label_anchor(const TrmSketch *sketch, const TrmItem *dimension);
void trm_label_move(TrmSketch *sketch, int index, TrmVec place);
/* The operands' points in order: both ends of a line, and the centre of any other curve. Gives how many. */
int trm_dimension_points(const TrmSketch *sketch, const TrmItem *dimension, int points[4]);
