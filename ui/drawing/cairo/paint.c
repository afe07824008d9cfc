/* The order of the layers, and how much a view shows. */
#include "drawing/cairo/painter.h"

/* Past so many points in view, glyphs and then all labels and symbols would only hide the geometry. */
enum { MOST_WITH_GLYPHS = 250, MOST_LABELLED = 800 };

static int count_points_in(const TrmDrawing *drawing, const TrmView *view) {
  return drawing->points.n <= MOST_WITH_GLYPHS ? 0 : trm_drawing_count_points(drawing, trm_view_rect(view, 0));
}

bool trm_drawing_is_dense_in(const TrmDrawing *drawing, const TrmView *view) {
  return count_points_in(drawing, view) > MOST_LABELLED;
}

static TrmPainter begin(const TrmDrawing *drawing, cairo_t *cr, const TrmView *view, const TrmPalette *palette,
                        TrmDrawingProgress *progress) {
  enum { SYMBOL_SIZE = 20, MOST_AT_ONCE = 1024 };
  cairo_save(cr);
  cairo_new_path(cr);
  cairo_set_line_cap(cr, drawing->curves.n > MOST_LABELLED ? CAIRO_LINE_CAP_BUTT : CAIRO_LINE_CAP_ROUND);
  return (TrmPainter){
      drawing, cr, view, palette, NULL, progress, trm_view_rect(view, SYMBOL_SIZE), .most_traced = MOST_AT_ONCE};
}

static void end(TrmPainter *painter) {
  trm_painter_flush(painter);
  cairo_restore(painter->cr);
}

static void paint_traces(TrmPainter *painter) {
  const TrmDrawing *drawing = painter->drawing;
  TRM_EACH (trace, &drawing->traces)
    for (int i = trace->first + 1; i < trace->first + trace->count && trm_drawing_goes_on(painter->progress); i++) {
      trm_painter_use(painter, (TrmPen){painter->palette->safe, 1, 2});
      trm_trace_segment(painter->cr, painter->view, drawing->trace_places.at[i - 1], drawing->trace_places.at[i]);
    }
}

static void paint_bare(TrmPainter *painter, bool is_dense) {
  /* Thousands of lines are quickest in few paths, and too small for their edges to need care. */
  enum { MOST_AT_ONCE_WHEN_DENSE = 16384 };
  if (is_dense) {
    painter->most_traced = MOST_AT_ONCE_WHEN_DENSE;
    cairo_set_antialias(painter->cr, CAIRO_ANTIALIAS_FAST);
  }
  trm_paint_outline(painter, (TrmPen){painter->palette->ink, 1, 1.1});
  trm_painter_flush(painter);
  cairo_set_antialias(painter->cr, CAIRO_ANTIALIAS_DEFAULT);
}

void trm_drawing_paint(const TrmDrawing *drawing, cairo_t *cr, const TrmView *view, const TrmPaintOptions *options) {
  TrmDrawingProgress unwatched = {0};
  TrmPainter painter = begin(drawing, cr, view, options->palette, options->progress ? options->progress : &unwatched);
  TrmLabels own = {0}, *shown = options->shown ? options->shown : &own;
  int n_points = options->is_on_paper ? 0 : count_points_in(drawing, view);
  bool is_bare = drawing->content == TRM_CONTENT_OUTLINE || n_points > MOST_LABELLED;
  painter.marks = options->marks;
  shown->n = 0;
  if (!is_bare)
    cairo_set_line_cap(cr, CAIRO_LINE_CAP_ROUND);
  trm_paint_shading(&painter, 1);
  paint_traces(&painter);
  if (is_bare)
    paint_bare(&painter, n_points > MOST_LABELLED);
  if (!is_bare || painter.marks)
    trm_paint_entities(&painter, is_bare ? TRM_MARKS_HIGHLIGHTED : 0);
  if (!is_bare)
    trm_drawing_sight_labels(drawing, view, painter.marks, n_points <= MOST_WITH_GLYPHS, painter.progress, shown);
  if (shown->n) {
    g_autoptr(TrmTypesetter) typesetter = options->typesetter ? NULL : trm_typesetter_new(TRM_LABEL_TEXT_SIZE);
    trm_paint_labels(&painter, shown, typesetter ? typesetter : options->typesetter);
  }
  end(&painter);
  trm_list_clear(&own);
}

void trm_drawing_paint_ghost(const TrmDrawing *drawing, cairo_t *cr, const TrmView *view, const TrmPalette *palette) {
  TrmDrawingProgress unwatched = {0};
  TrmPainter painter = begin(drawing, cr, view, palette, &unwatched);
  trm_paint_outline(&painter, (TrmPen){palette->selected, 0.6, 2});
  end(&painter);
}
