#include "import/transcript.h"

#include "expr/eval.h"
#include "model/scope.h"

#include <glib/gi18n-lib.h>

/* Of the extent. Points that only rounding tells apart make a curve of no size. */
#define NOTHING 1e-12
/* Of the extent. Other programs' solvers stop early, so points that were solved to meet may be this far apart. */
#define TOGETHER 1e-4
/* In millimetres. A sketch within this of the origin has no size of its own to give to its axes. */
#define LEAST_EXTENT 1e-6

void trm_transcript_init(TrmTranscript *t, const char *title) {
  *t = (TrmTranscript){.sketch = trm_sketch_new(),
                       .notes = g_ptr_array_new_with_free_func(g_free),
                       .note_counts = g_hash_table_new(g_str_hash, g_str_equal),
                       .origin = TRM_NONE,
                       .axes = {TRM_NONE, TRM_NONE}};
  t->sketch->title = title && *title ? g_strdup(title) : NULL;
}

void trm_transcript_note(TrmTranscript *t, const char *format, ...) {
  va_list arguments;
  va_start(arguments, format);
  g_autofree char *note = trm_text_make_line(g_strdup_vprintf(format, arguments));
  va_end(arguments);
  void *known = NULL, *count = NULL;
  if (!g_hash_table_lookup_extended(t->note_counts, note, &known, &count))
    g_ptr_array_add(t->notes, known = g_steal_pointer(&note));
  g_hash_table_insert(t->note_counts, known, GINT_TO_POINTER(GPOINTER_TO_INT(count) + 1));
}

static int *stand_in(TrmTranscript *t, int item) {
  while (t->stand_in.n < t->sketch->items.n)
    trm_push(&t->stand_in, t->stand_in.n);
  return &t->stand_in.at[item];
}

int trm_transcript_find(TrmTranscript *t, int item) {
  if (item == TRM_NONE || *stand_in(t, item) == TRM_NONE)
    return TRM_NONE;
  return trm_sets_find(t->stand_in.at, item);
}

static void give_free_id(TrmTranscript *t, int index) {
  const TrmItem *item = trm_item(t->sketch, index);
  if (!item->id)
    trm_sketch_name(t->sketch, index,
                    trm_sketch_new_id(t->sketch, trm_kind_is_point(item->kind) ? "P" : item->kind->element));
}

void trm_transcript_name(TrmTranscript *t, int item, const char *format, ...) {
  if (item == TRM_NONE)
    return;
  va_list arguments;
  va_start(arguments, format);
  g_autofree char *name = g_strdup_vprintf(format, arguments);
  va_end(arguments);
  g_autoptr(GString) id = g_string_new(NULL);
  for (const char *at = name; *at; at = g_utf8_next_char(at)) {
    gunichar c = g_utf8_get_char(at);
    if (at == name && g_unichar_isdigit(c))
      g_string_append_c(id, '_');
    g_string_append_unichar(id, g_unichar_isalpha(c) || g_unichar_isdigit(c) ? c : '_');
  }
  bool is_free = trm_sketch_check_id(t->sketch, trm_item(t->sketch, item)->kind, id->str, NULL);
  trm_sketch_name(t->sketch, item,
                  is_free ? g_strdup(id->str) : trm_sketch_new_id(t->sketch, g_string_append_c(id, '_')->str));
}

static int add(TrmTranscript *t, TrmItem item) {
  if (!trm_kind_takes(item.kind, t->sketch, item.of, trm_kind_arity(item.kind)))
    return TRM_NONE;
  if (t->is_settled && trm_item_find_repeat(&item) != TRM_NONE)
    return TRM_NONE;
  int index = trm_sketch_add(t->sketch, item);
  if (t->is_settled)
    give_free_id(t, index);
  return index;
}

int trm_transcript_point(TrmTranscript *t, TrmVec place) {
  if (!(fabs(place.x) < TRM_LARGEST_COORDINATE && fabs(place.y) < TRM_LARGEST_COORDINATE))
    return TRM_NONE;
  TrmItem point = {.kind = trm_kind_find("point", NULL)};
  trm_item_move(&point, place);
  if (!t->is_settled)
    t->extent = fmax(t->extent, fmax(fabs(place.x), fabs(place.y)));
  return add(t, point);
}

int trm_transcript_curve(TrmTranscript *t, const TrmCurveClass *klass, const int *points, double radius) {
  TrmItem curve = {.kind = trm_kind_of_class(klass), .radius = trm_decimal_of(radius)};
  if (klass->owns_radius && !(radius > 0 && radius < TRM_LARGEST_COORDINATE))
    return TRM_NONE;
  t->extent = fmax(t->extent, radius);
  trm_item_set_operands(&curve, points, trm_kind_arity(curve.kind));
  return add(t, curve);
}

int trm_transcript_line(TrmTranscript *t, int from, int to) {
  return trm_transcript_curve(t, &trm_line_class, (const int[]){from, to}, 0);
}

int trm_transcript_circle(TrmTranscript *t, int centre, double radius) {
  return trm_transcript_curve(t, &trm_circle_class, &centre, radius);
}

int trm_transcript_arc(TrmTranscript *t, int centre, int from, int to) {
  return trm_transcript_curve(t, &trm_arc_class, (const int[]){centre, from, to}, 0);
}

int trm_transcript_aid(TrmTranscript *t, int item) {
  if (item != TRM_NONE)
    trm_item(t->sketch, item)->construction = true;
  return item;
}

static int fix(TrmTranscript *t, int item) {
  if (item != TRM_NONE)
    trm_item(t->sketch, item)->fixed = true;
  return trm_transcript_aid(t, item);
}

/* The last digits of a projected coordinate are noise, which would make an upright edge lean. */
static double tidy(double number) {
  return fabs(number) < TRM_IMPORT_NOISE ? 0 : g_ascii_strtod(trm_digits_rounded(number, 13).text, NULL);
}

int trm_transcript_datum_point(TrmTranscript *t, TrmVec place) {
  place = (TrmVec){tidy(place.x), tidy(place.y)};
  return place.x == 0 && place.y == 0 ? trm_transcript_origin(t) : fix(t, trm_transcript_point(t, place));
}

int trm_transcript_datum_line(TrmTranscript *t, TrmVec from, TrmVec to) {
  if (!(trm_vec_distance(from, to) > TRM_END_ON))
    return TRM_NONE;
  int start = trm_transcript_datum_point(t, from), end = trm_transcript_datum_point(t, to);
  return trm_transcript_aid(t, trm_transcript_line(t, start, end));
}

int trm_transcript_datum_circle(TrmTranscript *t, int centre, double radius) {
  return fix(t, trm_transcript_circle(t, centre, tidy(radius)));
}

int trm_transcript_origin(TrmTranscript *t) {
  if (t->origin == TRM_NONE) {
    t->origin = fix(t, trm_transcript_point(t, (TrmVec){0, 0}));
    trm_transcript_name(t, t->origin, "origin");
  }
  return t->origin;
}

int trm_transcript_axis(TrmTranscript *t, int axis) {
  double length = t->extent > LEAST_EXTENT ? pow(10, floor(log10(t->extent / 1.5))) : 1;
  if (t->axes[axis] == TRM_NONE) {
    t->axes[axis] = trm_transcript_datum_line(t, (TrmVec){0, 0}, (TrmVec){!axis * length, axis * length});
    trm_transcript_name(t, t->axes[axis], "%c_axis", "xy"[axis]);
  }
  return t->axes[axis];
}

void trm_transcript_join(TrmTranscript *t, int p, int q) {
  p = trm_transcript_find(t, p);
  q = trm_transcript_find(t, q);
  if (p == q || !trm_transcript_is(t, p, trm_kind_is_point) || !trm_transcript_is(t, q, trm_kind_is_point) ||
      trm_vec_distance(trm_transcript_place(t, p), trm_transcript_place(t, q)) > TOGETHER * t->extent)
    return;
  bool keeps_q = trm_item(t->sketch, q)->fixed || (q < p && !trm_item(t->sketch, p)->fixed);
  TrmItem *kept = trm_item(t->sketch, keeps_q ? q : p), *merged = trm_item(t->sketch, keeps_q ? p : q);
  if (merged->fixed)
    return;
  kept->construction &= merged->construction;
  *stand_in(t, keeps_q ? p : q) = keeps_q ? q : p;
}

static bool are_together(const TrmTranscript *t, int p, int q) {
  return trm_vec_distance(trm_transcript_place(t, p), trm_transcript_place(t, q)) <= NOTHING * t->extent;
}

static void close_arc(TrmTranscript *t, int index) {
  TrmItem *arc = trm_item(t->sketch, index);
  int from = arc->of[1], to = arc->of[2];
  arc->radius = trm_decimal_of(trm_curve_of(t->sketch, index).radius);
  arc->kind = trm_kind_find("circle", NULL);
  trm_sketch_put(t->sketch, "on", from, index);
  if (to != from)
    trm_sketch_put(t->sketch, "on", to, index);
}

void trm_transcript_settle(TrmTranscript *t) {
  for (int i = 0, count = t->sketch->items.n; i < count; i++) {
    TrmItem *item = trm_item(t->sketch, i);
    for (int k = 0; k < trm_item_arity(item); k++)
      trm_item_set_operand(item, k, trm_transcript_find(t, trm_item_operand(item, k)));
    if (trm_transcript_find(t, i) == i)
      give_free_id(t, i);
    if (trm_kind_arity(item->kind) > 1 &&
        (are_together(t, item->of[0], item->of[1]) ||
         (trm_kind_is_arc(item->kind) && are_together(t, item->of[0], item->of[2])))) {
      trm_transcript_note(t, _("%s is left out: it has no size"), item->id);
      *stand_in(t, i) = TRM_NONE;
    } else if (trm_kind_is_arc(item->kind) && are_together(t, item->of[1], item->of[2])) {
      close_arc(t, i);
    }
  }
  t->is_settled = true;
}

static GStrv list_notes(const TrmTranscript *t) {
  GStrv notes = g_new0(char *, t->notes->len + 1);
  for (guint i = 0; i < t->notes->len; i++) {
    const char *note = t->notes->pdata[i];
    int count = GPOINTER_TO_INT(g_hash_table_lookup(t->note_counts, note));
    notes[i] = count > 1 ? g_strdup_printf(_("%s (%d times)"), note, count) : g_strdup(note);
  }
  return notes;
}

/* The notes stay with the sketch when it is saved. A comment cannot hold two hyphens in a row. */
static char *comment_of(GStrv notes) {
  GString *comment = g_string_new("<!--\n");
  for (char **note = notes; *note; note++) {
    g_string_append(comment, "  ");
    for (const char *at = *note; *at; at++)
      g_string_append(g_string_append_c(comment, *at), *at == '-' && at[1] == '-' ? " " : "");
    g_string_append_c(comment, '\n');
  }
  return g_string_free(g_string_append(comment, "-->"), FALSE);
}

/* One for each relation. */
static double *residuals_at_drawing(const TrmSystem *system) {
  TrmTape tape;
  trm_tape_init_copy(&tape, &system->tape);
  g_autofree TrmExpr *coordinates = g_new(TrmExpr, system->n_coordinates + 1);
  g_autofree TrmExpr *nodes = g_new(TrmExpr, system->relations.n + 1);
  TrmScope scope = {.system = system, .tape = &tape, .coordinates = coordinates};
  for (int i = 0; i < system->n_coordinates; i++)
    coordinates[i] = trm_input(&tape, trm_leaf_exact(system->drawing[i]));
  for (int r = 0; r < system->relations.n; r++)
    nodes[r] = trm_scope_residual(&scope, &system->relations.at[r]);
  g_autofree double *values = trm_tape_new_values(&tape);
  trm_tape_run(&tape, 0, tape.nodes.n, values);
  double *residuals = g_new(double, system->relations.n + 1);
  for (int r = 0; r < system->relations.n; r++)
    residuals[r] = values[nodes[r]];
  trm_tape_clear(&tape);
  return residuals;
}

/* The other program may have saved a failed solve, or geometry that is out of date. */
static void note_unmet(TrmTranscript *t) {
  g_autoptr(TrmSystem) system = trm_system_new(t->sketch, NULL);
  g_autofree double *residuals = system ? residuals_at_drawing(system) : NULL;
  for (int r = 0, noted = TRM_NONE; system && r < system->relations.n; r++) {
    int item = system->relations.at[r].item;
    if (item == noted || fabs(residuals[r]) <= TOGETHER * system->size)
      continue;
    const TrmItem *unmet = trm_item(t->sketch, noted = item);
    trm_transcript_note(t, _("%s does not hold at the stored positions, so solving moves the sketch"),
                        unmet->id ? unmet->id : unmet->kind->element);
  }
}

void trm_transcript_finish(TrmTranscript *t, TrmSource *source, const char *name) {
  int count = t->sketch->items.n;
  g_autofree bool *to_remove = g_new0(bool, count + 1);
  for (int i = 0; i < count; i++)
    to_remove[i] = *stand_in(t, i) != i;
  trm_sketch_remove(t->sketch, to_remove);
  note_unmet(t);
  GStrv notes = list_notes(t);
  t->sketch->opening_comment = *notes ? comment_of(notes) : NULL;
  trm_push(source, (TrmOpened){g_strdup(name), t->sketch, notes});
  trm_list_clear(&t->stand_in);
  g_hash_table_unref(t->note_counts);
  g_ptr_array_unref(t->notes);
}
