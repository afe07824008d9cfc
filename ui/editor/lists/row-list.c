#include "editor/lists/row-list.h"

struct _TrmRowList {
  GObject parent;
  const TrmRowKind *kind;
  GType row_type;
  void *source; /* weak */
  TrmInts keys;
  char *filter;
  bool is_suspended;
  GHashTable *rows; /* by position; each takes itself out when it is finalized */
};

typedef struct {
  TrmRowList *list;
  int position; /* TRM_NONE once the list has become too short for it */
} TrmRowPrivate;

G_DEFINE_ABSTRACT_TYPE_WITH_PRIVATE(TrmRow, trm_row, G_TYPE_OBJECT)

static void trm_row_finalize(GObject *object) {
  TrmRowPrivate *row = trm_row_get_instance_private(TRM_ROW(object));
  g_hash_table_remove(row->list->rows, GINT_TO_POINTER(row->position));
  g_object_unref(row->list);
  G_OBJECT_CLASS(trm_row_parent_class)->finalize(object);
}

static void trm_row_class_init(TrmRowClass *class) {
  G_OBJECT_CLASS(class)->finalize = trm_row_finalize;
}

static void trm_row_init(TrmRow *self) {}

static int key_at(const TrmRowList *self, int position) {
  bool is_known = self->source && !self->is_suspended && position >= 0 && position < self->keys.n;
  return is_known ? self->keys.at[position] : TRM_NONE;
}

int trm_row_get_key(TrmRow *self) {
  const TrmRowPrivate *row = trm_row_get_instance_private(self);
  return key_at(row->list, row->position);
}

void *trm_row_get_source(TrmRow *self) {
  const TrmRowPrivate *row = trm_row_get_instance_private(self);
  return row->list->source;
}

void trm_row_hover(TrmRow *self, bool is_hovered) {
  const TrmRowPrivate *row = trm_row_get_instance_private(self);
  if (row->list->source && row->list->kind->hover)
    row->list->kind->hover(row->list->source, is_hovered ? trm_row_get_key(self) : TRM_NONE);
}

static void fill(void *row, void *list) {
  TrmRowList *self = list;
  if (trm_row_get_key(row) != TRM_NONE)
    self->kind->fill(self->source, row, trm_row_get_key(row));
}

static GType get_item_type(GListModel *model) {
  return TRM_ROW_LIST(model)->row_type;
}

static guint get_n_items(GListModel *model) {
  return TRM_ROW_LIST(model)->keys.n;
}

static void *get_item(GListModel *model, guint position) {
  TrmRowList *self = TRM_ROW_LIST(model);
  if (position >= (guint)self->keys.n)
    return NULL;
  TrmRow *row = g_hash_table_lookup(self->rows, GUINT_TO_POINTER(position));
  if (row)
    return g_object_ref(row);
  row = g_object_new(self->row_type, NULL);
  *(TrmRowPrivate *)trm_row_get_instance_private(row) = (TrmRowPrivate){g_object_ref(self), (int)position};
  g_hash_table_insert(self->rows, GUINT_TO_POINTER(position), row);
  fill(row, self);
  return row;
}

static void implement_model(GListModelInterface *model) {
  model->get_item_type = get_item_type;
  model->get_n_items = get_n_items;
  model->get_item = get_item;
}

G_DEFINE_FINAL_TYPE_WITH_CODE(TrmRowList, trm_row_list, G_TYPE_OBJECT,
                              G_IMPLEMENT_INTERFACE(G_TYPE_LIST_MODEL, implement_model))

/* Filling a row may make a view drop another. */
static GPtrArray *ref_rows(const TrmRowList *self) {
  GPtrArray *rows = g_ptr_array_new_with_free_func(g_object_unref);
  GHashTableIter each;
  void *row = NULL;
  for (g_hash_table_iter_init(&each, self->rows); g_hash_table_iter_next(&each, NULL, &row);)
    g_ptr_array_add(rows, g_object_ref(row));
  return rows;
}

void trm_row_list_refill(TrmRowList *self) {
  g_autoptr(GPtrArray) rows = ref_rows(self);
  g_ptr_array_foreach(rows, fill, self);
}

static gboolean drop_if_beyond(void *position, void *row, void *list) {
  if (GPOINTER_TO_INT(position) < TRM_ROW_LIST(list)->keys.n)
    return FALSE;
  ((TrmRowPrivate *)trm_row_get_instance_private(row))->position = TRM_NONE;
  return TRUE;
}

static void filter_keys(const TrmRowList *self, TrmInts *keys) {
  int kept = 0;
  TRM_EACH (key, keys) {
    g_autofree char *words = self->kind->describe(self->source, *key);
    if (g_str_match_string(self->filter, words, TRUE))
      keys->at[kept++] = *key;
  }
  keys->n = kept;
}

void trm_row_list_update(TrmRowList *self) {
  g_auto(TrmInts) keys = {0};
  self->is_suspended = !self->source || !self->kind->list_keys(self->source, &keys);
  if (self->is_suspended)
    return;
  if (self->filter && *self->filter)
    filter_keys(self, &keys);
  TrmInts old = self->keys;
  self->keys = keys;
  keys = old;
  int kept = MIN(old.n, self->keys.n);
  g_hash_table_foreach_remove(self->rows, drop_if_beyond, self);
  if (old.n != self->keys.n)
    g_list_model_items_changed(G_LIST_MODEL(self), kept, old.n - kept, self->keys.n - kept);
  trm_row_list_refill(self);
  trm_publish(self, "empty", !self->keys.n, NULL);
}

void trm_row_list_set_filter(TrmRowList *self, const char *text) {
  g_free(self->filter);
  self->filter = g_strdup(text);
  trm_row_list_update(self);
}

void trm_row_list_activate(TrmRowList *self, guint position) {
  if (key_at(self, (int)position) != TRM_NONE && self->kind->activate)
    self->kind->activate(self->source, key_at(self, (int)position));
}

static void init_row_class(void *class, void *properties) {
  trm_properties_install(class, properties);
}

static GType find_row_type(const TrmRowKind *kind) {
  const GTypeInfo info = {.class_size = sizeof(TrmRowClass),
                          .class_init = init_row_class,
                          .class_data = kind->properties,
                          .instance_size = sizeof(TrmRow)};
  GType type = g_type_from_name(kind->type_name);
  return type ? type : g_type_register_static(TRM_TYPE_ROW, kind->type_name, &info, 0);
}

TrmRowList *trm_row_list_new(const TrmRowKind *kind, void *source) {
  TrmRowList *self = g_object_new(TRM_TYPE_ROW_LIST, NULL);
  self->kind = kind;
  self->row_type = find_row_type(kind);
  g_set_weak_pointer(&self->source, source);
  trm_publish(self, "empty", TRUE, NULL);
  return self;
}

static void trm_row_list_finalize(GObject *object) {
  TrmRowList *self = TRM_ROW_LIST(object);
  g_clear_weak_pointer(&self->source);
  g_hash_table_unref(self->rows);
  trm_list_clear(&self->keys);
  g_free(self->filter);
  G_OBJECT_CLASS(trm_row_list_parent_class)->finalize(object);
}

static void trm_row_list_class_init(TrmRowListClass *class) {
  G_OBJECT_CLASS(class)->finalize = trm_row_list_finalize;
  trm_properties_install(class, (const TrmProperty[]){{"empty", G_TYPE_BOOLEAN}, {0}});
}

static void trm_row_list_init(TrmRowList *self) {
  self->rows = g_hash_table_new(NULL, NULL);
}
