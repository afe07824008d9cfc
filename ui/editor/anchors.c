#include "editor/anchors.h"

#include "context/drawn.h"
#include "editor/words.h"
#include "model/band.h"
#include "model/build.h"

/* In seconds: the longest that the start of a drag may keep the window waiting. */
#define PATIENCE 0.25
enum { SHOWN_DIGITS = 6 };

static TrmContext *new_as_drawn(TrmSketch *sketch, bool keeps_drawn, const TrmControl *control, GError **error) {
  return trm_context_new(sketch, &(TrmContextOptions){.picking.keeps_drawn = keeps_drawn}, control, error);
}

/* Ties @point to a parameter, which takes it from where it is, at 0, to @target, at 1. Gives the parameter. */
static int put_on_rail(TrmSketch *sketch, int point, TrmVec target) {
  TrmVec from = trm_item_place(trm_item(sketch, point)), way = trm_vec_sub(target, from);
  int start = trm_sketch_add_point(sketch, from), share = trm_sketch_add_named(sketch, "parameter", "share", "0");
  trm_item(sketch, start)->fixed = true;
  trm_item_unfix(trm_item(sketch, point));
  for (int k = 0; k < 2; k++) {
    g_autofree char *offset =
        g_strdup_printf("%s * (%s)", trm_item(sketch, share)->id, trm_digits(k ? way.y : way.x).text);
    trm_sketch_set_value(sketch, trm_sketch_put(sketch, k ? "dy" : "dx", start, point), offset);
  }
  return share;
}

/* The motion's own message speaks of the rail's parameter. */
static void explain_stop(const TrmItem *point, TrmVec target, const GError *stop, GError **error) {
  TrmErrorFields fields = trm_error_fields(stop);
  TrmVec reached = trm_vec_mix(trm_item_place(point), target, isnan(fields.reached) ? 0 : fields.reached);
  if (stop->code == TRM_ERROR_STOPPED)
    trm_error_set(error, TRM_ERROR_STOPPED, fields.cause, _("The sketch could not be followed as %s moves"), point->id);
  else
    trm_error_set(error, stop->code, fields.cause,
                  fields.cause == TRM_CAUSE_PREDICATE ? _("A required predicate stops %s at %s, %s")
                                                      : _("The sketch follows %s only as far as %s, %s"),
                  point->id, trm_digits_rounded(reached.x, SHOWN_DIGITS).text,
                  trm_digits_rounded(reached.y, SHOWN_DIGITS).text);
}

/* The solved sketch, with further items at its end, once @point has gone to @target. */
static TrmSketch *follow_to(const TrmContext *context, int point, TrmVec target, const TrmControl *control,
                            GError **error) {
  TrmSketch *railed = trm_context_draft(context);
  int share = put_on_rail(railed, point, target);
  g_autoptr(GError) stop = NULL;
  g_autoptr(TrmContext) start = new_as_drawn(railed, true, control, &stop);
  g_autoptr(TrmContext) end = start && trm_context_require_solution(start, control, &stop)
                                  ? trm_context_edit(start, share, "1", control, &stop)
                                  : NULL;
  if (end)
    return trm_sketch_copy(trm_context_sketch(end));
  explain_stop(trm_item(trm_context_sketch(context), point), target, stop, error);
  return NULL;
}

TrmContext *trm_anchor_follow(const TrmContext *context, TrmSketch *draft, int item, const TrmControl *control,
                              GError **error) {
  g_autoptr(TrmSketch) edited = draft;
  TrmVec from = trm_item_place(trm_item(trm_context_sketch(context), item)),
         to = trm_item_place(trm_item(edited, item));
  bool is_solved = trm_context_solution(context);
  g_autoptr(TrmSketch) drawn = is_solved && (from.x != to.x || from.y != to.y)
                                   ? follow_to(context, item, to, control, error)
                                   : trm_context_draft(context);
  if (!drawn)
    return NULL;
  for (int i = 0; i < edited->items.n; i++) {
    TrmItem *entity = trm_item(edited, i);
    if (trm_kind_is_entity(entity->kind) && !entity->fixed) {
      entity->x = trm_item(drawn, i)->x;
      entity->y = trm_item(drawn, i)->y;
      entity->radius = trm_item(drawn, i)->radius;
    }
  }
  /* An error names no line of the file, since the text was typed elsewhere. */
  char *path = g_steal_pointer(&edited->path);
  TrmFigure *checked = trm_figure_new(edited, error);
  edited->path = path;
  if (!checked)
    return NULL;
  trm_figure_free(checked);
  return new_as_drawn(g_steal_pointer(&edited), is_solved, control, error);
}

TrmPose *trm_anchor_pose_new(const TrmContext *context, int point) {
  TrmControl patience = trm_control_within(NULL, PATIENCE);
  TrmSketch *freed = trm_context_draft(context);
  trm_item_unfix(trm_item(freed, point));
  g_autoptr(TrmContext) loose = new_as_drawn(freed, true, &patience, NULL);
  if (!loose || !trm_context_require_solution(loose, &patience, NULL))
    return NULL;
  g_autoptr(TrmDiagnosis) diagnosis = trm_context_diagnose(loose, &patience);
  return trm_control_stopped(&patience)
             ? NULL
             : trm_pose_new_for_drag(loose, diagnosis, point, &(TrmInts){.at = &point, .n = 1});
}
