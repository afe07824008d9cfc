/* The back ends: that they replay what was laid out, whatever it is, and that they can be stopped. */
#include "support.h"

#include "context/drawn.h"
#include "context/study.h"
#include "drawing/export.h"
#include "drawing/paint.h"
#include "drawing/report/contact-sheet.h"
#include "drawing/report/report.h"

static cairo_t *painted(const TrmDrawing *drawing, TrmView view) {
  cairo_surface_t *surface = cairo_image_surface_create(CAIRO_FORMAT_RGB24, (int)view.width, (int)view.height);
  cairo_t *cr = cairo_create(surface);
  cairo_surface_destroy(surface);
  trm_set_colour(cr, trm_light_palette.paper, 1);
  cairo_paint(cr);
  trm_drawing_paint(drawing, cr, &view, &(TrmPaintOptions){&trm_light_palette});
  ck_assert_int_eq(cairo_status(cr), CAIRO_STATUS_SUCCESS);
  return cr;
}

/* In the pixel that holds @at, or beside it. */
static bool has_ink(cairo_t *cr, TrmVec at) {
  cairo_surface_t *surface = cairo_get_target(cr);
  for (int i = 0; i < 9; i++) {
    const guchar *row =
        cairo_image_surface_get_data(surface) + ((int)at.y + i / 3 - 1) * cairo_image_surface_get_stride(surface);
    if ((((const guint32 *)row)[(int)at.x + i % 3 - 1] & 0xFF) < 0xD0)
      return true;
  }
  return false;
}

static GStrv dxf_lines(const TrmDrawing *drawing) {
  g_autofree char *path = scratch_path("out.dxf"), *text = NULL;
  ck_assert(trm_drawing_export(drawing, path, NULL, NULL) && g_file_get_contents(path, &text, NULL, NULL));
  return g_strsplit(text, "\n", -1);
}

/* The number under @code in the entity of @type that has @skipped others before it. */
static double dxf_value(GStrv lines, const char *type, int skipped, int code) {
  bool is_inside = false;
  for (; lines[0] && lines[1]; lines += 2)
    if (g_ascii_strtoll(lines[0], NULL, 10) == 0)
      is_inside = g_str_equal(lines[1], type) && skipped-- == 0;
    else if (is_inside && g_ascii_strtoll(lines[0], NULL, 10) == code)
      return g_ascii_strtod(lines[1], NULL);
  ck_abort_msg("no code %d in a %s", code, type);
}

static TrmVec dxf_place_of(GStrv lines, const char *type, int skipped, int code) {
  return (TrmVec){dxf_value(lines, type, skipped, code), dxf_value(lines, type, skipped, code + 10)};
}

/* In sheet units: far below what shows, and far above rounding. */
#define SAME_PLACE 1e-6

START_TEST(both_back_ends_have_the_places_of_the_layout) {
  g_autoptr(TrmContext) context = solved_example(drawn_examples[_i]);
  g_autoptr(TrmDrawing) drawing = drawing_of(context, (TrmLayoutOptions){TRM_CONTENT_DIMENSIONS});
  g_auto(GStrv) lines = dxf_lines(drawing);
  int n_dimensions = 0, n_arrowheads = 0;
  TRM_EACH (label, &drawing->labels) {
    if (label->dimension == TRM_NONE)
      continue;
    ck_assert_double_lt(trm_vec_distance(dxf_place_of(lines, "DIMENSION", n_dimensions++, 11),
                                         trm_rect_centre(trm_label_rect(label, drawing->unit))),
                        SAME_PLACE * drawing->unit);
    TRM_EACH_IN(arrowhead, &drawing->arrowheads, label->arrowheads) {
      ck_assert_double_lt(trm_vec_distance(dxf_place_of(lines, "SOLID", n_arrowheads++, 10), arrowhead->tip),
                          drawing->unit / 1000);
      for (int zoom = 1; zoom <= 4; zoom *= 4) {
        TrmView view = {arrowhead->tip, zoom / drawing->unit, 2000, 2000};
        TrmVec corners[3];
        cairo_t *cr = painted(drawing, view);
        trm_arrowhead_corners(arrowhead, 1 / view.scale, corners);
        ck_assert(has_ink(cr, trm_view_to_screen(&view, trm_vec_mix(corners[0], corners[1], 0.8))));
        cairo_destroy(cr);
      }
    }
  }
  ck_assert_int_gt(n_dimensions, 0);
}
END_TEST

static const struct {
  TrmVec axis;
  double across, start, sweep;
} ellipses[] = {{{8, 6}, 4, 0, 2 * M_PI}, {{3, -4}, 9, 0, 2 * M_PI}, {{8, 6}, 4, -2, 3}, {{-3, 4}, 9, 0.5, 5}};

START_TEST(an_elliptical_arc_is_drawn_and_written_true) {
  g_autoptr(TrmContext) context = solved_body("<point id='O' x='1' y='2'/><circle id='k' of='O' radius='10'/>");
  g_autoptr(TrmDrawing) drawing = drawing_of(context, (TrmLayoutOptions){TRM_CONTENT_OUTLINE});
  TrmPiece *arc = &drawing->pieces.at[0];
  arc->axis = ellipses[_i].axis;
  arc->across = trm_vec_scale(trm_vec_left(trm_vec_unit(arc->axis)), ellipses[_i].across);
  arc->start = ellipses[_i].start;
  arc->sweep = ellipses[_i].sweep;
  g_auto(GStrv) lines = dxf_lines(drawing);
  TrmVec major = dxf_place_of(lines, "ELLIPSE", 0, 11);
  double ratio = dxf_value(lines, "ELLIPSE", 0, 40), start = dxf_value(lines, "ELLIPSE", 0, 41),
         end = dxf_value(lines, "ELLIPSE", 0, 42);
  TrmPiece written = {
      .centre = dxf_place_of(lines, "ELLIPSE", 0, 10), major, trm_vec_scale(trm_vec_left(major), ratio)};
  TrmView view = {{1, 2}, 20, 500, 500};
  cairo_t *cr = painted(drawing, view);
  ck_assert_double_le(ratio, 1);
  assert_near(end - start + (end < start ? 2 * M_PI : 0), arc->sweep, SAME_PLACE);
  for (int i = 1; i < 20; i++)
    ck_assert(has_ink(cr, trm_view_to_screen(&view, trm_piece_at_angle(&written, start + arc->sweep * i / 20))));
  ck_assert(!has_ink(cr, trm_view_to_screen(&view, arc->centre)));
  cairo_destroy(cr);
}
END_TEST

START_TEST(a_circle_is_true_at_any_zoom) {
  g_autoptr(TrmContext) context = solved_body("<point id='O' x='0' y='0'/><circle id='k' of='O' radius='5'/>");
  g_autoptr(TrmDrawing) drawing = drawing_of(context, (TrmLayoutOptions){TRM_CONTENT_GEOMETRY});
  cairo_t *cr = painted(drawing, (TrmView){{3, 4}, pow(10, _i + 3), 200, 200});
  /* The tangent there falls by 3 in 4. */
  for (int i = -8; i <= 8; i++)
    ck_assert(has_ink(cr, (TrmVec){100 + 8 * i, 100 + 6 * i}) && !has_ink(cr, (TrmVec){100 + 8 * i, 106 + 6 * i}));
  cairo_destroy(cr);
}
END_TEST

#define DIMENSIONED(places)                                                                                            \
  places                                                                                                               \
      "<line id='l' of='A B'/><line id='m' of='B C'/><rod id='rod' of='A C' value='1'/><arc id='a' of='A B C'/>"       \
      "<distance of='l' value='1'/><distance of='C l' value='1'/><dx of='A B' value='0'/><angle of='l m' value='0'/>"  \
      "<angle of='A B C' value='180'/><angle of='l' value='360'/><radius of='a' value='1'/><tangent of='m a'/>"        \
      "<arc-length of='a' value='1'/><ratio of='l m' value='2'/><measure id='r' value='length(m)'/>"                   \
      "<equation value='x(A) = 1e3'/><prefer><near of='A' x='0' y='0' radius='1e30'/></prefer>"
#define PLACES(ax, ay, bx, by, cx, cy)                                                                                 \
  DIMENSIONED("<point id='A' x='" #ax "' y='" #ay "'/><point id='B' x='" #bx "' y='" #by "'/><point id='C' x='" #cx    \
              "' y='" #cy "'/>")

static const char *const degenerate[] = {
    "",
    "<parameter id='p' value='1'/><measure id='m' value='p'/>",
    "<point id='A' x='3' y='3'/>",
    PLACES(0, 0, 0, 0, 0, 0),
    PLACES(0, 0, 1, 0, 2, 0),
    PLACES(0, 0, 1e-200, 0, 0, 1e-200),
    PLACES(1e9, 1e9, 1000000000.000001, 1e9, 1e9, 1000000000.000001),
    PLACES(0, 0, 1e-6, 0, -1e9, 1e9),
};

START_TEST(a_degenerate_figure_is_written) {
  g_autoptr(GError) error = NULL;
  g_autoptr(TrmSketch) sketch = try_sketch(degenerate[_i], &error);
  TrmFigure *figure = sketch ? trm_figure_new(sketch, &error) : NULL;
  ck_assert_msg(figure, "%s", error->message);
  g_autoptr(TrmDrawing) drawing = trm_drawing_new(figure, &(TrmLayoutOptions){TRM_CONTENT_GLYPHS}, NULL, NULL);
  ck_assert(isnormal(drawing->unit));
  g_auto(GStrv) lines = dxf_lines(drawing);
  for (char **line = lines; *line; line++)
    ck_assert_msg(!strstr(*line, "nan") && !strstr(*line, "inf"), "the DXF file has %s", *line);
  for (int power = -9; power <= 12; power += 3)
    cairo_destroy(painted(drawing, (TrmView){{0, 0}, pow(10, power), 200, 200}));
  for (const char *const *name = (const char *[]){"out.svg", "out.pdf", "out.png", NULL}; *name; name++) {
    g_autofree char *path = scratch_path(*name);
    ck_assert_msg(trm_drawing_export(drawing, path, NULL, &error), "%s", error->message);
  }
  trm_figure_free(figure);
}
END_TEST

static bool write_picture(const TrmContext *context, const char *path, const TrmControl *control, GError **error) {
  TrmFigure figure = trm_context_figure(context);
  return trm_figure_export(&figure, NULL, true, path, control, error);
}

static bool write_contact_sheet(const TrmContext *context, const char *path, const TrmControl *control,
                                GError **error) {
  g_autoptr(TrmGallery) gallery = trm_context_gallery(context, 2, NULL);
  trm_gallery_fill(gallery, NULL);
  return trm_contact_sheet_write(gallery, path, control, error);
}

static bool write_report(const TrmContext *context, const char *path, const TrmControl *control, GError **error) {
  g_autoptr(TrmTolerance) tolerance = trm_context_study(context, &(TrmQuestion){.with_measures = true}, NULL);
  g_autoptr(TrmEstimate) estimate = trm_context_estimate(context, tolerance, (TrmSampling){16}, NULL);
  TrmReport report = {trm_context_figure(context), false, tolerance, estimate};
  return trm_report_write(&report, path, control, error);
}

static bool print(const TrmContext *context, const char *path, const TrmControl *control, GError **error) {
  g_autoptr(TrmDrawing) drawing = drawing_of(context, (TrmLayoutOptions){TRM_CONTENT_DIMENSIONS});
  cairo_t *cr = painted(drawing, (TrmView){{0, 0}, 1, 10, 10});
  bool is_printed = trm_drawing_print(drawing, cr, (TrmVec){595, 842}, control, error);
  cairo_destroy(cr);
  return is_printed && g_file_set_contents(path, "printed", -1, NULL);
}

static const struct {
  bool (*write)(const TrmContext *context, const char *path, const TrmControl *control, GError **error);
  const char *name;
} writers[] = {{write_picture, "stopped.svg"},     {write_picture, "stopped.pdf"},
               {write_picture, "stopped.png"},     {write_picture, "stopped.dxf"},
               {write_contact_sheet, "sheet.pdf"}, {write_report, "report.pdf"},
               {write_report, "report.csv"},       {print, "printed"}};

typedef struct {
  TrmControl control;
  int reports, patience;
  const char *activity;
  double count;
} Watcher;

static void watch(const char *activity, double count, void *data) {
  Watcher *watcher = data;
  /* It repeats itself while it waits for a page to be encoded. */
  watcher->reports += activity != watcher->activity || count != watcher->count;
  watcher->activity = activity;
  watcher->count = count;
  if (watcher->reports >= watcher->patience)
    trm_control_cancel(&watcher->control);
}

START_TEST(a_writer_stops_at_any_stage_and_leaves_the_old_file) {
  TrmSketch *sketch = rectangles_sketch(200);
  sketch->general_tolerance = g_strdup("f");
  g_autoptr(TrmContext) context = solved(sketch);
  g_autofree char *path = scratch_path(writers[_i].name);
  int patience = 0;
  for (;; patience += 1 + patience / 4) {
    Watcher watcher = {{.cancelled = !patience, .progress = watch, .data = &watcher}, .patience = patience};
    g_autoptr(GError) error = NULL;
    g_autofree char *left = NULL;
    ck_assert(g_file_set_contents(path, "old", -1, NULL));
    bool is_written = writers[_i].write(context, path, &watcher.control, &error);
    ck_assert(g_file_get_contents(path, &left, NULL, NULL));
    ck_assert_int_eq(is_written, !watcher.control.cancelled);
    ck_assert_int_eq(is_written, !g_str_equal(left, "old"));
    if (is_written)
      break;
    ck_assert(g_error_matches(error, TRM_ERROR, TRM_ERROR_STOPPED));
    /* Each stage that is left may look once. */
    ck_assert_int_le(watcher.reports, patience + 3);
  }
  ck_assert_int_gt(patience, 1);
}
END_TEST

void add_tests(TCase *tcase) {
  ADD_ROWS(both_back_ends_have_the_places_of_the_layout, drawn_examples);
  ADD_ROWS(an_elliptical_arc_is_drawn_and_written_true, ellipses);
  tcase_add_loop_test(tcase, a_circle_is_true_at_any_zoom, 0, 10);
  ADD_ROWS(a_degenerate_figure_is_written, degenerate);
  ADD_ROWS(a_writer_stops_at_any_stage_and_leaves_the_old_file, writers);
}
