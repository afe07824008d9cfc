/* Watching and steering the search, with a main loop but no display. */
#include "support/harness.h"

#include "editor/properties.h"
#include "editor/searcher.h"
#include "support/generate.h"

static TrmWorkspace *workspace;
static TrmDocument *document;
static TrmSearcher *searcher;

static void swap_in(TrmEditor *editor, const TrmRequest *request) {
  trm_document_swap(trm_editor_get_document(editor), request->object);
}

static void begin(TrmSketch *sketch, TrmSearchMethod method) {
  g_autoptr(TrmDocument) opened = trm_document_new(sketch, NULL);
  workspace = trm_workspace_new();
  document = trm_workspace_get_document(workspace);
  searcher = trm_searcher_new(workspace);
  trm_workspace_set_search_method(workspace, method);
  trm_workspace_request(workspace, (TrmRequest){swap_in, .object = opened});
}

static void wait_for_search(void) {
  while (trm_published_flag(workspace, "busy") || trm_published_flag(searcher, "running"))
    g_main_context_iteration(NULL, TRUE);
}

static void finish(void) {
  g_object_add_weak_pointer(G_OBJECT(workspace), (void **)&workspace);
  trm_workspace_close(workspace);
  g_object_unref(searcher);
  g_object_unref(workspace);
  /* Abandoned work holds it until its thread is done. */
  while (workspace)
    g_main_context_iteration(NULL, TRUE);
}

static bool says(const char *property, const char *words) {
  g_autofree char *text = NULL;
  g_object_get(searcher, property, &text, NULL);
  return strstr(text, words);
}

static double weight(void) {
  return trm_document_solution(document)->fulfilled;
}

static TrmSketch *contested(int n_signs) {
  return contested_sketch(&(Contest){1, n_signs, 5 * n_signs / 2, 12});
}

static const struct {
  const char *body;
  bool shown, contested;
} sketches[] = {
    {TRIANGLE},
    {TRIANGLE "<prefer><holds value='y(C) &gt; 0'/></prefer>"},
    {TRIANGLE "<prefer><holds value='y(C) &gt; 99' required='true'/></prefer>"},
    {TRIANGLE "<prefer><holds value='y(C) &lt; 0'/></prefer>", true},
    {TRIANGLE "<prefer><holds value='y(C) &lt; 0'/><holds value='y(C) &gt; 0'/></prefer>", true, true},
};

START_TEST(is_shown_only_where_a_search_was_needed) {
  begin(try_sketch(sketches[_i].body, NULL), TRM_SEARCH_AUTO);
  wait_for_search();
  ck_assert(trm_published_flag(searcher, "shown") == sketches[_i].shown);
  ck_assert(!sketches[_i].shown || (trm_published_flag(searcher, "contested") == sketches[_i].contested &&
                                    says("state", ", proved best") && !trm_published_flag(searcher, "can-go-on")));
  finish();
}
END_TEST

START_TEST(only_a_better_search_changes_the_document) {
  begin(contested(24), TRM_SEARCH_GA);
  wait_for_search();
  double first = weight();
  ck_assert(says("state", "not proved best") && says("note", "The GA reached"));
  trm_searcher_choose(searcher, TRM_SEARCH_AUTO);
  wait_for_search();
  ck_assert(weight() > first && says("state", ", proved best") && trm_document_can_step(document, -1));
  int revision = trm_document_revision(document);
  trm_searcher_choose(searcher, TRM_SEARCH_GA);
  wait_for_search();
  ck_assert(trm_document_revision(document) == revision && says("state", ", proved best") && says("note", "stays"));
  finish();
}
END_TEST

START_TEST(a_longer_search_that_is_stopped_keeps_its_gain) {
  begin(contested(40), TRM_SEARCH_GA);
  wait_for_search();
  double first = weight();
  trm_workspace_set_search_method(workspace, TRM_SEARCH_CHC);
  trm_searcher_go_on(searcher);
  ck_assert(trm_published_flag(searcher, "running"));
  while (!says("note", "CHC reached"))
    g_main_context_iteration(NULL, TRUE);
  trm_searcher_stop(searcher);
  wait_for_search();
  ck_assert(weight() > first && trm_solution_is_certified(trm_document_solution(document)));
  ck_assert(trm_published_flag(searcher, "can-go-on"));
  finish();
}
END_TEST

static void replace_sketch(TrmEditor *editor, const TrmRequest *request) {
  trm_document_commit(document, try_sketch(TRIANGLE, NULL), NULL);
}

START_TEST(a_change_ends_the_search) {
  begin(contested(40), TRM_SEARCH_GA);
  wait_for_search();
  trm_searcher_go_on(searcher);
  trm_searcher_choose(searcher, TRM_SEARCH_CHC);
  trm_workspace_request(workspace, (TrmRequest){replace_sketch});
  wait_for_search();
  ck_assert(!trm_published_flag(searcher, "shown") && !trm_document_solution(document)->n_predicates);
  finish();
}
END_TEST

START_TEST(closing_ends_the_search) {
  begin(contested(40), TRM_SEARCH_GA);
  wait_for_search();
  trm_searcher_go_on(searcher);
  g_autofree char *loss = trm_workspace_dup_loss(workspace);
  ck_assert_ptr_nonnull(loss);
  finish();
}
END_TEST

void add_tests(TCase *tcase) {
  ADD_ROWS(is_shown_only_where_a_search_was_needed, sketches);
  tcase_add_test(tcase, only_a_better_search_changes_the_document);
  tcase_add_test(tcase, a_longer_search_that_is_stopped_keeps_its_gain);
  tcase_add_test(tcase, a_change_ends_the_search);
  tcase_add_test(tcase, closing_ends_the_search);
}
