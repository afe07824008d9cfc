#include "formats/trammel.h"

#include "base/error.h"
#include "expr/formula.h"
#include "formats/xml.h"
#include "model/band.h"
#include "model/build.h"
#include "model/dimension.h"
#include "model/edges.h"
#include "model/general.h"

typedef struct {
  TrmSketch *sketch;
  TRM_LIST(const xmlNode *) elements; /* by item, from the first that is read */
  GString *comment;                   /* waits for the next item */
  int line;                           /* of what is being read */
  int version;                        /* that the file states */
  TrmInts operands;                   /* of the item in hand */
} Reader;

static const char *name_of(const xmlNode *element) {
  return (const char *)element->name;
}

static char *dup_trimmed(const char *text) {
  const char *start = trm_text_skip_space(text), *end = start;
  for (const char *at = start; *at; at = trm_text_skip_space(end))
    end = g_utf8_next_char(at);
  return g_strndup(start, end - start);
}

static char *take_comment(Reader *reader) {
  char *comment = reader->comment->len ? g_strdup(reader->comment->str) : NULL;
  g_string_truncate(reader->comment, 0);
  return comment;
}

/* Keeps a comment and refuses stray text. */
static bool read_non_element(Reader *reader, const xmlNode *node, GError **error) {
  const char *content = node->content ? (const char *)node->content : "";
  if (node->type == XML_COMMENT_NODE)
    g_string_append_printf(reader->comment, "%s<!--%s-->", reader->comment->len ? "\n  " : "", content);
  if ((node->type != XML_TEXT_NODE && node->type != XML_CDATA_SECTION_NODE) || !*trm_text_skip_space(content))
    return true;
  g_autofree char *text = dup_trimmed(content);
  g_autofree char *shown = g_utf8_substring(text, 0, MIN(g_utf8_strlen(text, -1), 30));
  return trm_fail(error, "the text “%s” after this element belongs to nothing; values go in attributes", shown);
}

static bool read_choice(const char *attribute, const char *text, const char *const *choices, char **choice,
                        GError **error) {
  g_autofree char *trimmed = dup_trimmed(text);
  for (const char *const *known = choices; *known; known++)
    if (g_ascii_strcasecmp(trimmed, *known) == 0) {
      g_free(*choice);
      *choice = g_strdup(*known);
      return true;
    }
  g_autofree char *list = g_strjoinv(", ", (char **)choices);
  return trm_fail(error, "%s is “%s”, but must be one of: %s", attribute, trimmed, list);
}

static bool read_flag(const char *attribute, const char *text, bool *flag, GError **error) {
  g_autofree char *choice = NULL;
  if (!read_choice(attribute, text, (const char *[]){"true", "false", "1", "0", NULL}, &choice, error))
    return false;
  *flag = choice[0] == 't' || choice[0] == '1';
  return true;
}

static bool read_coordinate(TrmAttribute attribute, const char *text, TrmDecimal *decimal, GError **error) {
  if (trm_decimal_parse(text, decimal, error) &&
      (fabs(decimal->value) <= TRM_LARGEST_COORDINATE ||
       trm_fail(error, "the limit is " G_STRINGIFY(TRM_LARGEST_COORDINATE))) &&
      (attribute != TRM_RADIUS || decimal->value > 0 || trm_fail(error, "it must be above zero")))
    return true;
  g_prefix_error(error, "%s: ", trm_attribute_names[attribute]);
  return false;
}

static bool read_attribute(TrmItem *item, TrmAttribute attribute, const char *text, GError **error) {
  const char *name = trm_attribute_names[attribute];
  switch (attribute) {
  case TRM_X:
    return read_coordinate(attribute, text, &item->x, error);
  case TRM_Y:
    return read_coordinate(attribute, text, &item->y, error);
  case TRM_RADIUS:
    return read_coordinate(attribute, text, &item->radius, error);
  case TRM_FIXED:
    return read_flag(name, text, &item->fixed, error);
  case TRM_CONSTRUCTION:
    return read_flag(name, text, &item->construction, error);
  case TRM_REQUIRED:
    return read_flag(name, text, &item->required, error);
  case TRM_SIDE:
    return read_choice(name, text, (const char *[]){"left", "right", NULL}, &item->text[attribute], error);
  case TRM_SENSE:
    return read_choice(name, text, trm_sense_names, &item->text[attribute], error);
  case TRM_FROZEN: {
    bool is_frozen = false;
    bool ok = read_flag(name, text, &is_frozen, error);
    trm_item_set_text(item, attribute, is_frozen ? "true" : NULL);
    return ok;
  }
  case TRM_DISTRIBUTION:
    return read_choice(name, text, trm_distribution_names, &item->text[attribute], error);
  case TRM_QUANTITY:
    return read_choice(name, text, (const char *[]){"length", "angle", "number", NULL}, &item->text[attribute], error);
  case TRM_LABEL:
    item->text[attribute] = dup_trimmed(text);
    return trm_label_offset(item, &(TrmVec){0}) || trm_fail(error, "label must be two numbers, such as “0 -12”");
  default:
    item->text[attribute] = dup_trimmed(text);
    return *item->text[attribute] || trm_fail(error, "%s is empty", name);
  }
}

static bool unknown_attribute(const xmlNode *element, TrmSpelling *spelling, GError **error) {
  g_autofree char *hint = trm_spelling_hint(spelling);
  return trm_fail(error, "<%s> has no attribute “%s” here%s", name_of(element), spelling->typed, hint);
}

static bool read_attributes(const xmlNode *element, TrmItem *item, GError **error) {
  const TrmKind *kind = item->kind;
  unsigned allowed = kind->needs | kind->may | (item->is_predicate ? TRM_HAS(TRM_WEIGHT) | TRM_HAS(TRM_REQUIRED) : 0),
           seen = 0;
  for (const xmlAttr *a = element->properties; a; a = a->next) {
    const char *name = (const char *)a->name;
    if (!a->ns && (g_str_equal(name, "id") || (g_str_equal(name, "of") && *kind->operands)))
      continue;
    int found = 0;
    while (found < TRM_N_ATTRIBUTES &&
           (a->ns || !(allowed & TRM_HAS(found)) || !g_str_equal(name, trm_attribute_names[found])))
      found++;
    if (found == TRM_N_ATTRIBUTES) {
      TrmSpelling spelling = {.typed = name};
      for (int i = 0; i < TRM_N_ATTRIBUTES; i++)
        if (allowed & TRM_HAS(i))
          trm_spelling_offer(&spelling, trm_attribute_names[i]);
      trm_spelling_offer(&spelling, "id");
      if (*kind->operands)
        trm_spelling_offer(&spelling, "of");
      return unknown_attribute(element, &spelling, error);
    }
    if (!read_attribute(item, found, trm_xml_value(a), error))
      return false;
    seen |= TRM_HAS(found);
  }
  if (!item->id && kind->role != TRM_ROLE_CONSTRAINT && kind->role != TRM_ROLE_PREDICATE)
    return trm_fail(error, "<%s> needs an id", kind->element);
  for (int i = 0; i < TRM_N_ATTRIBUTES; i++)
    if (kind->needs & ~seen & TRM_HAS(i))
      return trm_fail(error, "<%s> needs the attribute “%s”", kind->element, trm_attribute_names[i]);
  return true;
}

static bool wrong_operands(const TrmKind *first, GError **error) {
  g_autoptr(GString) forms = g_string_new(NULL);
  for (const TrmKind *kind = first; kind->element && trm_kind_is(kind, first->element); kind++) {
    g_string_append(forms, kind == first ? "of=\"" : " or of=\"");
    for (const char *s = kind->operands; *s; s++)
      g_string_append_printf(forms, "%s%s", trm_signature_noun(*s), s[1] ? " " : kind->is_variadic ? " …\"" : "\"");
  }
  return trm_fail(error, "<%s> takes %s", first->element, forms->str);
}

/* Resolves `of`, and with it which row of the element's kinds is meant. */
static bool read_operands(Reader *reader, const xmlNode *element, TrmItem *item, GError **error) {
  const TrmSketch *sketch = reader->sketch;
  const xmlAttr *attribute = *item->kind->operands ? xmlHasProp(element, BAD_CAST "of") : NULL;
  TrmInts *of = &reader->operands;
  of->n = 0;
  for (const char *at = trm_text_skip_space(attribute ? trm_xml_value(attribute) : ""); *at;) {
    const char *end = at;
    while (*end && trm_text_skip_space(end) == end)
      end = g_utf8_next_char(end);
    g_autofree char *id = g_strndup(at, end - at);
    trm_push(of, trm_sketch_require(sketch, id, error));
    if (trm_last(of) == TRM_NONE)
      return false;
    at = trm_text_skip_space(end);
  }
  const TrmKind *kind = trm_kind_select(item->kind, sketch, of->at, of->n);
  if (!kind && of->n == 2) {
    int first = of->at[0];
    of->at[0] = of->at[1];
    of->at[1] = first;
    kind = trm_kind_select(item->kind, sketch, of->at, of->n);
  }
  if (!kind)
    return wrong_operands(item->kind, error);
  item->kind = kind;
  trm_item_set_operands(item, of->at, of->n);
  int repeat = trm_item_find_repeat(item);
  return repeat == TRM_NONE ||
         trm_fail(error, "this <%s> goes from “%s” to itself", kind->element, trm_item(sketch, repeat)->id);
}

static bool check_element(const char *name, const TrmKind *kind, bool is_predicate, GError **error) {
  if (!kind) {
    TrmSpelling spelling = {.typed = name};
    for (const TrmKind *known = trm_kinds; known->element; known++)
      trm_spelling_offer(&spelling, known->element);
    if (!is_predicate)
      trm_spelling_offer(&spelling, "prefer");
    g_autofree char *hint = trm_spelling_hint(&spelling);
    return trm_fail(error, "there is no element <%s> here%s", name, hint);
  }
  if (is_predicate && kind->role != TRM_ROLE_CONSTRAINT && kind->role != TRM_ROLE_PREDICATE)
    return trm_fail(error, "<%s> cannot stand inside <prefer>", name);
  return is_predicate || kind->role != TRM_ROLE_PREDICATE || trm_fail(error, "<%s> belongs inside <prefer>", name);
}

/* Version 1 lets a measure have the constant's name, as no formula could name a measure. */
static bool check_id(const TrmSketch *sketch, const TrmKind *kind, const char *id, GError **error) {
  return trm_sketch_check_id(sketch, kind->role == TRM_ROLE_MEASURE ? NULL : kind, id, error);
}

/* The first pass: every item gets its index, so that the second can name them in any order. */
static bool declare_item(Reader *reader, const xmlNode *element, bool is_predicate, GError **error) {
  const TrmKind *kind = trm_kind_find(name_of(element), NULL);
  const xmlAttr *attribute = xmlHasProp(element, BAD_CAST "id");
  g_autofree char *id = attribute ? dup_trimmed(trm_xml_value(attribute)) : NULL;
  if (!check_element(name_of(element), kind, is_predicate, error) || (id && !check_id(reader->sketch, kind, id, error)))
    return false;
  for (const xmlNode *child = element->children; child; child = child->next) {
    if (child->type == XML_ELEMENT_NODE)
      return trm_fail(error, "<%s> cannot hold <%s>; end it with />", kind->element, name_of(child));
    if (!read_non_element(reader, child, error))
      return false;
  }
  trm_sketch_add(reader->sketch, (TrmItem){.kind = kind,
                                           .id = g_steal_pointer(&id),
                                           .line = reader->line,
                                           .is_predicate = is_predicate,
                                           .comment = take_comment(reader)});
  trm_push(&reader->elements, element);
  return true;
}

static bool declare_children(Reader *reader, const xmlNode *parent, bool is_predicate, GError **error) {
  bool ok = true;
  for (const xmlNode *child = parent->children; ok && child; child = child->next) {
    if (child->type != XML_ELEMENT_NODE) {
      ok = read_non_element(reader, child, error);
      continue;
    }
    reader->line = trm_xml_line(child);
    if (is_predicate || !g_str_equal(name_of(child), "prefer"))
      ok = declare_item(reader, child, is_predicate, error);
    else if (child->properties)
      ok = unknown_attribute(child, &(TrmSpelling){.typed = (const char *)child->properties->name}, error);
    else
      ok = declare_children(reader, child, true, error);
  }
  return ok;
}

static bool read_version(Reader *reader, const xmlNode *root, GError **error) {
  const xmlAttr *attribute = xmlHasProp(root, BAD_CAST "version");
  TrmDecimal version = {TRM_FORMAT_VERSION, true};
  if (attribute && !trm_decimal_parse(trm_xml_value(attribute), &version, NULL))
    return trm_fail(error, "version “%s” is not a number", trm_xml_value(attribute));
  if (version.value < 1 || version.value > TRM_FORMAT_VERSION || version.value != floor(version.value))
    return trm_fail(error, "this file has format version %s, and this Trammel reads versions 1 to %d",
                    trm_digits(version.value).text, TRM_FORMAT_VERSION);
  reader->version = (int)version.value;
  return true;
}

static bool require_version(const Reader *reader, int needed, const char *what, GError **error) {
  return needed <= reader->version ||
         trm_fail(error, "%s needs format version %d, but the file has version %d; write version=\"%d\" in <sketch>",
                  what, needed, reader->version, needed);
}

static bool check_version(const Reader *reader, const TrmItem *item, GError **error) {
  const char *because = "";
  int needed = trm_item_version(reader->sketch, item, &because);
  g_autofree char *what =
      needed > reader->version ? g_strdup_printf("this <%s>%s", item->kind->element, because) : NULL;
  return require_version(reader, needed, what, error);
}

static bool read_header(Reader *reader, const xmlNode *root, GError **error) {
  TrmSketch *sketch = reader->sketch;
  if (!g_str_equal(name_of(root), "sketch"))
    return trm_fail(error, "this is not a sketch: it holds <%s>, not <sketch>", name_of(root));
  bool ok = read_version(reader, root, error);
  for (const xmlAttr *a = root->properties; ok && a; a = a->next) {
    const char *name = (const char *)a->name, *text = trm_xml_value(a);
    g_autofree char *word = NULL;
    if (g_str_equal(name, "title") && !sketch->title) {
      sketch->title = g_strdup(text);
    } else if (g_str_equal(name, "unit")) {
      ok = read_choice(name, text, (const char *[]){"mm", "cm", "m", "in", NULL}, &sketch->unit, error);
    } else if (g_str_equal(name, "general-tolerance")) {
      ok = read_choice(name, text, trm_general_classes, &sketch->general_tolerance, error);
    } else if (g_str_equal(name, "pick")) {
      ok = read_choice(name, text, (const char *[]){"drawn", "best", NULL}, &word, error);
      sketch->pick_drawn = g_strcmp0(word, "drawn") == 0;
    } else if (g_str_equal(name, "keep-shape")) {
      ok = read_choice(name, text, (const char *[]){"true", "false", NULL}, &word, error) &&
           require_version(reader, 2, "keep-shape", error);
      sketch->keep_shape = g_strcmp0(word, "true") == 0;
    } else if (!g_str_equal(name, "version")) {
      TrmSpelling spelling = {.typed = name};
      for (const char *const *known =
               (const char *[]){"version", "unit", "title", "pick", "general-tolerance", "keep-shape", NULL};
           *known; known++)
        trm_spelling_offer(&spelling, *known);
      ok = unknown_attribute(root, &spelling, error);
    }
  }
  return ok;
}

static bool define_items(Reader *reader, GError **error) {
  TrmSketch *sketch = reader->sketch;
  for (int i = 0; i < reader->elements.n; i++) {
    TrmItem *item = trm_item(sketch, sketch->items.n - reader->elements.n + i);
    reader->line = item->line;
    if (!read_operands(reader, reader->elements.at[i], item, error) ||
        !read_attributes(reader->elements.at[i], item, error) || !check_version(reader, item, error))
      return false;
  }
  TRM_EACH (item, &sketch->items)
    trm_item_settle_sense(sketch, item);
  return true;
}

static bool read_document(Reader *reader, const xmlDoc *document, GError **error) {
  TrmSketch *sketch = reader->sketch;
  for (const xmlNode *node = document->children; node; node = node->next) {
    if (node->type != XML_ELEMENT_NODE) {
      read_non_element(reader, node, NULL);
      continue;
    }
    reader->line = trm_xml_line(node);
    sketch->opening_comment = take_comment(reader);
    if (!read_header(reader, node, error) || !declare_children(reader, node, false, error))
      return false;
  }
  sketch->closing_comment = take_comment(reader);
  return define_items(reader, error);
}

TrmSketch *trm_sketch_parse(const char *bytes, gsize length, const char *path, GError **error) {
  g_autoptr(xmlDoc) document = trm_xml_parse(bytes, length, path, error);
  if (!document)
    return NULL;
  g_autoptr(TrmSketch) sketch = trm_sketch_new();
  g_autoptr(GString) comment = g_string_new(NULL);
  Reader reader = {.sketch = sketch, .comment = comment, .version = TRM_FORMAT_VERSION};
  sketch->path = g_strdup(path);
  bool ok = read_document(&reader, document, error) || trm_fail_at(error, path, reader.line);
  trm_list_clear(&reader.elements);
  trm_list_clear(&reader.operands);
  return ok ? g_steal_pointer(&sketch) : NULL;
}

bool trm_sketch_append(TrmSketch *sketch, const char *elements, GError **error) {
  g_autofree char *text = g_strconcat("<sketch>", elements, "</sketch>", NULL);
  g_autoptr(xmlDoc) document = trm_xml_parse(text, strlen(text), NULL, error);
  g_autoptr(GString) comment = g_string_new(NULL);
  Reader reader = {.sketch = sketch, .comment = comment, .version = TRM_FORMAT_VERSION};
  int before = sketch->items.n;
  bool ok = document && declare_children(&reader, xmlDocGetRootElement(document), false, error) &&
            define_items(&reader, error);
  for (int i = before; i < sketch->items.n; i++)
    trm_item(sketch, i)->line = 0;
  while (!ok && sketch->items.n > before)
    trm_sketch_remove_last(sketch);
  trm_list_clear(&reader.elements);
  trm_list_clear(&reader.operands);
  return ok;
}
