/* FreeCAD files: one sketch for each sketch object. */
#include "import/fcstd-sketch.h"
#include "import/readers.h"

bool trm_read_freecad(TrmSource *source, const char *bytes, gsize length, const char *path, GError **error) {
  g_auto(FcDocument) document = {0};
  g_autoptr(GHashTable) seen = g_hash_table_new(NULL, NULL);
  /* Each sketch gets its own copy of the cells that it uses, and this keeps the sum linear in the file. */
  gssize budget = TRM_MAX_IMPORTED;
  if (!trm_fc_open(&document, bytes, length, path, error))
    return false;
  FC_EACH (listed, document.objects, "Object") {
    const char *name = trm_fc_text(listed, "name");
    FcSketch sketch = {&document, g_hash_table_lookup(document.by_name, name), .budget = &budget};
    if (!g_str_has_prefix(trm_fc_text(listed, "type"), "Sketcher::SketchObject") || !sketch.object ||
        !g_hash_table_add(seen, (void *)sketch.object))
      continue;
    trm_transcript_init(&sketch.t, trm_fc_text(trm_fc_property(&document, sketch.object, "Label"), "value"));
    trm_fc_add_geometry(&sketch);
    trm_fc_add_constraints(&sketch);
    trm_fc_add_expressions(&sketch);
    trm_transcript_finish(&sketch.t, source, name);
    trm_list_clear(&sketch.own);
    trm_list_clear(&sketch.external);
    trm_list_clear(&sketch.constraints);
  }
  return true;
}
