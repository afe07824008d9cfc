#include "formats/xml.h"

#include "base/error.h"
#include "base/text.h"

#include <libxml/SAX2.h>
#include <libxml/parser.h>
#include <libxml/parserInternals.h>
#include <string.h>

typedef struct {
  GError *error;
  int line;
} FirstError;

static void note_error(xmlParserCtxt *context, int line, const char *message) {
  FirstError *first = context->_private;
  if (first->error)
    return;
  first->line = line;
  g_autofree char *text = g_utf8_make_valid(message, -1);
  trm_fail(&first->error, "%s", g_strdelimit(g_strstrip(text), "\n", ' '));
}

static void on_error(void *context, xmlError *error) {
  if (error->level < XML_ERR_ERROR)
    return;
  const xmlParserInput *input = ((xmlParserCtxt *)context)->input;
  bool at_end = input && input->cur >= input->end;
  g_autofree char *message = g_strconcat(at_end ? "the file is cut off: " : "bad XML: ", error->message, NULL);
  note_error(context, error->line, message);
}

static void on_doctype(void *context, const xmlChar *name, const xmlChar *public_id, const xmlChar *system_id) {
  note_error(context, xmlSAX2GetLineNumber(context), "a DOCTYPE is not allowed; remove it");
  xmlStopParser(context);
}

static void on_element(void *data, const xmlChar *name, const xmlChar *prefix, const xmlChar *uri, int n_namespaces,
                       const xmlChar **namespaces, int n_attributes, int n_defaulted, const xmlChar **attributes) {
  xmlParserCtxt *context = data;
  xmlSAX2StartElementNs(data, name, prefix, uri, n_namespaces, namespaces, n_attributes, n_defaulted, attributes);
  if (context->node)
    context->node->_private = GINT_TO_POINTER(xmlSAX2GetLineNumber(context));
}

/* The encoding that the declaration names, if that is a legacy one other than Latin-1. */
static char *declared_code_page(const char *bytes, gsize length) {
  const char *end = g_strstr_len(bytes, (gssize)MIN(length, 200), "?>");
  const char *at = end ? g_strstr_len(bytes, end - bytes, "encoding") : NULL;
  if (!at)
    return NULL;
  at += strlen("encoding");
  at += strspn(at, " =\"'");
  g_autofree char *name = g_ascii_strup(at, (gssize)strcspn(at, "\"' ?"));
  bool is_default = g_str_has_prefix(name, "UTF") || g_str_equal(name, "ISO-8859-1") || strstr(name, "ASCII");
  return is_default ? NULL : g_steal_pointer(&name);
}

/* Blanks out the declaration, which no longer describes the decoded text and need not come first. */
static void blank_declaration(char *text) {
  char *start = (char *)trm_text_skip_space(text), *end = g_str_has_prefix(start, "<?xml") ? strstr(start, "?>") : NULL;
  for (char *at = text; at < (end ? end + 2 : start); at++)
    *at = *at == '\n' ? '\n' : ' ';
}

static xmlDoc *parse_text(char *text, FirstError *first) {
  static gsize ready;
  if (g_once_init_enter(&ready)) {
    xmlInitParser();
    g_once_init_leave(&ready, 1);
  }
  xmlParserCtxt *context = xmlNewParserCtxt();
  context->_private = first;
  context->sax->serror = on_error;
  context->sax->internalSubset = on_doctype;
  context->sax->startElementNs = on_element;
  blank_declaration(text);
  int options = XML_PARSE_NONET | XML_PARSE_BIG_LINES | XML_PARSE_NOERROR | XML_PARSE_NOWARNING | XML_PARSE_NOBLANKS |
                XML_PARSE_COMPACT;
  xmlDoc *document = xmlCtxtReadMemory(context, text, (int)strlen(text), NULL, "UTF-8", options);
  xmlFreeParserCtxt(context);
  return document;
}

/* Counted before libxml2 sees the text, as its time is quadratic in the attributes of one element. */
static void check_counts(const char *text, FirstError *first) {
  enum { MOST_ELEMENTS = 2000000, MOST_ATTRIBUTES = 1000, MOST_IN_ALL = 6 * MOST_ELEMENTS };
  int elements = 0, attributes = 0, in_all = 0;
  for (const char *at = text; !first->error && (at = strpbrk(at, "<=")); at++) {
    bool is_attribute = *at == '=' && at[1] && strchr("\"'", at[1 + strspn(at + 1, " \t\n")]);
    attributes = *at == '<' ? 0 : attributes + is_attribute;
    in_all += is_attribute;
    if (*at == '<' && at[1] != '/' && ++elements > MOST_ELEMENTS)
      trm_fail(&first->error, "the file is past the limit of %d elements", MOST_ELEMENTS);
    else if (attributes > MOST_ATTRIBUTES || in_all > MOST_IN_ALL)
      trm_fail(&first->error, "the file is past the limit of %d attributes in one element, or %d in all",
               MOST_ATTRIBUTES, MOST_IN_ALL);
  }
}

xmlDoc *trm_xml_parse(const char *bytes, gsize length, const char *path, GError **error) {
  FirstError first = {0};
  g_autofree char *code_page = declared_code_page(bytes, length);
  g_autofree char *text = trm_text_decode(bytes, length, code_page, &first.error);
  if (text && !*trm_text_skip_space(text))
    trm_fail(&first.error, "the file is empty");
  if (text)
    check_counts(text, &first);
  g_autoptr(xmlDoc) document = first.error ? NULL : parse_text(text, &first);
  if (!first.error && document && xmlDocGetRootElement(document))
    return g_steal_pointer(&document);
  if (first.error)
    g_propagate_error(error, first.error);
  else
    trm_fail(error, "the file holds no XML element");
  trm_fail_at(error, path, MAX(first.line, 1));
  return NULL;
}

int trm_xml_line(const xmlNode *element) {
  return GPOINTER_TO_INT(element->_private);
}

const char *trm_xml_value(const xmlAttr *attribute) {
  return attribute->children && attribute->children->content ? (const char *)attribute->children->content : "";
}

/* An = before an apostrophe is escaped too, or check_counts would take it for an attribute. */
void trm_xml_append_escaped(GString *out, const char *text) {
  g_autofree char *mended = g_utf8_validate(text, -1, NULL) ? NULL : g_utf8_make_valid(text, -1);
  for (const char *at = mended ? mended : text; *at; at = g_utf8_next_char(at)) {
    gunichar c = g_utf8_get_char(at);
    const char *name = c == '<' ? "lt" : c == '>' ? "gt" : c == '&' ? "amp" : c == '"' ? "quot" : NULL;
    if (name)
      g_string_append_printf(out, "&%s;", name);
    else if (c == '\n' || c == '\r' || c == '\t' || (c == '=' && at[1 + strspn(at + 1, " ")] == '\''))
      g_string_append_printf(out, "&#%u;", c);
    else
      g_string_append_unichar(out, c < ' ' || c == 0xFFFE || c == 0xFFFF ? 0xFFFD : c);
  }
}
