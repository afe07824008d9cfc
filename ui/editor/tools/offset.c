/* A run of curves at one distance from another, which follows it. */
#include "editor/tools/builder.h"

#include "editor/tools/precision.h"
#include "geometry/meet.h"

/* In radians. At a joint that turns less, the moved curves meet at too flat an angle to find the place. */
#define FLAT_JOINT 1e-4

typedef struct {
  TrmLeg leg;
  TrmCurve old, moved;
  int start, item; /* the new point where it starts, and the new curve */
  bool is_smooth;  /* where it starts */
} Link;

typedef struct {
  TrmBuilder *builder;
  TRM_LIST(Link) links;
  bool is_closed;
  double distance; /* to the left, walking along */
} Run;

static TrmVec shifted(const Run *run, const Link *link, TrmVec place) {
  return trm_vec_along(place, trm_vec_left(trm_leg_heading(&link->old, link->leg, place)), run->distance);
}

static bool place_start(Run *run, int i) {
  Link *link = &run->links.at[i];
  const Link *before = i ? link - 1 : run->is_closed ? &trm_last(&run->links) : NULL;
  TrmVec joint = link->old.ends[link->leg.from], place = shifted(run, link, joint);
  link->is_smooth = before && trm_vec_distance(place, shifted(run, before, joint)) < FLAT_JOINT * fabs(run->distance);
  if (before && !link->is_smooth && !trm_curves_meet_near(&before->moved, &link->moved, place, &place))
    return false;
  link->start = trm_sketch_add_point(run->builder->sketch, place);
  return true;
}

static bool add_curve(Run *run, int i) {
  TrmBuilder *b = run->builder;
  Link *link = &run->links.at[i];
  int ends[2];
  if (link->old.klass->is_closed) {
    link->item = trm_sketch_add_circle(b->sketch, trm_item(b->sketch, link->leg.item)->of[0], link->moved.radius);
    return true;
  }
  ends[link->leg.from] = link->start;
  ends[!link->leg.from] = i + 1 < run->links.n || run->is_closed
                              ? run->links.at[(i + 1) % run->links.n].start
                              : trm_sketch_add_point(b->sketch, shifted(run, link, link->old.ends[!link->leg.from]));
  link->item = trm_sketch_put_like(b->sketch, link->leg.item, ends[0], ends[1]);
  TrmCurve made = trm_curve_of(b->sketch, link->item);
  return trm_curve_parameter(&link->old, made.ends[1]) >
         trm_curve_parameter(&link->old, made.ends[0]) + TRM_SAME_PARAMETER;
}

static void constrain(Run *run) {
  TrmBuilder *b = run->builder;
  TrmSketch *sketch = b->sketch;
  int master = TRM_NONE;
  TRM_EACH (link, &run->links)
    if (link->old.klass->is_straight) {
      builder_suggest(b, trm_sketch_put(sketch, "parallel", link->leg.item, link->item));
      if (master == TRM_NONE)
        master = builder_set(b, 0, trm_sketch_put(sketch, "distance", link->start, link->leg.item));
    }
  if (master == TRM_NONE)
    master = builder_set(b, 0, trm_sketch_add_named(sketch, "parameter", "offset", "1"));
  for (int i = 0; i < run->links.n; i++)
    if (run->links.at[i].is_smooth)
      builder_suggest(
          b, builder_tangent(b, run->links.at[(i + run->links.n - 1) % run->links.n].item, run->links.at[i].item));
  const char *name = trm_item(sketch, master)->id;
  TRM_EACH (link, &run->links)
    if (link->old.klass->is_straight) {
      builder_suggest(b, trm_sketch_put(sketch, "distance", link->start, link->leg.item));
      trm_item_set_text(&trm_last(&sketch->items), TRM_VALUE, name);
    }
  TRM_EACH (link, &run->links)
    if (!link->old.klass->is_straight)
      builder_suggest(b, trm_sketch_add_equation(sketch, "radius(%s) = radius(%s) %c %s",
                                                 trm_item(sketch, link->item)->id, trm_item(sketch, link->leg.item)->id,
                                                 link->moved.radius > link->old.radius ? '+' : '-', name));
}

static bool make_run(Run *run) {
  bool fits = true;
  TRM_EACH (link, &run->links) {
    if (!link->old.klass->offset)
      return builder_refuse(run->builder, _("This kind of curve cannot be offset"));
    link->moved = trm_curve_offset(&link->old, link->leg.from ? -run->distance : run->distance);
    fits &= link->old.klass->is_straight || link->moved.radius > TRM_SAME_PLACE * link->old.radius;
  }
  for (int i = 0; fits && i < run->links.n && !run->links.at[i].old.klass->is_closed; i++)
    fits = place_start(run, i);
  for (int i = 0; fits && i < run->links.n; i++)
    fits = add_curve(run, i);
  if (fits)
    constrain(run);
  return fits || builder_refuse(run->builder, _("That offset is too large for this outline"));
}

static bool build_offset(TrmBuilder *b) {
  const TrmEditor *editor = b->editor;
  TrmVec place = trm_editor_place(editor);
  int nearest = TRM_NONE;
  double least = INFINITY;
  TRM_EACH (item, &editor->selection) {
    if (!trm_kind_is_curve(trm_item(b->sketch, *item)->kind))
      continue;
    TrmCurve curve = trm_curve_of(b->sketch, *item);
    if (trm_curve_distance(&curve, place) < least) {
      least = trm_curve_distance(&curve, place);
      nearest = *item;
    }
  }
  if (nearest == TRM_NONE || (!builder_is_typed(b, 0) && !builder_is_visible(b, least)))
    return false;
  TrmLegs chain = {0};
  Run run = {b, .is_closed = trm_chain_through(editor->document, nearest, &editor->selection, &chain)};
  TRM_EACH (leg, &chain) {
    TrmCurve curve = trm_curve_of(b->sketch, leg->item);
    TrmVec foot = trm_curve_nearest(&curve, place);
    trm_push(&run.links, (Link){*leg, curve});
    if (leg->item == nearest)
      run.distance = copysign(builder_value(b, 0, trm_editor_round(editor, least)),
                              trm_vec_cross(trm_leg_heading(&curve, *leg, foot), trm_vec_sub(place, foot)));
  }
  bool made = run.distance != 0 && make_run(&run);
  trm_list_clear(&chain);
  trm_list_clear(&run.links);
  return made;
}

const TrmTool trm_offset_tool = {
    "offset",
    N_("Offset"),
    "<Shift>o",
    {N_("Click the outline to offset"), N_("Click on the side where the copy goes. You can type the distance first")},
    trm_chain_click,
    build_offset,
    .hovers = TRM_CURVES,
    .fields = {{N_("Distance"), TRM_LENGTH}},
    .takes_selection = true};
