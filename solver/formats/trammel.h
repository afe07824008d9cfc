/* The .trammel format. */
#pragma once
#include "model/sketch.h"

#define TRM_FORMAT_VERSION 1

/* Checks names and operands. Values and formulas are checked by trm_system_new. */
TrmSketch *trm_sketch_parse(const char *bytes, gsize length, const char *path, GError **error);
/* Adds @elements, as they would stand in a file, or else none of them. */
bool trm_sketch_append(TrmSketch *sketch, const char *elements, GError **error);
char *trm_sketch_to_text(const TrmSketch *sketch);
