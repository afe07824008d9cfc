#include "model/general.h"

#include "expr/formula.h"
#include "model/band.h"

const char *const trm_general_classes[] = {"f", "m", "c", "v", NULL};

/* Each column reaches up to and includes its size in millimetres. Zero stands for no entry. */
static const double least_size = 0.5, sizes[] = {3, 6, 30, 120, 400, 1000, 2000, 4000};
static const int hundredths[][G_N_ELEMENTS(sizes)] = {
    {5, 5, 10, 15, 20, 30, 50, 0},
    {10, 10, 20, 30, 50, 80, 120, 200},
    {20, 30, 50, 80, 120, 200, 300, 400},
    {0, 50, 100, 150, 250, 400, 600, 800},
};
static const double corner_sizes[] = {3, 6, INFINITY};
static const int corner_hundredths[][G_N_ELEMENTS(corner_sizes)] = {
    {20, 50, 100}, {20, 50, 100}, {40, 100, 200}, {40, 100, 200}};
static const double shorter_legs[] = {10, 50, 120, 400, INFINITY};
static const int minutes[][G_N_ELEMENTS(shorter_legs)] = {
    {60, 30, 20, 10, 5}, {60, 30, 20, 10, 5}, {90, 60, 30, 15, 10}, {180, 120, 60, 30, 20}};

/* Of a size. One that only a change of unit or a solver's rounding puts past a border is on it. */
#define ON_BORDER 1e-9

static int look_up(const double *borders, const int *entries, int count, double size) {
  for (int i = 0; i < count; i++)
    if (size <= borders[i] * (1 + ON_BORDER))
      return entries[i];
  return 0;
}

static double shorter_leg(const TrmSketch *sketch, const TrmItem *angle) {
  double least = INFINITY;
  bool of_points = trm_kind_is_point(trm_operand(sketch, angle, 0)->kind);
  for (int leg = 0; leg < trm_kind_arity(angle->kind) - of_points; leg++) {
    const int *ends = of_points ? &angle->of[leg] : trm_operand(sketch, angle, leg)->of;
    least = fmin(
        least, trm_vec_distance(trm_item_place(trm_item(sketch, ends[0])), trm_item_place(trm_item(sketch, ends[1]))));
  }
  return least;
}

char *trm_general_formula(const TrmItem *item, int entry) {
  return g_strdup_printf(item->kind->value == TRM_ANGLE ? "%d / 60" : "%de-2 mm", entry);
}

int trm_general_tolerance(const TrmSketch *sketch, const TrmItem *item, double value, bool sizes_corner,
                          TrmLeaf *amount) {
  if (!sketch->general_tolerance || item->is_predicate || item->construction || trm_item_states_tolerance(item))
    return 0;
  int grade = 0, entry = 0;
  while (!g_str_equal(trm_general_classes[grade], sketch->general_tolerance))
    grade++;
  TrmLeaf millimetre;
  trm_formula_constant("1 mm", sketch->unit, &millimetre, NULL);
  TrmValueType type = item->kind->value;
  double size = fabs(value) / millimetre.value;
  bool is_length = type == TRM_SIGNED_LENGTH || type == TRM_LENGTH || type == TRM_POSITIVE_LENGTH ||
                   g_strcmp0(item->text[TRM_QUANTITY], "length") == 0;
  if (type == TRM_ANGLE)
    entry =
        look_up(shorter_legs, minutes[grade], G_N_ELEMENTS(shorter_legs), shorter_leg(sketch, item) / millimetre.value);
  else if (is_length && size >= least_size * (1 - ON_BORDER))
    entry = sizes_corner ? look_up(corner_sizes, corner_hundredths[grade], G_N_ELEMENTS(corner_sizes), size)
                         : look_up(sizes, hundredths[grade], G_N_ELEMENTS(sizes), size);
  g_autofree char *text = trm_general_formula(item, entry);
  return entry && trm_formula_constant(text, sketch->unit, amount, NULL) ? entry : 0;
}
