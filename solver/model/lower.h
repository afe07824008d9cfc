/* What a kind uses to state its constraint as relations. */
#pragma once
#include "model/system.h"

struct TrmLowering {
  TrmSystem *system;
  TrmRelations *relations;
  int item;
  GError *error;
  int *same_place;  /* sets of coincident points */
  int *first_point; /* by item: the points known to lie on that curve, in links */
  TrmLinks links;
};

void trm_lowering_init(TrmLowering *lowering, TrmSystem *system);
void trm_lowering_clear(TrmLowering *lowering);

/* A relation of @type with nothing in it. */
TrmRelation trm_relation(TrmRelationType type);
TrmRelation trm_relation_size(TrmSpan size, TrmExpr factor, TrmSpan other, TrmExpr value);
TrmRelation trm_relation_angle(TrmSpan from, TrmSpan to, TrmExpr degrees);
TrmRelation trm_relation_gap(TrmSpan span, int coordinate, TrmExpr value);

void trm_lower(TrmLowering *lowering, TrmRelation relation);
/* In either sense. */
void trm_lower_turn(TrmLowering *lowering, TrmSpan from, TrmSpan to, int quarters, bool may_vanish);
void trm_lower_offset(TrmLowering *lowering, int point, TrmSpan line, TrmExpr value, TrmSpan size, int side);
void trm_lower_same_place(TrmLowering *lowering, int p, int q);
void trm_lower_between(TrmLowering *lowering, int point, TrmSpan span, TrmExpr fraction);
/* For a kind with a formula. */
void trm_lower_formula(TrmLowering *lowering, const TrmItem *item);

/* A point that lies on both curves, as an end or by an `on`; or TRM_NONE. */
int trm_lowering_shared_point(TrmLowering *lowering, int curve, int other);
/* Whether the item's value is exactly zero, where some relations have a simpler form. */
bool trm_lowering_value_is_zero(const TrmLowering *lowering);
