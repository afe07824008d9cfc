#include "import/fcstd-sketch.h"

#include <glib/gi18n-lib.h>

#define NO_ITEMS                                                                                                       \
  { TRM_NONE, TRM_NONE, TRM_NONE, TRM_NONE }

static TrmVec read_place(const xmlNode *node, const char *x, const char *y) {
  return (TrmVec){trm_fc_number(node, x, NAN), trm_fc_number(node, y, NAN)};
}

static bool is_construction(const xmlNode *geometry) {
  FC_EACH (extension, trm_fc_child(geometry, "GeoExtensions"), "GeoExtension") {
    const char *flags = trm_fc_text(extension, "geometryModeFlags");
    if (strlen(flags) >= 2 && flags[strlen(flags) - 2] == '1')
      return true;
  }
  return trm_fc_number(trm_fc_child(geometry, "Construction"), "value", 0) == 1;
}

static void add_round(TrmTranscript *t, const xmlNode *round, bool is_arc, bool is_external, int *items) {
  int (*add_point)(TrmTranscript *, TrmVec) = is_external ? trm_transcript_datum_point : trm_transcript_point;
  TrmVec centre = read_place(round, "CenterX", "CenterY");
  double radius = trm_fc_number(round, "Radius", NAN);
  bool is_mirrored = trm_fc_number(round, "NormalZ", 1) < 0;
  /* Angles count from an axis that is worked out from the normal, and rounding noise in that can make it y. */
  bool counts_from_y = fabs(trm_fc_number(round, "NormalY", 0)) > fabs(trm_fc_number(round, "NormalX", 0));
  items[FC_CENTRE] = add_point(t, centre);
  for (int end = 0; is_arc && end < 2; end++) {
    TrmVec way =
        trm_vec_polar(trm_fc_number(round, end ? "EndAngle" : "StartAngle", NAN) + trm_fc_number(round, "AngleXU", 0));
    way.x *= is_mirrored ? -1 : 1;
    way = counts_from_y ? trm_vec_left(way) : way;
    items[FC_START + (end != is_mirrored)] = add_point(t, trm_vec_along(centre, way, radius));
  }
  /* An arc through three fixed points would be one equation too many, so an external one becomes its circle. */
  items[FC_CURVE] = is_external ? trm_transcript_datum_circle(t, items[FC_CENTRE], radius)
                    : is_arc    ? trm_transcript_arc(t, items[FC_CENTRE], items[FC_START], items[FC_END])
                                : trm_transcript_circle(t, items[FC_CENTRE], radius);
}

static FcGeometry add(TrmTranscript *t, const xmlNode *node, bool is_external) {
  int (*add_point)(TrmTranscript *, TrmVec) = is_external ? trm_transcript_datum_point : trm_transcript_point;
  FcGeometry geometry = {NULL, NO_ITEMS};
  int *items = geometry.items;
  const xmlNode *line = trm_fc_child(node, "LineSegment"), *point = trm_fc_child(node, "GeomPoint"),
                *arc = trm_fc_child(node, "ArcOfCircle"), *circle = trm_fc_child(node, "Circle");
  if (line) {
    TrmVec from = read_place(line, "StartX", "StartY"), to = read_place(line, "EndX", "EndY");
    items[FC_START] = add_point(t, from);
    items[FC_END] = add_point(t, to);
    if (!is_external || trm_vec_distance(from, to) > TRM_END_ON)
      items[FC_CURVE] = trm_transcript_line(t, items[FC_START], items[FC_END]);
  } else if (point) {
    items[FC_CURVE] = items[FC_START] = add_point(t, read_place(point, "X", "Y"));
  } else if (arc || circle) {
    add_round(t, arc ? arc : circle, arc != NULL, is_external, items);
  }
  if (is_external)
    trm_transcript_aid(t, items[FC_CURVE]);
  for (FcPosition position = 0; !is_external && is_construction(node) && position < FC_N_POSITIONS; position++)
    trm_transcript_aid(t, items[position]);
  return geometry;
}

void trm_fc_add_geometry(FcSketch *sketch) {
  TrmTranscript *t = &sketch->t;
  FC_EACH (node, trm_fc_property(sketch->document, sketch->object, "Geometry"), "Geometry") {
    FcGeometry geometry = add(t, node, false);
    int number = trm_push(&sketch->own, geometry) + 1, curve = geometry.items[FC_CURVE];
    const char *type = trm_fc_text(node, "type");
    if (curve == TRM_NONE)
      trm_transcript_note(t, _("Edge%d (%s) is left out"), number,
                          g_str_has_prefix(type, "Part::Geom") ? type + strlen("Part::Geom") : type);
    else if (!trm_transcript_is(t, curve, trm_kind_is_point))
      trm_transcript_name(t, curve, "Edge%d", number);
  }
  FC_EACH (node, trm_fc_property(sketch->document, sketch->object, "ExternalGeo"), "Geometry")
    trm_push(&sketch->external, (FcGeometry){node, NO_ITEMS});
}

static int axis_item(TrmTranscript *t, int axis, FcPosition position) {
  return position == FC_CURVE   ? trm_transcript_axis(t, axis)
         : position == FC_START ? trm_transcript_origin(t)
                                : TRM_NONE;
}

int trm_fc_item(FcSketch *sketch, int id, FcPosition position) {
  TrmTranscript *t = &sketch->t;
  if (id == -1 || id == -2)
    return axis_item(t, -1 - id, position);
  if (id >= sketch->own.n)
    return TRM_NONE;
  if (id < 0 && -1 - id >= sketch->external.n) {
    t->trouble = _("it needs an external edge whose position the file does not hold");
    return TRM_NONE;
  }
  FcGeometry *geometry = id < 0 ? &sketch->external.at[-1 - id] : &sketch->own.at[id];
  if (geometry->node)
    *geometry = add(t, geometry->node, true);
  bool is_point = trm_transcript_is(t, geometry->items[FC_CURVE], trm_kind_is_point);
  int item = trm_transcript_find(t, geometry->items[is_point ? FC_START : position]);
  if (item == TRM_NONE)
    t->trouble = _("it needs geometry that is left out");
  return item;
}
