#include "import/outline.h"

#include "expr/formula.h"

#include <glib/gi18n-lib.h>

/* Ends meet within a micrometre, or within this fraction of a smaller drawing: files round to as few as six digits. */
#define MEETING_FRACTION 1e-5

typedef struct {
  TrmTranscript *t;
  double tolerance;
  GHashTable *cells, *curves;
} Joiner;

static int count_places(const TrmStroke *stroke) {
  return stroke->klass ? trm_kind_arity(trm_kind_of_class(stroke->klass)) : 1;
}

static double meeting_distance(const TrmSketch *sketch, const TrmStrokes *strokes) {
  TrmVec low = {INFINITY, INFINITY}, high = {-INFINITY, -INFINITY};
  /* The centre of a flat arc may be far from the drawing, so only ends count where there are any. */
  TRM_EACH (stroke, strokes)
    for (int count = count_places(stroke), i = MAX(count - 2, 0); i < count; i++)
      trm_box_include(&low, &high, stroke->places[i]);
  return fmax(fmin(MEETING_FRACTION * trm_vec_distance(low, high), 0.01 / trm_unit_size(sketch->unit)),
              1 / TRM_LARGEST_COORDINATE);
}

static guint hash_cell(const void *key) {
  const TrmVec *cell = key;
  guint64 bits[2];
  memcpy(bits, cell, sizeof bits);
  guint64 mixed = (bits[0] ^ bits[0] >> 32) * 0x9E3779B97F4A7C15U + bits[1];
  return (guint)((mixed ^ mixed >> 32) * 0x9E3779B97F4A7C15U >> 32);
}

static gboolean same_cell(const void *a, const void *b) {
  return ((const TrmVec *)a)->x == ((const TrmVec *)b)->x && ((const TrmVec *)a)->y == ((const TrmVec *)b)->y;
}

/* The cells are as wide as the tolerance, so each holds at most one point, and only its neighbours need a look. */
static int point_at(Joiner *j, TrmVec place, bool construction) {
  TrmVec home = {floor(place.x / j->tolerance) + 0.0, floor(place.y / j->tolerance) + 0.0};
  for (int i = 0; i < 9; i++) {
    TrmVec cell = trm_vec_add(home, (TrmVec){(i + 1) % 3 - 1, (int)((i / 3 + 1) % 3) - 1});
    int point = GPOINTER_TO_INT(g_hash_table_lookup(j->cells, &cell)) - 1;
    TrmVec away = point == TRM_NONE ? place : trm_vec_sub(trm_transcript_place(j->t, point), place);
    if (point != TRM_NONE && fmax(fabs(away.x), fabs(away.y)) <= j->tolerance) {
      trm_item(j->t->sketch, point)->construction &= construction;
      return point;
    }
  }
  int point = trm_transcript_point(j->t, place);
  if (point != TRM_NONE)
    g_hash_table_insert(j->cells, g_memdup2(&home, sizeof home), GINT_TO_POINTER(point + 1));
  return construction ? trm_transcript_aid(j->t, point) : point;
}

static bool is_new(Joiner *j, const TrmStroke *stroke, const int of[3]) {
  bool swaps = stroke->klass->is_straight && of[1] < of[0];
  return g_hash_table_add(j->curves, g_strdup_printf("%d %d %d %d %a", stroke->construction, of[swaps], of[!swaps],
                                                     of[2], round(stroke->radius / j->tolerance)));
}

static void add_stroke(Joiner *j, const TrmStroke *stroke) {
  TrmTranscript *t = j->t;
  int of[3] = {TRM_NONE, TRM_NONE, TRM_NONE}, count = count_places(stroke);
  for (int i = 0; i < count; i++)
    of[i] = point_at(j, stroke->places[i], stroke->construction);
  if (count > 1 && of[count - 1] == of[count - 2] && !stroke->is_long) {
    trm_transcript_note(t, _("a curve that has no length is left out"));
    return;
  }
  if (stroke->klass && !is_new(j, stroke, of)) {
    trm_transcript_note(t, _("a curve that lies on its double is left out"));
    return;
  }
  int item = stroke->klass ? trm_transcript_curve(t, stroke->klass, of, stroke->radius) : of[0];
  if (item == TRM_NONE)
    trm_transcript_note(t, _("a curve that has no proper size or place is left out"));
  else if (stroke->construction && stroke->klass)
    trm_transcript_aid(t, item);
}

void trm_outline_transcribe(TrmTranscript *t, const TrmStrokes *strokes) {
  g_autoptr(GHashTable) cells = g_hash_table_new_full(hash_cell, same_cell, g_free, NULL);
  g_autoptr(GHashTable) curves = g_hash_table_new_full(g_str_hash, g_str_equal, g_free, NULL);
  Joiner joiner = {t, meeting_distance(t->sketch, strokes), cells, curves};
  TRM_EACH (stroke, strokes)
    add_stroke(&joiner, stroke);
  trm_transcript_settle(t);
}
