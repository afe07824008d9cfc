/* The .trammel format. */
#pragma once
#include "model/sketch.h"

#define TRM_FORMAT_VERSION 1

/* Checks names and operands. Values and formulas are checked by trm_system_new. */
TrmSketch *trm_sketch_parse(const char *bytes, gsize length, const char *path, GError **error);
char *trm_sketch_to_text(const TrmSketch *sketch);
