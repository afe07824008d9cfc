/* The document and the commands, driven with no display. */
#include "support/harness.h"
#include "support/script.h"

#include "context/choosing.h"
#include "drawing/report/findings.h"
#include "editor/clipboard.h"
#include "editor/commands.h"
#include "editor/constraining.h"
#include "editor/player.h"
#include "editor/recovery.h"
#include "editor/solving.h"
#include "formats/file.h"
#include "formats/trammel.h"

#define RODS "rod ~0,0 40,0 40,30 0.3,0.3 escape"
#define BOX "rectangle 0,0 @50,30 '60|40; select"

static void assert_shown(const TrmEditor *editor, const char *id, double x, double y) {
  TrmFigure figure = trm_document_figure(editor->document);
  ck_assert_double_lt(trm_vec_distance(figure_place(&figure, id), (TrmVec){x, y}), 0.01);
}

static const char *text_of(const TrmEditor *editor, const char *id, TrmAttribute attribute) {
  return trm_item(trm_document_sketch(editor->document), item_called(editor, id))->text[attribute];
}

START_TEST(draws_fixes_and_drags) {
  g_autoptr(TrmEditor) editor = editor_after(RODS);
  assert_state(editor, "3 degrees of freedom · certified");
  ck_assert_str_eq(text_of(editor, "CA", TRM_VALUE), "50");
  run_script(editor, "0,0 fix 40,0>0,40");
  assert_state(editor, "1 degree of freedom · certified");
  assert_shown(editor, "C", -30, 40);
}
END_TEST

START_TEST(a_side_picks_again_and_the_gallery_overrules_it) {
  g_autoptr(TrmEditor) editor = editor_after(RODS " side 40,30 20,0 20,-20");
  assert_shown(editor, "C", 40, -30);
  g_autoptr(TrmGallery) gallery = trm_context_gallery(trm_document_context(editor->document), 0, NULL);
  trm_gallery_fill(gallery, NULL);
  ck_assert(gallery->solutions.n == 2 &&
            trm_gallery_find(gallery, trm_document_solution(editor->document)->configuration) == 0);
  trm_editor_commit(
      editor,
      trm_document_draft_at(editor->document, gallery->solutions.at[1]->configuration, trm_gallery_is_best(gallery, 1)),
      NULL);
  settle(editor);
  assert_shown(editor, "C", 40, 30);
  trm_editor_pick_again(editor);
  settle(editor);
  assert_shown(editor, "C", 40, -30);
}
END_TEST

static const struct {
  const char *typed, *kept, *refusal;
} typings[] = {
    {"45,5", "45.5"},
    {"(20,5 + 1) * 2", "(20.5 + 1) * 2"},
    {"4,5 cm", "4.5 cm"},
    {"40±0.1", "40 ±0.1"},
    {"40 +- 0,1", "40 ±0.1"},
    {"40 +0.2 -0.1", "40 +0.2 -0.1"},
    {"BC + 2 - 1", "BC + 2 - 1"},
    {"max(41,42)", "max(41,42)"},
    {"base = 41", "41"},
    {"BC = 41", NULL, "already used"},
    {"100", NULL, "can only go up to 80"},
    {"4o", NULL, "not a unit"},
    {"", NULL, "ends where"},
    {"AB", NULL, "cycle"},
    {"BC ±1", "BC ±1"},
};

START_TEST(typed_values_are_taken_or_explained) {
  g_autoptr(TrmEditor) editor = editor_after(RODS);
  g_autoptr(GError) error = NULL;
  int revision = trm_document_revision(editor->document), rod = item_called(editor, "AB");
  ck_assert(edit_value(editor, rod, typings[_i].typed, &error) == !typings[_i].refusal);
  g_autofree char *kept = trm_item_typed_value(trm_item(trm_document_sketch(editor->document), rod));
  ck_assert_str_eq(kept, error ? "40" : typings[_i].kept);
  ck_assert(!error ||
            (strstr(error->message, typings[_i].refusal) && trm_document_revision(editor->document) == revision));
}
END_TEST

START_TEST(names_follow_renaming_and_deleting) {
  g_autoptr(TrmEditor) editor = editor_after(RODS);
  ck_assert(edit_value(editor, item_called(editor, "AB"), "BC + 10", NULL));
  ck_assert(trm_editor_rename(editor, item_called(editor, "BC"), "höhe", NULL));
  ck_assert_str_eq(text_of(editor, "AB", TRM_VALUE), "höhe + 10");
  run_script(editor, "40,30 delete");
  ck_assert_int_eq(trm_document_sketch(editor->document)->items.n, 3);
  ck_assert_str_eq(text_of(editor, "AB", TRM_VALUE), "40");
}
END_TEST

START_TEST(a_late_result_is_dropped) {
  g_autoptr(TrmEditor) editor = editor_after(RODS);
  g_autoptr(TrmSolving) late = trm_solving_new(editor->document);
  trm_document_step(editor->document, -1);
  trm_solving_run(late, NULL);
  ck_assert(!trm_solving_finish(late, editor, NULL) && !trm_document_context(editor->document));
}
END_TEST

START_TEST(a_label_keeps_its_place) {
  g_autoptr(TrmEditor) editor = editor_after(BOX " dimension 0,0 60,40 70,-10 select 70,-10>80,-20");
  ck_assert_str_eq(text_of(editor, "d3", TRM_LABEL), "50 -40");
}
END_TEST

START_TEST(a_copy_keeps_its_size_and_its_own_names) {
  g_autoptr(TrmEditor) source = editor_after(BOX);
  ck_assert(edit_value(source, item_called(source, "d2"), "d1 / 2", NULL));
  run_script(source, "all @100,100");
  g_autofree char *text = trm_editor_copy(source);
  ck_assert(trm_editor_paste(source, text, NULL) && !trm_editor_paste(source, "words", NULL));
  settle(source);
  assert_state(source, "2 degrees of freedom · certified");
  ck_assert(edit_value(source, item_called(source, "d1"), "10", NULL));
  assert_point_at(source, 130, 115);

  g_autoptr(TrmEditor) other =
      trm_editor_new(trm_document_new(trm_sketch_parse("<sketch unit='cm'/>", 19, NULL, NULL), NULL));
  ck_assert(trm_editor_paste(other, text, NULL));
  settle(other);
  assert_point_at(other, 3, 1.5);
}
END_TEST

START_TEST(a_crank_plays_round_and_a_rocker_turns_back) {
  g_autoptr(TrmEditor) editor = editor_after("rod 0,0 @10,10 '15|60; 44,29 40,0 select 40,0 fix 7.5,13");
  int revision = trm_document_revision(editor->document), angle = item_called(editor, "d1");
  trm_editor_play(editor, angle);
  for (int i = 0; i < 50; i++)
    trm_editor_advance(editor, 0.1);
  assert_near(editor->player.value, 60 + 450, 1e-6);
  ck_assert(editor->traces.n == 1 && editor->traces.at[0].places.n > 200 &&
            trm_document_revision(editor->document) == revision);
  TRM_EACH (place, &editor->traces.at[0].places)
    assert_near(trm_vec_length(*place), 15, 1e-9);

  ck_assert(!trm_editor_scrub(editor, item_called(editor, "AB"), 500));
  trm_editor_keep_scrub(editor);
  settle(editor);
  assert_state(editor, "Fully constrained · certified");
  trm_editor_play(editor, angle);
  for (int i = 0; i < 40 && editor->player.way > 0; i++)
    trm_editor_advance(editor, 0.1);
  ck_assert_int_eq(editor->player.way, -1);
}
END_TEST

START_TEST(unsaved_work_outlives_its_owner) {
  g_autoptr(TrmEditor) editor = editor_after(BOX);
  g_autofree char *path = scratch_path("plate.trammel"), *folder = g_path_get_dirname(path);
  g_autofree char *copies = g_build_filename(folder, "copies", NULL);
  ck_assert(trm_document_save(editor->document, path, NULL));
  run_script(editor, "circle 20,20 25,20");
  TrmRecovery *own = trm_recovery_new(copies);
  ck_assert(trm_recovery_update(own, editor->document, NULL, NULL) && !trm_recovery_adopt(copies));
  trm_recovery_free(own);
  g_autoptr(TrmRecovery) found = trm_recovery_adopt(copies);
  g_autoptr(TrmDocument) recovered = trm_recovery_open(found, NULL);
  ck_assert(trm_document_is_modified(recovered) && g_str_equal(trm_document_path(recovered), path));
  g_autofree char *text = trm_sketch_to_text(trm_document_sketch(recovered));
  ck_assert_str_eq(text, text_in(editor));
  ck_assert(!trm_document_is_stale(recovered));

  ck_assert(trm_document_save(recovered, path, NULL) && trm_recovery_update(found, recovered, NULL, NULL) &&
            !remove(copies));
  ck_assert(trm_document_is_stale(editor->document) && !trm_document_is_stale(recovered));
  ck_assert(trm_document_reload(editor->document, NULL) && !trm_document_is_stale(editor->document));
}
END_TEST

/* The second time with a note that has only the path, as release 1 wrote it. */
START_TEST(recovered_work_knows_that_its_file_has_changed) {
  g_autoptr(TrmEditor) editor = editor_after(BOX);
  g_autofree char *path = scratch_path("plate.trammel"), *copies = scratch_path("copies");
  ck_assert(trm_document_save(editor->document, path, NULL));
  run_script(editor, "circle 20,20 25,20");
  TrmRecovery *own = trm_recovery_new(copies);
  ck_assert(trm_recovery_update(own, editor->document, NULL, NULL));
  trm_recovery_free(own);
  g_autoptr(GDir) folder = g_dir_open(copies, 0, NULL);
  for (const char *name; _i && (name = g_dir_read_name(folder));) {
    g_autofree char *note = g_build_filename(copies, name, NULL);
    ck_assert(!g_str_has_suffix(name, ".lock") || !truncate(note, (off_t)strlen(path) + 1));
  }
  ck_assert(g_file_set_contents(path, "<sketch/>", -1, NULL));
  g_autoptr(TrmRecovery) found = trm_recovery_adopt(copies);
  g_autoptr(TrmDocument) recovered = trm_recovery_open(found, NULL);
  ck_assert(trm_document_is_stale(recovered));
  trm_recovery_discard(found);
  ck_assert(!remove(copies));
}
END_TEST

START_TEST(preferences_come_back) {
  g_autofree char *path = scratch_path("preferences.ini");
  ck_assert_int_eq(trm_preferences_load(path).decimals, trm_default_preferences.decimals);
  ck_assert(trm_preferences_save(&(TrmPreferences){3, 0, true, false}, path, NULL));
  TrmPreferences loaded = trm_preferences_load(path);
  ck_assert(loaded.unit == 3 && loaded.decimals == 0 && loaded.shows_grid && !loaded.snaps_to_grid);
}
END_TEST

/* Places on a coarse grid, so that clicks often land on what is there. */
static void append_place(GString *script, TrmRandom *random, const char *prefix) {
  g_string_append_printf(script, "%s%d,%d", prefix, 10 * trm_random_below(random, 7), 10 * trm_random_below(random, 5));
}

static char *random_turn(TrmRandom *random) {
  static const char *const commands[] = {"fix", "delete", "construction", "reference", "rest", "undo"};
  int n_tools = 0, n_constraints = 0, what = trm_random_below(random, 10);
  TrmToolName tool;
  /* Picking among a loose polygon's branches is slow, so predicates are left out. */
  while (trm_tool_name(n_tools, &tool) && !g_str_equal(tool.name, "side"))
    n_tools++;
  while (trm_constraint_commands[n_constraints].name)
    n_constraints++;
  trm_tool_name(what < 6 ? trm_random_below(random, n_tools) : 0, &tool);
  GString *script = g_string_new(tool.name);
  for (int i = 0; i < (what < 6 ? 3 : 2); i++) {
    append_place(script, random, what >= 6 && i ? " +" : " ");
    if (what == 6)
      append_place(script, random, ">");
    if (!trm_random_below(random, 6))
      g_string_append_printf(script, " '%d", 1 + trm_random_below(random, 20));
  }
  for (int i = 0; i < 4 && (what == 7 || what == 8); i++)
    g_string_append_printf(script, " %s", trm_constraint_commands[trm_random_below(random, n_constraints)].name);
  if (what == 9)
    g_string_append_printf(script, " %s", commands[trm_random_below(random, G_N_ELEMENTS(commands))]);
  return g_string_free(script, FALSE);
}

static void assert_reopens_alike(TrmEditor *editor, const char *path) {
  g_autoptr(GError) error = NULL;
  ck_assert(trm_document_save(editor->document, path, NULL));
  g_autoptr(TrmDocument) document = trm_document_open(path, &error);
  g_autofree char *saved = trm_file_read(path, &(gsize){0}, NULL);
  ck_assert_msg(document, "%s", error->message);
  g_autoptr(TrmEditor) reopened = trm_editor_new(g_steal_pointer(&document));
  ck_assert(g_str_equal(text_in(reopened), saved));
  if (!trm_document_solution(editor->document))
    return;
  settle(reopened);
  const TrmSolution *before = trm_document_solution(editor->document),
                    *after = trm_document_solution(reopened->document);
  ck_assert_msg(after, "%.3500s", saved);
  for (int i = 0; i < before->n_coordinates; i++)
    if (!(fabs(before->configuration[i] - after->configuration[i]) < 1e-4))
      ck_abort_msg("%.3500s", saved);
}

START_TEST(random_work_saves_and_undoes_exactly) {
  g_autoptr(TrmEditor) drawn = editor_after(BOX);
  g_autofree char *path = scratch_path("work.trammel");
  ck_assert(trm_document_save(drawn->document, path, NULL));
  g_autofree char *first = trm_file_read(path, &(gsize){0}, NULL);
  g_autoptr(TrmEditor) editor = trm_editor_new(trm_document_open(path, NULL));
  TrmRandom random = {_i};
  editor->view = drawn->view;
  settle(editor);
  for (int turn = 0; turn < 25; turn++) {
    g_autofree char *script = random_turn(&random);
    run_script(editor, script);
    assert_reopens_alike(editor, path);
    /* A conflict would end all that is interesting, and is slow to search. */
    while (!trm_document_solution(editor->document))
      run_script(editor, "undo");
  }
  while (trm_document_can_step(editor->document, -1))
    trm_document_step(editor->document, -1);
  settle(editor);
  ck_assert(trm_document_save(editor->document, path, NULL));
  g_autofree char *last = trm_file_read(path, &(gsize){0}, NULL);
  ck_assert_str_eq(last, first);
}
END_TEST

static const struct {
  TrmInterval range;
  const char *inward, *outward;
} ranges[] = {
    {{26.97012, 45.33791}, "26.971 to 45.337", "26.97 to 45.338"},
    {{2e-7, 378758.1}, "0.01 to 378758", "0 to 378759"},
    {{9.5, 99999.5}, "9.5 to 99999", "9.5 to 100000"},
    {{-INFINITY, 2}, "−∞ to 2", "−∞ to 2"},
};

START_TEST(a_range_is_rounded_the_safe_way_and_written_plainly) {
  g_autofree char *inward = trm_range_describe(ranges[_i].range, -1);
  g_autofree char *outward = trm_range_describe(ranges[_i].range, 1);
  ck_assert_str_eq(inward, ranges[_i].inward);
  ck_assert_str_eq(outward, ranges[_i].outward);
}
END_TEST

void add_tests(TCase *tcase) {
  ADD_ROWS(a_range_is_rounded_the_safe_way_and_written_plainly, ranges);
  tcase_add_test(tcase, draws_fixes_and_drags);
  tcase_add_test(tcase, a_side_picks_again_and_the_gallery_overrules_it);
  ADD_ROWS(typed_values_are_taken_or_explained, typings);
  tcase_add_test(tcase, names_follow_renaming_and_deleting);
  tcase_add_test(tcase, a_late_result_is_dropped);
  tcase_add_test(tcase, a_label_keeps_its_place);
  tcase_add_test(tcase, a_copy_keeps_its_size_and_its_own_names);
  tcase_add_test(tcase, a_crank_plays_round_and_a_rocker_turns_back);
  tcase_add_test(tcase, unsaved_work_outlives_its_owner);
  tcase_add_loop_test(tcase, recovered_work_knows_that_its_file_has_changed, 0, 2);
  tcase_add_test(tcase, preferences_come_back);
  ADD_SEEDS(random_work_saves_and_undoes_exactly, 12);
}
