#include "model/values.h"

#include "base/error.h"
#include "expr/eval.h"
#include "expr/formula.h"
#include "model/conditions.h"
#include "model/parameters.h"

/* Values may name each other in any order and in chains of any length, so they wait on a stack of their own. */
typedef struct {
  TrmSystem *system;
  TrmInts stack;
  bool *waiting; /* by item: parsed once, and some of what it names is above it on the stack */
} Resolver;

static TrmExpr resolve_compiled(void *system, const char *name, GError **error) {
  return trm_system_value_named(system, name, error);
}

TrmExpr trm_values_parse(const TrmSystem *system, TrmTape *tape, const char *text, GError **error) {
  TrmFormulaScope scope = {
      .tape = tape, .unit = system->sketch->unit, .resolve = resolve_compiled, .data = (void *)system};
  return trm_formula_parse(&scope, text, TRM_FORMULA_VALUE, NULL, error);
}

static void report_cycle(const Resolver *resolver, int closing, GError **error) {
  enum { MOST_SHOWN = 200 };
  const TrmSketch *sketch = resolver->system->sketch;
  g_autoptr(GString) cycle = g_string_new(trm_item(sketch, closing)->id);
  g_autofree bool *shown = g_new0(bool, sketch->items.n);
  for (int i = resolver->stack.n - 1; !shown[closing]; i--) {
    int index = resolver->stack.at[i];
    if (!resolver->waiting[index] || shown[index])
      continue;
    shown[index] = true;
    if (cycle->len < MOST_SHOWN || index == closing) {
      g_string_prepend(cycle, cycle->len < MOST_SHOWN ? " → " : " → … → ");
      g_string_prepend(cycle, trm_item(sketch, index)->id);
    }
  }
  trm_fail(error, "values depend on each other in a cycle: %s", cycle->str);
}

static TrmExpr resolve_or_defer(void *data, const char *name, GError **error) {
  Resolver *resolver = data;
  int index = trm_sketch_find_value(resolver->system->sketch, name, error);
  if (index == TRM_NONE)
    return TRM_NONE;
  if (resolver->system->value_of[index] != TRM_NONE)
    return resolver->system->value_of[index];
  if (resolver->waiting[index]) {
    report_cycle(resolver, index, error);
    return TRM_NONE;
  }
  trm_push(&resolver->stack, index);
  return TRM_ONE;
}

/* A number in another unit is a rounded product, and the tape keeps what of. */
static TrmExpr add_input(TrmSystem *system, const char *text, TrmLeaf leaf) {
  if (leaf.meaning.kind || leaf.bounds.lo == leaf.bounds.hi)
    return trm_input(&system->tape, leaf);
  return trm_input_at(&system->tape, trm_values_parse(system, &system->tape, text, NULL));
}

/* Compiles the value on top of the stack, or leaves it there beneath the values that it needs first. */
static bool compile_top(Resolver *resolver, GError **error) {
  TrmSystem *system = resolver->system;
  int index = trm_last(&resolver->stack), depth = resolver->stack.n;
  const TrmItem *item = trm_item(system->sketch, index);
  const char *text = item->text[TRM_VALUE];
  TrmExpr value = system->value_of[index];
  TrmLeaf leaf;
  if (value == TRM_NONE && trm_formula_is_plain(text)) {
    if (trm_formula_constant(text, system->sketch->unit, &leaf, error))
      value = add_input(system, text, leaf);
  } else if (value == TRM_NONE) {
    TrmTape before = system->tape;
    TrmFormulaScope scope = {
        .tape = &system->tape, .unit = system->sketch->unit, .resolve = resolve_or_defer, .data = resolver};
    resolver->waiting[index] = true;
    value = trm_formula_parse(&scope, text, TRM_FORMULA_VALUE, NULL, error);
    if (value != TRM_NONE && resolver->stack.n > depth) {
      system->tape.nodes.n = before.nodes.n;
      system->tape.leaves.n = before.leaves.n;
      return true;
    }
    /* A parameter can be varied even when it is written as, say, 1/3. */
    if (value != TRM_NONE && trm_is_constant(&system->tape, value) && !trm_item_value_is_formula(system->sketch, item))
      value = trm_input_at(&system->tape, value);
    if (value != TRM_NONE)
      value = trm_parameters_deviate(system, index, value);
  }
  if (value == TRM_NONE)
    return trm_fail_at(error, system->sketch->path, item->line);
  system->value_of[index] = value;
  resolver->waiting[index] = false;
  resolver->stack.n--;
  return true;
}

bool trm_values_compile(TrmSystem *system, GError **error) {
  const TrmSketch *sketch = system->sketch;
  g_autofree bool *waiting = g_new0(bool, sketch->items.n + 1);
  Resolver resolver = {.system = system, .waiting = waiting};
  bool ok = true;
  for (int i = 0; ok && i < sketch->items.n; i++)
    if (trm_item_has_value(trm_item(sketch, i)))
      for (trm_push(&resolver.stack, i); ok && resolver.stack.n;)
        ok = compile_top(&resolver, error);
  trm_list_clear(&resolver.stack);
  return ok && trm_parameters_compile(system, error);
}

/* A length of zero is planned as a coincidence, so rounding must not decide it. One that cannot be told from zero, as
 * 0.1 + 0.2 - 0.3, counts as zero. Where that is not allowed, or is only because its digits were lost, it is left as
 * doubles have it, and the plan tests it. */
static void settle_zero(TrmSystem *system, int index, const TrmInterval *bounds) {
  const TrmItem *item = trm_item(system->sketch, index);
  TrmValueType type = item->kind->value;
  TrmExpr node = system->value_of[index];
  if ((type != TRM_LENGTH && type != TRM_POSITIVE_LENGTH) || !trm_iv_contains(bounds[node], 0))
    return;
  /* The least doubles are enclosed down to zero, but were typed above it. */
  if (system->values[node] > 0 && trm_formula_is_plain(item->text[TRM_VALUE]))
    return;
  if (type == TRM_POSITIVE_LENGTH || trm_iv_mag(bounds[node]) > TRM_RESOLUTION * system->size)
    trm_push(&system->unsure_lengths, index);
  else if (!isnan(system->values[node]))
    system->values[node] = 0;
}

int trm_values_update(TrmSystem *system, GError **error) {
  g_free(system->values);
  system->values = trm_tape_new_values(&system->tape);
  trm_tape_run(&system->tape, 0, system->tape.nodes.n, system->values);
  g_autofree TrmInterval *bounds = trm_tape_new_bounds(&system->tape);
  trm_tape_enclose(&system->tape, 0, system->tape.nodes.n, bounds);
  system->unsure_lengths.n = 0;
  for (int i = 0; i < system->sketch->items.n; i++) {
    if (system->value_of[i] == TRM_NONE)
      continue;
    settle_zero(system, i, bounds);
    if (!trm_value_allowed(trm_item(system->sketch, i), system->values[system->value_of[i]], error))
      return i;
  }
  return trm_parameters_check(system, error);
}
