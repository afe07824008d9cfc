/* The near tool. It shows where the picked point can be: a click on such a place asks for just that one, and two
 * clicks elsewhere make a disc. */
#include "editor/tools/tool.h"

#include "drawing/predicates.h"
#include "drawing/thumbnail.h"

/* In pixels. */
enum { SMALLEST_DISC = 24, PLACE_RADIUS = 5, SNAP_RADIUS = 14, EDGE = 12 };
/* Of the way to the next place, so that a disc holds one place and keeps it through small edits. */
#define DISC_SHARE 0.45

/* A place that is out of view waits at the edge. */
static TrmVec pixel_of(const TrmEditor *editor, const TrmJointPlace *place) {
  TrmVec pixel = trm_view_to_screen(&editor->view, place->pin.place);
  if (trm_rect_holds((TrmRect){.high = {editor->view.width, editor->view.height}}, pixel))
    return pixel;
  return (TrmVec){CLAMP(pixel.x, EDGE, editor->view.width - EDGE), CLAMP(pixel.y, EDGE, editor->view.height - EDGE)};
}

static const TrmJointPlace *snapped_place(const TrmEditor *editor) {
  const TrmJointPlace *nearest = NULL;
  double least = SNAP_RADIUS;
  if (!editor->places || editor->clicks.n || editor->is_freehand || !editor->has_pointer)
    return NULL;
  TRM_EACH (place, &editor->places->joint->places)
    if (trm_vec_distance(pixel_of(editor, place), editor->pointer) < least) {
      least = trm_vec_distance(pixel_of(editor, place), editor->pointer);
      nearest = place;
    }
  return nearest;
}

static TrmItem near_item(const TrmEditor *editor, TrmVec centre, double radius) {
  TrmItem predicate = {
      .kind = trm_kind_find("near", NULL), .of = {editor->picked.at[0]}, .radius = trm_decimal_of(radius)};
  trm_item_move(&predicate, centre);
  return predicate;
}

/* With no more digits than it takes. */
static TrmItem disc_around(const TrmEditor *editor, const TrmJointPlace *place) {
  double radius = MIN(SMALLEST_DISC / editor->view.scale, DISC_SHARE * trm_point_places_gap(editor->places, place));
  double parts = pow(10, 1 - floor(log10(radius)));
  return near_item(
      editor,
      (TrmVec){round(place->pin.place.x * parts) / parts + 0.0, round(place->pin.place.y * parts) / parts + 0.0},
      floor(radius * parts) / parts);
}

static TrmItem disc_to_pointer(const TrmEditor *editor) {
  TrmVec centre = editor->clicks.at[0].place;
  double radius = MAX(trm_vec_distance(centre, trm_editor_place(editor)), SMALLEST_DISC / editor->view.scale);
  return near_item(editor, centre, trm_editor_round(editor, radius));
}

/* The predicate that a click would add. False when it would add none. */
static bool find_disc(const TrmEditor *editor, TrmItem *disc) {
  const TrmJointPlace *place = snapped_place(editor);
  if (place || editor->clicks.n)
    *disc = place ? disc_around(editor, place) : disc_to_pointer(editor);
  return place || editor->clicks.n;
}

static bool is_within(const TrmItem *disc, const TrmJointPlace *place) {
  return trm_vec_distance(trm_item_place(disc), place->pin.place) <= disc->radius.value;
}

static void near_click(TrmEditor *editor, bool extend) {
  int hit = trm_editor_hit(editor, editor->pointer, TRM_POINTS);
  TrmItem disc;
  if (!editor->picked.n && hit != TRM_NONE)
    trm_push(&editor->picked, hit);
  else if (editor->picked.n && find_disc(editor, &disc))
    trm_editor_add_predicate(editor, disc);
  else if (editor->picked.n)
    trm_push(&editor->clicks, trm_snap_free(trm_editor_rounded_place(editor)));
}

/* A ring, or at the edge a wedge that points to it. */
static void trace_place(const TrmEditor *editor, const TrmJointPlace *place, cairo_t *cr) {
  TrmVec at = pixel_of(editor, place), beyond = trm_vec_sub(trm_view_to_screen(&editor->view, place->pin.place), at);
  if (trm_vec_length(beyond) == 0) {
    cairo_arc(cr, at.x, at.y, PLACE_RADIUS, 0, 2 * M_PI);
    return;
  }
  for (int corner = 0; corner < 3; corner++) {
    TrmVec arm = trm_vec_turn(trm_vec_unit(beyond), trm_vec_heading(corner ? 180 + 50 * (2 * corner - 3) : 0));
    TrmVec tip = trm_vec_along(at, arm, 1.6 * PLACE_RADIUS);
    cairo_line_to(cr, tip.x, tip.y);
  }
  cairo_close_path(cr);
}

static void near_paint(const TrmEditor *editor, cairo_t *cr, const TrmPalette *palette) {
  TrmItem disc;
  TrmFigure figure = trm_editor_figure(editor);
  bool has_disc = editor->picked.n && editor->has_pointer && find_disc(editor, &disc);
  const TrmJointPlace *snapped = snapped_place(editor);
  if (snapped && snapped->best) {
    TrmFigure there = trm_context_figure_of(editor->places->context, snapped->best);
    trm_figure_paint_ghost(&there, cr, &editor->view, palette);
  }
  if (has_disc)
    trm_predicate_draw(&disc, &figure, (TrmPredicateLook){palette->selected, .is_lit = true}, cr, &editor->view);
  cairo_set_line_width(cr, 1.8);
  for (int i = 0; editor->places && i < editor->places->joint->places.n; i++) {
    const TrmJointPlace *place = &editor->places->joint->places.at[i];
    bool is_taken = has_disc && is_within(&disc, place);
    trace_place(editor, place, cr);
    trm_set_colour(cr, is_taken ? palette->selected : palette->paper, is_taken ? 1 : 0.7);
    cairo_fill_preserve(cr);
    trm_set_colour(cr, palette->selected, 1);
    cairo_stroke(cr);
  }
}

static char *tell_places(const TrmJoint *joint, const char *name) {
  int count = joint->places.n;
  bool is_exact = joint->is_complete;
  TRM_EACH (place, &joint->places)
    is_exact &= place->count.least > 0;
  if (!count)
    return g_strdup_printf(_("No place was found for %s"), name);
  if (is_exact)
    return g_strdup_printf(ngettext("%s can be in %d place", "%s can be in %d places", count), name, count);
  return g_strdup_printf(
      joint->is_complete
          ? ngettext("%s can be in at most %d place", "%s can be in at most %d places", count)
          : ngettext("%s has %d place shown, and may have more", "%s has %d places shown, and may have more", count),
      name, count);
}

static char *near_foretell(const TrmEditor *editor) {
  if (!editor->picked.n)
    return NULL;
  const TrmPointPlaces *places = editor->places;
  const char *name = trm_item(trm_document_sketch(editor->document), editor->picked.at[0])->id;
  TrmItem disc;
  if (!places)
    return g_strdup_printf(_("Finding where %s can be…"), name);
  if (!find_disc(editor, &disc))
    return tell_places(places->joint, name);
  TrmCount count = trm_point_places_count(places, trm_item_place(&disc), disc.radius.value);
  if (count.most == 0)
    return g_strdup_printf(_("No solution has %s in here"), name);
  if (count.least == 0 && isinf(count.most))
    return g_strdup_printf(_("%s here"), name);
  g_autofree char *solutions = trm_count_describe(count);
  /* Translators: a count such as “32 solutions”, and a point. */
  return g_strdup_printf(_("%s with %s here"), solutions, name);
}

const TrmTool trm_near_tool = {
    "near",
    N_("Prefer a Point Near a Place"),
    "n",
    {N_("Click a point"), N_("Click one of its places, or the middle of a wider area"), N_("Click to set how near")},
    .click = near_click,
    .hovers = TRM_POINTS,
    .paint = near_paint,
    .foretell = near_foretell,
    .shows_places = true};
