#include "support/generate.h"

#include "base/random.h"
#include "formats/trammel.h"

#define DIGITS(number) (trm_digits(number).text)

static TrmSketch *finish(GString *body) {
  g_autoptr(GString) text = body;
  g_autoptr(GError) error = NULL;
  g_string_append(g_string_prepend(text, "<sketch version='1'>\n"), "</sketch>");
  TrmSketch *sketch = trm_sketch_parse(text->str, text->len, "generated", &error);
  g_assert_no_error(error);
  return sketch;
}

typedef struct {
  const Recipe *recipe;
  TrmRandom random;
  TrmVec *at;
  GPtrArray *lines;
  int n_dimensions;
  int a, b, c, p; /* three earlier points, and the one being tied to them */
} Generator;

/* In @text, $a $b $c $p stand for the points' names, $n for a number of their own, and $v for @value. */
static void say(Generator *g, const char *text, double value) {
  GString *line = g_string_new(NULL);
  for (; *text; text++) {
    if (*text != '$')
      g_string_append_c(line, *text);
    else if (*++text == 'v')
      g_string_append(line, DIGITS(value));
    else if (*text == 'n')
      g_string_append_printf(line, "%d", g->p);
    else
      g_string_append_printf(line, "%c%d", g->recipe->renamed ? 'Q' : 'P',
                             *text == 'a'   ? g->a
                             : *text == 'b' ? g->b
                             : *text == 'c' ? g->c
                                            : g->p);
  }
  g_ptr_array_add(g->lines, g_string_free(line, FALSE));
}

static double scale_of(const Generator *g) {
  return g->recipe->scale > 0 ? g->recipe->scale : 1;
}

static void dimension(Generator *g, const char *element, const char *of, double value) {
  g_autofree char *text = g_strdup_printf("<%s id='d%d' of='%s' value='$v'/>", element, g->n_dimensions, of);
  if (g->n_dimensions++ >= g->recipe->left_out)
    say(g, text, g_str_equal(element, "angle") ? value : value * scale_of(g));
}

static double corner(TrmVec from, TrmVec at, TrmVec to) {
  return (trm_vec_angle(trm_vec_sub(to, at)) - trm_vec_angle(trm_vec_sub(from, at))) / TRM_DEGREE;
}

/* Whether two directions are far from parallel, and neither is short. */
static bool cross_well(TrmVec u, TrmVec v) {
  return trm_vec_length(u) > 10 && trm_vec_length(v) > 10 &&
         fabs(trm_vec_cross(trm_vec_unit(u), trm_vec_unit(v))) > 0.4;
}

enum {
  RODS,
  ROD_AND_ANGLE,
  TWO_ANGLES,
  OFFSET,
  EQUAL,
  TANGENT_CIRCLE,
  ON_LINE,
  PARALLEL,
  PERPENDICULAR,
  MIRRORED,
  FRACTION,
  TANGENT_ARC,
  N_TIES
};

static TrmVec choose_place(Generator *g, int tie) {
  TrmVec a = g->at[g->a], b = g->at[g->b], c = g->at[g->c], along = trm_vec_unit(trm_vec_sub(b, a)),
         across = trm_vec_left(along);
  TrmVec anywhere = {trm_random_between(&g->random, 0, 100), trm_random_between(&g->random, 0, 100)};
  double reach = anywhere.x - 50;
  switch (tie) {
  case EQUAL:
    return trm_vec_along(a, trm_vec_polar(anywhere.y), trm_vec_distance(a, b));
  case ON_LINE:
    return trm_vec_along(a, along, reach);
  case PARALLEL:
    return trm_vec_along(c, along, reach);
  case PERPENDICULAR:
    return trm_vec_along(c, across, reach);
  case MIRRORED:
    return trm_vec_along(c, across, -2 * trm_vec_dot(across, trm_vec_sub(c, a)));
  case FRACTION:
    return trm_vec_mix(a, b, 0.375);
  case TANGENT_ARC:
    return trm_vec_along(b, across, reach);
  default:
    return anywhere;
  }
}

static bool is_sound(const Generator *g, int tie, TrmVec p) {
  TrmVec a = g->at[g->a], b = g->at[g->b], c = g->at[g->c], base = trm_vec_sub(b, a);
  for (int i = 0; i < g->p; i++)
    if (trm_vec_distance(p, g->at[i]) < 6)
      return false;
  if (tie == ON_LINE || tie == OFFSET)
    return cross_well(trm_vec_left(base), trm_vec_sub(p, c)) && (tie == ON_LINE || cross_well(base, trm_vec_sub(p, a)));
  return tie > ON_LINE || (cross_well(trm_vec_sub(p, a), trm_vec_sub(p, b)) && cross_well(base, trm_vec_sub(p, a)));
}

static void state_tie(Generator *g, int tie) {
  TrmVec a = g->at[g->a], b = g->at[g->b], c = g->at[g->c], p = g->at[g->p];
  if (tie > TWO_ANGLES)
    say(g, "<line id='base$n' of='$a $b'/>", 0);
  if (tie <= ROD_AND_ANGLE || tie == TANGENT_CIRCLE)
    dimension(g, "rod", "$a $p", trm_vec_distance(a, p));
  if (tie == RODS || tie == EQUAL || tie == TANGENT_CIRCLE || tie == TANGENT_ARC)
    dimension(g, "distance", "$b $p", trm_vec_distance(b, p));
  if (tie == ROD_AND_ANGLE || tie == TWO_ANGLES)
    dimension(g, "angle", "$b $a $p", corner(b, a, p));
  if (tie == TWO_ANGLES)
    dimension(g, "angle", "$p $b $a", corner(p, b, a));
  if (tie == OFFSET)
    dimension(g, "distance", "$p base$n", fabs(trm_vec_cross(trm_vec_unit(trm_vec_sub(b, a)), trm_vec_sub(p, a))));
  if (tie == OFFSET || tie == ON_LINE || tie == PARALLEL || tie == PERPENDICULAR)
    dimension(g, "distance", "$c $p", trm_vec_distance(c, p));
  static const char *const relations[N_TIES] = {
      [EQUAL] = "<line id='l$n' of='$a $p'/><equal of='l$n base$n'/>",
      [TANGENT_CIRCLE] = "<circle id='c$n' of='$p' radius='$v'/><tangent of='base$n c$n'/>",
      [ON_LINE] = "<on of='$p base$n'/>",
      [PARALLEL] = "<line id='l$n' of='$c $p'/><parallel of='l$n base$n'/>",
      [PERPENDICULAR] = "<line id='l$n' of='$p $c'/><perpendicular of='base$n l$n'/>",
      [MIRRORED] = "<symmetric of='$c $p base$n'/>",
      [FRACTION] = "<on of='$p base$n' at='3/8'/>",
      [TANGENT_ARC] = "<circle id='c$n' of='$p' radius='$v'/><on of='$b c$n'/><tangent of='base$n c$n'/>",
  };
  if (relations[tie])
    say(g, relations[tie],
        1.01 * fabs(trm_vec_cross(trm_vec_unit(trm_vec_sub(b, a)), trm_vec_sub(p, a))) * scale_of(g));
}

static void tie_next_point(Generator *g) {
  for (;;) {
    int tie = g->recipe->rods_only || g->p < 3 ? RODS : trm_random_below(&g->random, N_TIES);
    g->a = trm_random_below(&g->random, g->p);
    g->b = trm_random_below(&g->random, g->p);
    g->c = trm_random_below(&g->random, g->p);
    if (g->a == g->b || (tie != RODS && (g->c == g->a || g->c == g->b)))
      continue;
    g->at[g->p] = choose_place(g, tie);
    if (!is_sound(g, tie, g->at[g->p]))
      continue;
    state_tie(g, tie);
    return;
  }
}

TrmSketch *random_sketch(const Recipe *recipe, TrmVec *truth) {
  g_autoptr(GPtrArray) lines = g_ptr_array_new_with_free_func(g_free);
  Generator g = {recipe, {recipe->seed}, truth, lines};
  truth[0] = (TrmVec){20, 30};
  truth[1] = (TrmVec){70, 45};
  for (g.p = 2; g.p < recipe->n_points; g.p++)
    tie_next_point(&g);
  for (g.p = 0; g.p < recipe->n_points; g.p++) {
    TrmVec turn = trm_vec_scale(trm_vec_polar(recipe->degrees * TRM_DEGREE), scale_of(&g));
    TrmVec error = trm_vec_scale(trm_vec_polar(trm_random_between(&g.random, 0, 7)), g.p < 2 ? 0 : recipe->roughness);
    TrmVec drawn = trm_vec_add(trm_vec_turn(trm_vec_add(truth[g.p], error), turn), recipe->shift);
    truth[g.p] = trm_vec_add(trm_vec_turn(truth[g.p], turn), recipe->shift);
    g_autofree char *point =
        g_strdup_printf("<point id='$p' x='%s' y='$v' fixed='%s'/>", DIGITS(drawn.x), g.p < 2 ? "true" : "false");
    say(&g, point, drawn.y);
  }
  GString *body = g_string_new(NULL);
  while (lines->len) {
    guint next = recipe->reordered ? trm_random_below(&g.random, (int)lines->len) : 0;
    g_string_append_printf(body, "%s\n", (char *)lines->pdata[next]);
    g_ptr_array_remove_index(lines, next);
  }
  return finish(body);
}

static void add_point(GString *body, const char *name, int index, TrmVec at, TrmRandom *roughness) {
  TrmVec error = roughness ? trm_vec_scale(trm_vec_polar(trm_random_between(roughness, 0, 7)), 0.1) : (TrmVec){0, 0};
  g_string_append_printf(body, "<point id='%s%d' x='%s' y='%s'%s/>\n", name, index,
                         trm_digits_rounded(at.x + error.x, 11).text, trm_digits_rounded(at.y + error.y, 11).text,
                         roughness ? "" : " fixed='true'");
}

/* Appends @text with each # replaced by @index, and each @ by @other. */
static void add_numbered(GString *body, const char *text, int index, int other) {
  for (; *text; text++)
    if (*text == '#' || *text == '@')
      g_string_append_printf(body, "%d", *text == '#' ? index : other);
    else
      g_string_append_c(body, *text);
  g_string_append_c(body, '\n');
}

TrmSketch *truss_sketch(int n_points) {
  GString *body = g_string_new(NULL);
  TrmRandom random = {1};
  TrmVec last[3] = {{0}};
  for (int i = 0; i < n_points; i++) {
    TrmVec at = last[i % 3] = (TrmVec){5 * i + (i < 2 ? 0 : trm_random_between(&random, -1, 1)),
                                       8 * (i % 2) + (i < 2 ? 0 : trm_random_between(&random, -1, 1))};
    add_point(body, "P", i, at, i < 2 ? NULL : &random);
    for (int back = 2; back > 0 && i >= 2; back--)
      g_string_append_printf(body, "<rod id='r%d_%d' of='P%d P%d' value='%s'/>\n", i, back, i - back, i,
                             trm_digits_rounded(trm_vec_distance(at, last[(i - back) % 3]), 15).text);
  }
  return finish(body);
}

static TrmVec grid_place(int index, int count) {
  int columns = (int)ceil(sqrt(count)), row = index / columns;
  return (TrmVec){50 * (index % columns), 50 * row};
}

TrmSketch *rectangles_sketch(int n_points) {
  static const TrmVec corners[] = {{0, 0}, {30, 0}, {30, 20}, {0, 20}};
  GString *body = g_string_new(NULL);
  TrmRandom random = {1};
  for (int i = 0; i < n_points / 4; i++) {
    for (int k = 0; k < 4; k++)
      add_point(body, (char[]){(char)('A' + k), 0}, i, trm_vec_add(grid_place(i, n_points / 4), corners[k]), &random);
    add_numbered(
        body,
        "<line id='s#' of='A# B#'/><line id='e#' of='B# C#'/><line id='n#' of='C# D#'/><line id='w#' of='D# A#'/>"
        "<horizontal of='s#'/><vertical of='e#'/><horizontal of='n#'/><vertical of='w#'/>"
        "<distance of='s#' value='30'/><distance of='e#' value='20'/>",
        i, 0);
  }
  return finish(body);
}

TrmSketch *rounded_squares_sketch(int n_points) {
  static const TrmVec places[] = {{0, 0},  {20, 0},  {20, 20}, {0, 20}, {0, -5},  {20, -5},
                                  {25, 0}, {25, 20}, {20, 25}, {0, 25}, {-5, 20}, {-5, 0}};
  GString *body = g_string_new("<distance of='s0' value='20'/><radius of='a0' value='5'/>\n");
  TrmRandom random = {1};
  for (int i = 0; i < n_points / 12; i++) {
    for (int k = 0; k < 12; k++)
      add_point(body, (char[]){(char)('A' + k), 0}, i, trm_vec_add(grid_place(i, n_points / 12), places[k]),
                k ? &random : NULL);
    add_numbered(
        body,
        "<arc id='a#' of='A# L# E#'/><arc id='b#' of='B# F# G#'/><arc id='c#' of='C# H# I#'/><arc id='d#' of='D# J# K#'/>"
        "<line id='s#' of='E# F#'/><line id='e#' of='G# H#'/><line id='n#' of='I# J#'/><line id='w#' of='K# L#'/>"
        "<horizontal of='s#'/><vertical of='e#'/><horizontal of='n#'/><vertical of='w#'/>"
        "<tangent of='s# a#'/><tangent of='s# b#'/><tangent of='e# b#'/><tangent of='e# c#'/>"
        "<tangent of='n# c#'/><tangent of='n# d#'/><tangent of='w# d#'/><tangent of='w# a#'/>"
        "<equal of='a# b#'/><equal of='a# c#'/><equal of='a# d#'/><equal of='s# e#'/>",
        i, 0);
    if (i)
      add_numbered(body, "<equal of='a@ a#'/><equal of='s@ s#'/>", i, i - 1);
  }
  return finish(body);
}

/* Counter-clockwise: along the spine, and back over the teeth. */
static TrmVec comb_corner(int corner, int count) {
  corner = (corner + count) % count;
  if (corner < 2)
    return (TrmVec){corner * (5.0 * count - 10), 0};
  return (TrmVec){5.0 * (count - ((corner + 1) & ~1)), corner % 4 < 2 ? 10 : 30};
}

TrmSketch *comb_sketch(int n_fillets) {
  GString *body = g_string_new(NULL);
  TrmRandom random = {1};
  for (int i = 0; i < n_fillets; i++) {
    TrmVec at = comb_corner(i, n_fillets), back = trm_vec_unit(trm_vec_sub(comb_corner(i - 1, n_fillets), at)),
           forth = trm_vec_unit(trm_vec_sub(comb_corner(i + 1, n_fillets), at));
    if (i)
      g_string_append_printf(body, "<dx of='V0 V%d' value='%.0f'/><dy of='V0 V%d' value='%.0f'/>", i, at.x, i, at.y);
    add_point(body, "V", i, at, i ? &random : NULL);
    add_point(body, "A", i, trm_vec_along(at, back, 2), &random);
    add_point(body, "B", i, trm_vec_along(at, forth, 2), &random);
    add_point(body, "C", i, trm_vec_along(at, trm_vec_add(back, forth), 2), &random);
    add_numbered(body, trm_vec_cross(forth, back) > 0 ? "<arc id='f#' of='C# A# B#'/>" : "<arc id='f#' of='C# B# A#'/>",
                 i, 0);
    add_numbered(body,
                 "<line id='s@' of='B@ A#'/><radius of='f#' value='2'/><on of='V# s#'/><tangent of='s# f#'/>"
                 "<on of='V# s@'/><tangent of='s@ f#'/>",
                 i, (i + n_fillets - 1) % n_fillets);
  }
  return finish(body);
}

/* One of the @reach points before @end, other than @a and @b. */
static int pick_earlier(TrmRandom *random, int end, int reach, int a, int b) {
  for (;;) {
    int point = end - 1 - trm_random_below(random, reach ? MIN(reach, end) : end);
    if (point != a && point != b)
      return point;
  }
}

static void add_contest(GString *body, GString *predicates, const Contest *contest, int copy) {
  TrmRandom random = {contest->seed};
  int n_points = contest->n_signs + 2;
  g_autofree TrmVec *at = g_new0(TrmVec, n_points);
  g_autofree int *number = g_new(int, n_points);
  for (int p = 0; p < n_points; p++)
    number[p] = p < 2 ? p : p + copy * contest->n_signs;
  at[1].x = 10;
  for (int p = 2; p < n_points; p++) {
    /* The points in reach may be too close together for any well-shaped joint. */
    int from[2], tries = 100000;
    do {
      from[0] = pick_earlier(&random, p, contest->reach, TRM_NONE, TRM_NONE);
      from[1] = pick_earlier(&random, p, contest->reach, from[0], TRM_NONE);
      at[p] = trm_vec_along(at[from[0]], trm_vec_polar(trm_random_between(&random, 0, 7)),
                            trm_random_between(&random, 6, 18));
    } while (fabs(trm_vec_cross(trm_vec_unit(trm_vec_sub(at[p], at[from[0]])),
                                trm_vec_unit(trm_vec_sub(at[p], at[from[1]])))) < 0.75 &&
             --tries);
    g_string_append_printf(body, "<point id='P%d' x='%s' y='%s'/>\n", number[p], DIGITS(at[p].x), DIGITS(at[p].y));
    for (int k = 0; k < 2; k++)
      g_string_append_printf(body, "<rod of='P%d P%d' id='r%d_%d' value='%s'/>\n", number[from[k]], number[p],
                             number[p], k, trm_digits_rounded(trm_vec_distance(at[p], at[from[k]]), 12).text);
  }
  for (int i = 0; i < contest->n_predicates; i++) {
    int p = 2 + trm_random_below(&random, contest->n_signs),
        a = pick_earlier(&random, p, contest->reach, TRM_NONE, TRM_NONE);
    int b = pick_earlier(&random, p, contest->reach, a, TRM_NONE), way = trm_random_below(&random, 6);
    g_string_append_printf(predicates, "<side of='P%d P%d P%d' side='%s' weight='%d'/>\n", number[p], number[a],
                           number[b], way % 2 ? "left" : "right", 1 + way / 2);
  }
}

TrmSketch *contested_sketch(const Contest *contest) {
  GString *body = g_string_new("<point id='P0' x='0' y='0' fixed='true'/><point id='P1' x='10' y='0' fixed='true'/>\n");
  g_autoptr(GString) predicates = g_string_new(NULL);
  for (int copy = 0; copy < MAX(contest->copies, 1); copy++)
    add_contest(body, predicates, contest, copy);
  g_string_append_printf(body, "<prefer>\n%s</prefer>\n", predicates->str);
  return finish(body);
}
