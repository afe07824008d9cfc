#include "library/private.h"

#include "expr/formula.h"
#include "formats/file.h"
#include "formats/trammel.h"
#include "import/source.h"

G_STATIC_ASSERT((int)TRAMMEL_ERROR_IMPOSSIBLE == TRM_ERROR_IMPOSSIBLE &&
                (int)TRAMMEL_ERROR_UNDECIDED == TRM_ERROR_STOPPED);

GQuark trammel_error_quark(void) {
  return TRM_ERROR;
}

static TrammelSketch *wrap(TrmSketch *sketch, GStrv notes) {
  return g_memdup2(&(TrammelSketch){sketch, notes}, sizeof(TrammelSketch));
}

TrammelSketch *trammel_sketch_new(const char *unit) {
  g_return_val_if_fail(unit && trm_unit_size(unit), NULL);
  TrmSketch *sketch = trm_sketch_new();
  trm_sketch_set_unit(sketch, unit);
  return wrap(sketch, g_new0(char *, 1));
}

TrammelSketch *trammel_sketch_load(const char *path, const char *name, GError **error) {
  g_return_val_if_fail(path, NULL);
  g_auto(TrmSource) source = {0};
  TrmOpened *opened = trm_source_read(&source, path, error) ? trm_source_choose(&source, name, error) : NULL;
  return opened ? wrap(g_steal_pointer(&opened->sketch), g_steal_pointer(&opened->notes)) : NULL;
}

const char *const *trammel_sketch_get_import_notes(const TrammelSketch *sketch) {
  return (const char *const *)sketch->notes;
}

bool trammel_sketch_save(const TrammelSketch *sketch, const char *path, GError **error) {
  g_return_val_if_fail(sketch && path, false);
  return trm_sketch_save(sketch->sketch, path, error);
}

void trm_library_replace(TrammelSketch *sketch, TrmSketch *next) {
  g_clear_pointer(&sketch->context, trm_context_unref);
  if (!next)
    return;
  trm_sketch_free(sketch->sketch);
  sketch->sketch = next;
}

void trammel_sketch_free(TrammelSketch *sketch) {
  if (!sketch)
    return;
  trm_library_replace(sketch, NULL);
  trm_sketch_free(sketch->sketch);
  g_strfreev(sketch->notes);
  g_free(sketch);
}

bool trammel_sketch_add(TrammelSketch *sketch, const char *elements, GError **error) {
  g_return_val_if_fail(sketch && elements, false);
  if (!trm_sketch_append(sketch->sketch, elements, error))
    return false;
  trm_library_replace(sketch, NULL);
  return true;
}

bool trammel_sketch_add_point(TrammelSketch *sketch, const char *id, double x, double y, bool fixed, GError **error) {
  g_return_val_if_fail(id && g_utf8_validate(id, -1, NULL), false);
  g_autofree char *element = g_markup_printf_escaped("<point id='%s' x='%s' y='%s' fixed='%d'/>", id,
                                                     trm_digits(x).text, trm_digits(y).text, fixed);
  return trammel_sketch_add(sketch, element, error);
}

void trammel_sketch_set_time_limit(TrammelSketch *sketch, double seconds) {
  g_return_if_fail(sketch && seconds >= 0);
  sketch->seconds = seconds;
}

TrmControl trm_library_control(const TrammelSketch *sketch) {
  return sketch->seconds > 0 ? trm_control_within(NULL, sketch->seconds) : (TrmControl){0};
}

TrmContext *trm_library_context(TrammelSketch *sketch, const TrmControl *control, GError **error) {
  if (sketch->context)
    return sketch->context;
  g_autoptr(TrmContext) context = trm_context_new(trm_sketch_copy(sketch->sketch), NULL, control, error);
  /* An analysis that was cut short must not outlive this call. */
  if (context && trm_control_stopped(control))
    trm_error_set(error, TRM_ERROR_STOPPED, TRM_CAUSE_OTHER, "stopped before the sketch was analysed");
  else
    sketch->context = g_steal_pointer(&context);
  return sketch->context;
}

TrmContext *trm_library_solved(TrammelSketch *sketch, const TrmControl *control, GError **error) {
  TrmContext *context = trm_library_context(sketch, control, error);
  return context && trm_context_require_solution(context, control, error) ? context : NULL;
}
