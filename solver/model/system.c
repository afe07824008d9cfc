/* What can be asked of a system. compile.c makes one. */
#include "model/system.h"

#include "base/error.h"

int trm_system_point(const TrmSystem *system, int item) {
  const TrmItem *entity = trm_item(system->sketch, item);
  return system->variable_of[trm_kind_is_point(entity->kind) ? item : entity->of[0]];
}

TrmSpan trm_system_ends(const TrmSystem *system, int item) {
  const TrmItem *curve = trm_item(system->sketch, item);
  int last = trm_item_arity(curve) - 1;
  return trm_system_span(system, item, (TrmCurveSize){last - 1, last});
}

TrmSpan trm_system_span(const TrmSystem *system, int item, TrmCurveSize size) {
  const TrmItem *curve = trm_item(system->sketch, item);
  if (size.from == TRM_NONE)
    return (TrmSpan){TRM_NONE, system->variable_of[item] - system->n_points};
  return (TrmSpan){system->variable_of[trm_item_operand(curve, size.from)],
                   system->variable_of[trm_item_operand(curve, size.to)]};
}

TrmSpan trm_system_size(const TrmSystem *system, int item) {
  return trm_system_span(system, item, trm_item(system->sketch, item)->kind->curve->sizes[0]);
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

int trm_sketch_find_value(const TrmSketch *sketch, const char *name, GError **error) {
  int index = trm_sketch_require(sketch, name, error);
  if (index == TRM_NONE || trm_item_has_value(trm_item(sketch, index)))
    return index;
  const TrmKind *kind = trm_item(sketch, index)->kind;
  if (kind->role == TRM_ROLE_MEASURE)
    trm_fail(error, "“%s” is a <measure>, which only measures, equations and predicates may name", name);
  else
    trm_fail(error, "“%s” is a <%s>; only a parameter, rod or dimension stands for a value", name, kind->element);
  return TRM_NONE;
}

TrmExpr trm_system_value_named(const TrmSystem *system, const char *name, GError **error) {
  int index = trm_sketch_find_value(system->sketch, name, error);
  return index == TRM_NONE ? TRM_NONE : system->value_of[index];
}

int trm_system_find_parameter(const TrmSystem *system, const char *name, GError **error) {
  /* A general tolerance makes a parameter of a dimension with no id. */
  g_auto(GStrv) names = strpbrk(name, "#.") ? trm_sketch_list_names(system->sketch) : NULL;
  for (int i = 0; names && i < system->parameters.n; i++) {
    const TrmParameter *p = &system->parameters.at[i];
    g_autofree char *own = trm_variation_name(&(TrmVariation){p->item, p->varies}, (const char *const *)names);
    if (g_str_equal(own, name) || g_str_equal(names[p->item], name))
      return i;
  }
  int item = trm_sketch_require(system->sketch, name, error);
  for (int i = 0; i < system->parameters.n; i++)
    if (system->parameters.at[i].item == item)
      return i;
  if (item != TRM_NONE)
    trm_fail(error, "“%s” is not a parameter: that takes a plain number as its value, or a tolerance", name);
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

bool trm_system_store(const TrmSystem *system, const double *configuration, TrmSketch *sketch) {
  for (int i = 0; i < system->n_coordinates; i++)
    if (!(fabs(configuration[i]) <= TRM_LARGEST_COORDINATE) || (i >= 2 * system->n_points && configuration[i] <= 0))
      return false;
  for (int v = 0; v < system->n_variables; v++) {
    TrmItem *item = trm_item(sketch, system->variable_items.at[v]);
    if (system->fixed[v])
      continue;
    if (v < system->n_points)
      trm_item_move(item, trm_place(configuration, v));
    else
      item->radius = trm_decimal_of(configuration[trm_first_coordinate(system, v)]);
  }
  return true;
}

static int by_item(const void *item, const void *measure) {
  return *(const int *)item - ((const TrmMeasure *)measure)->item;
}

int trm_system_find_measure(const TrmSystem *system, int item) {
  const TrmMeasure *measure =
      system->measures.n ? bsearch(&item, system->measures.at, system->measures.n, sizeof *measure, by_item) : NULL;
  return measure ? (int)(measure - system->measures.at) : TRM_NONE;
}
