/* The .trammel format. */
#pragma once
#include "model/sketch.h"

/* The newest. A sketch is written in the oldest version that can hold it. */
#define TRM_FORMAT_VERSION 2

/* Checks names and operands. Values and formulas are checked by trm_system_new. */
TrmSketch *trm_sketch_parse(const char *bytes, gsize length, const char *path, GError **error);
/* Adds @elements, as they would stand in a file, or else none of them. */
bool trm_sketch_append(TrmSketch *sketch, const char *elements, GError **error);
/* The oldest version that has what @item uses. Where that is not for its kind, @because gets a clause that says why. */
int trm_item_version(const TrmSketch *sketch, const TrmItem *item, const char **because);
char *trm_sketch_to_text(const TrmSketch *sketch);
