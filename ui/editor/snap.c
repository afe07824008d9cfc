#include "editor/tools/tool.h"

#include "editor/tools/precision.h"
#include "geometry/meet.h"

/* In pixels: how far the pointer may be from a direction or a grid line, and how long a line must be to have a
 * direction. */
enum { AIM_SNAP_DISTANCE = 6, GRID_SNAP_DISTANCE = 4, SHORTEST_AIM = 16 };
/* In pixels. Toward a point that is there, a near miss of a direction counts, and the solver makes it true. */
#define NEAR_MISS 2
/* In pixels. A place that was snapped onto something is this near to it, and one that was not hardly ever is. */
#define SNAPPED 0.01

static double rounded_to(double value, double step) {
  return g_ascii_strtod(trm_digits_rounded(round(value / step) * step, 12).text, NULL);
}

double trm_editor_round(const TrmEditor *editor, double value) {
  return rounded_to(value, pow(10, floor(log10(6 / editor->view.scale))));
}

static double grid_round(const TrmEditor *editor, double value) {
  double line = rounded_to(value, trm_view_grid(&editor->view));
  return editor->preferences.shows_grid && editor->preferences.snaps_to_grid && !editor->is_freehand &&
                 fabs(line - value) * editor->view.scale <= GRID_SNAP_DISTANCE
             ? line
             : trm_editor_round(editor, value);
}

TrmVec trm_editor_rounded_place(const TrmEditor *editor) {
  TrmVec place = trm_editor_place(editor);
  return (TrmVec){grid_round(editor, place.x), grid_round(editor, place.y)};
}

bool trm_editor_is_on_grid(const TrmEditor *editor, TrmVec place) {
  double spacing = trm_view_grid(&editor->view);
  return place.x == rounded_to(place.x, spacing) && place.y == rounded_to(place.y, spacing);
}

static bool is_near(const TrmEditor *editor, TrmVec place) {
  return trm_vec_distance(place, trm_editor_place(editor)) * editor->view.scale <= TRM_POINT_PICK_RADIUS;
}

static bool snap_to_meeting(const TrmEditor *editor, const TrmCurve *a, const TrmCurve *b, TrmSnap *snap) {
  g_auto(TrmPlaces) places = {0};
  trm_curves_meet(a, b, 0, &places);
  TRM_EACH (place, &places)
    if (is_near(editor, *place)) {
      snap->place = *place;
      return true;
    }
  return false;
}

/* Gives whether the place is settled, or may still slide along the curve. */
static bool snap_to_curve(const TrmEditor *editor, TrmSnap *snap) {
  const TrmSketch *sketch = trm_document_sketch(editor->document);
  if ((snap->on[0] = trm_editor_hit(editor, editor->pointer, TRM_CURVES)) == TRM_NONE)
    return false;
  TrmCurve curve = trm_curve_of(sketch, snap->on[0]);
  g_auto(TrmInts) near = {0};
  trm_curves_near(editor->document, trm_editor_place(editor), TRM_POINT_PICK_RADIUS / editor->view.scale, &near);
  snap->at_middle = curve.klass->is_straight && is_near(editor, trm_curve_point(&curve, 0.5));
  snap->place = snap->at_middle ? trm_curve_point(&curve, 0.5) : trm_curve_nearest(&curve, snap->place);
  TRM_EACH (item, &near) {
    TrmCurve other = trm_curve_of(sketch, *item);
    if (!snap->at_middle && *item != snap->on[0] && snap_to_meeting(editor, &curve, &other, snap))
      snap->on[1] = *item;
  }
  return snap->at_middle || snap->on[1] != TRM_NONE;
}

typedef struct {
  TrmVec way;
  const char *element;
  int other;
} Aim;
typedef TRM_LIST(Aim) Aims;

static void add_tangents(Aims *aims, TrmVec from, const TrmCurve *circle, int item) {
  TrmVec toward = trm_vec_sub(circle->centre, from);
  double sine = circle->radius / trm_vec_length(toward);
  for (int side = -1; side <= 1 && sine < 1 - TRM_SAME_PLACE; side += 2)
    trm_push(aims,
             (Aim){trm_vec_turn(trm_vec_unit(toward), (TrmVec){sqrt(1 - sine * sine), side * sine}), "tangent", item});
}

/* The directions from @from that mean something, the most telling first. */
static void list_aims(const TrmEditor *editor, TrmVec from, const TrmSnap *snap, Aims *aims) {
  const TrmSketch *sketch = trm_document_sketch(editor->document);
  g_auto(TrmInts) curves = {0};
  trm_curves_near(editor->document, from, SNAPPED / editor->view.scale, &curves);
  int n_through = curves.n;
  if (snap->on[0] != TRM_NONE)
    trm_push(&curves, snap->on[0]);
  for (int i = 0; i < curves.n; i++) {
    TrmCurve curve = trm_curve_of(sketch, curves.at[i]);
    if (curve.klass->is_round && i < n_through)
      trm_push(aims, (Aim){trm_curve_heading(&curve, from), "tangent", curves.at[i]});
    else if (curve.klass->is_round)
      add_tangents(aims, from, &curve, curves.at[i]);
  }
  trm_push(aims, (Aim){{1, 0}, "horizontal", TRM_NONE});
  trm_push(aims, (Aim){{0, 1}, "vertical", TRM_NONE});
  TRM_EACH (item, &curves) {
    TrmCurve curve = trm_curve_of(sketch, *item);
    if (curve.klass->is_straight)
      trm_push(aims, (Aim){trm_vec_left(trm_curve_heading(&curve, from)), "perpendicular", *item});
  }
}

/* Slides the snap along its curve, or anywhere if it has none, until it lies that way from @from. */
static bool take_aim(const TrmEditor *editor, TrmVec from, const Aim *aim, TrmSnap *snap) {
  TrmVec span = trm_vec_sub(trm_editor_place(editor), from);
  TrmCurve ray = trm_curve_line(from, trm_vec_add(from, aim->way));
  if (fabs(trm_vec_cross(span, aim->way)) * editor->view.scale > AIM_SNAP_DISTANCE)
    return false;
  if (snap->on[0] == TRM_NONE) {
    double length = trm_vec_dot(trm_vec_sub(snap->place, from), aim->way);
    snap->place = trm_vec_along(from, aim->way, aim->other == TRM_NONE ? length : trm_editor_round(editor, length));
    return true;
  }
  TrmCurve curve = trm_curve_of(trm_document_sketch(editor->document), snap->on[0]);
  if (aim->other != snap->on[0] || curve.klass->is_straight)
    return snap_to_meeting(editor, &ray, &curve, snap);
  TrmVec contact = trm_curve_foot(&ray, curve.centre);
  snap->place = is_near(editor, contact) ? contact : snap->place;
  return is_near(editor, contact);
}

static void snap_to_direction(const TrmEditor *editor, TrmVec from, bool is_settled, TrmSnap *snap) {
  Aims aims = {0};
  list_aims(editor, from, snap, &aims);
  bool is_aimed = false;
  for (int i = 0; i < aims.n && !is_settled && !is_aimed; i++)
    is_aimed = take_aim(editor, from, &aims.at[i], snap);
  TrmVec span = trm_vec_scale(trm_vec_sub(snap->place, from), editor->view.scale);
  TRM_EACH (aim, &aims) {
    if (fabs(trm_vec_cross(span, aim->way)) > (snap->point != TRM_NONE ? NEAR_MISS : SNAPPED))
      continue;
    if (aim->other == TRM_NONE) {
      snap->axis = aim->element;
    } else if (!snap->axis && !snap->bearing) {
      snap->bearing = aim->element;
      snap->other = aim->other;
    }
  }
  trm_list_clear(&aims);
}

TrmSnap trm_editor_snap(const TrmEditor *editor) {
  TrmSnap snap = trm_snap_free(trm_editor_rounded_place(editor));
  if (editor->is_freehand || !editor->tool->snaps)
    return snap;
  bool is_settled = true;
  if ((snap.point = trm_editor_hit(editor, editor->pointer, TRM_POINTS)) != TRM_NONE)
    snap.place = trm_item_place(trm_item(trm_document_sketch(editor->document), snap.point));
  else if ((snap.at_origin = is_near(editor, (TrmVec){0, 0})))
    snap.place = (TrmVec){0, 0};
  else
    is_settled = snap_to_curve(editor, &snap);
  if (editor->tool->aims && editor->clicks.n == 1 &&
      trm_vec_distance(editor->clicks.at[0].place, snap.place) * editor->view.scale > SHORTEST_AIM)
    snap_to_direction(editor, editor->clicks.at[0].place, is_settled, &snap);
  return snap;
}
