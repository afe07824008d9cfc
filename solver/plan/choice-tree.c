#include "plan/choice-tree.h"

static bool *mark_wanted(const TrmChoiceTree *tree, const TrmPlan *plan, bool wants_all) {
  bool *wanted = g_new(bool, plan->steps.n);
  for (int s = 0; s < plan->steps.n; s++)
    wanted[s] = wants_all || s == 0 || trm_step_decides(plan, &plan->steps.at[s]);
  if (wants_all)
    return wanted;
  TRM_EACH (output, &plan->outputs)
    wanted[tree->owners[*output]] = true;
  trm_plan_mark_ancestors(plan, plan->steps.n - 1, wanted);
  return wanted;
}

static void gather_nodes(TrmChoiceTree *tree, const TrmPlan *plan) {
  for (int s = 0; s < plan->steps.n; s++) {
    const TrmStep *step = &plan->steps.at[s];
    if (s == 0 || trm_step_branches(step))
      tree->home[s] = trm_push(&tree->nodes, (TrmChoiceNode){TRM_NONE, TRM_NONE, TRM_NONE, TRM_NONE, 1});
    for (int i = 0; i < step->n_parents; i++)
      tree->home[s] = MAX(tree->home[s], tree->home[plan->parents.at[step->first_parent + i]]);
    for (TrmExpr e = step->begin; e < step->end; e++)
      tree->owners[e] = trm_is_constant(&plan->tape, e) ? 0 : s;
  }
}

/* Large groups go late, when least is left of a budget. */
static void adopt(TrmChoiceNode *nodes, int parent, int child) {
  int *place = &nodes[parent].first_child;
  for (int passed = 0; passed < 8 && *place != TRM_NONE && nodes[*place].size < nodes[child].size; passed++)
    place = &nodes[*place].next_sibling;
  nodes[child].parent = parent;
  nodes[child].next_sibling = *place;
  *place = child;
  nodes[parent].size += nodes[child].size;
}

static void grow(TrmChoiceTree *tree, const TrmPlan *plan, const bool *wanted, int n_points) {
  int count = tree->nodes.n;
  g_autofree int *readers = trm_ints_filled(count, TRM_NONE), *sets = trm_sets_new(count);
  TrmLinks links = {0};
  for (int s = 0; s < plan->steps.n; s++)
    for (int i = 0; wanted[s] && i < plan->steps.at[s].n_parents; i++)
      trm_link(&links, &readers[tree->home[plan->parents.at[plan->steps.at[s].first_parent + i]]], tree->home[s]);
  for (int point = 0; point < n_points; point++) {
    int x = trm_choice_tree_home_of(tree, plan, 2 * point), y = trm_choice_tree_home_of(tree, plan, 2 * point + 1);
    trm_link(&links, &readers[MIN(x, y)], MAX(x, y));
  }
  for (int node = 1; node < count; node++)
    trm_link(&links, &readers[0], node);
  for (int node = count - 1; node >= 0; node--)
    for (int link = readers[node]; link != TRM_NONE; link = links.at[link].next) {
      int top = trm_sets_find(sets, links.at[link].value);
      if (trm_sets_join(sets, node, top))
        adopt(tree->nodes.at, node, top);
    }
  trm_list_clear(&links);
}

void trm_choice_tree_init(TrmChoiceTree *tree, const TrmPlan *plan, int n_points) {
  *tree = (TrmChoiceTree){.home = g_new0(int, plan->steps.n), .owners = g_new0(int, plan->tape.nodes.n)};
  gather_nodes(tree, plan);
  g_autofree bool *wanted = mark_wanted(tree, plan, !n_points);
  for (int s = plan->steps.n - 1; s >= 0; s--)
    if (wanted[s])
      trm_link(&tree->links, &tree->nodes.at[tree->home[s]].first_step, s);
  grow(tree, plan, wanted, n_points);
}

void trm_choice_tree_clear(TrmChoiceTree *tree) {
  trm_list_clear(&tree->nodes);
  trm_list_clear(&tree->links);
  g_free(tree->home);
  g_free(tree->owners);
}
