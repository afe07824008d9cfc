/* Finds an item again after other changes may have moved it. */
#pragma once
#include "model/sketch.h"

typedef struct {
  int index, count; /* where it was, among how many */
  char *id;         /* NULL for none */
  char *signature;  /* its kind and its operands; NULL for an empty key */
} TrmItemKey;

TrmItemKey trm_item_key(const TrmSketch *sketch, int index);
/* TRM_NONE when the item has gone. */
int trm_item_key_find(const TrmItemKey *key, const TrmSketch *sketch);
void trm_item_key_clear(TrmItemKey *key);
