/* diff, and the formal arguments that it needs inside a function. */
#include "formats/minibex-private.h"

#include "expr/domain.h"

TrmExpr minibex_derivative(Minibex *m, TrmExpr of, TrmExpr by) {
  TrmTape *tape = &m->algebra->tape;
  TrmPartials partials = {0};
  TrmExpr result = TRM_ZERO;
  if (tape->nodes.at[by].op != TRM_OP_INPUT)
    minibex_fail(m, "diff needs a variable, or an argument of its function, after the comma");
  if (minibex_spend(m, of))
    trm_tape_differentiate(tape, of, 0, &partials);
  TRM_EACH (partial, &partials)
    result = partial->by == by ? partial->derivative : result;
  trm_list_clear(&partials);
  /* 1/x has a value below zero, where ln(x) has no slope. */
  return trm_add(tape, result, trm_zero_where_defined(tape, of));
}

bool minibex_differentiates(Minibex *m) {
  int ahead = 0;
  while (!minibex_is_at(m, ahead, "diff") && !minibex_is_at(m, ahead, "end") && m->next + ahead < m->tokens.n &&
         minibex_spend(m, 1))
    ahead++;
  return minibex_is_at(m, ahead, "diff");
}

Value minibex_stand_in(Minibex *m, Value actual, StandIns *stand_ins) {
  Value formal = minibex_new_value(m, actual.rows, actual.columns);
  for (int i = 0; i < minibex_size(formal) && !m->error; i++) {
    *minibex_cell(m, formal, i) = trm_input(&m->algebra->tape, trm_leaf_exact(0));
    trm_push(stand_ins, (StandIn){*minibex_cell(m, formal, i), *minibex_cell(m, actual, i)});
  }
  return formal;
}

Value minibex_substitute(Minibex *m, Value value, const StandIns *stand_ins) {
  const TrmTape *tape = &m->algebra->tape;
  TrmExpr first = stand_ins->n ? stand_ins->at[0].formal : tape->nodes.n, end = tape->nodes.n;
  if (first == end || !minibex_spend(m, end - first))
    return value;
  g_autofree TrmExpr *copies = g_new(TrmExpr, end - first);
  for (TrmExpr e = first; e < end; e++)
    copies[e - first] = e;
  TRM_EACH (stand_in, stand_ins)
    copies[stand_in->formal - first] = stand_in->actual;
  for (TrmExpr e = first; e < end; e++) {
    TrmNode node = tape->nodes.at[e];
    if (!trm_op_is_leaf(node.op))
      copies[e - first] = minibex_operation(m, node.op, node.a < first ? node.a : copies[node.a - first],
                                            node.b < first ? node.b : copies[node.b - first]);
  }
  Value result = minibex_new_value(m, value.rows, value.columns);
  for (int i = 0; i < minibex_size(result) && !m->error; i++) {
    TrmExpr e = *minibex_cell(m, value, i);
    *minibex_cell(m, result, i) = e < first ? e : copies[e - first];
  }
  return result;
}
