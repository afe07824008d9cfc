/* What the parts of the renderer share. All places here are in pixels. */
#pragma once
#include "drawing/scene.h"
#include "drawing/text.h"

typedef struct {
  const TrmScene *scene;
  const TrmSystem *system;
  const TrmSketch *sketch;
  cairo_t *cr;
  const TrmView *view;
  const TrmPalette *palette;
  PangoLayout *layout;
  guint8 *taken; /* coarse cells that geometry (1) or a label (2) covers */
  int columns, rows;
  guint8 *beyond;        /* by item: the sides of the view that all of it is well beyond */
  const char **signs;    /* by item: the glyph last drawn beside it */
  TrmVec middle, extent; /* of the geometry, which dimensions keep out of */
} Painter;

static inline TrmVec painter_point(const Painter *p, int point) {
  return trm_view_to_screen(p->view, trm_place(p->scene->configuration, point));
}
static inline guint8 painter_marks(const Painter *p, int item) {
  return p->scene->marks ? p->scene->marks[item] : 0;
}

static inline bool painter_is_lit(const Painter *p, int item) {
  return painter_marks(p, item) & (TRM_MARK_SELECTED | TRM_MARK_HOVERED | TRM_MARK_CONFLICT | TRM_MARK_REDUNDANT);
}

TrmColour painter_colour(const Painter *p, int item, TrmColour plain);
void painter_segment(const Painter *p, TrmVec a, TrmVec b);
/* Counter-clockwise as it appears. */
void painter_arc(const Painter *p, TrmVec centre, double radius, double start, double sweep);

/* labels.c */
void labels_begin(Painter *p);
void labels_end(Painter *p);
void labels_avoid_segment(Painter *p, TrmVec a, TrmVec b);
/* Sets the text to draw, and gives half its size. */
TrmVec labels_set_text(Painter *p, const char *text);
/* How much a label there would cover; infinite if it would cover another. */
double labels_clutter(const Painter *p, TrmVec centre, TrmVec half);
void labels_draw(Painter *p, int item, TrmVec centre, TrmVec half, TrmColour colour);
/* Draws @text at the clearest place near @near, starting towards @side. Leaves it out when there is no room. */
void labels_draw_near(Painter *p, int item, const char *text, TrmVec near, TrmVec side, TrmColour colour);

/* dimensions.c */
/* False when @item is neither a dimension nor a reference. */
bool draw_dimension(Painter *p, int item);
/* annotations.c */
void draw_annotations(Painter *p, bool with_glyphs);
/* glyphs.c */
void draw_glyphs(Painter *p, int item);
