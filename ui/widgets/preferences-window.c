#include "widgets/preferences-window.h"

#include "widgets/dialogs.h"

#include <glib/gi18n-lib.h>

struct _TrmPreferencesWindow {
  AdwPreferencesWindow parent;
  void (*apply)(TrmPreferences preferences); /* NULL while it is being filled */
  bool has_complained;
  GtkWidget *unit, *decimals, *shows_grid, *snaps_to_grid;
};

G_DEFINE_FINAL_TYPE(TrmPreferencesWindow, trm_preferences_window, ADW_TYPE_PREFERENCES_WINDOW)

static char *dup_path(void) {
  return g_build_filename(g_get_user_config_dir(), "trammel", "preferences.ini", NULL);
}

TrmPreferences trm_user_preferences(void) {
  g_autofree char *path = dup_path();
  return trm_preferences_load(path);
}

static void on_changed(TrmPreferencesWindow *self) {
  if (!self->apply)
    return;
  TrmPreferences preferences = {(int)adw_combo_row_get_selected(ADW_COMBO_ROW(self->unit)),
                                gtk_spin_button_get_value_as_int(GTK_SPIN_BUTTON(self->decimals)),
                                gtk_switch_get_active(GTK_SWITCH(self->shows_grid)),
                                gtk_switch_get_active(GTK_SWITCH(self->snaps_to_grid))};
  g_autofree char *path = dup_path();
  g_autoptr(GError) error = NULL;
  self->apply(preferences);
  if (trm_preferences_save(&preferences, path, &error) || self->has_complained)
    return;
  self->has_complained = true;
  trm_complain(GTK_WINDOW(self), _("Could Not Save the Preferences"), error->message);
}

void trm_preferences_window_show(GtkWindow *parent, void (*apply)(TrmPreferences preferences)) {
  TrmPreferencesWindow *self =
      g_object_new(TRM_TYPE_PREFERENCES_WINDOW, "transient-for", parent, "destroy-with-parent", TRUE, NULL);
  self->apply = apply;
  gtk_window_present(GTK_WINDOW(self));
}

static void trm_preferences_window_class_init(TrmPreferencesWindowClass *class) {
  GtkWidgetClass *widget = GTK_WIDGET_CLASS(class);
  gtk_widget_class_set_template_from_resource(widget, "/org/trammel/Trammel/preferences-window.ui");
  gtk_widget_class_bind_template_child(widget, TrmPreferencesWindow, unit);
  gtk_widget_class_bind_template_child(widget, TrmPreferencesWindow, decimals);
  gtk_widget_class_bind_template_child(widget, TrmPreferencesWindow, shows_grid);
  gtk_widget_class_bind_template_child(widget, TrmPreferencesWindow, snaps_to_grid);
  gtk_widget_class_bind_template_callback(widget, on_changed);
}

static void trm_preferences_window_init(TrmPreferencesWindow *self) {
  TrmPreferences preferences = trm_user_preferences();
  gtk_widget_init_template(GTK_WIDGET(self));
  adw_combo_row_set_selected(ADW_COMBO_ROW(self->unit), preferences.unit);
  gtk_spin_button_set_adjustment(GTK_SPIN_BUTTON(self->decimals),
                                 gtk_adjustment_new(preferences.decimals, 0, TRM_MOST_DECIMALS, 1, 1, 0));
  gtk_switch_set_active(GTK_SWITCH(self->shows_grid), preferences.shows_grid);
  gtk_switch_set_active(GTK_SWITCH(self->snaps_to_grid), preferences.snaps_to_grid);
}
