#include "import/fcstd-document.h"

#include "base/error.h"
#include "base/text.h"

#include <archive.h>
#include <archive_entry.h>
#include <math.h>

const xmlNode *trm_fc_from(const xmlNode *node, const char *name) {
  while (node && (node->type != XML_ELEMENT_NODE || (name && !g_str_equal(node->name, name))))
    node = node->next;
  return node;
}

const char *trm_fc_text(const xmlNode *node, const char *name) {
  for (const xmlAttr *attribute = node ? node->properties : NULL; attribute; attribute = attribute->next)
    if (g_str_equal(attribute->name, name))
      return trm_xml_value(attribute);
  return "";
}

double trm_fc_number(const xmlNode *node, const char *attribute, double missing) {
  const char *text = trm_fc_text(node, attribute);
  TrmDecimal number;
  return !*text ? missing : trm_decimal_parse(text, &number, NULL) ? number.value : NAN;
}

static char *member_key(const xmlNode *object, const char *name) {
  return g_strdup_printf("%p.%s", (const void *)object, name);
}

const xmlNode *trm_fc_member(const FcDocument *document, const xmlNode *object, const char *name) {
  g_autofree char *key = member_key(object, name);
  return g_hash_table_lookup(document->members, key);
}

static void index_object(FcDocument *document, const xmlNode *object) {
  FC_EACH (property, trm_fc_child(object, "Properties"), "Property")
    g_hash_table_insert(document->members, member_key(object, trm_fc_text(property, "name")), (void *)property);
  FC_EACH (cell, trm_fc_child(trm_fc_member(document, object, "cells"), "Cells"), "Cell") {
    g_hash_table_insert(document->members, member_key(object, trm_fc_text(cell, "address")), (void *)cell);
    g_hash_table_insert(document->members, member_key(object, trm_fc_text(cell, "alias")), (void *)cell);
  }
  int position = 0;
  FC_EACH (constraint, trm_fc_property(document, object, "Constraints"), "Constrain") {
    g_autofree char *numbered = g_strdup_printf("[%d]", position++),
                    *named = g_strconcat(".", trm_fc_text(constraint, "Name"), NULL);
    g_hash_table_insert(document->members, member_key(object, numbered), (void *)constraint);
    g_hash_table_insert(document->members, member_key(object, named), (void *)constraint);
  }
  g_hash_table_insert(document->by_name, (char *)trm_fc_text(object, "name"), (void *)object);
  g_hash_table_insert(document->by_label, (char *)trm_fc_text(trm_fc_property(document, object, "Label"), "value"),
                      (void *)object);
}

static bool damaged(struct archive *zip, GError **error) {
  g_autofree char *why = g_utf8_make_valid(archive_error_string(zip) ? archive_error_string(zip) : "", -1);
  return trm_fail(error, "the archive is cut off or damaged: %s", why);
}

static bool unpack(struct archive *zip, const char *bytes, gsize length, GString *xml, GError **error) {
  struct archive_entry *entry = NULL;
  int status = ARCHIVE_OK;
  if (!length)
    return trm_fail(error, "the file is empty");
  if (length < 2 || memcmp(bytes, "PK", 2) != 0)
    return trm_fail(error, "this is not a FreeCAD file: it is no zip archive");
  /* Going by the directory at the end shows a cut-off file, and skips the solids without unpacking them. */
  archive_read_support_format_zip_seekable(zip);
  if (archive_read_open_memory(zip, bytes, length) != ARCHIVE_OK)
    return trm_fail(error, "the archive is cut off or damaged: its directory is missing");
  while ((status = archive_read_next_header(zip, &entry)) == ARCHIVE_OK || status == ARCHIVE_WARN)
    if (g_strcmp0(archive_entry_pathname(entry), "Document.xml") == 0)
      break;
  if (status == ARCHIVE_EOF)
    return trm_fail(error, "this is not a FreeCAD file: the archive has no Document.xml");
  char chunk[1 << 14];
  la_ssize_t got = -1;
  while (status >= ARCHIVE_WARN && (got = archive_read_data(zip, chunk, sizeof chunk)) > 0)
    if (g_string_append_len(xml, chunk, got)->len > TRM_MAX_FREECAD_XML_BYTES)
      return trm_fail(error, "Document.xml expands past the limit of %d MiB", TRM_MAX_FREECAD_XML_BYTES >> 20);
  return got == 0 || damaged(zip, error);
}

bool trm_fc_open(FcDocument *document, const char *bytes, gsize length, const char *path, GError **error) {
  g_autoptr(GString) xml = g_string_new(NULL);
  g_autofree char *inner_path = g_strconcat(path, ": Document.xml", NULL);
  struct archive *zip = archive_read_new();
  bool unpacked = unpack(zip, bytes, length, xml, error);
  archive_read_free(zip);
  if (!unpacked)
    return trm_fail_at(error, path, 0);
  if (!(document->xml = trm_xml_parse(xml->str, xml->len, inner_path, error)))
    return false;
  const xmlNode *root = xmlDocGetRootElement(document->xml);
  document->objects = trm_fc_child(root, "Objects");
  document->by_name = g_hash_table_new(g_str_hash, g_str_equal);
  document->by_label = g_hash_table_new(g_str_hash, g_str_equal);
  document->members = g_hash_table_new_full(g_str_hash, g_str_equal, g_free, NULL);
  FC_EACH (object, trm_fc_child(root, "ObjectData"), "Object")
    index_object(document, object);
  return true;
}

void trm_fc_clear(FcDocument *document) {
  g_clear_pointer(&document->xml, xmlFreeDoc);
  g_clear_pointer(&document->by_name, g_hash_table_unref);
  g_clear_pointer(&document->by_label, g_hash_table_unref);
  g_clear_pointer(&document->members, g_hash_table_unref);
}
