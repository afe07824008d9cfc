/* The layout's steps for labels. */
#pragma once
#include "drawing/layout.h"
#include "drawing/progress.h"

/* listing.c: gives the drawing its labels, with their texts but no places. */
void trm_annotations_list(TrmDrawing *drawing, const TrmFigure *figure, const TrmLayoutOptions *options,
                          TrmDrawingProgress *progress);
/* placing.c */
void trm_annotations_place(TrmDrawing *drawing, const TrmFigure *figure, const TrmLayoutOptions *options,
                           TrmDrawingProgress *progress);

/* annotation.c */
/* Redoes those whose value changed, or whose subject is @moved, by item. Gives whether there were any. */
bool trm_annotations_follow(TrmDrawing *drawing, const TrmFigure *figure, const bool *moved);
void trm_annotations_hold(TrmDrawing *drawing, const TrmFigure *figure, int item, TrmVec place);
void trm_annotations_free(TrmAnnotations *annotations);
