/* The XML inside a FreeCAD file. Every getter takes NULL for a node, and then finds nothing. */
#pragma once
#include "formats/xml.h"

#include <stdbool.h>

#define TRM_MAX_FREECAD_XML_BYTES (64 << 20)

typedef struct {
  xmlDoc *xml;
  const xmlNode *objects;
  GHashTable *by_name, *by_label; /* the data of each object */
  GHashTable *members;            /* by object and name */
} FcDocument;

bool trm_fc_open(FcDocument *document, const char *bytes, gsize length, const char *path, GError **error);
void trm_fc_clear(FcDocument *document);
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(FcDocument, trm_fc_clear)

/* The first element called @name from @node on, among its siblings. NULL stands for any name. */
const xmlNode *trm_fc_from(const xmlNode *node, const char *name);
static inline const xmlNode *trm_fc_child(const xmlNode *parent, const char *name) {
  return parent ? trm_fc_from(parent->children, name) : NULL;
}
#define FC_EACH(child, parent, name)                                                                                   \
  for (const xmlNode *child = trm_fc_child(parent, name); child; child = trm_fc_from(child->next, name))

/* An empty text when there is none. */
const char *trm_fc_text(const xmlNode *node, const char *attribute);
/* NaN for what is no number. */
double trm_fc_number(const xmlNode *node, const char *attribute, double missing);
/* A property, a cell by its alias or address, or a constraint as "[3]" or ".name". */
const xmlNode *trm_fc_member(const FcDocument *document, const xmlNode *object, const char *name);
/* The element inside a property. */
static inline const xmlNode *trm_fc_property(const FcDocument *document, const xmlNode *object, const char *name) {
  return trm_fc_child(trm_fc_member(document, object, name), NULL);
}
