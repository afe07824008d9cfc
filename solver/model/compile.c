/* Makes a system of a sketch. */
#include "model/system.h"

#include "base/error.h"
#include "model/lower.h"
#include "model/scope.h"
#include "model/values.h"

static void number_points_then_radii(TrmSystem *system) {
  g_auto(TrmInts) radii = {0};
  for (int i = 0; i < system->sketch->items.n; i++) {
    const TrmKind *kind = trm_item(system->sketch, i)->kind;
    if (trm_kind_is_point(kind))
      system->variable_of[i] = trm_push(&system->variable_items, i);
    else if (trm_kind_owns_radius(kind))
      trm_push(&radii, i);
  }
  system->n_points = system->variable_items.n;
  TRM_EACH (item, &radii)
    system->variable_of[*item] = trm_push(&system->variable_items, *item);
}

static void number_variables(TrmSystem *system) {
  const TrmSketch *sketch = system->sketch;
  number_points_then_radii(system);
  system->n_variables = system->variable_items.n;
  system->n_coordinates = system->n_variables + system->n_points;
  system->fixed = g_new0(bool, system->n_variables + 1);
  system->drawing = g_new0(double, system->n_coordinates + 1);
  for (int v = 0; v < system->n_variables; v++) {
    const TrmItem *item = trm_item(sketch, system->variable_items.at[v]);
    double *at = &system->drawing[trm_first_coordinate(system, v)];
    at[0] = v < system->n_points ? item->x.value : item->radius.value;
    if (v < system->n_points)
      at[1] = item->y.value;
    system->fixed[v] |= item->fixed;
    for (int k = 0; item->fixed && k < trm_item_arity(item); k++)
      system->fixed[system->variable_of[trm_item_operand(item, k)]] = true;
  }
  system->size = trm_system_extent(system, system->drawing);
}

static bool add_measure(TrmSystem *system, int index, GError **error) {
  const TrmItem *item = trm_item(system->sketch, index);
  TrmMeasure measure = {.item = index};
  if (!trm_scope_dry_run(system, item, NULL, NULL, error) ||
      !trm_item_limits(system->sketch, item, &measure.min, &measure.max, error))
    return false;
  trm_push(&system->measures, measure);
  return true;
}

static bool add_predicate(TrmSystem *system, int index, int first_relation, GError **error) {
  const TrmItem *item = trm_item(system->sketch, index);
  TrmLeaf weight;
  bool strict = false;
  if (!trm_item_constant(system->sketch, item, TRM_WEIGHT, 1, &weight, error) ||
      (item->kind->role == TRM_ROLE_PREDICATE && !trm_scope_dry_run(system, item, NULL, &strict, error)))
    return false;
  if (weight.value < 0 || weight.value > TRM_LARGEST_VALUE)
    return trm_fail(error, "weight must be from 0 to " G_STRINGIFY(TRM_LARGEST_VALUE));
  trm_push(&system->predicates, (TrmPredicate){index, weight.value, item->required, strict, first_relation,
                                               system->predicate_relations.n - first_relation});
  return true;
}

static void add_curve(TrmSystem *system, int index) {
  const TrmCurveClass *klass = trm_item(system->sketch, index)->kind->curve;
  trm_push(&system->curves, index);
  for (int i = 0; i < klass->n_sizes; i++)
    trm_push(&system->parts, (TrmPart){index, trm_system_span(system, index, klass->sizes[i])});
}

static bool add_item(TrmSystem *system, TrmLowering *lowering, int index, GError **error) {
  const TrmItem *item = trm_item(system->sketch, index);
  int first_relation = system->predicate_relations.n;
  lowering->item = index;
  lowering->relations = item->is_predicate ? &system->predicate_relations : &system->relations;
  if (item->kind->lower)
    item->kind->lower(lowering, item);
  if (lowering->error) {
    g_propagate_error(error, g_steal_pointer(&lowering->error));
    return false;
  }
  if (trm_kind_is_curve(item->kind))
    add_curve(system, index);
  if (item->kind->role == TRM_ROLE_MEASURE)
    return add_measure(system, index, error);
  return !item->is_predicate || add_predicate(system, index, first_relation, error);
}

static bool update_values(TrmSystem *system, GError **error) {
  int bad = trm_values_update(system, error);
  return bad == TRM_NONE || trm_fail_at(error, system->sketch->path, trm_item(system->sketch, bad)->line);
}

static bool add_items(TrmSystem *system, GError **error) {
  const TrmSketch *sketch = system->sketch;
  TrmLowering lowering;
  int n_values = system->tape.nodes.n;
  bool ok = true;
  /* A sketch that is just determined has as many. */
  trm_list_reserve(&system->relations, system->n_coordinates);
  trm_lowering_init(&lowering, system);
  for (int i = 0; ok && i < sketch->items.n; i++)
    ok = add_item(system, &lowering, i, error) || trm_fail_at(error, sketch->path, trm_item(sketch, i)->line);
  trm_lowering_clear(&lowering);
  if (!ok || (system->tape.nodes.n > n_values && !update_values(system, error)))
    return false;
  TRM_EACH (relation, &system->relations)
    if (!isfinite(system->values[relation->value])) {
      trm_fail(error, "a value here is not a finite number");
      return trm_fail_at(error, sketch->path, trm_item(sketch, relation->item)->line);
    }
  return true;
}

TrmSystem *trm_system_new(const TrmSketch *sketch, GError **error) {
  g_autoptr(TrmSystem) system = g_new0(TrmSystem, 1);
  system->sketch = sketch;
  system->value_of = trm_ints_filled(sketch->items.n, TRM_NONE);
  system->variable_of = trm_ints_filled(sketch->items.n, TRM_NONE);
  trm_tape_init(&system->tape);
  number_variables(system);
  return trm_values_compile(system, error) && update_values(system, error) && add_items(system, error)
             ? g_steal_pointer(&system)
             : NULL;
}

void trm_system_free(TrmSystem *system) {
  if (!system)
    return;
  trm_tape_clear(&system->tape);
  g_free(system->values);
  g_free(system->value_of);
  g_free(system->variable_of);
  g_free(system->fixed);
  g_free(system->drawing);
  trm_list_clear(&system->variable_items);
  trm_list_clear(&system->relations);
  trm_list_clear(&system->predicate_relations);
  trm_list_clear(&system->mentions);
  trm_list_clear(&system->curves);
  trm_list_clear(&system->unsure_lengths);
  trm_list_clear(&system->parts);
  trm_list_clear(&system->parameters);
  trm_list_clear(&system->measures);
  trm_list_clear(&system->predicates);
  g_free(system);
}
