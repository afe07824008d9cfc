#include "answers/obstacle.h"

#include <glib/gi18n-lib.h>

char *trm_obstacle_describe(TrmObstacle obstacle, const char *const *names) {
  const char *name = obstacle.item == TRM_NONE ? _("a part of the figure") : names[obstacle.item];
  switch (obstacle.kind) {
  case TRM_NO_OBSTACLE:
    break;
  case TRM_OBSTACLE_STOPPED:
    return g_strdup(_("The work was stopped before it was done. Allow it more time."));
  case TRM_OBSTACLE_LISTING:
    return g_strdup(_("The list ends at the number of solutions that was asked for."));
  case TRM_OBSTACLE_EFFORT:
    return g_strdup(_("The search gave up. Move the drawing nearer to the shape that you mean."));
  case TRM_OBSTACLE_UNBOUNDED:
    return g_strdup_printf(
        _("Nothing limits how far off %s may be, so only the surroundings were searched. Dimension it "
          "from something that is placed."),
        name);
  case TRM_OBSTACLE_CONTINUUM:
    return g_strdup_printf(_("In some solutions %s can move freely, as when two points or curves fall together. Say "
                             "where it is by another constraint."),
                           name);
  case TRM_OBSTACLE_PARALLEL:
    return g_strdup_printf(_("In some solutions the curves that place %s are too nearly parallel to tell where they "
                             "meet. Place it by curves that cross."),
                           name);
  case TRM_OBSTACLE_ROUNDING:
    return g_strdup_printf(_("Rounding errors grow too large at %s. Dimension it from something that is fixed, instead "
                             "of along a chain."),
                           name);
  case TRM_OBSTACLE_LOOSE:
    return g_strdup(
        _("The sketch is loose, and not every position of it could be ruled out. Move the drawing nearer to "
          "the shape that you mean, or constrain it further."));
  case TRM_OBSTACLE_CLOSE_CALL:
    return g_strdup_printf(_("Within the tolerances, %s comes too near its limit to tell. Narrow them a little, or "
                             "give it more room."),
                           name);
  case TRM_OBSTACLE_FOLD:
    return g_strdup_printf(_("Within the tolerances, %s may reach a flat or tangent position, past which it may not "
                             "exist. Narrow them, or state the tangency as a constraint."),
                           name);
  case TRM_OBSTACLE_SURPLUS:
    return g_strdup_printf(_("It is not proved that %s, which is redundant, goes on holding as the values vary. Remove "
                             "it, or make it a reference dimension."),
                           name);
  }
  return NULL;
}
