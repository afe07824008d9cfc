/* What a click does under each tool. */
#include "editor/tools/tool.h"

static void select_click(TrmEditor *editor, TrmVec pixel, bool extend) {
  TrmInts *selection = &editor->selection;
  const TrmSolution *flip = trm_editor_flip_at(editor, pixel), *shown = trm_document_solution(editor->document);
  if (flip) {
    trm_document_take(editor->document, flip->configuration, shown->optimal && flip->fulfilled >= shown->fulfilled);
    editor->revision = editor->document->revision;
    editor->grabbed = TRM_NONE;
    return;
  }
  int hit = trm_editor_hit(editor, pixel, NULL), kept = 0;
  bool was_selected = extend && trm_ints_contain(selection, hit);
  TRM_EACH (item, selection)
    if (extend && *item != hit)
      selection->at[kept++] = *item;
  selection->n = kept;
  if (hit != TRM_NONE && !was_selected)
    trm_push(selection, hit);
}

double trm_editor_round(const TrmEditor *editor, double value) {
  double step = pow(10, floor(log10(6 / editor->view.scale)));
  return g_ascii_strtod(trm_digits_rounded(round(value / step) * step, 12).text, NULL);
}

TrmVec trm_editor_rounded_place(const TrmEditor *editor, TrmVec pixel) {
  TrmVec place = trm_view_to_sketch(&editor->view, pixel);
  return (TrmVec){trm_editor_round(editor, place.x), trm_editor_round(editor, place.y)};
}

static TrmVec rod_end(const TrmEditor *editor, TrmVec from, TrmVec pixel) {
  TrmVec span = trm_vec_sub(trm_editor_rounded_place(editor, pixel), from);
  return trm_vec_along(from, trm_vec_unit(span), trm_editor_round(editor, trm_vec_length(span)));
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
  if (trm_editor_hit(editor, pixel, "P") != TRM_NONE)
    return;
  TrmSketch *draft = trm_document_draft(editor->document);
  add_point(draft, trm_editor_rounded_place(editor, pixel));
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

static TrmSnap rod_snap(const TrmEditor *editor, TrmVec pixel) {
  const TrmDocument *document = editor->document;
  int hit = trm_editor_hit(editor, pixel, "P");
  return (TrmSnap){hit != TRM_NONE    ? trm_place(document->shown, document->system->variable_of[hit])
                   : editor->clicks.n ? rod_end(editor, editor->clicks.at[0].place, pixel)
                                      : trm_editor_rounded_place(editor, pixel),
                   hit};
}

/* Rods are drawn in a chain, which ends on a point that is already there. */
static void rod_click(TrmEditor *editor, TrmVec pixel, bool extend) {
  TrmSnap to = rod_snap(editor, pixel);
  bool goes_on = !editor->clicks.n;
  TrmSnap from = goes_on ? to : trm_pop(&editor->clicks);
  if (trm_vec_distance(from.place, to.place) * editor->view.scale > 4) {
    TrmSketch *draft = trm_document_draft(editor->document);
    goes_on = to.point == TRM_NONE;
    from.point = from.point == TRM_NONE ? add_point(draft, from.place) : from.point;
    to.point = to.point == TRM_NONE ? add_point(draft, to.place) : to.point;
    add_rod(draft, from.point, to.point);
    trm_editor_commit(editor, draft);
  }
  if (goes_on)
    trm_push(&editor->clicks, to);
}

static void rod_preview(const TrmEditor *editor, cairo_t *cr) {
  if (editor->clicks.n)
    trm_trace_segment(cr, &editor->view, editor->clicks.at[0].place, rod_snap(editor, editor->pointer).place);
}

const TrmTool trm_select_tool = {"select",
                                 N_("Select and Drag"),
                                 "s",
                                 {N_("Drag a point to move it. Double-click a value to change it")},
                                 select_click};
const TrmTool trm_point_tool = {"point", N_("Point"), "p", {N_("Click to place a point")}, point_click, .hovers = "P"};
const TrmTool trm_rod_tool = {
    "rod",     N_("Rod"),
    "r",       {N_("Click where the rod starts"), N_("Click where the rod ends, or press Escape to stop")},
    rod_click, rod_preview,
    "P"};
