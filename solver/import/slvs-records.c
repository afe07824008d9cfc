#include "import/slvs-records.h"

#include "base/error.h"
#include "base/text.h"
#include "import/source.h"

#include <string.h>

#define SIGNATURE "SolveSpaceREVa"

static const char *const kinds[SLVS_N_KINDS] = {"Group", "Param", "Request", "Entity", "Constraint"};

typedef enum { HANDLE, NUMBER, TEXT } FieldType;

#define FIELD(key, type, member)                                                                                       \
  { key, type, offsetof(SlvsRecord, member) }
static const struct {
  const char *key;
  FieldType type;
  gsize offset;
} fields[] = {
    FIELD("h.v", HANDLE, handle),
    FIELD("h.v.", HANDLE, handle),
    FIELD("type", NUMBER, type),
    FIELD("name", TEXT, name),
    FIELD("group.v", HANDLE, group),
    FIELD("workplane.v", HANDLE, workplane),
    FIELD("construction", NUMBER, construction),
    FIELD("val", NUMBER, value),
    FIELD("valA", NUMBER, value),
    FIELD("actDistance", NUMBER, value),
    FIELD("other", NUMBER, other),
    FIELD("other2", NUMBER, other_second),
    FIELD("reference", NUMBER, reference),
    FIELD("allDimsReference", NUMBER, reference),
    FIELD("relaxConstraints", NUMBER, relaxed),
    FIELD("ptA.v", HANDLE, points[0]),
    FIELD("ptB.v", HANDLE, points[1]),
    FIELD("point[0].v", HANDLE, points[0]),
    FIELD("point[1].v", HANDLE, points[1]),
    FIELD("point[2].v", HANDLE, points[2]),
    FIELD("entityA.v", HANDLE, entities[0]),
    FIELD("entityB.v", HANDLE, entities[1]),
    FIELD("entityC.v", HANDLE, entities[2]),
    FIELD("entityD.v", HANDLE, entities[3]),
    FIELD("normal.v", HANDLE, normal),
    FIELD("distance.v", HANDLE, distance),
    FIELD("actPoint.x", NUMBER, place[0]),
    FIELD("actPoint.y", NUMBER, place[1]),
    FIELD("actPoint.z", NUMBER, place[2]),
    FIELD("actNormal.w", NUMBER, quaternion[0]),
    FIELD("actNormal.vx", NUMBER, quaternion[1]),
    FIELD("actNormal.vy", NUMBER, quaternion[2]),
    FIELD("actNormal.vz", NUMBER, quaternion[3]),
};

static bool read_field(SlvsRecord *record, const char *key, const char *text, GError **error) {
  for (gsize i = 0; i < G_N_ELEMENTS(fields); i++) {
    if (!g_str_equal(key, fields[i].key))
      continue;
    void *member = (char *)record + fields[i].offset;
    guint64 handle = 0;
    TrmDecimal number = {0};
    if (fields[i].type == TEXT)
      *(const char **)member = text;
    else if (fields[i].type == HANDLE && g_ascii_string_to_unsigned(text, 16, 0, G_MAXUINT32, &handle, NULL))
      *(SlvsHandle *)member = (SlvsHandle)handle;
    else if (fields[i].type == HANDLE)
      return trm_fail(error, "“%.40s” is not a handle", text);
    else if (g_strrstr(text, "nan") || g_strrstr(text, "inf")) /* SolveSpace writes these where it failed to solve */
      *(double *)member = NAN;
    else if (trm_decimal_parse(text, &number, error))
      *(double *)member = number.value;
    else
      return false;
  }
  return true;
}

typedef struct {
  SlvsFile *file;
  SlvsRecord record;
  bool is_open, in_list;
  int count;
} Parser;

static bool close_record(Parser *p, SlvsKind kind, GError **error) {
  if (!(fabs(p->record.type) < 1e6))
    return trm_fail(error, "this record has no proper type");
  int index = trm_push(&p->file->records[kind], p->record);
  if (!g_hash_table_insert(p->file->index[kind], GUINT_TO_POINTER(p->record.handle), GINT_TO_POINTER(index + 1)))
    return trm_fail(error, "the handle %08x is used twice", p->record.handle);
  p->record = (SlvsRecord){0};
  p->is_open = false;
  return ++p->count <= TRM_MAX_IMPORTED || trm_fail(error, "there are more than %d records", TRM_MAX_IMPORTED);
}

static bool read_line(Parser *p, char *line, GError **error) {
  bool was_in_list = p->in_list;
  char *equals = strchr(line, '=');
  p->in_list = was_in_list ? *line != '}' : g_str_equal(line, "Group.remap={");
  for (SlvsKind kind = 0; kind < SLVS_N_KINDS && !was_in_list; kind++) {
    gsize length = strlen(kinds[kind]);
    if (g_str_has_prefix(line, "Add") && g_str_equal(line + 3, kinds[kind]))
      return close_record(p, kind, error);
    if (strncmp(line, kinds[kind], length) != 0 || line[length] != '.')
      continue;
    p->is_open = true;
    if (!equals)
      return trm_fail(error, "the file is cut off or damaged: this line lacks its “=”");
    *equals = '\0';
    return read_field(&p->record, line + length + 1, equals + 1, error);
  }
  return true;
}

/* The three bytes before the signature are no UTF-8, though the names after it are. An editor may have recoded all. */
static char *decode(const char *bytes, gsize length, GError **error) {
  gsize skipped = length > 3 && memcmp(bytes, "\xB1\xB2\xB3", 3) == 0 ? 3 : 0;
  g_autofree char *text = trm_text_decode(bytes + skipped, length - skipped, NULL, NULL);
  if (text && g_strstr_len(text, 40, SIGNATURE))
    return g_steal_pointer(&text);
  trm_fail(error, "this is not a SolveSpace file: it does not start with “%s”", SIGNATURE);
  return NULL;
}

bool trm_slvs_parse(SlvsFile *file, const char *bytes, gsize length, const char *path, GError **error) {
  Parser p = {file};
  int number = 0;
  if (!(file->text = decode(bytes, length, error)))
    return trm_fail_at(error, path, 1);
  for (SlvsKind kind = 0; kind < SLVS_N_KINDS; kind++)
    file->index[kind] = g_hash_table_new(NULL, NULL);
  for (char *rest = file->text, *line; (line = strsep(&rest, "\n"));) {
    number++;
    if (!read_line(&p, g_strstrip(line), error))
      return trm_fail_at(error, path, number);
  }
  /* Every whole file has the entities of the three planes, which come after all requests. */
  if (p.is_open || !file->records[SLVS_ENTITY].n) {
    trm_fail(error, "the file is cut off");
    return trm_fail_at(error, path, number);
  }
  return true;
}

void trm_slvs_clear(SlvsFile *file) {
  g_free(file->text);
  for (SlvsKind kind = 0; kind < SLVS_N_KINDS; kind++) {
    trm_list_clear(&file->records[kind]);
    g_clear_pointer(&file->index[kind], g_hash_table_unref);
  }
}

const SlvsRecord *trm_slvs_find(const SlvsFile *file, SlvsKind kind, SlvsHandle handle) {
  static const SlvsRecord none;
  int position = GPOINTER_TO_INT(g_hash_table_lookup(file->index[kind], GUINT_TO_POINTER(handle)));
  return position ? &file->records[kind].at[position - 1] : &none;
}
