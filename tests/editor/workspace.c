/* The order of requests, typed text, and the lists, with a main loop but no display. */
#include "support/harness.h"
#include "support/script.h"

#include "editor/commands.h"
#include "editor/input.h"
#include "editor/lists/sketch-lists.h"
#include "editor/player.h"
#include "editor/recovery.h"
#include "formats/file.h"
#include "formats/trammel.h"
#include "model/build.h"

#define ABOVE "<prefer><near id='stay' of='C' x='4' y='4' radius='1.5' required='true'/></prefer>"

static TrmWorkspace *workspace;
static TrmEditor *editor;
static TrmRowList *values;
static GString *notices;

static void wait_for_solver(void) {
  while (trm_published_flag(workspace, "busy"))
    g_main_context_iteration(NULL, TRUE);
}

static void swap_in(TrmEditor *own, const TrmRequest *request) {
  trm_document_swap(trm_editor_get_document(own), request->object);
}

static void note(GString *text, const char *message) {
  g_string_append_printf(text, "%s\n", message);
}

static void start_with(TrmSketch *sketch) {
  g_autoptr(TrmDocument) document = trm_document_new(sketch, NULL);
  workspace = trm_workspace_new();
  editor = trm_workspace_get_editor(workspace);
  values = trm_value_rows_new(workspace);
  notices = g_string_new(NULL);
  g_signal_connect_swapped(editor, "notice", G_CALLBACK(note), notices);
  trm_workspace_request(workspace, (TrmRequest){swap_in, .object = document});
  wait_for_solver();
}

static void start(const char *body) {
  start_with(try_sketch(body, NULL));
}

static void finish(void) {
  g_object_add_weak_pointer(G_OBJECT(workspace), (void **)&workspace);
  trm_workspace_close(workspace);
  g_clear_object(&values);
  g_object_unref(workspace);
  /* Abandoned work holds it until its thread is done. */
  while (workspace)
    g_main_context_iteration(NULL, TRUE);
  g_string_free(notices, TRUE);
}

/* The row is dropped at once, as when it is scrolled away. */
static TrmInput *type_in(int position, const char *property, const char *text) {
  g_autoptr(TrmRow) row = g_list_model_get_item(G_LIST_MODEL(values), position);
  TrmInput *input = trm_published_object(row, property);
  trm_input_type(input, text);
  return input;
}

static const char *value_of(const char *id) {
  return trm_item(trm_document_sketch(editor->document), item_called(editor, id))->text[TRM_VALUE];
}

static void run_words(TrmEditor *own, const TrmRequest *request) {
  run_script(own, request->text);
}

static void request_script(const char *script) {
  trm_workspace_request(workspace, (TrmRequest){run_words, .text = script});
}

static void save(TrmEditor *own, const TrmRequest *request) {
  ck_assert(trm_document_save(trm_editor_get_document(own), request->text, NULL));
}

static char *dup_saved(void) {
  g_autofree char *path = scratch_path("work.trammel");
  trm_workspace_request(workspace, (TrmRequest){save, .text = path});
  wait_for_solver();
  return trm_file_read(path, &(gsize){0}, NULL);
}

START_TEST(a_save_waits_for_all_that_was_typed) {
  start(TRIANGLE);
  trm_input_submit(type_in(0, "value", "6.5"));
  type_in(1, "name", "rocker");
  type_in(1, "value", "7.5");
  ck_assert_str_eq(value_of("a"), "6");
  g_autofree char *saved = dup_saved();
  ck_assert(strstr(saved, "id=\"a\" of=\"A C\" value=\"6.5\"") &&
            strstr(saved, "id=\"rocker\" of=\"B C\" value=\"7.5\""));
  ck_assert(!trm_workspace_has_pending(workspace) && !trm_document_is_modified(editor->document));
  finish();
}
END_TEST

START_TEST(undo_comes_after_the_edit_before_it) {
  start(TRIANGLE);
  trm_input_submit(type_in(0, "value", "6.5"));
  request_script("undo");
  wait_for_solver();
  ck_assert_str_eq(value_of("a"), "6");
  ck_assert(trm_document_can_step(editor->document, 1));
  finish();
}
END_TEST

START_TEST(an_edit_finds_its_item_after_a_removal) {
  start("<parameter id='p' value='1'/><parameter id='q' value='2'/><parameter id='r' value='3'/>");
  g_autoptr(TrmRow) first = g_list_model_get_item(G_LIST_MODEL(values), 0);
  trm_input_submit(type_in(2, "value", "30"));
  trm_row_remove_item(first);
  trm_row_remove_item(first);
  trm_input_submit(type_in(1, "value", "20"));
  type_in(0, "value", "10");
  wait_for_solver();
  ck_assert_int_eq(g_list_model_get_n_items(G_LIST_MODEL(values)), 2);
  ck_assert(g_str_equal(value_of("q"), "20") && g_str_equal(value_of("r"), "30"));
  ck_assert_ptr_nonnull(strstr(notices->str, "“10” was not accepted"));
  g_clear_object(&first);
  finish();
}
END_TEST

START_TEST(refused_text_stays_and_is_not_lost_in_silence) {
  start(TRIANGLE);
  TrmInput *input = type_in(0, "value", "100");
  g_autofree char *saved = dup_saved();
  g_autofree char *loss = trm_workspace_dup_loss(workspace);
  ck_assert(strstr(saved, "value=\"6\"") && strstr(notices->str, "“100”") && strstr(loss, "“100”"));
  ck_assert(type_in(0, "value", "100") == input && trm_published_flag(input, "refused"));
  ck_assert(trm_input_revert(input) && !trm_workspace_dup_loss(workspace));
  finish();
}
END_TEST

static void scrub(TrmEditor *own, const TrmRequest *request) {
  trm_editor_scrub(own, request->item, request->number);
}

START_TEST(a_save_keeps_a_scrub) {
  start(TRIANGLE);
  trm_workspace_request_on(workspace, item_called(editor, "a"),
                           (TrmRequest){scrub, TRM_AFTER_REQUESTS, .number = 6.25});
  g_autofree char *saved = dup_saved();
  ck_assert_ptr_nonnull(strstr(saved, "value=\"6.25\""));
  finish();
}
END_TEST

START_TEST(a_scrub_names_the_predicate_that_stops_it) {
  start(TRIANGLE ABOVE);
  ck_assert(!trm_editor_scrub(editor, item_called(editor, "a"), 9));
  ck_assert_ptr_nonnull(strstr(notices->str, "required predicate “stay: C within"));
  finish();
}
END_TEST

START_TEST(a_drag_names_the_predicate_that_stops_it) {
  start(BASE "<point id='C' x='4' y='4'/>" ABOVE);
  request_script("4,4>40,4");
  ck_assert_ptr_nonnull(strstr(notices->str, "required predicate “stay: C within"));
  ck_assert_str_eq(strchr(notices->str, '\n'), "\n");
  assert_point_at(editor, 5.5, 4);
  finish();
}
END_TEST

START_TEST(a_frozen_formula_is_told) {
  start(RECTANGLE "<distance id='w' of='AB' value='60'/><distance id='h' of='BC' value='w / 2'/>");
  trm_editor_select(editor, item_called(editor, "w"));
  request_script(_i ? "delete" : "reference");
  ck_assert_ptr_null(strchr(value_of("h"), 'w'));
  ck_assert_msg(g_regex_match_simple("\\bh\\b", notices->str, 0, 0), "%s", notices->str);
  finish();
}
END_TEST

START_TEST(an_edit_that_is_being_solved_is_in_the_recovery_copy) {
  start(TRIANGLE);
  trm_input_submit(type_in(0, "value", "6.5"));
  trm_input_submit(type_in(1, "value", "no such name"));
  g_autofree char *folder = scratch_path("copies");
  g_autoptr(TrmSketch) amended = trm_workspace_amended_sketch(workspace);
  TrmRecovery *own = trm_recovery_new(folder);
  ck_assert(trm_recovery_update(own, editor->document, amended, NULL));
  trm_recovery_free(own);
  g_autoptr(TrmRecovery) found = trm_recovery_adopt(folder);
  g_autoptr(TrmEditor) recovered = trm_editor_new(trm_recovery_open(found, NULL));
  ck_assert(strstr(text_in(recovered), "value=\"6.5\"") && strstr(text_in(recovered), "value=\"7\""));
  trm_recovery_discard(found);
  ck_assert(!remove(folder));
  finish();
}
END_TEST

static void count_change(int *changes) {
  ++*changes;
}

START_TEST(a_long_list_makes_only_the_rows_that_are_asked_for) {
  enum { COUNT = 100000 };
  TrmSketch *sketch = trm_sketch_new();
  for (int i = 0; i < COUNT; i++)
    trm_sketch_add_named(sketch, "parameter", "p", "1");
  start_with(sketch);
  int changes = 0;
  g_signal_connect_swapped(values, "items-changed", G_CALLBACK(count_change), &changes);
  trm_input_submit(type_in(COUNT - 1, "value", "2"));
  TrmInput *half_typed = type_in(7, "value", "3 *");
  wait_for_solver();
  ck_assert(g_list_model_get_n_items(G_LIST_MODEL(values)) == COUNT && !changes);
  ck_assert(g_str_equal(value_of("p100000"), "2") && trm_input_has_text(half_typed));
  /* Each row that exists holds the list, and only the half-typed one is left. */
  ck_assert_int_eq(G_OBJECT(values)->ref_count, 2);
  finish();
}
END_TEST

void add_tests(TCase *tcase) {
  tcase_add_test(tcase, a_save_waits_for_all_that_was_typed);
  tcase_add_test(tcase, undo_comes_after_the_edit_before_it);
  tcase_add_test(tcase, an_edit_finds_its_item_after_a_removal);
  tcase_add_test(tcase, refused_text_stays_and_is_not_lost_in_silence);
  tcase_add_test(tcase, a_save_keeps_a_scrub);
  tcase_add_test(tcase, a_scrub_names_the_predicate_that_stops_it);
  tcase_add_test(tcase, a_drag_names_the_predicate_that_stops_it);
  tcase_add_loop_test(tcase, a_frozen_formula_is_told, 0, 2);
  tcase_add_test(tcase, an_edit_that_is_being_solved_is_in_the_recovery_copy);
  tcase_add_test(tcase, a_long_list_makes_only_the_rows_that_are_asked_for);
}
