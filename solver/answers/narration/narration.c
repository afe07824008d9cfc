#include "answers/narration/narration.h"

#include "answers/narration/choices.h"

static const char *placed_name(const TrmNarrator *narrator, const TrmConstructionStep *step) {
  return narrator->names[step->places.at[0]];
}

static const char *locus_name(const TrmNarrator *narrator, const TrmConstructionStep *step, int locus) {
  return trm_narrator_name(narrator, step->loci[locus].point);
}

/* Whether a line along the unit vector @heading stays level across the figure. */
static bool is_level(const TrmNarrator *narrator, TrmVec heading) {
  return trm_narrator_is_nothing(narrator, heading.y * trm_figure_size(narrator->figure));
}

static char *phrase_line(const TrmNarrator *narrator, const TrmStepLocus *line, int placed) {
  TrmVec across = trm_vec_left(line->heading);
  bool is_horizontal = is_level(narrator, line->heading), is_vertical = is_level(narrator, across);
  double offset = trm_vec_dot(across, trm_narrator_span(narrator, line->point, placed));
  const char *anchor = trm_narrator_name(narrator, line->point);
  bool is_through = trm_narrator_is_nothing(narrator, offset);
  g_autofree char *beside = trm_phrase_beside(narrator, trm_vec_scale(across, offset), line->point);
  if (!is_horizontal && !is_vertical)
    return g_strdup_printf(is_through ? _("the line at %s° through %s") : _("the line at %s° that passes %s"),
                           trm_phrase_slope(line->heading).text, is_through ? anchor : beside);
  if (is_through)
    return g_strdup_printf(is_horizontal ? _("the horizontal through %s") : _("the vertical through %s"), anchor);
  /* Translators: followed by a place, such as “8 above K”. */
  return g_strdup_printf(is_horizontal ? _("the horizontal %s") : _("the vertical %s"), beside);
}

static char *phrase_locus(const TrmNarrator *narrator, const TrmStepLocus *locus, int placed) {
  const char *anchor = trm_narrator_name(narrator, locus->point);
  bool is_circle = locus->type == TRM_STEP_ON_CIRCLE;
  if (!narrator->figure)
    return g_strdup_printf(is_circle ? _("a circle about %s") : _("a line set out from %s"), anchor);
  if (!is_circle)
    return phrase_line(narrator, locus, placed);
  return g_strdup_printf(_("the circle of %s about %s"),
                         trm_phrase_number(trm_vec_length(trm_narrator_span(narrator, locus->point, placed))).text,
                         anchor);
}

/* From halfway between the two places where the loci meet, to the one that was taken. The second locus is a circle. */
static TrmVec half_chord(const TrmNarrator *narrator, const TrmConstructionStep *step) {
  const TrmStepLocus *first = &step->loci[0], *circle = &step->loci[1];
  TrmVec chord = first->type == TRM_STEP_ON_LINE
                     ? first->heading
                     : trm_vec_left(trm_vec_unit(trm_narrator_span(narrator, first->point, circle->point)));
  return trm_vec_scale(chord, trm_vec_dot(chord, trm_narrator_span(narrator, circle->point, step->places.at[0])));
}

static char *tell_meeting(const TrmNarrator *narrator, const TrmConstructionStep *step) {
  g_autofree char *first = phrase_locus(narrator, &step->loci[0], step->places.at[0]);
  g_autofree char *second = phrase_locus(narrator, &step->loci[1], step->places.at[0]);
  bool has_sides = narrator->figure && step->loci[1].type == TRM_STEP_ON_CIRCLE;
  TrmVec taken = has_sides ? half_chord(narrator, step) : (TrmVec){0, 0};
  TrmWay way = trm_way_of(taken);
  return g_strdup_printf(!has_sides                                                 ? _("%s is where %s meets %s")
                         : trm_narrator_is_nothing(narrator, trm_vec_length(taken)) ? _("%s is where %s touches %s")
                         : way == TRM_WAY_RIGHT ? _("%s is where %s meets %s, on the right")
                         : way == TRM_WAY_UP    ? _("%s is where %s meets %s, on the upper side")
                         : way == TRM_WAY_LEFT  ? _("%s is where %s meets %s, on the left")
                                                : _("%s is where %s meets %s, on the lower side"),
                         placed_name(narrator, step), first, second);
}

static char *tell_offset(const TrmNarrator *narrator, const TrmConstructionStep *step) {
  const TrmStepLocus *from = &step->loci[0];
  const char *name = placed_name(narrator, step), *anchor = locus_name(narrator, step, 0);
  if (!narrator->figure)
    return g_strdup_printf(_("%s is measured off from %s"), name, anchor);
  TrmVec away = trm_narrator_span(narrator, from->point, step->places.at[0]);
  bool is_above = trm_narrator_is_nothing(narrator, away.x), is_beside = trm_narrator_is_nothing(narrator, away.y);
  if (is_above && is_beside)
    return g_strdup_printf(_("%s is at %s"), name, anchor);
  if (is_above || is_beside) {
    g_autofree char *place = trm_phrase_beside(narrator, away, from->point);
    /* Translators: a point, and a place such as “8 above K”. */
    return g_strdup_printf(_("%s is %s"), name, place);
  }
  if (!is_level(narrator, from->heading) && !is_level(narrator, trm_vec_left(from->heading)))
    return g_strdup_printf(_("%s is %s from %s, at %s°"), name, trm_phrase_number(trm_vec_length(away)).text, anchor,
                           trm_phrase_angle(away).text);
  g_autofree char *across = trm_phrase_beside(narrator, (TrmVec){away.x, 0}, from->point);
  /* Translators: a point, a place such as “8 left of K”, and a length. */
  return g_strdup_printf(away.y > 0 ? _("%s is %s and %s above it") : _("%s is %s and %s below it"), name, across,
                         trm_phrase_number(fabs(away.y)).text);
}

static char *tell_along(const TrmNarrator *narrator, const TrmConstructionStep *step) {
  const char *name = placed_name(narrator, step), *from = locus_name(narrator, step, 0),
             *to = locus_name(narrator, step, 1);
  TrmVec whole =
      narrator->figure ? trm_narrator_span(narrator, step->loci[0].point, step->loci[1].point) : (TrmVec){0, 0};
  double length = trm_vec_length(whole);
  if (length == 0)
    return g_strdup_printf(_("%s is measured off on the line from %s to %s"), name, from, to);
  double part = trm_vec_dot(trm_vec_unit(whole), trm_narrator_span(narrator, step->loci[0].point, step->places.at[0]));
  if (trm_narrator_is_nothing(narrator, part - length / 2))
    return g_strdup_printf(_("%s is halfway between %s and %s"), name, from, to);
  return g_strdup_printf(part > length ? _("%s is on the line from %s through %s, %s times as far")
                                       : _("%s is on the line from %s to %s, at %s of the way"),
                         name, from, to, trm_phrase_number(part / length).text);
}

/* A line along @heading that goes on from an end of @arc, or TRM_NONE. */
static int find_continuation(const TrmNarrator *narrator, const TrmItem *arc, TrmVec heading) {
  for (int i = 0; i < narrator->sketch->items.n; i++) {
    const TrmItem *line = trm_item(narrator->sketch, i);
    for (int end = 0; end < 2 && trm_kind_is_straight(line->kind); end++)
      if ((line->of[end] == trm_item_end(arc, 0) || line->of[end] == trm_item_end(arc, 1)) &&
          trm_narrator_is_nothing(narrator,
                                  trm_vec_cross(heading, trm_narrator_span(narrator, line->of[0], line->of[1]))))
        return i;
  }
  return TRM_NONE;
}

/* "the direction of AB", for the line that a step's constraint is about. */
static char *phrase_direction(const TrmNarrator *narrator, const TrmConstructionStep *step) {
  if (!step->places.n)
    return g_strdup(_("a direction"));
  const TrmItem *item = trm_item(narrator->sketch, step->places.at[0]);
  int line = narrator->figure && trm_kind_is_arc(item->kind)
                 ? find_continuation(narrator, item, step->loci[0].heading)
                 : trm_narrator_find(narrator, step->places.at[0], *TRM_LINES);
  return line == TRM_NONE ? g_strdup_printf(_("a direction for %s"), placed_name(narrator, step))
                          : g_strdup_printf(_("the direction of %s"), narrator->names[line]);
}

static char *tell_direction(const TrmNarrator *narrator, const TrmConstructionStep *step) {
  g_autofree char *found = phrase_direction(narrator, step);
  const char *from = locus_name(narrator, step, 0), *to = locus_name(narrator, step, 1);
  if (!narrator->figure)
    return g_strdup_printf(_("The line through %s and %s gives %s"), from, to, found);
  return g_strdup_printf(_("The line through %s and %s, at %s°, gives %s"), from, to,
                         trm_phrase_slope(step->loci[0].heading).text, found);
}

static char *tell_tangent(const TrmNarrator *narrator, const TrmConstructionStep *step) {
  g_autofree char *found = phrase_direction(narrator, step);
  const char *from = locus_name(narrator, step, 0), *centre = locus_name(narrator, step, 1);
  if (!narrator->figure)
    return g_strdup_printf(_("A tangent from %s to a circle about %s gives %s"), from, centre, found);
  TrmVec heading = step->loci[0].heading;
  double radius = fabs(trm_vec_cross(heading, trm_narrator_span(narrator, step->loci[0].point, step->loci[1].point)));
  if (trm_narrator_is_nothing(narrator, radius))
    return tell_direction(narrator, step);
  return g_strdup_printf(_("The tangent at %s° from %s to the circle of %s about %s gives %s"),
                         trm_phrase_slope(heading).text, from, trm_phrase_number(radius).text, centre, found);
}

static char *tell_move(const TrmNarrator *narrator, const TrmConstructionStep *step) {
  const char *pivot = locus_name(narrator, step, 0), *swung = locus_name(narrator, step, 1);
  if (!step->places.n)
    return g_strdup_printf(_("A rigid part is pinned at %s and %s"), pivot, swung);
  g_autofree char *carried = trm_phrase_list(narrator, &step->places);
  return g_strdup_printf(_("A rigid part is pinned at %s and %s, and carries %s into place"), pivot, swung, carried);
}

/* What a circle that is being found has to touch or pass through, by the constraint of @locus. */
static const char *name_obstacle(const TrmNarrator *narrator, const TrmStepLocus *locus, int centre) {
  const TrmItem *item = locus->item == TRM_NONE ? NULL : trm_item(narrator->sketch, locus->item);
  for (int k = 0; item && trm_kind_is(item->kind, "tangent") && k < trm_item_arity(item); k++) {
    const TrmItem *operand = trm_operand(narrator->sketch, item, k);
    if (!trm_kind_has_centre(operand->kind) || operand->of[0] != centre)
      return narrator->names[item->of[k]];
  }
  int line = locus->type == TRM_STEP_ON_LINE ? trm_narrator_find(narrator, locus->item, *TRM_LINES) : TRM_NONE;
  return trm_narrator_name(narrator, line == TRM_NONE ? locus->point : line);
}

static char *tell_apollonius(const TrmNarrator *narrator, const TrmConstructionStep *step) {
  int centre = step->places.at[0], sized = trm_last(&step->places);
  const char *met[TRM_MOST_STEP_LOCI];
  for (int i = 0; i < TRM_MOST_STEP_LOCI; i++)
    met[i] = name_obstacle(narrator, &step->loci[i], centre);
  const TrmItem *circle = trm_item(narrator->sketch, sized);
  if (narrator->figure && trm_kind_is_round(circle->kind) && circle->of[0] == centre)
    return g_strdup_printf(
        _("%s is the centre of the circle of %s that is fitted to %s, %s and %s"), narrator->names[centre],
        trm_phrase_number(trm_figure_curve(narrator->figure, sized).radius).text, met[0], met[1], met[2]);
  return g_strdup_printf(_("%s is the centre of a circle that is fitted to %s, %s and %s"), narrator->names[centre],
                         met[0], met[1], met[2]);
}

/* A lone point is given with its coordinates. */
static char *phrase_unknowns(const TrmNarrator *narrator, const TrmInts *places) {
  if (!places->n)
    return g_strdup(_("directions and offsets for later steps"));
  if (places->n > 1 || !narrator->figure || !trm_kind_is_point(trm_item(narrator->sketch, places->at[0])->kind))
    return trm_phrase_list(narrator, places);
  TrmVec place = trm_narrator_place(narrator, places->at[0]);
  return g_strdup_printf(_("%s at (%s, %s)"), narrator->names[places->at[0]],
                         trm_phrase_number(trm_narrator_is_nothing(narrator, place.x) ? 0 : place.x).text,
                         trm_phrase_number(trm_narrator_is_nothing(narrator, place.y) ? 0 : place.y).text);
}

static char *tell_block(const TrmNarrator *narrator, const TrmConstructionStep *step) {
  g_autofree char *found = phrase_unknowns(narrator, &step->places);
  int count = step->n_unknowns;
  if (!count)
    return g_strdup_printf(_("Earlier steps give %s"), found);
  return g_strdup_printf(
      step->closed_form
          ? ngettext("A linear equation in %d unknown gives %s", "Linear equations in %d unknowns give %s", count)
          : ngettext("An interval search in %d unknown finds %s", "An interval search in %d unknowns finds %s", count),
      count, found);
}

static char *tell(const TrmNarrator *narrator, const TrmConstructionStep *step) {
  static const struct {
    const char *kind;
    char *(*tell)(const TrmNarrator *narrator, const TrmConstructionStep *step);
  } tellers[] = {
      {"cc", tell_meeting},      {"lc", tell_meeting},           {"ll", tell_meeting}, {"offset", tell_offset},
      {"along", tell_along},     {"side", trm_narrate_choice},   {"move", tell_move},  {"direction", tell_direction},
      {"tangent", tell_tangent}, {"apollonius", tell_apollonius}};
  for (size_t i = 0; i < G_N_ELEMENTS(tellers); i++)
    if (g_str_equal(tellers[i].kind, step->kind))
      return tellers[i].tell(narrator, step);
  return tell_block(narrator, step);
}

char *trm_narrate_step(const TrmNarrator *narrator, const TrmConstructionStep *step) {
  g_autofree char *sentence = tell(narrator, step);
  return step->own_frame ? g_strdup_printf(_("%s (within a rigid part that is placed later)"), sentence)
                         : g_steal_pointer(&sentence);
}
