/* Items in words, for lists and messages. */
#pragma once
#include "model/sketch.h"

#include <glib/gi18n-lib.h>

/* "C left of A→B", "parallel AB, CD", "width: distance AB = 40" */
char *trm_item_describe(const TrmSketch *sketch, int index);
