#include "model/profile.h"

typedef struct {
  const TrmSketch *sketch;
  TrmProfile *profile;
  int *degrees, *first_curve; /* by joint: the ends there that do not dangle; all its curves, in links */
  TrmLinks links;
  bool *dangles, *is_listed; /* by item */
} Graph;

static int joint_at(const Graph *g, int curve, int end) {
  return g->profile->joint_of[trm_item_end(trm_item(g->sketch, curve), end)];
}

static int other_joint(const Graph *g, int curve, int joint) {
  return joint_at(g, curve, joint_at(g, curve, 0) == joint);
}

int *trm_sketch_find_joints(const TrmSketch *sketch) {
  int *sets = trm_sets_new(sketch->items.n);
  const TrmKind *coincident = trm_kind_find("coincident", NULL);
  TRM_EACH (item, &sketch->items)
    if (item->kind == coincident && !item->is_predicate && !item->text[TRM_PLAY])
      trm_sets_join(sets, item->of[0], item->of[1]);
  for (int i = 0; i < sketch->items.n; i++)
    sets[i] = trm_sets_find(sets, i);
  return sets;
}

/* One that neither dangles nor has been listed; or TRM_NONE. */
static int curve_from(const Graph *g, int joint) {
  for (int link = g->first_curve[joint]; link != TRM_NONE; link = g->links.at[link].next) {
    int curve = g->links.at[link].value;
    if (!g->dangles[curve] && !g->is_listed[curve])
      return curve;
  }
  return TRM_NONE;
}

static void mark_dangling(Graph *g) {
  for (int joint = 0; joint < g->sketch->items.n; joint++)
    if (g->degrees[joint] == 1)
      trm_push(&g->profile->open_ends, joint);
  TRM_EACH (end, &g->profile->open_ends)
    for (int joint = *end; g->degrees[joint] == 1;) {
      int curve = curve_from(g, joint);
      g->dangles[curve] = true;
      g->degrees[joint]--;
      joint = other_joint(g, curve, joint);
      g->degrees[joint]--;
    }
}

static void list(Graph *g, int curve, bool is_reversed) {
  g->is_listed[curve] = true;
  trm_push(&g->profile->curves, (TrmProfileCurve){curve, g->profile->contours.n, is_reversed});
}

/* @joints gets all that can be reached from the one that it has. */
static void gather_joints(const Graph *g, TrmInts *joints, bool *is_reached) {
  is_reached[joints->at[0]] = true;
  for (int i = 0; i < joints->n; i++)
    for (int link = g->first_curve[joints->at[i]]; link != TRM_NONE; link = g->links.at[link].next) {
      int next = other_joint(g, g->links.at[link].value, joints->at[i]);
      if (!is_reached[next])
        trm_push(joints, next);
      is_reached[next] = true;
    }
}

static void add_contour(Graph *g, const TrmInts *joints) {
  TrmContour contour = {g->profile->curves.n};
  int n_known = g->profile->branch_points.n;
  TRM_EACH (joint, joints)
    if (g->degrees[*joint] % 2)
      trm_push(&g->profile->branch_points, *joint);
  bool is_closed = g->profile->branch_points.n == n_known;
  for (int i = 0; is_closed && i < joints->n; i++)
    for (int joint = joints->at[i], curve; (curve = curve_from(g, joint)) != TRM_NONE;
         joint = other_joint(g, curve, joint))
      list(g, curve, joint_at(g, curve, 0) != joint);
  contour.n_closed = g->profile->curves.n - contour.first;
  TRM_EACH (joint, joints)
    for (int link = g->first_curve[*joint]; link != TRM_NONE; link = g->links.at[link].next)
      if (!g->is_listed[g->links.at[link].value])
        list(g, g->links.at[link].value, false);
  contour.n = g->profile->curves.n - contour.first;
  trm_push(&g->profile->contours, contour);
}

bool trm_sketch_has_outline(const TrmSketch *sketch) {
  TRM_EACH (item, &sketch->items)
    if (trm_item_is_outline(item))
      return true;
  return false;
}

bool trm_sketch_keeps_outline(const TrmSketch *sketch) {
  return sketch->keep_shape && trm_sketch_has_outline(sketch);
}

void trm_profile_init(TrmProfile *profile, const TrmSketch *sketch) {
  int count = sketch->items.n;
  *profile = (TrmProfile){.joint_of = trm_sketch_find_joints(sketch)};
  g_autofree int *degrees = g_new0(int, count + 1), *first_curve = trm_ints_filled(count, TRM_NONE);
  g_autofree bool *flags = g_new0(bool, 3 * count + 1);
  bool *is_reached = flags + 2 * count;
  Graph g = {sketch, profile, degrees, first_curve, .dangles = flags, .is_listed = flags + count};
  g_auto(TrmInts) curves = {0}, joints = {0};
  for (int i = 0; i < count; i++) {
    if (!trm_item_is_outline(trm_item(sketch, i)))
      continue;
    trm_push(&curves, i);
    for (int end = 0; end < 2 && trm_kind_has_ends(trm_item(sketch, i)->kind); end++) {
      degrees[joint_at(&g, i, end)]++;
      trm_link(&g.links, &first_curve[joint_at(&g, i, end)], i);
    }
  }
  mark_dangling(&g);
  TRM_EACH (curve, &curves)
    if (trm_kind_is_closed(trm_item(sketch, *curve)->kind)) {
      list(&g, *curve, false);
      trm_push(&profile->contours, (TrmContour){profile->curves.n - 1, 1, 1});
    } else if (!g.is_listed[*curve]) {
      joints.n = 0;
      trm_push(&joints, joint_at(&g, *curve, 0));
      gather_joints(&g, &joints, is_reached);
      add_contour(&g, &joints);
    }
  trm_list_clear(&g.links);
}

void trm_profile_clear(TrmProfile *profile) {
  trm_list_clear(&profile->curves);
  trm_list_clear(&profile->contours);
  trm_list_clear(&profile->open_ends);
  trm_list_clear(&profile->branch_points);
  g_clear_pointer(&profile->joint_of, g_free);
}
