#include "analysis/structure.h"

#include "model/lower.h"

/* The variables that relations tie together. */
typedef struct {
  int anchor; /* its one fixed point, or else its first point */
  int toward; /* a point whose direction from the anchor is worth holding */
  bool pinned, oriented, stretches;
} Part;

typedef struct {
  const TrmSystem *system;
  const TrmInts *rows;
  const double *configuration;
  int *sets;
  Part *parts; /* by the first variable of each set */
  TrmInts variables;
} Parts;

static int n_rows(const Parts *parts) {
  return parts->rows ? parts->rows->n : parts->system->relations.n;
}

/* Lists the variables of the @i-th relation, and gives the part that its free ones are in, or NULL. */
static Part *visit(Parts *parts, int i, const TrmRelation **relation) {
  *relation = &parts->system->relations.at[parts->rows ? parts->rows->at[i] : i];
  parts->variables.n = 0;
  trm_relation_list_variables(parts->system, *relation, &parts->variables);
  int first = TRM_NONE;
  TRM_EACH (v, &parts->variables)
    if (!parts->system->fixed[*v]) {
      first = first == TRM_NONE ? *v : first;
      trm_sets_join(parts->sets, first, *v);
    }
  return first == TRM_NONE ? NULL : &parts->parts[trm_sets_find(parts->sets, first)];
}

static void note_ties(Parts *parts, Part *part, const TrmRelation *relation) {
  const TrmSystem *system = parts->system;
  bool absolute = relation->type == TRM_RELATION_FORMULA && !*trm_item(system->sketch, relation->item)->kind->operands;
  part->pinned |= absolute;
  part->oriented |= absolute || (relation->type == TRM_RELATION_GAP && !relation->merges) ||
                    (relation->type == TRM_RELATION_TURN && relation->a.p == TRM_NONE);
  TRM_EACH (v, &parts->variables) {
    if (*v >= system->n_points || !system->fixed[*v])
      continue;
    part->oriented |= part->pinned && part->anchor != *v;
    part->pinned = true;
    part->anchor = *v;
  }
}

/* Only a span that can have no zero length will do: anything else might be forced onto the anchor. */
static void consider_direction(Parts *parts, TrmSpan span) {
  for (int end = 0; end < 2 && span.p != TRM_NONE; end++, span = (TrmSpan){span.q, span.p}) {
    if (parts->system->fixed[span.q] || trm_span_size(parts->system, parts->configuration, span) == 0)
      continue;
    int set = trm_sets_find(parts->sets, span.q);
    Part *part = &parts->parts[set];
    bool fits = part->pinned ? part->anchor == span.p
                             : !parts->system->fixed[span.p] && trm_sets_find(parts->sets, span.p) == set;
    if (fits && (part->toward == TRM_NONE || (!part->pinned && span.p < part->anchor))) {
      part->anchor = span.p;
      part->toward = span.q;
    }
  }
}

static void note_stretching(Parts *parts, TrmSpan span) {
  const bool *fixed = parts->system->fixed;
  for (int end = 0; end < 2 && span.p != TRM_NONE; end++, span = (TrmSpan){span.q, span.p}) {
    int set = trm_sets_find(parts->sets, span.q);
    Part *part = &parts->parts[set];
    part->stretches |=
        fixed[span.p] ? !part->pinned || part->anchor != span.p : trm_sets_find(parts->sets, span.p) != set;
  }
}

void trm_holds_add_rigid(TrmHolds *holds, const TrmSystem *system, const TrmInts *rows, const double *configuration) {
  g_autofree int *sets = trm_sets_new(system->n_variables);
  g_autofree Part *all = g_new(Part, system->n_variables + 1);
  Parts parts = {system, rows, configuration, sets, all, {0}};
  const TrmRelation *relation;
  for (int v = 0; v < system->n_variables; v++)
    all[v] = (Part){.anchor = v, .toward = TRM_NONE};
  for (int i = 0; i < n_rows(&parts); i++)
    visit(&parts, i, &relation);
  for (int i = 0; i < n_rows(&parts); i++) {
    Part *part = visit(&parts, i, &relation);
    if (part)
      note_ties(&parts, part, relation);
  }
  for (int i = 0; i < n_rows(&parts); i++) {
    relation = &system->relations.at[rows ? rows->at[i] : i];
    if (relation->type == TRM_RELATION_SIZE)
      consider_direction(&parts, relation->a);
  }
  TRM_EACH (part, &system->parts) {
    consider_direction(&parts, part->size);
    note_stretching(&parts, part->size);
  }
  trm_list_clear(&parts.variables);

  for (int v = 0; v < system->n_points; v++) {
    const Part *part = &all[v];
    if (system->fixed[v] || sets[v] != v)
      continue;
    for (TrmHoldType type = TRM_HOLD_X; type <= TRM_HOLD_Y && !part->pinned; type++)
      trm_push(holds, (TrmHold){type, part->anchor, TRM_NONE, true, part->stretches});
    if (!part->oriented && part->toward != TRM_NONE)
      trm_push(holds, (TrmHold){TRM_HOLD_DIRECTION, part->toward, part->anchor, true, part->stretches});
  }
}

void trm_structure_init(TrmStructure *structure, const TrmSystem *system) {
  *structure = (TrmStructure){.uses = g_new0(TrmUse, system->relations.n + 1),
                              .start = trm_configuration_copy(system, system->drawing)};
  trm_holds_add_rigid(&structure->holds, system, NULL, system->drawing);
}

void trm_structure_clear(TrmStructure *structure) {
  trm_list_clear(&structure->holds);
  g_clear_pointer(&structure->uses, g_free);
  g_clear_pointer(&structure->start, g_free);
}

bool trm_structure_is_loose(const TrmStructure *structure) {
  TRM_EACH (hold, &structure->holds)
    if (!hold->rigid)
      return true;
  return false;
}

bool trm_structure_stretches(const TrmStructure *structure) {
  TRM_EACH (hold, &structure->holds)
    if (hold->stretches)
      return true;
  return false;
}

double trm_hold_value(const TrmHold *hold, const TrmSystem *system, const double *configuration) {
  if (hold->type == TRM_HOLD_DIRECTION)
    return trm_vec_angle(trm_span_vector(configuration, (TrmSpan){hold->from, hold->variable})) / TRM_DEGREE;
  return configuration[trm_first_coordinate(system, hold->variable) + (hold->type == TRM_HOLD_Y)];
}

TrmRelation trm_hold_relation(const TrmHold *hold, const TrmSystem *system, TrmExpr value) {
  if (hold->type == TRM_HOLD_DIRECTION)
    return trm_relation_angle(TRM_AXIS, (TrmSpan){hold->from, hold->variable}, value);
  if (hold->type == TRM_HOLD_RADIUS)
    return trm_relation_size((TrmSpan){TRM_NONE, hold->variable - system->n_points}, TRM_ZERO, TRM_NO_SPAN, value);
  return trm_relation_gap((TrmSpan){TRM_NONE, hold->variable}, hold->type == TRM_HOLD_Y, value);
}

char *trm_hold_describe(const TrmHold *hold, const TrmSystem *system) {
  const char *id = trm_item(system->sketch, system->variable_items.at[hold->variable])->id;
  if (hold->type == TRM_HOLD_DIRECTION)
    return g_strdup_printf("direction(%s, %s)", trm_item(system->sketch, system->variable_items.at[hold->from])->id,
                           id);
  return g_strdup_printf("%s(%s)", hold->type == TRM_HOLD_X ? "x" : hold->type == TRM_HOLD_Y ? "y" : "radius", id);
}
