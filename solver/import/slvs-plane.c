#include "import/slvs-plane.h"

#include <glib/gi18n-lib.h>

/* In millimetres, or as a part of a unit vector. Stored places have a solver's error, far below what anyone models. */
#define FLAT 1e-7
/* In radians. A direction that only the rounding of a quaternion turns from an axis is along it. */
#define ALONG_AXIS 1e-12
#define MADE_BY_GROUP 0x80000000U

enum { WORKPLANE = 100, POINT = 101, LINE = 200, CIRCLE = 400, ARC = 500, TEXT = 600, IMAGE = 700 };
enum {
  POINT_ENTITY = 2,
  NORMAL_ENTITY,
  FACE_ENTITY = 5,
  PLANE_ENTITY = 10,
  LINE_ENTITY,
  CIRCLE_ENTITY = 13,
  ARC_ENTITY
};

static const SlvsRecord *entity_of(const SlvsFile *file, SlvsHandle handle) {
  return trm_slvs_find(file, SLVS_ENTITY, handle);
}

static int family_of(const SlvsRecord *entity) {
  return (int)entity->type / 1000;
}

static double dot(SlvsVec a, SlvsVec b) {
  return a.x * b.x + a.y * b.y + a.z * b.z;
}

static SlvsFrame frame_of(const SlvsRecord *point, const SlvsRecord *normal) {
  const double *q = normal->quaternion, w = normal->handle ? q[0] : 1, x = q[1], y = q[2], z = q[3];
  return (SlvsFrame){{point->place[0], point->place[1], point->place[2]},
                     {w * w + x * x - y * y - z * z, 2 * (x * y + w * z), 2 * (x * z - w * y)},
                     {2 * (x * y - w * z), w * w - x * x + y * y - z * z, 2 * (y * z + w * x)},
                     {2 * (x * z + w * y), 2 * (y * z - w * x), w * w - x * x - y * y + z * z}};
}

SlvsFrame trm_slvs_frame(const SlvsFile *file, SlvsHandle workplane) {
  const SlvsRecord *entity = entity_of(file, workplane);
  return frame_of(entity_of(file, entity->points[0]), entity_of(file, entity->normal));
}

static SlvsVec local_direction(const SlvsPlane *plane, SlvsVec way) {
  return (SlvsVec){dot(way, plane->frame.u), dot(way, plane->frame.v), dot(way, plane->frame.n)};
}

static SlvsVec local_place(const SlvsPlane *plane, SlvsHandle point) {
  const double *place = entity_of(plane->file, point)->place;
  SlvsVec origin = plane->frame.origin;
  return local_direction(plane, (SlvsVec){place[0] - origin.x, place[1] - origin.y, place[2] - origin.z});
}

static SlvsVec local_normal(const SlvsPlane *plane, SlvsHandle normal) {
  return local_direction(plane, frame_of(plane->group, entity_of(plane->file, normal)).n);
}

static TrmVec flatten(SlvsVec place) {
  return (TrmVec){place.x, place.y};
}

bool trm_slvs_shares_axes(const SlvsPlane *plane, SlvsHandle workplane, bool turned) {
  SlvsFrame other = trm_slvs_frame(plane->file, workplane);
  return fabs(dot(other.n, plane->frame.n)) > 1 - FLAT && (turned || fabs(dot(other.u, plane->frame.u)) > 1 - FLAT);
}

static int remember(SlvsPlane *plane, SlvsHandle entity, int item) {
  if (item != TRM_NONE)
    g_hash_table_insert(plane->items, GUINT_TO_POINTER(entity), GINT_TO_POINTER(item + 1));
  return item;
}

static int recall(const SlvsPlane *plane, SlvsHandle entity) {
  return GPOINTER_TO_INT(g_hash_table_lookup(plane->items, GUINT_TO_POINTER(entity))) - 1;
}

static double param(const SlvsPlane *plane, SlvsHandle handle) {
  return trm_slvs_find(plane->file, SLVS_PARAM, handle)->value;
}

static SlvsHandle point_handle(const SlvsRecord *request, int i) {
  return (request->handle << 16) + (request->type != POINT) + i;
}

static bool lies_in_plane(const SlvsPlane *plane, const SlvsRecord *request, int n_points) {
  bool is_flat = request->type < CIRCLE || fabs(local_normal(plane, (request->handle << 16) + 0x20).z) > 1 - FLAT;
  for (int i = 0; i < n_points; i++)
    is_flat &= fabs(local_place(plane, point_handle(request, i)).z) < FLAT;
  return is_flat;
}

static int add_curve(SlvsPlane *plane, const SlvsRecord *request, const int points[3]) {
  SlvsHandle base = request->handle << 16;
  bool is_mirrored = request->workplane != plane->workplane && local_normal(plane, base + 0x20).z < 0;
  switch ((int)request->type) {
  case LINE:
    return trm_transcript_line(&plane->t, points[0], points[1]);
  case CIRCLE:
    return trm_transcript_circle(&plane->t, points[0], fabs(param(plane, base + 0x40)));
  case ARC:
    return trm_transcript_arc(&plane->t, points[0], points[1 + is_mirrored], points[2 - is_mirrored]);
  default:
    return points[0];
  }
}

void trm_slvs_add_request(SlvsPlane *plane, const SlvsRecord *request) {
  TrmTranscript *t = &plane->t;
  SlvsHandle base = request->handle << 16;
  int type = (int)request->type, points[3] = {TRM_NONE, TRM_NONE, TRM_NONE};
  int n_points = type == ARC ? 3 : type == LINE ? 2 : type == POINT || type == CIRCLE;
  const char *what = type == POINT       ? "point"
                     : type == LINE      ? "line"
                     : type == CIRCLE    ? "circle"
                     : type == ARC       ? "arc"
                     : type == WORKPLANE ? "workplane"
                     : type == TEXT      ? "text"
                     : type == IMAGE     ? "image"
                                         : "spline";
  bool is_own = request->workplane == plane->workplane;
  if (!n_points || (!is_own && !lies_in_plane(plane, request, n_points))) {
    trm_transcript_note(
        t, n_points ? _("r%03x (%s) is left out: it is not in the sketch's plane") : _("r%03x (%s) is left out"),
        request->handle, what);
    return;
  }
  if (!request->workplane)
    trm_transcript_note(t, _("geometry that was free in 3D is kept in the plane where it lies"));
  for (int i = 0; i < n_points; i++) {
    TrmVec place = is_own ? (TrmVec){param(plane, base + 16 + 3 * i), param(plane, base + 17 + 3 * i)}
                          : flatten(local_place(plane, point_handle(request, i)));
    points[i] = remember(plane, point_handle(request, i), trm_transcript_point(t, place));
    if (request->construction != 0 && type != POINT)
      trm_transcript_aid(t, points[i]);
  }
  int item = remember(plane, base, add_curve(plane, request, points));
  if (item == TRM_NONE)
    trm_transcript_note(t, _("r%03x (%s) is left out: it has no proper size or place"), request->handle, what);
  if (request->construction != 0)
    trm_transcript_aid(t, item);
  if (type != POINT)
    trm_transcript_name(t, item, "%s%u", what, request->handle);
}

static int refuse(SlvsPlane *plane, const char *trouble) {
  plane->t.trouble = trouble;
  return TRM_NONE;
}

static int point_item(SlvsPlane *plane, SlvsHandle handle) {
  return family_of(entity_of(plane->file, handle)) == POINT_ENTITY ? trm_slvs_item(plane, handle) : TRM_NONE;
}

static int line_along(SlvsPlane *plane, TrmVec through, TrmVec way) {
  for (int axis = 0; axis < 2; axis++)
    if (fabs(axis ? way.x : way.y) < ALONG_AXIS && fabs(axis ? through.x : through.y) < TRM_IMPORT_NOISE &&
        way.x + way.y > 0)
      return trm_transcript_axis(&plane->t, axis);
  return trm_transcript_datum_line(&plane->t, through, trm_vec_along(through, way, fmax(ceil(plane->t.extent / 4), 1)));
}

static int add_outside_round(SlvsPlane *plane, const SlvsRecord *entity) {
  if (fabs(local_normal(plane, entity->normal).z) < 1 - FLAT)
    return refuse(plane, _("it needs a circle that is not parallel to the sketch"));
  double radius = family_of(entity) == CIRCLE_ENTITY ? fabs(entity_of(plane->file, entity->distance)->value)
                                                     : trm_vec_distance(flatten(local_place(plane, entity->points[0])),
                                                                        flatten(local_place(plane, entity->points[1])));
  return trm_transcript_datum_circle(&plane->t, point_item(plane, entity->points[0]), radius);
}

static int add_entity(SlvsPlane *plane, const SlvsRecord *entity) {
  TrmTranscript *t = &plane->t;
  SlvsHandle handle = entity->handle;
  bool is_own = !(handle & MADE_BY_GROUP) &&
                trm_slvs_find(plane->file, SLVS_REQUEST, handle >> 16)->group == plane->group->handle;
  int family = family_of(entity);
  TrmVec place = flatten(local_place(plane, handle));
  /* The end of a spline, say, stays as a point, so that what was built on it stands. */
  if (family == POINT_ENTITY)
    return is_own ? trm_transcript_aid(t, trm_transcript_point(t, place)) : trm_transcript_datum_point(t, place);
  if (!is_own && family == NORMAL_ENTITY) {
    TrmVec way = flatten(local_normal(plane, handle));
    /* SolveSpace takes a line's vector from its second point to its first. */
    return trm_vec_length(way) > FLAT ? line_along(plane, (TrmVec){0, 0}, trm_vec_scale(trm_vec_unit(way), -1))
                                      : refuse(plane, _("it is a 3D constraint"));
  }
  if (!is_own && family == LINE_ENTITY) {
    int from = point_item(plane, entity->points[0]), to = point_item(plane, entity->points[1]);
    if (from != TRM_NONE && to != TRM_NONE &&
        trm_vec_distance(trm_transcript_place(t, from), trm_transcript_place(t, to)) > FLAT)
      return trm_transcript_aid(t, trm_transcript_line(t, from, to));
    return refuse(plane, _("it needs a line that is seen end-on"));
  }
  if (!is_own && (family == CIRCLE_ENTITY || family == ARC_ENTITY))
    return add_outside_round(plane, entity);
  return refuse(plane, _("it needs geometry that is left out"));
}

static bool leaves_plane(const SlvsPlane *plane, const SlvsRecord *entity) {
  int family = family_of(entity);
  if (family == NORMAL_ENTITY)
    return fabs(local_normal(plane, entity->handle).z) > FLAT;
  return (family == POINT_ENTITY && fabs(local_place(plane, entity->handle).z) > FLAT) ||
         (family == LINE_ENTITY &&
          fabs(local_place(plane, entity->points[0]).z) + fabs(local_place(plane, entity->points[1]).z) > FLAT);
}

int trm_slvs_item(SlvsPlane *plane, SlvsHandle handle) {
  const SlvsRecord *entity = entity_of(plane->file, handle);
  if (plane->in_space && leaves_plane(plane, entity))
    return refuse(plane, _("it is a 3D constraint"));
  int item = recall(plane, handle);
  if (item == TRM_NONE && handle)
    item = remember(plane, handle, add_entity(plane, entity));
  return trm_transcript_find(&plane->t, item);
}

int trm_slvs_arc_end(SlvsPlane *plane, SlvsHandle arc, bool end) {
  return trm_slvs_item(plane, arc & MADE_BY_GROUP ? entity_of(plane->file, arc)->points[1 + end] : arc + 2 + end);
}

int trm_slvs_edge(SlvsPlane *plane, SlvsHandle handle, int *side) {
  const SlvsRecord *entity = entity_of(plane->file, handle);
  SlvsVec normal = local_normal(plane, entity->normal);
  if (family_of(entity) != PLANE_ENTITY || !(fabs(normal.z) < FLAT))
    return refuse(plane, _("it is a 3D constraint"));
  TrmVec across = flatten(normal), way = trm_vec_left(across);
  TrmVec foot = trm_vec_scale(across, trm_vec_dot(across, flatten(local_place(plane, entity->points[0]))));
  *side = way.x + way.y < 0 ? 1 : -1;
  int item = recall(plane, handle);
  return item != TRM_NONE ? item : remember(plane, handle, line_along(plane, foot, trm_vec_scale(way, -*side)));
}
