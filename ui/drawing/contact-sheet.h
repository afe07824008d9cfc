/* SHIM */
#pragma once
#include "drawing/report/contact-sheet.h"
#include "drawing/scene.h"
#include "solve/gallery.h"

#define trm_thumbnail_draw(system, at, ...) trm_figure_paint_thumbnail(&(TrmFigure){system, at}, __VA_ARGS__, NULL)
#define trm_contact_sheet_write(gallery, path, error) trm_contact_sheet_write(gallery, path, NULL, error)
