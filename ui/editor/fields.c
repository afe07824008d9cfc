/* Values typed while a shape is in hand. */
#include "editor/tools/tool.h"

#include "context/drawn.h"

static bool evaluate(TrmEditor *editor, int index, GError **error) {
  TrmFigure figure = trm_document_figure(editor->document);
  TrmField *field = &editor->fields[index];
  g_auto(TrmTyped) typed = trm_typed_split(field->text->str);
  double value = field->value = NAN;
  if (!trm_figure_evaluate(&figure, typed.value, &value, error))
    return false;
  if (!(fabs(value) < TRM_LARGEST_TYPED))
    return trm_fail(error, "%s", _("This is not a finite number of a usable size"));
  if (value <= 0 && editor->tool->fields[index].type != TRM_ANGLE)
    return trm_fail(error, "%s", _("This must be above zero"));
  field->value = value;
  return true;
}

bool trm_editor_check_fields(TrmEditor *editor) {
  g_autoptr(GError) error = NULL;
  for (int i = 0; i < TRM_MAX_FIELDS; i++)
    if (editor->fields[i].text->len && !evaluate(editor, i, &error)) {
      editor->field = i;
      trm_editor_refuse(editor, error);
      return false;
    }
  return true;
}

void trm_editor_refuse(TrmEditor *editor, const GError *why) {
  g_free(editor->refusal);
  editor->refusal = trm_error_sentence(why);
}

bool trm_editor_takes_values(const TrmEditor *editor) {
  return editor->tool->fields[0].title && (editor->clicks.n || editor->tool->n_clicks < 2);
}

bool trm_editor_has_typed_shape(const TrmEditor *editor) {
  return editor->clicks.n && editor->fields[0].text->len + editor->fields[1].text->len;
}

/* A value that has been used is typed over. */
static bool is_fresh(const TrmEditor *editor) {
  return !editor->fields[editor->field].text->len || editor->repeated;
}

bool trm_key_starts_value(gunichar key) {
  return key && key < 128 && strchr("0123456789.,-(=", (int)key);
}

bool trm_editor_wants_key(const TrmEditor *editor, gunichar key) {
  if (!trm_editor_takes_values(editor))
    return false;
  if (key == '\b')
    return editor->fields[editor->field].text->len;
  /* Letters choose tools until a value is begun. */
  return key == '\n' || key == '\t' || (is_fresh(editor) ? trm_key_starts_value(key) : g_unichar_isprint(key));
}

void trm_editor_type_in_field(TrmEditor *editor, gunichar key) {
  GString *text = editor->fields[editor->field].text;
  if (key == '\t') {
    editor->field = !editor->field && editor->tool->fields[1].title;
    return;
  }
  if (key == '\b')
    g_string_truncate(text, g_utf8_prev_char(text->str + text->len) - text->str);
  else
    g_string_append_unichar(is_fresh(editor) ? g_string_truncate(text, 0) : text, key);
  g_clear_pointer(&editor->refusal, g_free);
  g_clear_pointer(&editor->repeated, g_free);
  evaluate(editor, editor->field, NULL);
}
