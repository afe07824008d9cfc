/* Labels, with their lines and arrowheads. Sizes are in pixels. */
#include "drawing/cairo/painter.h"
#include "drawing/predicates.h"

typedef struct {
  TrmPainter *painter;
  TrmTypesetter *typesetter;
  const TrmLabel *shown;
  const TrmDrawnLabel *label;
  TrmColour colour;
} Job;

static TrmColour colour_of(const TrmPainter *painter, const TrmDrawnLabel *label) {
  const TrmPalette *palette = painter->palette;
  /* A rod is loose or not, but its length is as it is. */
  if (label->role == TRM_LABEL_LENGTH &&
      !(trm_painter_marks(painter, label->item) & (TRM_MARKS_HIGHLIGHTED | TRM_MARK_FADED)))
    return palette->dimension;
  return trm_painter_colour(painter, label->item,
                            label->is_unmet                  ? palette->conflict
                            : label->is_judged               ? trm_met_colour(palette)
                            : label->role == TRM_LABEL_NAME  ? palette->faint
                            : label->role == TRM_LABEL_GLYPH ? palette->glyph
                                                             : palette->dimension);
}

/* A straight dimension line goes with a label that waits at the edge, along its extension lines. */
static TrmVec slide_of(const Job *job) {
  if (job->label->dimension == TRM_NONE)
    return (TrmVec){0, 0};
  const TrmDrawnDimension *dimension = &job->painter->drawing->dimensions.at[job->label->dimension];
  TrmVec across = trm_vec_left(dimension->heading);
  return trm_vec_scale(across, dimension->type == TRM_DIMENSION_LINEAR ? trm_vec_dot(job->shown->shift, across) : 0);
}

static void paint_strokes(const Job *job) {
  TrmPainter *painter = job->painter;
  double pixel = 1 / painter->view->scale;
  TrmRect text =
      trm_rect_around(trm_view_to_sketch(painter->view, job->shown->centre), trm_vec_scale(job->shown->half, pixel));
  TrmVec slide = slide_of(job), parts[2][2];
  TRM_EACH_IN(stroke, &painter->drawing->strokes, job->label->strokes) {
    trm_painter_use(painter, (TrmPen){job->colour, 1, 0.8});
    if (stroke->piece.type != TRM_PIECE_SEGMENT) {
      trm_trace_piece(painter->cr, painter->view, &stroke->piece);
      continue;
    }
    TrmStroke slid = *stroke;
    for (int end = stroke->role == TRM_STROKE_EXTENSION; end < 2; end++)
      slid.piece.ends[end] = trm_vec_add(slid.piece.ends[end], slide);
    for (int i = trm_stroke_parts(&slid, text, pixel, parts); i--;)
      trm_trace_segment(painter->cr, painter->view, parts[i][0], parts[i][1]);
  }
}

static void paint_arrowheads(const Job *job) {
  TrmPainter *painter = job->painter;
  TRM_EACH_IN(arrowhead, &painter->drawing->arrowheads, job->label->arrowheads) {
    TrmArrowhead slid = *arrowhead;
    TrmVec corners[3];
    slid.tip = trm_vec_add(slid.tip, slide_of(job));
    if (!trm_rect_holds(painter->near, slid.tip))
      continue;
    trm_arrowhead_corners(&slid, 1 / painter->view->scale, corners);
    trm_painter_use(painter, (TrmPen){job->colour, 1});
    cairo_new_sub_path(painter->cr);
    for (int i = 0; i < 3; i++) {
      TrmVec at = trm_view_to_screen(painter->view, corners[i]);
      cairo_line_to(painter->cr, at.x, at.y);
    }
    cairo_close_path(painter->cr);
  }
}

static bool is_in_view(const Job *job) {
  const TrmView *view = job->painter->view;
  return trm_rects_meet(trm_rect_around(job->shown->centre, job->shown->half),
                        (TrmRect){.high = {view->width, view->height}});
}

static void trace_backing(cairo_t *cr, const TrmLabel *shown) {
  TrmVec corner = trm_vec_sub(shown->centre, shown->half), size = trm_vec_scale(shown->half, 2);
  cairo_rectangle(cr, round(corner.x), round(corner.y), round(size.x), round(size.y));
}

static double backing_alpha(bool is_on_top) {
  return is_on_top ? 1 : 0.85;
}

static void paint_backing(const Job *job) {
  if (!is_in_view(job))
    return;
  trm_painter_use(job->painter, (TrmPen){job->painter->palette->paper, backing_alpha(job->shown->is_on_top)});
  trace_backing(job->painter->cr, job->shown);
}

/* Otherwise each would look like a hole in the part. */
static void shade_backings(TrmPainter *painter, const TrmLabels *labels, bool is_on_top) {
  TRM_EACH (shown, labels)
    if (shown->is_on_top == is_on_top && is_in_view(&(Job){painter, .shown = shown}))
      trace_backing(painter->cr, shown);
  if (!cairo_has_current_point(painter->cr))
    return;
  cairo_save(painter->cr);
  cairo_clip(painter->cr);
  trm_paint_shading(painter, backing_alpha(is_on_top));
  cairo_restore(painter->cr);
}

static void paint_text(const Job *job) {
  const double baseline = 4.5;
  const TrmDrawnLabel *label = job->label;
  bool is_conflict = label->conflict_text && trm_painter_marks(job->painter, label->item) & TRM_MARK_CONFLICT;
  if (!is_in_view(job))
    return;
  trm_set_colour(job->painter->cr, job->colour, 1);
  trm_typesetter_draw(job->typesetter, job->painter->cr, trm_vec_add(job->shown->centre, (TrmVec){0, baseline}),
                      is_conflict ? label->conflict_text : label->text);
}

void trm_paint_labels(TrmPainter *painter, const TrmLabels *labels, TrmTypesetter *typesetter) {
  static void (*const layers[])(const Job *) = {paint_strokes, paint_arrowheads, paint_backing, paint_text};
  trm_typesetter_begin(typesetter, painter->cr);
  trm_painter_flush(painter);
  cairo_set_line_cap(painter->cr, CAIRO_LINE_CAP_BUTT);
  for (int is_on_top = 0; is_on_top < 2; is_on_top++)
    for (gsize layer = 0; layer < G_N_ELEMENTS(layers); layer++) {
      TRM_EACH (shown, labels) {
        const TrmDrawnLabel *label = &painter->drawing->labels.at[shown->position];
        if (shown->is_on_top == is_on_top && trm_drawing_goes_on(painter->progress))
          layers[layer](&(Job){painter, typesetter, shown, label, colour_of(painter, label)});
      }
      trm_painter_flush(painter);
      if (layers[layer] == paint_backing && painter->drawing->loops.n)
        shade_backings(painter, labels, is_on_top);
    }
}
