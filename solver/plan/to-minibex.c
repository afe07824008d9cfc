#include "plan/to-minibex.h"

#include "plan/union.h"

enum { LONGEST_INLINE = 200 };

/* Of the sketch's size. Other solvers take > for >=, so a size is kept this far from zero: well above their rounding,
 * and well below any real part. */
#define LEAST_SIZE 1e-9

/* An operation is its first text, an operand, its second, and for two operands the other and its third. */
static const char *const spellings[TRM_N_OPS][3] = {
    [TRM_OP_ADD] = {"(", " + ", ")"},
    [TRM_OP_SUB] = {"(", " - ", ")"},
    [TRM_OP_MUL] = {"(", " * ", ")"},
    [TRM_OP_DIV] = {"(", " / ", ")"},
    [TRM_OP_MIN] = {"min(", ", ", ")"},
    [TRM_OP_MAX] = {"max(", ", ", ")"},
    [TRM_OP_POW] = {"pow(", ", ", ")"},
    [TRM_OP_ATAN2] = {"atan2(", ", ", ")"},
    [TRM_OP_ANGLE] = {"atan2(", ", ", ")"},
    [TRM_OP_NEG] = {"(-", ")"},
    [TRM_OP_SQR] = {"sqr(", ")"},
    [TRM_OP_SQRT] = {"sqrt(", ")"},
    [TRM_OP_ROOT] = {"sqrt(", ")"},
    [TRM_OP_ABS] = {"abs(", ")"},
    [TRM_OP_SIGN] = {"sign(", ")"},
    [TRM_OP_FLOOR] = {"floor(", ")"},
    [TRM_OP_EXP] = {"exp(", ")"},
    [TRM_OP_LOG] = {"ln(", ")"},
    [TRM_OP_SIN] = {"sin(", ")"},
    [TRM_OP_COS] = {"cos(", ")"},
    [TRM_OP_TAN] = {"tan(", ")"},
    [TRM_OP_ASIN] = {"asin(", ")"},
    [TRM_OP_ACOS] = {"acos(", ")"},
    [TRM_OP_ATAN] = {"atan(", ")"},
    [TRM_OP_SIND] = {"sin(pi / 180 * ", ")"},
    [TRM_OP_COSD] = {"cos(pi / 180 * ", ")"},
    [TRM_OP_DEFINED] = {"(0 * ", ")"},
};

typedef struct {
  const TrmPlan *plan;
  char **texts; /* by node */
  GString *variables, *constraints;
} Writer;

/* Minibex names are ASCII. The suffix keeps them from its keywords, and from the names made up here. */
static char *coordinate_name(const TrmSystem *system, int coordinate) {
  int variable = trm_coordinate_variable(system, coordinate);
  const char *id = trm_item(system->sketch, system->variable_items.at[variable])->id;
  const char *suffix = variable >= system->n_points ? "r" : coordinate % 2 ? "y" : "x";
  return g_str_is_ascii(id) ? g_strdup_printf("%s_%s", id, suffix) : g_strdup_printf("item%d%s", variable, suffix);
}

static void declare(Writer *w, const char *name, TrmInterval domain) {
  g_string_append_printf(w->variables, "  %s in [%s, %s];\n", name,
                         isinf(domain.lo) ? "-oo" : trm_digits(domain.lo).text,
                         isinf(domain.hi) ? "oo" : trm_digits(domain.hi).text);
}

static void spell_nodes(Writer *w, const TrmInts *roots) {
  const TrmTape *tape = &w->plan->tape;
  g_autofree bool *marks = g_new0(bool, tape->nodes.n);
  g_auto(TrmInts) cone = {0};
  trm_tape_cone(tape, roots->at, roots->n, 0, marks, &cone);
  TRM_EACH (e, &cone) {
    TrmNode node = tape->nodes.at[*e];
    const char *const *parts = spellings[node.op];
    if (w->texts[*e])
      continue;
    if (trm_op_is_leaf(node.op)) {
      double value = trm_tape_leaf(tape, *e)->value;
      w->texts[*e] = g_strdup_printf(value < 0 ? "(%s)" : "%s", trm_digits(value).text);
      continue;
    }
    g_autofree char *text =
        g_strconcat(parts[0], w->texts[node.a], parts[1], parts[2] ? w->texts[node.b] : NULL, parts[2], NULL);
    w->texts[*e] = strlen(text) > LONGEST_INLINE ? g_strdup_printf("term%d", *e) : g_steal_pointer(&text);
    if (text)
      g_string_append_printf(w->constraints, "  %s = %s;\n", w->texts[*e], text);
  }
}

/* Margins and divisors are left to the equations, which are undefined where those fail. */
static bool is_written(const TrmPlan *plan, const TrmCondition *c) {
  return c->force <= TRM_FORCE_REQUIRED && trm_step_is_test(&plan->steps.at[c->step]);
}

static void write_condition(Writer *w, const TrmCondition *c) {
  const char *node = w->texts[c->node];
  if (c->kind == TRM_CONDITION_SIZE)
    g_string_append_printf(w->constraints, "  %s >= %s;\n", node,
                           trm_digits_rounded(LEAST_SIZE * w->plan->size, 2).text);
  else if (trm_condition_is_equation(c))
    g_string_append_printf(w->constraints, "  abs(%s) <= %s;\n", node, trm_digits_rounded(c->most, 2).text);
  else
    g_string_append_printf(w->constraints, c->of_magnitude ? "  abs(%s) %c%s %s;\n" : "  %s %c%s %s;\n", node,
                           c->sign > 0 ? '>' : '<', c->strict ? "" : "=", trm_digits(c->sign * c->bound.lo + 0.0).text);
}

static void write_equations(Writer *w, const TrmSystem *system, const TrmBlock *whole, GStrv names) {
  const TrmPlan *plan = w->plan;
  for (int i = 0; whole && i < whole->n; i++) {
    bool is_sign = whole->sources[i] >= plan->tape.nodes.n;
    g_string_append_printf(w->constraints, is_sign ? "  %s^2 = 1;\n" : "  %s = 0;\n",
                           w->texts[is_sign ? whole->unknowns[i].node : whole->sources[i]]);
  }
  for (int c = 0; c < system->n_coordinates; c++) {
    if (g_str_equal(names[c], w->texts[plan->outputs.at[c]]))
      continue;
    declare(w, names[c], TRM_ENTIRE);
    g_string_append_printf(w->constraints, "  %s = %s;\n", names[c], w->texts[plan->outputs.at[c]]);
  }
  TRM_EACH (step, &plan->steps)
    for (int i = 0; i < step->n_conditions; i++)
      if (is_written(plan, &trm_step_conditions(plan, step)[i]))
        write_condition(w, &trm_step_conditions(plan, step)[i]);
}

char *trm_plan_to_minibex(const TrmPlan *plan, const TrmSystem *system) {
  g_autoptr(TrmPlan) flat = trm_plan_flatten(plan, NULL);
  const TrmBlock *whole = flat->blocks.n ? flat->blocks.at[0] : NULL;
  g_autoptr(GString) constraints = g_string_new("Constraints\n");
  g_autofree char **texts = g_new0(char *, plan->tape.nodes.n);
  g_auto(GStrv) names = g_new0(char *, system->n_coordinates + 1);
  g_auto(TrmInts) roots = {0};
  Writer w = {plan, texts, g_string_new("Variables\n"), constraints};
  for (int c = 0; c < system->n_coordinates; c++) {
    TrmExpr node = plan->outputs.at[c];
    names[c] = coordinate_name(system, c);
    if (!texts[node] && plan->tape.nodes.at[node].op == TRM_OP_INPUT && trm_ints_contain(&plan->choices, node))
      texts[node] = g_strdup(names[c]);
    trm_push(&roots, node);
  }
  for (int i = 0; whole && i < whole->n; i++) {
    TrmExpr node = whole->unknowns[i].node;
    if (!texts[node])
      texts[node] = g_strdup_printf("aid%d", i + 1);
    declare(&w, texts[node], whole->unknowns[i].domain);
    if (whole->sources[i] < plan->tape.nodes.n)
      trm_push(&roots, whole->sources[i]);
  }
  TRM_EACH (c, &plan->conditions)
    if (is_written(plan, c))
      trm_push(&roots, c->node);
  spell_nodes(&w, &roots);
  write_equations(&w, system, whole, names);
  for (TrmExpr e = 0; e < plan->tape.nodes.n; e++)
    g_free(texts[e]);
  g_string_append_printf(w.variables, "%sEnd\n", constraints->str);
  return g_string_free(w.variables, FALSE);
}
