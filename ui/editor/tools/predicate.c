/* The side and apart tools. */
#include "editor/tools/tool.h"

#include "drawing/predicates.h"

void trm_editor_add_predicate(TrmEditor *editor, TrmItem predicate) {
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

/* Once the point and the line are picked. */
static TrmItem pointed_side(const TrmEditor *editor) {
  const TrmSketch *sketch = trm_document_sketch(editor->document);
  const TrmItem *line = trm_item(sketch, editor->picked.at[1]);
  TrmCurve curve = trm_curve_of(sketch, editor->picked.at[1]);
  double leftness =
      trm_vec_cross(trm_vec_sub(curve.ends[1], curve.ends[0]), trm_vec_sub(trm_editor_place(editor), curve.ends[0]));
  TrmItem predicate = {.kind = trm_kind_find("side", NULL), .of = {editor->picked.at[0], line->of[0], line->of[1]}};
  trm_item_set_text(&predicate, TRM_SIDE, leftness > 0 ? "left" : "right");
  return predicate;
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
  trm_editor_add_predicate(editor, pointed_side(editor));
}

static void side_paint(const TrmEditor *editor, cairo_t *cr, const TrmPalette *palette) {
  if (editor->picked.n < 2 || !editor->has_pointer)
    return;
  TrmItem predicate = pointed_side(editor);
  TrmFigure figure = trm_editor_figure(editor);
  trm_predicate_draw(&predicate, &figure, (TrmPredicateLook){palette->selected, .is_lit = true}, cr, &editor->view);
  trm_item_clear(&predicate);
}

static char *side_foretell(const TrmEditor *editor) {
  if (editor->picked.n < 2)
    return NULL;
  TrmItem predicate = pointed_side(editor);
  char *words = trm_side_describe(trm_document_sketch(editor->document), &predicate);
  trm_item_clear(&predicate);
  return words;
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
    trm_editor_add_predicate(editor,
                             (TrmItem){.kind = trm_kind_find("apart", NULL), .of = {MIN(first, hit), MAX(first, hit)}});
}

const TrmTool trm_side_tool = {"side",
                               N_("Prefer a Point on One Side"),
                               "w",
                               {N_("Click the point that should keep to one side"),
                                N_("Click a rod or line that the point is not an end of"),
                                N_("Click on the side where the point belongs")},
                               .click = side_click,
                               .hovers = TRM_POINTS TRM_LINES,
                               .paint = side_paint,
                               .foretell = side_foretell};
const TrmTool trm_apart_tool = {"apart",
                                N_("Prefer Two Lines Not to Cross"),
                                "<Shift>w",
                                {N_("Click a rod or line"), N_("Click the one that it must not cross")},
                                .click = apart_click,
                                .hovers = TRM_LINES};
