/* Where each point can be. Over a small enough piece of the box, its affine forms make a thin zonotope. */
#include "tolerance/study.h"

enum { MOST_PATCHES = 3000 };

/* Of the sketch's size: about half a pixel when all of it is in view. */
#define UNSEEN 5e-4

typedef struct {
  TrmInterval *box;
  int chart;
} Piece;

static double support(const TrmAffine *x, const TrmAffine *y, TrmVec direction) {
  double sum =
      direction.x * x->centre + direction.y * y->centre + fabs(direction.x) * x->error + fabs(direction.y) * y->error;
  for (int i = 0; i < MAX(x->n, y->n); i++)
    sum += fabs(direction.x * (i < x->n ? x->terms[i] : 0) + direction.y * (i < y->n ? y->terms[i] : 0));
  return sum;
}

static TrmPatch outline(int point, const TrmAffine *x, const TrmAffine *y) {
  const double turn = 2 * M_PI / TRM_PATCH_CORNERS;
  TrmPatch patch = {point};
  double offset = support(x, y, trm_vec_polar(0));
  for (int k = 0; k < TRM_PATCH_CORNERS; k++) {
    TrmVec normal = trm_vec_polar(k * turn);
    double next = support(x, y, trm_vec_polar((k + 1) * turn));
    patch.corners[k] = trm_vec_along(trm_vec_scale(normal, offset), (TrmVec){-normal.y, normal.x},
                                     (next - offset * cos(turn)) / sin(turn));
    offset = next;
  }
  return patch;
}

/* The most that a coordinate strays from what the parameters' own terms say. */
static double curvature(const TrmStudy *s, const TrmInts *points) {
  double most = 0;
  for (int k = 0; k < 2 * points->n; k++) {
    const TrmAffine *form = trm_cell_form(&s->cell, s->plan->outputs.at[2 * points->at[k / 2] + k % 2]);
    double stray = form->error;
    for (int i = s->n; i < form->n; i++)
      stray += fabs(form->terms[i]);
    most = MAX(most, stray);
  }
  return most;
}

void trm_study_find_regions(TrmStudy *s, TrmPatches *patches) {
  const TrmPlan *plan = s->plan;
  const TrmExpr *outputs = plan->outputs.at;
  g_auto(TrmInts) points = {0};
  g_autofree bool *is_lost = g_new0(bool, s->problem->system->n_points + 1);
  TRM_LIST(Piece) queue = {0};
  for (int point = 0; point < s->problem->system->n_points; point++)
    if (s->cell.varies[outputs[2 * point]] || s->cell.varies[outputs[2 * point + 1]])
      trm_push(&points, point);
  for (int i = 0; i < s->atlas.n && points.n; i++)
    trm_push(&queue, (Piece){trm_study_copy_box(s, s->atlas.at[i].box), i});
  int splits =
      MIN(MOST_PATCHES / MAX(points.n, 1) - queue.n, trm_study_budget(s, 2e7) * (trm_study_is_fine(s) ? 8 : 1));
  for (int next = 0; next < queue.n; next++) {
    g_autofree TrmInterval *box = queue.at[next].box;
    int chart = queue.at[next].chart, axis = trm_cell_widest_axis(&s->cell, box);
    if (trm_cell_is_spent(&s->cell))
      continue;
    trm_cell_restore(&s->cell, &s->atlas.at[chart].winding);
    trm_cell_enclose(&s->cell, box, plan->steps.n - 1);
    if (axis != TRM_NONE && curvature(s, &points) > UNSEEN * plan->size && splits-- > 0 &&
        !trm_control_stopped(s->control)) {
      trm_push(&queue, (Piece){trm_study_copy_box(s, box), chart});
      trm_last(&queue).box[axis].hi = box[axis].lo = trm_iv_mid(box[axis]);
      trm_push(&queue, (Piece){g_steal_pointer(&box), chart});
      continue;
    }
    TRM_EACH (point, &points) {
      const TrmAffine *x = trm_cell_form(&s->cell, outputs[2 * *point]),
                      *y = trm_cell_form(&s->cell, outputs[2 * *point + 1]);
      is_lost[*point] |= !(x->error + x->spread + y->error + y->spread < 10 * plan->size);
      trm_push(patches, outline(*point, x, y));
    }
  }
  trm_list_clear(&queue);
  /* Half a region would mislead, so a point that may be almost anywhere gets none. */
  int kept = 0;
  TRM_EACH (patch, patches)
    if (!is_lost[patch->point] && !trm_cell_is_spent(&s->cell))
      patches->at[kept++] = *patch;
  patches->n = kept;
}
