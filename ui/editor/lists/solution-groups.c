#include "editor/lists/solution-groups.h"

#include "model/profile.h"

/* So few solutions are all in view at once, so their groups start open. A part's do not: its copies are the same part.
 */
enum { MOST_SHOWN_OPEN = 8 };

void trm_grouping_update(TrmGrouping *groups, const TrmGallery *gallery, const TrmGallery *previous) {
  TrmGrouping next = {g_new0(TrmSolutionGroup, gallery->solutions.n)};
  bool goes_on = previous && previous->solutions.n && gallery->solutions.n &&
                 previous->solutions.at[0]->n_coordinates == gallery->solutions.at[0]->n_coordinates;
  bool opens =
      gallery->solutions.n <= MOST_SHOWN_OPEN && !trm_sketch_keeps_outline(trm_context_sketch(gallery->context));
  trm_list_copy(&next.group_of, &gallery->classes);
  for (int position = 0; position < gallery->solutions.n; position++) {
    TrmSolutionGroup *group = trm_grouping_find(&next, position);
    if (trm_push(&group->members, position) > 0)
      continue;
    int before = goes_on ? trm_gallery_find(previous, gallery->solutions.at[position]->configuration) : TRM_NONE;
    group->is_open = before == TRM_NONE ? opens : trm_grouping_find(groups, before)->is_open;
    next.n++;
  }
  trm_grouping_clear(groups);
  *groups = next;
}

void trm_grouping_clear(TrmGrouping *groups) {
  TRM_EACH (group, groups)
    trm_ints_clear(&group->members);
  g_free(groups->at);
  trm_ints_clear(&groups->group_of);
}

void trm_grouping_list(const TrmGrouping *groups, int taken, TrmInts *positions) {
  TRM_EACH (group, groups)
    if (group->is_open)
      TRM_EACH (member, &group->members)
        trm_push(positions, *member);
    else
      trm_push(positions, trm_ints_contain(&group->members, taken) ? taken : group->members.at[0]);
}
