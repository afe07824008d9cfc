/* What the editor shows and says of the outline. */
#include "support/harness.h"
#include "support/script.h"

#include "drawing/layout.h"
#include "drawing/paint.h"
#include "editor/commands.h"
#include "editor/outline.h"

#define BOX "rectangle 0,0 @50,30 '60|40; "
#define HOLE "circle ~20,20 @24,20 '10; "
#define BOW_TIE "line ~0,10 ~60,50 ~60,10 ~0,50 0,10 "

static const struct {
  const char *script, *words;
} outlines[] = {
    {"rod 0,0 30,30", NULL},
    {"construction " BOX "escape", NULL},
    {"line 0,0 40,0 40,30", "Not closed · 2 open ends"},
    {BOX "escape", "1 closed outline"},
    {BOX "fillet '8 0,0 60,40", "1 closed outline"},
    {BOX HOLE "circle ~45,20 @49,20 '10;", "1 closed outline with 2 holes"},
    {BOX HOLE "circle ~20,20 @22,20 '4;", "2 closed outlines with 1 hole"},
    {BOX "circle ~100,20 @104,20 '10;", "2 closed outlines"},
    {BOX "circle ~2,20 @6,20 '10;", "2 closed outlines · 2 crossings"},
    {BOX "ellipse ~58,20 @70,20 '10; @58,24 '5;", "2 closed outlines · 2 crossings"},
    {BOX "line 0,0 60,40", "Not closed · 2 branch points"},
    {BOX "line 60,40 ~80,55", "1 closed outline · 1 open end"},
    {BOX "rod ~30,20 ~90,25", "1 closed outline"},
    {BOW_TIE "escape", "1 closed outline · 1 crossing"},
};

START_TEST(the_outline_is_put_in_words) {
  g_autoptr(TrmEditor) editor = editor_after(outlines[_i].script);
  g_autofree char *words = trm_survey_describe(trm_document_survey(editor->document));
  ck_assert_pstr_eq(words, outlines[_i].words);
}
END_TEST

enum { SIDE = 41 };

/* The colour in the middle of a view of @place. @drawing stands in for the canvas, unless it is NULL. */
static guint32 colour_at(TrmEditor *editor, const TrmDrawing *drawing, TrmVec place, double scale) {
  cairo_surface_t *surface = cairo_image_surface_create(CAIRO_FORMAT_RGB24, SIDE, SIDE);
  cairo_t *cr = cairo_create(surface);
  editor->view = (TrmView){place, scale, SIDE, SIDE};
  editor->preferences.shows_grid = editor->has_pointer = false;
  cairo_set_source_rgb(cr, 1, 1, 1);
  cairo_paint(cr);
  if (drawing)
    trm_drawing_paint(drawing, cr, &editor->view, &(TrmPaintOptions){&trm_light_palette});
  else
    trm_editor_draw(editor, cr, &trm_light_palette);
  cairo_surface_flush(surface);
  guint32 colour = ((guint32 *)cairo_image_surface_get_data(surface))[SIDE * SIDE / 2] & 0xFFFFFF;
  cairo_destroy(cr);
  cairo_surface_destroy(surface);
  return colour;
}

#define PAPER 0xFFFFFF
#define PLATE BOX "fillet '8 0,0 60,40 " HOLE "escape escape"

static const struct {
  const char *script;
  TrmVec place;
  double scale;
  bool is_shaded;
} shades[] = {
    {PLATE, {40, 11}, 5, true},
    {PLATE, {17.5, 18}, 20, false},
    {PLATE, {58.9, 39}, 20, false},
    {PLATE, {57, 37}, 20, true},
    /* Far past what cairo's coordinates hold, on each side of a fillet, a hole and a slanted line. */
    {PLATE, {57.656, 37.656}, 1e7, true},
    {PLATE, {57.658, 37.658}, 1e7, false},
    {PLATE, {23.001, 24}, 1e7, true},
    {PLATE, {22.999, 24}, 1e7, false},
    {BOW_TIE "escape escape", {45, 39.999}, 1e7, true},
    {BOW_TIE "escape escape", {45, 40.001}, 1e7, false},
    {"line 0,0 40,0 40,30 escape escape", {33, 9}, 20, false},
    /* An arc that the walk round the outline takes backwards. */
    {"line ~10,10 ~50,10 escape arc 10,10 50,10 ~30,30 escape escape", {41, 21}, 20, true},
    {"line ~50,10 ~10,10 escape arc 10,10 50,10 ~30,30 escape escape", {41, 21}, 20, true},
};

START_TEST(material_is_shaded_on_the_canvas_alone) {
  g_autoptr(TrmEditor) editor = editor_after(shades[_i].script);
  g_autoptr(TrmDrawing) exported = trm_editor_new_drawing(editor, false);
  ck_assert_int_eq(colour_at(editor, NULL, shades[_i].place, shades[_i].scale) != PAPER, shades[_i].is_shaded);
  ck_assert_uint_eq(colour_at(editor, exported, shades[_i].place, shades[_i].scale), PAPER);
}
END_TEST

START_TEST(open_ends_are_marked_only_when_no_shape_is_in_hand) {
  const TrmVec beside_the_start = {10 - 0.26, 10};
  g_autoptr(TrmEditor) editor = editor_after("line ~10,10 ~50,10");
  ck_assert_uint_eq(colour_at(editor, NULL, beside_the_start, 25), PAPER);
  trm_editor_escape(editor);
  ck_assert_uint_ne(colour_at(editor, NULL, beside_the_start, 25), PAPER);
}
END_TEST

static void keep_notice(TrmEditor *editor, const char *message, gboolean can_undo, GString *told) {
  g_string_append_printf(told, "%s%s", message, can_undo ? "" : " (no undo)");
}

static const struct {
  const char *script, *edited, *value, *notice;
} moves[] = {
    {"", "d3", "30", ""},
    {"", "d1", "22", "⌀10 now crosses the right edge"},
    {"select 20,20>2,20", .notice = "⌀10 now crosses the left edge"},
    {"select 20,20>2,20 2,20>3,25", .notice = "⌀10 now crosses the left edge"},
    {"select 20,20>2,20 undo", .notice = "⌀10 now crosses the left edge"},
    {"select 20,20>90,20", .notice = "⌀10 is now outside the part"},
    {"circle ~45,20 @49,20 '10; select 20,20>40,20", .notice = "⌀10 now crosses the other ⌀10"},
    {"circle ~58,20 @62,20 '10;", .notice = ""},
};

START_TEST(a_move_tells_of_what_now_crosses) {
  g_autoptr(TrmEditor) editor = editor_after(BOX HOLE "escape");
  g_autoptr(GString) told = g_string_new(NULL);
  g_signal_connect(editor, "notice", G_CALLBACK(keep_notice), told);
  run_script(editor, moves[_i].script);
  if (moves[_i].edited)
    ck_assert(edit_value(editor, item_called(editor, moves[_i].edited), moves[_i].value, NULL));
  ck_assert_str_eq(told->str, moves[_i].notice);
}
END_TEST

START_TEST(one_undo_step_lets_the_shape_go) {
  g_autoptr(TrmEditor) editor = editor_after(BOX HOLE "escape");
  g_autoptr(GString) told = g_string_new(NULL);
  g_signal_connect(editor, "notice", G_CALLBACK(keep_notice), told);
  ck_assert_ptr_nonnull(strstr(text_in(editor), "keep-shape=\"true\""));
  trm_editor_toggle_keep_shape(editor);
  ck_assert_ptr_null(strstr(text_in(editor), "keep-shape"));
  ck_assert(edit_value(editor, item_called(editor, "d1"), "22", NULL));
  ck_assert_str_eq(told->str, "");
  run_script(editor, "undo undo");
  ck_assert(trm_document_sketch(editor->document)->keep_shape);
  assert_point_at(editor, 60, 40);
}
END_TEST

START_TEST(imports_keep_their_shape_and_our_files_stay_as_they_are) {
  g_autoptr(TrmDocument) imported = trm_document_new_from(trm_sketch_new(), "part.slvs", NULL, NULL);
  g_autoptr(TrmDocument) opened = trm_document_new_from(trm_sketch_new(), "part.trammel", NULL, NULL);
  ck_assert(trm_document_sketch(imported)->keep_shape && !trm_document_is_modified(imported));
  ck_assert(!trm_document_sketch(opened)->keep_shape);
}
END_TEST

void add_tests(TCase *tcase) {
  ADD_ROWS(the_outline_is_put_in_words, outlines);
  ADD_ROWS(material_is_shaded_on_the_canvas_alone, shades);
  ADD_ROWS(a_move_tells_of_what_now_crosses, moves);
  tcase_add_test(tcase, open_ends_are_marked_only_when_no_shape_is_in_hand);
  tcase_add_test(tcase, one_undo_step_lets_the_shape_go);
  tcase_add_test(tcase, imports_keep_their_shape_and_our_files_stay_as_they_are);
}
