#include "drawing/dxf/dxf.h"

#include "drawing/dxf/document.h"
#include "drawing/progress.h"
#include "formats/file.h"

#include <float.h>

/* DXF gives the height of capitals, in text sizes. */
#define CAPITAL_HEIGHT 0.72

static void put_line(DxfDocument *d, const char *layer, TrmVec from, TrmVec to) {
  dxf_entity(d, "LINE", layer, "AcDbLine");
  dxf_place(d, 10, from);
  dxf_place(d, 11, to);
}

/* From 0 up to @turn. */
static double within_turn(double angle, double turn) {
  return fmod(fmod(angle, turn) + turn, turn);
}

static void put_ellipse(DxfDocument *d, const char *layer, const TrmPiece *arc) {
  double first = trm_vec_length(arc->axis), second = trm_vec_length(arc->across);
  /* Its angles count from the major axis. */
  double start = arc->start - (first < second ? M_PI_2 : 0);
  bool is_closed = trm_piece_is_closed(arc);
  dxf_entity(d, "ELLIPSE", layer, "AcDbEllipse");
  dxf_place(d, 10, arc->centre);
  dxf_place(d, 11, first < second ? arc->across : arc->axis);
  dxf_number(d, 40, fmin(first, second) / fmax(first, second));
  dxf_number(d, 41, is_closed ? 0 : within_turn(start, 2 * M_PI));
  dxf_number(d, 42, is_closed ? 2 * M_PI : within_turn(start + arc->sweep, 2 * M_PI));
}

static void put_piece(DxfDocument *d, const char *layer, const TrmPiece *piece) {
  if (piece->type == TRM_PIECE_SEGMENT) {
    put_line(d, layer, piece->ends[0], piece->ends[1]);
  } else if (trm_piece_is_circular(piece)) {
    dxf_entity(d, trm_piece_is_closed(piece) ? "CIRCLE" : "ARC", layer, "AcDbCircle");
    dxf_place(d, 10, piece->centre);
    dxf_number(d, 40, piece->axis.x);
    if (trm_piece_is_closed(piece))
      return;
    dxf_word(d, 100, "AcDbArc");
    dxf_number(d, 50, within_turn(piece->start / TRM_DEGREE, 360));
    dxf_number(d, 51, within_turn((piece->start + piece->sweep) / TRM_DEGREE, 360));
  } else if (trm_vec_cross(piece->axis, piece->across) > 0) {
    put_ellipse(d, layer, piece);
  }
}

static void put_geometry(DxfDocument *d, const TrmDrawing *drawing, TrmDrawingProgress *progress) {
  TRM_EACH (curve, &drawing->curves)
    TRM_EACH_IN(piece, &drawing->pieces, curve->pieces)
  if (trm_drawing_goes_on(progress))
    put_piece(d, curve->role == TRM_CURVE_CONSTRUCTION ? DXF_CONSTRUCTION : DXF_OUTLINE, piece);
  TRM_EACH (point, &drawing->points)
    if (point->is_lone && trm_drawing_goes_on(progress)) {
      dxf_entity(d, "POINT", point->is_construction ? DXF_CONSTRUCTION : DXF_OUTLINE, "AcDbPoint");
      dxf_place(d, 10, point->place);
    }
  TRM_EACH (trace, &drawing->traces) {
    if (trace->count < 2)
      continue;
    dxf_entity(d, "LWPOLYLINE", DXF_TRACES, "AcDbPolyline");
    dxf_number(d, 90, trace->count);
    dxf_number(d, 70, 0);
    TRM_EACH_IN(place, &drawing->trace_places, *trace)
    if (trm_drawing_goes_on(progress))
      dxf_place(d, 10, *place);
  }
}

static void put_text(DxfDocument *d, const char *text, TrmVec centre) {
  dxf_entity(d, "TEXT", DXF_DIMENSIONS, "AcDbText");
  dxf_place(d, 10, centre);
  dxf_number(d, 40, d->text_height);
  dxf_text(d, 1, text);
  dxf_number(d, 72, 1);
  dxf_place(d, 11, centre);
  dxf_word(d, 100, "AcDbText");
  dxf_number(d, 73, 2);
}

/* To a power of ten that is about a thousandth of a sheet unit, for what is only a picture: it keeps the file short. */
static TrmVec rounded(const TrmDrawing *drawing, TrmVec place) {
  double steps = pow(10, CLAMP(3 - floor(log10(drawing->unit)), 0, DBL_DIG));
  return (TrmVec){round(place.x * steps) / steps, round(place.y * steps) / steps};
}

/* Its lines, its arrowheads, and its text in @rect. */
static void put_label(DxfDocument *d, const TrmDrawing *drawing, const TrmDrawnLabel *label, TrmRect rect) {
  TrmVec parts[2][2], corners[3];
  TRM_EACH_IN(stroke, &drawing->strokes, label->strokes)
  if (stroke->piece.type == TRM_PIECE_SEGMENT)
    for (int i = 0, count = trm_stroke_parts(stroke, rect, drawing->unit, parts); i < count; i++)
      put_line(d, DXF_DIMENSIONS, rounded(drawing, parts[i][0]), rounded(drawing, parts[i][1]));
  else if (stroke->piece.sweep > 0)
    put_piece(d, DXF_DIMENSIONS, &stroke->piece);
  TRM_EACH_IN(arrowhead, &drawing->arrowheads, label->arrowheads) {
    trm_arrowhead_corners(arrowhead, drawing->unit, corners);
    dxf_entity(d, "SOLID", DXF_DIMENSIONS, "AcDbTrace");
    for (int i = 0; i < 4; i++)
      dxf_place(d, 10 + i, rounded(drawing, corners[MIN(i, 2)]));
  }
  put_text(d, label->text, trm_rect_centre(rect));
}

/* The point of code 10: on the dimension line or arc, or where the radius or diameter starts. */
static TrmVec definition_point(const TrmDrawnDimension *dimension, const TrmDrawing *drawing,
                               const TrmDrawnLabel *label, TrmVec text) {
  const TrmVec *points = dimension->points;
  if (dimension->type == TRM_DIMENSION_LINEAR)
    return trm_vec_along(text, dimension->heading, trm_vec_dot(trm_vec_sub(points[1], text), dimension->heading));
  if (dimension->type == TRM_DIMENSION_ANGULAR)
    return trm_vec_along(points[2], dimension->heading,
                         trm_vec_distance(drawing->arrowheads.at[label->arrowheads.first].tip, points[2]));
  return points[0];
}

static void put_definition(DxfDocument *d, const TrmDrawnDimension *dimension) {
  if (dimension->type == TRM_DIMENSION_LINEAR) {
    dxf_word(d, 100, "AcDbAlignedDimension");
    for (int i = 0; i < 2; i++)
      dxf_place(d, 13 + i, dimension->points[i]);
    dxf_number(d, 50, trm_vec_angle(dimension->heading) / TRM_DEGREE);
    dxf_word(d, 100, "AcDbRotatedDimension");
  } else if (dimension->type == TRM_DIMENSION_ANGULAR) {
    dxf_word(d, 100, "AcDb3PointAngularDimension");
    for (int i = 0; i < 3; i++)
      dxf_place(d, 13 + i, dimension->points[i]);
  } else {
    dxf_word(d, 100, dimension->type == TRM_DIMENSION_RADIUS ? "AcDbRadialDimension" : "AcDbDiametricDimension");
    dxf_place(d, 15, dimension->points[1]);
    dxf_number(d, 40, 0);
  }
}

/* Its block holds the picture, for readers that do not draw dimensions themselves. */
static void put_dimension(DxfDocument *d, const TrmDrawing *drawing, const TrmDrawnLabel *label, TrmRect rect) {
  enum { OWNS_BLOCK = 32, TEXT_IS_PLACED = 128 };
  static const int codes[] = {[TRM_DIMENSION_LINEAR] = 0,
                              [TRM_DIMENSION_DIAMETER] = 3,
                              [TRM_DIMENSION_RADIUS] = 4,
                              [TRM_DIMENSION_ANGULAR] = 5};
  const TrmDrawnDimension *dimension = &drawing->dimensions.at[label->dimension];
  g_autofree char *block = g_strdup_printf("*D%d", label->item + 1);
  g_autofree char *pattern = g_strconcat(dimension->is_reference ? "(<>)" : "<>", dimension->tolerance, NULL);
  dxf_open_block(d, block);
  put_label(d, drawing, label, rect);
  dxf_close_block(d);
  dxf_entity(d, "DIMENSION", DXF_DIMENSIONS, "AcDbDimension");
  dxf_word(d, 2, block);
  dxf_place(d, 10, definition_point(dimension, drawing, label, trm_rect_centre(rect)));
  dxf_place(d, 11, trm_rect_centre(rect));
  dxf_number(d, 70, codes[dimension->type] | OWNS_BLOCK | TEXT_IS_PLACED);
  dxf_text(d, 1, pattern);
  dxf_word(d, 3, "Standard");
  put_definition(d, dimension);
}

bool trm_dxf_write(const TrmDrawing *drawing, const char *path, const TrmControl *control, GError **error) {
  TrmDrawingProgress progress = {control, "entities written"};
  TrmView page = trm_drawing_page(drawing);
  TrmRect extent = trm_view_rect(&page, 0);
  DxfDocument d;
  dxf_begin(&d, CAPITAL_HEIGHT * TRM_LABEL_TEXT_SIZE * drawing->unit);
  put_geometry(&d, drawing, &progress);
  TRM_EACH (label, &drawing->labels) {
    if (label->role > TRM_LABEL_TOLERANCE || !trm_drawing_goes_on(&progress))
      continue;
    if (label->dimension != TRM_NONE && drawing->dimensions.at[label->dimension].type != TRM_DIMENSION_NONE)
      put_dimension(&d, drawing, label, trm_label_rect_in(label, &page));
    else
      put_label(&d, drawing, label, trm_label_rect_in(label, &page));
  }
  if (drawing->title && drawing->content > TRM_CONTENT_OUTLINE)
    put_text(&d, drawing->title, (TrmVec){page.centre.x, extent.low.y});
  if (trm_control_stopped(control)) {
    dxf_clear(&d);
    return trm_drawing_fail_stopped(error);
  }
  g_autoptr(GString) text = dxf_end(&d, drawing->length_unit, extent.low, extent.high);
  return trm_file_write(path, text->str, text->len, error);
}
