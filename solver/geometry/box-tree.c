#include "geometry/box-tree.h"

#include <stdlib.h>

enum { CELLS = 1 << 16 };

/* Puts a zero between the bits. */
static guint64 spread(double fraction) {
  guint64 bits = fraction > 0 ? (guint64)MIN(fraction * CELLS, CELLS - 1) : 0;
  bits = (bits | bits << 8) & 0x00FF00FF;
  bits = (bits | bits << 4) & 0x0F0F0F0F;
  bits = (bits | bits << 2) & 0x33333333;
  return (bits | bits << 1) & 0x55555555;
}

static int ascending(const void *a, const void *b) {
  return (*(const guint64 *)a > *(const guint64 *)b) - (*(const guint64 *)a < *(const guint64 *)b);
}

/* Leaves follow Morton's curve. */
void trm_box_tree_init(TrmBoxTree *tree, const TrmBox *boxes, int count) {
  int n_leaves = 1 << g_bit_storage(MAX(count, 2) - 1);
  *tree = (TrmBoxTree){n_leaves, g_new(TrmBox, 2 * n_leaves), g_new(int, count + 1), g_new(int, count + 1)};
  TrmBox all = TRM_NO_BOX;
  for (int i = 0; i < count; i++)
    all = trm_box_hull(all, boxes[i]);
  double side = fmax(all.high.x - all.low.x, all.high.y - all.low.y);
  g_autofree guint64 *keys = g_new(guint64, count + 1);
  for (int i = 0; i < count; i++) {
    TrmVec at = trm_vec_scale(trm_vec_sub(trm_vec_mix(boxes[i].low, boxes[i].high, 0.5), all.low), 1 / side);
    keys[i] = (spread(at.x) | spread(at.y) << 1) << 32 | (guint64)i;
  }
  qsort(keys, count, sizeof *keys, ascending);
  for (int k = 0; k < n_leaves; k++)
    tree->nodes[n_leaves + k] = TRM_NO_BOX;
  for (int k = 0; k < count; k++) {
    int member = tree->member_of[k] = (int)(keys[k] & G_MAXUINT32);
    tree->nodes[tree->leaf_of[member] = n_leaves + k] = boxes[member];
  }
  for (int k = n_leaves - 1; k > 0; k--)
    tree->nodes[k] = trm_box_hull(tree->nodes[2 * k], tree->nodes[2 * k + 1]);
}

void trm_box_tree_clear(TrmBoxTree *tree) {
  g_free(tree->nodes);
  g_free(tree->leaf_of);
  g_free(tree->member_of);
}

void trm_box_tree_move(TrmBoxTree *tree, int member, TrmBox box) {
  int k = tree->leaf_of[member];
  tree->nodes[k] = box;
  for (k /= 2; k > 0; k /= 2)
    tree->nodes[k] = trm_box_hull(tree->nodes[2 * k], tree->nodes[2 * k + 1]);
}

void trm_box_tree_find(const TrmBoxTree *tree, TrmBox box, TrmInts *members) {
  for (int k = 1; k;) {
    /* An empty box would meet the whole plane. */
    bool meets = trm_boxes_meet(tree->nodes[k], box) && tree->nodes[k].low.x < INFINITY;
    if (meets && k < tree->n_leaves) {
      k *= 2;
      continue;
    }
    if (meets)
      trm_push(members, tree->member_of[k - tree->n_leaves]);
    while (k % 2)
      k /= 2;
    k += k > 0;
  }
}
