/* One group of a SolveSpace file, seen in its workplane. */
#pragma once
#include "import/relate.h"
#include "import/slvs-records.h"

typedef struct {
  double x, y, z;
} SlvsVec;

typedef struct {
  SlvsVec origin, u, v, n;
} SlvsFrame;

typedef struct {
  const SlvsFile *file;
  const SlvsRecord *group;
  TrmTranscript t;
  SlvsHandle workplane;
  SlvsFrame frame;
  GHashTable *items; /* by entity handle */
  bool in_space;     /* the constraint in hand is not projected, so its operands must lie in the plane */
} SlvsPlane;

SlvsFrame trm_slvs_frame(const SlvsFile *file, SlvsHandle workplane);
/* Whether directions in @workplane are those of the plane. With @turned, they may be turned or mirrored in it. */
bool trm_slvs_shares_axes(const SlvsPlane *plane, SlvsHandle workplane, bool turned);
void trm_slvs_add_request(SlvsPlane *plane, const SlvsRecord *request);
/* The item for an entity. What belongs to another group is projected and fixed, and a normal becomes a line. */
int trm_slvs_item(SlvsPlane *plane, SlvsHandle entity);
/* The point at an arc's start or end. */
int trm_slvs_arc_end(SlvsPlane *plane, SlvsHandle arc, bool end);
/* The line that a plane is when seen edge-on. @side becomes 1 when its normal points to the line's left, or else -1. */
int trm_slvs_edge(SlvsPlane *plane, SlvsHandle entity, int *side);

/* slvs-constraints.c */
void trm_slvs_join(SlvsPlane *plane, const SlvsRecord *constraint);
void trm_slvs_add_constraint(SlvsPlane *plane, const SlvsRecord *constraint);
