/* The Tolerances panel with no display: limits, proposals, and what is said when the box fails. */
#include "support/harness.h"

#include "editor/editor-private.h"
#include "editor/tolerances/explorer-private.h"
#include "editor/tolerances/limits.h"
#include "editor/tolerances/rows.h"
#include "formats/trammel.h"

#define SUM(a, b, limits)                                                                                              \
  "<parameter id='a' value='10' " a "/><parameter id='b' value='20' " b "/><measure id='m' value='a + b' " limits "/>"
#define EVEN(amount) "minus='" amount "' plus='" amount "' "
#define CRANK                                                                                                          \
  "<point id='A' x='0' y='0' fixed='true'/><point id='B' x='16' y='19'/><point id='C' x='94' y='0'/>"                  \
  "<rod id='a' of='A B' value='25' minus='0.05' plus='0.05'/><angle id='t' of='a' value='50' minus='180' plus='180'/>" \
  "<horizontal of='A C'/>"
#define PIN                                                                                                            \
  "<point id='A' x='0' y='0' fixed='true' minus='0.1' plus='0.1'/><point id='B' x='0' y='0'/>"                         \
  "<coincident id='pin' of='A B' play='0.3'/><measure id='m' value='x(B)' max='0.2'/>"

static TrmWorkspace *workspace;
static TrmExplorer *explorer;

static void wait_for_proofs(void) {
  while (trm_published_flag(workspace, "busy") || explorer->proving)
    g_main_context_iteration(NULL, TRUE);
}

static void take_document(TrmEditor *editor, const TrmRequest *request) {
  trm_document_swap(trm_editor_get_document(editor), request->object);
}

static void explore(const char *body) {
  g_autofree char *text = g_strconcat("<sketch version='2'>", body, "</sketch>", NULL);
  g_autoptr(TrmDocument) document = trm_document_new(trm_sketch_parse(text, strlen(text), "test", NULL), NULL);
  ck_assert_ptr_nonnull(document);
  explorer = trm_explorer_new(workspace = trm_workspace_new());
  trm_workspace_request(workspace, (TrmRequest){take_document, .object = document});
  trm_explorer_set_in_sight(explorer, true);
  wait_for_proofs();
}

static void leave(void) {
  wait_for_proofs();
  g_object_add_weak_pointer(G_OBJECT(workspace), (void **)&workspace);
  trm_workspace_close(workspace);
  g_object_unref(explorer);
  g_object_unref(workspace);
  while (workspace)
    g_main_context_iteration(NULL, TRUE);
}

static const char *stated(const char *id, TrmAttribute attribute) {
  const TrmSketch *sketch = trm_document_sketch(trm_workspace_get_document(workspace));
  return trm_item(sketch, trm_sketch_find(sketch, id))->text[attribute];
}

static void assert_says(void *object, const char *property, const char *words) {
  g_autofree char *text = NULL;
  g_object_get(object, property, &text, NULL);
  ck_assert_msg(strstr(text, words), "%s is “%s”, without “%s”", property, text, words);
}

static const struct {
  const char *text, *min, *max;
  bool is_refused;
} typed_limits[] = {
    {"0.1 to 0.5", "0.1", "0.5"},  {"-2..-1", "-2", "-1"},  {"0,1..0,5", "0.1", "0.5"},
    {"10.1 +-0.2", "9.9", "10.3"}, {">= 40", "40", NULL},   {"≤2 in", NULL, "2 in"},
    {"m = 3..", "3", NULL},        {"", NULL, NULL},        {"5", "1", "99", true},
    {"5 to 4", "1", "99", true},   {">=", "1", "99", true}, {"a = 1..2", "1", "99", true},
    {"x to y", "1", "99", true},
};

START_TEST(limits_are_typed) {
  g_autoptr(GError) error = NULL;
  explore(SUM("", "", "min='1' max='99'"));
  bool is_taken = trm_editor_set_limits(trm_workspace_get_editor(workspace), 2, typed_limits[_i].text, &error);
  ck_assert_int_eq(is_taken, !typed_limits[_i].is_refused);
  ck_assert_int_eq(error != NULL, typed_limits[_i].is_refused);
  ck_assert_pstr_eq(stated("m", TRM_MIN), typed_limits[_i].min);
  ck_assert_pstr_eq(stated("m", TRM_MAX), typed_limits[_i].max);
  leave();
}
END_TEST

static const struct {
  const char *body;
  void (*ask)(TrmExplorer *explorer);
  const char *advice, *id;
  TrmAttribute attribute;
  const char *amount; /* once it is applied */
  bool fails;
} proposals[] = {
    {SUM(EVEN("0.2"), EVEN("0.4"), "max='30.3'"), trm_explorer_allocate, "about 0.5", "b", TRM_PLUS, "0.2"},
    {SUM(EVEN("0.2"), EVEN("0.4"), "max='30.2995'"), trm_explorer_allocate, "about 0.5", "b", TRM_PLUS, "0.19"},
    {SUM(EVEN("0.2") "frozen='true'", EVEN("0.4"), "max='30.3'"), trm_explorer_allocate, "about 0.25", "b", TRM_PLUS,
     "0.1"},
    {SUM("lower='0.1' upper='0.5'", "", "max='30.3'"), trm_explorer_allocate, "0.5", "a", TRM_UPPER, "0.3"},
    {SUM(EVEN("0.2"), "", "max='29'"), trm_explorer_allocate, "cannot help", "a", TRM_PLUS, "0.2", true},
    {SUM(EVEN("0.2"), "", ""), trm_explorer_allocate, "No requirement", "a", TRM_PLUS, "0.2"},
    {SUM("", "", "max='31'"), trm_explorer_allocate, "Nothing to change", "a", TRM_PLUS, NULL},
    {PIN, trm_explorer_allocate, "about 0.5", "pin", TRM_PLAY, "0.15"},
    {SUM(EVEN("0.1"), EVEN("0.1"), "max='31'"), trm_explorer_maximize, "widest", "a", TRM_MINUS, "0.5"},
    {SUM(EVEN("0.1"), EVEN("0.8"), "max='31'"), trm_explorer_maximize, "widest", "b", TRM_MINUS, "0.8"},
    {SUM(EVEN("0.1"), EVEN("2"), "max='31'"), trm_explorer_maximize, "narrower", "b", TRM_MINUS, "0.5"},
    {CRANK "<rod id='b' of='B C' value='80' minus='0.1' plus='0.1'/>", trm_explorer_maximize,
     "no requirement bounds them: a, b", "a", TRM_PLUS, "0.05"},
    {CRANK "<rod id='b' of='B C' value='80' minus='0.1' plus='0.1'/><measure id='m' value='a' max='27'/>",
     trm_explorer_maximize, "no requirement bounds them: b", "a", TRM_PLUS, "2"},
};

START_TEST(proposals_are_round_and_hold) {
  explore(proposals[_i].body);
  proposals[_i].ask(explorer);
  wait_for_proofs();
  assert_says(explorer, "advice", proposals[_i].advice);
  trm_explorer_apply(explorer);
  wait_for_proofs();
  ck_assert_pstr_eq(stated(proposals[_i].id, proposals[_i].attribute), proposals[_i].amount);
  ck_assert_int_eq(explorer->overview->verdict, proposals[_i].fails ? TRM_VIOLATED : TRM_HOLDS);
  leave();
}
END_TEST

START_TEST(a_jam_is_shared_out) {
  explore(CRANK "<rod id='b' of='B C' value='25.1' minus='0.15' plus='0.15'/>");
  g_autoptr(TrmRowList) rows = trm_tolerance_rows_new(explorer);
  g_autoptr(TrmRow) crank = g_list_model_get_item(G_LIST_MODEL(rows), 0);
  assert_says(explorer, "yield", "Estimated yield");
  assert_says(explorer, "note", "contributions: b");
  assert_says(explorer, "advice", "Allocate");
  assert_says(crank, "safe-range", "were the others exact");
  ck_assert(!trm_published_flag(crank, "can-extend"));
  g_clear_object(&crank);
  g_clear_object(&rows);
  leave();
}
END_TEST

START_TEST(pairs_are_one_row) {
  explore(PIN "<point id='P' x='5' y='0' fixed='true'/><point id='Q' x='9' y='0' fixed='true'/>");
  TrmRowList *rows = trm_tolerance_rows_new(explorer);
  TrmRow *play = g_list_model_get_item(G_LIST_MODEL(rows), 1);
  ck_assert_int_eq(g_list_model_get_n_items(G_LIST_MODEL(rows)), 2);
  assert_says(explorer, "note", "The fixed points P, Q have no tolerance");
  assert_says(play, "safe-range", "a play of 0.099");
  ck_assert_ptr_nonnull(trm_workspace_get_editor(workspace)->ghost);
  trm_tolerance_row_try(play, 0, -0.2, false);
  trm_tolerance_row_keep(play);
  wait_for_proofs();
  ck_assert_str_eq(stated("pin", TRM_PLAY), "0.06");
  ck_assert_ptr_null(trm_workspace_get_editor(workspace)->ghost);
  g_object_unref(play);
  g_object_unref(rows);
  leave();
}
END_TEST

START_TEST(a_rough_range_that_got_nowhere_is_not_shown) {
  TrmBar bar;
  explore(SUM(EVEN("0.2"), "", ""));
  explorer->safe[0].stamp = explorer->stamp;
  explorer->safe[0].range.range = trm_iv_around(10, 1e-9);
  TrmRowList *rows = trm_tolerance_rows_new(explorer);
  TrmRow *row = g_list_model_get_item(G_LIST_MODEL(rows), 0);
  assert_says(row, "safe-range", "Proving");
  ck_assert(trm_tolerance_row_get_bar(row, &bar) && trm_iv_is_empty(bar.safe));
  g_object_unref(row);
  g_object_unref(rows);
  leave();
}
END_TEST

START_TEST(the_map_has_no_negative_lengths) {
  explore(CRANK "<rod id='b' of='B C' value='80'/>");
  g_autoptr(TrmMap) map = trm_context_map(explorer->context, NULL, (int[]){0, 2}, 1, NULL);
  ck_assert(map->extent[0].lo == 0 && map->extent[1].lo >= 0);
  leave();
}
END_TEST

void add_tests(TCase *tcase) {
  tcase_add_loop_test(tcase, limits_are_typed, 0, G_N_ELEMENTS(typed_limits));
  tcase_add_loop_test(tcase, proposals_are_round_and_hold, 0, G_N_ELEMENTS(proposals));
  tcase_add_test(tcase, a_jam_is_shared_out);
  tcase_add_test(tcase, pairs_are_one_row);
  tcase_add_test(tcase, a_rough_range_that_got_nowhere_is_not_shown);
  tcase_add_test(tcase, the_map_has_no_negative_lengths);
}
