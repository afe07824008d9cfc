/* Circles, arcs, slots and ellipses. */
#include "editor/tools/builder.h"

/* The sine of an angle: about two degrees, which is as near as a hand comes to a tangent. */
#define MEANT_TANGENT 0.03

static bool build_circle(TrmBuilder *b) {
  if (b->count < 2)
    return false;
  double pointed = trm_vec_distance(b->at[0].place, b->at[1].place);
  int through = builder_is_typed(b, 0) ? TRM_NONE : b->at[1].point;
  double radius = builder_value(b, 0, 2 * (through == TRM_NONE ? trm_editor_round(b->editor, pointed) : pointed)) / 2;
  if (!builder_is_typed(b, 0) && !builder_is_visible(b, radius))
    return false;
  int circle = trm_sketch_add_circle(b->sketch, builder_point(b, b->at[0]), radius);
  builder_suggest(b, trm_sketch_put(b->sketch, "on", through, circle));
  builder_dimension(b, 0, "diameter", circle);
  return true;
}

/* Stands for the shape until enough of it is known. */
static bool build_guide(TrmBuilder *b, TrmVec to) {
  int from = trm_sketch_add_point(b->sketch, b->at[0].place);
  int line = trm_sketch_put(b->sketch, "line", from, trm_sketch_add_point(b->sketch, to));
  trm_item(b->sketch, line)->construction = true;
  if (b->at[1].axis)
    trm_sketch_put(b->sketch, b->at[1].axis, line);
  return true;
}

/* Tangency to what ends at @place, where @arc all but has it. */
static void suggest_tangents(TrmBuilder *b, int arc, TrmVec place) {
  TrmCurve own = trm_curve_of(b->sketch, arc);
  TrmLegs legs = {0};
  trm_legs_at(b->editor->document, place, &legs);
  TRM_EACH (leg, &legs) {
    TrmCurve other = trm_curve_of(b->sketch, leg->item);
    if (fabs(trm_vec_cross(trm_curve_heading(&own, place), trm_curve_heading(&other, place))) < MEANT_TANGENT &&
        !b->editor->is_freehand)
      builder_suggest(b, builder_tangent(b, leg->item, arc));
  }
  trm_list_clear(&legs);
}

static bool build_arc(TrmBuilder *b) {
  if (b->count < 3)
    return b->count == 2 && build_guide(b, b->at[1].place);
  TrmVec middle = trm_vec_mix(b->at[0].place, b->at[1].place, 0.5), chord = trm_vec_sub(b->at[1].place, b->at[0].place);
  TrmVec left = trm_vec_left(trm_vec_unit(chord)), away = trm_vec_sub(b->at[2].place, middle);
  double half = trm_vec_length(chord) / 2, bulge = trm_vec_dot(away, left);
  if (!builder_is_visible(b, bulge) || !(half > 0))
    return false;
  double depth = (trm_vec_dot(away, away) - half * half) / (2 * bulge),
         radius = builder_value(b, 0, hypot(depth, half));
  if (radius < half)
    return builder_refuse(b, _("That radius does not reach from one end to the other"));
  TrmVec place = trm_vec_along(middle, left, copysign(sqrt(radius * radius - half * half), depth));
  int from = builder_point(b, b->at[0]), to = builder_point(b, b->at[1]),
      centre = trm_sketch_add_point(b->sketch, place);
  int arc = trm_sketch_put(b->sketch, "arc", centre, bulge < 0 ? from : to, bulge < 0 ? to : from);
  if (arc == TRM_NONE)
    return false;
  if (!builder_is_typed(b, 0) && b->at[2].point != from && b->at[2].point != to)
    builder_suggest(b, trm_sketch_put(b->sketch, "on", b->at[2].point, arc));
  builder_dimension(b, 0, "radius", arc);
  suggest_tangents(b, arc, b->at[0].place);
  suggest_tangents(b, arc, b->at[1].place);
  return true;
}

/* The latest curve that ends at @place; its item is TRM_NONE when there is none. */
static TrmLeg leg_at(const TrmEditor *editor, TrmVec place) {
  TrmLegs legs = {0};
  trm_legs_at(editor->document, place, &legs);
  TrmLeg leg = legs.n ? trm_last(&legs) : (TrmLeg){TRM_NONE};
  trm_list_clear(&legs);
  return leg;
}

static bool build_tangent_arc(TrmBuilder *b) {
  TrmVec start = b->at[0].place;
  TrmLeg leg = leg_at(b->editor, start);
  if (b->count < 2 || leg.item == TRM_NONE)
    return false;
  TrmCurve curve = trm_curve_of(b->sketch, leg.item);
  TrmSnap end = b->at[1];
  TrmVec heading = trm_vec_scale(trm_leg_heading(&curve, leg, start), -1), span = trm_vec_sub(end.place, start);
  double aside = trm_vec_cross(heading, span);
  if (!builder_is_visible(b, aside))
    return false;
  double radius = builder_value(b, 0, trm_vec_dot(span, span) / (2 * fabs(aside)));
  TrmVec place = trm_vec_along(start, trm_vec_left(heading), copysign(radius, aside));
  if (builder_is_typed(b, 0))
    end = trm_snap_free(trm_vec_along(place, trm_vec_unit(trm_vec_sub(end.place, place)), radius));
  int from = builder_point(b, b->at[0]), to = builder_point(b, end);
  int arc = builder_arc(b, trm_sketch_add_point(b->sketch, place), from, to, heading);
  builder_tangent(b, leg.item, arc);
  builder_dimension(b, 0, "radius", arc);
  suggest_tangents(b, arc, end.place);
  b->made = end.point == TRM_NONE ? to : TRM_NONE;
  return true;
}

static void tangent_arc_click(TrmEditor *editor, bool extend) {
  if (editor->clicks.n || leg_at(editor, trm_editor_snap(editor).place).item != TRM_NONE)
    trm_collect_click(editor, extend);
  else
    editor->notice = _("A tangent arc starts at the end of a line or an arc");
}

/* Moved to the distance from the first that was typed in the first field, if one was. */
static TrmSnap second_click(TrmBuilder *b) {
  TrmVec span = trm_vec_sub(b->at[1].place, b->at[0].place);
  double length = builder_value(b, 0, trm_vec_length(span));
  return builder_is_typed(b, 0) ? trm_snap_free(trm_vec_along(b->at[0].place, trm_vec_unit(span), length)) : b->at[1];
}

static bool build_slot(TrmBuilder *b) {
  if (b->count < 2)
    return false;
  TrmVec start = b->at[0].place, way = trm_vec_unit(trm_vec_sub(b->at[1].place, start));
  TrmSnap end = second_click(b);
  if (b->count == 2)
    return build_guide(b, end.place);
  double half =
      builder_value(b, 1,
                    2 * trm_editor_round(b->editor, fabs(trm_vec_cross(way, trm_vec_sub(b->at[2].place, start))))) /
      2;
  if (!builder_is_typed(b, 1) && !builder_is_visible(b, half))
    return false;
  int centres[2], rim[2][2], arcs[2];
  for (int i = 0; i < 2; i++) {
    centres[i] = builder_point(b, i ? end : b->at[0]);
    for (int k = 0; k < 2; k++)
      rim[i][k] = trm_sketch_add_point(b->sketch,
                                       trm_vec_along(i ? end.place : start, trm_vec_left(way), i == k ? half : -half));
    arcs[i] = trm_sketch_put(b->sketch, "arc", centres[i], rim[i][0], rim[i][1]);
  }
  for (int i = 0; i < 2; i++) {
    int side = trm_sketch_put(b->sketch, "line", rim[i][1], rim[!i][0]);
    builder_tangent(b, side, arcs[0]);
    builder_tangent(b, side, arcs[1]);
    if (!i && b->at[1].axis)
      builder_suggest(b, trm_sketch_put(b->sketch, b->at[1].axis, side));
  }
  trm_sketch_put(b->sketch, "equal", arcs[0], arcs[1]);
  builder_dimension(b, 0, "distance", centres[0], centres[1]);
  builder_dimension(b, 1, "diameter", arcs[1]);
  return true;
}

/* The fields are semi-axes, as the dimensions that they become are. */
static bool build_ellipse(TrmBuilder *b) {
  if (b->count < 2)
    return false;
  TrmVec start = b->at[0].place;
  TrmSnap end = second_click(b);
  if (b->count == 2)
    return build_guide(b, end.place);
  double pointed = fabs(trm_vec_cross(trm_vec_unit(trm_vec_sub(end.place, start)), trm_vec_sub(b->at[2].place, start)));
  double radius = builder_value(b, 1, trm_editor_round(b->editor, pointed));
  if (!builder_is_typed(b, 1) && !builder_is_visible(b, radius))
    return false;
  int centre = builder_point(b, b->at[0]), tip = builder_point(b, end);
  int ellipse = trm_sketch_put(b->sketch, "ellipse", centre, tip);
  if (ellipse == TRM_NONE)
    return false;
  trm_item(b->sketch, ellipse)->radius = trm_decimal_of(radius);
  if (b->at[1].axis)
    builder_suggest(b, trm_sketch_put(b->sketch, b->at[1].axis, centre, tip));
  builder_dimension(b, 0, "distance", centre, tip);
  builder_dimension(b, 1, "radius", ellipse);
  return true;
}

const TrmTool trm_circle_tool = {"circle",
                                 N_("Circle"),
                                 "c",
                                 {N_("Click the centre"), N_("Click the rim, or type the diameter and Enter")},
                                 .build = build_circle,
                                 .n_clicks = 2,
                                 .fields = {{N_("Diameter"), TRM_LENGTH}},
                                 .snaps = true};

const TrmTool trm_arc_tool = {
    "arc",
    N_("Arc Through Three Points"),
    "a",
    {N_("Click where the arc starts"), N_("Click where it ends"), N_("Click a place on the arc, or type its radius")},
    .build = build_arc,
    .n_clicks = 3,
    .fields = {{N_("Radius"), TRM_LENGTH}},
    .snaps = true};

const TrmTool trm_tangent_arc_tool = {
    "tangent-arc",     N_("Tangent Arc"),
    "<Shift>a",        {N_("Click the end of a line or an arc"), N_("Click where the arc ends. L goes on with a line")},
    tangent_arc_click, build_tangent_arc,
    .n_clicks = 2,     .fields = {{N_("Radius"), TRM_LENGTH}},
    .snaps = true,     .chains = true};

const TrmTool trm_slot_tool = {"slot",
                               N_("Slot"),
                               "o",
                               {N_("Click the centre of one end"),
                                N_("Click the centre of the other end, or type the length"),
                                N_("Click to set the width, or type it")},
                               .build = build_slot,
                               .n_clicks = 3,
                               .fields = {{N_("Length"), TRM_LENGTH}, {N_("Width"), TRM_LENGTH}},
                               .snaps = true,
                               .aims = true};

const TrmTool trm_ellipse_tool = {"ellipse",
                                  N_("Ellipse"),
                                  "<Shift>e",
                                  {N_("Click the centre"), N_("Click the end of one axis, or type its distance"),
                                   N_("Click to set the other semi-axis, or type it")},
                                  .build = build_ellipse,
                                  .n_clicks = 3,
                                  .fields = {{N_("Semi-axis"), TRM_LENGTH}, {N_("Other semi-axis"), TRM_LENGTH}},
                                  .snaps = true,
                                  .aims = true};
