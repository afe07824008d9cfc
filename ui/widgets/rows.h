/* A virtual list or grid whose rows are known by position alone. */
#pragma once
#include <gtk/gtk.h>

typedef struct {
  GtkWidget *(*create)(void *owner);
  void (*fill)(void *owner, GtkWidget *row, int position);
  /* May be NULL. The position is -1 when the pointer leaves. */
  void (*hover)(void *owner, int position);
} TrmRowCalls;

/* @view is a GtkListView or a GtkGridView. */
void trm_rows_attach(GtkWidget *view, const TrmRowCalls *calls, void *owner);
/* Fills the rows in view again. The list stays scrolled as it is. */
void trm_rows_update(GtkWidget *view, int count);
/* Of the row that holds @widget; -1 while it shows nothing. */
int trm_row_position(GtkWidget *widget);
/* The child of a box at @index. */
GtkWidget *trm_row_part(GtkWidget *row, int index);
/* A flat button for a row. @clicked gets the owner and the button. */
GtkWidget *trm_row_button(GtkWidget *button, const char *icon, const char *name, GCallback clicked, void *owner);
/* A label that takes the spare room, and is cut short when there is none. */
GtkWidget *trm_row_label(void);
/* Shows @text for the thing numbered @key, unless the user has typed something else for that thing. False then. */
gboolean trm_entry_show(GtkWidget *entry, int key, const char *text);
gboolean trm_entry_is_changed(GtkWidget *entry);
/* Counts what is typed as dealt with. */
void trm_entry_settle(GtkWidget *entry);
/* Shows @error in @label and marks @entry, or undoes that for NULL. */
void trm_entry_complain(GtkWidget *entry, GtkWidget *label, const char *error);

void trm_widget_set_class(GtkWidget *widget, const char *name, gboolean wanted);
/* Sets the tooltip and the accessible name. */
void trm_widget_describe(GtkWidget *widget, const char *name);
