/* Changes take effect, and are saved, at once. */
#pragma once
#include "widgets/workspace.h"

#define TRM_TYPE_PREFERENCES_WINDOW (trm_preferences_window_get_type())
G_DECLARE_FINAL_TYPE(TrmPreferencesWindow, trm_preferences_window, TRM, PREFERENCES_WINDOW, AdwPreferencesWindow)

TrmPreferences trm_user_preferences(void);
void trm_preferences_window_show(GtkWindow *parent);
