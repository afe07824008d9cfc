/* Tolerances as drawings state them, against closed forms. */
#include "support/harness.h"

#include "context/study.h"
#include "formats/trammel.h"

static TrmSketch *parse(const char *unit, const char *body, GError **error) {
  g_autofree char *text = g_strdup_printf("<sketch version='2' unit='%s'>%s</sketch>", unit, body);
  return trm_sketch_parse(text, strlen(text), "test", error);
}

static TrmTolerance *study(TrmSketch *sketch, TrmQuestion question) {
  g_autoptr(TrmContext) context = solved_context(sketch);
  question.with_measures = true;
  return trm_context_study(context, &question, NULL);
}

static void assert_range(const TrmMeasureRange *measure, double lo, double hi) {
  double slack = 0.01 * (hi - lo) + 1e-12, rounding = 1e-12 * (fabs(lo) + fabs(hi) + 1);
  ck_assert_msg(measure->range.lo <= lo + rounding && measure->range.hi >= hi - rounding &&
                    measure->attained.lo >= lo - rounding && measure->attained.hi <= hi + rounding,
                "unsound: %.15g to %.15g, attained %.15g to %.15g", measure->range.lo, measure->range.hi,
                measure->attained.lo, measure->attained.hi);
  ck_assert_msg(measure->range.lo >= lo - slack && measure->range.hi <= hi + slack &&
                    measure->attained.lo <= lo + slack && measure->attained.hi >= hi - slack,
                "loose: %g to %g, attained %g to %g", measure->range.lo, measure->range.hi, measure->attained.lo,
                measure->attained.hi);
}

#define ORIGIN "<point id='O' x='0' y='0' fixed='true'/>"
#define WALL                                                                                                           \
  BASE "<point id='C' x='10' y='20'/><line id='AB' of='A B'/><line id='BC' of='B C'/><distance of='BC' value='20'/>"
#define SINE_OF_ONE 0.01745240643728351

static const struct {
  const char *body;
  double lo, hi;
} ranges[] = {
    {"<parameter id='p' value='25' lower='-0.02' upper='-0.007'/><measure id='m' value='2 * p'/>", 49.96, 49.986},
    {"<parameter id='p' value='25' lower='0.5' upper='0.5'/><measure id='m' value='p'/>", 25.5, 25.5},
    {"<parameter id='p' value='25' upper='0.1'/><measure id='m' value='p'/>", 25, 25.1},
    /* A block's root is followed from nominal to a range that is far from it. */
    {ORIGIN "<point id='P' x='1' y='0'/><dy of='O P' value='0'/><parameter id='k' value='2' lower='8' upper='28'/>"
            "<equation value='x(P)^3 + x(P) = k'/><measure id='m' value='x(P)'/>",
     2, 3},
    /* So is an angle, past half a turn. */
    {ORIGIN "<point id='P' x='-1' y='0.2'/><rod id='r' of='O P' value='1'/>"
            "<angle id='a' of='r' value='170' lower='20' upper='30'/><measure id='m' value='angle(r)'/>",
     190, 200},
    {"<parameter id='p' value='3' plus='1'/><parameter id='q' value='2 * p' minus='0.5'/><measure id='m' value='q'/>",
     5.5, 8},
    {"<parameter id='p' value='3'/><parameter id='q' value='p' plus='1'/><measure id='m' value='q - p'/>", 0, 1},
    {WALL "<perpendicular of='AB BC' minus='1'/><measure id='m' value='x(C)'/>", 10, 10 + 20 * SINE_OF_ONE},
    {WALL "<perpendicular of='BC AB' minus='1'/><measure id='m' value='x(C)'/>", 10 - 20 * SINE_OF_ONE, 10},
    {WALL "<vertical of='B C' minus='1' plus='1'/><measure id='m' value='x(C)'/>", 10 - 20 * SINE_OF_ONE,
     10 + 20 * SINE_OF_ONE},
    {BASE "<point id='C' x='30' y='0'/><line id='AB' of='A B'/><line id='BC' of='B C'/><distance of='BC' value='20'/>"
          "<parallel of='AB BC' plus='1'/><measure id='m' value='y(C)'/>",
     0, 20 * SINE_OF_ONE},
    {"<point id='F' x='3' y='4' fixed='true' minus='0.1' plus='0.2'/><measure id='m' value='x(F) + y(F)'/>", 6.8, 7.4},
    {"<point id='F' x='3' y='4' fixed='true' play='0.1'/><measure id='m' value='3 * x(F) + 4 * y(F)'/>", 24.5, 25.5},
    {ORIGIN
     "<point id='P' x='0' y='0'/><parameter id='bonus' value='1' plus='1'/><coincident of='O P' play='bonus / 2'/>"
     "<measure id='m' value='x(P) - y(P)'/>",
     -M_SQRT2, M_SQRT2},
};

START_TEST(a_range_is_sound_and_tight) {
  g_autoptr(TrmTolerance) found = study(parse("mm", ranges[_i].body, NULL), (TrmQuestion){0});
  ck_assert_int_eq(found->verdict, TRM_HOLDS);
  assert_range(found->measures, ranges[_i].lo, ranges[_i].hi);
}
END_TEST

/* However they lie, the ends of a chain of pins can be as far off as all the plays add up to. */
START_TEST(plays_add_up) {
  TrmRandom random = {_i};
  int count = 1 + _i % 4, reach = 0;
  TrmVec way = {trm_random_below(&random, 9) - 4, 1 + trm_random_below(&random, 4)};
  g_autoptr(GString) body = g_string_new("<point id='P0' x='0' y='0' fixed='true'/>");
  for (int i = 1; i <= count; i++) {
    int play = 1 + trm_random_below(&random, 9);
    reach += play;
    g_string_append_printf(body, "<point id='P%d' x='0' y='0'/><coincident of='P%d P%d' play='0.%d'/>", i, i - 1, i,
                           play);
  }
  double most = reach / 10.0 * trm_vec_length(way), limit = most * (_i % 2 ? 1.001 : 0.999);
  g_string_append_printf(body, "<measure id='m' value='%d * x(P%d) + %d * y(P%d)' max='%s'/>", (int)way.x, count,
                         (int)way.y, count, trm_digits(limit).text);
  g_autoptr(TrmTolerance) found = study(parse("mm", body->str, NULL), (TrmQuestion){0});
  ck_assert_int_eq(found->verdict, _i % 2 ? TRM_HOLDS : TRM_VIOLATED);
  assert_range(found->measures, -most, most);
  for (int p = 0; p < found->n_parameters; p += 2)
    ck_assert_double_le(hypot(found->parameters[p].counterexample, found->parameters[p + 1].counterexample), 1);
}
END_TEST

#define FIT(limits)                                                                                                    \
  ORIGIN "<circle id='hole' of='O' radius='12'/><circle id='shaft' of='O' radius='12'/>"                               \
         "<diameter id='H' of='hole' value='25.1 mm' lower='0' upper='0.021 mm'/>"                                     \
         "<diameter id='S' of='shaft' value='25.1 mm' lower='-0.02 mm' upper='-0.007 mm'/>"                            \
         "<measure id='room' value='2 * radius(hole) - 2 * radius(shaft)' " limits "/>"

static const struct {
  const char *unit, *body;
  bool holds;
} close_calls[] = {
    {"mm", FIT("min='0.007' max='0.041'"), true},
    {"in", FIT("min='0.007 mm' max='0.041 mm'"), true},
    {"mm", FIT("min='0.007000000000000001'"), false},
    {"mm", FIT("max='0.040999999999999999'"), false},
    {"mm",
     "<parameter id='p' value='0.2' minus='0.1' plus='0.1'/><measure id='m' value='p * p' min='0.01' max='0.09'/>",
     true},
    {"mm", "<parameter id='p' value='0.2' plus='0.5' max='0.3'/><measure id='m' value='3 * p' max='0.9'/>", true},
    {"mm", "<parameter id='p' value='0.2' plus='0.1'/><prefer><holds value='p &lt;= 0.3'/></prefer>", true},
    {"mm", "<parameter id='p' value='0.2' plus='0.1'/><prefer><holds value='p &lt; 0.3'/></prefer>", false},
    {"mm",
     ORIGIN
     "<point id='P' x='1' y='1'/><dx id='a' of='O P' value='0.2' plus='0.1'/><dy id='b' of='O P' value='0.3' plus='0.1'/>"
     "<measure id='m' value='distance(O, P)' max='0.5'/>",
     true},
};

START_TEST(limits_are_closed_and_decimals_exact) {
  g_autoptr(TrmTolerance) found = study(parse(close_calls[_i].unit, close_calls[_i].body, NULL), (TrmQuestion){0});
  ck_assert_int_eq(found->verdict == TRM_HOLDS, close_calls[_i].holds);
}
END_TEST

#define STACK(limit)                                                                                                   \
  "<parameter id='bought' value='5' plus='0.1' frozen='true'/><parameter id='p' value='10' minus='0.1' plus='0.2'/>"   \
  "<parameter id='q' value='20' lower='0.1' upper='0.3'/><measure id='m' value='bought + p + q' max='" limit "'/>"

static const struct {
  const char *body;
  double factor;
} allocations[] = {
    {STACK("36.4"), 3},
    {STACK("35.3"), 0.25},
    {STACK("35.6"), 1},
    {ORIGIN "<point id='P' x='0' y='0'/><coincident of='O P' play='0.1'/>"
            "<measure id='m' value='3 * x(P) + 4 * y(P)' max='1.25'/>",
     2.5},
};

START_TEST(an_allocation_is_the_largest_and_holds_once_written) {
  g_autoptr(TrmSketch) sketch = parse("mm", allocations[_i].body, NULL);
  g_autoptr(TrmTolerance) found = study(trm_sketch_copy(sketch), (TrmQuestion){.allocate = true});
  ck_assert_int_eq(found->verdict, TRM_HOLDS);
  ck_assert_msg(found->factor <= allocations[_i].factor && found->factor > 0.995 * allocations[_i].factor, "%g",
                found->factor);
  ck_assert_int_eq(found->factor_limit.item, trm_sketch_find(sketch, "m"));
  trm_tolerance_write(found, sketch);
  g_autofree char *text = trm_sketch_to_text(sketch);
  ck_assert(!strstr(text, "bought") || strstr(text, "value=\"5\" plus=\"0.1\" frozen"));
  g_autoptr(TrmTolerance) again =
      study(trm_sketch_parse(text, strlen(text), "saved", NULL), (TrmQuestion){.allocate = true});
  ck_assert_msg(again->factor >= 1 && again->factor < 1.01, "%g in %s", again->factor, text);
}
END_TEST

START_TEST(no_factor_mends_what_frozen_parts_break) {
  g_autoptr(TrmTolerance) found = study(parse("mm", STACK("35.15"), NULL), (TrmQuestion){.allocate = true});
  ck_assert(found->verdict == TRM_VIOLATED && found->factor == 0);
}
END_TEST

START_TEST(a_factor_that_nothing_limits_says_so) {
  g_autoptr(TrmTolerance) found =
      study(parse("mm", "<parameter id='p' value='1' plus='0.1'/>", NULL), (TrmQuestion){.allocate = true});
  ck_assert(found->verdict == TRM_HOLDS && found->factor_limit.is_out_of_sight);
}
END_TEST

#define TRADE                                                                                                          \
  "<parameter id='p' value='10' minus='0.1' plus='2.5'/><parameter id='q' value='20' minus='0.1' plus='0.1'/>"         \
  "<measure id='m' value='p + 2 * q' min='47' max='53'/>"

START_TEST(maximizing_narrows_only_when_it_may) {
  g_autoptr(TrmTolerance) kept = study(parse("mm", TRADE, NULL), (TrmQuestion){.maximize = true});
  ck_assert(kept->verdict == TRM_HOLDS && !kept->is_narrowed);
  for (int p = 0; p < 2; p++)
    ck_assert(trm_iv_within(kept->parameters[p].variation.inner, kept->parameters[p].range));
  g_autoptr(TrmTolerance) even =
      study(parse("mm", TRADE, NULL), (TrmQuestion){.maximize = true, .symmetric = true, .may_narrow = true});
  assert_near(even->parameters[0].range.hi, 11.5, 0.05);
  assert_near(even->parameters[1].range.hi, 20.75, 0.025);
  for (int p = 0; p < 2; p++)
    assert_near(trm_iv_mid(even->parameters[p].range), 10 + 10 * p, 1e-12);
}
END_TEST

START_TEST(maximizing_leaves_frozen_parts_and_the_side_of_a_fit) {
  g_autoptr(TrmTolerance) found = study(parse("mm", STACK("36.4"), NULL), (TrmQuestion){.maximize = true});
  assert_near(found->parameters[0].range.lo, 5, 1e-12);
  assert_near(found->parameters[0].range.hi, 5.1, 1e-12);
  assert_near(found->parameters[2].range.lo, 20.1, 1e-12);
  assert_near(found->parameters[1].range.hi + found->parameters[2].range.hi, 31.3, 0.01);
}
END_TEST

START_TEST(a_failing_case_has_its_figure) {
  g_autoptr(TrmTolerance) found = study(
      parse("mm", WALL "<perpendicular of='AB BC' minus='1'/><measure id='m' value='angle(BC)' min='89.5'/>", NULL),
      (TrmQuestion){0});
  ck_assert_int_eq(found->verdict, TRM_VIOLATED);
  assert_near(found->configuration[4], 10 - 20 * sin(found->parameters[0].counterexample * TRM_DEGREE), 1e-9);
}
END_TEST

static const struct {
  const char *body, *message;
} mistakes[] = {
    {"<parameter id='p' value='1' lower='0.2' upper='0.1'/>", "lower is above upper"},
    {"<parameter id='p' value='1' lower='-0.1' plus='0.1'/>", "given twice"},
    {"<parameter id='p' value='1' lower='2' upper='3' max='2'/>", "beyond its min or max"},
    {"<parameter id='p' value='1' plus='1' cp='0'/>", "cp must be above zero"},
    {"<point id='P' x='0' y='0' plus='1'/>", "only a fixed point"},
    {"<point id='P' x='0' y='0' fixed='true' play='-1'/>", "at least 0"},
    {"<point id='P' x='0' y='0' fixed='true' play='wobble'/>", "play: "},
    {BASE "<prefer><coincident of='A B' play='1'/></prefer>", "a predicate takes no tolerance"},
};

START_TEST(a_mistake_is_named) {
  g_autoptr(GError) error = NULL;
  TrmSketch *sketch = parse("mm", mistakes[_i].body, &error);
  g_autoptr(TrmContext) context = sketch ? trm_context_new(sketch, NULL, NULL, &error) : NULL;
  ck_assert_msg(!context && strstr(error->message, mistakes[_i].message), "%s", error ? error->message : "taken");
}
END_TEST

START_TEST(each_is_saved_as_version_2) {
  g_autoptr(TrmSketch) sketch = parse("mm", ranges[_i].body, NULL);
  g_autofree char *text = trm_sketch_to_text(sketch);
  ck_assert_ptr_nonnull(strstr(text, "<sketch version=\"2\""));
  ck_assert_ptr_null(try_sketch(ranges[_i].body, NULL));
}
END_TEST

void add_tests(TCase *tcase) {
  ADD_ROWS(a_range_is_sound_and_tight, ranges);
  ADD_SEEDS(plays_add_up, 16);
  ADD_ROWS(limits_are_closed_and_decimals_exact, close_calls);
  ADD_ROWS(an_allocation_is_the_largest_and_holds_once_written, allocations);
  tcase_add_test(tcase, no_factor_mends_what_frozen_parts_break);
  tcase_add_test(tcase, a_factor_that_nothing_limits_says_so);
  tcase_add_test(tcase, maximizing_narrows_only_when_it_may);
  tcase_add_test(tcase, maximizing_leaves_frozen_parts_and_the_side_of_a_fit);
  tcase_add_test(tcase, a_failing_case_has_its_figure);
  ADD_ROWS(a_mistake_is_named, mistakes);
  ADD_ROWS(each_is_saved_as_version_2, ranges);
}
