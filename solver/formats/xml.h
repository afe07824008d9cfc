/* XML from untrusted files: no network, no DOCTYPE, and the first error with its line. */
#pragma once
#include <glib.h>
#include <libxml/tree.h>

G_DEFINE_AUTOPTR_CLEANUP_FUNC(xmlDoc, xmlFreeDoc)

/* Takes any encoding that trm_text_decode knows or the file declares. Errors start with @path and the line. */
xmlDoc *trm_xml_parse(const char *bytes, gsize length, const char *path, GError **error);
/* Exact in files of any length. */
int trm_xml_line(const xmlNode *element);
/* Borrowed from the document. */
const char *trm_xml_value(const xmlAttr *attribute);
/* Appends @text so that it reads back unchanged from an attribute. What XML cannot hold becomes U+FFFD. */
void trm_xml_append_escaped(GString *out, const char *text);
