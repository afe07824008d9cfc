#include "model/system.h"

#include "base/error.h"
#include "model/lower.h"
#include "model/scope.h"
#include "model/values.h"

int trm_system_point(const TrmSystem *system, int item) {
  const TrmItem *entity = trm_item(system->sketch, item);
  return system->variable_of[entity->kind->shape == 'P' ? item : entity->of[0]];
}

TrmSpan trm_system_ends(const TrmSystem *system, int item) {
  const TrmItem *entity = trm_item(system->sketch, item);
  int first = entity->kind->shape == 'A';
  return (TrmSpan){system->variable_of[entity->of[first]], system->variable_of[entity->of[first + 1]]};
}

TrmSpan trm_system_size(const TrmSystem *system, int item) {
  const TrmItem *entity = trm_item(system->sketch, item);
  if (entity->kind->shape == 'C')
    return (TrmSpan){TRM_NONE, system->variable_of[item] - system->n_points};
  return (TrmSpan){system->variable_of[entity->of[0]], system->variable_of[entity->of[1]]};
}

TrmCurve trm_curve_in(const TrmSystem *system, const double *configuration, int item) {
  const TrmItem *entity = trm_item(system->sketch, item);
  int count = trm_item_arity(entity), own = system->variable_of[item];
  TrmVec *points = g_newa(TrmVec, count);
  for (int k = 0; k < count; k++)
    points[k] = trm_place(configuration, system->variable_of[trm_item_operand(entity, k)]);
  return entity->kind->curve->define(points, own == TRM_NONE ? 0 : configuration[trm_first_coordinate(system, own)]);
}

double trm_system_extent(const TrmSystem *system, const double *configuration) {
  TrmInterval spread[2] = {TRM_EMPTY, TRM_EMPTY};
  for (int i = 0; i < 2 * system->n_points; i++)
    spread[i % 2] = trm_iv_hull(spread[i % 2], trm_iv(configuration[i]));
  double extent = trm_max(trm_iv_width(spread[0]), trm_iv_width(spread[1]));
  for (int i = 2 * system->n_points; i < system->n_coordinates && !(extent > 0); i++)
    extent = configuration[i];
  return extent > 0 ? extent : 1;
}

static void number_variables(TrmSystem *system) {
  const TrmSketch *sketch = system->sketch;
  for (const char *shape = "PC"; *shape; shape++) {
    system->n_points = system->variable_items.n;
    for (int i = 0; i < sketch->items.n; i++)
      if (trm_item(sketch, i)->kind->shape == *shape)
        system->variable_of[i] = trm_push(&system->variable_items, i);
  }
  system->n_variables = system->variable_items.n;
  system->n_coordinates = system->n_variables + system->n_points;
  system->fixed = g_new0(bool, system->n_variables + 1);
  system->drawing = g_new0(double, system->n_coordinates + 1);
  for (int v = 0; v < system->n_variables; v++) {
    int index = system->variable_items.at[v];
    const TrmItem *item = trm_item(sketch, index);
    double *at = &system->drawing[trm_first_coordinate(system, v)];
    at[0] = v < system->n_points ? item->x.value : item->radius.value;
    if (v < system->n_points)
      at[1] = item->y.value;
    if (item->fixed)
      system->fixed[v] = system->fixed[trm_system_point(system, index)] = true;
  }
  system->size = trm_system_extent(system, system->drawing);
}

/* Reads a formula only to find its mistakes. */
static bool dry_run(TrmSystem *system, const TrmItem *item, bool *strict, GError **error) {
  TrmTape before = system->tape;
  TrmScope dry = {.system = system, .tape = &system->tape, .strict = true};
  if (item->kind->formula)
    item->kind->formula(&dry, item);
  else
    trm_scope_formula(&dry, item, TRM_FORMULA_VALUE);
  system->tape.nodes.n = before.nodes.n;
  system->tape.leaves.n = before.leaves.n;
  *strict = dry.strict;
  if (dry.error)
    g_propagate_error(error, dry.error);
  return !dry.error;
}

static bool add_measure(TrmSystem *system, int index, GError **error) {
  const TrmItem *item = trm_item(system->sketch, index);
  TrmMeasure measure = {.item = index};
  if (!dry_run(system, item, &(bool){false}, error) ||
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
      (item->kind->role == TRM_ROLE_PREDICATE && !dry_run(system, item, &strict, error)))
    return false;
  if (weight.value < 0 || weight.value > 1e100)
    return trm_fail(error, "weight must be from 0 to 1e100");
  trm_push(&system->predicates, (TrmPredicate){index, weight.value, item->required, strict, first_relation,
                                               system->predicate_relations.n - first_relation});
  return true;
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
  if (item->kind->shape && item->kind->shape != 'P')
    trm_push(&system->parts, (TrmPart){index, trm_system_size(system, index)});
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
  trm_list_clear(&system->parts);
  trm_list_clear(&system->parameters);
  trm_list_clear(&system->measures);
  trm_list_clear(&system->predicates);
  g_free(system);
}

int trm_system_find_parameter(const TrmSystem *system, const char *name, GError **error) {
  /* A general tolerance makes a parameter of a dimension with no id. */
  g_auto(GStrv) names = strchr(name, '#') ? trm_sketch_list_names(system->sketch) : NULL;
  for (int i = 0; names && i < system->parameters.n; i++)
    if (g_str_equal(names[system->parameters.at[i].item], name))
      return i;
  int item = trm_sketch_require(system->sketch, name, error);
  for (int i = 0; i < system->parameters.n; i++)
    if (system->parameters.at[i].item == item)
      return i;
  if (item != TRM_NONE)
    trm_fail(error, "“%s” is not a parameter: that takes a plain number as its value", name);
  return TRM_NONE;
}

void trm_relation_list_variables(const TrmSystem *system, const TrmRelation *relation, TrmInts *variables) {
  const TrmSpan spans[] = {relation->a, relation->b, relation->c};
  for (int i = 0; i < 3; i++) {
    bool is_radius = spans[i].p == TRM_NONE && relation->type != TRM_RELATION_GAP;
    if (spans[i].p != TRM_NONE)
      trm_push(variables, spans[i].p);
    if (spans[i].q != TRM_NONE)
      trm_push(variables, spans[i].q + (is_radius ? system->n_points : 0));
  }
  if (relation->point != TRM_NONE)
    trm_push(variables, relation->point);
  for (int i = 0; i < relation->n_mentions; i++)
    trm_push(variables, system->mentions.at[relation->first_mention + i]);
}

void trm_system_store(const TrmSystem *system, const double *configuration, TrmSketch *sketch) {
  for (int v = 0; v < system->n_variables; v++) {
    TrmItem *item = trm_item(sketch, system->variable_items.at[v]);
    if (system->fixed[v])
      continue;
    if (v < system->n_points)
      trm_item_move(item, trm_place(configuration, v));
    else
      item->radius = trm_decimal_of(configuration[trm_first_coordinate(system, v)]);
  }
}

static int by_item(const void *item, const void *measure) {
  return *(const int *)item - ((const TrmMeasure *)measure)->item;
}

int trm_system_find_measure(const TrmSystem *system, int item) {
  const TrmMeasure *measure =
      system->measures.n ? bsearch(&item, system->measures.at, system->measures.n, sizeof *measure, by_item) : NULL;
  return measure ? (int)(measure - system->measures.at) : TRM_NONE;
}
