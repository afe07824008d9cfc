/* What each tool makes. A row's figure is drawn, perhaps edited, and must have a point at a place worked out by hand.
 */
#include "support/harness.h"
#include "support/script.h"

#include "editor/clipboard.h"
#include "editor/commands.h"

#define BOX "rectangle 0,0 @50,30 '60|40; "
#define OVAL "ellipse 0,0 @30,0.4 '50; @20,9 '25; "
#define DONE "Fully constrained · certified"
#define FREE(n) #n " degrees of freedom · certified"
#define ONE_FREE "1 degree of freedom · certified"

static const struct {
  const char *script, *state;
  TrmVec place;
  const char *edited, *value; /* before the place is looked for */
  const char *has, *lacks;    /* in the file */
} figures[] = {
    {BOX "escape", DONE, {80, 40}, "d1", "80"},
    {"line 0,0 40,0.6 40.6,30 0,0", FREE(2), {40, 30}, .has = "<vertical"},
    {"line ~0,0 ~40,0.6", FREE(4), {40, 1}, .lacks = "<horizontal"},
    {"line 0,0 @20,20 '2in|30;", DONE, {43.9941, 25.4}},
    {"line 0,0 @20,0.4 '12,5±0.1;", DONE, {12.5, 0}, .has = "minus=\"0.1\" plus=\"0.1\""},
    {"line 0,0 @20,0 '=w=7*3<2;", DONE, {14, 0}, .has = "id=\"w\""},
    {"line 0,0 @30,40 '50|53.130102354; 53.9,22", ONE_FREE, {54, 22}, .has = "<perpendicular"},
    {BOX "line 30,0.5 30,40.5", DONE, {40, 40}, "d1", "80", "at=\"1/2\""},
    {BOX "line 10,0.5 10.4,39.6", ONE_FREE, {10, 40}},
    {BOX "line 0,0 60,40 escape line 0,40 60,0 point 30.6,20.2", DONE, {30, 20}},
    {"circle 0,0 @5,5 '60; line 50,0 18.4,24.2", FREE(2), {18, 24}, .has = "<tangent"},
    {"arc 0,0 40,0 20,10", FREE(3), {20, -15}},
    {"arc 0,0 40,0 @20,-10 '25;", FREE(2), {20, 15}},
    {"line 0,0 @30,0 '30; tangent-arc @30,30 '10; line 0.2,20.4", ONE_FREE, {30, 10}},
    {"slot 0,0 @30,0.4 '40; @20,9 '12;", DONE, {50, -6}, "d1", "50"},
    {"polygon 0,0 @30,0.3 '40|5;", DONE, {6.1803, 19.0211}},
    {"construction circle 0,0 10,0", ONE_FREE, {0, 0}, .has = "radius=\"10\" construction"},

    {"line 0,0 30,40 dimension 15,20 -10,45 =100", ONE_FREE, {60, 80}, .has = "<distance"},
    {"line 0,0 30,40 dimension 15,20 15,55 =12 12,40 0,0 -20,20 =5", DONE, {12, 5}, .has = "<dy"},
    {"line 0,0 @30,0 '30; escape line 0,0 @20,30 '30; dimension 10,0 8.3,12.5 12,5 =90", DONE, {0, 30}},
    {BOX "line 10,10 20,30 dimension 15,20 50,0 -5,3 =90", FREE(3), {60, 40}, .has = "<angle"},
    {BOX "circle 20,20 '10; dimension 25,20 0,10 10,50 =15 15,20 10,0 -10,10 =8", DONE, {15, 8}},
    {BOX "circle 20,20 '10; dimension 25,20 0,10 8,21 =4 14,20 30,0 10,8 =3", DONE, {9, 8}},
    {BOX "circle 20,20 '10; dimension +25,20 0,10 10,50 =4", ONE_FREE, {9, 20}},
    {BOX "circle 20,20 '10; select 25,20 +0,10 edge-distance =4", ONE_FREE, {9, 20}},
    {"circle 0,0 '20; circle 30,0.3 '10; dimension 0,10 30,5 18,1 =3", ONE_FREE, {18, 0}, .has = "sense=\"outside\""},
    {"circle 0,0 '40; circle 0,0 10,0 dimension 0,20 0,10 30,30 =3", DONE, {0, 0}, .has = "sense=\"around\""},
    {BOX "circle 20,20 '10; dimension 25,20 0,10 8,21 escape select 8,21 reference",
     FREE(2),
     {20, 20},
     .has = "value=\"distance(DA, circle1)\""},
    {BOX "circle 20,20 '10; select 25,20 +60,40 clearance clearance",
     FREE(2),
     {20, 20},
     .has = "value=\"clearance(circle1, C)\"",
     .lacks = "gap2"},
    {BOX "dimension 0,0 60,40 70,-10", DONE, {60, 40}, .has = "value=\"distance(A, C)\""},
    {BOX "dimension 10,40 30,50 select 30,50 reference", "Fully constrained · redundant", {60, 40}},

    {BOX "fillet '8 0,0 60,0 60,40 0,40", DONE, {72, 32}, "d1", "80"},
    {BOX "fillet '8 0,0 60,0 60,40 0,40", DONE, {5, 35}, "d3", "5"},
    {BOX "fillet '45 0,0", DONE, {60, 40}, .lacks = "<arc"},
    {"line 0,0 @30,0 '30; escape arc 30,0 0,30 @21,21 '30; fillet '10 30,0", FREE(2), {17.3205, 10}},
    {"rectangle 0,0 40,40 select 10,0 +40,10 equal dimension 10,0 20,-10 =50 fillet '5 50,0", DONE, {45, 5}},
    {BOX "chamfer '5 60,0 60,40", DONE, {53, 40}, "d3", "7"},

    {BOX "line 10,-10 10,60 escape trim 10,-5 10,50", ONE_FREE, {10, 40}},
    {BOX "circle 30,0 '20; trim 30,-10 30.4,0", DONE, {25, 0}, "d3", "10", "<collinear"},
    {BOX "trim 30,40", ONE_FREE, {60, 40}, .lacks = "\"CD\""},
    {"circle 0,0 '40; circle 50,0 '40; line -10,20 escape escape trim 20,0", FREE(2), {50, 0}, .lacks = "circle1"},

    {"line 0,0 @0,30 '50; escape rectangle 10,10 '20|15; mirror 20,10 0,40 select 10,10 fix",
     DONE,
     {-40, 25},
     "d2",
     "30"},
    {"line 0,0 @0,30 '50; escape slot 20,10 @40,10 '20; '8; mirror 30,14 0,40", FREE(2), {-40, 14}},
    {"line 0,0 @0,30 '50; escape arc 10,10 30,10 20,15 circle 20,40 '8; select 5,0>45,50 mirror 0,40",
     FREE(7),
     {-20, 40}},
    {BOX "offset 20,0 @20,-9 '5;", DONE, {67, 47}, "d3", "7"},
    {BOX "fillet '8 0,0 60,0 60,40 0,40 offset 20,0 @20,9 '3;", DONE, {52, 35}, "d4", "5"},
    {BOX "offset 20,0 @20,9 '25;", DONE, {60, 40}, .lacks = "<parallel"},
    {"circle 0,0 '40; offset 20,0 @30,0 '5;", DONE, {0, 0}, .has = "radius=\"25\""},

    {OVAL "escape", DONE, {70, 0}, "d1", "70"},
    {"ellipse 0,0 30,40 -8,6", FREE(3), {30, 40}, .has = "radius=\"10\""},
    {"ellipse 0,0 30,40 -8,6 rest", DONE, {30, 40}, .has = "<radius"},
    {"ellipse 0,0 40,0.3 0,10 select 0,10>0,30", FREE(2), {40, 0}, .has = "radius=\"30\""},
    {"ellipse 0,0 40,0.3 0,10 dimension 0,10 10,30 =12", ONE_FREE, {40, 0}, .has = "value=\"12\""},
    {OVAL "point 30.15,20.4", ONE_FREE, {30, 20}, .has = "<on of=\"C ellipse1\""},
    {OVAL "point 30.15,20.4 select 30,20>-42,18", ONE_FREE, {-40, 15}},
    {OVAL "point 0,40 select 0,40 +30,20 on", ONE_FREE, {0, 25}},
    {OVAL "line 0,0 @60,40 '80|33.690067526; escape point 30.3,20.2", DONE, {30, 20}},
    {OVAL "line 0,0 @60,40 '80|33.690067526; escape trim 54,36", DONE, {30, 20}},
    {OVAL "point 80,0 trim 30,20", FREE(2), {80, 0}, .lacks = "<ellipse"},
    {OVAL "line 0,0 @0,30 '60; escape mirror 30,20 0,50",
     DONE,
     {-70, 0},
     "d1",
     "70",
     "radius(ellipse2) = radius(ellipse1)"},

    {"line 0,0 30,10 escape line 10,20 40,45 select 15,5 +25,32.5 parallel", FREE(5), {0, 0}, .has = "<parallel"},
    {BOX "point 20,20 select 20,20 +10,40 midpoint", DONE, {30, 40}},
    {BOX "select 10,0 +60,10 equal", "Conflicting constraints", {0, 0}},
    {BOX "select 10,0 horizontal", DONE, {60, 40}},
    {"rectangle 10,10 50,40 circle 30,25 36,25 arc 60,0 80,0 70,5 rest", DONE, {50, 40}},
    {"rectangle 10,10 50,40 select 20,40>20,55", FREE(4), {50, 55}},
    {"rectangle 10,10 '40|30; select 0,0>70,70 20,10>25,30", FREE(2), {55, 60}},
    {"circle 0,0 10,0 select 10,0>25,0", ONE_FREE, {0, 0}, .has = "radius=\"2"},
};

START_TEST(tools_make_what_is_expected) {
  g_autoptr(TrmEditor) editor = editor_after(figures[_i].script);
  if (figures[_i].edited)
    ck_assert(edit_value(editor, item_called(editor, figures[_i].edited), figures[_i].value, NULL));
  assert_state(editor, figures[_i].state);
  assert_point_at(editor, figures[_i].place.x, figures[_i].place.y);
  ck_assert_msg(!figures[_i].has || strstr(text_in(editor), figures[_i].has), "%s", text_in(editor));
  ck_assert_msg(!figures[_i].lacks || !strstr(text_in(editor), figures[_i].lacks), "%s", text_in(editor));
}
END_TEST

static const struct {
  const char *typed, *refusal;
} bad_values[] = {{"'4o;", "not a unit"},
                  {"'-3;", "above zero"},
                  {"'1/0;", "finite"},
                  {"'=B=3;", "already used"},
                  {"'25Q7;", "no class"}};

START_TEST(a_bad_value_is_explained_and_kept) {
  g_autoptr(TrmEditor) editor = editor_after("line 0,0 20,20 @50,20");
  int revision = trm_document_revision(editor->document);
  run_script(editor, bad_values[_i].typed);
  g_autofree char *refusal = g_ascii_strdown(editor->refusal ? editor->refusal : "", -1);
  ck_assert_msg(strstr(refusal, bad_values[_i].refusal), "%s", refusal);
  ck_assert(trm_document_revision(editor->document) == revision && editor->clicks.n == 1);
  ck_assert_uint_eq(editor->fields[0].text->len, strlen(bad_values[_i].typed) - 2);
}
END_TEST

static const struct {
  const char *script, *notice;
} refusals[] = {{"trim 30,20", "cannot be trimmed"},
                {"offset 30,20 40,30", "cannot be offset"},
                {"fillet '2 50,0", "Click a corner"},
                {"chamfer '2 50,0", "Click a corner"}};

START_TEST(a_tool_says_when_it_cannot_handle_a_curve) {
  g_autoptr(TrmEditor) editor = editor_after(OVAL "line 10,-40 10,40 escape");
  int revision = trm_document_revision(editor->document);
  run_script(editor, refusals[_i].script);
  ck_assert_msg(editor->notice && strstr(editor->notice, refusals[_i].notice), "%s", editor->notice);
  ck_assert_int_eq(trm_document_revision(editor->document), revision);
}
END_TEST

START_TEST(an_ellipse_is_pasted_at_its_true_size) {
  g_autoptr(TrmEditor) editor = editor_after("ellipse 0,0 30,40 -8,6 select -8,6 @100,0");
  g_autofree char *copied = trm_editor_copy(editor);
  g_autoptr(GString) text = g_string_new(copied);
  ck_assert_uint_eq(g_string_replace(text, "unit=\"mm\"", "unit=\"cm\"", 1), 1);
  ck_assert(trm_editor_paste(editor, text->str, NULL));
  settle(editor);
  assert_point_at(editor, 100, 0);
  assert_point_at(editor, 400, 400);
  ck_assert_msg(strstr(text_in(editor), "radius=\"100\""), "%s", text_in(editor));
}
END_TEST

static void keep_notice(TrmEditor *editor, const char *message, gboolean can_undo, GString *told) {
  g_string_append(told, message);
}

START_TEST(a_measure_follows_a_dimension_that_becomes_a_reference) {
  g_autoptr(GString) told = g_string_new(NULL);
  g_autoptr(TrmEditor) editor = editor_after("line 0,0 @20,20 '25|50; escape escape");
  ck_assert(
      trm_editor_paste(editor, "<sketch><measure id='m' value='1'/><parameter id='p' value='1'/></sketch>", NULL));
  ck_assert(trm_editor_set_formula(editor, item_called(editor, "m"), "cos(d1)", NULL));
  ck_assert(trm_editor_set_formula(editor, item_called(editor, "p"), "d1 / 2", NULL));
  settle(editor);
  trm_editor_select(editor, item_called(editor, "d1"));
  g_signal_connect(editor, "notice", G_CALLBACK(keep_notice), told);
  trm_editor_toggle_reference(editor);
  const char *text = text_in(editor);
  ck_assert_msg(strstr(text, "<measure id=\"d1\"") && strstr(text, "\"cos(d1)\"") &&
                    strstr(text, "id=\"p\" value=\"25\""),
                "%s", text);
  ck_assert_str_eq(told->str, "A name became its present number in p");
}
END_TEST

void add_tests(TCase *tcase) {
  ADD_ROWS(tools_make_what_is_expected, figures);
  ADD_ROWS(a_bad_value_is_explained_and_kept, bad_values);
  ADD_ROWS(a_tool_says_when_it_cannot_handle_a_curve, refusals);
  tcase_add_test(tcase, an_ellipse_is_pasted_at_its_true_size);
  tcase_add_test(tcase, a_measure_follows_a_dimension_that_becomes_a_reference);
}
