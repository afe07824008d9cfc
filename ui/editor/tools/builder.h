/* A draft that a tool adds to. The old items keep their indices until it is finished. */
#pragma once
#include "editor/tools/tool.h"

struct TrmBuilder {
  const TrmEditor *editor;
  TrmSketch *sketch;
  TrmSnap at[3]; /* the clicks, then the pointer */
  int count;
  TrmInts suggested, to_remove;
  double shown[TRM_MAX_FIELDS]; /* the fields' values, typed or not */
  int made;                     /* the end of a chain, a dimension, or what the next one repeats */
  const char *notice;           /* why nothing was built, or not what was asked */
  char *formula_changes;        /* what removing did to formulas, in words; or NULL */
  bool is_checked;              /* redundant suggestions are dropped; a large sketch's preview does without */
  GError *error;
  TrmInts kept; /* once finished: the old index of each old item that is left */
};

TrmBuilder trm_builder_new(const TrmEditor *editor);
void trm_builder_clear(TrmBuilder *builder);
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(TrmBuilder, trm_builder_clear)
/* Removes what is to be removed and the suggestions that say nothing new. */
void trm_builder_finish(TrmBuilder *builder);
/* Finishes, and makes the draft the document. */
bool trm_builder_commit(TrmBuilder *builder, TrmEditor *editor);
/* Runs the tool's `build` and commits. Gives the index of `made`, or TRM_NONE; and false if nothing was built. */
bool trm_build(TrmEditor *editor, int *made);

/* The point at a snap, with the constraints that hold it there. */
int builder_point(TrmBuilder *builder, TrmSnap snap);
/* @item may be TRM_NONE. */
void builder_suggest(TrmBuilder *builder, int item);
/* Whether the other constraints imply @item. */
bool builder_is_surplus(const TrmBuilder *builder, int item);
/* Tangency of two curves in either order. */
int builder_tangent(TrmBuilder *builder, int curve, int other);
/* The arc between two points that starts out from @from along @heading. */
int builder_arc(TrmBuilder *builder, int centre, int from, int to, TrmVec heading);

static inline bool builder_is_typed(const TrmBuilder *builder, int field) {
  return !isnan(builder->editor->fields[field].value);
}

/* What was typed, or else @pointed. */
double builder_value(TrmBuilder *builder, int field, double pointed);
/* Gives @item the field's value, as typed if it was. */
int builder_set(TrmBuilder *builder, int field, int item);
/* Adds the dimension if its field was typed. */
#define builder_dimension(builder, field, ...)                                                                         \
  (builder_is_typed(builder, field) ? builder_set(builder, field, trm_sketch_put((builder)->sketch, __VA_ARGS__))      \
                                    : TRM_NONE)

static inline TrmVec builder_place(const TrmBuilder *builder, int point) {
  return trm_item_place(trm_item(builder->sketch, point));
}

static inline bool builder_is_visible(const TrmBuilder *builder, double length) {
  return fabs(length) * builder->editor->view.scale > TRM_SMALLEST_DRAWN;
}

static inline bool builder_refuse(TrmBuilder *builder, const char *notice) {
  builder->notice = notice;
  return false;
}

/* dimension.c: gives the new dimension @item its measured value, or makes it a reference if it would over-constrain. */
void builder_measure(TrmBuilder *builder, int item);

/* reshape.c */
/* Makes what speaks of the length of @curve speak of its present ends, or removes it. */
void builder_keep_length(TrmBuilder *builder, int curve);
void builder_drop_length(TrmBuilder *builder, int curve);
/* Gives @curve a new end. The old one stays on its line or circle if anything needs it, and goes otherwise. */
void builder_move_end(TrmBuilder *builder, int curve, int end, int point);

/* A line or arc, walked from its end `from`. */
typedef struct {
  int item, from;
} TrmLeg;
typedef TRM_LIST(TrmLeg) TrmLegs;

/* The lines and arcs that start at @place. */
void trm_legs_at(const TrmDocument *document, TrmVec place, TrmLegs *legs);
/* The unbranched run through @curve, in order, within @among unless that is NULL. Gives whether it closes. */
bool trm_chain_through(const TrmDocument *document, int curve, const TrmInts *among, TrmLegs *chain);
/* For a tool that takes the selection: with none, a click selects the run under the pointer. */
void trm_chain_click(TrmEditor *editor, bool extend);

static inline TrmVec trm_leg_heading(const TrmCurve *curve, TrmLeg leg, TrmVec place) {
  return trm_vec_scale(trm_curve_heading(curve, place), leg.from ? -1 : 1);
}
