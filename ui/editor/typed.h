/* A value as people type it: "40", "2 * crank", "1,5 in", "40 ±0.1", "40 +0.2 -0.1", "width = 40". */
#pragma once
#include "model/sketch.h"

typedef struct {
  char *name, *value, *minus, *plus; /* all but the value may be NULL */
} TrmTyped;

/* @typed, trimmed, with decimal commas as points. */
char *trm_point_decimals(const char *typed);
TrmTyped trm_typed_split(const char *text);
void trm_typed_clear(TrmTyped *typed);
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(TrmTyped, trm_typed_clear)
/* Gives the item all of @typed. False when the name cannot be used. */
bool trm_typed_apply(const TrmTyped *typed, TrmSketch *sketch, int index, GError **error);
/* The text that would leave @item as it is. */
char *trm_item_typed_value(const TrmItem *item);
