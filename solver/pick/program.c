#include "pick/program.h"

#include "expr/eval.h"

/* Absolute. Weights that sum to less are scaled as if they did not, so that the unit of loss stays finite. */
#define LEAST_TOTAL_WEIGHT 1e-200

typedef struct {
  TrmProgram *program;
  const TrmPlan *plan;
  bool recycles;
  double *values;
  bool *varies;
  int *loaded_in, *loaded_into; /* by constant node: the last step that loaded it, and its slot there */
  int *expiring;                /* by step: the slots that are free after it, in links */
  TrmLinks links;
  TrmInts free_slots;
} Compiler;

static void note_reader(Compiler *c, TrmExpr node, int s) {
  c->program->last_reader[node] = MAX(c->program->last_reader[node], s);
}

static void find_readers(Compiler *c) {
  const TrmPlan *plan = c->plan;
  const TrmNode *nodes = plan->tape.nodes.at;
  for (TrmExpr e = 0; e < plan->tape.nodes.n; e++)
    c->varies[e] |= !trm_op_is_leaf(nodes[e].op) && (c->varies[nodes[e].a] || c->varies[nodes[e].b]);
  for (int s = plan->steps.n - 1; s >= 0; s--) {
    const TrmStep *step = &plan->steps.at[s];
    for (int i = 0; i < step->n_conditions; i++)
      note_reader(c, trm_step_conditions(plan, step)[i].node, s);
    if (step->type == TRM_STEP_BLOCK)
      TRM_EACH (parameter, &trm_step_block(plan, step)->parameters)
        note_reader(c, *parameter, s);
    for (TrmExpr e = step->end - 1; e >= step->begin; e--)
      if (c->varies[e] && c->program->last_reader[e] != TRM_NONE && !trm_op_is_leaf(nodes[e].op)) {
        note_reader(c, nodes[e].a, s);
        note_reader(c, nodes[e].b, s);
      }
  }
}

/* Without recycling, what outlives its step keeps a slot of its own. */
static int take_slot(Compiler *c, int s, int last_reader) {
  if (last_reader > s && !c->recycles)
    return c->program->n_slots++;
  int slot = c->free_slots.n ? trm_pop(&c->free_slots) : c->program->n_slots++;
  trm_link(&c->links, &c->expiring[MAX(s, last_reader)], slot);
  return slot;
}

static int read_node(Compiler *c, TrmExpr node, int s) {
  TrmProgram *program = c->program;
  if (c->varies[node])
    return program->slot_of[node];
  if (c->loaded_in[node] != s) {
    c->loaded_in[node] = s;
    c->loaded_into[node] = take_slot(c, s, s);
    int constant = trm_push(&program->constants, c->values[node]);
    trm_push(&program->instructions, (TrmInstruction){TRM_OP_CONSTANT, c->loaded_into[node], constant});
  }
  return c->loaded_into[node];
}

static void compile_step(Compiler *c, int s) {
  TrmProgram *program = c->program;
  const TrmStep *step = &c->plan->steps.at[s];
  TrmStage stage = {.begin = program->instructions.n, .first_test = program->tests.n, .penalty = TRM_DEFECT};
  for (int i = 0; i < trm_step_count_choices(c->plan, step); i++) {
    TrmExpr choice = c->plan->choices.at[step->first_choice + i];
    if (c->varies[choice])
      program->slot_of[choice] = take_slot(c, s, c->program->last_reader[choice]);
  }
  for (TrmExpr e = step->begin; e < step->end; e++) {
    TrmNode node = c->plan->tape.nodes.at[e];
    if (!c->varies[e] || c->program->last_reader[e] == TRM_NONE || trm_op_is_leaf(node.op))
      continue;
    int a = read_node(c, node.a, s), b = read_node(c, node.b, s);
    program->slot_of[e] = take_slot(c, s, c->program->last_reader[e]);
    trm_push(&program->instructions, (TrmInstruction){node.op, program->slot_of[e], a, b});
  }
  stage.n_tests = step->n_conditions;
  for (int i = 0; i < stage.n_tests; i++) {
    const TrmCondition *condition = &trm_step_conditions(c->plan, step)[i];
    int slot = read_node(c, condition->node, s);
    trm_push(&program->tests, (TrmTest){slot, condition->of_magnitude, condition->least, condition->most});
    if (condition->force == TRM_FORCE_PREFERRED)
      stage.penalty = (gint64)(c->plan->weights.at[condition->predicate] * program->weight_unit);
  }
  stage.end = program->instructions.n;
  program->stages[s] = stage;
  for (int link = c->expiring[s]; link != TRM_NONE; link = c->links.at[link].next)
    trm_push(&c->free_slots, c->links.at[link].value);
}

/* Without a @branch, the choices vary. */
static void compile(TrmProgram *program, const TrmPlan *plan, bool recycles, const double *branch,
                    const TrmInts *inputs, const TrmInts *watched) {
  int n_nodes = plan->tape.nodes.n, exponent = 0;
  g_autofree double *values = trm_tape_new_values(&plan->tape);
  g_autofree bool *varies = g_new0(bool, n_nodes);
  g_autofree int *numbers = trm_ints_filled(2 * n_nodes + plan->steps.n, TRM_NONE);
  Compiler c = {program, plan, recycles, values, varies, numbers, numbers + n_nodes, numbers + 2 * n_nodes};
  frexp(MAX(trm_plan_total_weight(plan), LEAST_TOTAL_WEIGHT), &exponent);
  *program = (TrmProgram){.plan = plan,
                          .stages = g_new(TrmStage, plan->steps.n),
                          .slot_of = trm_ints_filled(n_nodes, TRM_NONE),
                          .last_reader = trm_ints_filled(n_nodes, TRM_NONE),
                          .weight_unit = ldexp(TRM_DEFECT, -exponent - 1)};
  TRM_EACH (step, &plan->steps)
    for (int i = 0; i < trm_step_count_choices(plan, step); i++) {
      TrmExpr choice = plan->choices.at[step->first_choice + i];
      varies[choice] = !branch || step->type == TRM_STEP_BLOCK;
      values[choice] = branch ? branch[step->first_choice + i] : values[choice];
    }
  TRM_EACH (input, inputs) {
    varies[*input] = true;
    program->slot_of[*input] = program->n_slots++;
  }
  TRM_EACH (node, watched)
    note_reader(&c, *node, plan->steps.n - 1);
  trm_tape_run(&plan->tape, 0, n_nodes, values);
  find_readers(&c);
  for (int s = 0; s < plan->steps.n; s++)
    compile_step(&c, s);
  trm_list_clear(&c.links);
  trm_list_clear(&c.free_slots);
}

void trm_program_init(TrmProgram *program, const TrmPlan *plan, bool recycles) {
  compile(program, plan, recycles, NULL, &(TrmInts){0}, &(TrmInts){0});
}

void trm_program_init_sampling(TrmProgram *program, const TrmPlan *plan, const double *branch, const TrmInts *inputs,
                               const TrmInts *watched) {
  compile(program, plan, true, branch, inputs, watched);
}

void trm_program_clear(TrmProgram *program) {
  trm_list_clear(&program->instructions);
  trm_list_clear(&program->tests);
  trm_list_clear(&program->constants);
  g_free(program->stages);
  g_free(program->slot_of);
  g_free(program->last_reader);
}

TrmStageKernel *trm_stage_kernel_find(TrmKernelChoice choice) {
#ifdef __x86_64__
  const TrmKernel *kernel = trm_kernel_find(choice);
  if (kernel == &trm_kernel_avx512)
    return trm_stage_avx512;
  if (kernel == &trm_kernel_avx2)
    return trm_stage_avx2;
#endif
  return trm_stage_portable;
}
