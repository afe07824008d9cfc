/* Values typed while a shape is in hand. */
#include "editor/tools/tool.h"

#include "base/error.h"
#include "expr/eval.h"
#include "model/values.h"

void trm_editor_clear_fields(TrmEditor *editor) {
  for (int i = 0; i < TRM_MAX_FIELDS; i++) {
    g_string_truncate(editor->fields[i].text, 0);
    editor->fields[i].value = NAN;
  }
  editor->field = 0;
  g_clear_pointer(&editor->refusal, g_free);
  g_clear_pointer(&editor->repeated, g_free);
}

static bool evaluate(TrmEditor *editor, int index, GError **error) {
  const TrmSystem *system = editor->document->system;
  TrmField *field = &editor->fields[index];
  g_auto(TrmTyped) typed = trm_typed_split(field->text->str);
  TrmTape tape;
  trm_tape_init_copy(&tape, &system->tape);
  TrmExpr node = trm_values_parse(system, &tape, typed.value, error);
  g_autofree double *values = trm_tape_new_values(&tape);
  trm_tape_run(&tape, 0, tape.nodes.n, values);
  trm_tape_clear(&tape);
  field->value = NAN;
  if (node == TRM_NONE)
    return false;
  if (!(fabs(values[node]) < 1e15))
    return trm_fail(error, "this is not a finite number of a usable size");
  if (values[node] <= 0 && editor->tool->fields[index].type != TRM_ANGLE)
    return trm_fail(error, "this must be above zero");
  field->value = values[node];
  return true;
}

bool trm_editor_check_fields(TrmEditor *editor) {
  g_autoptr(GError) error = NULL;
  for (int i = 0; i < TRM_MAX_FIELDS; i++)
    if (editor->fields[i].text->len && !evaluate(editor, i, &error)) {
      editor->field = i;
      trm_editor_refuse(editor, error->message);
      return false;
    }
  return true;
}

void trm_editor_refuse(TrmEditor *editor, const char *why) {
  g_free(editor->refusal);
  editor->refusal = trm_sentence(why);
}

bool trm_editor_takes_values(const TrmEditor *editor) {
  return editor->tool->fields[0].title && (editor->clicks.n || editor->tool->n_clicks < 2);
}

bool trm_editor_type(TrmEditor *editor, gunichar key) {
  GString *text = editor->fields[editor->field].text;
  if (!trm_editor_takes_values(editor) || !key)
    return false;
  if (key == '\n') {
    trm_editor_press(editor, editor->pointer, false);
    return true;
  }
  if (key == '\t') {
    editor->field = !editor->field && editor->tool->fields[1].title;
    return true;
  }
  /* Letters choose tools until a value is begun. One that has been used is typed over. */
  bool is_fresh = !text->len || editor->repeated;
  if (key == '\b' ? !text->len
                  : !g_unichar_isprint(key) || (is_fresh && !(key < 128 && strchr("0123456789.,-(=", (int)key))))
    return false;
  if (key == '\b')
    g_string_truncate(text, g_utf8_prev_char(text->str + text->len) - text->str);
  else
    g_string_append_unichar(is_fresh ? g_string_truncate(text, 0) : text, key);
  g_clear_pointer(&editor->refusal, g_free);
  g_clear_pointer(&editor->repeated, g_free);
  evaluate(editor, editor->field, NULL);
  return true;
}
