/* An entry for the TrmInput in its property "input". Enter or leaving it submits, and Escape reverts. */
#pragma once
#include <gtk/gtk.h>

#define TRM_TYPE_INPUT_ENTRY (trm_input_entry_get_type())
G_DECLARE_FINAL_TYPE(TrmInputEntry, trm_input_entry, TRM, INPUT_ENTRY, GtkEntry)

/* @name is for screen readers, and @width in characters. */
GtkWidget *trm_input_entry_new(const char *name, int width);
/* A label that says why the text of @entry was refused, and is hidden otherwise. */
GtkWidget *trm_input_entry_new_complaint(GtkWidget *entry);
