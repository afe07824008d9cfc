#include "model/corners.h"

/* In radians. An arc that is this near a half turn is the end of a slot, however it was rounded. */
#define NEARLY_A_HALF_TURN (M_PI - 1e-6)

/* How each item is used. */
typedef struct {
  int tangents;   /* of a curve */
  int incidences; /* of a point: the curves that it is said to be on */
  int ends;       /* of a point: the curves of the outline that end at it */
  int line_to[2]; /* of a point: the far ends of the first two of those, if they are straight */
  int sized_to[2];
} Use;

static void note(int slots[2], int item) {
  if (slots[0] == TRM_NONE || slots[1] == TRM_NONE)
    slots[slots[0] != TRM_NONE] = item;
}

static bool is_between_points(const TrmSketch *sketch, const TrmItem *item) {
  TrmLook look = item->kind->look;
  return (look == TRM_LOOK_LENGTH || look == TRM_LOOK_DX || look == TRM_LOOK_DY) &&
         item->kind->role == TRM_ROLE_CONSTRAINT && trm_kind_is_point(trm_operand(sketch, item, 0)->kind);
}

static Use *list_uses(const TrmSketch *sketch) {
  Use *uses = g_new(Use, sketch->items.n + 1);
  for (int i = 0; i < sketch->items.n; i++)
    uses[i] = (Use){.line_to = {TRM_NONE, TRM_NONE}, .sized_to = {TRM_NONE, TRM_NONE}};
  for (int i = 0; i < sketch->items.n; i++) {
    const TrmItem *item = trm_item(sketch, i);
    if (item->is_predicate || item->construction)
      continue;
    if (trm_kind_is(item->kind, "on"))
      uses[item->of[0]].incidences++;
    for (int k = 0; k < 2; k++) {
      if (trm_kind_is(item->kind, "tangent"))
        uses[item->of[k]].tangents++;
      if (is_between_points(sketch, item))
        note(uses[item->of[k]].sized_to, item->of[!k]);
      if (trm_kind_has_ends(item->kind))
        uses[trm_item_end(item, k)].ends++;
      if (trm_kind_is_straight(item->kind))
        note(uses[trm_item_end(item, k)].line_to, trm_item_end(item, !k));
    }
  }
  return uses;
}

static bool is_fillet(const TrmSketch *sketch, const Use *uses, int curve) {
  const TrmItem *item = trm_item(sketch, curve);
  return trm_kind_is_arc(item->kind) && !item->construction && uses[curve].tangents >= 2 &&
         fabs(trm_curve_of(sketch, curve).sweep) < NEARLY_A_HALF_TURN;
}

/* Whether @sharp is a corner that was cut off, by a line from @end to another point that is dimensioned from it too. */
static bool is_chamfer(const Use *uses, int sharp, int end) {
  const int *sized = uses[sharp].sized_to;
  int other = sized[0] == end ? sized[1] : sized[0];
  return !uses[sharp].ends && uses[sharp].incidences >= 2 && other != TRM_NONE && uses[end].ends == 2 &&
         uses[other].ends == 2 && (uses[end].line_to[0] == other || uses[end].line_to[1] == other);
}

bool *trm_sketch_find_corner_sizes(const TrmSketch *sketch) {
  g_autofree Use *uses = list_uses(sketch);
  bool *sizes = g_new0(bool, sketch->items.n + 1);
  for (int i = 0; i < sketch->items.n; i++) {
    const TrmItem *item = trm_item(sketch, i);
    if (item->kind->look == TRM_LOOK_RADIUS)
      sizes[i] = is_fillet(sketch, uses, item->of[0]);
    else if (is_between_points(sketch, item))
      sizes[i] = is_chamfer(uses, item->of[0], item->of[1]) || is_chamfer(uses, item->of[1], item->of[0]);
  }
  return sizes;
}
