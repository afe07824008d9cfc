/* A gallery's solutions in groups of congruent ones, each of which is open or closed. */
#pragma once
#include "context/choosing.h"

typedef struct {
  TrmInts members; /* positions in the gallery, in order */
  bool is_open;
} TrmSolutionGroup;

typedef struct {
  TrmSolutionGroup *at; /* in the order of their first members */
  int n;
  TrmInts group_of; /* by position */
} TrmGrouping;

/* Groups @gallery. Those that were open in @previous, which they are of so far and may be NULL, stay so. */
void trm_grouping_update(TrmGrouping *groups, const TrmGallery *gallery, const TrmGallery *previous);
void trm_grouping_clear(TrmGrouping *groups);
/* Appends the positions that are shown. A closed group shows its first, or @taken if that is in it. */
void trm_grouping_list(const TrmGrouping *groups, int taken, TrmInts *positions);

static inline TrmSolutionGroup *trm_grouping_find(const TrmGrouping *groups, int position) {
  return &groups->at[groups->group_of.at[position]];
}
