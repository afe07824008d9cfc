/* A GListModel whose rows are made only when a view asks for them. A row stays at its position and has its properties
 * brought up to date, so that a view keeps its scroll position and its focus.
 *
 * The list has one property, "empty". */
#pragma once
#include "editor/properties.h"
#include "editor/workspace.h"

#include <gio/gio.h>

#define TRM_TYPE_ROW (trm_row_get_type())
G_DECLARE_DERIVABLE_TYPE(TrmRow, trm_row, TRM, ROW, GObject)
struct _TrmRowClass {
  GObjectClass parent;
};

#define TRM_TYPE_ROW_LIST (trm_row_list_get_type())
G_DECLARE_FINAL_TYPE(TrmRowList, trm_row_list, TRM, ROW_LIST, GObject)

/* A row is known by a key, which is the index of an item unless its kind says otherwise. */
typedef struct {
  const char *type_name;
  const TrmProperty *properties;
  /* False when that is not known just now. The rows then stay as they look, and have no key. */
  bool (*list_keys)(void *source, TrmInts *keys);
  /* Publishes the properties of @row. */
  void (*fill)(void *source, TrmRow *row, int key);
  /* These may be NULL. Hovering gets TRM_NONE when the pointer leaves. */
  void (*hover)(void *source, int key);
  void (*activate)(void *source, int key);
  /* The words that a filter looks at. */
  char *(*describe)(void *source, int key);
} TrmRowKind;

/* @source is a GObject. The list is suspended once that has gone. */
TrmRowList *trm_row_list_new(const TrmRowKind *kind, void *source);
/* Lists the keys again, and fills the rows that exist. */
void trm_row_list_update(TrmRowList *self);
/* Keeps the rows whose words match @text; all of them when it is empty. */
void trm_row_list_set_filter(TrmRowList *self, const char *text);
/* Only fills the rows. */
void trm_row_list_refill(TrmRowList *self);
void trm_row_list_activate(TrmRowList *self, guint position);

/* TRM_NONE while the row stands for nothing. */
int trm_row_get_key(TrmRow *self);
/* NULL when it has gone. */
void *trm_row_get_source(TrmRow *self);
void trm_row_hover(TrmRow *self, bool is_hovered);
