/* Dimensions as a drafter draws them. */
#include "render/painter.h"

#include "expr/formula.h"

char *trm_dimension_text(const TrmSystem *system, int index) {
  const TrmItem *item = trm_item(system->sketch, index);
  TrmLook look = item->kind->look;
  GString *text = g_string_new(look == TRM_LOOK_RADIUS       ? "R"
                               : look == TRM_LOOK_DIAMETER   ? "⌀"
                               : look == TRM_LOOK_ARC_LENGTH ? "⌒"
                                                             : "");
  const char *value = item->text[TRM_VALUE];
  if (!trm_formula_is_plain(value) && g_utf8_strlen(value, -1) <= 16)
    g_string_append_printf(text, "%s = ", value);
  g_string_append_printf(text, "%s%s", trm_digits_rounded(system->values[system->value_of[index]], 5).text,
                         look == TRM_LOOK_ANGLE ? "°" : "");
  TrmLeaf minus = {0}, plus = {0};
  if (item->text[TRM_MINUS])
    trm_formula_constant(item->text[TRM_MINUS], system->sketch->unit, &minus, NULL);
  if (item->text[TRM_PLUS])
    trm_formula_constant(item->text[TRM_PLUS], system->sketch->unit, &plus, NULL);
  if (minus.value != plus.value)
    g_string_append_printf(text, " +%s −%s", trm_digits_rounded(plus.value, 4).text,
                           trm_digits_rounded(minus.value, 4).text);
  else if (plus.value > 0)
    g_string_append_printf(text, " ±%s", trm_digits_rounded(plus.value, 4).text);
  return g_string_free(text, FALSE);
}

typedef struct {
  Painter *p;
  int item;
  TrmVec half;
  TrmColour colour;
} Dimension;

static void arrow(const Dimension *d, TrmVec tip, TrmVec pointing) {
  cairo_t *cr = d->p->cr;
  if (!trm_view_shows(d->p->view, tip, 10))
    return;
  TrmVec base = trm_vec_along(tip, pointing, -8), wing = trm_vec_scale(trm_vec_left(pointing), 2.2);
  cairo_move_to(cr, tip.x, tip.y);
  cairo_line_to(cr, base.x + wing.x, base.y + wing.y);
  cairo_line_to(cr, base.x - wing.x, base.y - wing.y);
  cairo_fill(cr);
}

static void stroke(const Dimension *d) {
  trm_set_colour(d->p->cr, d->colour, 1);
  cairo_set_line_width(d->p->cr, 0.8);
  cairo_stroke(d->p->cr);
}

static double half_along(const Dimension *d, TrmVec way) {
  return fabs(way.x) * d->half.x + fabs(way.y) * d->half.y;
}

/* The distance from @a to @b, measured in the direction @along. */
static void linear(const Dimension *d, TrmVec a, TrmVec b, TrmVec along) {
  Painter *p = d->p;
  double length = trm_vec_dot(trm_vec_sub(b, a), along), least = INFINITY;
  along = trm_vec_scale(along, length < 0 ? -1 : 1);
  length = fabs(length);
  TrmVec out = trm_vec_left(along), from = a, label = a;
  if (trm_vec_dot(out, trm_vec_sub(trm_vec_mix(a, b, 0.5), p->middle)) < 0)
    out = trm_vec_scale(out, -1);
  bool fits = length > 2 * half_along(d, along) + 20;
  for (int i = 0; i < 14; i++) {
    TrmVec side = trm_vec_scale(out, i % 2 ? -1 : 1);
    int tier = i / 2;
    TrmVec start =
        trm_vec_along(a, side, MAX(trm_vec_dot(trm_vec_sub(b, a), side), 0) + half_along(d, side) + 20 + 20 * tier);
    TrmVec centre = trm_vec_along(start, along, fits ? length / 2 : length + half_along(d, along) + 12);
    double clutter = labels_clutter(p, centre, d->half) + 0.3 * i + (i % 2);
    clutter +=
        fabs(centre.x - p->middle.x) < p->extent.x + 12 && fabs(centre.y - p->middle.y) < p->extent.y + 12 ? 3 : 0;
    for (int k = 1; k < 8; k++)
      clutter += 0.3 * MIN(labels_clutter(p, trm_vec_along(start, along, length * k / 8), (TrmVec){2, 2}), 6);
    if (clutter >= least)
      continue;
    least = clutter;
    from = start;
    label = centre;
  }
  if (isinf(least))
    return;
  TrmVec to = trm_vec_along(from, along, length);
  for (int end = 0; end < 2; end++) {
    TrmVec foot = end ? b : a, head = end ? to : from, way = trm_vec_unit(trm_vec_sub(head, foot));
    painter_segment(p, trm_vec_along(foot, way, 6), trm_vec_along(head, way, 4));
  }
  painter_segment(p, from, fits ? to : label);
  labels_avoid_segment(p, from, to);
  stroke(d);
  arrow(d, from, trm_vec_scale(along, length > 20 ? -1 : 1));
  arrow(d, to, trm_vec_scale(along, length > 20 ? 1 : -1));
  labels_draw(p, d->item, label, d->half, d->colour);
}

/* The angle about @vertex from the direction @first counter-clockwise to @second. */
static void angular(const Dimension *d, TrmVec vertex, TrmVec first, TrmVec second) {
  Painter *p = d->p;
  double start = -trm_vec_angle(first), sweep = remainder(-trm_vec_angle(second) - start, 2 * M_PI), radius = 0,
         least = INFINITY;
  if (fabs(p->system->values[p->system->value_of[d->item]]) > 180)
    sweep -= copysign(2 * M_PI, sweep);
  TrmVec way = trm_vec_polar(-start - sweep / 2);
  for (int tried = 30; tried < 130; tried += 14) {
    double clutter =
        labels_clutter(p, trm_vec_along(vertex, way, tried + half_along(d, way) + 4), d->half) + tried / 30.0;
    radius = clutter < least ? tried : radius;
    least = MIN(least, clutter);
  }
  if (isinf(least))
    return;
  painter_arc(p, vertex, radius, MIN(start, start + sweep), fabs(sweep));
  painter_segment(p, vertex, trm_vec_along(vertex, trm_vec_unit(first), radius + 5));
  painter_segment(p, vertex, trm_vec_along(vertex, trm_vec_unit(second), radius + 5));
  stroke(d);
  arrow(d, trm_vec_along(vertex, trm_vec_unit(second), radius),
        trm_vec_scale(trm_vec_left(trm_vec_unit(second)), sweep > 0 ? -1 : 1));
  labels_draw(p, d->item, trm_vec_along(vertex, way, radius + half_along(d, way) + 4), d->half, d->colour);
}

static void radial(const Dimension *d, int curve) {
  static const double shares[] = {0.5, 0.125, 0.375, 0.625, 0.875, 0.25, 0.75};
  Painter *p = d->p;
  TrmArc arc = trm_arc_of(p->system, p->scene->configuration, curve);
  TrmVec centre = trm_view_to_screen(p->view, arc.centre), rim = centre, label = centre;
  double least = INFINITY;
  for (int i = arc.sweep > 6.28; i < 7; i++) {
    TrmVec at = trm_view_to_screen(p->view, trm_arc_point(&arc, shares[i])),
           way = trm_vec_unit(trm_vec_sub(at, centre));
    TrmVec tried = trm_vec_along(at, way, half_along(d, way) + 22);
    double clutter = labels_clutter(p, tried, d->half);
    if (clutter >= least)
      continue;
    least = clutter;
    rim = at;
    label = tried;
  }
  if (isinf(least))
    return;
  painter_segment(p, rim, label);
  labels_avoid_segment(p, rim, label);
  stroke(d);
  arrow(d, rim, trm_vec_unit(trm_vec_sub(centre, rim)));
  labels_draw(p, d->item, label, d->half, d->colour);
}

/* The operands' points in order, where a line gives both its ends. */
static int list_points(const Painter *p, const TrmItem *item, TrmVec points[4]) {
  int count = 0;
  for (int i = 0; item->kind->operands[i]; i++) {
    bool is_line = item->kind->operands[i] == 'L';
    points[count++] = painter_point(p, trm_system_point(p->system, item->of[i]));
    if (is_line)
      points[count++] = painter_point(p, trm_system_ends(p->system, item->of[i]).q);
  }
  return count;
}

static void draw_angle(const Dimension *d, const TrmVec at[4], int count) {
  TrmVec first = trm_vec_sub(at[1], at[0]), second = trm_vec_sub(at[3], at[2]);
  if (count == 2)
    angular(d, at[0], (TrmVec){1, 0}, first);
  if (count == 3)
    angular(d, at[1], trm_vec_scale(first, -1), trm_vec_sub(at[2], at[1]));
  if (count < 4)
    return;
  double meet = trm_vec_cross(trm_vec_sub(at[2], at[0]), second) / trm_vec_cross(first, second);
  angular(d, fabs(meet) < 5 ? trm_vec_along(at[0], first, meet) : at[2], first, second);
}

void draw_dimension(Painter *p, int index) {
  const TrmItem *item = trm_item(p->sketch, index);
  TrmLook look = item->kind->look;
  TrmVec at[4] = {{0}}, along;
  int count = list_points(p, item, at);
  TrmVec a = at[0], b = at[1];
  /* Laying text out is the costly part, so what is out of view or too short to label leaves first. */
  if (look < TRM_LOOK_ANGLE &&
      (!trm_view_clip(p->view, &a, &b) ||
       (item->kind->shape && trm_vec_distance(at[0], at[1]) < 45 && !(painter_marks(p, index) & ~TRM_MARK_LOOSE))))
    return;
  if (look >= TRM_LOOK_ANGLE && !trm_view_shows(p->view, at[0], 4 * p->view->width))
    return;
  g_autofree char *text = trm_dimension_text(p->system, index);
  TrmColour colour = painter_marks(p, index) == TRM_MARK_LOOSE ? p->palette->dimension
                                                               : painter_colour(p, index, p->palette->dimension);
  if (item->kind->shape) {
    labels_draw_near(p, index, text, trm_vec_mix(a, b, 0.5), trm_vec_left(trm_vec_unit(trm_vec_sub(a, b))), colour);
    return;
  }
  Dimension d = {p, index, labels_set_text(p, text), colour};
  switch (look) {
  case TRM_LOOK_LENGTH:
    linear(&d, at[0], at[1], trm_vec_unit(trm_vec_sub(at[1], at[0])));
    break;
  case TRM_LOOK_DX:
    linear(&d, at[0], at[1], (TrmVec){1, 0});
    break;
  case TRM_LOOK_DY:
    linear(&d, at[0], at[1], (TrmVec){0, 1});
    break;
  case TRM_LOOK_OFFSET:
    along = trm_vec_unit(trm_vec_sub(at[2], at[1]));
    b = trm_vec_along(at[1], along,
                      CLAMP(trm_vec_dot(trm_vec_sub(at[0], at[1]), along), 0, trm_vec_distance(at[1], at[2])));
    linear(&d, at[0], b, trm_vec_left(along));
    break;
  case TRM_LOOK_ANGLE:
    draw_angle(&d, at, count);
    break;
  default:
    radial(&d, item->of[0]);
  }
}
