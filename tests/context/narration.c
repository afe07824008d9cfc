/* Steps as sentences, with values that were worked out by hand. */
#include "support/harness.h"

#define FIXED(id, x, y) "<point id='" id "' x='" x "' y='" y "' fixed='true'/>"
#define LEGS(x, y) "<point id='C' x='" x "' y='" y "'/><distance of='A C' value='6'/><distance of='B C' value='8'/>"
#define UPRIGHT FIXED("A", "0", "0") FIXED("B", "0", "10")
#define DOWNRIGHT FIXED("A", "0", "10") FIXED("B", "0", "0")
#define MEETS "C is where the circle of 6 about A meets the circle of 8 about B, "
#define FLOOR BASE "<line id='l' of='A B'/>"
#define RAISED FLOOR "<point id='C' x='-4' y='3'/><distance of='C l' value='3'/>"
#define CIRCLE(id, centre, radius) "<circle id='" id "' of='" centre "' radius='" radius "' fixed='true'/>"
#define BELT                                                                                                           \
  BASE "<point id='D' x='6.4' y='4.8'/><line id='l' of='A D'/>" CIRCLE("k", "B", "6") "<tangent of='l k'/>"            \
                                                                                      "<distance of='l' value='8'/>"
#define BETWEEN_TWO                                                                                                    \
  BASE CIRCLE("a", "A", "4") CIRCLE("b", "B", "1") "<point id='X' x='4' y='4'/><circle id='x' of='X' radius='3'/>"

static const struct {
  const char *body, *sentence;
} sentences[] = {
    {BASE LEGS("4", "4"), MEETS "on the upper side"},
    {BASE LEGS("4", "-4"), MEETS "on the lower side"},
    {UPRIGHT LEGS("-4", "4"), MEETS "on the left"},
    {DOWNRIGHT LEGS("-4", "4"), MEETS "on the left"},
    {DOWNRIGHT LEGS("4", "4"), MEETS "on the right"},
    {BASE LEGS("4", "4") "<prefer><side of='C A B' side='right'/></prefer>", MEETS "on the lower side"},
    {BASE "<point id='C' x='4' y='1'/><distance of='A C' value='4'/><distance of='B C' value='6'/>",
     "C is where the circle of 4 about A touches the circle of 6 about B"},
    {BASE "<point id='C' x='4' y='1'/><distance of='A C' value='4'/><distance of='B C' value='5'/>",
     "C is where a circle about A meets a circle about B"},
    {RAISED "<distance of='A C' value='5'/>", "C is chosen above the line l, not below"},
    {RAISED "<distance of='A C' value='5'/>",
     "C is where the horizontal 3 above A meets the circle of 5 about A, on the left"},
    {RAISED "<distance of='A C' value='5'/>", "The line through A and B, at 0°, gives the direction of l"},
    {BASE "<point id='C' x='4' y='4'/><dx of='A C' value='-3'/><dy of='A C' value='2'/>",
     "C is 3 left of A and 2 above it"},
    {BASE "<point id='C' x='4' y='4'/><dx of='A C' value='3'/><dy of='B C' value='0'/>", "the vertical 3 right of A"},
    {BASE "<point id='C' x='4' y='4'/><rod id='r' of='A C' value='5'/><angle of='r' value='30'/>",
     "C is 5 from A, at 30°"},
    {BASE "<point id='C' x='0' y='-4'/><rod id='r' of='A C' value='5'/><vertical of='r'/>",
     "C is chosen below A, not above"},
    {BASE "<point id='C' x='4' y='1'/><symmetric of='A B C'/>", "C is halfway between A and B"},
    {FLOOR "<point id='C' x='4' y='1'/><on of='C l' at='0.25'/>", "C is on the line from A to B, at 0.25 of the way"},
    {BELT, "The tangent at 36.87° from A to the circle of 6 about B gives the direction of l"},
    {BETWEEN_TWO "<radius of='x' value='3.5'/><tangent of='x a'/><tangent of='x b'/>",
     "x and a are chosen to touch from outside"},
    {FIXED("A", "-5", "0") FIXED("B", "5", "0") FIXED("C", "0", "5") CIRCLE("a", "A", "1") CIRCLE("b", "B", "1")
         CIRCLE("c", "C", "1") "<point id='X' x='0' y='0.2'/><circle id='x' of='X' radius='4'/>"
                               "<tangent of='x a'/><tangent of='x b'/><tangent of='x c'/>",
     "X is the centre of the circle of 4 that is fitted to "},
    {BASE "<point id='C' x='2' y='1'/><equation value='x(C)^3 = 8'/><equation value='y(C) = x(C) + 1'/>",
     "An interval search in 2 unknowns finds C at (2, 3)"},
    {PRISM, "An interval search in "},
};

static char *narrate(TrmContext *context) {
  trm_context_solve(context, NULL);
  g_autoptr(TrmConstruction) construction = trm_context_construction(context);
  GString *text = g_string_new(NULL);
  TRM_EACH (step, &construction->steps) {
    g_autofree char *sentence = trm_context_narrate(context, step);
    g_string_append_printf(text, "%s\n", sentence);
  }
  return g_string_free(text, FALSE);
}

START_TEST(a_step_says_what_one_sees) {
  g_autoptr(TrmContext) context = trm_context_new(try_sketch(sentences[_i].body, NULL), NULL, NULL, NULL);
  g_autofree char *text = narrate(context);
  ck_assert_msg(strstr(text, sentences[_i].sentence), "“%s” is not in\n%s", sentences[_i].sentence, text);
}
END_TEST

START_TEST(rigid_parts_are_built_and_then_carried) {
  g_autoptr(TrmProblem) ponts = example("ponts");
  g_autoptr(TrmContext) context = solved_context(trm_sketch_copy(ponts->sketch));
  g_autofree char *text = narrate(context);
  ck_assert(strstr(text, "meets the circle of 0.3 about K, on the right (within a rigid part that is placed later)\n"));
  ck_assert(strstr(text, "A rigid part is pinned at C and L, and carries G, F, D and E into place\n"));
}
END_TEST

void add_tests(TCase *tcase) {
  ADD_ROWS(a_step_says_what_one_sees, sentences);
  tcase_add_test(tcase, rigid_parts_are_built_and_then_carried);
}
