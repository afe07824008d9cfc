/* Predicates by pointing. */
#include "editor/tools/tool.h"

enum { SMALLEST_NEAR_PIXELS = 24 };

/* Pointing again at the same things is a change of mind, not a second predicate. */
static void add_predicate(TrmEditor *editor, TrmItem predicate) {
  TrmSketch *draft = trm_document_draft(editor->document);
  draft->pick_drawn = false;
  predicate.is_predicate = true;
  TRM_EACH (old, &draft->items)
    if (old->kind == predicate.kind &&
        memcmp(old->of, predicate.of, trm_kind_arity(predicate.kind) * sizeof(int)) == 0) {
      trm_item_set_text(old, TRM_SIDE, predicate.text[TRM_SIDE]);
      trm_item_move(old, trm_item_place(&predicate));
      old->radius = predicate.radius;
      trm_item_clear(&predicate);
      break;
    }
  if (predicate.kind)
    trm_sketch_add(draft, predicate);
  trm_editor_drop_picks(editor);
  trm_editor_commit(editor, draft, NULL);
}

static bool has_end(const TrmItem *line, int point) {
  return line->of[0] == point || line->of[1] == point;
}

static void side_click(TrmEditor *editor, bool extend) {
  TrmVec pixel = editor->pointer;
  const TrmDocument *document = editor->document;
  TrmInts *picked = &editor->picked;
  if (picked->n < 2) {
    int hit = trm_editor_hit(editor, pixel, picked->n ? TRM_LINES : TRM_POINTS);
    if (hit != TRM_NONE && (!picked->n || !has_end(trm_item(trm_document_sketch(document), hit), picked->at[0])))
      trm_push(picked, hit);
    return;
  }
  const TrmItem *line = trm_item(trm_document_sketch(document), picked->at[1]);
  TrmCurve curve = trm_curve_of(trm_document_sketch(document), picked->at[1]);
  TrmVec away = trm_vec_sub(trm_editor_place(editor), trm_curve_point(&curve, 0));
  TrmItem predicate = {.kind = trm_kind_find("side", NULL), .of = {picked->at[0], line->of[0], line->of[1]}};
  trm_item_set_text(&predicate, TRM_SIDE,
                    trm_vec_cross(trm_curve_heading(&curve, trm_editor_place(editor)), away) > 0 ? "left" : "right");
  add_predicate(editor, predicate);
}

static void apart_click(TrmEditor *editor, bool extend) {
  TrmVec pixel = editor->pointer;
  const TrmSketch *sketch = trm_document_sketch(editor->document);
  int hit = trm_editor_hit(editor, pixel, TRM_LINES);
  if (hit == TRM_NONE)
    return;
  if (!editor->picked.n) {
    trm_push(&editor->picked, hit);
    return;
  }
  int first = editor->picked.at[0];
  if (has_end(trm_item(sketch, first), trm_item(sketch, hit)->of[0]) ||
      has_end(trm_item(sketch, first), trm_item(sketch, hit)->of[1]))
    editor->notice = _("These two share an end, so they always meet");
  else
    add_predicate(editor, (TrmItem){.kind = trm_kind_find("apart", NULL), .of = {MIN(first, hit), MAX(first, hit)}});
}

static double near_radius(const TrmEditor *editor, TrmVec pixel) {
  return trm_editor_round(editor,
                          MAX(trm_vec_distance(editor->clicks.at[0].place, trm_view_to_sketch(&editor->view, pixel)),
                              SMALLEST_NEAR_PIXELS / editor->view.scale));
}

static void near_click(TrmEditor *editor, bool extend) {
  TrmVec pixel = editor->pointer;
  int hit = trm_editor_hit(editor, pixel, TRM_POINTS);
  if (!editor->picked.n && hit != TRM_NONE) {
    trm_push(&editor->picked, hit);
  } else if (editor->picked.n && !editor->clicks.n) {
    trm_push(&editor->clicks, trm_snap_free(trm_editor_rounded_place(editor)));
  } else if (editor->picked.n) {
    TrmItem predicate = {.kind = trm_kind_find("near", NULL),
                         .of = {editor->picked.at[0]},
                         .radius = trm_decimal_of(near_radius(editor, pixel))};
    trm_item_move(&predicate, editor->clicks.at[0].place);
    add_predicate(editor, predicate);
  }
}

static void near_preview(const TrmEditor *editor, cairo_t *cr) {
  if (editor->clicks.n)
    trm_trace_curve(cr, &editor->view,
                    trm_curve_circle(editor->clicks.at[0].place, near_radius(editor, editor->pointer)));
}

const TrmTool trm_side_tool = {"side",
                               N_("Prefer a Point on One Side"),
                               "w",
                               {N_("Click the point that should keep to one side"),
                                N_("Click a rod or line that the point is not an end of"),
                                N_("Click on the side where the point belongs")},
                               .click = side_click,
                               .hovers = TRM_POINTS TRM_LINES};
const TrmTool trm_apart_tool = {"apart",
                                N_("Prefer Two Lines Not to Cross"),
                                "<Shift>w",
                                {N_("Click a rod or line"), N_("Click the one that it must not cross")},
                                .click = apart_click,
                                .hovers = TRM_LINES};
const TrmTool trm_near_tool = {"near",
                               N_("Prefer a Point Near a Place"),
                               "n",
                               {N_("Click a point"), N_("Click where it should be"), N_("Click to set how near")},
                               .click = near_click,
                               .preview = near_preview,
                               .hovers = TRM_POINTS};
