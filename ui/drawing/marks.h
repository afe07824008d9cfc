/* The states of an item that change how it is shown. */
#pragma once

typedef enum {
  TRM_MARK_LOOSE = 1,
  TRM_MARK_REDUNDANT = 2,
  TRM_MARK_CONFLICT = 4, /* also an unmet predicate */
  TRM_MARK_SELECTED = 8,
  TRM_MARK_HOVERED = 16,
  TRM_MARK_FADED = 32,
  TRM_MARK_NAMED = 64,

  TRM_MARKS_POINTED_AT = TRM_MARK_SELECTED | TRM_MARK_HOVERED,
  /* What has one of these is shown however crowded it is. */
  TRM_MARKS_HIGHLIGHTED = TRM_MARKS_POINTED_AT | TRM_MARK_CONFLICT | TRM_MARK_REDUNDANT,
} TrmMark;
