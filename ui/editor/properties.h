/* Read-only GObject properties that their object publishes, and that notify only when they change. */
#pragma once
#include <glib-object.h>
#include <stdbool.h>

typedef struct {
  const char *name;
  GType type; /* string, boolean, int, double, pointer or object */
} TrmProperty;

/* Gives @class its get_property too. The table ends with a row that has no name. */
void trm_properties_install(void *class, const TrmProperty *properties);
/* Takes names and values as g_object_set does. Nobody is notified until all are stored. */
void trm_publish(void *object, const char *first_name, ...) G_GNUC_NULL_TERMINATED;
/* What was published. The object is borrowed. */
int trm_published_int(void *object, const char *name);
bool trm_published_flag(void *object, const char *name);
void *trm_published_object(void *object, const char *name);
/* Calls @changed on @follower now, and whenever one of the properties in @names changes while both are alive.
 * The names are parted by spaces. */
void trm_follow(void *object, const char *names, GCallback changed, void *follower);
