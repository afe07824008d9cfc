/* Fillets and chamfers. What was measured to the corner still is: it stays as a construction point on both curves. */
#include "editor/tools/builder.h"

#include "editor/tools/precision.h"
#include "geometry/meet.h"

/* In pixels. */
enum { CORNER_PICK_RADIUS = 24 };

typedef struct {
  TrmVec place, ways[2], cuts[2];
  TrmLeg legs[2];
  TrmCurve curves[2];
  int repeated; /* what the tool made last, or TRM_NONE */
} Corner;

/* The end nearest to the pointer where just two curves of the outline meet at an angle. */
static bool find_corner(TrmBuilder *b, Corner *corner) {
  const TrmEditor *editor = b->editor;
  g_auto(TrmInts) near = {0};
  double nearest = CORNER_PICK_RADIUS / editor->view.scale;
  trm_curves_near(editor->document, trm_editor_place(editor), nearest, &near);
  *corner = (Corner){.place = {NAN, NAN},
                     .repeated = editor->repeated ? trm_sketch_find(b->sketch, editor->repeated) : TRM_NONE};
  TRM_EACH (item, &near)
    for (int end = 0; end < 2 && trm_kind_has_ends(trm_item(b->sketch, *item)->kind); end++) {
      TrmVec place = trm_curve_of(b->sketch, *item).ends[end];
      corner->place = trm_vec_distance(place, trm_editor_place(editor)) < nearest ? place : corner->place;
      nearest = MIN(nearest, trm_vec_distance(place, trm_editor_place(editor)));
    }
  TrmLegs legs = {0};
  int count = 0;
  if (!isnan(corner->place.x))
    trm_legs_at(editor->document, corner->place, &legs);
  TRM_EACH (leg, &legs) {
    const TrmItem *item = trm_item(b->sketch, leg->item);
    if (item->construction || trm_item_has_value(item) || !item->kind->curve->offset || count++ >= 2)
      continue;
    corner->legs[count - 1] = *leg;
    corner->curves[count - 1] = trm_curve_of(b->sketch, leg->item);
    corner->ways[count - 1] = trm_leg_heading(&corner->curves[count - 1], *leg, corner->place);
  }
  trm_list_clear(&legs);
  return (count == 2 && fabs(trm_vec_cross(corner->ways[0], corner->ways[1])) > TRM_LOOKS_PARALLEL) ||
         builder_refuse(b, _("Click a corner where two lines or arcs meet"));
}

static double size_for(TrmBuilder *b, const Corner *corner, double repeated) {
  double usual = MIN(trm_curve_length(&corner->curves[0]), trm_curve_length(&corner->curves[1])) / 6;
  return builder_value(b, 0, repeated > 0 ? repeated : g_ascii_strtod(trm_digits_rounded(usual, 1).text, NULL));
}

/* Shortens both curves to their cuts, and gives their new ends. */
static bool cut_back(TrmBuilder *b, const Corner *corner, int ends[2]) {
  for (int i = 0; i < 2; i++) {
    double parameter = trm_curve_parameter(&corner->curves[i], corner->cuts[i]);
    if (!(parameter > TRM_SAME_PARAMETER && parameter < 1 - TRM_SAME_PARAMETER))
      return builder_refuse(b, _("That size is too large for this corner"));
  }
  for (int i = 0; i < 2; i++) {
    builder_keep_length(b, corner->legs[i].item);
    ends[i] = trm_sketch_add_point(b->sketch, corner->cuts[i]);
  }
  return true;
}

static bool build_fillet(TrmBuilder *b) {
  Corner corner;
  if (!find_corner(b, &corner))
    return false;
  int like = corner.repeated != TRM_NONE && trm_kind_is_arc(trm_item(b->sketch, corner.repeated)->kind)
                 ? corner.repeated
                 : TRM_NONE;
  double radius = size_for(b, &corner, like == TRM_NONE ? 0 : trm_curve_of(b->sketch, like).radius);
  TrmCurve inside[2];
  for (int i = 0; i < 2; i++)
    inside[i] = trm_curve_offset(
        &corner.curves[i],
        copysign(radius, trm_vec_cross(trm_curve_heading(&corner.curves[i], corner.place), corner.ways[!i])));
  TrmVec place = {NAN, NAN};
  int ends[2];
  trm_curves_meet_near(&inside[0], &inside[1], corner.place, &place);
  for (int i = 0; i < 2; i++)
    corner.cuts[i] = trm_curve_foot(&corner.curves[i], place);
  if (!cut_back(b, &corner, ends))
    return false;
  TrmVec heading = trm_vec_scale(trm_leg_heading(&corner.curves[0], corner.legs[0], corner.cuts[0]), -1);
  int arc = builder_arc(b, trm_sketch_add_point(b->sketch, place), ends[0], ends[1], heading);
  for (int i = 0; i < 2; i++) {
    builder_move_end(b, corner.legs[i].item, corner.legs[i].from, ends[i]);
    builder_tangent(b, corner.legs[i].item, arc);
  }
  if (trm_sketch_put(b->sketch, "equal", like, arc) == TRM_NONE)
    builder_set(b, 0, trm_sketch_put(b->sketch, "radius", arc));
  b->made = like == TRM_NONE ? arc : like;
  return true;
}

static bool build_chamfer(TrmBuilder *b) {
  Corner corner;
  if (!find_corner(b, &corner))
    return false;
  TrmFigure figure = trm_document_figure(b->editor->document);
  b->made = corner.repeated != TRM_NONE && trm_item_has_value(trm_item(b->sketch, corner.repeated)) ? corner.repeated
                                                                                                    : TRM_NONE;
  double size = size_for(b, &corner, b->made == TRM_NONE ? 0 : trm_figure_value(&figure, b->made));
  TrmCurve around = trm_curve_circle(corner.place, size);
  int ends[2];
  for (int i = 0; i < 2; i++)
    if (!trm_curves_meet_near(&around, &corner.curves[i], trm_vec_along(corner.place, corner.ways[i], size),
                              &corner.cuts[i]))
      corner.cuts[i] = corner.place;
  if (!cut_back(b, &corner, ends))
    return false;
  trm_sketch_put(b->sketch, "line", ends[0], ends[1]);
  for (int i = 0; i < 2; i++) {
    int old = trm_item_end(trm_item(b->sketch, corner.legs[i].item), corner.legs[i].from);
    int dimension = trm_sketch_put(b->sketch, "distance", old, ends[i]);
    if (b->made == TRM_NONE)
      b->made = builder_set(b, 0, dimension);
    else
      trm_item_set_text(trm_item(b->sketch, dimension), TRM_VALUE, trm_item(b->sketch, b->made)->id);
    builder_move_end(b, corner.legs[i].item, corner.legs[i].from, ends[i]);
  }
  return true;
}

static void corner_click(TrmEditor *editor, bool extend) {
  int made = TRM_NONE;
  if (!trm_build(editor, &made))
    return;
  g_free(editor->repeated);
  editor->repeated = g_strdup(trm_item(trm_document_sketch(editor->document), made)->id);
}

const TrmTool trm_fillet_tool = {
    "fillet",     N_("Fillet"), "<Shift>f",   {N_("Type a radius, then click the corners to round")},
    corner_click, build_fillet, .hovers = "", .fields = {{N_("Radius"), TRM_LENGTH}}};

const TrmTool trm_chamfer_tool = {
    "chamfer",    N_("Chamfer"), "<Shift>c",   {N_("Type a size, then click the corners to cut off")},
    corner_click, build_chamfer, .hovers = "", .fields = {{N_("Size"), TRM_LENGTH}}};
