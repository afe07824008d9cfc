/* A copy of the selection on the other side of a line, which follows the original. */
#include "editor/tools/builder.h"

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
  TrmVec place = builder_place(b, point), foot = trm_curve_point(&axis, trm_curve_share(&axis, place));
  if (trm_vec_distance(place, foot) <= 1e-6 * b->editor->document->system->size) {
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
  TrmItem item = *trm_item(b->sketch, index);
  int of[3] = {0}, count = trm_kind_arity(item.kind);
  bool moves = false;
  for (int k = count - 1; k >= 0; k--)
    moves |= (of[k] = image_of(m, item.of[k])) != item.of[k];
  if (!moves && item.kind->shape != 'A')
    return;
  int image = item.kind->shape == 'L'   ? trm_sketch_put(b->sketch, "line", of[0], of[1])
              : item.kind->shape == 'A' ? trm_sketch_put(b->sketch, "arc", of[0], of[2], of[1])
                                        : trm_sketch_add_circle(b->sketch, of[0], item.radius.value);
  trm_item(b->sketch, m->images[index] = image)->construction = item.construction;
  if (item.kind->shape == 'C')
    trm_sketch_put(b->sketch, "equal", index, image);
}

/* An arc's own equation already says half of one symmetry, which is therefore dropped. These offer the other half. */
static void hold_arc(Mirror *m, int arc) {
  TrmBuilder *b = m->builder;
  if (fabs(trm_curve_of(b->sketch, arc).sweep - M_PI) > 0.3)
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

static bool build_mirror(TrmBuilder *b) {
  const TrmInts *selection = &b->editor->selection;
  g_autofree int *images = trm_ints_filled(b->kept.n, TRM_NONE);
  Mirror m = {b, trm_editor_hit(b->editor, b->editor->pointer, "L"), images};
  if (m.axis == TRM_NONE || !selection->n)
    return builder_refuse(b, _("Click a line to mirror in"));
  for (const char *shape = "LPCA"; *shape; shape++)
    TRM_EACH (item, selection)
      if (trm_item(b->sketch, *item)->kind->shape == *shape && *shape == 'P')
        image_of(&m, *item);
      else if (trm_item(b->sketch, *item)->kind->shape == *shape)
        mirror_curve(&m, *item);
  TRM_EACH (item, selection)
    if (trm_item(b->sketch, *item)->kind->shape == 'A')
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
    .hovers = "LCA",
    .takes_selection = true};
