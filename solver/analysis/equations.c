#include "analysis/equations.h"

#include "expr/eval.h"
#include "model/lower.h"
#include "model/scope.h"

static int compare_slopes(const void *a, const void *b) {
  return ((const TrmSlope *)a)->coordinate - ((const TrmSlope *)b)->coordinate;
}

static void extend_values(TrmEquations *eq) {
  for (TrmExpr e = eq->values.n; e < eq->tape.nodes.n; e++)
    trm_push(&eq->values, trm_op_is_leaf(eq->tape.nodes.at[e].op) ? trm_tape_leaf(&eq->tape, e)->value : 0);
}

static int add_row(TrmEquations *eq, const TrmRelation *relation, TrmPartials *partials) {
  const TrmSystem *system = eq->system;
  TrmRow row = {.relation = *relation, .begin = eq->tape.nodes.n, .first_slope = eq->slopes.n};
  row.residual =
      trm_scope_residual(&(TrmScope){.system = system, .tape = &eq->tape, .coordinates = eq->coordinates}, relation);
  partials->n = 0;
  trm_tape_differentiate(&eq->tape, row.residual, row.begin, partials);
  TRM_EACH (partial, partials) {
    int coordinate = partial->by - eq->coordinates[0];
    if (coordinate >= 0 && coordinate < system->n_coordinates &&
        !system->fixed[trm_coordinate_variable(system, coordinate)])
      trm_push(&eq->slopes, (TrmSlope){coordinate, partial->derivative});
  }
  row.end = eq->tape.nodes.n;
  row.n_slopes = eq->slopes.n - row.first_slope;
  if (row.n_slopes)
    qsort(&eq->slopes.at[row.first_slope], row.n_slopes, sizeof(TrmSlope), compare_slopes);
  extend_values(eq);
  return trm_push(&eq->rows, row);
}

TrmEquations *trm_equations_new(const TrmSystem *system) {
  TrmEquations *eq = g_new(TrmEquations, 1);
  *eq = (TrmEquations){
      .system = system,
      .coordinates = g_new(TrmExpr, system->n_coordinates + 1),
      .rows_of = trm_ints_filled(system->n_variables, TRM_NONE),
      .parts_of = trm_ints_filled(system->n_variables, TRM_NONE),
      .columns = trm_ints_filled(system->n_coordinates, TRM_NONE),
  };
  trm_tape_init_copy(&eq->tape, &system->tape);
  for (TrmExpr e = 0; e < system->tape.nodes.n; e++)
    trm_push(&eq->values, system->values[e]);
  for (int i = 0; i <= system->n_coordinates; i++) {
    eq->coordinates[i] = trm_input(&eq->tape, trm_leaf_exact(0));
    trm_push(&eq->values, system->drawing[i]);
  }
  TrmPartials partials = {0};
  TRM_EACH (relation, &system->relations) {
    int index = add_row(eq, relation, &partials);
    const TrmRow *row = &eq->rows.at[index];
    for (int i = 0; i < row->n_slopes; i++)
      if (i == 0 || trm_row_variable(eq, row, i) != trm_row_variable(eq, row, i - 1))
        trm_link(&eq->links, &eq->rows_of[trm_row_variable(eq, row, i)], index);
  }
  trm_list_clear(&partials);
  for (int i = 0; i < system->parts.n; i++) {
    TrmSpan size = system->parts.at[i].size;
    trm_link(&eq->links, &eq->parts_of[size.p == TRM_NONE ? system->n_points + size.q : size.q], i);
    if (size.p != TRM_NONE)
      trm_link(&eq->links, &eq->parts_of[size.p], i);
  }
  return eq;
}

void trm_equations_free(TrmEquations *eq) {
  if (!eq)
    return;
  trm_tape_clear(&eq->tape);
  trm_conditions_clear(&eq->conditions);
  trm_list_clear(&eq->measures);
  void *arrays[] = {eq->rows.at,  eq->slopes.at,   eq->values.at,
                    eq->links.at, eq->coordinates, eq->rows_of,
                    eq->parts_of, eq->columns,     eq};
  for (gsize i = 0; i < G_N_ELEMENTS(arrays); i++)
    g_free(arrays[i]);
}

static int add_relation(TrmEquations *eq, TrmRelation relation) {
  TrmPartials partials = {0};
  int row = add_row(eq, &relation, &partials);
  trm_list_clear(&partials);
  return row;
}

int trm_equations_add_hold(TrmEquations *eq, const TrmHold *hold, double value) {
  return add_relation(eq, trm_hold_relation(hold, eq->system, trm_number(&eq->tape, value)));
}

int trm_equations_add_size(TrmEquations *eq, TrmSpan size) {
  return add_relation(eq, trm_relation_size(size, TRM_ZERO, TRM_NO_SPAN, trm_input(&eq->tape, trm_leaf_exact(0))));
}

int trm_equations_add_angle(TrmEquations *eq, TrmSpan from, TrmSpan to) {
  return add_relation(eq, trm_relation_angle(from, to, trm_input(&eq->tape, trm_leaf_exact(0))));
}

double trm_equations_evaluate(TrmEquations *eq, int index) {
  const TrmRow *row = &eq->rows.at[index];
  trm_tape_run(&eq->tape, row->begin, row->end, eq->values.at);
  return eq->values.at[row->residual];
}

void trm_equations_state_conditions(TrmEquations *eq) {
  TrmScope scope = {.system = eq->system, .tape = &eq->tape, .coordinates = eq->coordinates};
  if (eq->conditions_begin)
    return;
  eq->conditions.size = eq->system->size;
  eq->conditions_begin = eq->tape.nodes.n;
  trm_conditions_state_sketch(&eq->conditions, &scope, &eq->measures, NULL, NULL);
  eq->sizes_begin = eq->tape.nodes.n;
  eq->first_size = eq->conditions.n;
  trm_conditions_state_sizes(&eq->conditions, &scope);
  eq->conditions_end = eq->tape.nodes.n;
  extend_values(eq);
}

const TrmCondition *trm_equations_find_broken(TrmEquations *eq, bool with_sizes) {
  TrmConditions tested = eq->conditions;
  tested.n = with_sizes ? tested.n : eq->first_size;
  trm_tape_run(&eq->tape, eq->conditions_begin, with_sizes ? eq->conditions_end : eq->sizes_begin, eq->values.at);
  return trm_conditions_find_broken(&tested, eq->values.at);
}

void trm_component_clear(TrmComponent *component) {
  trm_list_clear(&component->rows);
  trm_list_clear(&component->variables);
}

void trm_components_clear(TrmComponents *components) {
  TRM_EACH (component, components)
    trm_component_clear(component);
  trm_list_clear(components);
}

void trm_equations_split(const TrmEquations *eq, const TrmUse *uses, TrmComponents *components) {
  const TrmSystem *system = eq->system;
  g_autofree int *sets = trm_sets_new(system->n_variables);
  g_autofree int *component_of = g_new(int, system->n_variables + 1);
  g_autofree int *first_variable = trm_ints_filled(system->relations.n, TRM_NONE);
  g_auto(TrmInts) variables = {0};
  /* By what relations name, not by their slopes, so that these are the parts that rigid holds are found for. */
  for (int r = 0; r < system->relations.n; r++) {
    variables.n = 0;
    if (!uses || uses[r] != TRM_IGNORED)
      trm_relation_list_variables(system, &system->relations.at[r], &variables);
    TRM_EACH (v, &variables)
      if (!system->fixed[*v])
        trm_sets_join(sets, first_variable[r] = first_variable[r] == TRM_NONE ? *v : first_variable[r], *v);
  }
  for (int v = 0; v < system->n_variables; v++) {
    if (system->fixed[v])
      continue;
    component_of[v] = sets[v] == v ? trm_push(components, (TrmComponent){0}) : component_of[trm_sets_find(sets, v)];
    trm_push(&components->at[component_of[v]].variables, v);
  }
  for (int r = 0; r < system->relations.n; r++) {
    if (uses && uses[r] == TRM_IGNORED)
      continue;
    int index =
        first_variable[r] != TRM_NONE ? component_of[first_variable[r]] : trm_push(components, (TrmComponent){0});
    trm_push(&components->at[index].rows, r);
  }
}

void trm_component_find_variables(TrmComponent *component, const TrmEquations *eq) {
  component->variables.n = 0;
  TRM_EACH (r, &component->rows)
    for (int i = 0; i < eq->rows.at[*r].n_slopes; i++)
      trm_push(&component->variables, trm_row_variable(eq, &eq->rows.at[*r], i));
  trm_ints_sort_unique(&component->variables);
}

void trm_component_list_coordinates(const TrmComponent *component, const TrmSystem *system, TrmInts *coordinates) {
  TRM_EACH (v, &component->variables)
    for (int k = 0; k < trm_variable_width(system, *v); k++)
      trm_push(coordinates, trm_first_coordinate(system, *v) + k);
}

void trm_component_copy(const TrmComponent *component, const TrmSystem *system, const double *from, double *to) {
  TRM_EACH (v, &component->variables)
    for (int k = 0, c = trm_first_coordinate(system, *v); k < trm_variable_width(system, *v); k++)
      to[c + k] = from[c + k];
}

double trm_equations_local_size(const TrmEquations *eq, int variable) {
  const TrmSystem *system = eq->system;
  double least = system->size;
  for (int pass = 0; pass < 2; pass++)
    for (int l = (pass ? eq->rows_of : eq->parts_of)[variable]; l != TRM_NONE; l = eq->links.at[l].next) {
      int index = eq->links.at[l].value;
      if (pass && eq->rows.at[index].relation.type != TRM_RELATION_SIZE)
        continue;
      double size = trm_span_size(system, trm_equations_at(eq),
                                  pass ? eq->rows.at[index].relation.a : system->parts.at[index].size);
      if (size > TRM_NEGLIGIBLE_SPAN * system->size)
        least = MIN(least, size);
    }
  return least;
}

void trm_equations_shake(TrmEquations *eq, const TrmComponent *component, double fraction, TrmRandom *random) {
  TRM_EACH (v, &component->variables) {
    double radius = fraction * trm_equations_local_size(eq, *v),
           *at = trm_equations_at(eq) + trm_first_coordinate(eq->system, *v);
    for (int k = 0; k < trm_variable_width(eq->system, *v); k++)
      at[k] += trm_random_between(random, -radius, radius);
    if (*v >= eq->system->n_points)
      at[0] = fabs(at[0]);
  }
}
