/* Fits against the published tables of ISO 286-1 (grades and fundamental deviations) and ISO 286-2 (classes). */
#include "support/harness.h"

#include "formats/trammel.h"
#include "model/band.h"
#include "model/fit-values.h"
#include "model/fit.h"

static const double main_steps[] = {3,   6,   10,  18,  30,   50,   80,   120,  180,  250, 315,
                                    400, 500, 630, 800, 1000, 1250, 1600, 2000, 2500, 3150};
static const double fine_steps[] = {3,   6,   10,  14,  18,  24,  30,  40,  50,  65,  80,  100, 120,
                                    140, 160, 180, 200, 225, 250, 280, 315, 355, 400, 450, 500};

static const char *const grades[] = {
    "0.8 1 1 1.2 1.5 1.5 2 2.5 3.5 4.5 6 7 8",
    "1.2 1.5 1.5 2 2.5 2.5 3 4 5 7 8 9 10",
    "2 2.5 2.5 3 4 4 5 6 8 10 12 13 15",
    "3 4 4 5 6 7 8 10 12 14 16 18 20",
    "4 5 6 8 9 11 13 15 18 20 23 25 27",
    "6 8 9 11 13 16 19 22 25 29 32 36 40 44 50 56 66 78 92 110 135",
    "10 12 15 18 21 25 30 35 40 46 52 57 63 70 80 90 105 125 150 175 210",
    "14 18 22 27 33 39 46 54 63 72 81 89 97 110 125 140 165 195 230 280 330",
    "25 30 36 43 52 62 74 87 100 115 130 140 155 175 200 230 260 310 370 440 540",
    "40 48 58 70 84 100 120 140 160 185 210 230 250 280 320 360 420 500 600 700 860",
    "60 75 90 110 130 160 190 220 250 290 320 360 400 440 500 560 660 780 920 1100 1350",
};

static const struct {
  const char *letters;
  bool is_fine;
  const char *values;
} fundamentals[] = {
    {"d", false, "20 30 40 50 65 80 100 120 145 170 190 210 230 260 290 320 350 390 430 480 520"},
    {"e", false, "14 20 25 32 40 50 60 72 85 100 110 125 135 145 160 170 195 220 240 260 290"},
    {"f", false, "6 10 13 16 20 25 30 36 43 50 56 62 68 76 80 86 98 110 120 130 145"},
    {"g", false, "2 4 5 6 7 9 10 12 14 15 17 18 20 22 24 26 28 30 32 34 38"},
    {"k", false, "0 1 1 1 2 2 2 3 3 4 4 4 5 0 0 0 0 0 0 0 0"},
    {"m", false, "2 4 6 7 8 9 11 13 15 17 20 21 23 26 30 34 40 48 58 68 76"},
    {"n", false, "4 8 10 12 15 17 20 23 27 31 34 37 40 44 50 56 66 78 92 110 135"},
    {"p", false, "6 12 15 18 22 26 32 37 43 50 56 62 68 78 88 100 120 140 170 195 240"},
    {"a", true,
     "270 270 280 290 290 300 300 310 320 340 360 380 410 460 520 580 660 740 820 920 1050 1200 1350 1500 1650"},
    {"b", true, "140 140 150 150 150 160 160 170 180 190 200 220 240 260 280 310 340 380 420 480 540 600 680 760 840"},
    {"c", true, "60 70 80 95 95 110 110 120 130 140 150 170 180 200 210 230 240 260 280 300 330 360 400 440 480"},
    {"r", true, "10 15 19 23 23 28 28 34 34 41 43 51 54 63 65 68 77 80 84 94 98 108 114 126 132"},
    {"s", true, "14 19 23 28 28 35 35 43 43 53 59 71 79 92 100 108 122 130 140 158 170 190 208 232 252"},
    {"t", true, "- - - - - - 41 48 54 66 75 91 104 122 134 146 166 180 196 218 240 268 294 330 360"},
    {"u", true, "18 23 28 33 33 41 48 60 70 87 102 124 144 170 190 210 236 258 284 315 350 390 435 490 540"},
    {"v", true, "- - - - 39 47 55 68 81 102 120 146 172 202 228 252 284 310 340 385 425 475 530 595 660"},
    {"x", true, "20 28 34 40 45 54 64 80 97 122 146 178 210 248 280 310 350 385 425 475 525 590 660 740 820"},
    {"y", true, "- - - - - 63 75 94 114 144 174 214 254 300 340 380 425 470 520 580 650 730 820 920 1000"},
    {"z", true, "26 35 42 50 60 73 88 112 136 172 210 258 310 365 415 465 520 575 640 710 790 900 1000 1100 1250"},
    {"za", true, "32 42 52 64 77 98 118 148 180 226 274 335 400 470 535 600 670 740 820 920 1000 1150 1300 1450 1600"},
    {"zb", true,
     "40 50 67 90 108 136 160 200 242 300 360 445 525 620 700 780 880 960 1050 1200 1300 1500 1650 1850 2100"},
    {"zc", true,
     "60 80 97 130 150 188 218 274 325 405 480 585 690 800 900 1000 1150 1250 1350 1550 1700 1900 2100 2400 2600"},
};

START_TEST(grades_are_the_published_ones) {
  g_auto(GStrv) values = g_strsplit(grades[_i], " ", 0);
  for (int step = 0; values[step]; step++) {
    ck_assert_double_eq(trm_fit_grade(_i + 1, main_steps[step]), g_ascii_strtod(values[step], NULL));
    ck_assert_double_eq(trm_fit_grade(_i + 1, main_steps[step] - 2.5), g_ascii_strtod(values[step], NULL));
  }
}
END_TEST

START_TEST(fundamental_deviations_are_the_published_ones) {
  g_auto(GStrv) values = g_strsplit(fundamentals[_i].values, " ", 0);
  for (int step = 0; values[step]; step++) {
    double size = (fundamentals[_i].is_fine ? fine_steps : main_steps)[step];
    double got = trm_fit_fundamental(fundamentals[_i].letters, size);
    ck_assert_msg(*values[step] == '-' ? isnan(got) : got == g_ascii_strtod(values[step], NULL), "%s at %g is %g",
                  fundamentals[_i].letters, size, got);
  }
}
END_TEST

static const struct {
  double size;
  const char *name;
  double lower, upper;
} classes[] = {
    {25, "H7", 0, 21},    {25, "g6", -20, -7},      {30, "n6", 15, 28},     {30.001, "n6", 17, 33},
    {50, "f7", -50, -25}, {25, "js7", -10.5, 10.5}, {25, "j6", -4, 9},      {25, "J7", -9, 12},
    {25, "k6", 2, 15},    {25, "k8", 0, 33},        {25, "K7", -15, 6},     {25, "K8", -23, 10},
    {3, "K7", -10, 0},    {25, "M7", -21, 0},       {300, "M6", -41, -9},   {40, "N7", -33, -8},
    {8, "N9", -36, 0},    {2, "N9", -29, -4},       {25, "P7", -35, -14},   {8, "P9", -51, -15},
    {60, "S7", -72, -42}, {25, "U7", -61, -40},     {100, "C11", 170, 390}, {25, "h13", -330, 0},
    {25, "H18", 0, 3300}, {600, "N7", -114, -44},   {600, "K7", -70, 0},    {1000, "g6", -82, -26},
    {5, "ef6", -22, -14}, {2, "h1", -0.8, 0},
};

START_TEST(classes_are_the_published_ones) {
  double got[2];
  ck_assert(trm_fit_deviations(classes[_i].name, classes[_i].size, got, NULL));
  ck_assert_msg(got[0] == classes[_i].lower && got[1] == classes[_i].upper, "%g %s is %g to %g", classes[_i].size,
                classes[_i].name, got[0], got[1]);
}
END_TEST

static const struct {
  double size;
  const char *name, *refusal;
} refused[] = {
    {25, "Q7", "no class"},  {25, "H", "no class"},     {25, "Js7", "no class"}, {25, "H19", "no class"},
    {25, "H07", "no class"}, {25, "H7/g6", "no class"}, {25, "", "no class"},    {25, "j9", "no class"},
    {20, "t6", "of 20 mm"},  {1, "a11", "of 1 mm"},     {25, "K9", "of 25 mm"},  {4000, "H7", "of 4000 mm"},
    {0, "H7", "of 0 mm"},    {600, "s6", "of 600 mm"},  {25, "P2", "of 25 mm"},  {1, "h14", "of 1 mm"},
};

START_TEST(the_rest_is_refused_by_name) {
  g_autoptr(GError) error = NULL;
  ck_assert(!trm_fit_deviations(refused[_i].name, refused[_i].size, (double[2]){0}, &error));
  ck_assert_msg(strstr(error->message, refused[_i].refusal) && strstr(error->message, refused[_i].name), "%s",
                error->message);
}
END_TEST

START_TEST(a_fit_goes_by_the_true_size) {
  const char *text = "<sketch version='2' unit='in'><parameter id='d' value='1' fit='g6'/></sketch>";
  g_autoptr(TrmSketch) sketch = trm_sketch_parse(text, strlen(text), NULL, NULL);
  const TrmItem *item = trm_item(sketch, 0);
  g_autofree char *of_inch = trm_item_deviation(sketch, item, 1, 1, NULL),
                  *on_border = trm_item_deviation(sketch, item, 1.18110236221, 1, NULL),
                  *leftward = trm_item_deviation(sketch, item, -1, 1, NULL);
  ck_assert_str_eq(of_inch, "-7e-3 mm");
  ck_assert_str_eq(on_border, "-7e-3 mm");
  ck_assert_str_eq(leftward, "20e-3 mm");
}
END_TEST

void add_tests(TCase *tcase) {
  ADD_ROWS(grades_are_the_published_ones, grades);
  ADD_ROWS(fundamental_deviations_are_the_published_ones, fundamentals);
  ADD_ROWS(classes_are_the_published_ones, classes);
  ADD_ROWS(the_rest_is_refused_by_name, refused);
  tcase_add_test(tcase, a_fit_goes_by_the_true_size);
}
