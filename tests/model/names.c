/* Formulas that name measures, and what becomes of formulas when what they name changes. */
#include "support/harness.h"

#include "formats/trammel.h"
#include "model/build.h"
#include "model/dependants.h"
#include "model/dimension.h"

#define CRANK(degrees)                                                                                                 \
  "<point id='A' x='0' y='0' fixed='true'/><point id='B' x='3' y='4'/><rod id='r' of='A B' value='5'/>"                \
  "<angle id='t' of='r' value='" degrees "'/>"

static TrmSketch *sketch_of(const char *body) {
  g_autofree char *text = g_strconcat("<sketch version='2'>", body, "</sketch>", NULL);
  return trm_sketch_parse(text, strlen(text), NULL, NULL);
}

static double value_in(const TrmContext *context, const char *id) {
  TrmFigure figure = trm_context_figure(context);
  return trm_figure_value(&figure, trm_sketch_find(trm_context_sketch(context), id));
}

static TrmContext *reopened(const TrmSketch *sketch, const char *version) {
  g_autofree char *text = trm_sketch_to_text(sketch);
  ck_assert_msg(strstr(text, version), "%s", text);
  return solved_context(trm_sketch_parse(text, strlen(text), NULL, NULL));
}

START_TEST(measures_follow_a_dimension_to_a_reference_and_back) {
  g_autoptr(TrmContext) context = context_of(CRANK("50") "<measure id='m' value='r * cos(t)'/>");
  g_autoptr(TrmSketch) draft = trm_context_draft(context);
  g_auto(TrmFormulaChanges) changes = {0};
  TrmFigure figure = trm_context_figure(context);
  int angle = trm_sketch_find(draft, "t");
  trm_sketch_release_dimension(draft, &figure, angle, &changes);
  ck_assert_ptr_null(trm_formula_changes_describe(&changes, draft));
  trm_item_move(trm_item(draft, trm_sketch_find(draft, "B")), (TrmVec){-4, 3});
  g_autoptr(TrmContext) turned = reopened(draft, "<sketch version=\"2\"");
  assert_near(value_in(turned, "m"), -4, 1e-12);
  trm_make_driving(draft, angle, "60");
  g_autoptr(TrmContext) driven = reopened(draft, "<sketch version=\"1\"");
  assert_near(value_in(driven, "m"), 2.5, 1e-12);
}
END_TEST

static const struct {
  const char *body;
  bool deletes; /* `t`; otherwise it becomes a reference */
  const char *notice, *has, *lacks;
} changes[] = {
    {CRANK("50") "<parameter id='p' value='t / 2'/>", false, "number in p", "id=\"p\" value=\"25\""},
    {CRANK("-50") "<parameter id='p' value='r * t^2'/>", false, "number in p", "r * (-50)^2"},
    {CRANK("50") "<point id='C' x='1' y='1'/><on of='C r' at='t / 100'/>", true, "number in on#1", "at=\"0.5\""},
    {CRANK("270") "<measure id='m' value='x(B) + t / 2'/>", false, "number in m", "x(B) + 270 / 2"},
    {CRANK("50") "<prefer><holds value='t &gt; 0'/></prefer>", false, NULL, "t &gt; 0"},
    {CRANK("50") "<measure id='n' value='m + 1'/><measure id='m' value='t'/><equation value='n = 51'/>", true,
     "read: m, n, equation#1", "<rod", "<measure"},
};

START_TEST(no_formula_changes_silently) {
  g_autoptr(TrmSketch) sketch = sketch_of(changes[_i].body);
  g_autoptr(TrmSystem) system = trm_system_new(sketch, NULL);
  g_autoptr(TrmSketch) draft = trm_sketch_copy(sketch);
  g_autofree bool *to_remove = g_new0(bool, draft->items.n);
  g_auto(TrmFormulaChanges) made = {0};
  TrmFigure figure = {system, system->drawing};
  int angle = trm_sketch_find(draft, "t");
  to_remove[angle] = changes[_i].deletes;
  if (changes[_i].deletes)
    trm_sketch_prepare_removal(draft, &figure, to_remove, &made);
  else
    trm_sketch_release_dimension(draft, &figure, angle, &made);
  g_autofree char *notice = trm_formula_changes_describe(&made, draft);
  trm_sketch_remove(draft, to_remove);
  g_autofree char *text = trm_sketch_to_text(draft);
  g_autoptr(TrmSystem) after = trm_system_new(draft, NULL);
  ck_assert_msg(after && strstr(text, changes[_i].has) && !(changes[_i].lacks && strstr(text, changes[_i].lacks)), "%s",
                text);
  ck_assert_msg(changes[_i].notice ? notice && strstr(notice, changes[_i].notice) : !notice, "%s", notice);
}
END_TEST

START_TEST(an_equation_may_name_a_measure) {
  g_autoptr(TrmContext) context = solved_context(
      sketch_of("<point id='A' x='0' y='0' fixed='true'/><point id='B' x='3' y='4'/><rod id='r' of='A B' value='5'/>"
                "<equation value='twice = 6.5'/><measure id='twice' value='2 * m'/><measure id='m' value='x(B)'/>"));
  assert_near(value_in(context, "m"), 3.25, 1e-12);
}
END_TEST

static const struct {
  const char *body, *message;
} mistakes[] = {
    {"<measure id='a' value='b'/><measure id='b' value='c + 1'/><measure id='c' value='b'/>", "cycle: b → c → b"},
    {"<measure id='a' value='a'/>", "cycle: a → a"},
    {"<measure id='a' value='b'/><measure id='b' value='1 +'/>", "in “b”, which this depends on: the expression ends"},
};

START_TEST(names_the_mistake) {
  g_autoptr(GError) error = NULL;
  g_autoptr(TrmSketch) sketch = sketch_of(mistakes[_i].body);
  ck_assert_ptr_null(trm_system_new(sketch, &error));
  ck_assert_msg(strstr(error->message, mistakes[_i].message), "%s", error->message);
}
END_TEST

START_TEST(renaming_leaves_the_constant_alone) {
  g_autoptr(TrmSketch) sketch =
      try_sketch("<point id='pi' x='1' y='1'/><measure id='m' value='pi * x(pi) / (pi)'/>", NULL);
  trm_sketch_rename(sketch, 0, "P");
  ck_assert_str_eq(trm_item(sketch, 1)->text[TRM_VALUE], "pi * x(P) / (pi)");
  ck_assert(!trm_sketch_check_id(sketch, trm_item(sketch, 1)->kind, "pi", NULL));
}
END_TEST

/* Each measure is twice the one before, which it names twice. */
static TrmSketch *doubling_chain(int length) {
  g_autoptr(GString) body = g_string_new("<point id='A' x='1' y='0' fixed='true'/><measure id='m0' value='x(A)'/>");
  for (int i = 1; i <= length; i++)
    g_string_append_printf(body, "<measure id='m%d' value='m%d + m%d'/>", i, i - 1, i - 1);
  return sketch_of(body->str);
}

START_TEST(chains_of_measures_are_cheap_and_bounded) {
  g_autoptr(TrmContext) context = solved_context(doubling_chain(200));
  ck_assert(value_in(context, "m200") == 0x1p200);
  g_autoptr(TrmSketch) deep = doubling_chain(201), wide = doubling_chain(199);
  for (int i = 0; i < 3000; i++)
    trm_sketch_add_named(wide, "measure", "w", "m199");
  g_autoptr(GError) too_deep = NULL, too_wide = NULL;
  ck_assert(!trm_system_new(deep, &too_deep) && strstr(too_deep->message, "more than 200 deep"));
  ck_assert(!trm_system_new(wide, &too_wide) && strstr(too_wide->message, "limit of 4 MiB"));
}
END_TEST

void add_tests(TCase *tcase) {
  tcase_add_test(tcase, measures_follow_a_dimension_to_a_reference_and_back);
  ADD_ROWS(no_formula_changes_silently, changes);
  tcase_add_test(tcase, an_equation_may_name_a_measure);
  ADD_ROWS(names_the_mistake, mistakes);
  tcase_add_test(tcase, renaming_leaves_the_constant_alone);
  tcase_add_test(tcase, chains_of_measures_are_cheap_and_bounded);
}
