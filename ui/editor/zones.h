/* What is typed for an item that has no value: "±0.5" for squareness, "play 0.05" for a coincidence, and
 * "10, 20 ±0.1" or "10, 20 ⌀0.1" for a fixed point. */
#pragma once
#include "model/sketch.h"

/* Whether it is such an item. */
bool trm_item_has_zone(const TrmItem *item);
/* Whether it is that, or has a value. */
bool trm_item_takes_typing(const TrmItem *item);
/* Gives either kind of item all that @text says. */
bool trm_sketch_apply_typing(TrmSketch *sketch, int index, const char *text, GError **error);
/* What may be typed for it, with examples. */
const char *trm_item_typing_hint(const TrmItem *item);
