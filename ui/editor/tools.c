/* What a click does under each tool. */
#include "editor/editor.h"

static void select_click(TrmEditor *editor, TrmVec pixel, bool extend) {
  TrmInts *selection = &editor->selection;
  int hit = trm_editor_hit(editor, pixel, false), kept = 0;
  bool was_selected = extend && trm_ints_contain(selection, hit);
  TRM_EACH (item, selection)
    if (extend && *item != hit)
      selection->at[kept++] = *item;
  selection->n = kept;
  if (hit != TRM_NONE && !was_selected)
    trm_push(selection, hit);
}

/* To the coarsest decimal that the eye cannot tell from @value at this zoom. */
static double round_for_view(const TrmEditor *editor, double value) {
  double step = pow(10, floor(log10(6 / editor->view.scale)));
  return g_ascii_strtod(trm_digits_rounded(round(value / step) * step, 12).text, NULL);
}

static TrmVec rounded_place(const TrmEditor *editor, TrmVec pixel) {
  TrmVec place = trm_view_to_sketch(&editor->view, pixel);
  return (TrmVec){round_for_view(editor, place.x), round_for_view(editor, place.y)};
}

TrmVec trm_editor_rod_end(const TrmEditor *editor, TrmVec from, TrmVec pixel) {
  TrmVec span = trm_vec_sub(rounded_place(editor, pixel), from);
  return trm_vec_along(from, trm_vec_unit(span), round_for_view(editor, trm_vec_length(span)));
}

static int add_point(TrmSketch *draft, TrmVec place) {
  TrmItem point = {.kind = trm_kind_find("point", NULL)};
  for (int n = 0; !point.id || trm_sketch_find(draft, point.id) != TRM_NONE; n++) {
    g_free(point.id);
    point.id = n < 26 ? g_strdup_printf("%c", 'A' + n) : g_strdup_printf("P%d", n - 25);
  }
  trm_item_move(&point, place);
  return trm_sketch_add(draft, point);
}

static void point_click(TrmEditor *editor, TrmVec pixel, bool extend) {
  if (trm_editor_hit(editor, pixel, true) != TRM_NONE)
    return;
  TrmSketch *draft = trm_document_draft(editor->document);
  add_point(draft, rounded_place(editor, pixel));
  trm_editor_commit(editor, draft);
}

static void add_rod(TrmSketch *draft, int from, int to) {
  const TrmItem *a = trm_item(draft, from), *b = trm_item(draft, to);
  TrmItem rod = {.kind = trm_kind_find("rod", NULL), .of = {from, to}, .id = g_strconcat(a->id, b->id, NULL)};
  for (int n = 2; trm_sketch_find(draft, rod.id) != TRM_NONE || g_str_equal(rod.id, "pi"); n++) {
    g_free(rod.id);
    rod.id = g_strdup_printf("%s%s_%d", a->id, b->id, n);
  }
  /* Enough digits that a rod between two points that are already rigid agrees with them. */
  trm_item_set_text(&rod, TRM_VALUE,
                    trm_digits_rounded(trm_vec_distance(trm_item_place(a), trm_item_place(b)), 11).text);
  trm_sketch_add(draft, rod);
}

/* Rods are drawn in a chain, which ends on a point that is already there. */
static void rod_click(TrmEditor *editor, TrmVec pixel, bool extend) {
  const TrmDocument *document = editor->document;
  int hit = trm_editor_hit(editor, pixel, true), from = editor->picked.n ? editor->picked.at[0] : TRM_NONE, to = hit;
  TrmVec place = hit != TRM_NONE     ? trm_place(document->shown, document->system->variable_of[hit])
                 : editor->has_start ? trm_editor_rod_end(editor, editor->start, pixel)
                                     : rounded_place(editor, pixel);
  bool is_first = !editor->has_start, is_long = trm_vec_distance(place, editor->start) * editor->view.scale > 4;
  if (!is_first && is_long) {
    TrmSketch *draft = trm_document_draft(document);
    from = from == TRM_NONE ? add_point(draft, editor->start) : from;
    to = to == TRM_NONE ? add_point(draft, place) : to;
    add_rod(draft, from, to);
    trm_editor_commit(editor, draft);
  }
  editor->picked.n = 0;
  editor->has_start = is_first || (is_long && hit == TRM_NONE);
  editor->start = place;
  if (editor->has_start && to != TRM_NONE)
    trm_push(&editor->picked, to);
}

/* A point, a line, and a click on the side of the line where the point belongs. */
static void side_click(TrmEditor *editor, TrmVec pixel, bool extend) {
  const TrmDocument *document = editor->document;
  TrmInts *picked = &editor->picked;
  int hit = trm_editor_hit(editor, pixel, picked->n == 0);
  const TrmItem *item = hit == TRM_NONE ? NULL : trm_item(document->sketch, hit);
  if (picked->n < 2) {
    if (item &&
        (picked->n == 0 || (item->kind->shape == 'L' && item->of[0] != picked->at[0] && item->of[1] != picked->at[0])))
      trm_push(picked, hit);
    return;
  }
  const TrmItem *line = trm_item(document->sketch, picked->at[1]);
  TrmSpan ends = trm_system_ends(document->system, picked->at[1]);
  TrmVec away = trm_vec_sub(trm_view_to_sketch(&editor->view, pixel), trm_place(document->shown, ends.p));
  TrmItem wish = {.kind = trm_kind_find("side", NULL), .of = {picked->at[0], line->of[0], line->of[1]}, .wish = true};
  trm_item_set_text(&wish, TRM_SIDE,
                    trm_vec_cross(trm_span_vector(document->shown, ends), away) > 0 ? "left" : "right");

  TrmSketch *draft = trm_document_draft(document);
  draft->pick_drawn = false;
  picked->n = 0;
  /* Pointing at the other side is a change of mind, not a second wish. */
  TRM_EACH (old, &draft->items)
    if (old->kind == wish.kind && memcmp(old->of, wish.of, 3 * sizeof(int)) == 0) {
      trm_item_set_text(old, TRM_SIDE, wish.text[TRM_SIDE]);
      trm_item_clear(&wish);
      break;
    }
  if (wish.kind)
    trm_sketch_add(draft, wish);
  trm_editor_commit(editor, draft);
}

const TrmTool trm_tools[] = {
    {"select", {"Drag a point to move it. Double-click a value to change it"}, select_click, false},
    {"point", {"Click to place a point"}, point_click, true},
    {"rod", {"Click where the rod starts", "Click where the rod ends, or press Escape to stop"}, rod_click, true},
    {"side",
     {"Click the point that should keep to one side", "Click a rod or line that the point is not an end of",
      "Click on the side where the point belongs"},
     side_click,
     false},
    {0},
};
