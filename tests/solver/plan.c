/* Each kind of constraint and each construction, on figures worked out by hand. */
#include "support/harness.h"

#include "support/generate.h"

#define AB BASE "<line id='AB' of='A B'/>"
#define P(x, y) "<point id='P' x='" #x "' y='" #y "'/>"
#define FIXED(id, x, y) "<point id='" #id "' x='" #x "' y='" #y "' fixed='true'/>"
#define RING(id, centre, r) "<circle id='" #id "' of='" #centre "' radius='" #r "' fixed='true'/>"
#define AP "<line id='AP' of='A P'/>"
#define DISC "<circle id='p' of='P' radius='2'/>"

static const struct {
  const char *name, *body;
  double x, y; /* of P in the drawn solution */
  int count;   /* -1 where the search has no bounds */
  int largest_block;
} figures[] = {
    {"two rods", BASE P(3, -5) "<distance of='A P' value='6'/><distance of='P B' value='8'/>", 3.6, -4.8, 2},
    {"coincident", BASE P(9, 1) "<coincident of='P B'/>", 10, 0, 1},
    {"no distance", BASE P(9, 1) "<distance of='P B' value='0'/>", 10, 0, 1},
    {"dx and dy", BASE P(0, 0) "<dx of='B P' value='-3'/><dy of='P A' value='2'/>", 7, -2, 1},
    {"horizontal and vertical points", BASE FIXED(C, 3, 4) P(9, 5) "<horizontal of='C P'/><vertical of='P B'/>", 10, 4,
     1},
    {"either side of a line", AB P(2, -1) "<distance of='P AB' value='3'/><dx of='A P' value='2'/>", 2, -3, 2},
    {"one side of a line", AB P(2, -1) "<distance of='P AB' value='3' side='left'/><dx of='A P' value='2'/>", 2, 3, 1},
    {"an angle is directed", AB P(1, 1) "<rod id='r' of='A P' value='2'/><angle of='AB r' value='210'/>", -1.7320508076,
     -1, 1},
    {"two angles", AB P(5, 4) "<angle of='B A P' value='45'/><angle of='P B A' value='45'/>", 5, 5, 1},
    {"a fraction", AB P(1, 1) "<on of='P AB' at='1/4'/>", 2.5, 0, 1},
    {"an end from a fraction", BASE P(30, 1) AP "<on of='B AP' at='2/5'/>", 25, 0, 1},
    {"through a point", BASE P(1, 1) "<symmetric of='A P B'/>", 20, 0, 1},
    {"mirror", BASE FIXED(C, 5, 5) P(1, 8) "<line id='m' of='A C'/><symmetric of='B P m'/>", 0, 10, 1},
    {"perpendicular and equal", AB P(1, -9) AP "<perpendicular of='AB AP'/><equal of='AB AP'/>", 0, -10, 2},
    {"ratio", AB P(1, 4) AP "<vertical of='AP'/><ratio of='AP AB' value='0.3'/>", 0, 3, 2},
    {"collinear",
     AB P(
         14,
         1) "<point id='Q' x='20' y='1'/><rod id='r' of='P Q' value='5'/><collinear of='AB r'/><dx of='B P' value='3'/>",
     13, 0, 2},
    {"concentric", BASE RING(b, B, 1) P(9, 1) DISC "<concentric of='p b'/><diameter of='p' value='6'/>", 10, 0, 1},
    {"tangent from a point", BASE RING(b, B, 6) P(6, 5) AP "<on of='P b'/><tangent of='AP b'/>", 6.4, 4.8, 2},
    {"fillet",
     AB FIXED(C, 0, 10) P(3, 3) DISC
     "<line id='AC' of='A C'/><tangent of='AB p'/><tangent of='p AC'/><radius of='p' value='2'/>",
     2, 2, 4},
    {"a fillet cut into two sides",
     AB FIXED(C, 0, 10)
         P(2.2,
           2.1) "<point id='S' x='0' y='2'/><point id='E' x='2' y='0'/><line id='AC' of='A C'/>"
                "<line id='SC' of='S C'/><line id='EB' of='E B'/><arc id='f' of='P S E'/><on of='S AC'/><on of='E AB'/>"
                "<tangent of='SC f'/><tangent of='EB f'/><radius of='f' value='2'/>",
     2, 2, 4},
    {"between two circles",
     BASE RING(a, A, 4) RING(b, B, 6) P(3, 5) DISC "<tangent of='p a'/><tangent of='p b'/><radius of='p' value='2'/>",
     3.6, 4.8, 4},
    {"incircle",
     AB FIXED(C, 0, 7.5) P(2, 2) DISC
     "<line id='AC' of='A C'/><line id='BC' of='B C'/><tangent of='AB p'/><tangent of='AC p'/><tangent of='BC p'/>",
     2.5, 2.5, 4},
    {"through three points", BASE FIXED(C, 0, 8) P(4, 3) DISC "<on of='A p'/><on of='B p'/><on of='C p'/>", 5, 4, 1},
    {"two lines and a circle",
     AB FIXED(C, 0, 10) FIXED(D, 6, 5) RING(d, D, 3) P(2.2, 2.1) DISC
     "<line id='AC' of='A C'/><tangent of='AB p'/><tangent of='AC p'/><tangent of='d p'/>",
     2, 2, 4},
    {"a line and two circles",
     AB FIXED(C, -4, 4) FIXED(D, 4, 4) RING(c, C, 4) RING(d, D, 4)
         P(0.2, 1.2) "<circle id='p' of='P' radius='1.1'/><tangent of='AB p'/><tangent of='c p'/><tangent of='d p'/>",
     0, 1, -1},
    {"arc length", BASE P(1, 9) "<arc id='c' of='A B P'/><arc-length of='c' value='5 * pi'/>", 0, 10, 1, 2},
    {"equal angles",
     AB FIXED(C, 0, 10)
         P(3, 4) "<rod id='AP' of='A P' value='sqrt(18)'/><line id='AC' of='A C'/><equal-angles of='AB AP AP AC'/>",
     3, 3, 2, 2},
    {"equation", BASE P(3, 5) "<rod id='r' of='A P' value='5'/><equation value='x(P) * y(P) = 12'/>", 3, 4, 4, 2},
    {"sliding rod",
     AB FIXED(C, 0, 10) P(
         5,
         0.5) "<point id='Q' x='0' y='9'/><point id='M' x='3' y='4'/><line id='AC' of='A C'/><rod id='r' of='P Q' value='10'/>"
              "<on of='P AB'/><on of='Q AC'/><on of='M r' at='1/2'/><dx of='A M' value='3'/>",
     6, 0, 2, 3},
};

START_TEST(places_the_point) {
  g_autoptr(TrmProblem) problem = problem_of(figures[_i].body);
  g_autoptr(TrmSolution) solution = intended(problem);
  assert_at(problem, solution->configuration, "P", figures[_i].x, figures[_i].y);
  ck_assert_msg(trm_solution_is_certified(solution) && solution->drawn && !trm_problem_freedom(problem), "%s",
                figures[_i].name);
  ck_assert_msg(trm_plan_largest_block(problem->plan) <= figures[_i].largest_block, "%s has a block of %d",
                figures[_i].name, trm_plan_largest_block(problem->plan));
  if (figures[_i].count < 0)
    return;
  g_autoptr(GPtrArray) all = all_solutions(problem);
  ck_assert_msg((int)all->len == figures[_i].count, "%s has %u solutions", figures[_i].name, all->len);
}
END_TEST

static const char *const closed_form_examples[] = {"ponts", "jansen",     "plate",  "bracket",
                                                   "belt",  "apollonius", "clutch", "four-bar"};

START_TEST(examples_need_no_interval_block) {
  g_autoptr(TrmProblem) problem = example(closed_form_examples[_i]);
  g_autoptr(TrmSolution) solution = intended(problem);
  ck_assert(trm_plan_largest_block(problem->plan) == 0 && trm_solution_is_certified(solution));
}
END_TEST

START_TEST(a_rigid_part_costs_three_unknowns) {
  g_autoptr(TrmProblem) problem = problem_of(PRISM);
  ck_assert_int_eq(trm_plan_largest_block(problem->plan), 3);
}
END_TEST

static TrmSketch *(*const large[])(int) = {truss_sketch, rectangles_sketch, rounded_squares_sketch};

START_TEST(large_sketches_are_certified) {
  g_autoptr(TrmProblem) problem = problem_from(large[_i](6000), true);
  g_autoptr(TrmSolution) solution = intended(problem);
  ck_assert(trm_solution_is_certified(solution) && !problem->plan->blocks.n);
  ck_assert_double_lt(configurations_apart(problem, solution->configuration, problem->system->drawing), 0.25);
}
END_TEST

void add_tests(TCase *tcase) {
  ADD_ROWS(places_the_point, figures);
  ADD_ROWS(examples_need_no_interval_block, closed_form_examples);
  tcase_add_test(tcase, a_rigid_part_costs_three_unknowns);
  ADD_ROWS(large_sketches_are_certified, large);
}
