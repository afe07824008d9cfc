/* The tools, driven with no display. */
#include "support/harness.h"

#include "editor/editor.h"
#include "solve/gallery.h"

static void solve(TrmEditor *editor) {
  TrmTask *task = trm_document_new_task(editor->document);
  trm_task_run(task, NULL);
  ck_assert(trm_document_finish(editor->document, task, NULL));
  trm_editor_refresh(editor);
}

static TrmVec pixel(const TrmEditor *editor, double x, double y) {
  return trm_view_to_screen(&editor->view, (TrmVec){x, y});
}

static void click(TrmEditor *editor, double x, double y) {
  trm_editor_press(editor, pixel(editor, x, y), false);
  trm_editor_release(editor);
  solve(editor);
}

static bool edit(TrmEditor *editor, const char *id, const char *typed, GError **error) {
  TrmTask *task = trm_task_new(trm_document_draft(editor->document), editor->document->revision);
  trm_task_set_edit(task, trm_sketch_find(editor->document->sketch, id), typed);
  trm_task_run(task, NULL);
  return trm_document_finish(editor->document, task, error);
}

static void assert_shown(const TrmEditor *editor, const char *id, double x, double y) {
  assert_at(editor->document->solved->problem, editor->document->shown, id, x, y);
}

static void assert_state(const TrmEditor *editor, const char *wanted) {
  g_autofree char *state = trm_document_describe(editor->document);
  ck_assert_str_eq(state, wanted);
}

static TrmEditor *draw_triangle(void) {
  TrmEditor *editor = trm_editor_new(trm_document_open(NULL, NULL));
  trm_editor_set_tool(editor, "rod");
  click(editor, 0, 0);
  click(editor, 40, 0);
  click(editor, 40, 30);
  click(editor, 0.3, 0.3);
  trm_editor_escape(editor);
  return editor;
}

START_TEST(draws_fixes_and_drags) {
  g_autoptr(TrmEditor) editor = draw_triangle();
  assert_state(editor, "3 degrees of freedom · certified");
  ck_assert_str_eq(trm_item(editor->document->sketch, trm_sketch_find(editor->document->sketch, "CA"))->text[TRM_VALUE],
                   "50");
  click(editor, 0, 0);
  trm_editor_toggle_fixed(editor);
  solve(editor);
  assert_state(editor, "1 degree of freedom · certified");
  trm_editor_press(editor, pixel(editor, 40, 0), false);
  trm_editor_move(editor, pixel(editor, 0, 40));
  trm_editor_release(editor);
  solve(editor);
  ck_assert_double_lt(
      trm_vec_distance(place_of(editor->document->solved->problem, editor->document->shown, "C"), (TrmVec){-30, 40}),
      0.01);
}
END_TEST

START_TEST(a_side_picks_again_and_the_gallery_overrules_it) {
  g_autoptr(TrmEditor) editor = draw_triangle();
  trm_editor_set_tool(editor, "side");
  click(editor, 40, 30);
  click(editor, 20, 0);
  click(editor, 20, -20);
  assert_shown(editor, "C", 40, -30);
  g_autoptr(TrmGallery) gallery = trm_gallery_new(editor->document->solved->problem, 0, editor->document->shown, NULL);
  trm_gallery_fill(gallery, NULL);
  ck_assert(gallery->solutions.n == 2 && trm_gallery_find(gallery, editor->document->shown) == 0);
  trm_document_take(editor->document, gallery->solutions.at[1]->configuration, trm_gallery_is_best(gallery, 1));
  solve(editor);
  assert_shown(editor, "C", 40, 30);
  trm_editor_pick_again(editor);
  solve(editor);
  assert_shown(editor, "C", 40, -30);
}
END_TEST

static const struct {
  const char *typed, *kept, *refusal;
} typings[] = {
    {"45,5", "45.5"},
    {"40±0.1", "40 ±0.1"},
    {"40 +- 0,1", "40 ±0.1"},
    {"40 +0.2 -0.1", "40 +0.2 -0.1"},
    {"BC + 2 - 1", "BC + 2 - 1"},
    {"max(41,42)", "max(41,42)"},
    {"100", NULL, "can only go up to 80"},
    {"4o", NULL, "not a unit"},
    {"AB", NULL, "cycle"},
    {"BC ±1", NULL, "a tolerance needs"},
};

START_TEST(typed_values_are_taken_or_explained) {
  g_autoptr(TrmEditor) editor = draw_triangle();
  g_autoptr(GError) error = NULL;
  int revision = editor->document->revision;
  ck_assert(edit(editor, "AB", typings[_i].typed, &error) == !typings[_i].refusal);
  g_autofree char *kept =
      trm_item_typed_value(trm_item(editor->document->sketch, trm_sketch_find(editor->document->sketch, "AB")));
  ck_assert_str_eq(kept, error ? "40" : typings[_i].kept);
  ck_assert(!error || (strstr(error->message, typings[_i].refusal) && editor->document->revision == revision));
}
END_TEST

START_TEST(deleting_takes_dependants_and_keeps_values) {
  g_autoptr(TrmEditor) editor = draw_triangle();
  ck_assert(edit(editor, "AB", "BC + 10", NULL));
  solve(editor);
  click(editor, 40, 30);
  trm_editor_delete(editor);
  ck_assert_int_eq(editor->document->sketch->items.n, 3);
  ck_assert_str_eq(trm_item(editor->document->sketch, 2)->text[TRM_VALUE], "40");
}
END_TEST

START_TEST(a_late_result_is_dropped) {
  g_autoptr(TrmEditor) editor = draw_triangle();
  TrmTask *late = trm_document_new_task(editor->document);
  trm_document_step(editor->document, -1);
  trm_task_run(late, NULL);
  ck_assert(!trm_document_finish(editor->document, late, NULL) && !editor->document->solved);
}
END_TEST

START_TEST(random_work_saves_and_undoes_exactly) {
  g_autoptr(TrmEditor) editor = draw_triangle();
  g_autofree char *first = g_strdup(editor->document->history.text->str);
  g_autofree char *path = scratch_path("work.trammel");
  int steps_before = editor->document->history.applied;
  TrmRandom random = {_i};
  for (int turn = 0; turn < 60; turn++) {
    int what = trm_random_below(&random, 10);
    TrmVec at = pixel(editor, 10 * trm_random_below(&random, 5), 10 * trm_random_below(&random, 4));
    if (what < 3)
      trm_editor_set_tool(editor, trm_tools[what == 0 ? 2 : trm_random_below(&random, 4)]->name);
    if (what == 3)
      trm_editor_delete(editor);
    if (what == 4)
      trm_editor_toggle_fixed(editor);
    trm_editor_press(editor, at, false);
    if (what > 7)
      trm_editor_move(editor, trm_vec_add(at, (TrmVec){25, -15}));
    trm_editor_release(editor);
    solve(editor);
  }
  ck_assert(trm_document_save(editor->document, path, NULL) && !trm_document_is_modified(editor->document));
  g_autoptr(TrmEditor) reopened = trm_editor_new(trm_document_open(path, NULL));
  solve(reopened);
  ck_assert_double_lt(
      configurations_apart(editor->document->solved->problem, editor->document->shown, reopened->document->shown),
      1e-4);
  while (editor->document->history.applied > steps_before)
    trm_document_step(editor->document, -1);
  ck_assert_str_eq(editor->document->history.text->str, first);
}
END_TEST

void add_tests(TCase *tcase) {
  tcase_add_test(tcase, draws_fixes_and_drags);
  tcase_add_test(tcase, a_side_picks_again_and_the_gallery_overrules_it);
  ADD_ROWS(typed_values_are_taken_or_explained, typings);
  tcase_add_test(tcase, deleting_takes_dependants_and_keeps_values);
  tcase_add_test(tcase, a_late_result_is_dropped);
  ADD_SEEDS(random_work_saves_and_undoes_exactly, 20);
}
