/* The solutions of a gallery side by side. */
#pragma once
#include "drawing/scene.h"
#include "solve/gallery.h"

/* Fitted into a box whose corner is the origin. */
void trm_thumbnail_draw(const TrmSystem *system, const double *configuration, cairo_t *cr, TrmVec size,
                        const TrmPalette *palette);
/* "3 · ★ 12 · certified" */
char *trm_gallery_caption(const TrmGallery *gallery, int position);
char *trm_gallery_describe(const TrmGallery *gallery);
bool trm_contact_sheet_write(const TrmGallery *gallery, const char *path, GError **error);
