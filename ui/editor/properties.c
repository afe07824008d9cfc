#include "editor/properties.h"

#include <gobject/gvaluecollector.h>

/* Each value is kept on its object, under the name of its property. */
static const GValue *stored(GObject *object, GParamSpec *property) {
  const GValue *value = g_object_get_qdata(object, g_param_spec_get_name_quark(property));
  return value ? value : g_param_spec_get_default_value(property);
}

static void get_property(GObject *object, guint id, GValue *value, GParamSpec *property) {
  g_value_copy(stored(object, property), value);
}

static GParamSpec *new_property(const char *name, GType type) {
  const GParamFlags flags = G_PARAM_READABLE | G_PARAM_STATIC_STRINGS;
  switch (type) {
  case G_TYPE_STRING:
    return g_param_spec_string(name, NULL, NULL, "", flags);
  case G_TYPE_BOOLEAN:
    return g_param_spec_boolean(name, NULL, NULL, FALSE, flags);
  case G_TYPE_INT:
    return g_param_spec_int(name, NULL, NULL, G_MININT, G_MAXINT, 0, flags);
  case G_TYPE_DOUBLE:
    return g_param_spec_double(name, NULL, NULL, -G_MAXDOUBLE, G_MAXDOUBLE, 0, flags);
  case G_TYPE_POINTER:
    return g_param_spec_pointer(name, NULL, NULL, flags);
  default:
    return g_param_spec_object(name, NULL, NULL, type, flags);
  }
}

void trm_properties_install(void *class, const TrmProperty *properties) {
  G_OBJECT_CLASS(class)->get_property = get_property;
  for (guint i = 0; properties[i].name; i++)
    g_object_class_install_property(class, i + 1, new_property(properties[i].name, properties[i].type));
}

static void free_value(void *value) {
  g_value_unset(value);
  g_free(value);
}

void trm_publish(void *object, const char *first_name, ...) {
  va_list values;
  va_start(values, first_name);
  g_object_freeze_notify(object);
  for (const char *name = first_name; name; name = va_arg(values, const char *)) {
    GParamSpec *property = g_object_class_find_property(G_OBJECT_GET_CLASS(object), name);
    GValue *value = g_new0(GValue, 1);
    g_autofree char *error = NULL;
    G_VALUE_COLLECT_INIT(value, property->value_type, values, 0, &error);
    /* Widgets take no NULL for a text. */
    if (G_VALUE_HOLDS_STRING(value) && !g_value_get_string(value))
      g_value_set_static_string(value, "");
    if (g_param_values_cmp(property, value, stored(object, property)) == 0) {
      free_value(value);
      continue;
    }
    g_object_set_qdata_full(object, g_param_spec_get_name_quark(property), value, free_value);
    g_object_notify_by_pspec(object, property);
  }
  g_object_thaw_notify(object);
  va_end(values);
}

static const GValue *published(void *object, const char *name) {
  return stored(object, g_object_class_find_property(G_OBJECT_GET_CLASS(object), name));
}

int trm_published_int(void *object, const char *name) {
  return g_value_get_int(published(object, name));
}

bool trm_published_flag(void *object, const char *name) {
  return g_value_get_boolean(published(object, name));
}

void *trm_published_object(void *object, const char *name) {
  return g_value_get_object(published(object, name));
}

void trm_follow(void *object, const char *names, GCallback changed, void *follower) {
  g_auto(GStrv) list = g_strsplit(names, " ", 0);
  for (char **name = list; *name; name++) {
    g_autofree char *signal = g_strconcat("notify::", *name, NULL);
    g_warn_if_fail(g_object_class_find_property(G_OBJECT_GET_CLASS(object), *name));
    g_signal_connect_object(object, signal, changed, follower, G_CONNECT_SWAPPED);
  }
  ((void (*)(void *))changed)(follower);
}
