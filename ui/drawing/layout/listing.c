/* Which labels a sketch has, what each says, and what it speaks of. */
#include "drawing/layout/annotations.h"

#include "drawing/layout/annotation.h"
#include "drawing/layout/dimension-text.h"
#include "drawing/predicates.h"
#include "expr/formula.h"
#include "model/band.h"
#include "model/dimension.h"

/* More notes would outgrow any page. */
enum { MOST_NOTES = 100 };

typedef enum { ON_OUTLINE = 1, GOES_BY_NAME = 2 } PointUse;

typedef struct {
  TrmDrawing *drawing;
  const TrmFigure *figure;
  const TrmSketch *sketch;
  const TrmRect *within;
  guint8 *uses;        /* by item: PointUse */
  const char **glyphs; /* by item: the last one put beside it */
  int n_predicates, n_notes;
  const char *const *texts;
} Lister;

/* FNV-1a, with the end of the text counted too. */
static guint64 mix(guint64 key, const char *text) {
  for (const char *at = text ? text : "";; at++) {
    key = (key ^ (guchar)*at) * 0x100000001b3;
    if (!*at)
      return key;
  }
}

/* Items change their indices in an edit and need have no id, so a key is made of what the label is, and of the ids of
 * what it speaks of. Labels that are alike in all that count on from there. */
static guint64 new_key(const Lister *lister, const TrmSubject *subject, TrmLabelRole role, const char *sign) {
  enum { MOST_ALIKE = 32 };
  guint64 key = mix(0xcbf29ce484222325 + 256 * role + subject->look, sign);
  for (int i = 0; i < subject->n_items; i++)
    key = mix(key, trm_item(lister->sketch, subject->items[i])->id);
  key = mix(key, subject->curve == TRM_NONE ? NULL : trm_item(lister->sketch, subject->curve)->id);
  GHashTable *by_key = lister->drawing->annotations->by_key;
  for (int alike = 0; alike < MOST_ALIKE && g_hash_table_contains(by_key, GSIZE_TO_POINTER(key)); alike++)
    key++;
  g_hash_table_insert(by_key, GSIZE_TO_POINTER(key), GINT_TO_POINTER(lister->drawing->labels.n + 1));
  return key;
}

/* @item may be a point, or TRM_NONE. */
static void include_curve(const Lister *lister, int item, TrmRect *rect) {
  if (item == TRM_NONE || !trm_kind_is_curve(trm_item(lister->sketch, item)->kind))
    return;
  TrmCurve whole = trm_figure_curve(lister->figure, item);
  trm_curve_bounds(&whole, &rect->low, &rect->high);
}

static bool is_wanted(const Lister *lister, const TrmSubject *subject) {
  TrmRect rect = TRM_NO_RECT;
  if (!lister->within || !subject->form)
    return true;
  for (int i = 0; i < subject->n_items; i++)
    trm_rect_include(&rect, trm_figure_point(lister->figure, subject->items[i]));
  include_curve(lister, subject->form == &trm_contact_form ? subject->items[1] : subject->curve, &rect);
  for (int k = 0; k < 2 && trm_subject_is_gap(subject); k++)
    include_curve(lister, subject->sides[k], &rect);
  return trm_rects_meet(rect, *lister->within);
}

/* With NULL for @text it shows the value of @item. The label is borrowed until the next is added; NULL when it is not
 * wanted. @sign tells it from others of the same role and subject. */
static TrmDrawnLabel *add_label(Lister *lister, int item, TrmLabelRole role, TrmSubject subject, const char *sign,
                                const char *text) {
  TrmDrawing *drawing = lister->drawing;
  if (!trm_item(lister->sketch, item)->text[TRM_LABEL] && !is_wanted(lister, &subject))
    return NULL;
  TrmDrawnLabel label = {TRM_NO_RECT, item, role, .dimension = TRM_NONE};
  if (role == TRM_LABEL_DIMENSION || role == TRM_LABEL_LENGTH) {
    bool is_reference = trm_item(lister->sketch, item)->kind->role == TRM_ROLE_MEASURE;
    label.dimension = trm_push(&drawing->dimensions, (TrmDrawnDimension){.is_reference = is_reference});
  }
  trm_push(&drawing->annotations->list, (TrmAnnotation){subject, !text, .key = new_key(lister, &subject, role, sign)});
  int position = trm_push(&drawing->labels, label);
  if (text)
    trm_annotation_set_text(drawing, position, text);
  else
    trm_annotation_show_value(drawing, lister->figure, position);
  if (lister->texts && lister->texts[item] && role != TRM_LABEL_NAME)
    trm_annotation_set_text(drawing, position, lister->texts[item]);
  return &drawing->labels.at[position];
}

static TrmSubject beside(const Lister *lister, int entity) {
  return trm_kind_is_curve(trm_item(lister->sketch, entity)->kind)
             ? (TrmSubject){&trm_tag_form, .curve = entity}
             : (TrmSubject){&trm_tag_form, .items = {entity}, .n_items = 1, .curve = TRM_NONE};
}

static void add_dimension(Lister *lister, int index, const TrmItem *shape) {
  TrmLook look = shape->kind->look;
  bool is_rod = trm_kind_is_curve(shape->kind);
  TrmSubject subject = {look == TRM_LOOK_ANGLE ? &trm_angular_form : &trm_linear_form, look, .curve = TRM_NONE};
  subject.n_items = trm_dimension_points(lister->sketch, shape, subject.items);
  if (is_rod || look == TRM_LOOK_RADIUS || look == TRM_LOOK_DIAMETER || look == TRM_LOOK_ARC_LENGTH) {
    subject.form = is_rod ? &trm_rod_form : &trm_radial_form;
    subject.curve = is_rod ? index : trm_item_operand(shape, 0);
  }
  if (trm_subject_is_gap(&subject)) {
    subject.form = &trm_gap_form;
    memcpy(subject.sides, shape->of, sizeof subject.sides);
  }
  TrmDrawnLabel *label = add_label(lister, index, is_rod ? TRM_LABEL_LENGTH : TRM_LABEL_DIMENSION, subject, NULL, NULL);
  if (label)
    label->is_by_hand = trm_label_offset(shape, &trm_last(&lister->drawing->annotations->list).offset);
}

static void add_note(Lister *lister, int index) {
  enum { LINE = 20 };
  if (lister->figure->measures && lister->n_notes++ < MOST_NOTES)
    add_label(lister, index, TRM_LABEL_NOTE, (TrmSubject){.curve = TRM_NONE}, NULL, NULL)->nudge.y =
        -LINE * lister->n_notes;
}

/* Joints and lone points go by their names. The corners of an outline show theirs only when asked. */
static void add_name(Lister *lister, int index) {
  const TrmItem *point = trm_item(lister->sketch, index);
  bool is_on_request = lister->uses[index] == ON_OUTLINE || point->construction;
  if (!point->id || (is_on_request && lister->drawing->content < TRM_CONTENT_GLYPHS))
    return;
  TrmDrawnLabel *label = add_label(lister, index, TRM_LABEL_NAME, beside(lister, index), NULL, point->id);
  if (label && is_on_request)
    label->needs = TRM_MARK_NAMED;
}

/* The first operand, or else the first entity that its formula reads; TRM_NONE if there is none. */
static int first_entity(const TrmSketch *sketch, const TrmItem *item) {
  if (trm_item_arity(item))
    return trm_item_operand(item, 0);
  for (const char *at = item->text[TRM_VALUE]; at && *at;) {
    const char *number = trm_decimal_scan(at, &(TrmDecimal){0}), *end = number ? at : trm_id_end(at);
    g_autofree char *id = g_strndup(at, end - at);
    int named = *id && *trm_text_skip_space(end) != '(' ? trm_sketch_find(sketch, id) : TRM_NONE;
    if (named != TRM_NONE && trm_kind_is_entity(trm_item(sketch, named)->kind))
      return named;
    at = number ? number : end > at ? end : g_utf8_next_char(at);
  }
  return TRM_NONE;
}

static void add_predicate(Lister *lister, int index) {
  const TrmItem *item = trm_item(lister->sketch, index);
  int entity = first_entity(lister->sketch, item);
  if (entity == TRM_NONE)
    return;
  TrmSubject subject = trm_predicate_subject(item, beside(lister, entity));
  bool is_judged = lister->figure->measures;
  g_autofree char *words = trm_predicate_caption(lister->sketch, item);
  g_autofree char *met = g_strconcat(is_judged ? "✓ " : "? ", words, NULL), *unmet = g_strconcat("✗ ", words, NULL);
  TrmDrawnLabel *label = add_label(lister, index, TRM_LABEL_PREDICATE, subject, words, met);
  if (!label)
    return;
  label->is_judged = is_judged;
  label->conflict_text = g_string_chunk_insert(lister->drawing->strings, unmet);
  if (lister->n_predicates <= TRM_MOST_PREDICATES_SHOWN)
    return;
  label->needs = TRM_MARKS_POINTED_AT;
  label = add_label(lister, index, TRM_LABEL_PREDICATE, subject, "✗", "✗");
  label->needs = TRM_MARK_CONFLICT;
  label->unless = TRM_MARKS_POINTED_AT;
}

static void add_glyph(Lister *lister, int index, TrmSubject subject, const char *text, bool is_on_request) {
  TrmDrawnLabel *label =
      add_label(lister, index, TRM_LABEL_GLYPH, subject, trm_item(lister->sketch, index)->kind->glyph, text);
  if (label && is_on_request)
    label->needs = TRM_MARKS_HIGHLIGHTED;
}

static void add_glyphs(Lister *lister, int index) {
  const TrmItem *item = trm_item(lister->sketch, index);
  const char *glyph = item->kind->glyph;
  int first = first_entity(lister->sketch, item);
  if (first == TRM_NONE)
    return;
  if (trm_kind_is(item->kind, "tangent")) {
    TrmSubject contact = {&trm_contact_form, .items = {first, trm_item_operand(item, 1)}, 2, TRM_NONE};
    add_glyph(lister, index, contact, glyph, false);
    return;
  }
  if (trm_item_has_value(item)) {
    g_autofree char *to_one = g_strconcat(glyph, "1", NULL);
    add_glyph(lister, index, beside(lister, first), NULL, false);
    add_glyph(lister, index, beside(lister, trm_item_operand(item, 1)), to_one, false);
    return;
  }
  /* A point says where it is bound by itself; a line or a pair does not. */
  bool is_on = trm_kind_is(item->kind, "on");
  int count = is_on || trm_kind_is(item->kind, "coincident") || !trm_item_arity(item) ? 1
              : trm_kind_is_point(trm_item(lister->sketch, first)->kind)              ? 2
                                                                                      : trm_item_arity(item);
  for (int i = 0; i < count; i++) {
    int entity = i ? trm_item_operand(item, i) : first;
    /* One sign is enough for all that a curve is equal to. */
    bool is_repeat = trm_item_arity(item) && lister->glyphs[entity] == glyph;
    lister->glyphs[entity] = glyph;
    add_glyph(lister, index, beside(lister, entity), glyph,
              is_repeat || (is_on && trm_item(lister->sketch, entity)->construction));
  }
}

/* The sign of a relation between two lines is beside both, and its tolerance beside the first. False for none. */
static bool add_tolerance(Lister *lister, int index) {
  const TrmItem *item = trm_item(lister->sketch, index);
  if (item->text[TRM_VALUE] || !trm_item_states_tolerance(item))
    return false;
  bool is_point = trm_kind_is_point(item->kind);
  const char *sign = is_point ? "⊕" : item->kind->glyph;
  g_autoptr(GString) text = g_string_new(sign);
  trm_dimension_append_tolerance(text, lister->sketch, item);
  if (g_str_equal(text->str, sign))
    return false;
  add_label(lister, index, TRM_LABEL_TOLERANCE, beside(lister, is_point ? index : item->of[0]), sign, text->str);
  if (trm_item_arity(item) == 2 && !item->text[TRM_PLAY])
    add_label(lister, index, TRM_LABEL_TOLERANCE, beside(lister, item->of[1]), sign, sign);
  return true;
}

static void add_labels_of(Lister *lister, int index) {
  const TrmItem *item = trm_item(lister->sketch, index);
  bool has_glyphs = lister->drawing->content == TRM_CONTENT_GLYPHS;
  bool has_tolerance = add_tolerance(lister, index);
  TrmItem shape;
  if (trm_kind_is_point(item->kind))
    add_name(lister, index);
  else if (trm_item_as_dimension(lister->sketch, item, &shape) && shape.kind->look != TRM_LOOK_GLYPH)
    add_dimension(lister, index, &shape);
  else if (item->kind->role == TRM_ROLE_MEASURE)
    add_note(lister, index);
  else if (has_glyphs && item->is_predicate)
    add_predicate(lister, index);
  else if (has_glyphs && item->kind->glyph && !has_tolerance)
    add_glyphs(lister, index);
}

void trm_annotations_list(TrmDrawing *drawing, const TrmFigure *figure, const TrmLayoutOptions *options,
                          TrmDrawingProgress *progress) {
  const TrmSketch *sketch = trm_figure_sketch(figure);
  g_autofree guint8 *uses = g_new0(guint8, sketch->items.n + 1);
  g_autofree const char **glyphs = g_new0(const char *, sketch->items.n + 1);
  Lister lister = {drawing, figure, sketch, options->within, uses, glyphs, .texts = options->texts};
  drawing->annotations = g_new(TrmAnnotations, 1);
  *drawing->annotations = (TrmAnnotations){.by_key = g_hash_table_new(NULL, NULL),
                                           .decimals = options->decimals ? *options->decimals : TRM_NONE,
                                           .held = TRM_NONE};
  if (options->previous && options->previous->annotations)
    drawing->annotations->widths = options->previous->annotations->widths;
  TRM_EACH (item, &sketch->items) {
    lister.n_predicates += item->is_predicate;
    for (int k = item->is_predicate || trm_kind_is_curve(item->kind) ? trm_item_arity(item) : 0; k--;)
      uses[trm_item_operand(item, k)] |= item->is_predicate || trm_item_has_value(item) ? GOES_BY_NAME : ON_OUTLINE;
  }
  for (int i = 0; i < sketch->items.n && trm_drawing_goes_on(progress); i++)
    if (!options->texts || g_strcmp0(options->texts[i], "") != 0)
      add_labels_of(&lister, i);
}
