/* Runs one stage of a program in SIMD lanes. Built once for each instruction set, with STAGE_KERNEL naming the result.
 */
#include "expr/eval.h"
#include "ibb/lanes/lanes.h"
#include "pick/program.h"

enum { VECTORS = TRM_POPULATION_LANES / LANES };

#define EACH_VECTOR _Pragma("GCC unroll 8") for (int v = 0; v < VECTORS; v++)

TRM_INLINE void execute(const TrmProgram *program, const TrmInstruction *instruction, TrmLaneValues *slots) {
  Lanes *restrict to = (Lanes *)slots[instruction->to].at;
  if (instruction->op == TRM_OP_CONSTANT) {
    Lanes constant = all(program->constants.at[instruction->a]);
    EACH_VECTOR to[v] = constant;
    return;
  }
  const Lanes *a = (Lanes *)slots[instruction->a].at, *b = (Lanes *)slots[instruction->b].at;
  switch (instruction->op) {
  case TRM_OP_ADD:
    EACH_VECTOR to[v] = a[v] + b[v];
    break;
  case TRM_OP_SUB:
    EACH_VECTOR to[v] = a[v] - b[v];
    break;
  case TRM_OP_MUL:
  case TRM_OP_SQR:
    EACH_VECTOR to[v] = a[v] * b[v];
    break;
  case TRM_OP_DIV:
    EACH_VECTOR to[v] = a[v] / b[v];
    break;
  case TRM_OP_NEG:
    EACH_VECTOR to[v] = -a[v];
    break;
  case TRM_OP_ABS:
    EACH_VECTOR to[v] = magnitude(a[v]);
    break;
  case TRM_OP_MIN:
    EACH_VECTOR to[v] = choose(a[v] >= -INFINITY, least(a[v], b[v]), a[v]);
    break;
  case TRM_OP_MAX:
    EACH_VECTOR to[v] = choose(a[v] >= -INFINITY, most(a[v], b[v]), a[v]);
    break;
  case TRM_OP_SQRT:
    EACH_VECTOR to[v] = root(a[v]);
    break;
  case TRM_OP_ROOT:
    EACH_VECTOR to[v] = root(most(all(0), a[v]));
    break;
  default:
    for (int l = 0; l < TRM_POPULATION_LANES; l++)
      to[l / LANES][l % LANES] = trm_op_value(instruction->op, a[l / LANES][l % LANES], b[l / LANES][l % LANES]);
  }
}

void STAGE_KERNEL(const TrmProgram *program, const TrmStage *stage, TrmLaneValues *slots, TrmLaneLosses *own,
                  TrmLaneLosses *total) {
  for (int i = stage->begin; i < stage->end; i++)
    execute(program, &program->instructions.at[i], slots);
  if (!stage->n_tests)
    return;
  Mask passed[VECTORS], *before = (Mask *)own->at, *sum = (Mask *)total->at;
  EACH_VECTOR passed[v] = ~(Mask){0};
  for (int i = 0; i < stage->n_tests; i++) {
    const TrmTest *test = &program->tests.at[stage->first_test + i];
    int64_t kept_bits = test->of_magnitude ? INT64_MAX : -1;
    EACH_VECTOR {
      Lanes value = (Lanes)(((Mask *)slots[test->slot].at)[v] & kept_bits);
      passed[v] &= (value >= test->least) & (value <= test->most);
    }
  }
  EACH_VECTOR {
    Mask loss = ~passed[v] & stage->penalty;
    sum[v] += loss - before[v];
    before[v] = loss;
  }
}
