/* Takes away the piece of a curve between the two crossings on either side of the pointer. */
#include "editor/tools/builder.h"

#include "editor/commands.h"
#include "editor/tools/precision.h"
#include "geometry/meet.h"

typedef struct {
  int cutter; /* TRM_NONE where the piece runs to the curve's end */
  double parameter;
} Cut;

typedef struct {
  int item;
  TrmCurve curve;
  Cut cuts[2]; /* before and after the pointer */
} Piece;

static void consider(Piece *piece, int cutter, double parameter, double pointed, double margin) {
  bool is_closed = piece->curve.klass->is_closed;
  if (!is_closed && (parameter < margin || parameter > 1 - margin))
    return;
  for (int after = 0; after < 2; after++) {
    double at = parameter + (is_closed && (parameter > pointed) != after ? 2 * after - 1 : 0);
    Cut *cut = &piece->cuts[after];
    if ((at > pointed) == after && (cut->cutter == TRM_NONE || fabs(at - pointed) < fabs(cut->parameter - pointed)))
      *cut = (Cut){cutter, at};
  }
}

/* Appends the places where the carrier of @curve meets @other between the ends of that. */
static void list_crossings(const TrmDocument *document, const TrmCurve *curve, const TrmCurve *other,
                           TrmPlaces *places) {
  double tolerance = trm_same_place_distance(document);
  g_auto(TrmPlaces) all = {0};
  trm_curves_meet(curve, other, tolerance / 2, &all);
  TRM_EACH (place, &all)
    if (trm_curve_distance(other, *place) <= tolerance)
      trm_push(places, *place);
}

static bool find_piece(const TrmEditor *editor, Piece *piece) {
  const TrmDocument *document = editor->document;
  const TrmSketch *sketch = trm_document_sketch(document);
  *piece = (Piece){trm_editor_hit(editor, editor->pointer, TRM_CURVES), .cuts = {{TRM_NONE, 0}, {TRM_NONE, 1}}};
  if (piece->item == TRM_NONE)
    return false;
  piece->curve = trm_curve_of(sketch, piece->item);
  double pointed = trm_curve_parameter(&piece->curve, trm_editor_place(editor));
  /* A cut keeps well clear of the ends, so that it is never taken for one of them. */
  double margin = 10 * trm_same_place_distance(document) / trm_curve_length(&piece->curve);
  for (int i = 0; i < sketch->items.n; i++) {
    if (i == piece->item || !trm_kind_is_curve(trm_item(sketch, i)->kind))
      continue;
    TrmCurve other = trm_curve_of(sketch, i);
    g_auto(TrmPlaces) places = {0};
    list_crossings(document, &piece->curve, &other, &places);
    TRM_EACH (place, &places)
      consider(piece, i, trm_curve_parameter(&piece->curve, *place), pointed, margin);
  }
  if (piece->cuts[1].parameter - piece->cuts[0].parameter > 1 - TRM_SAME_PARAMETER)
    piece->cuts[0].cutter = piece->cuts[1].cutter = TRM_NONE;
  return true;
}

static bool is_whole(const Piece *piece) {
  return piece->cuts[0].cutter == TRM_NONE && piece->cuts[1].cutter == TRM_NONE;
}

/* The point that is there already, if one is. As an end it needs no `on` any more. */
static int point_at(TrmBuilder *b, const Piece *piece, Cut cut) {
  TrmSnap snap = trm_snap_free(trm_curve_point(&piece->curve, cut.parameter));
  snap.on[0] = cut.cutter;
  for (int i = 0; i < b->kept.n && snap.point == TRM_NONE; i++)
    if (trm_kind_is_point(trm_item(b->sketch, i)->kind) &&
        trm_vec_distance(builder_place(b, i), snap.place) <= trm_same_place_distance(b->editor->document))
      snap.point = i;
  for (int i = 0; i < b->kept.n && snap.point != TRM_NONE; i++) {
    const TrmItem *item = trm_item(b->sketch, i);
    if (trm_kind_is(item->kind, "on") && !item->text[TRM_AT] && item->of[0] == snap.point && item->of[1] == piece->item)
      trm_push(&b->to_remove, i);
  }
  return builder_point(b, snap);
}

/* A piece of a closed curve is defined by that curve's points, and then its two ends. */
static void open_up(TrmBuilder *b, const Piece *piece, int from, int to) {
  TrmItem *item = trm_item(b->sketch, piece->item);
  bool was_fixed = item->fixed;
  g_auto(TrmInts) points = {0};
  trm_item_list_operands(item, &points);
  TRM_EACH (point, &points)
    trm_item(b->sketch, *point)->fixed |= was_fixed;
  trm_push(&points, from);
  trm_push(&points, to);
  item->kind = trm_kind_of_class(trm_curve_split(&piece->curve, 0, 1).klass);
  item->fixed = false;
  trm_item_set_operands(item, points.at, points.n);
  if (was_fixed)
    trm_sketch_set_value(b->sketch, trm_sketch_put(b->sketch, "radius", piece->item),
                         trm_digits(piece->curve.radius).text);
}

static void split(TrmBuilder *b, const Piece *piece, int before, int after) {
  TrmSketch *sketch = b->sketch;
  int first = piece->item, last = trm_item_end(trm_item(sketch, first), 1);
  builder_keep_length(b, first);
  int second = trm_sketch_put_like(sketch, first, after, last);
  trm_item(sketch, second)->construction = trm_item(sketch, first)->construction;
  trm_item_set_end(trm_item(sketch, first), 1, before);
  /* What touches the far piece now touches that one. */
  for (int i = 0; i < b->kept.n; i++) {
    TrmItem *item = trm_item(sketch, i);
    int own = item->of[1] == first;
    if (!trm_kind_is(item->kind, "tangent") || item->of[own] != first)
      continue;
    TrmCurve other = trm_curve_of(sketch, item->of[!own]), rest = trm_curve_of(sketch, second);
    g_auto(TrmPlaces) places = {0};
    list_crossings(b->editor->document, &other, &rest, &places);
    item->of[own] = places.n ? second : first;
  }
  builder_suggest(b, trm_sketch_put(sketch, piece->curve.klass->is_straight ? "collinear" : "equal", first, second));
}

static void trim_click(TrmEditor *editor, bool extend) {
  Piece piece;
  if (!find_piece(editor, &piece))
    return;
  if (is_whole(&piece)) {
    trm_editor_delete_item(editor, piece.item);
    return;
  }
  if (!piece.curve.klass->split) {
    editor->notice = _("This kind of curve cannot be trimmed");
    return;
  }
  if (trm_item_has_value(trm_item(trm_document_sketch(editor->document), piece.item))) {
    editor->notice = _("A rod keeps its length. Change its value instead");
    return;
  }
  g_auto(TrmBuilder) b = trm_builder_new(editor);
  int ends[2];
  for (int i = 0; i < 2; i++)
    ends[i] = piece.cuts[i].cutter == TRM_NONE ? TRM_NONE : point_at(&b, &piece, piece.cuts[i]);
  if (ends[0] == ends[1] || trm_item_uses(b.sketch, trm_item(b.sketch, piece.item), MAX(ends[0], ends[1])) ||
      (MIN(ends[0], ends[1]) != TRM_NONE &&
       trm_item_uses(b.sketch, trm_item(b.sketch, piece.item), MIN(ends[0], ends[1]))))
    return;
  if (piece.curve.klass->is_closed) {
    open_up(&b, &piece, ends[1], ends[0]);
  } else if (ends[0] != TRM_NONE && ends[1] != TRM_NONE) {
    split(&b, &piece, ends[0], ends[1]);
  } else {
    builder_drop_length(&b, piece.item);
    builder_move_end(&b, piece.item, ends[1] == TRM_NONE, MAX(ends[0], ends[1]));
  }
  trm_builder_commit(&b, editor);
}

static void trim_preview(const TrmEditor *editor, cairo_t *cr) {
  Piece piece;
  if (!find_piece(editor, &piece) || !(is_whole(&piece) || piece.curve.klass->split))
    return;
  cairo_set_line_width(cr, 5);
  trm_trace_curve(cr, &editor->view,
                  is_whole(&piece) ? piece.curve
                                   : trm_curve_split(&piece.curve, piece.cuts[0].parameter, piece.cuts[1].parameter));
}

const TrmTool trm_trim_tool = {
    "trim", N_("Trim"), "t", {N_("Click the piece to take away")}, trim_click, .preview = trim_preview, .hovers = ""};
