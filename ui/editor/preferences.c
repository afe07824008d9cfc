/* A key file, because GSettings needs its schema installed and Trammel also runs from its build folder. */
#include "editor/preferences.h"

#include "formats/file.h"

#define GROUP "Preferences"

const TrmPreferences trm_default_preferences = {.decimals = 3, .shows_grid = true, .snaps_to_grid = true};
const char *const trm_unit_names[] = {"mm", "cm", "m", "in", NULL};

static bool read_flag(GKeyFile *file, const char *key) {
  g_autoptr(GError) error = NULL;
  return g_key_file_get_boolean(file, GROUP, key, &error) || error;
}

TrmPreferences trm_preferences_load(const char *path) {
  TrmPreferences preferences = trm_default_preferences;
  g_autoptr(GKeyFile) file = g_key_file_new();
  g_autoptr(GError) error = NULL;
  g_key_file_load_from_file(file, path, G_KEY_FILE_NONE, NULL);
  g_autofree char *unit = g_key_file_get_string(file, GROUP, "unit", NULL);
  int decimals = g_key_file_get_integer(file, GROUP, "decimals", &error);
  for (int i = 0; trm_unit_names[i]; i++)
    preferences.unit = g_strcmp0(unit, trm_unit_names[i]) == 0 ? i : preferences.unit;
  preferences.decimals = error ? preferences.decimals : CLAMP(decimals, 0, TRM_MOST_DECIMALS);
  preferences.shows_grid = read_flag(file, "show-grid");
  preferences.snaps_to_grid = read_flag(file, "snap-to-grid");
  return preferences;
}

bool trm_preferences_save(const TrmPreferences *preferences, const char *path, GError **error) {
  g_autoptr(GKeyFile) file = g_key_file_new();
  g_autofree char *folder = g_path_get_dirname(path);
  g_key_file_load_from_file(file, path, G_KEY_FILE_KEEP_COMMENTS, NULL);
  g_key_file_set_string(file, GROUP, "unit", trm_unit_names[preferences->unit]);
  g_key_file_set_integer(file, GROUP, "decimals", preferences->decimals);
  g_key_file_set_boolean(file, GROUP, "show-grid", preferences->shows_grid);
  g_key_file_set_boolean(file, GROUP, "snap-to-grid", preferences->snaps_to_grid);
  g_autofree char *text = g_key_file_to_data(file, NULL, NULL);
  g_mkdir_with_parents(folder, 0700);
  return trm_file_write(path, text, strlen(text), error);
}
