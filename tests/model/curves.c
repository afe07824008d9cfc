/* What every class of curve must do. Each kind in the table is tried, against sums and searches over many samples. */
#include "support/harness.h"

#include "expr/eval.h"
#include "formats/trammel.h"
#include "geometry/meet.h"
#include "geometry/nearest.h"
#include "model/build.h"

enum { N_SAMPLES = 2000 };
/* Figures here are some tens of units across. Rounding stays below the first, and sampling below the second. */
#define EXACT 1e-9
#define SAMPLED 1e-3

typedef struct {
  TrmSketch *sketch;
  TrmCurve curve;
  int item;
} Specimen;

static void specimen_clear(Specimen *specimen) {
  trm_sketch_free(specimen->sketch);
}
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(Specimen, specimen_clear)

static TrmVec random_place(TrmRandom *random) {
  return (TrmVec){trm_random_between(random, -10, 10), trm_random_between(random, -10, 10)};
}

/* @number goes round the kinds. */
static Specimen make_specimen(TrmRandom *random, int number) {
  g_autoptr(GPtrArray) kinds = g_ptr_array_new();
  for (const TrmKind *kind = trm_kinds; kind->element; kind++)
    if (kind->curve && trm_kind_of_class(kind->curve) == kind)
      g_ptr_array_add(kinds, (void *)kind);
  const TrmKind *kind = kinds->pdata[number % kinds->len];
  Specimen s = {trm_sketch_new()};
  int points[TRM_MAX_OPERANDS];
  for (int k = 0; k < trm_kind_arity(kind); k++)
    points[k] = trm_sketch_add_point(s.sketch, random_place(random));
  s.item = trm_sketch_put_list(s.sketch, kind->element, points, trm_kind_arity(kind));
  trm_item(s.sketch, s.item)->radius = trm_decimal_of(trm_random_between(random, 1, 10));
  /* The points of some kinds are not independent, and solving would put the last on the curve. */
  s.curve = trm_curve_of(s.sketch, s.item);
  if (trm_kind_has_ends(kind))
    trm_item_move(trm_item(s.sketch, trm_item_end(trm_item(s.sketch, s.item), 1)), trm_curve_point(&s.curve, 1));
  s.curve = trm_curve_of(s.sketch, s.item);
  return s;
}

static TrmVec sample(const TrmCurve *curve, int i) {
  return trm_curve_point(curve, (double)i / N_SAMPLES);
}

static void assert_same_place(TrmVec got, TrmVec wanted, double tolerance) {
  ck_assert_msg(trm_vec_distance(got, wanted) <= tolerance, "(%.12g, %.12g), not (%.12g, %.12g)", got.x, got.y,
                wanted.x, wanted.y);
}

static TrmExprVec input_place(TrmTape *tape, TrmVec place) {
  return (TrmExprVec){trm_input(tape, trm_leaf_exact(place.x)), trm_input(tape, trm_leaf_exact(place.y))};
}

START_TEST(expressions_agree_with_numbers) {
  const double step = 1e-6, aside = 0.01;
  TrmRandom random = {_i};
  g_auto(Specimen) s = make_specimen(&random, _i);
  const TrmItem *item = trm_item(s.sketch, s.item);
  double parameter = trm_random_between(&random, 0, 1);
  TrmVec place = trm_curve_point(&s.curve, parameter);
  TrmVec slope = trm_vec_scale(
      trm_vec_sub(trm_curve_point(&s.curve, parameter + step), trm_curve_point(&s.curve, parameter - step)),
      0.5 / step);
  TrmTape tape;
  trm_tape_init(&tape);
  TrmExprVec points[TRM_MAX_OPERANDS];
  for (int k = 0; k < trm_item_arity(item); k++)
    points[k] = input_place(&tape, trm_item_place(trm_operand(s.sketch, item, k)));
  TrmCurveTerms terms = {&tape, points, trm_input(&tape, trm_leaf_exact(item->radius.value))};
  TrmExpr at = trm_input(&tape, trm_leaf_exact(parameter)), residuals[3];
  TrmExprVec point = s.curve.klass->point_at(&terms, at), tangent = s.curve.klass->tangent_at(&terms, at);
  for (int i = 0; i < 3; i++)
    residuals[i] = s.curve.klass->residual(
        &terms, input_place(&tape, trm_vec_along(place, trm_vec_left(trm_vec_unit(slope)), (i - 1) * aside)));
  g_autofree double *values = trm_tape_new_values(&tape);
  trm_tape_run(&tape, 0, tape.nodes.n, values);
  trm_tape_clear(&tape);
  assert_same_place((TrmVec){values[point.x], values[point.y]}, place, EXACT);
  assert_same_place((TrmVec){values[tangent.x], values[tangent.y]}, slope, SAMPLED);
  assert_same_place(trm_curve_heading(&s.curve, place), trm_vec_unit(slope), SAMPLED);
  assert_near(trm_curve_parameter(&s.curve, place), parameter, EXACT);
  assert_near(values[residuals[1]], 0, EXACT);
  ck_assert(values[residuals[0]] * values[residuals[2]] < 0);
}
END_TEST

START_TEST(length_bounds_and_nearest_agree_with_samples) {
  TrmRandom random = {_i};
  g_auto(Specimen) s = make_specimen(&random, _i);
  TrmVec place = random_place(&random), low = {INFINITY, INFINITY}, high = {-INFINITY, -INFINITY};
  TrmVec least = low, most = high, nearest = trm_curve_nearest(&s.curve, place);
  double length = 0, distance = INFINITY;
  for (int i = 0; i <= N_SAMPLES; i++) {
    length += i ? trm_vec_distance(sample(&s.curve, i - 1), sample(&s.curve, i)) : 0;
    distance = fmin(distance, trm_vec_distance(sample(&s.curve, i), place));
    trm_box_include(&least, &most, sample(&s.curve, i));
  }
  trm_curve_bounds(&s.curve, &low, &high);
  assert_near(trm_curve_length(&s.curve), length, SAMPLED);
  assert_same_place(low, least, SAMPLED);
  assert_same_place(high, most, SAMPLED);
  ck_assert_double_le(trm_vec_distance(nearest, place), distance + EXACT);
  ck_assert_double_ge(trm_vec_distance(nearest, place), distance - length / N_SAMPLES);
  assert_same_place(sample(&s.curve, 0), s.curve.ends[0], EXACT);
  assert_same_place(sample(&s.curve, N_SAMPLES), s.curve.ends[1], EXACT);
}
END_TEST

START_TEST(the_outline_is_the_curve_and_the_polyline_is_near_it) {
  TrmRandom random = {_i};
  g_auto(Specimen) s = make_specimen(&random, _i);
  double tolerance = pow(10, trm_random_between(&random, -4, 0)), length = 0;
  g_auto(TrmPlaces) corners = {0};
  g_auto(TrmOutline) outline = {0};
  trm_curve_flatten(&s.curve, tolerance, &corners);
  trm_curve_outline(&s.curve, &outline);
  for (int i = 0; i <= N_SAMPLES; i += 7) {
    double distance = INFINITY;
    for (int k = 1; k < corners.n; k++) {
      TrmCurve chord = trm_curve_line(corners.at[k - 1], corners.at[k]);
      distance = fmin(distance, trm_curve_distance(&chord, sample(&s.curve, i)));
    }
    ck_assert_double_le(distance, tolerance);
  }
  TRM_EACH (piece, &outline) {
    TrmVec last = piece->ends[0];
    for (int i = 1; i <= N_SAMPLES; i++) {
      double part = (double)i / N_SAMPLES;
      TrmVec place = piece->type == TRM_PIECE_SEGMENT ? trm_vec_mix(piece->ends[0], piece->ends[1], part)
                                                      : trm_piece_at_angle(piece, piece->start + part * piece->sweep);
      if (i % 100 == 0)
        assert_near(trm_curve_distance(&s.curve, place), 0, EXACT);
      length += trm_vec_distance(last, place);
      last = place;
    }
    ck_assert(piece->type == TRM_PIECE_SEGMENT || trm_piece_is_circular(piece) == s.curve.klass->is_round);
  }
  assert_near(length, trm_curve_length(&s.curve), SAMPLED);
}
END_TEST

START_TEST(a_transformed_curve_is_the_image) {
  TrmRandom random = {_i};
  g_auto(Specimen) s = make_specimen(&random, _i);
  TrmSimilarity map = {trm_vec_scale(random_place(&random), 0.2), random_place(&random), trm_random_below(&random, 2)};
  TRM_EACH (item, &s.sketch->items)
    trm_item_transform(item, &map);
  TrmCurve image = trm_curve_of(s.sketch, s.item);
  assert_near(trm_curve_length(&image), trm_curve_length(&s.curve) * trm_vec_length(map.turn), EXACT);
  for (int i = 0; i <= N_SAMPLES; i += 100)
    assert_near(trm_curve_distance(&image, trm_similarity_apply(&map, sample(&s.curve, i))), 0, EXACT);
}
END_TEST

START_TEST(pieces_offsets_and_radii_lie_where_they_should) {
  TrmRandom random = {_i};
  g_auto(Specimen) s = make_specimen(&random, _i);
  const TrmCurveClass *klass = s.curve.klass;
  TrmVec place = trm_curve_point(&s.curve, 0.3);
  if (klass->split) {
    TrmCurve piece = trm_curve_split(&s.curve, 0.1, 0.9);
    assert_same_place(trm_curve_point(&piece, 0.25), place, EXACT);
    ck_assert(trm_kind_has_ends(trm_kind_of_class(piece.klass)));
  }
  if (klass->offset) {
    TrmCurve moved = trm_curve_offset(&s.curve, -2);
    assert_same_place(trm_curve_point(&moved, 0.3),
                      trm_vec_along(place, trm_vec_left(trm_curve_heading(&s.curve, place)), -2), EXACT);
  }
  if (klass->owns_radius)
    assert_near(trm_curve_radius_through(&s.curve, place), s.curve.radius, EXACT);
  if (trm_kind_has_radius(trm_kind_of_class(klass))) {
    TrmVec end = trm_curve_radius_end(&s.curve, random_place(&random));
    assert_near(trm_curve_distance(&s.curve, end), 0, EXACT);
    assert_near(trm_vec_distance(end, s.curve.centre), s.curve.radius, EXACT);
  }
}
END_TEST

static int count_crossings(const TrmCurve *a, const TrmCurve *b) {
  g_auto(TrmPlaces) first = {0}, second = {0};
  trm_curve_flatten(a, SAMPLED / 10, &first);
  trm_curve_flatten(b, SAMPLED / 10, &second);
  int count = 0;
  for (const TrmVec *p = first.at; p + 1 < first.at + first.n; p++)
    for (const TrmVec *q = second.at; q + 1 < second.at + second.n; q++) {
      TrmVec u = trm_vec_sub(p[1], p[0]), v = trm_vec_sub(q[1], q[0]);
      count += trm_vec_cross(u, trm_vec_sub(q[0], p[0])) * trm_vec_cross(u, trm_vec_sub(q[1], p[0])) < 0 &&
               trm_vec_cross(v, trm_vec_sub(p[0], q[0])) * trm_vec_cross(v, trm_vec_sub(p[1], q[0])) < 0;
    }
  return count;
}

START_TEST(curves_meet_where_their_polylines_cross) {
  TrmRandom random = {_i};
  g_auto(Specimen) a = make_specimen(&random, _i), b = make_specimen(&random, trm_random_below(&random, 60));
  g_auto(TrmPlaces) places = {0};
  trm_curves_meet(&a.curve, &a.curve, EXACT, &places);
  ck_assert_int_eq(places.n, 0);
  trm_curves_meet(&a.curve, &b.curve, 0, &places);
  int between_ends = 0;
  TRM_EACH (place, &places) {
    assert_same_place(trm_curve_foot(&a.curve, *place), *place, 100 * EXACT);
    assert_same_place(trm_curve_foot(&b.curve, *place), *place, 100 * EXACT);
    between_ends += trm_curve_distance(&a.curve, *place) + trm_curve_distance(&b.curve, *place) < 100 * EXACT;
  }
  ck_assert_int_eq(between_ends, count_crossings(&a.curve, &b.curve));
}
END_TEST

/* With its closed form taken away, a class must find the same by search. */
START_TEST(a_tangent_touches_once) {
  TrmRandom random = {_i};
  g_auto(Specimen) s = make_specimen(&random, _i);
  TrmCurveClass searched = *s.curve.klass;
  searched.meet = NULL;
  TrmVec place = trm_curve_point(&s.curve, trm_random_between(&random, 0.1, 0.9));
  TrmCurve tangent = trm_curve_line(place, trm_vec_add(place, trm_curve_heading(&s.curve, place)));
  for (int pass = 0; pass < 2 && !searched.is_straight; pass++, s.curve.klass = &searched) {
    g_auto(TrmPlaces) places = {0};
    trm_curves_meet(&tangent, &s.curve, EXACT, &places);
    ck_assert_int_eq(places.n, 1);
    assert_same_place(places.at[0], place, SAMPLED);
  }
}
END_TEST

START_TEST(an_item_may_have_any_number_of_operands) {
  enum { COUNT = 9 };
  static const TrmKind polyline = {"polyline", "PP", TRM_ROLE_ENTITY, .is_variadic = true, .curve = &trm_line_class};
  g_autoptr(TrmSketch) sketch = trm_sketch_new();
  int points[COUNT];
  trm_sketch_add_point(sketch, (TrmVec){-1, 0});
  for (int i = 0; i < COUNT; i++)
    points[i] = trm_sketch_add_point(sketch, (TrmVec){i, 0});
  ck_assert(trm_kind_takes(&polyline, sketch, points, COUNT) && !trm_kind_takes(&polyline, sketch, points, 1));
  TrmItem item = {.kind = &polyline, .id = g_strdup("p")};
  trm_item_set_operands(&item, points, COUNT);
  trm_sketch_add(sketch, item);
  g_autoptr(TrmSketch) copy = trm_sketch_copy(sketch);
  trm_sketch_remove(copy, (bool[COUNT + 2]){true});
  g_autofree char *text = trm_sketch_to_text(copy);
  ck_assert_msg(strstr(text, "of=\"B C D E F G H I J\""), "%s", text);
  ck_assert_int_eq(trm_item_end(&trm_last(&copy->items), 1), COUNT - 1);
  trm_sketch_remove(sketch, (bool[COUNT + 2]){[COUNT - 1] = true});
  ck_assert_int_eq(trm_sketch_find(sketch, "p"), TRM_NONE);
}
END_TEST

START_TEST(no_sample_is_nearer_than_the_nearest_places) {
  TrmRandom random = {_i};
  g_auto(Specimen) a = make_specimen(&random, _i);
  g_auto(Specimen) b = make_specimen(&random, _i / 4);
  TrmVec places[2];
  double distance = trm_curves_nearest(&a.curve, &b.curve, places);
  assert_near(trm_vec_distance(places[0], places[1]), distance, EXACT);
  assert_near(trm_curve_distance(&a.curve, places[0]) + trm_curve_distance(&b.curve, places[1]), 0, SAMPLED);
  for (int i = 0; i <= N_SAMPLES; i++) {
    TrmVec sample = trm_curve_nearest(&a.curve, trm_curve_point(&a.curve, (double)i / N_SAMPLES));
    ck_assert_double_gt(trm_curve_distance(&b.curve, sample), distance - SAMPLED);
  }
}
END_TEST

void add_tests(TCase *tcase) {
  ADD_SEEDS(expressions_agree_with_numbers, 40);
  ADD_SEEDS(length_bounds_and_nearest_agree_with_samples, 40);
  ADD_SEEDS(the_outline_is_the_curve_and_the_polyline_is_near_it, 20);
  ADD_SEEDS(a_transformed_curve_is_the_image, 24);
  ADD_SEEDS(pieces_offsets_and_radii_lie_where_they_should, 12);
  ADD_SEEDS(curves_meet_where_their_polylines_cross, 60);
  ADD_SEEDS(no_sample_is_nearer_than_the_nearest_places, 96);
  ADD_SEEDS(a_tangent_touches_once, 20);
  tcase_add_test(tcase, an_item_may_have_any_number_of_operands);
}
