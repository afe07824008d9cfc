/* One tool for every dimension: what is picked and where the label goes decide which it is. */
#include "editor/tools/builder.h"

#include "editor/tools/precision.h"
#include "geometry/meet.h"
#include "model/dimension.h"
#include "model/edges.h"

void builder_measure(TrmBuilder *b, int index) {
  TrmSketch *sketch = b->sketch;

  double value = trm_dimension_measure(sketch, trm_item(sketch, index));
  trm_sketch_set_value(sketch, index, trm_digits(value).text);
  b->made = builder_is_surplus(b, index) ? TRM_NONE : index;
  trm_sketch_set_value(sketch, index, trm_digits_fixed(value, b->editor->preferences.decimals).text);
  if (b->made != TRM_NONE)
    return;
  trm_make_reference(sketch, index);
  b->notice = _("That is already determined, so it was added as a reference");
}

static bool is_point(const TrmSketch *sketch, int item) {
  return trm_kind_is_point(trm_item(sketch, item)->kind);
}

static bool is_line(const TrmSketch *sketch, int item) {
  return trm_kind_is_straight(trm_item(sketch, item)->kind);
}

static bool is_round(const TrmSketch *sketch, int item) {
  return trm_kind_is_round(trm_item(sketch, item)->kind);
}

/* Beside other things, a curve stands for its centre. */
static int point_of(const TrmSketch *sketch, int item) {
  return is_point(sketch, item) ? item : trm_item(sketch, item)->of[0];
}

bool trm_dimension_pick(TrmEditor *editor, int item) {
  const TrmSketch *sketch = trm_document_sketch(editor->document);
  TrmInts *picked = &editor->picked;
  if (item == TRM_NONE ||
      !(is_point(sketch, item) || is_line(sketch, item) || trm_kind_has_centre(trm_item(sketch, item)->kind)) ||
      picked->n == 3 || trm_ints_contain(picked, item))
    return false;
  TRM_EACH (other, picked) {
    int n_lines = is_line(sketch, item) + is_line(sketch, *other);
    const TrmItem *line = trm_item(sketch, is_line(sketch, item) ? item : *other);
    int point = point_of(sketch, is_line(sketch, item) ? *other : item);
    if (picked->n == 2 && (!is_point(sketch, item) || !is_point(sketch, *other)))
      return false;
    if (n_lines == 0 ? point == point_of(sketch, *other) && !(is_round(sketch, item) && is_round(sketch, *other))
                     : n_lines == 1 && (line->of[0] == point || line->of[1] == point))
      return false;
  }
  editor->picks_edges &= picked->n > 0;
  trm_push(picked, item);
  return true;
}

/* A label straight above or beside the pair asks for dx or dy, and any other for the distance. */
static int put_between(TrmBuilder *b, int p, int q, int line, TrmVec label) {
  TrmVec from = builder_place(b, p), to = builder_place(b, q), span = trm_vec_sub(to, from);
  TrmVec away = trm_vec_sub(label, trm_vec_mix(from, to, 0.5));
  bool within_x = fabs(away.x) < fabs(span.x) / 2, within_y = fabs(away.y) < fabs(span.y) / 2;
  if (within_x == within_y || !builder_is_visible(b, span.x) || !builder_is_visible(b, span.y))
    return line != TRM_NONE ? trm_sketch_put(b->sketch, "distance", line) : trm_sketch_put(b->sketch, "distance", p, q);
  bool is_back = (within_x ? span.x : span.y) < 0;
  return trm_sketch_put(b->sketch, within_x ? "dx" : "dy", is_back ? q : p, is_back ? p : q);
}

static int put_corner(TrmBuilder *b, int p, int vertex, int q) {
  TrmVec at = builder_place(b, vertex);
  bool turns_left = trm_vec_cross(trm_vec_sub(builder_place(b, p), at), trm_vec_sub(builder_place(b, q), at)) >= 0;
  return trm_sketch_put(b->sketch, "angle", turns_left ? p : q, vertex, turns_left ? q : p);
}

/* Turns a line round, unless something depends on which way it points. */
static bool reverse(TrmSketch *sketch, int line) {
  TrmItem *item = trm_item(sketch, line);
  TRM_EACH (other, &sketch->items)
    if (trm_item_uses(sketch, other, line) && (other->kind->value == TRM_ANGLE || other->kind->formula ||
                                               !*other->kind->operands || other->text[TRM_SIDE] || other->text[TRM_AT]))
      return false;
  int first = item->of[0];
  item->of[0] = item->of[1];
  item->of[1] = first;
  return true;
}

static int put_between_lines(TrmBuilder *b, int first, int second, TrmVec label) {
  const TrmItem *l = trm_item(b->sketch, first), *m = trm_item(b->sketch, second);
  TrmCurve a = trm_curve_of(b->sketch, first), c = trm_curve_of(b->sketch, second);
  TrmVec u = trm_curve_heading(&a, label), v = trm_curve_heading(&c, label), meeting;
  for (int i = 0; i < 4; i++)
    if (l->of[i / 2] == m->of[i % 2])
      return put_corner(b, l->of[!(i / 2)], l->of[i / 2], m->of[!(i % 2)]);
  if (fabs(trm_vec_cross(u, v)) < TRM_LOOKS_PARALLEL || !trm_curves_meet_near(&a, &c, label, &meeting)) {
    bool is_nearer = trm_vec_distance(c.ends[1], label) < trm_vec_distance(c.ends[0], label);
    return trm_sketch_put(b->sketch, "distance", m->of[is_nearer], first);
  }
  TrmVec away = trm_vec_sub(label, meeting);
  if (trm_vec_cross(u, away) * trm_vec_cross(away, v) < 0 && (reverse(b->sketch, second) || reverse(b->sketch, first)))
    v = trm_vec_scale(v, -1);
  return trm_vec_cross(u, v) > 0 ? trm_sketch_put(b->sketch, "angle", first, second)
                                 : trm_sketch_put(b->sketch, "angle", second, first);
}

/* Whether the picks are a circle with a line or another circle. If so, @of gets them in the order of a dimension. */
static bool find_edges(const TrmSketch *sketch, const TrmInts *picked, int of[2]) {
  if (picked->n != 2)
    return false;
  bool is_swapped = is_line(sketch, picked->at[1]);
  of[0] = picked->at[is_swapped];
  of[1] = picked->at[!is_swapped];
  return is_round(sketch, of[1]) && (is_line(sketch, of[0]) || is_round(sketch, of[0]));
}

/* A label in the gap asks for the gap. Circles about one centre have no other distance. */
static bool asks_for_edges(const TrmBuilder *b, const int of[2], TrmVec label) {
  TrmCurve curves[] = {trm_curve_of(b->sketch, of[0]), trm_curve_of(b->sketch, of[1])};
  bool has_line = is_line(b->sketch, of[0]);
  if (b->editor->picks_edges ||
      (!has_line && !builder_is_visible(b, trm_vec_distance(curves[0].centre, curves[1].centre))))
    return true;
  TrmEdgeGap gap = trm_edge_gap(&(TrmItem){0}, curves);
  TrmVec away = trm_vec_sub(label, gap.from);
  double along = trm_vec_dot(gap.heading, away),
         width = has_line ? curves[1].radius : fmin(curves[0].radius, curves[1].radius);
  return along > 0 && along < gap.length && fabs(trm_vec_cross(gap.heading, away)) < width;
}

static int put_dimension(TrmBuilder *b, const TrmInts *picked, TrmVec label) {
  TrmSketch *sketch = b->sketch;
  int first = picked->at[0], last = trm_last(picked), edges[2];
  const TrmItem *item = trm_item(sketch, first);
  if (find_edges(sketch, picked, edges) && asks_for_edges(b, edges, label))
    return trm_sketch_put_list(sketch, "distance", edges, 2);
  if (picked->n == 3)
    return put_corner(b, first, picked->at[1], last);
  if (picked->n == 1 && !is_line(sketch, first))
    return trm_sketch_put(sketch, trm_usual_size_element(item->kind), first);
  if (picked->n == 1)
    return trm_item_has_value(item) ? trm_sketch_put(sketch, "angle", first)
                                    : put_between(b, item->of[0], item->of[1], first, label);
  if (is_line(sketch, first))
    return is_line(sketch, last) ? put_between_lines(b, first, last, label)
                                 : trm_sketch_put(sketch, "distance", point_of(sketch, last), first);
  return is_line(sketch, last) ? trm_sketch_put(sketch, "distance", point_of(sketch, first), last)
                               : put_between(b, point_of(sketch, first), point_of(sketch, last), TRM_NONE, label);
}

static bool build_dimension(TrmBuilder *b) {
  TrmVec label = trm_editor_place(b->editor);
  int item = b->editor->picked.n ? put_dimension(b, &b->editor->picked, label) : TRM_NONE;
  if (item == TRM_NONE)
    return false;
  builder_measure(b, item);
  trm_label_move(b->sketch, item, label);
  return true;
}

static void dimension_click(TrmEditor *editor, bool extend) {
  int made = TRM_NONE;
  bool is_picked = trm_dimension_pick(editor, trm_editor_hit(editor, editor->pointer, TRM_ENTITIES));
  editor->picks_edges |= extend;
  if (!is_picked && trm_build(editor, &made))
    editor->wants_value = made;
}

static const char *advise_on_edges(const TrmEditor *editor) {
  const TrmSketch *sketch = trm_document_sketch(editor->document);
  int of[2];
  if (!find_edges(sketch, &editor->picked, of) || editor->picks_edges ||
      point_of(sketch, of[0]) == point_of(sketch, of[1]))
    return NULL;
  return _("Click in the gap, or with Shift, to measure from the edge; elsewhere, from the centre");
}

const TrmTool trm_dimension_tool = {"dimension",
                                    N_("Dimension"),
                                    "d",
                                    {N_("Click a line, a circle, an arc or a point"),
                                     N_("Click where the label goes, or something to measure to"),
                                     N_("Click where the label goes")},
                                    dimension_click,
                                    build_dimension,
                                    .hovers = TRM_ENTITIES,
                                    .advise = advise_on_edges};
