#include "support/harness.h"

#include "formats/trammel.h"
#include "import/slvs-records.h"

static const struct {
  const char *body, *message;
} mistakes[] = {
    {"\n<horizontl of='A B'/>", "test:2: there is no element <horizontl> here; did you mean “horizontal”?"},
    {BASE "\n\n<rod id='a' of='A B' valeu='1'/>", "test:3: <rod> has no attribute “valeu” here; did you mean “value”?"},
    {BASE "<rod id='a' of='A Bb' value='1'/>", "nothing is called “Bb”; did you mean “B”?"},
    {BASE "<rod id='a' of='A A' value='1'/>", "to itself"},
    {BASE "<rod id='a' of='A B'/>", "needs the attribute “value”"},
    {BASE "<rod id='a' of='A B' value='1,5'/>", "decimal comma"},
    {BASE "<rod id='a' of='A B' value='2 - 3'/>", "cannot be negative"},
    {BASE "<rod id='a' of='A B' value='1/0'/>", "not a finite number"},
    {BASE "<rod id='a' of='A B' value='3 ft'/>", "“ft” is not a unit"},
    {BASE "<rod id='a' of='A B' value='x(A)'/>", "only measures, equations and predicates"},
    {BASE "<rod id='a' of='A B' value='2 * 3' plus='1'/>", "tolerance that needs format version 2"},
    {BASE "<distance of='A B' value='6' plus='1'/>", "a tolerance needs an id"},
    {BASE "<parallel of='A B'/>", "<parallel> takes of=\"LINE LINE\""},
    {BASE "<point id='A' x='1' y='1'/>", "already used"},
    {BASE "<side of='A B A' side='left'/>", "belongs inside <prefer>"},
    {BASE "<measure id='m' value='length(A)'/>", "length() cannot read these"},
    {BASE "<equation value='x(A)'/>", "“=” should follow"},
    {"<point id='1st' x='1' y='1'/>", "cannot be an id"},
    {"<point id='A' x='inf' y='1'/>", "x: “inf” is not a number"},
    {"<parameter id='a' value='b'/><parameter id='b' value='c + 1'/><parameter id='c' value='a'/>", "a → b → c → a"},
    {"<parameter id='a' value='5' max='4'/>", "above its max"},
    {"<parameter id='a' value='sine(4)'/>", "did you mean “sin”?"},
    {"<measure id='m' value='1'/><parameter id='p' value='m'/>", "only measures, equations and predicates may name"},
    {BASE "<on of='A B'/>", "or of=\"POINT CURVE\""},
    {"12", "belongs to nothing"},
};

START_TEST(names_the_mistake) {
  g_autoptr(GError) error = NULL;
  g_autoptr(TrmSketch) sketch = try_sketch(mistakes[_i].body, &error);
  g_autoptr(TrmSystem) system = sketch ? trm_system_new(sketch, &error) : NULL;
  ck_assert_msg(error && strstr(error->message, mistakes[_i].message), "wanted “%s”, got “%s”", mistakes[_i].message,
                error ? error->message : "");
}
END_TEST

START_TEST(a_message_that_quotes_part_of_the_input_is_valid_text) {
  g_autoptr(GError) error = NULL;
  g_auto(SlvsFile) file = {0};
  g_autoptr(GString) text = g_string_new("\xB1\xB2\xB3SolveSpaceREVa\nParam.h.v.=");
  for (int i = 0; i < 100; i++)
    g_string_append(text, "€");
  ck_assert(!trm_slvs_parse(&file, text->str, text->len, "long.slvs", &error));
  ck_assert(strstr(error->message, "€") && g_utf8_validate(error->message, -1, NULL));
}
END_TEST

static const char tidy[] =
    "<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n<!-- first -->\n"
    "<sketch version=\"1\" unit=\"in\" title=\"Tréteau &lt;&amp;&quot;&#10;\" pick=\"drawn\">\n"
    "  <point id=\"A\" x=\"0.1\" y=\"-1e-07\" fixed=\"true\"/>\n  <!-- loose -->\n  <point id=\"É\" x=\"3\" y=\"4\"/>\n"
    "  <prefer>\n    <holds value=\"y(É) &gt; 0\" weight=\"2\" required=\"true\"/>\n  </prefer>\n"
    "  <rod id=\"r\" of=\"A É\" value=\"25.40 mm\" minus=\"0.10\" construction=\"true\"/>\n  <!-- last -->\n</sketch>\n";

static const struct {
  const char *charset, *mark, *line_end;
} encodings[] = {
    {"UTF-8", "", "\n"},    {"UTF-8", "\xEF\xBB\xBF", "\r\n"},  {"UTF-16LE", "\xEF\xBB\xBF", "\r\n"},
    {"UTF-16BE", "", "\n"}, {"UTF-32LE", "\xEF\xBB\xBF", "\n"}, {"WINDOWS-1252", "\n\n", "\r"},
};

START_TEST(comes_back_whole_from_any_encoding) {
  g_autoptr(GString) text = g_string_new(tidy);
  gsize length = 0;
  g_string_replace(g_string_prepend(text, encodings[_i].mark), "\n", encodings[_i].line_end, 0);
  g_autofree char *bytes = g_convert(text->str, -1, encodings[_i].charset, "UTF-8", NULL, &length, NULL);
  g_autoptr(TrmSketch) sketch = trm_sketch_parse(bytes, length, NULL, NULL);
  ck_assert_ptr_nonnull(sketch);
  g_autofree char *written = trm_sketch_to_text(sketch);
  ck_assert_str_eq(written, tidy);
}
END_TEST

START_TEST(follows_a_very_long_chain_of_values) {
  g_autoptr(GString) body = g_string_new(NULL);
  for (int i = 0; i < 50000; i++)
    g_string_append_printf(body, "<parameter id='p%d' value='p%d + 1'/>", i, i + 1);
  g_autoptr(TrmProblem) problem = problem_of(g_string_append(body, "<parameter id='p50000' value='0'/>")->str);
  ck_assert(problem->system->values[problem->system->value_of[0]] == 50000);
}
END_TEST

static const struct {
  const char *text, *message; /* NULL when it is read */
} versions[] = {
    {"<sketch version='2'/>"},
    {"<sketch version='3'/>", "has format version 3"},
    {"<sketch version='1.5'/>", "has format version 1.5"},
    {"<sketch version='1'><measure id='pi' value='1'/><measure id='m' value='pi'/></sketch>"},
    {"<sketch version='1'><measure id='m' value='1'/>\n<measure id='n' value='m'/></sketch>",
     "test:2: this <measure> names a measure, which needs format version 2"},
};

START_TEST(a_file_holds_only_what_its_version_has) {
  g_autoptr(GError) error = NULL;
  g_autoptr(TrmSketch) sketch = trm_sketch_parse(versions[_i].text, strlen(versions[_i].text), "test", &error);
  ck_assert_msg(versions[_i].message ? error && strstr(error->message, versions[_i].message) : sketch != NULL, "%s",
                error ? error->message : "it was read");
}
END_TEST

void add_tests(TCase *tcase) {
  ADD_ROWS(names_the_mistake, mistakes);
  tcase_add_test(tcase, a_message_that_quotes_part_of_the_input_is_valid_text);
  ADD_ROWS(comes_back_whole_from_any_encoding, encodings);
  tcase_add_test(tcase, follows_a_very_long_chain_of_values);
  ADD_ROWS(a_file_holds_only_what_its_version_has, versions);
}
