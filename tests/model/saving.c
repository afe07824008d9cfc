/* Whatever is written can be read, and is written where it should be. */
#include "support/harness.h"

#include "formats/file.h"
#include "formats/trammel.h"
#include "model/build.h"

#include <float.h>
#include <glib/gstdio.h>
#include <unistd.h>

#define PICK(random, choices) ((choices)[trm_random_below(random, G_N_ELEMENTS(choices))])

static void assert_holds(const char *path, const char *wanted) {
  g_autofree char *text = trm_file_read(path, &(gsize){0}, NULL);
  ck_assert_pstr_eq(text, wanted);
}

/* Within the reader's limits, unless @is_wild. */
static double random_number(TrmRandom *random, bool is_wild) {
  static const double edges[] = {1e30, DBL_MIN, DBL_TRUE_MIN, 0.1, 1.0 / 3, 1e22, 1e23, 9007199254740993.0};
  static const double wild[] = {NAN, INFINITY, DBL_MAX, 1.0000000000000002e30, 0, -1};
  if (is_wild && trm_random_below(random, 20) == 0)
    return PICK(random, wild);
  return trm_random_below(random, 4) ? pow(10, trm_random_between(random, -40, 30)) : PICK(random, edges);
}

static char *random_title(TrmRandom *random) {
  static const char *const parts[] = {"<",  "&", "\"", "'", "='",  "= '", "\n",  "\r",
                                      "\t", " ", "é",  "𝄞", "]]>", "-->", "&#1;"};
  GString *title = g_string_new(NULL);
  for (int i = trm_random_below(random, 2) ? 9000 : 5; i > 0; i--)
    g_string_append(title, PICK(random, parts));
  return g_string_free(title, FALSE);
}

/* An item of any kind that needs no formula, on random operands if they fit it. */
static void add_random_item(TrmSketch *sketch, TrmRandom *random, bool is_wild) {
  int n_kinds = 0, of[TRM_MAX_OPERANDS];
  while (trm_kinds[n_kinds].element)
    n_kinds++;
  const TrmKind *kind = &trm_kinds[trm_random_below(random, n_kinds)];
  for (int k = 0; k < trm_kind_arity(kind); k++)
    of[k] = trm_random_below(random, sketch->items.n);
  if (!*kind->operands || kind->role == TRM_ROLE_PREDICATE)
    return;
  int index = trm_sketch_put_list(sketch, kind->element, of, trm_kind_arity(kind));
  if (index == TRM_NONE)
    return;
  trm_item(sketch, index)->radius =
      trm_decimal_of(kind->needs & TRM_HAS(TRM_RADIUS) ? random_number(random, is_wild) : 0);
  if (trm_item_has_value(trm_item(sketch, index)))
    trm_sketch_set_value(sketch, index, trm_digits(random_number(random, is_wild)).text);
}

static void assert_alike(const TrmSketch *got, const TrmSketch *wanted) {
  ck_assert_str_eq(got->title, wanted->title);
  ck_assert_int_eq(got->items.n, wanted->items.n);
  for (int i = 0; i < got->items.n; i++) {
    const TrmItem *a = trm_item(got, i), *b = trm_item(wanted, i);
    ck_assert(a->kind == b->kind && a->x.value == b->x.value && a->y.value == b->y.value &&
              a->radius.value == b->radius.value);
    ck_assert_mem_eq(a->of, b->of, sizeof a->of);
    ck_assert_pstr_eq(a->id, b->id);
    ck_assert_pstr_eq(a->text[TRM_VALUE], b->text[TRM_VALUE]);
  }
}

START_TEST(a_sketch_is_saved_whole_or_not_at_all) {
  TrmRandom random = {_i};
  bool is_wild = _i % 2;
  g_autofree char *path = scratch_path("random.trammel");
  g_autoptr(TrmSketch) sketch = trm_sketch_new();
  g_autoptr(GError) error = NULL;
  sketch->title = random_title(&random);
  for (int i = 0; i < 5; i++)
    trm_sketch_add_point(sketch, (TrmVec){random_number(&random, is_wild), -random_number(&random, is_wild)});
  for (int i = 0; i < 200; i++)
    add_random_item(sketch, &random, is_wild);
  ck_assert(trm_file_write(path, "old", 3, NULL));
  if (!trm_sketch_save(sketch, path, &error)) {
    ck_assert_msg(is_wild, "%s", error->message);
    assert_holds(path, "old");
    return;
  }
  g_autoptr(TrmSketch) loaded = trm_sketch_load(path, &error);
  g_autoptr(TrmSystem) system = loaded ? trm_system_new(loaded, &error) : NULL;
  ck_assert_msg(system, "%s", error->message);
  assert_alike(loaded, sketch);
}
END_TEST

START_TEST(bytes_that_xml_cannot_hold_are_replaced) {
  g_autofree char *path = scratch_path("bytes.trammel");
  g_autoptr(TrmSketch) sketch = trm_sketch_new();
  sketch->title = g_strdup("a\001b\xEF\xBF\xBF-\xF0");
  ck_assert(trm_sketch_save(sketch, path, NULL));
  g_autoptr(TrmSketch) loaded = trm_sketch_load(path, NULL);
  ck_assert_str_eq(loaded->title, "a�b�-�");
}
END_TEST

START_TEST(text_past_the_limits_is_not_saved) {
  g_autofree char *path = scratch_path("long.trammel");
  g_autoptr(TrmSketch) sketch = trm_sketch_new();
  g_autoptr(GError) error = NULL;
  if (_i)
    sketch->opening_comment = g_strnfill(TRM_MAX_FILE_BYTES, ' ');
  else
    sketch->title = g_strnfill(11 << 20, 'x');
  ck_assert(!trm_sketch_save(sketch, path, &error) && strstr(error->message, "not saved"));
  assert_holds(path, NULL);
}
END_TEST

START_TEST(a_solution_past_the_limits_leaves_the_drawing) {
  g_autoptr(TrmContext) context = context_of(
      "<point id='A' x='0' y='0' fixed='true'/><point id='B' x='1' y='0'/><distance of='A B' value='1e31'/>");
  g_autoptr(TrmSketch) draft = trm_context_draft(context);
  g_autofree char *path = scratch_path("far.trammel");
  ck_assert(trm_sketch_save(draft, path, NULL));
  g_autoptr(TrmContext) again = solved_context(trm_sketch_load(path, NULL));
  TrmFigure figure = trm_context_figure(again);
  ck_assert(figure_place(&figure, "B").x == 1e31);
}
END_TEST

static char *make_link(const char *name, const char *target) {
  char *path = scratch_path(name);
  ck_assert(symlink(target, path) == 0);
  return path;
}

START_TEST(links_and_permissions_are_kept) {
  g_autofree char *path = scratch_path("real");
  g_autofree char *link = make_link("link", path);
  GStatBuf status;
  ck_assert(trm_file_write(path, "old", 3, NULL) && g_chmod(path, 0640) == 0 && trm_file_write(link, "new", 3, NULL));
  assert_holds(path, "new");
  ck_assert(g_file_test(link, G_FILE_TEST_IS_SYMLINK) && g_stat(path, &status) == 0 && (status.st_mode & 0777) == 0640);
}
END_TEST

START_TEST(the_missing_end_of_a_chain_of_links_is_made) {
  g_autofree char *path = scratch_path("missing");
  g_autofree char *second = make_link("second", "./missing");
  g_autofree char *first = make_link("first", second);
  ck_assert(trm_file_write(first, "new", 3, NULL));
  assert_holds(path, "new");
  ck_assert(g_file_test(first, G_FILE_TEST_IS_SYMLINK) && g_file_test(second, G_FILE_TEST_IS_SYMLINK));
}
END_TEST

START_TEST(a_link_that_leads_nowhere_is_an_error_and_stays) {
  g_autofree char *link = _i ? make_link("loop", "loop") : make_link("lost", "no-folder/file");
  ck_assert(!trm_file_write(link, "new", 3, NULL) && g_file_test(link, G_FILE_TEST_IS_SYMLINK));
}
END_TEST

START_TEST(a_name_may_be_as_long_as_the_system_allows) {
  g_autofree char *name = g_strnfill(255, 'n');
  g_autofree char *path = scratch_path(name);
  ck_assert(trm_file_write(path, "new", 3, NULL));
  assert_holds(path, "new");
}
END_TEST

void add_tests(TCase *tcase) {
  ADD_SEEDS(a_sketch_is_saved_whole_or_not_at_all, 40);
  tcase_add_test(tcase, bytes_that_xml_cannot_hold_are_replaced);
  tcase_add_loop_test(tcase, text_past_the_limits_is_not_saved, 0, 2);
  tcase_add_test(tcase, a_solution_past_the_limits_leaves_the_drawing);
  tcase_add_test(tcase, links_and_permissions_are_kept);
  tcase_add_test(tcase, the_missing_end_of_a_chain_of_links_is_made);
  tcase_add_loop_test(tcase, a_link_that_leads_nowhere_is_an_error_and_stays, 0, 2);
  tcase_add_test(tcase, a_name_may_be_as_long_as_the_system_allows);
}
