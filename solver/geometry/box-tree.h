/* Finds which of many boxes meet another one. Boxes may move, but the tree keeps the grouping that it was made with. */
#pragma once
#include "base/list.h"
#include "base/vec.h"

typedef struct {
  TrmVec low, high;
} TrmBox;

#define TRM_NO_BOX ((TrmBox){{INFINITY, INFINITY}, {-INFINITY, -INFINITY}})

static inline TrmBox trm_box_hull(TrmBox a, TrmBox b) {
  return (TrmBox){{MIN(a.low.x, b.low.x), MIN(a.low.y, b.low.y)}, {MAX(a.high.x, b.high.x), MAX(a.high.y, b.high.y)}};
}
static inline bool trm_boxes_meet(TrmBox a, TrmBox b) {
  return a.low.x <= b.high.x && b.low.x <= a.high.x && a.low.y <= b.high.y && b.low.y <= a.high.y;
}

typedef struct {
  int n_leaves;  /* a power of two */
  TrmBox *nodes; /* the root is 1, and the children of k are 2k and 2k + 1 */
  int *leaf_of, *member_of;
} TrmBoxTree;

/* Has these @boxes, grouped by their middles. */
void trm_box_tree_init(TrmBoxTree *tree, const TrmBox *boxes, int count);
void trm_box_tree_clear(TrmBoxTree *tree);

void trm_box_tree_move(TrmBoxTree *tree, int member, TrmBox box);
/* Appends the members whose boxes meet @box. */
void trm_box_tree_find(const TrmBoxTree *tree, TrmBox box, TrmInts *members);

static inline TrmBox trm_box_tree_get(const TrmBoxTree *tree, int member) {
  return tree->nodes[tree->leaf_of[member]];
}
