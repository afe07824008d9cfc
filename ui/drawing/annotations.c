/* All that is written beside the geometry, the most important first. */
#include "drawing/painter.h"

static bool is_out_of_sight(const Painter *p, const TrmItem *item) {
  guint8 sides = *item->kind->operands && !item->text[TRM_LABEL] ? 0xF : 0;
  for (int k = 0; item->kind->operands[k]; k++)
    sides &= p->beyond[item->of[k]];
  return sides;
}

static void draw_measures(Painter *p) {
  double top = 20;
  TRM_EACH (measure, &p->system->measures) {
    if (draw_dimension(p, measure->item) || !p->scene->measures || top > p->view->height)
      continue;
    double value = trm_scene_value(p->scene, measure->item);
    g_autofree char *text = trm_dimension_text(p->scene, measure->item);
    TrmVec half = labels_set_text(p, text);
    bool met = value >= measure->min.value && value <= measure->max.value;
    labels_draw(p, measure->item, (TrmVec){12 + half.x, top}, half,
                painter_colour(p, measure->item, met ? p->palette->dimension : p->palette->conflict));
    top += 20;
  }
}

/* Joints and lone points go by their names. The corners of an outline show theirs only when asked. */
static void draw_names(Painter *p) {
  enum { ON_OUTLINE = 1, NAMED = 2 };
  g_autofree guint8 *uses = g_new0(guint8, p->sketch->items.n + 1);
  TRM_EACH (part, &p->system->parts) {
    const TrmItem *curve = trm_item(p->sketch, part->item);
    for (int k = 0; !p->beyond[part->item] && curve->kind->operands[k]; k++)
      uses[curve->of[k]] |= trm_item_has_value(curve) ? NAMED : ON_OUTLINE;
  }
  TRM_EACH (predicate, &p->system->predicates) {
    const TrmItem *item = trm_item(p->sketch, predicate->item);
    for (int k = 0; item->kind->operands[k]; k++)
      uses[item->of[k]] |= NAMED;
  }
  for (int point = 0; point < p->system->n_points; point++) {
    int index = p->system->variable_items.at[point];
    if (p->beyond[index] || ((uses[index] == ON_OUTLINE || trm_item(p->sketch, index)->construction) &&
                             !(painter_marks(p, index) & TRM_MARK_NAMED)))
      continue;
    TrmVec at = painter_point(p, point);
    labels_draw_near(p, index, trm_item(p->sketch, index)->id, at, trm_vec_unit(trm_vec_sub(at, p->middle)),
                     painter_colour(p, index, p->palette->faint));
  }
}

void draw_annotations(Painter *p, bool with_glyphs) {
  const TrmSketch *sketch = p->sketch;
  TrmVec low, high;
  g_auto(TrmInts) in_sight = {0};
  trm_configuration_box(p->system, p->scene->configuration, &low, &high);
  p->middle = trm_view_to_screen(p->view, trm_vec_mix(low, high, 0.5));
  p->extent = trm_vec_scale(trm_vec_sub(high, low), p->view->scale / 2);
  for (int i = 0; i < sketch->items.n; i++) {
    const TrmItem *item = trm_item(sketch, i);
    if ((item->kind->reading || item->kind->glyph || item->is_predicate) && !is_out_of_sight(p, item))
      trm_push(&in_sight, i);
  }
  /* The labels that the user placed come first, so that the others keep clear of them. */
  TRM_EACH (i, &in_sight)
    if (trm_item(sketch, *i)->text[TRM_LABEL])
      draw_dimension(p, *i);
  draw_measures(p);
  TRM_EACH (i, &in_sight)
    if (!trm_item(sketch, *i)->text[TRM_LABEL])
      draw_dimension(p, *i);
  draw_names(p);
  TRM_EACH (i, &in_sight)
    if ((trm_item(sketch, *i)->kind->glyph || trm_item(sketch, *i)->is_predicate) &&
        (with_glyphs || painter_is_lit(p, *i)))
      draw_glyphs(p, *i);
}
