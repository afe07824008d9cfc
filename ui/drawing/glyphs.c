/* The small signs of constraints and predicates, beside what they bind. */
#include "drawing/painter.h"

#include "expr/formula.h"

#include <glib/gi18n-lib.h>

/* A place on an entity, and the way out from it. */
static TrmVec anchor_on(const Painter *p, int index, TrmVec *side) {
  char shape = trm_item(p->sketch, index)->kind->shape;
  TrmVec at = painter_point(p, trm_system_point(p->system, index)), first = at;
  *side = (TrmVec){M_SQRT1_2, -M_SQRT1_2};
  if (shape == 'L') {
    at = trm_vec_mix(first, painter_point(p, trm_system_ends(p->system, index).q), 0.5);
    *side = trm_vec_left(trm_vec_unit(trm_vec_sub(at, first)));
    *side = trm_vec_scale(*side, trm_vec_dot(*side, trm_vec_sub(at, p->middle)) > 0 ? -1 : 1);
  } else if (shape != 'P') {
    TrmCurve arc = trm_curve_in(p->system, p->scene->configuration, index);
    at = trm_view_to_screen(p->view, trm_curve_point(&arc, 0.45));
    *side = trm_vec_unit(trm_vec_sub(first, at));
  }
  return at;
}

/* Where a line or a circle touches the circle that is the second operand. */
static TrmVec contact(const Painter *p, const TrmItem *item) {
  const double *configuration = p->scene->configuration;
  TrmCurve circle = trm_curve_in(p->system, configuration, item->of[1]);
  TrmVec other = trm_place(configuration, trm_system_point(p->system, item->of[0])),
         way = trm_vec_unit(trm_vec_sub(other, circle.centre));
  if (item->kind->operands[0] == 'L') {
    TrmVec across = trm_vec_left(trm_vec_unit(trm_span_vector(configuration, trm_system_ends(p->system, item->of[0]))));
    way = trm_vec_scale(across, trm_vec_dot(across, way) < 0 ? -1 : 1);
  } else if (trm_curve_in(p->system, configuration, item->of[0]).radius >
             MAX(circle.radius, trm_vec_distance(other, circle.centre))) {
    way = trm_vec_scale(way, -1);
  }
  return trm_view_to_screen(p->view, trm_vec_along(circle.centre, way, circle.radius));
}

static void draw_neighbourhood(const Painter *p, const TrmItem *item, TrmColour colour) {
  trm_trace_curve(p->cr, p->view, trm_curve_circle(trm_item_place(item), item->radius.value));
  trm_set_colour(p->cr, colour, 0.07);
  cairo_fill_preserve(p->cr);
  trm_set_colour(p->cr, colour, 0.6);
  cairo_set_line_width(p->cr, 1);
  cairo_stroke(p->cr);
}

/* The first entity that a formula reads. */
static int first_mentioned(const Painter *p, const TrmItem *item) {
  TRM_EACH (entity, &p->system->variable_items)
    if (trm_formula_mentions(item->text[TRM_VALUE], trm_item(p->sketch, *entity)->id))
      return *entity;
  TRM_EACH (part, &p->system->parts)
    if (trm_item(p->sketch, part->item)->id &&
        trm_formula_mentions(item->text[TRM_VALUE], trm_item(p->sketch, part->item)->id))
      return part->item;
  return TRM_NONE;
}

static void draw_predicate(Painter *p, int index) {
  const TrmItem *item = trm_item(p->sketch, index);
  TrmColour colour = painter_colour(p, index, p->palette->dimension);
  guint8 marks = painter_marks(p, index);
  if (!painter_is_lit(p, index) && p->system->predicates.n > 12)
    return;
  int subject = *item->kind->operands ? item->of[0] : first_mentioned(p, item);
  if (subject == TRM_NONE)
    return;
  g_autoptr(GString) text = g_string_new(marks & TRM_MARK_CONFLICT ? "✗" : "★");
  bool has_room = p->system->predicates.n <= 12 || marks != TRM_MARK_CONFLICT;
  if (has_room && item->kind->role == TRM_ROLE_PREDICATE && item->text[TRM_SIDE])
    g_string_append_printf(text, *item->text[TRM_SIDE] == 'l' ? _(" left of %s→%s") : _(" right of %s→%s"),
                           trm_operand(p->sketch, item, 1)->id, trm_operand(p->sketch, item, 2)->id);
  else if (has_room)
    g_string_append_printf(text, " %s", *item->kind->operands ? item->kind->element : item->text[TRM_VALUE]);
  if (item->kind->needs & TRM_HAS(TRM_RADIUS))
    draw_neighbourhood(p, item, colour);
  TrmVec side, at = anchor_on(p, subject, &side);
  labels_draw_near(p, index, text->str, at, side, colour);
}

static void draw_equation(Painter *p, int index, TrmColour colour) {
  TRM_EACH (relation, &p->system->relations) {
    if (relation->item != index || !relation->n_mentions)
      continue;
    TrmVec side,
        at = anchor_on(p, p->system->variable_items.at[p->system->mentions.at[relation->first_mention]], &side);
    labels_draw_near(p, index, trm_item(p->sketch, index)->kind->glyph, at, side, colour);
  }
}

void draw_glyphs(Painter *p, int index) {
  const TrmItem *item = trm_item(p->sketch, index);
  const char *operands = item->kind->operands;
  TrmColour colour = painter_colour(p, index, trm_item_has_value(item) ? p->palette->dimension : p->palette->glyph);
  if (item->is_predicate) {
    draw_predicate(p, index);
  } else if (trm_kind_is(item->kind, "on") && trm_operand(p->sketch, item, 0)->construction &&
             !painter_is_lit(p, index)) {
    return;
  } else if (!*operands) {
    draw_equation(p, index, colour);
  } else if (trm_kind_is(item->kind, "tangent")) {
    TrmVec at = contact(p, item);
    labels_draw_near(p, index, item->kind->glyph, at, trm_vec_unit(trm_vec_sub(p->middle, at)), colour);
  } else {
    g_autofree char *value = trm_item_has_value(item) ? trm_dimension_text(p->scene, index) : NULL;
    /* A point says where it is bound by itself; a line or a pair does not. */
    int count = trm_kind_is(item->kind, "on") || trm_kind_is(item->kind, "coincident") ? 1
                : operands[0] == 'P'                                                   ? 2
                                                                                       : trm_kind_arity(item->kind);
    for (int i = 0; i < count; i++) {
      /* One sign is enough for all that a curve is equal to. */
      if (!value && !painter_is_lit(p, index) && p->signs[item->of[i]] == item->kind->glyph)
        continue;
      p->signs[item->of[i]] = item->kind->glyph;
      g_autofree char *text =
          !value ? g_strdup(item->kind->glyph) : g_strconcat(i ? "" : value, item->kind->glyph, i ? "1" : "", NULL);
      TrmVec side, at = anchor_on(p, item->of[i], &side);
      labels_draw_near(p, index, text, at, side, colour);
    }
  }
}
