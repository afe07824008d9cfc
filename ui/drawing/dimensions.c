/* Dimensions as a drafter draws them. */
#include "drawing/painter.h"

#include "model/dimension.h"

typedef struct {
  Painter *p;
  int item;
  TrmVec half;
  TrmColour colour;
  bool is_placed; /* by the user, at `label` */
  TrmVec label;
} Dimension;

/* Without the part that the label hides. */
static void report_line(const Dimension *d, TrmVec from, TrmVec to) {
  double hidden[2];
  if (!trm_segment_in_box(from, to, trm_vec_sub(d->label, d->half), trm_vec_add(d->label, d->half), hidden))
    hidden[0] = hidden[1] = 1;
  if (hidden[0] > 0)
    trm_push(d->p->scene->dimension_lines, (TrmDimensionLine){d->item, from, trm_vec_mix(from, to, hidden[0])});
  if (hidden[1] < 1)
    trm_push(d->p->scene->dimension_lines, (TrmDimensionLine){d->item, trm_vec_mix(from, to, hidden[1]), to});
}

static void report_path(const Dimension *d) {
  if (!d->p->scene->dimension_lines)
    return;
  cairo_path_t *path = cairo_copy_path_flat(d->p->cr);
  TrmVec last = {0, 0};
  for (int i = 0; i < path->num_data; i += path->data[i].header.length) {
    if (path->data[i].header.type == CAIRO_PATH_CLOSE_PATH)
      continue;
    TrmVec at = {path->data[i + 1].point.x, path->data[i + 1].point.y};
    if (path->data[i].header.type == CAIRO_PATH_LINE_TO)
      report_line(d, last, at);
    last = at;
  }
  cairo_path_destroy(path);
}

static void arrow(const Dimension *d, TrmVec tip, TrmVec pointing) {
  cairo_t *cr = d->p->cr;
  if (!trm_view_shows(d->p->view, tip, 10))
    return;
  TrmVec base = trm_vec_along(tip, pointing, -8), wing = trm_vec_scale(trm_vec_left(pointing), 2.2);
  cairo_move_to(cr, tip.x, tip.y);
  cairo_line_to(cr, base.x + wing.x, base.y + wing.y);
  cairo_line_to(cr, base.x - wing.x, base.y - wing.y);
  cairo_line_to(cr, tip.x, tip.y);
  report_path(d);
  cairo_fill(cr);
}

static void stroke(const Dimension *d) {
  trm_set_colour(d->p->cr, d->colour, 1);
  cairo_set_line_width(d->p->cr, 0.8);
  report_path(d);
  cairo_stroke(d->p->cr);
}

static double half_along(const Dimension *d, TrmVec way) {
  return fabs(way.x) * d->half.x + fabs(way.y) * d->half.y;
}

static double outline_clutter(const Painter *p, TrmVec centre) {
  return fabs(centre.x - p->middle.x) < p->extent.x + 12 && fabs(centre.y - p->middle.y) < p->extent.y + 12 ? 3 : 0;
}

/* The nearest clear tier beside the span from @a to @b, outside the geometry if it can be. */
static bool place_linear(Dimension *d, TrmVec a, TrmVec b, TrmVec along, double length) {
  const Painter *p = d->p;
  TrmVec out = trm_vec_left(along);
  double least = INFINITY;
  if (trm_vec_dot(out, trm_vec_sub(trm_vec_mix(a, b, 0.5), p->middle)) < 0)
    out = trm_vec_scale(out, -1);
  bool fits = length > 2 * half_along(d, along) + 20;
  for (int i = 0; i < 14 && 0.3 * i < least; i++) {
    TrmVec side = trm_vec_scale(out, i % 2 ? -1 : 1);
    int tier = i / 2;
    TrmVec start =
        trm_vec_along(a, side, MAX(trm_vec_dot(trm_vec_sub(b, a), side), 0) + half_along(d, side) + 20 + 20 * tier);
    TrmVec centre = trm_vec_along(start, along, fits ? length / 2 : length + half_along(d, along) + 12);
    double clutter = labels_clutter(p, centre, d->half) + 0.3 * i + (i % 2) + outline_clutter(p, centre);
    for (int k = 1; k < 8; k++)
      clutter += 0.3 * MIN(labels_clutter(p, trm_vec_along(start, along, length * k / 8), (TrmVec){2, 2}), 6);
    d->label = clutter < least ? centre : d->label;
    least = MIN(least, clutter);
  }
  return isfinite(least);
}

/* The distance from @a to @b, measured in the direction @along. */
static void linear(Dimension *d, TrmVec a, TrmVec b, TrmVec along) {
  Painter *p = d->p;
  double length = trm_vec_dot(trm_vec_sub(b, a), along);
  along = trm_vec_scale(along, length < 0 ? -1 : 1);
  length = fabs(length);
  if (!d->is_placed && !place_linear(d, a, b, along, length))
    return;
  double reach = trm_vec_dot(trm_vec_sub(d->label, a), along), inward = length > 20 ? 1 : -1;
  TrmVec from = trm_vec_along(d->label, along, -reach), to = trm_vec_along(from, along, length);
  for (int end = 0; end < 2; end++) {
    TrmVec foot = end ? b : a, head = end ? to : from, way = trm_vec_unit(trm_vec_sub(head, foot));
    if (trm_vec_distance(head, foot) > 6)
      painter_segment(p, trm_vec_along(foot, way, 6), trm_vec_along(head, way, 4));
  }
  painter_segment(p, reach < 0 ? d->label : from, reach > length ? d->label : to);
  labels_avoid_segment(p, from, to);
  stroke(d);
  arrow(d, from, trm_vec_scale(along, -inward));
  arrow(d, to, trm_vec_scale(along, inward));
  labels_draw(p, d->item, d->label, d->half, d->colour);
}

/* The angle about @vertex from the direction @first counter-clockwise to @second. */
static void angular(Dimension *d, TrmVec vertex, TrmVec first, TrmVec second) {
  Painter *p = d->p;
  double start = -trm_vec_angle(first), sweep = remainder(-trm_vec_angle(second) - start, 2 * M_PI), least = INFINITY;
  if (sweep * trm_scene_value(p->scene, d->item) < 0)
    sweep -= copysign(2 * M_PI, sweep);
  TrmVec way = trm_vec_polar(-start - sweep / 2);
  for (int tried = 30; tried < 130 && !d->is_placed; tried += 14) {
    TrmVec centre = trm_vec_along(vertex, way, tried + half_along(d, way) + 4);
    double clutter = labels_clutter(p, centre, d->half) + tried / 30.0;
    d->label = clutter < least ? centre : d->label;
    least = MIN(least, clutter);
  }
  if (!d->is_placed && isinf(least))
    return;
  TrmVec toward = trm_vec_unit(trm_vec_sub(d->label, vertex));
  double radius = MAX(trm_vec_distance(d->label, vertex) - half_along(d, toward) - 4, 12);
  double turn = sweep / 2 + remainder(-trm_vec_angle(toward) - start - sweep / 2, 2 * M_PI);
  double low = MIN(MIN(sweep, turn), 0), high = MAX(MAX(sweep, turn), 0);
  painter_arc(p, vertex, radius, start + low, high - low);
  for (int end = 0; end < 2; end++)
    painter_segment(p, vertex, trm_vec_along(vertex, trm_vec_unit(end ? second : first), radius + 5));
  stroke(d);
  for (int end = fabs(sweep) * radius < 22; end < 2; end++) {
    TrmVec leg = trm_vec_unit(end ? second : first);
    arrow(d, trm_vec_along(vertex, leg, radius), trm_vec_scale(trm_vec_left(leg), (sweep > 0) == end ? -1 : 1));
  }
  labels_draw(p, d->item, d->label, d->half, d->colour);
}

static void radial(Dimension *d, int curve) {
  static const double shares[] = {0.5, 0.125, 0.375, 0.625, 0.875, 0.25, 0.75};
  Painter *p = d->p;
  TrmCurve arc = trm_curve_in(p->system, p->scene->configuration, curve);
  TrmVec centre = trm_view_to_screen(p->view, arc.centre);
  double least = INFINITY;
  for (int i = arc.shape == 'C'; i < 7 && !d->is_placed; i++) {
    TrmVec at = trm_view_to_screen(p->view, trm_curve_point(&arc, shares[i])),
           way = trm_vec_unit(trm_vec_sub(at, centre));
    TrmVec tried = trm_vec_along(at, way, half_along(d, way) + 22);
    double clutter = labels_clutter(p, tried, d->half);
    d->label = clutter < least ? tried : d->label;
    least = MIN(least, clutter);
  }
  if (!d->is_placed && isinf(least))
    return;
  TrmVec rim = trm_view_to_screen(p->view, trm_curve_nearest(&arc, trm_view_to_sketch(p->view, d->label)));
  painter_segment(p, rim, d->label);
  labels_avoid_segment(p, rim, d->label);
  stroke(d);
  arrow(d, rim, trm_vec_unit(trm_vec_sub(rim, d->label)));
  labels_draw(p, d->item, d->label, d->half, d->colour);
}

static void draw_angle(Dimension *d, const TrmVec at[4], int count) {
  TrmVec first = trm_vec_sub(at[1], at[0]), second = trm_vec_sub(at[3], at[2]);
  if (count == 2)
    angular(d, at[0], (TrmVec){1, 0}, first);
  if (count == 3)
    angular(d, at[1], trm_vec_scale(first, -1), trm_vec_sub(at[2], at[1]));
  if (count < 4)
    return;
  double meet = trm_vec_cross(trm_vec_sub(at[2], at[0]), second) / trm_vec_cross(first, second);
  TrmVec vertex = fabs(meet) < (d->is_placed ? 1e3 : 5) ? trm_vec_along(at[0], first, meet) : at[2];
  /* Opposite angles are equal, so the label may be in either. */
  TrmVec between = trm_vec_add(trm_vec_unit(first), trm_vec_unit(second));
  double sense = d->is_placed && trm_vec_dot(between, trm_vec_sub(d->label, vertex)) < 0 ? -1 : 1;
  angular(d, vertex, trm_vec_scale(first, sense), trm_vec_scale(second, sense));
}

static void draw_lines(Dimension *d, const TrmItem *shape, const TrmVec at[4], int count) {
  TrmLook look = shape->kind->look;
  if (look == TRM_LOOK_OFFSET) {
    TrmCurve line = trm_curve_line(at[1], at[2]);
    linear(d, at[0], trm_curve_nearest(&line, d->is_placed ? d->label : at[0]),
           trm_vec_left(trm_curve_heading(&line, at[0])));
  } else if (look < TRM_LOOK_ANGLE) {
    linear(d, at[0], at[1],
           look == TRM_LOOK_LENGTH ? trm_vec_unit(trm_vec_sub(at[1], at[0]))
                                   : (TrmVec){look == TRM_LOOK_DX, look == TRM_LOOK_DY});
  } else if (look == TRM_LOOK_ANGLE) {
    draw_angle(d, at, count);
  } else {
    radial(d, shape->of[0]);
  }
}

bool draw_dimension(Painter *p, int index) {
  TrmItem shape;
  if (!trm_item_as_dimension(p->sketch, trm_item(p->sketch, index), &shape) || shape.kind->look == TRM_LOOK_GLYPH)
    return false;
  Dimension d = {p, index};
  TrmVec at[4] = {{0}}, offset = {0};
  int points[4], count = trm_dimension_points(p->sketch, &shape, points);
  d.is_placed = trm_label_offset(&shape, &offset);
  d.label = trm_vec_scale((TrmVec){offset.x, -offset.y}, p->view->scale);
  for (int i = 0; i < count; i++) {
    at[i] = painter_point(p, p->system->variable_of[points[i]]);
    d.label = trm_vec_along(d.label, at[i], 1.0 / count);
  }
  if (p->scene->held && p->scene->held->item == index) {
    d.is_placed = true;
    d.label = p->scene->held->centre;
  }
  bool is_rod = shape.kind->shape, is_lit = painter_is_lit(p, index);
  if (is_rod && !d.is_placed && !is_lit && trm_vec_distance(at[0], at[1]) < 45)
    return true;
  g_autofree char *text = trm_dimension_text(p->scene, index);
  d.colour = is_lit || painter_marks(p, index) & TRM_MARK_FADED ? painter_colour(p, index, p->palette->dimension)
                                                                : p->palette->dimension;
  d.half = labels_set_text(p, text);
  if (!is_rod)
    draw_lines(&d, &shape, at, count);
  else if (d.is_placed)
    labels_draw(p, index, d.label, d.half, d.colour);
  else if (trm_view_clip(p->view, &at[0], &at[1]))
    labels_draw_near(p, index, text, trm_vec_mix(at[0], at[1], 0.5),
                     trm_vec_left(trm_vec_unit(trm_vec_sub(at[0], at[1]))), d.colour);
  return true;
}
