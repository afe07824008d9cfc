/* What the tests of the drawing share. */
#pragma once
#include "context/context.h"
#include "drawing/layout.h"
#include "drawing/sighting.h"
#include "support/generate.h"
#include "support/harness.h"

extern const char *const drawn_examples[11];

/* Takes @sketch. It must have a solution. */
TrmContext *solved(TrmSketch *sketch);
TrmContext *solved_body(const char *body);
TrmContext *solved_example(const char *name);
/* An example for the first few @index, and a seeded random sketch for any other. */
TrmContext *solved_sample(int index);

TrmDrawing *drawing_of(const TrmContext *context, TrmLayoutOptions options);
/* The first one of the item called @id. */
const TrmDrawnLabel *label_called(const TrmContext *context, const TrmDrawing *drawing, const char *id);
/* A window onto the middle of the sheet, at @zoom pixels to the sheet unit. */
TrmView view_at(const TrmDrawing *drawing, double zoom);
/* The one of the label at @position, or NULL. */
const TrmLabel *find_shown(const TrmLabels *labels, int position);
