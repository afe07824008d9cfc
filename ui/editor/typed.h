/* A value as people type it: "40", "2 * crank", "1,5 in", "width = 40", and with a tolerance "40 ±0.1",
 * "40 +0.2 -0.1", "25 -0.007/-0.020", "25 H7" or "24.98..24.99". Any of "frozen", a distribution, "shift 0.01" and
 * "Cp 1.33" may follow. */
#pragma once
#include "model/sketch.h"

/* Beyond this a double no longer holds every whole number, so nothing could be drawn to a unit. */
#define TRM_LARGEST_TYPED 1e15
enum { TRM_TYPED_COORDINATE_DIGITS = 7 };

/* All but the value may be NULL. That is empty when only a tolerance was typed. */
typedef struct {
  char *name, *value;
  char *text[TRM_N_TEXTS]; /* the tolerance and its words. Two deviations are signed, and in either order */
} TrmTyped;

/* @typed, trimmed, with decimal commas as points. */
char *trm_point_decimals(const char *typed);
TrmTyped trm_typed_split(const char *text);
void trm_typed_clear(TrmTyped *typed);
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(TrmTyped, trm_typed_clear)
/* Gives the item all of @typed. What that leaves out stays, unless leaving it out is the only change. False when the
 * name cannot be used, or the item takes no such tolerance. */
bool trm_typed_apply(const TrmTyped *typed, TrmSketch *sketch, int index, GError **error);
/* The same for the tolerance and its words alone. With @is_changed, something else about the item has changed. */
bool trm_typed_apply_tolerance(const TrmTyped *typed, const TrmSketch *sketch, TrmItem *item, bool is_changed,
                               GError **error);
/* The text that would leave @item as it is. For one with no value, see zones.h. */
char *trm_item_typed_value(const TrmItem *item);
/* The part of that which follows the value, with a space before each word. */
char *trm_item_typed_tolerance(const TrmItem *item);
