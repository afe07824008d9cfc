/* The constraints that can be put on a selection. */
#pragma once
#include "editor/editor.h"

typedef struct {
  const char *name, *title, *key; /* offers that never fit the same selection may share a key */
  const char *element;            /* NULL when it is the name */
  int spread;                     /* on more items than it takes: 1 binds each, and 2 binds each to the first */
  const char *at;
  int only; /* the number of items, where the element would take others too */
} TrmOffer;

/* Ends with a row that has no name. */
extern const TrmOffer trm_offers[];

bool trm_offer_fits(const TrmOffer *offer, const TrmEditor *editor);
void trm_offer_take(const TrmOffer *offer, TrmEditor *editor);
