/* One sketch of a FreeCAD file while it is read. */
#pragma once
#include "import/fcstd-document.h"
#include "import/relate.h"

typedef enum { FC_CURVE, FC_START, FC_END, FC_CENTRE, FC_N_POSITIONS } FcPosition;

typedef struct {
  const xmlNode *node; /* of external geometry that has not been needed yet */
  int items[FC_N_POSITIONS];
} FcGeometry;

typedef struct {
  const xmlNode *node;
  int item; /* a dimension or parameter that holds its value, or TRM_NONE */
  double value;
} FcConstraint;

typedef struct {
  const FcDocument *document;
  const xmlNode *object;
  TrmTranscript t;
  TRM_LIST(FcGeometry) own, external;
  TRM_LIST(FcConstraint) constraints;
  gssize *budget; /* characters of expressions that the file may still have translated */
} FcSketch;

/* fcstd-geometry.c */
void trm_fc_add_geometry(FcSketch *sketch);
/* The item at a position of the geometry that FreeCAD numbers @id. */
int trm_fc_item(FcSketch *sketch, int id, FcPosition position);

/* fcstd-constraints.c */
/* In millimetres or degrees. */
double trm_fc_constraint_value(const xmlNode *constraint);
void trm_fc_add_constraints(FcSketch *sketch);

/* fcstd-expressions.c */
void trm_fc_add_expressions(FcSketch *sketch);
