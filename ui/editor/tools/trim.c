/* Takes away the piece of a curve between the two crossings on either side of the pointer. */
#include "editor/tools/builder.h"

#include "editor/commands.h"

typedef struct {
  int cutter; /* TRM_NONE where the piece runs to the curve's end */
  double share;
} Cut;

typedef struct {
  int item;
  TrmCurve curve;
  Cut cuts[2]; /* before and after the pointer */
} Piece;

static void consider(Piece *piece, int cutter, double share, double pointed, double slack) {
  if (piece->curve.shape != 'C' && (share < slack || share > 1 - slack))
    return;
  for (int after = 0; after < 2; after++) {
    double at = share + (piece->curve.shape == 'C' && (share > pointed) != after ? 2 * after - 1 : 0);
    Cut *cut = &piece->cuts[after];
    if ((at > pointed) == after && (cut->cutter == TRM_NONE || fabs(at - pointed) < fabs(cut->share - pointed)))
      *cut = (Cut){cutter, at};
  }
}

static bool find_piece(const TrmEditor *editor, Piece *piece) {
  const TrmDocument *document = editor->document;
  *piece = (Piece){trm_editor_hit(editor, editor->pointer, "LCA"), .cuts = {{TRM_NONE, 0}, {TRM_NONE, 1}}};
  if (piece->item == TRM_NONE)
    return false;
  piece->curve = trm_curve_of(document->sketch, piece->item);
  double slack = 1e-7 * document->system->size, pointed = trm_curve_share(&piece->curve, trm_editor_place(editor));
  TRM_EACH (part, &document->system->parts) {
    TrmCurve other = trm_curve_of(document->sketch, part->item);
    g_auto(TrmPlaces) places = {0};
    if (part->item != piece->item)
      trm_curves_meet(&piece->curve, &other, slack, &places);
    TRM_EACH (place, &places)
      if (trm_curve_distance(&other, *place) <= 10 * slack)
        consider(piece, part->item, trm_curve_share(&piece->curve, *place), pointed,
                 100 * slack / trm_curve_length(&piece->curve));
  }
  if (piece->cuts[1].share - piece->cuts[0].share > 1 - 1e-6)
    piece->cuts[0].cutter = piece->cuts[1].cutter = TRM_NONE;
  return true;
}

/* The point that is there already, if one is. As an end it needs no `on` any more. */
static int point_at(TrmBuilder *b, const Piece *piece, Cut cut) {
  TrmSnap snap = trm_snap_free(trm_curve_point(&piece->curve, cut.share));
  snap.on[0] = cut.cutter;
  for (int i = 0; i < b->kept.n && snap.point == TRM_NONE; i++)
    if (trm_item(b->sketch, i)->kind->shape == 'P' &&
        trm_vec_distance(builder_place(b, i), snap.place) <= 1e-6 * b->editor->document->system->size)
      snap.point = i;
  for (int i = 0; i < b->kept.n && snap.point != TRM_NONE; i++) {
    const TrmItem *item = trm_item(b->sketch, i);
    if (trm_kind_is(item->kind, "on") && !item->text[TRM_AT] && item->of[0] == snap.point && item->of[1] == piece->item)
      trm_push(&b->to_remove, i);
  }
  return builder_point(b, snap);
}

static void open_circle(TrmBuilder *b, int circle, int from, int to) {
  TrmItem *item = trm_item(b->sketch, circle);
  bool was_fixed = item->fixed;
  double radius = item->radius.value;
  item->kind = trm_kind_find("arc", NULL);
  item->of[1] = from;
  item->of[2] = to;
  item->fixed = false;
  trm_operand(b->sketch, item, 0)->fixed |= was_fixed;
  if (was_fixed)
    trm_sketch_set_value(b->sketch, trm_sketch_put(b->sketch, "radius", circle), trm_digits(radius).text);
}

static void split(TrmBuilder *b, const Piece *piece, int before, int after) {
  TrmSketch *sketch = b->sketch;
  int first = piece->item, last = *trm_curve_end(trm_item(sketch, first), 1);
  builder_keep_length(b, first);
  int second = piece->curve.shape == 'L' ? trm_sketch_put(sketch, "line", after, last)
                                         : trm_sketch_put(sketch, "arc", trm_item(sketch, first)->of[0], after, last);
  trm_item(sketch, second)->construction = trm_item(sketch, first)->construction;
  *trm_curve_end(trm_item(sketch, first), 1) = before;
  /* What touches the far piece now touches that one. */
  for (int i = 0; i < b->kept.n; i++) {
    TrmItem *item = trm_item(sketch, i);
    int own = item->of[1] == first;
    if (!trm_kind_is(item->kind, "tangent") || item->of[own] != first)
      continue;
    TrmCurve other = trm_curve_of(sketch, item->of[!own]), rest = trm_curve_of(sketch, second);
    g_auto(TrmPlaces) places = {0};
    double slack = 1e-6 * b->editor->document->system->size;
    trm_curves_meet(&rest, &other, slack, &places);
    if (places.n && trm_curve_distance(&rest, places.at[0]) <= 10 * slack)
      item->of[own] = second;
  }
  builder_suggest(b, trm_sketch_put(sketch, piece->curve.shape == 'L' ? "collinear" : "equal", first, second));
}

static void trim_click(TrmEditor *editor, bool extend) {
  Piece piece;
  if (!find_piece(editor, &piece))
    return;
  if (piece.cuts[0].cutter == TRM_NONE && piece.cuts[1].cutter == TRM_NONE) {
    trm_editor_delete_item(editor, piece.item);
    return;
  }
  if (trm_item_has_value(trm_item(editor->document->sketch, piece.item))) {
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
  if (piece.curve.shape == 'C') {
    open_circle(&b, piece.item, ends[1], ends[0]);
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
  if (!find_piece(editor, &piece))
    return;
  TrmVec from = trm_curve_point(&piece.curve, piece.cuts[0].share),
         to = trm_curve_point(&piece.curve, piece.cuts[1].share);
  cairo_set_line_width(cr, 5);
  trm_trace_curve(cr, &editor->view,
                  piece.curve.shape == 'L' ? trm_curve_line(from, to) : trm_curve_arc(piece.curve.centre, from, to));
}

const TrmTool trm_trim_tool = {
    "trim", N_("Trim"), "t", {N_("Click the piece to take away")}, trim_click, .preview = trim_preview, .hovers = ""};
