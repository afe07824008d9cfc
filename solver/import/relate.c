#include "import/relate.h"

#include "model/dimension.h"

#include <glib/gi18n-lib.h>

void trm_relate_conclude(TrmTranscript *t, int item, const char *name, const char *what) {
  if (item == TRM_NONE)
    trm_transcript_note(t, _("%s (%s) is left out: %s"), name, what,
                        t->trouble ? t->trouble : _("it does not fit the geometry that it names"));
  else if (item != TRM_ABSORBED && !trm_item(t->sketch, item)->id)
    trm_transcript_name(t, item, "%s", name);
  t->trouble = NULL;
  t->measures = false;
}

int trm_relate_coincident(TrmTranscript *t, int p, int q) {
  return p == q && trm_transcript_is(t, p, trm_kind_is_point) ? TRM_ABSORBED : trm_relate(t, "coincident", p, q);
}

int trm_relate_fixed(TrmTranscript *t, int index) {
  if (index == TRM_NONE)
    return TRM_NONE;
  TrmItem *item = trm_item(t->sketch, index);
  item->fixed = item->kind->may & TRM_HAS(TRM_FIXED);
  for (int k = 0; k < trm_item_arity(item); k++)
    trm_operand(t->sketch, item, k)->fixed = true;
  return TRM_ABSORBED;
}

/* Without the noise of a conversion from inches or radians. */
static TrmDigits digits_of(double value, bool is_angle) {
  return trm_digits_rounded(value, is_angle ? 12 : 14);
}

int trm_relate_value(TrmTranscript *t, int index, double value) {
  if (index == TRM_NONE)
    return TRM_NONE;
  TrmItem *item = trm_item(t->sketch, index);
  if (t->measures) {
    trm_make_reference(t->sketch, index);
    g_hash_table_remove(t->sketch->ids, item->id);
    g_clear_pointer(&item->id, g_free);
  } else if (trm_value_allowed(item, value, NULL)) {
    trm_item_set_text(item, TRM_VALUE, digits_of(value, trm_item_is_angle(item)).text);
  } else {
    t->trouble = _("it cannot have that value");
    trm_sketch_remove_last(t->sketch);
    t->stand_in.n = MIN(t->stand_in.n, index);
    return TRM_NONE;
  }
  return index;
}

const char *trm_relate_id(TrmTranscript *t, int item, const char *choices) {
  if (item != TRM_NONE && trm_kind_fits_any(trm_item(t->sketch, item)->kind, choices))
    return trm_item(t->sketch, item)->id;
  t->trouble = t->trouble ? t->trouble : _("it does not fit the geometry that it names");
  return "";
}

int trm_relate_formula(TrmTranscript *t, const char *name, double value, const char *format, ...) {
  if (t->trouble || !isfinite(value))
    return TRM_NONE;
  va_list arguments;
  va_start(arguments, format);
  g_autofree char *formula = g_strdup_vprintf(format, arguments);
  va_end(arguments);
  int item = trm_sketch_add(
      t->sketch, (TrmItem){.kind = trm_kind_find(t->measures ? "measure" : "parameter", NULL),
                           .text[TRM_VALUE] = g_strdup(t->measures ? formula : digits_of(value, false).text)});
  trm_transcript_name(t, item, "%s", name);
  if (!t->measures)
    trm_sketch_add_equation(t->sketch, "%s = %s", formula, trm_item(t->sketch, item)->id);
  return item;
}

TrmSpan trm_relate_span(const TrmTranscript *t, int line, bool reversed) {
  const int *of = trm_transcript_is(t, line, trm_kind_is_straight) ? trm_item(t->sketch, line)->of : NULL;
  return of ? (TrmSpan){of[reversed], of[!reversed]} : TRM_NO_SPAN;
}

int trm_relate_centre(const TrmTranscript *t, int round) {
  return round != TRM_NONE && trm_kind_is_round(trm_item(t->sketch, round)->kind) ? trm_item(t->sketch, round)->of[0]
                                                                                  : TRM_NONE;
}

static bool is_span(const TrmTranscript *t, TrmSpan span) {
  return trm_transcript_is(t, span.p, trm_kind_is_point) && trm_transcript_is(t, span.q, trm_kind_is_point) &&
         span.p != span.q;
}

static bool runs_along(const TrmTranscript *t, int line, TrmSpan span) {
  return trm_relate_span(t, line, false).p == span.p && trm_relate_span(t, line, false).q == span.q;
}

int trm_relate_line(TrmTranscript *t, TrmSpan span, int line) {
  return runs_along(t, line, span) ? line : trm_transcript_aid(t, trm_transcript_line(t, span.p, span.q));
}

double trm_relate_turn(const TrmTranscript *t, TrmSpan from, TrmSpan to) {
  if (!is_span(t, from) || !is_span(t, to))
    return 0;
  TrmVec a = trm_vec_sub(trm_transcript_place(t, from.q), trm_transcript_place(t, from.p)),
         b = trm_vec_sub(trm_transcript_place(t, to.q), trm_transcript_place(t, to.p));
  return atan2(trm_vec_cross(a, b), trm_vec_dot(a, b)) / TRM_DEGREE;
}

int trm_relate_angle(TrmTranscript *t, TrmSpan from, TrmSpan to, const int lines[2]) {
  if (!is_span(t, from) || !is_span(t, to))
    return TRM_NONE;
  /* Turning both round leaves the angle as it is. */
  if (from.q == to.q || (from.p != to.p && !runs_along(t, lines[0], from) && !runs_along(t, lines[1], to))) {
    from = (TrmSpan){from.q, from.p};
    to = (TrmSpan){to.q, to.p};
  }
  if (from.p == to.p)
    return trm_relate(t, "angle", from.q, from.p, to.q);
  int first = trm_relate_line(t, from, lines[0]), second = trm_relate_line(t, to, lines[1]);
  return trm_relate(t, "angle", first, second);
}

static bool ends_at(const TrmTranscript *t, int curve, int point) {
  const TrmItem *item = trm_item(t->sketch, curve);
  return trm_kind_has_ends(item->kind) && (trm_item_end(item, 0) == point || trm_item_end(item, 1) == point);
}

int trm_relate_tangents(TrmTranscript *t, const int curves[2], int p, int q, bool square) {
  const int points[] = {p, q};
  int lines[2], n_round = 0;
  for (int i = 0; i < 2; i++) {
    if (!trm_transcript_is(t, points[i], trm_kind_is_point) || !trm_transcript_is(t, curves[i], trm_kind_is_curve))
      return TRM_NONE;
    n_round += !trm_transcript_is(t, curves[i], trm_kind_is_straight);
  }
  bool line_is_second = trm_transcript_is(t, curves[1], trm_kind_is_straight);
  if (n_round && p == q && ends_at(t, curves[0], p) && ends_at(t, curves[1], p)) {
    if (!square)
      return trm_relate(t, "tangent", curves[line_is_second], curves[!line_is_second]);
    if (n_round == 1 && !ends_at(t, curves[line_is_second], trm_relate_centre(t, curves[!line_is_second])))
      return trm_relate(t, "on", trm_relate_centre(t, curves[!line_is_second]), curves[line_is_second]);
  }
  /* A radius stands in for each round curve, a quarter turn from its tangent. */
  for (int i = 0; i < 2; i++)
    lines[i] = trm_transcript_is(t, curves[i], trm_kind_is_straight)
                   ? curves[i]
                   : trm_relate_line(t, (TrmSpan){trm_relate_centre(t, curves[i]), points[i]}, TRM_NONE);
  return trm_relate(t, (square + n_round) % 2 ? "perpendicular" : "parallel", lines[0], lines[1]);
}
