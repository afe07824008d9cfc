#include "import/source.h"

#include "base/error.h"
#include "formats/file.h"
#include "formats/trammel.h"
#include "import/readers.h"

void trm_source_clear(TrmSource *source) {
  TRM_EACH (entry, source) {
    g_free(entry->name);
    trm_sketch_free(entry->sketch);
    g_strfreev(entry->notes);
  }
  trm_list_clear(source);
}

static bool read_own(TrmSource *source, const char *bytes, gsize length, const char *path, GError **error) {
  TrmSketch *sketch = trm_sketch_parse(bytes, length, path, error);
  if (sketch)
    trm_push(source, (TrmOpened){g_strdup("sketch"), sketch, g_new0(char *, 1)});
  return sketch;
}

bool trm_source_parse(TrmSource *source, const char *bytes, gsize length, const char *path, GError **error) {
  TrmReader *read = trm_path_has_extension(path, "slvs")    ? trm_read_solvespace
                    : trm_path_has_extension(path, "fcstd") ? trm_read_freecad
                    : trm_path_has_extension(path, "dxf")   ? trm_read_dxf
                                                            : read_own;
  if (!read(source, bytes, length, path, error))
    return false;
  TRM_EACH (entry, source)
    if (!entry->sketch->path)
      entry->sketch->path = g_strdup(path);
  return source->n || trm_fail(error, "%s: the file holds no sketch", path);
}

bool trm_source_read(TrmSource *source, const char *path, GError **error) {
  gsize length = 0;
  g_autofree char *bytes = trm_file_read(path, &length, error);
  g_autofree char *shown = g_filename_display_name(path);
  return bytes && trm_source_parse(source, bytes, length, shown, error);
}

char *trm_source_list(const TrmSource *source) {
  GString *list = g_string_new(NULL);
  for (int i = 0; i < source->n; i++) {
    const TrmOpened *entry = &source->at[i];
    g_string_append_printf(list, "%s%s", i ? ", " : "", entry->name);
    if (entry->sketch->title && !g_str_equal(entry->sketch->title, entry->name))
      g_string_append_printf(list, " (%s)", entry->sketch->title);
  }
  return trm_text_make_line(g_string_free(list, FALSE));
}

TrmOpened *trm_source_choose(const TrmSource *source, const char *name, GError **error) {
  TRM_EACH (entry, source)
    if (!name || g_str_equal(entry->name, name))
      return entry;
  TRM_EACH (entry, source)
    if (g_strcmp0(entry->sketch->title, name) == 0)
      return entry;
  g_autofree char *list = trm_source_list(source);
  trm_fail(error, "%s: no sketch is called “%s”; the file has %s", source->at[0].sketch->path, name, list);
  return NULL;
}
