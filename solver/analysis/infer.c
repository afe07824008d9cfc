#include "analysis/infer.h"

#include "analysis/independent.h"
#include "model/build.h"
#include "model/dimension.h"

/* In radians, or as a fraction of a size. Files with six decimals still pass. */
#define ALIKE 1e-6
/* In radians. The direction at an arc's end has the rounding of its centre in it too. */
#define SMOOTH (10 * ALIKE)

typedef struct {
  TrmSketch *sketch;
  int count; /* of the items that were there */
  TrmInts suggested;
} Inference;

static void suggest(Inference *inference, int item) {
  if (item != TRM_NONE)
    trm_push(&inference->suggested, item);
}

static const TrmKind *kind_of(const Inference *inference, int item) {
  return trm_item(inference->sketch, item)->kind;
}

static void infer_axes(Inference *inference) {
  for (int i = 0; i < inference->count; i++) {
    if (!trm_kind_is_straight(kind_of(inference, i)))
      continue;
    TrmCurve line = trm_curve_of(inference->sketch, i);
    TrmVec way = trm_curve_heading(&line, line.ends[0]);
    if (MIN(fabs(way.x), fabs(way.y)) < ALIKE)
      suggest(inference, trm_sketch_put(inference->sketch, fabs(way.y) < ALIKE ? "horizontal" : "vertical", i));
  }
}

static void infer_tangent(Inference *inference, int first, int second, TrmVec at) {
  TrmCurve a = trm_curve_of(inference->sketch, first), b = trm_curve_of(inference->sketch, second);
  if (fabs(trm_vec_cross(trm_curve_heading(&a, at), trm_curve_heading(&b, at))) < SMOOTH &&
      (a.klass->is_straight || b.klass->is_straight || trm_vec_distance(a.centre, b.centre) > ALIKE * a.radius))
    suggest(inference, b.klass->is_straight ? trm_sketch_put(inference->sketch, "tangent", second, first)
                                            : trm_sketch_put(inference->sketch, "tangent", first, second));
}

static void infer_tangents(Inference *inference) {
  enum { MOST_AT_A_POINT = 8 };
  g_autofree int *ending_at = trm_ints_filled(inference->count, TRM_NONE);
  TrmLinks links = {0};
  for (int i = 0; i < inference->count; i++)
    for (int end = 0; end < 2 && trm_kind_has_ends(kind_of(inference, i)); end++) {
      int point = trm_item_end(trm_item(inference->sketch, i), end), tried = 0;
      for (int l = ending_at[point]; l != TRM_NONE && tried++ < MOST_AT_A_POINT; l = links.at[l].next)
        infer_tangent(inference, links.at[l].value, i, trm_item_place(trm_item(inference->sketch, point)));
      trm_link(&links, &ending_at[point], i);
    }
  trm_list_clear(&links);
}

typedef struct {
  double size;
  int item;
} Sized;

static int by_size(const void *first, const void *second) {
  const Sized *a = first, *b = second;
  return a->size != b->size ? (a->size > b->size) - (a->size < b->size) : a->item - b->item;
}

static void infer_equalities(Inference *inference, bool (*is_candidate)(const TrmKind *kind)) {
  TRM_LIST(Sized) sizes = {0};
  for (int i = 0; i < inference->count; i++)
    if (is_candidate(kind_of(inference, i))) {
      TrmCurve curve = trm_curve_of(inference->sketch, i);
      trm_push(&sizes, (Sized){curve.klass->is_straight ? trm_curve_length(&curve) : curve.radius, i});
    }
  if (sizes.n)
    qsort(sizes.at, sizes.n, sizeof(Sized), by_size);
  for (int i = 1, first = 0; i < sizes.n; i++)
    if (sizes.at[i].size - sizes.at[first].size > ALIKE * sizes.at[i].size)
      first = i;
    else
      suggest(inference, trm_sketch_put(inference->sketch, "equal", sizes.at[i - 1].item, sizes.at[i].item));
  trm_list_clear(&sizes);
}

void trm_infer_relations(TrmSketch *sketch, bool equalities) {
  Inference inference = {sketch, sketch->items.n};
  infer_axes(&inference);
  infer_tangents(&inference);
  if (equalities) {
    infer_equalities(&inference, trm_kind_is_round);
    infer_equalities(&inference, trm_kind_is_straight);
  }
  trm_drop_surplus(sketch, &inference.suggested);
  trm_list_clear(&inference.suggested);
}

static void suggest_dimension(Inference *inference, int index) {
  if (index == TRM_NONE)
    return;
  TrmItem *item = trm_item(inference->sketch, index);
  trm_item_set_text(item, TRM_VALUE, trm_digits(trm_dimension_measure(inference->sketch, item)).text);
  suggest(inference, index);
}

/* The first fixed point, or else the one nearest to the origin, which becomes fixed. */
static int find_datum(const Inference *inference) {
  TrmItem *nearest = NULL;
  TRM_EACH (item, &inference->sketch->items)
    if (trm_kind_is_point(item->kind) && !(nearest && nearest->fixed) &&
        (!nearest || item->fixed || trm_vec_length(trm_item_place(item)) < trm_vec_length(trm_item_place(nearest))))
      nearest = item;
  if (!nearest)
    return TRM_NONE;
  nearest->fixed = true;
  return (int)(nearest - inference->sketch->items.at);
}

static void suggest_coordinates(Inference *inference, int datum, int point) {
  TrmSketch *sketch = inference->sketch;
  TrmVec away = trm_vec_sub(trm_item_place(trm_item(sketch, point)), trm_item_place(trm_item(sketch, datum)));
  for (int axis = 0; axis < 2; axis++) {
    bool is_back = (axis ? away.y : away.x) < 0;
    suggest_dimension(inference,
                      trm_sketch_put(sketch, axis ? "dy" : "dx", is_back ? point : datum, is_back ? datum : point));
  }
}

void trm_infer_dimensions(TrmSketch *sketch, int decimals) {
  Inference inference = {sketch, sketch->items.n};
  int datum = find_datum(&inference);
  /* Sizes come first, as a drafter would give them. A link is driven by its angle. */
  for (int i = 0; i < inference.count; i++)
    if (trm_kind_has_radius(kind_of(&inference, i)))
      suggest_dimension(&inference, trm_sketch_put(sketch, trm_usual_size_element(kind_of(&inference, i)), i));
  for (int pass = 0; pass < 2; pass++)
    for (int i = 0; i < inference.count; i++)
      if (trm_kind_is_straight(kind_of(&inference, i)))
        suggest_dimension(&inference, trm_sketch_put(sketch, pass ? "angle" : "distance", i));
  for (int i = 0; i < inference.count; i++)
    if (trm_kind_is_point(kind_of(&inference, i)))
      suggest_coordinates(&inference, datum, i);
  trm_drop_surplus(sketch, &inference.suggested);
  trm_list_clear(&inference.suggested);
  for (int i = inference.count; i < sketch->items.n; i++)
    trm_sketch_set_value(sketch, i,
                         trm_digits_fixed(trm_dimension_measure(sketch, trm_item(sketch, i)), decimals).text);
}
