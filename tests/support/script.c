#include "support/script.h"

#include "editor/commands.h"
#include "editor/constraining.h"
#include "editor/solving.h"
#include "editor/words.h"
#include "formats/trammel.h"
#include "support/harness.h"

/* Of a unit: tests state places to three decimals. */
#define NEAR_ENOUGH 2e-3

static void draw(TrmEditor *editor) {
  cairo_surface_t *surface = cairo_image_surface_create(CAIRO_FORMAT_A1, 1, 1);
  cairo_t *cr = cairo_create(surface);
  trm_editor_draw(editor, cr, &trm_light_palette);
  ck_assert_int_eq(cairo_status(cr), CAIRO_STATUS_SUCCESS);
  cairo_destroy(cr);
  cairo_surface_destroy(surface);
}

static bool run_solving(TrmEditor *editor, TrmSolving *solving, GError **error) {
  trm_solving_run(solving, NULL);
  bool taken = trm_solving_finish(solving, editor, error);
  trm_solving_free(solving);
  return taken;
}

void settle(TrmEditor *editor) {
  trm_editor_refresh(editor);
  if (!trm_document_context(editor->document))
    ck_assert(run_solving(editor, trm_solving_new(editor->document), NULL));
  draw(editor);
}

bool edit_value(TrmEditor *editor, int item, const char *typed, GError **error) {
  settle(editor);
  return run_solving(editor, trm_solving_new_for_edit(editor->document, item, typed), error);
}

const char *text_in(const TrmEditor *editor) {
  static char *text;
  g_free(text);
  return text = trm_sketch_to_text(trm_document_sketch(editor->document));
}

static TrmVec read_pixel(const TrmEditor *editor, const char *text) {
  char *comma = NULL;
  double x = g_ascii_strtod(text, &comma);
  return trm_view_to_screen(&editor->view, (TrmVec){x, g_ascii_strtod(comma + 1, NULL)});
}

static void point(TrmEditor *editor, const char *word) {
  TrmVec pixel = read_pixel(editor, word + strspn(word, "+~@"));
  editor->is_freehand = *word == '~';
  trm_editor_move(editor, pixel);
  draw(editor);
  if (*word == '@')
    return;
  trm_editor_press(editor, pixel, *word == '+');
  for (int i = 1; i <= 4 && strchr(word, '>'); i++)
    trm_editor_move(editor, trm_vec_mix(pixel, read_pixel(editor, strchr(word, '>') + 1), i / 4.0));
  trm_editor_release(editor);
}

static void rest(TrmEditor *editor) {
  trm_editor_infer(editor, true);
}

static void undo(TrmEditor *editor) {
  trm_document_step(editor->document, -1);
}

static void command(TrmEditor *editor, const char *word) {
  static const struct {
    const char *name;
    void (*run)(TrmEditor *editor);
  } commands[] = {{"fix", trm_editor_toggle_fixed},
                  {"construction", trm_editor_toggle_construction},
                  {"reference", trm_editor_toggle_reference},
                  {"rest", rest},
                  {"delete", trm_editor_delete},
                  {"all", trm_editor_select_all},
                  {"escape", trm_editor_escape},
                  {"undo", undo}};
  int found = 0;
  for (gsize i = 0; i < G_N_ELEMENTS(commands); i++)
    if (g_str_equal(word, commands[i].name) && ++found)
      commands[i].run(editor);
  for (const TrmConstraintCommand *constraint = trm_constraint_commands; constraint->name; constraint++)
    if (g_str_equal(word, constraint->name) && ++found)
      trm_constraint_apply(constraint, editor);
  TrmToolName tool;
  for (int i = 0; trm_tool_name(i, &tool); i++)
    if (g_str_equal(word, tool.name) && ++found)
      trm_editor_set_tool(editor, word);
  ck_assert_msg(found == 1, "no command “%s”", word);
}

void run_script(TrmEditor *editor, const char *script) {
  g_auto(GStrv) words = g_strsplit(script, " ", 0);
  for (char **word = words; *word; word++) {
    if (**word == '\'')
      for (const char *key = *word + 1; *key; key = g_utf8_next_char(key))
        trm_editor_type(editor, *key == '|' ? '\t' : *key == ';' ? '\n' : *key == '<' ? '\b' : g_utf8_get_char(key));
    else if (**word == '=')
      ck_assert_msg(editor->wants_value != TRM_NONE && edit_value(editor, editor->wants_value, *word + 1, NULL), "%s",
                    *word);
    else
      (strchr(*word, ',') ? point : command)(editor, *word);
    settle(editor);
  }
}

TrmEditor *editor_after(const char *script) {
  TrmEditor *editor = trm_editor_new(trm_document_open(NULL, NULL));
  editor->view = (TrmView){{40, 20}, 5, 1200, 900};
  settle(editor);
  run_script(editor, script);
  return editor;
}

int item_called(const TrmEditor *editor, const char *id) {
  int item = trm_sketch_find(trm_document_sketch(editor->document), id);
  ck_assert_msg(item != TRM_NONE, "no %s in %s", id, text_in(editor));
  return item;
}

void assert_state(const TrmEditor *editor, const char *wanted) {
  g_autofree char *state = trm_document_describe(editor->document);
  ck_assert_msg(g_str_equal(state, wanted), "“%s”, not “%s”: %.3000s", state, wanted, text_in(editor));
}

void assert_point_at(const TrmEditor *editor, double x, double y) {
  TRM_EACH (item, &trm_document_sketch(editor->document)->items)
    if (trm_kind_is_point(item->kind) && trm_vec_distance(trm_item_place(item), (TrmVec){x, y}) < NEAR_ENOUGH)
      return;
  ck_abort_msg("no point at %g, %g: %.3000s", x, y, text_in(editor));
}
