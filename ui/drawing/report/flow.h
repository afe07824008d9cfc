/* A column of text, tables and pictures that flows over A4 pages. */
#pragma once
#include "drawing/palette.h"
#include "drawing/progress.h"

enum { TRM_FLOW_WIDTH = 682, TRM_FLOW_LINE = 16 };

typedef struct TrmFlow TrmFlow;

typedef enum {
  TRM_TONE_PLAIN,
  TRM_TONE_QUIET,
  TRM_TONE_STRONG,
  TRM_TONE_GOOD,
  TRM_TONE_BAD,
  TRM_TONE_ESTIMATE
} TrmTone;

typedef struct {
  const char *title; /* NULL in each for a table with no head */
  double width;      /* 0 ends the list */
  bool is_number;    /* set flush right */
} TrmColumn;

typedef struct {
  char *text; /* may be NULL */
  TrmTone tone;
  double bar; /* the share of the cell that is shaded */
} TrmCell;

/* Draws from the origin. */
typedef void TrmDrawPicture(cairo_t *cr, const void *data, int index, TrmDrawingProgress *progress);

/* @footer goes on every page. */
TrmFlow *trm_flow_new(const char *footer);
void trm_flow_free(TrmFlow *flow);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(TrmFlow, trm_flow_free)

/* Starts a new page unless this one has room for @height more. */
void trm_flow_keep(TrmFlow *flow, double height);
void trm_flow_space(TrmFlow *flow, double height);
/* Level 0 is the title. */
void trm_flow_heading(TrmFlow *flow, int level, TrmTone tone, const char *text);
/* Takes @text, which may be NULL. */
void trm_flow_paragraph(TrmFlow *flow, TrmTone tone, char *text);
/* Its head is repeated on each page. @columns are borrowed while its rows are added. */
void trm_flow_table(TrmFlow *flow, const TrmColumn *columns);
/* Takes the texts of the @cells, one for each column. Long ones wrap. */
void trm_flow_row(TrmFlow *flow, const TrmCell *cells);
void trm_flow_picture(TrmFlow *flow, double height, TrmDrawPicture *draw, const void *data, int index);

/* @created is the time that the file gives as its own, after ISO 8601. */
bool trm_flow_write(const TrmFlow *flow, const char *created, const char *path, const TrmControl *control,
                    GError **error);
