/* A copy of the selection on the other side of a line, which follows the original. */
#include "editor/tools/builder.h"

#include "editor/tools/precision.h"

/* In radians. Nearer to a half circle, an equal radius hardly holds the centre of the image. */
#define NEAR_HALF_TURN 0.3

typedef struct {
  TrmBuilder *builder;
  int axis;
  int *images; /* by item */
} Mirror;

static int image_of(Mirror *m, int point) {
  TrmBuilder *b = m->builder;
  if (m->images[point] != TRM_NONE)
    return m->images[point];
  TrmCurve axis = trm_curve_of(b->sketch, m->axis);
  TrmVec place = builder_place(b, point), foot = trm_curve_foot(&axis, place);
  if (trm_vec_distance(place, foot) <= trm_same_place_distance(b->editor->document)) {
    if (!trm_item_uses(b->sketch, trm_item(b->sketch, m->axis), point))
      builder_suggest(b, trm_sketch_put(b->sketch, "on", point, m->axis));
    return m->images[point] = point;
  }
  m->images[point] = trm_sketch_add_point(b->sketch, trm_vec_mix(place, foot, 2));
  trm_item(b->sketch, m->images[point])->construction = trm_item(b->sketch, point)->construction;
  builder_suggest(b, trm_sketch_put(b->sketch, "symmetric", point, m->images[point], m->axis));
  return m->images[point];
}

static void mirror_curve(Mirror *m, int index) {
  TrmBuilder *b = m->builder;
  const TrmItem original = *trm_item(b->sketch, index);
  const TrmCurveClass *klass = original.kind->curve;
  g_auto(TrmInts) points = {0};
  trm_item_list_operands(&original, &points);
  for (int k = points.n - 1; k >= 0; k--)
    points.at[k] = image_of(m, points.at[k]);
  int image = trm_sketch_put_list(b->sketch, trm_kind_of_class(klass)->element, points.at, points.n);
  TrmItem *item = trm_item(b->sketch, image);
  TrmCurve axis = trm_curve_of(b->sketch, m->axis);
  TrmSimilarity reflection = trm_similarity_reflection(axis.ends[0], axis.ends[1]);
  item->radius = original.radius;
  item->construction = original.construction;
  trm_item_transform(item, &reflection);
  bool is_own_image = true;
  for (int k = 0; k < points.n; k++)
    is_own_image &= trm_item_operand(item, k) == trm_item_operand(&original, k);
  if (is_own_image) {
    trm_sketch_remove_last(b->sketch);
    return;
  }
  m->images[index] = image;
  if (klass->owns_radius && trm_sketch_put(b->sketch, "equal", index, image) == TRM_NONE)
    trm_sketch_add_equation(b->sketch, "radius(%s) = radius(%s)", trm_item(b->sketch, image)->id, original.id);
}

/* An arc's own equation already says half of one symmetry, which is therefore dropped. These suggest the other half. */
static void hold_arc(Mirror *m, int arc) {
  TrmBuilder *b = m->builder;
  if (fabs(trm_curve_of(b->sketch, arc).sweep - M_PI) > NEAR_HALF_TURN)
    builder_suggest(b, trm_sketch_put(b->sketch, "equal", arc, m->images[arc]));
  for (int k = 0; k < 3; k++)
    for (int end = 0; end < 2; end++) {
      int point = trm_item(b->sketch, arc)->of[k];
      const char *on_axis = trm_operand(b->sketch, trm_item(b->sketch, m->axis), end)->id;
      if (m->images[point] != point)
        builder_suggest(b, trm_sketch_add_equation(b->sketch, "distance(%s, %s) = distance(%s, %s)",
                                                   trm_item(b->sketch, m->images[point])->id, on_axis,
                                                   trm_item(b->sketch, point)->id, on_axis));
    }
}

/* Later suggestions are the first to be dropped as redundant, and those of arcs are the ones that hold_arc replaces. */
enum { LINES, POINTS, CLOSED_CURVES, OTHER_CURVES, N_PASSES };

static int pass_of(const TrmKind *kind) {
  if (trm_kind_is_point(kind))
    return POINTS;
  return trm_kind_is_straight(kind) ? LINES : trm_kind_is_closed(kind) ? CLOSED_CURVES : OTHER_CURVES;
}

static bool build_mirror(TrmBuilder *b) {
  const TrmInts *selection = &b->editor->selection;
  g_autofree int *images = trm_ints_filled(b->kept.n, TRM_NONE);
  Mirror m = {b, trm_editor_hit(b->editor, b->editor->pointer, TRM_LINES), images};
  if (m.axis == TRM_NONE || !selection->n)
    return builder_refuse(b, _("Click a line to mirror in"));
  for (int pass = 0; pass < N_PASSES; pass++)
    TRM_EACH (item, selection) {
      const TrmKind *kind = trm_item(b->sketch, *item)->kind;
      if (!trm_kind_is_entity(kind) || pass_of(kind) != pass)
        continue;
      if (trm_kind_is_point(kind))
        image_of(&m, *item);
      else
        mirror_curve(&m, *item);
    }
  TRM_EACH (item, selection)
    if (trm_kind_is_arc(trm_item(b->sketch, *item)->kind))
      hold_arc(&m, *item);
  return b->sketch->items.n > b->kept.n;
}

const TrmTool trm_mirror_tool = {
    "mirror",
    N_("Mirror"),
    "m",
    {N_("Click the outline to mirror"), N_("Click the line to mirror in. Shift+click adds another outline")},
    trm_chain_click,
    build_mirror,
    .hovers = TRM_CURVES,
    .takes_selection = true};
