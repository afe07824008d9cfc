#include "drawing/sighting.h"

#include "drawing/occupancy.h"

/* In pixels. Labels a little way outside the view count too, so that none comes or goes as one pans. */
enum { CELL = 2, OUTSIDE = 120 };
/* In pixels to the sheet unit. Below the second, what was clear on the sheet may no longer be. Below the first, the
 * shape matters more than any value. Above the third, labels may be out of sight of their subjects. */
#define FAR_ZOOM 0.4
#define TIGHT_ZOOM 0.75
#define CLOSE_ZOOM 1.5

typedef struct {
  const TrmDrawing *drawing;
  const TrmView *view;
  double pixel, zoom;
  TrmOccupancy labels, on_top;
  TrmOccupancy geometry; /* made when it is first needed */
  TrmLabels *shown;
} Sighting;

typedef struct {
  int rank, position;
} Turn;

static int by_rank(const void *a, const void *b) {
  return ((const Turn *)a)->rank - ((const Turn *)b)->rank;
}

/* Less its padding, so that labels that are apart on the sheet share no cell. */
static TrmRect inked(const Sighting *sighting, TrmRect rect) {
  return trm_rect_grown(rect, -0.6 * CELL * sighting->pixel);
}

static int count_geometry_under(Sighting *sighting, TrmRect rect) {
  if (!sighting->geometry.cell) {
    sighting->geometry = trm_occupancy_new(sighting->labels.rect, sighting->labels.cell);
    TRM_EACH (curve, &sighting->drawing->curves)
      trm_occupancy_add_curve(&sighting->geometry, curve);
    TRM_EACH (point, &sighting->drawing->points)
      trm_occupancy_add_rect(&sighting->geometry, trm_point_symbol_rect(point, sighting->pixel));
  }
  return trm_occupancy_in_rect(&sighting->geometry, inked(sighting, rect));
}

/* Whether what it speaks of is too small to tell which label is whose. */
static bool is_too_small(const Sighting *sighting, const TrmDrawnLabel *label) {
  /* In pixels. */
  enum { LEAST_ROD = TRM_SHORTEST_LABELLED_ROD, LEAST_CURVE = 14, LEAST_DIMENSION = 16 };
  if (label->role == TRM_LABEL_DIMENSION || label->is_by_hand)
    return sighting->zoom < TIGHT_ZOOM && trm_rect_longer_side(label->bounds) < LEAST_DIMENSION * sighting->pixel &&
           label->extent < LEAST_ROD * sighting->pixel;
  if (label->role == TRM_LABEL_LENGTH)
    return (label->is_crowded || sighting->zoom < TIGHT_ZOOM) && label->extent < LEAST_ROD * sighting->pixel;
  return label->role == TRM_LABEL_GLYPH && label->extent < LEAST_CURVE * sighting->pixel;
}

static bool has_room(Sighting *sighting, const TrmDrawnLabel *label, TrmRect rect) {
  /* In cells: how much of the geometry a label may hide. */
  enum { A_CORNER = 2, ONE_LINE = 9 };
  bool is_tight = sighting->zoom < TIGHT_ZOOM;
  if (label->role == TRM_LABEL_NOTE || (label->is_by_hand && !is_tight))
    return true;
  if (is_too_small(sighting, label) || trm_occupancy_in_rect(&sighting->labels, inked(sighting, rect)))
    return false;
  bool may_hide_a_line = label->role == TRM_LABEL_DIMENSION && sighting->zoom >= FAR_ZOOM;
  return (!is_tight && !label->is_crowded) ||
         count_geometry_under(sighting, rect) <= (may_hide_a_line ? ONE_LINE : A_CORNER);
}

/* Where the label waits if it must: on the way from its subject to its place, and clear of others if it can be. */
static TrmRect bring_into_view(const Sighting *sighting, const TrmDrawnLabel *label, TrmRect rect) {
  /* In pixels. */
  enum { LEAST_WAY = 90, INSET = 10, STEP = 12, MOST_STEPS = 16 };
  TrmVec half = trm_vec_scale(label->half, sighting->pixel);
  TrmRect view = trm_view_rect(sighting->view, -INSET);
  TrmRect centres = {trm_vec_add(view.low, half), trm_vec_sub(view.high, half)};
  double way = trm_vec_distance(label->subject, label->place), parameters[2];
  if (label->role != TRM_LABEL_DIMENSION || sighting->zoom < CLOSE_ZOOM || way < LEAST_WAY * sighting->pixel ||
      trm_rect_holds(centres, label->place) || !trm_rect_holds(centres, label->subject) ||
      !trm_rect_cut(centres, label->subject, label->place, parameters))
    return rect;
  for (int i = 0; i < MOST_STEPS; i++) {
    double parameter = parameters[1] - i * STEP * sighting->pixel / way;
    TrmRect tried = trm_rect_around(trm_vec_mix(label->subject, label->place, parameter), half);
    if (parameter * way < 2 * STEP * sighting->pixel)
      break;
    if (!trm_occupancy_in_rect(&sighting->labels, trm_rect_grown(tried, CELL * sighting->pixel)))
      return tried;
  }
  return rect;
}

/* False when it is left out. */
static bool show(Sighting *sighting, int position, bool is_on_top) {
  const TrmDrawnLabel *label = &sighting->drawing->labels.at[position];
  TrmRect own = trm_label_rect_in(label, sighting->view), rect = bring_into_view(sighting, label, own);
  TrmOccupancy *layer = is_on_top ? &sighting->on_top : &sighting->labels;
  if (is_on_top ? trm_occupancy_in_rect(layer, inked(sighting, rect)) > 0 : !has_room(sighting, label, rect))
    return false;
  trm_occupancy_add_rect(layer, inked(sighting, rect));
  trm_push(sighting->shown, (TrmLabel){label->item, trm_view_to_screen(sighting->view, trm_rect_centre(rect)),
                                       label->half, position, trm_vec_sub(rect.low, own.low), is_on_top});
  return true;
}

void trm_drawing_sight_labels(const TrmDrawing *drawing, const TrmView *view, const guint8 *marks, bool with_glyphs,
                              TrmDrawingProgress *progress, TrmLabels *labels) {
  TrmRect near = trm_view_rect(view, OUTSIDE);
  TRM_LIST(Turn) turns = {0};
  g_auto(TrmInts) insisting = {0};
  labels->n = 0;
  for (int i = 0; i < drawing->labels.n; i++) {
    const TrmDrawnLabel *label = &drawing->labels.at[i];
    if (!trm_rects_meet(label->bounds, near) && label->role != TRM_LABEL_NOTE)
      continue;
    guint8 own = marks ? marks[label->item] : 0;
    if ((!label->needs || own & label->needs) && !(own & label->unless) &&
        (with_glyphs || label->role < TRM_LABEL_PREDICATE || own & TRM_MARKS_HIGHLIGHTED))
      trm_push(&turns, (Turn){label->rank, i});
  }
  if (!turns.n)
    return;
  qsort(turns.at, turns.n, sizeof *turns.at, by_rank);
  Sighting sighting = {
      drawing,        view, 1 / view->scale, view->scale * drawing->unit, trm_occupancy_new(near, CELL / view->scale),
      .shown = labels};
  /* What is shown for its marks comes last and on top, so that pointing at something hides nothing else. */
  for (int i = 0; i < turns.n && (!progress || trm_drawing_goes_on(progress)); i++) {
    const TrmDrawnLabel *label = &drawing->labels.at[turns.at[i].position];
    if (label->needs ||
        (!show(&sighting, turns.at[i].position, false) && marks && marks[label->item] & TRM_MARKS_HIGHLIGHTED))
      trm_push(&insisting, turns.at[i].position);
  }
  if (insisting.n)
    sighting.on_top = trm_occupancy_new(near, CELL / view->scale);
  TRM_EACH (position, &insisting)
    show(&sighting, *position, true);
  trm_list_clear(&turns);
  trm_occupancy_clear(&sighting.labels);
  trm_occupancy_clear(&sighting.on_top);
  trm_occupancy_clear(&sighting.geometry);
}

const TrmLabel *trm_labels_at(const TrmLabels *labels, TrmVec pixel) {
  for (int i = labels->n; i--;)
    if (trm_rect_holds(trm_rect_grown(trm_rect_around(labels->at[i].centre, labels->at[i].half), 1), pixel))
      return &labels->at[i];
  return NULL;
}
