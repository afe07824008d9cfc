/* Changes take effect, and are saved, at once. */
#pragma once
#include "editor/workspace.h"

#include <adwaita.h>

#define TRM_TYPE_PREFERENCES_WINDOW (trm_preferences_window_get_type())
G_DECLARE_FINAL_TYPE(TrmPreferencesWindow, trm_preferences_window, TRM, PREFERENCES_WINDOW, AdwPreferencesWindow)

TrmPreferences trm_user_preferences(void);
/* @apply is called with each change. */
void trm_preferences_window_show(GtkWindow *parent, void (*apply)(TrmPreferences preferences));
