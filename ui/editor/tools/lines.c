/* Points, and what is drawn from straight lines. */
#include "editor/tools/builder.h"

enum { LENGTH, ANGLE };
enum { DIAMETER, SIDES, USUAL_SIDES = 6, MOST_SIDES = 64 };

static bool build_point(TrmBuilder *b) {
  return b->at[0].point == TRM_NONE && builder_point(b, b->at[0]) != TRM_NONE;
}

/* The second snap, moved to the length and angle that were typed. */
static TrmSnap aim_end(TrmBuilder *b, bool rounds_length) {
  TrmSnap end = b->at[1];
  TrmVec span = trm_vec_sub(end.place, b->at[0].place);
  rounds_length &=
      end.point == TRM_NONE && end.on[0] == TRM_NONE && !end.at_origin && !trm_editor_is_on_grid(b->editor, end.place);
  double length = builder_value(
      b, LENGTH, rounds_length ? trm_editor_round(b->editor, trm_vec_length(span)) : trm_vec_length(span));
  double angle = builder_value(b, ANGLE, trm_vec_angle(span) / TRM_DEGREE);
  if (builder_is_typed(b, ANGLE))
    return trm_snap_free(trm_vec_along(b->at[0].place, trm_vec_polar(angle * TRM_DEGREE), length));
  if (!builder_is_typed(b, LENGTH) && !rounds_length)
    return end;
  TrmSnap moved = trm_snap_free(trm_vec_along(b->at[0].place, trm_vec_unit(span), length));
  moved.axis = end.axis;
  moved.bearing = end.other != end.on[0] ? end.bearing : NULL;
  moved.other = end.other;
  return moved;
}

/* A chain ends on a point that is already there. */
static int build_segment(TrmBuilder *b, const char *element, bool rounds_length) {
  if (b->count < 2)
    return TRM_NONE;
  TrmSnap end = aim_end(b, rounds_length);
  if (!builder_is_typed(b, LENGTH) && !builder_is_visible(b, b->shown[LENGTH]))
    return TRM_NONE;
  int from = builder_point(b, b->at[0]), to = builder_point(b, end);
  int line = trm_sketch_put(b->sketch, element, from, to);
  if (end.bearing)
    builder_suggest(b, trm_sketch_put(b->sketch, end.bearing, line, end.other));
  if (end.axis)
    builder_suggest(b, trm_sketch_put(b->sketch, end.axis, line));
  builder_dimension(b, ANGLE, "angle", line);
  b->made = end.point == TRM_NONE ? to : TRM_NONE;
  return line;
}

static bool build_line(TrmBuilder *b) {
  int line = build_segment(b, "line", false);
  builder_dimension(b, LENGTH, "distance", line);
  return line != TRM_NONE;
}

static bool build_rod(TrmBuilder *b) {
  int rod = builder_set(b, LENGTH, build_segment(b, "rod", true));
  if (rod == TRM_NONE || builder_is_typed(b, LENGTH))
    return rod != TRM_NONE;
  /* Between points that are rigid already it keeps all its digits, so that it agrees with them. */
  if (!builder_is_surplus(b, rod))
    trm_sketch_set_value(b->sketch, rod, trm_digits_fixed(b->shown[LENGTH], b->editor->preferences.decimals).text);
  return true;
}

static bool build_rectangle(TrmBuilder *b) {
  if (b->count < 2)
    return false;
  TrmVec first = b->at[0].place, span = trm_vec_sub(b->at[1].place, first);
  span = (TrmVec){copysign(builder_value(b, 0, fabs(span.x)), span.x),
                  copysign(builder_value(b, 1, fabs(span.y)), span.y)};
  if (!(builder_is_typed(b, 0) || builder_is_visible(b, span.x)) ||
      !(builder_is_typed(b, 1) || builder_is_visible(b, span.y)))
    return false;
  TrmVec last = trm_vec_add(first, span);
  const TrmSnap snaps[] = {b->at[0], trm_snap_free((TrmVec){last.x, first.y}),
                           builder_is_typed(b, 0) || builder_is_typed(b, 1) ? trm_snap_free(last) : b->at[1],
                           trm_snap_free((TrmVec){first.x, last.y})};
  int corners[4], sides[4];
  for (int i = 0; i < 4; i++)
    corners[i] = builder_point(b, snaps[i]);
  for (int i = 0; i < 4; i++) {
    sides[i] = trm_sketch_put(b->sketch, "line", corners[i], corners[(i + 1) % 4]);
    trm_sketch_put(b->sketch, i % 2 ? "vertical" : "horizontal", sides[i]);
  }
  builder_dimension(b, 0, "distance", sides[0]);
  builder_dimension(b, 1, "distance", sides[1]);
  return true;
}

static bool build_polygon(TrmBuilder *b) {
  if (b->count < 2)
    return false;
  TrmVec spoke = trm_vec_sub(b->at[1].place, b->at[0].place);
  double radius = builder_value(b, DIAMETER, 2 * trm_vec_length(spoke)) / 2,
         sides = builder_value(b, SIDES, USUAL_SIDES);
  if (sides < 3 || sides > MOST_SIDES || sides != round(sides))
    return builder_refuse(b, _("A polygon has from 3 to 64 sides"));
  if (!builder_is_typed(b, DIAMETER) && !builder_is_visible(b, radius))
    return false;
  int count = (int)sides, centre = builder_point(b, b->at[0]), corners[MOST_SIDES], first_side = TRM_NONE;
  int circle = trm_sketch_add_circle(b->sketch, centre, radius);
  trm_item(b->sketch, circle)->construction = true;
  for (int i = 0; i < count; i++) {
    TrmVec place = trm_vec_along(b->at[0].place, trm_vec_polar(trm_vec_angle(spoke) + 2 * M_PI * i / count), radius);
    corners[i] = builder_point(b, i || builder_is_typed(b, DIAMETER) ? trm_snap_free(place) : b->at[1]);
    trm_sketch_put(b->sketch, "on", corners[i], circle);
  }
  for (int i = 0; i < count; i++) {
    int side = trm_sketch_put(b->sketch, "line", corners[i], corners[(i + 1) % count]);
    trm_sketch_put(b->sketch, "equal", first_side, side);
    first_side = i ? first_side : side;
  }
  if (b->at[1].axis)
    builder_suggest(b, trm_sketch_put(b->sketch, b->at[1].axis, centre, corners[0]));
  builder_dimension(b, DIAMETER, "diameter", circle);
  return true;
}

const TrmTool trm_point_tool = {"point",       N_("Point"),  "p", {N_("Click to place a point")}, .build = build_point,
                                .n_clicks = 1, .snaps = true};

const TrmTool trm_line_tool = {"line",
                               N_("Line"),
                               "l",
                               {N_("Click where the line starts. Hold Ctrl to draw without snapping"),
                                N_("Click where it ends, or type its length. Escape stops")},
                               .build = build_line,
                               .n_clicks = 2,
                               .fields = {{N_("Length"), TRM_LENGTH}, {N_("Angle"), TRM_ANGLE}},
                               .snaps = true,
                               .aims = true,
                               .chains = true};

/* A link that happens to be level must still swing, so rods take no directions. */
const TrmTool trm_rod_tool = {
    "rod",
    N_("Rod"),
    "r",
    {N_("Click where the rod starts"), N_("Click where it ends, or type its length. Escape stops")},
    .build = build_rod,
    .n_clicks = 2,
    .fields = {{N_("Length"), TRM_LENGTH}, {N_("Angle"), TRM_ANGLE}},
    .snaps = true,
    .chains = true};

const TrmTool trm_rectangle_tool = {
    "rectangle",
    N_("Rectangle"),
    "b",
    {N_("Click one corner"), N_("Click the opposite corner, or type the width, Tab, the height and Enter")},
    .build = build_rectangle,
    .n_clicks = 2,
    .fields = {{N_("Width"), TRM_LENGTH}, {N_("Height"), TRM_LENGTH}},
    .snaps = true};

const TrmTool trm_polygon_tool = {"polygon",
                                  N_("Regular Polygon"),
                                  "g",
                                  {N_("Click the centre"), N_("Click a corner. Tab leads to the number of sides")},
                                  .build = build_polygon,
                                  .n_clicks = 2,
                                  .fields = {{N_("Diameter"), TRM_LENGTH}, {N_("Sides"), TRM_POSITIVE_NUMBER}},
                                  .snaps = true,
                                  .aims = true};
