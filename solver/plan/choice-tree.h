/* A plan's choices as an elimination tree. Whatever a node's steps read lies on its way to the root, so once a root is
 * chosen at a node, its children can be searched one at a time, and their efforts add instead of multiplying. */
#pragma once
#include "plan/plan.h"

/* Node 0 and one for each branching step, with the steps that this choice is the last to decide. */
typedef struct {
  int first_step;                        /* in `links`; it is the branching one */
  int parent, first_child, next_sibling; /* a parent comes before its children, and large children go late */
  int size;
} TrmChoiceNode;

typedef struct {
  TRM_LIST(TrmChoiceNode) nodes;
  TrmLinks links;
  int *home;   /* by step: its node */
  int *owners; /* by node of the tape: its step */
} TrmChoiceTree;

/* With @n_points it is a tree for counting places. It then lacks the steps that only measures and preferences need, and
 * has both coordinates of each of the first so many points on one way to the root. */
void trm_choice_tree_init(TrmChoiceTree *tree, const TrmPlan *plan, int n_points);
void trm_choice_tree_clear(TrmChoiceTree *tree);

/* The node after which @coordinate is known. */
static inline int trm_choice_tree_home_of(const TrmChoiceTree *tree, const TrmPlan *plan, int coordinate) {
  return tree->home[tree->owners[plan->outputs.at[coordinate]]];
}

/* Whether the step can end a branch, or make several. */
static inline bool trm_step_decides(const TrmPlan *plan, const TrmStep *step) {
  return trm_step_branches(step) ||
         (step->n_conditions && trm_step_conditions(plan, step)->force != TRM_FORCE_PREFERRED);
}
