/* Finds each label a place that is clear of the geometry and of the labels before it. One that had a place in the
 * previous drawing keeps it if it can. */
#include "drawing/layout/annotations.h"

#include "drawing/layout/annotation.h"
#include "drawing/occupancy.h"

/* In sheet units. No candidate is further from the geometry than the border. */
enum { CELL = 4, BORDER = 800, CLEARANCE = 2 };
/* In cells. A tag that covers more is better left out; a label may come to cover a few more before it is moved. */
enum { MOST_UNDER_TAG = 2, COVER_SLACK = 2 };

typedef struct {
  TrmDrawing *drawing;
  const TrmFigure *figure;
  const TrmLayoutOptions *options;
  TrmDrawingProgress *progress;
  TrmRect around;
  TrmOccupancy geometry, strokes, labels;
  GHashTable *tags_at; /* by a tag's place: the head of a list of their positions, plus 1 */
  TrmLinks tags;
} Placer;

static bool is_tag(const TrmDrawnLabel *label) {
  return label->role > TRM_LABEL_DIMENSION && !label->is_by_hand;
}

static TrmRect rect_at(const TrmFrame *frame, TrmVec place, TrmVec nudge) {
  return trm_rect_around(trm_vec_along(place, nudge, frame->unit), frame->half);
}

/* An arc stands for the chords between a few places on it. Gives how many there are. */
enum { CHORDS = 6 };
static int list_corners(const TrmPiece *piece, TrmVec corners[CHORDS + 1]) {
  int count = piece->type == TRM_PIECE_SEGMENT ? 1 : CHORDS;
  corners[0] = piece->ends[0];
  corners[count] = piece->ends[1];
  for (int i = 1; i < count; i++)
    corners[i] = trm_piece_at_angle(piece, piece->start + piece->sweep * i / count);
  return count;
}

/* A line through a text is bad. One that crosses another is not, but one that runs along it is. */
static double cost_of_strokes(const Placer *placer, const TrmFrame *frame, TrmVec place) {
  const double through_label = 1.2, on_geometry = 0.45, on_stroke = 0.25;
  double cost = 0;
  TrmParts parts;
  trm_frame_draw(frame, place, &parts);
  for (const TrmStroke *stroke = parts.strokes; stroke < parts.strokes + parts.n_strokes; stroke++) {
    TrmVec at[CHORDS + 1];
    for (int i = list_corners(&stroke->piece, at); i--;) {
      cost += through_label * trm_occupancy_on_segment(&placer->labels, at[i], at[i + 1]);
      if (stroke->role != TRM_STROKE_EXTENSION)
        cost += on_geometry * trm_occupancy_on_segment(&placer->geometry, at[i], at[i + 1]) +
                on_stroke * trm_occupancy_on_segment(&placer->strokes, at[i], at[i + 1]);
    }
  }
  return cost;
}

/* False, leaving @best alone, when no candidate is clear enough. */
static bool find_clear_place(const Placer *placer, const TrmFrame *frame, bool of_tag, TrmPlacement *best) {
  const double over_geometry = 1.5;
  const TrmForm *form = frame->subject->form;
  double least = INFINITY;
  for (int i = 0; i < form->n_candidates; i++) {
    TrmCandidate candidate = form->candidate(frame, i);
    if (candidate.floor >= least)
      break;
    if (candidate.cost >= least)
      continue;
    TrmVec nudge = {0, 0}, place = form->locate(frame, candidate.placement, &nudge);
    TrmRect rect = rect_at(frame, place, nudge), padded = trm_rect_grown(rect, CLEARANCE * frame->unit);
    if (!trm_rect_holds(placer->labels.rect, padded.low) || !trm_rect_holds(placer->labels.rect, padded.high) ||
        trm_occupancy_in_rect(&placer->labels, of_tag ? rect : padded))
      continue;
    int geometry = trm_occupancy_in_rect(&placer->geometry, of_tag ? rect : padded);
    double cost = candidate.cost + over_geometry * geometry + trm_occupancy_in_rect(&placer->strokes, rect);
    if (of_tag && geometry > MOST_UNDER_TAG)
      continue;
    if (!of_tag && cost < least)
      cost += cost_of_strokes(placer, frame, place);
    if (cost < least) {
      least = cost;
      *best = candidate.placement;
    }
  }
  return isfinite(least);
}

/* The same for places that differ by much less than a sheet unit, but for a few. */
static void *key_of_place(TrmVec place, double unit) {
  enum { STEPS_IN_UNIT = 64 };
  double mixed = round(place.x / unit * STEPS_IN_UNIT) + G_PI * round(place.y / unit * STEPS_IN_UNIT);
  guint64 bits;
  memcpy(&bits, &mixed, sizeof bits);
  return GSIZE_TO_POINTER(bits ^ bits >> 32);
}

static bool meets_tag_at(const Placer *placer, TrmVec place, TrmRect rect) {
  enum { MOST_LOOKED_AT = 32 };
  double unit = placer->drawing->unit;
  int link = GPOINTER_TO_INT(g_hash_table_lookup(placer->tags_at, key_of_place(place, unit))) - 1;
  for (int i = 0; link != TRM_NONE && i < MOST_LOOKED_AT; link = placer->tags.at[link].next, i++)
    if (trm_rects_meet(rect, trm_label_rect(&placer->drawing->labels.at[placer->tags.at[link].value], unit)))
      return true;
  return false;
}

/* Zooming in parts a label from all else, but for the tags that share its place. This keeps clear of those. */
static TrmPlacement find_place_for_closer_view(const Placer *placer, const TrmFrame *frame, int position) {
  const TrmForm *form = frame->subject->form;
  bool of_tag = is_tag(&placer->drawing->labels.at[position]);
  for (int i = 0; i < form->n_candidates; i++) {
    /* Crowded dimensions are spread over their candidates. */
    TrmCandidate candidate = form->candidate(frame, of_tag ? i : (position + i) % form->n_candidates);
    TrmVec nudge = {0, 0}, place = form->locate(frame, candidate.placement, &nudge);
    if (isfinite(candidate.cost) && !meets_tag_at(placer, place, rect_at(frame, place, nudge)))
      return candidate.placement;
  }
  return form->candidate(frame, 0).placement;
}

/* Draws the label, and keeps later ones off it. */
static void settle(Placer *placer, const TrmFrame *frame, int position) {
  TrmDrawing *drawing = placer->drawing;
  const TrmDrawnLabel *label = &drawing->labels.at[position];
  trm_annotation_draw(drawing, frame, position);
  if (label->needs & ~TRM_MARK_CONFLICT)
    return;
  if (is_tag(label)) {
    void *key = key_of_place(label->place, drawing->unit);
    int head = GPOINTER_TO_INT(g_hash_table_lookup(placer->tags_at, key)) - 1;
    trm_link(&placer->tags, &head, position);
    g_hash_table_insert(placer->tags_at, key, GINT_TO_POINTER(head + 1));
  }
  if (label->is_crowded)
    return;
  trm_occupancy_add_rect(&placer->labels, trm_label_rect(label, drawing->unit));
  TRM_EACH_IN(stroke, &drawing->strokes, label->strokes) {
    TrmVec at[CHORDS + 1];
    for (int i = list_corners(&stroke->piece, at); i--;)
      trm_occupancy_add_segment(&placer->strokes, at[i], at[i + 1]);
  }
}

/* The position that this label had in the previous drawing, or TRM_NONE. */
static int find_previous(const Placer *placer, int position) {
  /* A dimension's gaps are kept in the sketch's units. They no longer suit a sheet that has changed by more. */
  const double most_change_of_unit = 2.5;
  const TrmDrawing *drawing = placer->drawing, *previous = placer->options->previous;
  if (!previous || !previous->annotations)
    return TRM_NONE;
  void *key = GSIZE_TO_POINTER(drawing->annotations->list.at[position].key);
  int before = GPOINTER_TO_INT(g_hash_table_lookup(previous->annotations->by_key, key)) - 1;
  if (before == TRM_NONE || previous->labels.at[before].is_by_hand)
    return TRM_NONE;
  double ratio = previous->annotations->list.at[before].unit / drawing->unit;
  return is_tag(&drawing->labels.at[position]) || MAX(ratio, 1 / ratio) <= most_change_of_unit ? before : TRM_NONE;
}

static TrmRect placed_rect(const TrmFrame *frame, TrmPlacement placement) {
  TrmVec nudge = {0, 0}, place = frame->subject->form->locate(frame, placement, &nudge);
  return rect_at(frame, place, nudge);
}

/* Settles a label that was placed by hand, or that can stay where it was. */
static bool keep_place(Placer *placer, int position) {
  TrmDrawing *drawing = placer->drawing;
  TrmDrawnLabel *label = &drawing->labels.at[position];
  int before = label->is_by_hand ? TRM_NONE : find_previous(placer, position);
  TrmFrame frame;
  if (!label->is_by_hand && before == TRM_NONE)
    return false;
  trm_annotation_read(drawing, placer->figure, position, &frame);
  if (before != TRM_NONE) {
    TrmAnnotation *annotation = &drawing->annotations->list.at[position];
    const TrmAnnotation *old = &placer->options->previous->annotations->list.at[before];
    TrmRect rect = placed_rect(&frame, old->placement);
    annotation->placement = old->placement;
    annotation->unit = old->unit;
    annotation->covered = old->covered;
    label->is_crowded = placer->options->previous->labels.at[before].is_crowded;
    if (!placer->options->keeps_places && (label->is_crowded || trm_occupancy_in_rect(&placer->labels, rect) ||
                                           trm_occupancy_in_rect(&placer->geometry, rect) > old->covered + COVER_SLACK))
      return false;
  }
  settle(placer, &frame, position);
  return true;
}

static void find_place(Placer *placer, int position) {
  TrmDrawing *drawing = placer->drawing;
  TrmDrawnLabel *label = &drawing->labels.at[position];
  TrmAnnotation *annotation = &drawing->annotations->list.at[position];
  TrmFrame frame;
  trm_annotation_read(drawing, placer->figure, position, &frame);
  frame.around = placer->around;
  /* Beside so short a rod, it would not be clear whose length it is. */
  bool is_too_short = label->role == TRM_LABEL_LENGTH && frame.length < TRM_SHORTEST_LABELLED_ROD * drawing->unit;
  label->is_crowded = is_too_short || !find_clear_place(placer, &frame, is_tag(label), &annotation->placement);
  bool had_place = annotation->unit > 0;
  if (label->is_crowded && !had_place)
    annotation->placement = find_place_for_closer_view(placer, &frame, position);
  annotation->unit = drawing->unit;
  annotation->covered =
      label->is_crowded ? 0 : trm_occupancy_in_rect(&placer->geometry, placed_rect(&frame, annotation->placement));
  settle(placer, &frame, position);
}

/* A label's turn. The groups go one after another, so that no glyph moves a dimension. */
typedef struct {
  int group;
  double order;
  int position;
} Turn;

static int by_turn(const void *first, const void *second) {
  const Turn *a = first, *b = second;
  return a->group != b->group  ? a->group - b->group
         : a->order < b->order ? -1
         : a->order > b->order ? 1
                               : a->position - b->position;
}

static Turn turn_of(const Placer *placer, int position) {
  const TrmDrawnLabel *label = &placer->drawing->labels.at[position];
  const TrmAnnotation *annotation = &placer->drawing->annotations->list.at[position];
  const TrmForm *form = annotation->subject.form;
  int group = !form ? -1 : label->is_by_hand ? 0 : (int)label->role + (label->needs ? TRM_LABEL_GLYPH : 0);
  /* Angles have the fewest places to choose from, and radii the most. Short lengths go first to be the inner tiers. */
  double length = isfinite(annotation->value) ? fabs(annotation->value) : 0;
  return (Turn){group, form == &trm_angular_form ? -1 : form == &trm_linear_form ? length : INFINITY, position};
}

static void place_group(Placer *placer, const Turn *turns, int count) {
  g_auto(TrmInts) waiting = {0};
  for (int i = 0; i < count && trm_drawing_goes_on(placer->progress); i++)
    if (!keep_place(placer, turns[i].position))
      trm_push(&waiting, turns[i].position);
  for (int i = 0; i < waiting.n && trm_drawing_goes_on(placer->progress); i++)
    find_place(placer, waiting.at[i]);
}

static void cover_geometry(Placer *placer) {
  const TrmDrawing *drawing = placer->drawing;
  for (int i = 0; i < drawing->curves.n && trm_drawing_goes_on(placer->progress); i++)
    trm_occupancy_add_curve(&placer->geometry, &drawing->curves.at[i]);
  TRM_EACH (point, &drawing->points)
    trm_occupancy_add_rect(&placer->geometry, trm_point_symbol_rect(point, drawing->unit));
}

void trm_annotations_place(TrmDrawing *drawing, const TrmFigure *figure, const TrmLayoutOptions *options,
                           TrmDrawingProgress *progress) {
  int count = drawing->labels.n;
  if (!count || progress->is_stopped)
    return;
  Placer placer = {drawing, figure, options, progress, trm_drawing_geometry_rect(drawing)};
  TrmRect sheet = trm_rect_grown(placer.around, BORDER * drawing->unit);
  TrmOccupancy *layers[] = {&placer.geometry, &placer.strokes, &placer.labels};
  for (gsize i = 0; i < G_N_ELEMENTS(layers); i++)
    *layers[i] = trm_occupancy_new(sheet, CELL * drawing->unit);
  placer.tags_at = g_hash_table_new(NULL, NULL);
  cover_geometry(&placer);

  g_autofree Turn *turns = g_new(Turn, count);
  for (int i = 0; i < count; i++)
    turns[i] = turn_of(&placer, i);
  qsort(turns, count, sizeof *turns, by_turn);
  for (int first = 0, end = 0; first < count; first = end) {
    while (end < count && turns[end].group == turns[first].group)
      end++;
    if (turns[first].group >= 0)
      place_group(&placer, turns + first, end - first);
  }
  for (int i = 0; i < count; i++) {
    TrmDrawnLabel *label = &drawing->labels.at[turns[i].position];
    label->rank = i + (label->is_crowded ? count : 0);
  }

  for (gsize i = 0; i < G_N_ELEMENTS(layers); i++)
    trm_occupancy_clear(layers[i]);
  g_hash_table_unref(placer.tags_at);
  trm_list_clear(&placer.tags);
}
