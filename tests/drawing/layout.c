/* Where labels go, and that they stay there. */
#include "support.h"

#include "drawing/cache.h"
#include "formats/trammel.h"
#include "model/build.h"
#include "model/dimension.h"

#define N_SAMPLES 40
/* In sheet units: far below what shows, and far above rounding. */
#define SAME_PLACE 1e-6

#define PLATE                                                                                                          \
  RECTANGLE SIZED "<point id='M' x='20' y='20'/><circle id='hole' of='M' radius='5'/>"                                 \
                  "<diameter id='bore' of='hole' value='10'/><dx id='across' of='A M' value='20'/>"                    \
                  "<dy id='up' of='A M' value='20'/>"

static bool takes_room(const TrmDrawnLabel *label) {
  return label->role != TRM_LABEL_NOTE && !label->needs && !label->is_crowded;
}

static TrmVec centre_of(const TrmDrawing *drawing, const TrmDrawnLabel *label) {
  return trm_rect_centre(trm_label_rect(label, drawing->unit));
}

static bool curve_enters(const TrmCurve *curve, TrmRect rect) {
  enum { SAMPLES = 2000 };
  for (int i = 0; i <= SAMPLES; i++)
    if (trm_rect_holds(rect, trm_curve_point(curve, (double)i / SAMPLES)))
      return true;
  return false;
}

START_TEST(labels_start_clear_of_each_other) {
  g_autoptr(TrmContext) context = solved_sample(_i);
  g_autoptr(TrmDrawing) drawing = drawing_of(context, (TrmLayoutOptions){TRM_CONTENT_GLYPHS});
  TRM_EACH (label, &drawing->labels) {
    ck_assert_msg(label->role != TRM_LABEL_DIMENSION || !label->is_crowded, "“%s” has no place", label->text);
    for (const TrmDrawnLabel *other = drawing->labels.at; other < label; other++)
      if (takes_room(label) && takes_room(other) && !(label->is_by_hand && other->is_by_hand) &&
          trm_rects_meet(trm_label_rect(label, drawing->unit), trm_label_rect(other, drawing->unit)))
        ck_abort_msg("“%s” overlaps “%s”", label->text, other->text);
  }
}
END_TEST

START_TEST(dimensions_start_clear_of_the_geometry) {
  g_autoptr(TrmContext) context = solved_example(drawn_examples[_i]);
  g_autoptr(TrmDrawing) drawing = drawing_of(context, (TrmLayoutOptions){TRM_CONTENT_DIMENSIONS});
  TRM_EACH (label, &drawing->labels)
    TRM_EACH (curve, &drawing->curves)
      ck_assert_msg(!takes_room(label) || label->role > TRM_LABEL_DIMENSION || label->is_by_hand ||
                        !curve_enters(&curve->curve, trm_label_rect(label, drawing->unit)),
                    "a curve runs through “%s”", label->text);
}
END_TEST

/* Each label of @after that @before has too. */
static void assert_same_places(const TrmDrawing *before, const TrmDrawing *after) {
  const TrmDrawnLabel *old = before->labels.at;
  TRM_EACH (label, &after->labels) {
    while (old < &trm_last(&before->labels) && (old->item != label->item || strcmp(old->text, label->text) != 0))
      old++;
    ck_assert_int_eq(old->item, label->item);
    ck_assert_msg(label->role == TRM_LABEL_NOTE ||
                      trm_vec_distance(centre_of(before, old), centre_of(after, label)) < SAME_PLACE * after->unit,
                  "“%s” has moved", label->text);
    old += old < &trm_last(&before->labels);
  }
}

START_TEST(an_export_has_the_places_of_the_canvas) {
  g_autoptr(TrmContext) context = solved_sample(_i);
  g_autoptr(TrmDrawing) canvas = drawing_of(context, (TrmLayoutOptions){TRM_CONTENT_GLYPHS});
  g_autoptr(TrmDrawing) exported = drawing_of(context, (TrmLayoutOptions){TRM_CONTENT_DIMENSIONS});
  assert_same_places(canvas, exported);
}
END_TEST

START_TEST(laying_out_again_moves_nothing) {
  g_autoptr(TrmContext) context = solved_sample(_i);
  g_autoptr(TrmDrawing) first = drawing_of(context, (TrmLayoutOptions){TRM_CONTENT_GLYPHS});
  g_autoptr(TrmDrawing) second = drawing_of(context, (TrmLayoutOptions){TRM_CONTENT_GLYPHS, .previous = first});
  assert_same_places(first, second);
}
END_TEST

static const struct {
  const char *name, *after;
} edits[] = {
    {"a shorter dimension that would take the first tier", PLATE "<measure id='m' value='x(B) - x(M)'/>"},
    {"a point that shifts the middle", PLATE "<point id='far' x='-14' y='-10'/>"},
    {"items before, which shift every index", "<parameter id='p' value='1'/><parameter id='q' value='2'/>" PLATE},
};

START_TEST(an_edit_leaves_other_labels_in_place) {
  static const char *const ids[] = {"width", "height", "bore", "across", "up"};
  g_autoptr(TrmContext) before = solved_body(PLATE);
  g_autoptr(TrmContext) after = solved_body(edits[_i].after);
  g_autoptr(TrmDrawing) old = drawing_of(before, (TrmLayoutOptions){TRM_CONTENT_GLYPHS});
  g_autoptr(TrmDrawing) new = drawing_of(after, (TrmLayoutOptions){TRM_CONTENT_GLYPHS, .previous = old});
  for (gsize i = 0; i < G_N_ELEMENTS(ids); i++)
    ck_assert_msg(trm_vec_distance(label_called(before, old, ids[i])->place, label_called(after, new, ids[i])->place) <
                      SAME_PLACE * old->unit,
                  "%s moves %s", edits[_i].name, ids[i]);
}
END_TEST

START_TEST(a_label_gives_way_to_new_geometry) {
  g_autoptr(TrmContext) before = solved_body(RECTANGLE SIZED);
  g_autoptr(TrmDrawing) old = drawing_of(before, (TrmLayoutOptions){TRM_CONTENT_GLYPHS});
  TrmSketch *draft = trm_context_draft(before);
  TrmVec place = label_called(before, old, "width")->place;
  int from = trm_sketch_add_point(draft, trm_vec_add(place, (TrmVec){-5, 0}));
  int line = trm_sketch_put(draft, "line", from, trm_sketch_add_point(draft, trm_vec_add(place, (TrmVec){5, 0})));
  g_autoptr(TrmContext) after = solved(draft);
  g_autoptr(TrmDrawing) new = drawing_of(after, (TrmLayoutOptions){TRM_CONTENT_GLYPHS, .previous = old});
  TrmCurve curve = trm_curve_of(trm_context_sketch(after), line);
  ck_assert(!curve_enters(&curve, trm_label_rect(label_called(after, new, "width"), new->unit)));
}
END_TEST

/* The whole figure turns once round and breathes, so that every rule that prefers a side or a tier is crossed. */
START_TEST(labels_ride_smoothly_in_a_drag) {
  enum { FRAMES = 720, LONGEST_STEP = 16 };
  g_autoptr(TrmContext) context = solved_sample(_i);
  g_autoptr(TrmDrawing) drawing = drawing_of(context, (TrmLayoutOptions){TRM_CONTENT_GLYPHS});
  const TrmSolution *solution = trm_context_solution(context);
  g_autofree double *moved = g_memdup2(solution->configuration, solution->n_coordinates * sizeof(double));
  g_autofree TrmVec *last = g_new(TrmVec, drawing->labels.n);
  TrmFigure figure = trm_context_figure(context);
  TrmVec middle = trm_rect_centre(trm_drawing_geometry_rect(drawing));
  figure.configuration = moved;
  for (int frame = 0; frame <= FRAMES; frame++) {
    double angle = 2 * M_PI * frame / FRAMES;
    for (int p = 0; p < drawing->points.n; p++) {
      TrmVec from = trm_vec_sub((TrmVec){solution->configuration[2 * p], solution->configuration[2 * p + 1]}, middle);
      TrmVec to = trm_vec_along(middle, trm_vec_turn(from, trm_vec_polar(angle)), 1 + 0.3 * sin(angle));
      moved[2 * p] = to.x;
      moved[2 * p + 1] = to.y;
    }
    trm_drawing_follow(drawing, &figure);
    for (int i = 0; i < drawing->labels.n; i++) {
      const TrmDrawnLabel *label = &drawing->labels.at[i];
      const TrmItem *item = trm_item(trm_context_sketch(context), label->item);
      /* An angle from the x axis cannot turn with the rest and keep its value. */
      bool is_slope = trm_item_is_angle(item) && trm_item_arity(item) == 1;
      if (frame && label->role <= TRM_LABEL_NAME && !is_slope &&
          !(trm_vec_distance(last[i], centre_of(drawing, label)) < LONGEST_STEP * drawing->unit))
        ck_abort_msg("“%s” jumps at frame %d", label->text, frame);
      last[i] = centre_of(drawing, label);
    }
    if (frame != FRAMES / 3)
      continue;
    /* What was brought along is what a new layout with the same places draws. */
    TrmLayoutOptions options = {TRM_CONTENT_GLYPHS, .previous = drawing, .keeps_places = true};
    g_autoptr(TrmDrawing) anew = trm_drawing_new(&figure, &options, NULL, NULL);
    assert_same_places(drawing, anew);
    for (int i = 0; i < anew->pieces.n; i++)
      ck_assert_double_eq(trm_vec_distance(anew->pieces.at[i].ends[1], drawing->pieces.at[i].ends[1]), 0);
  }
}
END_TEST

static const struct {
  const char *element;
  TrmVec place;
} by_hand[] = {
    {"<distance id='d' of='AB' value='60' label='3 -12'/>", {33, -12}},
    {"<distance id='d' of='C AB' value='40' label='50 1'/>", {90, 40.0 / 3 + 1}},
    {"<measure id='d' value='angle(B, A, D)' label='1 2'/>", {21, 40.0 / 3 + 2}},
    {"<rod id='d' of='A C' value='72.11102550927978' label='-4 4'/>", {26, 24}},
    {"<circle id='k' of='C' radius='3'/><radius id='d' of='k' value='3' label='9 9'/>", {69, 49}},
};

START_TEST(a_label_placed_by_hand_counts_from_the_mean_of_its_points) {
  /* The rod repeats the other dimensions, to as many digits as this. */
  const double agreement = 1e-7;
  g_autofree char *body = g_strconcat(RECTANGLE SIZED, by_hand[_i].element, NULL);
  g_autoptr(TrmContext) context = solved_body(body);
  g_autoptr(TrmDrawing) drawing = drawing_of(context, (TrmLayoutOptions){TRM_CONTENT_DIMENSIONS});
  ck_assert_double_lt(trm_vec_distance(centre_of(drawing, label_called(context, drawing, "d")), by_hand[_i].place),
                      agreement);
}
END_TEST

START_TEST(a_held_label_goes_back) {
  g_autoptr(TrmContext) context = solved_body(PLATE);
  g_autoptr(TrmDrawing) drawing = drawing_of(context, (TrmLayoutOptions){TRM_CONTENT_GLYPHS});
  TrmFigure figure = trm_context_figure(context);
  const TrmDrawnLabel *label = label_called(context, drawing, "width");
  TrmVec before = label->place;
  trm_drawing_hold_label(drawing, &figure, label->item, (TrmVec){10, 77});
  assert_near(drawing->arrowheads.at[label->arrowheads.first].tip.y, 77, SAME_PLACE);
  trm_drawing_hold_label(drawing, &figure, TRM_NONE, before);
  ck_assert_double_eq(trm_vec_distance(label->place, before), 0);
}
END_TEST

START_TEST(a_dimension_stays_put_at_any_zoom) {
  static const double zooms[] = {0.1, 0.3, 0.6, 1, 1.4, 3, 40};
  g_autoptr(TrmContext) context = solved_sample(_i);
  g_autoptr(TrmDrawing) drawing = drawing_of(context, (TrmLayoutOptions){TRM_CONTENT_GLYPHS});
  TrmLabels labels = {0};
  TRM_EACH (label, &drawing->labels)
    for (gsize z = 0; z < G_N_ELEMENTS(zooms) && label->role == TRM_LABEL_DIMENSION; z++) {
      TrmView view = view_at(drawing, zooms[z]);
      view.centre = trm_vec_along(label->place, (TrmVec){123, -45}, 1 / view.scale);
      trm_drawing_sight_labels(drawing, &view, NULL, true, NULL, &labels);
      const TrmLabel *shown = find_shown(&labels, (int)(label - drawing->labels.at));
      ck_assert_msg(shown || zooms[z] != 1, "“%s” is not shown", label->text);
      if (shown)
        ck_assert_double_lt(trm_vec_distance(shown->centre, (TrmVec){view.width / 2 - 123, view.height / 2 - 45}),
                            SAME_PLACE);
    }
  trm_list_clear(&labels);
}
END_TEST

START_TEST(no_zoom_shows_texts_over_each_other) {
  g_autoptr(TrmContext) context = solved_sample(_i);
  g_autoptr(TrmDrawing) drawing = drawing_of(context, (TrmLayoutOptions){TRM_CONTENT_GLYPHS});
  TrmLabels labels = {0};
  for (int step = -12; step < 8; step++) {
    TrmView view = view_at(drawing, pow(1.5, step));
    trm_drawing_sight_labels(drawing, &view, NULL, true, NULL, &labels);
    TRM_EACH (a, &labels)
      for (const TrmLabel *b = labels.at; b < a; b++) {
        /* Only their padding may overlap. */
        TrmRect text = trm_rect_grown(trm_rect_around(a->centre, a->half), -2.5);
        if (trm_rects_meet(text, (TrmRect){.high = {view.width, view.height}}) &&
            trm_rects_meet(text, trm_rect_around(b->centre, b->half)))
          ck_abort_msg("“%s” is over another at step %d", drawing->labels.at[a->position].text, step);
      }
  }
  trm_list_clear(&labels);
}
END_TEST

START_TEST(a_small_detail_can_be_worked_on) {
  g_autoptr(TrmContext) context = solved_body(
      RECTANGLE SIZED
      "<point id='M' x='0.2' y='0.1'/><circle id='pin' of='M' radius='0.02'/><line id='AM' of='A M'/>"
      "<dx id='x' of='A M' value='0.2'/><dy id='y' of='A M' value='0.1'/><radius id='r' of='pin' value='0.02'/>"
      "<measure id='slope' value='angle(AM)'/>");
  g_autoptr(TrmDrawing) drawing = drawing_of(context, (TrmLayoutOptions){TRM_CONTENT_GLYPHS});
  TrmView view = {{0.1, 0.05}, 1500, 800, 600};
  TrmLabels labels = {0};
  trm_drawing_sight_labels(drawing, &view, NULL, true, NULL, &labels);
  for (const char *const *id = (const char *[]){"x", "y", "r", "slope", NULL}; *id; id++) {
    const TrmLabel *shown = find_shown(&labels, (int)(label_called(context, drawing, *id) - drawing->labels.at));
    ck_assert_msg(shown &&
                      trm_rect_holds((TrmRect){shown->half, {800 - shown->half.x, 600 - shown->half.y}}, shown->centre),
                  "%s is out of sight", *id);
    ck_assert_ptr_eq(trm_labels_at(&labels, shown->centre), shown);
  }
  trm_list_clear(&labels);
}
END_TEST

START_TEST(from_afar_only_what_is_pointed_at_has_a_label) {
  g_autoptr(TrmContext) context = solved_body(PLATE);
  g_autoptr(TrmDrawing) drawing = drawing_of(context, (TrmLayoutOptions){TRM_CONTENT_GLYPHS});
  g_autofree guint8 *marks = g_new0(guint8, trm_context_sketch(context)->items.n);
  TrmView view = view_at(drawing, 0.01);
  TrmLabels labels = {0};
  int bore = trm_sketch_find(trm_context_sketch(context), "bore");
  marks[bore] = TRM_MARK_HOVERED;
  trm_drawing_sight_labels(drawing, &view, marks, true, NULL, &labels);
  ck_assert_int_eq(labels.n, 1);
  ck_assert_int_eq(labels.at[0].item, bore);
  trm_list_clear(&labels);
}
END_TEST

START_TEST(the_cache_lays_out_once_and_remembers) {
  g_autoptr(TrmContext) before = solved_body(PLATE);
  g_autoptr(TrmContext) after = solved_body(edits[0].after);
  g_autoptr(TrmDrawingCache) cache = trm_drawing_cache_new();
  TrmDrawingState state = {trm_context_figure(before), 1, true, .decimals = 3};
  TrmView view = {{30, 20}, 10, 800, 600};
  const TrmDrawnLabel *label = label_called(before, trm_drawing_cache_get(cache, &state, &view), "width");
  TrmVec place = label->place;
  trm_view_zoom(&view, (TrmVec){10, 10}, 3);
  ck_assert_ptr_eq(label_called(before, trm_drawing_cache_get(cache, &state, &view), "width"), label);
  state = (TrmDrawingState){trm_context_figure(after), 2, true, .decimals = 3};
  g_autoptr(TrmDrawing) preview = trm_drawing_cache_preview(cache, &state.figure, &(TrmView){{30, 20}, 10, 800, 600});
  const TrmDrawing *drawing = trm_drawing_cache_get(cache, &state, &view);
  g_autoptr(TrmDrawing) exported = trm_drawing_cache_copy(cache, TRM_CONTENT_DIMENSIONS);
  ck_assert_double_eq(trm_vec_distance(label_called(after, drawing, "width")->place, place), 0);
  ck_assert_double_eq(trm_vec_distance(label_called(after, preview, "width")->place, place), 0);
  assert_same_places(drawing, exported);
}
END_TEST

START_TEST(a_large_sketch_has_labels_wherever_one_looks_while_it_is_solved) {
  g_autoptr(TrmContext) context = solved(rectangles_sketch(4000));
  g_autoptr(TrmDrawingCache) cache = trm_drawing_cache_new();
  TrmDrawingState state = {trm_context_figure(context), .decimals = 3};
  const TrmDrawing *drawing = trm_drawing_cache_get(cache, &state, NULL);
  const TrmDrawnCurve ends[] = {drawing->curves.at[0], trm_last(&drawing->curves)};
  TrmLabels labels = {0};
  ck_assert_int_eq(drawing->labels.n, 0);
  for (int i = 0; i < 2; i++) {
    TrmView view = {trm_rect_centre(ends[i].bounds), 200 / trm_curve_length(&ends[i].curve), 800, 600};
    trm_drawing_sight_labels(trm_drawing_cache_get(cache, &state, &view), &view, NULL, true, NULL, &labels);
    ck_assert_int_gt(labels.n, 0);
  }
  trm_list_clear(&labels);
}
END_TEST

static const struct {
  const char *item;
  TrmVec ends[2];
} gaps[] = {
    {"<distance id='g' of='l c' value='3'/>", {{4, 3}, {4, 0}}},
    {"<distance id='g' of='c k' value='-5' sense='outside'/>", {{4, 2}, {4, 7}}},
    {"<measure id='g' value='distance(c, o)'/>", {{15.5, 5}, {6, 5}}},
    {"<measure id='g' value='clearance(l, o)'/>", {{10, 0}, {16, 2.5}}},
};

START_TEST(a_gap_is_drawn_between_the_edges) {
  g_autofree char *text =
      g_strconcat("<sketch>" BASE
                  "<line id='l' of='A B'/><point id='C' x='4' y='5'/><circle id='c' of='C' radius='2' fixed='true'/>"
                  "<point id='K' x='4' y='9'/><circle id='k' of='K' radius='7' fixed='true'/>"
                  "<point id='O' x='22' y='5'/><circle id='o' of='O' radius='6.5' fixed='true'/>",
                  gaps[_i].item, "</sketch>", NULL);
  g_autoptr(TrmContext) context = solved(trm_sketch_parse(text, strlen(text), "test", NULL));
  g_autoptr(TrmDrawing) drawing = drawing_of(context, (TrmLayoutOptions){TRM_CONTENT_DIMENSIONS});
  const TrmDrawnDimension *drawn = &drawing->dimensions.at[label_called(context, drawing, "g")->dimension];
  for (int k = 0; k < 2; k++)
    assert_near(trm_vec_dot(trm_vec_sub(drawn->points[k], gaps[_i].ends[k]), drawn->heading), 0, 1e-9);
}
END_TEST

void add_tests(TCase *tcase) {
  ADD_SEEDS(labels_start_clear_of_each_other, N_SAMPLES);
  ADD_ROWS(dimensions_start_clear_of_the_geometry, drawn_examples);
  ADD_SEEDS(an_export_has_the_places_of_the_canvas, N_SAMPLES);
  ADD_SEEDS(laying_out_again_moves_nothing, N_SAMPLES);
  ADD_ROWS(an_edit_leaves_other_labels_in_place, edits);
  tcase_add_test(tcase, a_label_gives_way_to_new_geometry);
  ADD_SEEDS(labels_ride_smoothly_in_a_drag, N_SAMPLES / 2);
  ADD_ROWS(a_label_placed_by_hand_counts_from_the_mean_of_its_points, by_hand);
  ADD_ROWS(a_gap_is_drawn_between_the_edges, gaps);
  tcase_add_test(tcase, a_held_label_goes_back);
  ADD_SEEDS(a_dimension_stays_put_at_any_zoom, N_SAMPLES / 2);
  ADD_SEEDS(no_zoom_shows_texts_over_each_other, N_SAMPLES / 2);
  tcase_add_test(tcase, a_small_detail_can_be_worked_on);
  tcase_add_test(tcase, from_afar_only_what_is_pointed_at_has_a_label);
  tcase_add_test(tcase, the_cache_lays_out_once_and_remembers);
  tcase_add_test(tcase, a_large_sketch_has_labels_wherever_one_looks_while_it_is_solved);
}
