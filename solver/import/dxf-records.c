#include "import/dxf-records.h"

#include "base/error.h"
#include "base/text.h"

#include <string.h>

enum { COMMENT = 999 };

typedef struct {
  DxfFile *file;
  char *rest;
  int line;
  const char *section; /* NULL between sections, and empty until it is named */
  const char *variable;
  bool in_entity, has_drawing;
} Parser;

static bool holds_number(int code) {
  return (code >= 10 && code < 100) || (code >= 210 && code < 240);
}

static char *next_line(Parser *p) {
  char *line = p->rest && *p->rest ? strsep(&p->rest, "\n") : NULL;
  p->line += line != NULL;
  return line ? g_strstrip(line) : NULL;
}

static bool is_in(const Parser *p, const char *section) {
  return g_strcmp0(p->section, section) == 0;
}

static void start_record(Parser *p, const char *type) {
  DxfFile *file = p->file;
  bool is_open = p->section;
  p->section = g_str_equal(type, "SECTION") ? "" : g_str_equal(type, "ENDSEC") ? NULL : p->section;
  p->in_entity = is_open && (is_in(p, "BLOCKS") || is_in(p, "ENTITIES"));
  if (!p->in_entity)
    return;
  int end = trm_push(&file->entities, (DxfEntity){type, file->pairs.n, file->pairs.n, p->line}) + 1;
  if (is_in(p, "ENTITIES"))
    file->drawing.end = end;
  else if (g_str_equal(type, "BLOCK"))
    trm_push(&file->blocks, (DxfRun){end, end});
  else if (file->blocks.n && trm_last(&file->blocks).end == end - 1 && !g_str_equal(type, "ENDBLK"))
    trm_last(&file->blocks).end = end;
}

static bool take_pair(Parser *p, DxfPair pair, GError **error) {
  DxfFile *file = p->file;
  TrmDecimal number = {0};
  bool is_units = pair.code == 70 && is_in(p, "HEADER") && g_strcmp0(p->variable, "$INSUNITS") == 0;
  if ((p->in_entity || is_units) && holds_number(pair.code) && !trm_decimal_parse(pair.text, &number, error))
    return false;
  pair.number = number.value;
  if (pair.code == 0) {
    start_record(p, pair.text);
  } else if (pair.code == 2 && is_in(p, "")) {
    p->section = pair.text;
    if (is_in(p, "ENTITIES") && !p->has_drawing)
      file->drawing = (DxfRun){file->entities.n, file->entities.n};
    p->has_drawing |= is_in(p, "ENTITIES");
  } else if (pair.code == 9) {
    p->variable = pair.text;
  } else if (is_units) {
    file->units = (int)CLAMP(pair.number, 0, 1000);
  } else if (p->in_entity && (pair.code <= 8 || holds_number(pair.code))) {
    trm_last(&file->entities).end = trm_push(&file->pairs, pair) + 1;
  }
  return true;
}

static bool read_pairs(Parser *p, GError **error) {
  bool has_begun = false;
  for (char *code_text; (code_text = next_line(p));) {
    gint64 code = 0;
    if (!*code_text && !p->section)
      continue;
    if (!g_ascii_string_to_signed(code_text, 10, -5, 1071, &code, NULL))
      return has_begun ? trm_fail(error, "the file is damaged: a group code should stand here")
                       : trm_fail(error, "this is not a DXF file: it does not start with a group code");
    char *text = next_line(p);
    has_begun = true;
    if (!text || (code == 0 && g_str_equal(text, "EOF")))
      break;
    if (code != COMMENT && !take_pair(p, (DxfPair){(int)code, text}, error))
      return false;
  }
  if (p->section || (!p->has_drawing && has_begun))
    return p->section ? trm_fail(error, "the file is cut off inside a section")
                      : trm_fail(error, "the file is cut off, or has no ENTITIES section");
  return has_begun || trm_fail(error, "the file is empty");
}

bool trm_dxf_parse(DxfFile *file, const char *bytes, gsize length, const char *path, GError **error) {
  const char *other = g_strstr_len(bytes, (gssize)MIN(length, 18), "AutoCAD Binary DXF") ? "a binary DXF"
                      : g_strstr_len(bytes, (gssize)MIN(length, 4), "AC10")              ? "a DWG"
                                                                                         : NULL;
  if (other)
    return trm_fail(error, "%s: this is %s file; save it as ASCII DXF", path, other);
  Parser p = {file, file->text = trm_text_decode(bytes, length, NULL, error)};
  if (!file->text || !read_pairs(&p, error))
    return trm_fail_at(error, path, MAX(p.line, 1));
  file->block_names = g_hash_table_new_full(g_str_hash, g_str_equal, g_free, NULL);
  for (int i = 0; i < file->blocks.n; i++)
    g_hash_table_insert(file->block_names,
                        g_ascii_strup(trm_dxf_text(file, &file->entities.at[file->blocks.at[i].first - 1], 2), -1),
                        GINT_TO_POINTER(i + 1));
  return true;
}

void trm_dxf_clear(DxfFile *file) {
  g_free(file->text);
  trm_list_clear(&file->pairs);
  trm_list_clear(&file->entities);
  trm_list_clear(&file->blocks);
  g_clear_pointer(&file->block_names, g_hash_table_unref);
}

static const DxfPair *find_pair(const DxfFile *file, const DxfEntity *entity, int code) {
  for (int i = entity->first; i < entity->end; i++)
    if (file->pairs.at[i].code == code)
      return &file->pairs.at[i];
  return NULL;
}

double trm_dxf_number(const DxfFile *file, const DxfEntity *entity, int code, double missing) {
  const DxfPair *pair = find_pair(file, entity, code);
  return pair ? pair->number : missing;
}

const char *trm_dxf_text(const DxfFile *file, const DxfEntity *entity, int code) {
  const DxfPair *pair = find_pair(file, entity, code);
  return pair ? pair->text : "";
}

int trm_dxf_find_block(const DxfFile *file, const DxfEntity *insert) {
  g_autofree char *name = g_ascii_strup(trm_dxf_text(file, insert, 2), -1);
  return GPOINTER_TO_INT(g_hash_table_lookup(file->block_names, name)) - 1;
}
