/* Tolerances as they are typed, copied and drawn. */
#include "support/harness.h"
#include "support/script.h"

#include "drawing/layout.h"
#include "editor/clipboard.h"
#include "editor/commands.h"
#include "editor/typed.h"
#include "formats/trammel.h"

#define RODS "rod ~0,0 40,0 40,30 0.3,0.3 escape"

static void assert_typed(const TrmEditor *editor, const char *id, const char *expected) {
  g_autofree char *typed =
      trm_item_typed_value(trm_item(trm_document_sketch(editor->document), item_called(editor, id)));
  ck_assert_str_eq(typed, expected);
}

static const struct {
  const char *before, *typed, *kept, *refusal;
} typings[] = {
    {"40", "25 H7", "25 H7"},
    {"40", "⌀25g6", "25 g6"},
    {"40", "2.5e1", "2.5e1"},
    {"40", "1 in js7", "1 in js7"},
    {"40", "BC + 1 h6", "BC + 1 h6"},
    {"40", "25 -0.007/-0.020", "25 -0.007/-0.020"},
    {"40", "25 −0,020 / −0,007", "25 -0.007/-0.020"},
    {"40", "25 +0.02/+0.007", "25 +0.02/+0.007"},
    {"40", "25 +0.02 +0.007", "25 +0.02/+0.007"},
    {"40", "25 0/-0.1", "25 +0 -0.1"},
    {"40", "25 -0.1/+0.2", "25 +0.2 -0.1"},
    {"40", "25 +0.1 -0", "25 +0.1 -0"},
    {"40", "25 +(1/8) -(0.1 mm)", "25 +(1/8) -(0.1 mm)"},
    {"40", "24.98..24.99", "24.985 ±0.005"},
    {"40", "25 24,98..24,99", "25 -0.01/-0.02"},
    {"40", "1..1.1 in", "1.05 in ±0.05 in"},
    {"40", "BC +1/2", "BC +1/2"},
    {"40", "BC +2 +3", "BC +2 +3"},
    {"40", "BC + 2 -0.1/-0.2", "BC + 2 -0.1/-0.2"},
    {"40", "±0.1", "40 ±0.1"},
    {"40", "25 H7 cp=1,33, Uniform shift -0.002 frozen", "25 H7 frozen uniform shift -0.002 Cp 1.33"},
    {"25 H7 frozen", "30", "30 H7 frozen"},
    {"25 H7 frozen", "25 ±0.1", "25 ±0.1 frozen"},
    {"25 H7 frozen", "25 H7", "25 H7"},
    {"25 H7 frozen", "25", "25"},
    {"25 +0.1 -0 Cp 2", "25 +0.1/0", "25 +0.1 -0"},
    {"25 H7", "25 uniform", "25 H7 uniform"},
    {"40", "25 Q7", "40", "Q7"},
    {"40", "25 H7/g6", "40", "H7/g6"},
    {"25 t6", "21", "25 t6", "size of 21 mm"},
    {"40", "25 play 0.1", "40", "takes play"},
    {"40", "25 ±0.1 Cp 0", "40", "above zero"},
};

START_TEST(tolerances_are_taken_and_given_back) {
  g_autoptr(TrmEditor) editor = editor_after(RODS);
  g_autoptr(GError) error = NULL;
  int rod = item_called(editor, "AB");
  ck_assert(edit_value(editor, rod, typings[_i].before, NULL));
  edit_value(editor, rod, typings[_i].typed, &error);
  ck_assert_msg(typings[_i].refusal ? error && strstr(error->message, typings[_i].refusal) : !error, "%s: %s",
                typings[_i].typed, error ? error->message : "taken");
  assert_typed(editor, "AB", typings[_i].kept);
  ck_assert(edit_value(editor, rod, typings[_i].kept, NULL));
  assert_typed(editor, "AB", typings[_i].kept);
}
END_TEST

START_TEST(pasted_tolerances_keep_their_size_and_their_names) {
  const char *text = "<sketch version='2' unit='cm'><point id='A' x='0' y='0' fixed='true' play='0.1' frozen='true'/>"
                     "<point id='P' x='2.5' y='0'/><point id='Q' x='2.5' y='0'/><point id='R' x='2.5' y='1'/>"
                     "<rod id='u' of='A P' value='2.5' fit='H7' shift='0.001' cp='2'/>"
                     "<rod id='v' of='Q R' value='1' lower='0.01' upper='0.02'/>"
                     "<coincident id='pin' of='P Q' play='v / 100'/></sketch>";
  g_autoptr(TrmEditor) editor = editor_after(RODS);
  ck_assert(trm_editor_paste(editor, text, NULL));
  assert_typed(editor, "u", "25 H7 shift +0.01 Cp 2");
  assert_typed(editor, "v", "10 +0.2/+0.1");
  const TrmSketch *sketch = trm_document_sketch(editor->document);
  ck_assert_str_eq(trm_item(sketch, item_called(editor, "pin"))->text[TRM_PLAY], "0.1");
}
END_TEST

/* C is on the left of the way from B to D. */
#define FOUR_BAR                                                                                                       \
  "<sketch version='2'><point id='A' x='0' y='0' fixed='true'/><point id='D' x='40' y='0' fixed='true'/>"              \
  "<point id='B' x='0' y='30'/><point id='C' x='40' y='30'/><point id='E' x='40' y='30'/>"                             \
  "<rod id='crank' of='A B' value='30'/><rod id='coupler' of='B C' value='40'/><rod id='rocker' of='D E' value='30'/>" \
  "<coincident id='pin' of='C E'/><vertical id='upright' of='crank'/></sketch>"

static TrmEditor *four_bar(void) {
  TrmEditor *editor = editor_after("select");
  ck_assert(trm_editor_commit(editor, trm_sketch_parse(FOUR_BAR, strlen(FOUR_BAR), NULL, NULL), NULL));
  settle(editor);
  return editor;
}

static char *dup_drawn(const TrmEditor *editor, int item) {
  TrmFigure figure = trm_document_figure(editor->document);
  g_autoptr(TrmDrawing) drawing =
      trm_drawing_new(&figure, &(TrmLayoutOptions){.content = TRM_CONTENT_DIMENSIONS}, NULL, NULL);
  TRM_EACH (label, &drawing->labels)
    if (label->item == item && label->role != TRM_LABEL_NAME)
      return g_strdup(label->text);
  return g_strdup("");
}

static const struct {
  const char *id, *typed, *kept, *drawn, *refusal;
} statements[] = {
    {"crank", "30 H7 frozen", "30 H7 frozen", "30 H7"},
    {"crank", "30 -0.02/-0.007", "30 -0.007/-0.02", "30 −0.007/−0.020"},
    {"upright", "0,5", "±0.5", "V ±0.5°"},
    {"upright", "+0.5° -0.1° uniform", "+0.5° -0.1° uniform", "V +0.5° −0.1°"},
    {"upright", "", "", ""},
    {"upright", "H7", "", "", "takes a fit"},
    {"pin", "0.05", "play 0.05", "◉ play 0.05"},
    {"pin", "play = crank / 100 frozen", "play crank / 100 frozen", "◉ play crank / 100"},
    {"pin", "±0.05", "", "", "only play"},
    {"pin", "-1", "", "", "at least 0"},
    {"D", "±0,1", "40, 0 ±0.1", "⊕ ±0.1"},
    {"D", "40,5; -1 ⌀0,1", "40.5, -1 play 0.05", "⊕ ⌀0.1"},
    {"D", "41,2", "41, 2", ""},
    {"D", "41", "40, 0", "", "two coordinates"},
    {"D", "41 ±1, 2", "40, 0", "", "for both"},
    {"D", "100, 0", "40, 0", "", "follows D only as far as 63.24"},
    {"B", "1, 2", "0, 30", "", "no value"},
};

START_TEST(statements_are_taken_and_drawn) {
  g_autoptr(TrmEditor) editor = four_bar();
  g_autoptr(GError) error = NULL;
  int item = item_called(editor, statements[_i].id);
  edit_value(editor, item, statements[_i].typed, &error);
  ck_assert_msg(statements[_i].refusal ? error && strstr(error->message, statements[_i].refusal) : !error, "%s: %s",
                statements[_i].typed, error ? error->message : "taken");
  assert_typed(editor, statements[_i].id, statements[_i].kept);
  g_autofree char *drawn = dup_drawn(editor, item);
  ck_assert_str_eq(drawn, statements[_i].drawn);
  assert_state(editor, "Fully constrained · certified");
}
END_TEST

START_TEST(a_fixed_point_moves_and_the_sketch_keeps_its_branch) {
  g_autoptr(TrmEditor) editor = four_bar();
  ck_assert(edit_value(editor, item_called(editor, "D"), "±0.1 frozen", NULL));
  ck_assert(edit_value(editor, item_called(editor, "D"), "30, 70", NULL));
  assert_point_at(editor, 0, 70);
  run_script(editor, "30,70>40,0");
  assert_point_at(editor, 40, 30);
  assert_typed(editor, "D", "40, 0 ±0.1 frozen");
  assert_state(editor, "Fully constrained · certified");
  run_script(editor, "40,0 fix");
  assert_typed(editor, "D", "40, 0");
}
END_TEST

START_TEST(play_follows_the_names_in_it) {
  g_autoptr(TrmEditor) editor = four_bar();
  ck_assert(edit_value(editor, item_called(editor, "pin"), "crank / 100", NULL));
  ck_assert(trm_editor_rename(editor, item_called(editor, "crank"), "arm", NULL));
  assert_typed(editor, "pin", "play arm / 100");
  trm_editor_delete_item(editor, item_called(editor, "arm"));
  assert_typed(editor, "pin", "play 0.3");
}
END_TEST

void add_tests(TCase *tcase) {
  ADD_ROWS(statements_are_taken_and_drawn, statements);
  tcase_add_test(tcase, a_fixed_point_moves_and_the_sketch_keeps_its_branch);
  tcase_add_test(tcase, play_follows_the_names_in_it);
  ADD_ROWS(tolerances_are_taken_and_given_back, typings);
  tcase_add_test(tcase, pasted_tolerances_keep_their_size_and_their_names);
}
