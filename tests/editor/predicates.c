/* Predicates by sight: their words, marks and rows, the places of a point, and who is blamed for no solution. */
#include "support/harness.h"
#include "support/script.h"

#include "editor/commands.h"
#include "editor/lists/sketch-lists.h"
#include "editor/words.h"

#define PREFER(predicates) "<prefer>" predicates "</prefer>"
#define MUST(id, side) "<side id='" id "' of='C A B' side='" side "' required='true'/>"
#define FAR(id) "<near id='" id "' of='C' x='4' y='9' radius='1' required='true'/>"
#define RIGHTWARD "<holds id='fine' value='x(C) > 0' required='true'/>"
/* C is at (3.6, 4.8) or its mirror image. */
#define LEGS BASE "<point id='C' x='4' y='4'/><rod id='a' of='A C' value='6'/><rod id='b' of='B C' value='8'/>"

static TrmWorkspace *workspace;
static TrmEditor *editor;

static void swap_in(TrmEditor *own, const TrmRequest *request) {
  trm_document_swap(trm_editor_get_document(own), request->object);
}

static void do_nothing(TrmEditor *own, const TrmRequest *request) {}

/* Lets the workspace see what a script did, and waits for the work that this starts. */
static void catch_up(void) {
  trm_workspace_request(workspace, (TrmRequest){do_nothing});
  while (trm_published_flag(workspace, "busy") || (editor->surveyed != TRM_NONE && !editor->places))
    g_main_context_iteration(NULL, TRUE);
}

static void start(const char *body) {
  g_autoptr(TrmDocument) document = trm_document_new(try_sketch(body, NULL), NULL);
  workspace = trm_workspace_new();
  editor = trm_workspace_get_editor(workspace);
  trm_workspace_request(workspace, (TrmRequest){swap_in, .object = document});
  trm_editor_set_view(editor, (TrmView){{5, 0}, 30, 800, 600});
  catch_up();
}

static void act(const char *script) {
  run_script(editor, script);
  catch_up();
}

static void finish(void) {
  trm_workspace_close(workspace);
  g_clear_object(&workspace);
}

static void assert_last_reads(const char *wanted) {
  const TrmSketch *sketch = trm_document_sketch(editor->document);
  g_autofree char *words = trm_item_describe(sketch, sketch->items.n - 1);
  ck_assert_str_eq(words, wanted);
}

static void assert_note(const char *wanted) {
  g_autofree char *note = editor->tool->foretell(editor);
  ck_assert_str_eq(note, wanted);
}

static const struct {
  const char *line, *script, *words;
} sides[] = {
    {"<line id='l' of='P Q'/>", "side 3.6,4.8 12,1 11,1", "C left of P–Q"},
    {"<line id='l' of='Q P'/>", "side 3.6,4.8 12,1 11,1", "C left of Q–P"},
    {"<line id='l' of='Q P'/>", "side 3.6,4.8 12,1 13,1", "C right of Q–P"},
    {"<line id='l' of='A B'/>", "side 3.6,4.8 5,0 5,-1", "C below A–B"},
    {"<line id='l' of='B A'/>", "side 3.6,4.8 5,0 5,-1", "C below B–A"},
    {"<line id='l' of='B A'/>", "side 3.6,4.8 5,0 5,1", "C above B–A"},
};

START_TEST(a_side_is_named_as_it_was_clicked) {
  g_autofree char *body = g_strconcat(
      LEGS "<point id='P' x='12' y='-3' fixed='true'/><point id='Q' x='12' y='5' fixed='true'/>", sides[_i].line, NULL);
  start(body);
  act(sides[_i].script);
  assert_last_reads(sides[_i].words);
  finish();
}
END_TEST

START_TEST(the_near_tool_snaps_to_the_places_of_its_point) {
  start(LEGS PREFER("<near of='C' x='4' y='5' radius='1' required='true'/>"));
  act("near 3.6,4.8 @8,8");
  assert_note("C can be in 2 places");
  act("@3.8,-4.6");
  assert_note("1 solution with C here");
  act("3.8,-4.6");
  assert_last_reads("C within 0.8 of (3.6, -4.8)");
  assert_point_at(editor, 3.6, -4.8);
  act("3.6,-4.8 8,8 @9,8");
  assert_note("No solution has C in here");
  act("escape 3.6,-4.8 ~3.8,4.6");
  ck_assert_int_eq(editor->clicks.n, 1);
  finish();
}
END_TEST

START_TEST(a_loose_point_is_never_said_to_have_no_other_place) {
  start(BASE "<point id='C' x='3.6' y='4.8'/><rod id='a' of='A C' value='6'/>");
  act("near 3.6,4.8 6,0 @7,0");
  assert_note("C here");
  finish();
}
END_TEST

/* A strip of triangles, each of which can fold. */
START_TEST(places_are_found_among_more_solutions_than_can_be_listed) {
  enum { FOLDS = 40 };
  g_autoptr(GString) body =
      g_string_new("<point id='P0' x='0' y='0' fixed='true'/><point id='P1' x='3' y='4' fixed='true'/>");
  for (int i = 2; i < FOLDS + 2; i++)
    g_string_append_printf(
        body, "<point id='P%d' x='%d' y='%d'/><distance of='P%d P%d' value='5'/><distance of='P%d P%d' value='6'/>", i,
        3 * i, 4 * (i % 2), i, i - 1, i, i - 2);
  start(body->str);
  act("near 6,0 @12,-8");
  assert_note("P2 can be in 2 places");
  finish();
}
END_TEST

START_TEST(a_place_out_of_view_is_taken_at_the_edge) {
  start(LEGS);
  trm_editor_set_view(editor, (TrmView){{5, 8}, 30, 800, 600});
  act("near 3.6,4.8");
  act("3.6,-1.6");
  assert_point_at(editor, 3.6, -4.8);
  finish();
}
END_TEST

START_TEST(a_mark_lights_its_row) {
  start(LEGS PREFER("<side id='p' of='C A B' side='left'/>"));
  g_autoptr(TrmRowList) rows = trm_predicate_rows_new(workspace);
  g_autoptr(TrmRow) row = g_list_model_get_item(G_LIST_MODEL(rows), 0);
  act("@2,0.4");
  ck_assert(trm_published_flag(row, "lit"));
  act("@2,-0.4");
  ck_assert(!trm_published_flag(row, "lit"));
  trm_row_hover(row, true);
  ck_assert_int_eq(editor->hovered, item_called(editor, "p"));
  finish();
}
END_TEST

#define ALONE "No solution meets this"
static const struct {
  const char *body, *reasons[3]; /* by predicate */
} blames[] = {
    {LEGS PREFER(FAR("p")), {ALONE}},
    {LEGS PREFER(MUST("p", "left") FAR("q") "<side of='C A B' side='right'/>"), {NULL, ALONE, NULL}},
    {LEGS PREFER(FAR("p") RIGHTWARD "<near of='A' x='4' y='9' radius='1' required='true'/>"), {ALONE, NULL, ALONE}},
    {LEGS PREFER(MUST("p", "left") RIGHTWARD MUST("q", "right")),
     {"No solution meets both this and “q: C below A–B”", NULL, "No solution meets both this and “p: C above A–B”"}},
    {BASE "<point id='C' x='4' y='4'/><distance of='A C' value='4'/><distance of='B C' value='5'/>" PREFER(FAR("p")),
     {NULL}},
    /* Intervals cannot prove that this is never so. */
    {BASE "<point id='C' x='4' y='4'/>" PREFER("<holds value='sin(x(C))^2 + cos(x(C))^2 > 1' required='true'/>"),
     {"No solution was found that meets this"}},
};

START_TEST(the_required_predicates_in_the_way_are_blamed) {
  start(blames[_i].body);
  g_autoptr(TrmRowList) rows = trm_predicate_rows_new(workspace);
  ck_assert(!trm_document_solution(editor->document));
  for (guint i = 0; i < g_list_model_get_n_items(G_LIST_MODEL(rows)); i++) {
    g_autoptr(TrmRow) row = g_list_model_get_item(G_LIST_MODEL(rows), i);
    g_autofree char *reason = trm_unmeetable_describe(editor->document, trm_row_get_key(row));
    ck_assert_pstr_eq(reason, blames[_i].reasons[i]);
    ck_assert(!trm_published_flag(row, "met"));
    ck_assert_int_eq(trm_published_flag(row, "unmet"), reason != NULL);
  }
  finish();
}
END_TEST

void add_tests(TCase *tcase) {
  ADD_ROWS(a_side_is_named_as_it_was_clicked, sides);
  tcase_add_test(tcase, the_near_tool_snaps_to_the_places_of_its_point);
  tcase_add_test(tcase, a_loose_point_is_never_said_to_have_no_other_place);
  tcase_add_test(tcase, places_are_found_among_more_solutions_than_can_be_listed);
  tcase_add_test(tcase, a_place_out_of_view_is_taken_at_the_edge);
  tcase_add_test(tcase, a_mark_lights_its_row);
  ADD_ROWS(the_required_predicates_in_the_way_are_blamed, blames);
}
