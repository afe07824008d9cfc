/* Adding to a sketch, for the drawing tools and the importers. What needs an id gets a free one. */
#pragma once
#include "model/sketch.h"

int trm_sketch_add_point(TrmSketch *sketch, TrmVec place);
/* The kind of @element that takes these operands in this order, or NULL. */
const TrmKind *trm_kind_for(const TrmSketch *sketch, const char *element, const int *of, int count);
/* Gives TRM_NONE, adding nothing, when the element does not take these operands, or one is TRM_NONE or comes twice. */
int trm_sketch_put_list(TrmSketch *sketch, const char *element, const int *of, int count);
#define trm_sketch_put(sketch, element, ...)                                                                           \
  trm_sketch_put_list(sketch, element, (const int[]){__VA_ARGS__}, sizeof((const int[]){__VA_ARGS__}) / sizeof(int))
/* A plain curve of the class of @curve, with the same points but for its ends. */
int trm_sketch_put_like(TrmSketch *sketch, int curve, int from, int to);
int trm_sketch_add_circle(TrmSketch *sketch, int centre, double radius);
int trm_sketch_add_equation(TrmSketch *sketch, const char *format, ...) G_GNUC_PRINTF(2, 3);
/* A parameter or a measure, named after @stem. */
int trm_sketch_add_named(TrmSketch *sketch, const char *element, const char *stem, const char *value);
/* Gives the item at @index, which may be TRM_NONE, a value, and an id to name that by. Gives @index. */
int trm_sketch_set_value(TrmSketch *sketch, int index, const char *value);
/* Also in the formulas that name it. @id must be new. */
void trm_sketch_rename(TrmSketch *sketch, int index, const char *id);
/* Whether @id may become the id of an item of @kind. With no @kind, the constant's name is allowed. */
bool trm_sketch_check_id(const TrmSketch *sketch, const TrmKind *kind, const char *id, GError **error);
/* Whether @item has the item at @index as an operand, or names it in a formula. */
bool trm_item_uses(const TrmSketch *sketch, const TrmItem *item, int index);
