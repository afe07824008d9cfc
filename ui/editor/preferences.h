#pragma once
#include <glib.h>
#include <stdbool.h>

#define TRM_MOST_DECIMALS 8

typedef struct {
  int unit; /* of new sketches, in trm_unit_names */
  int decimals;
  bool shows_grid, snaps_to_grid;
} TrmPreferences;

extern const TrmPreferences trm_default_preferences;
extern const char *const trm_unit_names[5];

/* What is missing or unreadable has its default. */
TrmPreferences trm_preferences_load(const char *path);
bool trm_preferences_save(const TrmPreferences *preferences, const char *path, GError **error);
