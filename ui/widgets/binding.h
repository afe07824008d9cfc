/* Widgets that follow properties, and views of row lists. */
#pragma once
#include "editor/lists/row-list.h"

#include <adwaita.h>

/* @widget follows @property of @source. @target names a property of the widget, with "!" before it for the opposite;
 * or a style class, with "." before it. For NULL the widget is drawn again. */
GBinding *trm_bind(void *source, const char *property, void *widget, const char *target);

/* @view is a GtkListView or a GtkGridView. @make builds the widget for one row. */
void trm_view_set_rows(GtkWidget *view, TrmRowList *rows, GtkWidget *(*make)(void));
/* For a part of such a widget: as trm_bind, to whichever row it shows. Gives @widget. */
GtkWidget *trm_bind_row(GtkWidget *widget, const char *property, const char *target);
/* The row that @widget is a part of; NULL while it shows none. */
TrmRow *trm_widget_get_row(GtkWidget *widget);

/* Makes @button a flat one that calls @clicked with its row. */
GtkWidget *trm_row_button(GtkWidget *button, const char *icon, const char *name, void (*clicked)(TrmRow *row));
/* Drawn again when the "picture" of its row changes. */
GtkWidget *trm_row_chart(void (*draw)(TrmRow *row, cairo_t *cr, TrmVec size, const TrmPalette *palette));
/* A label that takes the spare room, and is cut short when there is none. It shows @property, unless that is NULL. */
GtkWidget *trm_row_label(const char *property);

/* The children end with NULL. */
GtkWidget *trm_box(GtkOrientation orientation, int spacing, ...) G_GNUC_NULL_TERMINATED;
GtkWidget *trm_styled(GtkWidget *widget, const char *style_class);
void trm_widget_set_class(GtkWidget *widget, const char *name, gboolean wanted);
/* Sets the tooltip, which is the accessible name from then on. Gives @widget. */
GtkWidget *trm_widget_describe(GtkWidget *widget, const char *name);
const TrmPalette *trm_current_palette(void);
