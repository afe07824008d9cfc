#include "model/parameters.h"

#include "base/error.h"
#include "expr/formula.h"
#include "model/band.h"
#include "model/general.h"

static TrmExpr new_deviation(TrmSystem *system) {
  return trm_input(&system->tape, trm_leaf_exact(0));
}

/* The sum is never simplified away, so that its second operand is the deviation. */
TrmExpr trm_parameters_deviate(TrmSystem *system, int index, TrmExpr formula) {
  if (!trm_item_has_deviation(system->sketch, trm_item(system->sketch, index)))
    return formula;
  return trm_push(&system->tape.nodes, (TrmNode){TRM_OP_ADD, formula, new_deviation(system)});
}

static void add(TrmSystem *system, int item, TrmVarying varies, TrmExpr input, TrmExpr scale) {
  TrmExpr offset = varies == TRM_VARIES_VALUE ? TRM_NONE : trm_mul(&system->tape, scale, input);
  trm_push(&system->parameters, (TrmParameter){item, varies, input, scale, offset});
}

/* Of a value that cannot vary. */
static bool check_idle_band(const TrmSketch *sketch, const TrmItem *item, GError **error) {
  TrmBand band = {0};
  return (item->text[TRM_FIT] || trm_item_band(sketch, item, 0, &band, error)) &&
         ((!item->text[TRM_FIT] && band.deviations[0].value == 0 && band.deviations[1].value == 0) ||
          trm_fail(error, item->is_predicate ? "a predicate takes no tolerance" : "a tolerance needs an id"));
}

static bool add_value(TrmSystem *system, int index, GError **error) {
  const TrmSketch *sketch = system->sketch;
  const TrmItem *item = trm_item(sketch, index);
  TrmExpr value = system->value_of[index];
  bool is_named = item->id && !item->is_predicate, is_number = !trm_item_value_is_formula(sketch, item);
  /* Which table applies is known only once the sketch is solved. That of corners leaves out the least. */
  if (is_number && (is_named || trm_general_tolerance(sketch, item, trm_tape_leaf(&system->tape, value)->value, true,
                                                      &(TrmLeaf){0})))
    add(system, index, TRM_VARIES_VALUE, value, TRM_ONE);
  else if (is_named && trm_item_has_deviation(sketch, item))
    add(system, index, TRM_VARIES_DEVIATION, system->tape.nodes.at[value].b, TRM_ONE);
  else if (trm_item_states_tolerance(item) || item->text[TRM_MIN] || item->text[TRM_MAX])
    return check_idle_band(sketch, item, error);
  return true;
}

static TrmExpr resolve(void *data, const char *name, GError **error) {
  return trm_system_value_named(data, name, error);
}

static bool add_place(TrmSystem *system, int index, GError **error) {
  const TrmItem *item = trm_item(system->sketch, index);
  TrmExpr scale = TRM_ONE;
  if (trm_kind_is_point(item->kind) && !item->fixed)
    return trm_fail(error, "only a fixed point takes a tolerance; give one to the dimensions that place this one");
  if (item->text[TRM_PLAY]) {
    TrmFormulaScope scope = {.tape = &system->tape, .unit = system->sketch->unit, .resolve = resolve, .data = system};
    if ((scale = trm_formula_parse(&scope, item->text[TRM_PLAY], TRM_FORMULA_VALUE, NULL, error)) == TRM_NONE) {
      g_prefix_error(error, "play: ");
      return false;
    }
  }
  for (int k = 0; k < 2; k++)
    add(system, index, (item->text[TRM_PLAY] ? TRM_VARIES_PLAY_X : TRM_VARIES_X) + k, new_deviation(system), scale);
  return true;
}

static bool add_item(TrmSystem *system, int index, GError **error) {
  const TrmItem *item = trm_item(system->sketch, index);
  if (trm_item_has_value(item))
    return add_value(system, index, error);
  if (!trm_item_states_tolerance(item))
    return true;
  if (item->is_predicate)
    return trm_fail(error, "a predicate takes no tolerance");
  if (item->kind->may & TRM_HAS(TRM_PLAY))
    return add_place(system, index, error);
  add(system, index, TRM_VARIES_TURN, new_deviation(system), TRM_ONE);
  return true;
}

bool trm_parameters_compile(TrmSystem *system, GError **error) {
  for (int i = 0; i < system->sketch->items.n; i++)
    if (!add_item(system, i, error))
      return trm_fail_at(error, system->sketch->path, trm_item(system->sketch, i)->line);
  return true;
}

static bool check(const TrmSystem *system, const TrmParameter *p, GError **error) {
  const TrmItem *item = trm_item(system->sketch, p->item);
  TrmExpr node = system->value_of[p->item];
  double value = node == TRM_NONE ? 0 : system->values[node];
  TrmBand band;
  if (!trm_item_band(system->sketch, item, value, &band, error))
    return false;
  if (!(system->values[p->scale] >= 0 && system->values[p->scale] <= TRM_LARGEST_VALUE))
    return trm_fail(error, "play is %s, but must be a length of at least 0",
                    trm_digits_rounded(system->values[p->scale], 9).text);
  if (p->varies == TRM_VARIES_DEVIATION && (item->text[TRM_MIN] || item->text[TRM_MAX]))
    return trm_fail(error, "min and max need a plain number as the value, where it has a tolerance");
  if (value < band.min.value || value > band.max.value)
    return trm_fail(error, "%s is %s, which is %s", item->id, trm_digits_rounded(value, 9).text,
                    value < band.min.value ? "below its min" : "above its max");
  return (value + band.deviations[0].value <= band.max.value && value + band.deviations[1].value >= band.min.value) ||
         trm_fail(error, "all of the tolerance of %s lies beyond its min or max", item->id);
}

int trm_parameters_check(const TrmSystem *system, GError **error) {
  TRM_EACH (p, &system->parameters)
    if (!check(system, p, error))
      return p->item;
  return TRM_NONE;
}

static int by_item(const void *item, const void *parameter) {
  return *(const int *)item - ((const TrmParameter *)parameter)->item;
}

TrmExpr trm_system_offset(const TrmSystem *system, int item, int coordinate) {
  if (!trm_item_states_tolerance(trm_item(system->sketch, item)))
    return TRM_ZERO;
  const TrmParameter *p = bsearch(&item, system->parameters.at, system->parameters.n, sizeof *p, by_item);
  return p[coordinate - trm_varying_is_y(p->varies)].offset;
}
