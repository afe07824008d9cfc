#include "drawing/report/contact-sheet.h"

#include "drawing/difference.h"
#include "drawing/pages.h"
#include "drawing/text.h"
#include "model/profile.h"

#include <glib/gi18n-lib.h>

enum { CELL = 170, CAPTION = 22, MARGIN = 24, HEADING = 44 };

char *trm_gallery_caption(const TrmGallery *gallery, int position) {
  const TrmSolution *solution = gallery->solutions.at[position];
  const char *proof = trm_solution_is_certified(solution) ? _("certified") : _("not certified");
  TrmDigits name = trm_gallery_name(gallery, position);
  return solution->n_predicates
             ? g_strdup_printf("%s · ★ %s · %s", name.text, trm_digits_rounded(solution->fulfilled, 6).text, proof)
             : g_strdup_printf("%s · %s", name.text, proof);
}

char *trm_gallery_describe(const TrmGallery *gallery) {
  int count = gallery->solutions.n, certified = 0;
  TRM_EACH (solution, &gallery->solutions)
    certified += trm_solution_is_certified(*solution);
  GString *text = g_string_new(NULL);
  if (trm_gallery_is_counted(gallery)) {
    g_autofree char *total = trm_count_describe(gallery->count);
    g_string_printf(text, gallery->is_ranked ? _("%s. The best %d") : _("%s. Here are %d"), total, count);
  } else if (gallery->is_ranked)
    g_string_printf(text, _("The best %d"), count);
  else if (gallery->tally.complete && gallery->n_classes < count &&
           trm_sketch_keeps_outline(trm_context_sketch(gallery->context)))
    g_string_printf(text,
                    ngettext("%d solution, and %d congruent", "%d solutions, and %d congruent", gallery->n_classes),
                    gallery->n_classes, count - gallery->n_classes);
  else if (gallery->tally.complete)
    g_string_printf(text, ngettext("%d solution", "%d solutions", count), count);
  else
    g_string_printf(text, ngettext("At least %d solution", "At least %d solutions", count), count);
  if (count && certified == count)
    g_string_append(text, count > 1 ? _(", all certified") : _(", certified"));
  else if (count)
    g_string_append_printf(text, _(", %d certified"), certified);
  if (gallery->tally.continua)
    g_string_append(text, _(", and a continuum"));
  return g_string_free(text, FALSE);
}

static int count_columns(const TrmGallery *gallery) {
  return MAX((int)ceil(sqrt(gallery->solutions.n)), 3);
}

static void draw(cairo_t *cr, int page, TrmDrawingProgress *progress, const void *data) {
  const TrmGallery *gallery = data;
  const char *title = trm_context_sketch(gallery->context)->title;
  g_autofree char *summary = trm_gallery_describe(gallery);
  int columns = count_columns(gallery);
  trm_set_colour(cr, trm_light_palette.ink, 1);
  trm_text_draw(cr, (TrmVec){MARGIN, MARGIN}, (TrmTextStyle){17, .room = columns * CELL, .bold = true}, "%s%s%s",
                title ? title : "", title ? ": " : "", summary);
  for (int i = 0; i < gallery->solutions.n && trm_drawing_goes_on(progress); i++) {
    TrmFigure figure = trm_context_figure_of(gallery->context, gallery->solutions.at[i]);
    TrmFigure first = trm_context_figure_of(gallery->context, gallery->solutions.at[0]);
    g_autofree char *caption = trm_gallery_caption(gallery, i);
    int row = i / columns;
    cairo_save(cr);
    cairo_translate(cr, MARGIN + i % columns * CELL, MARGIN + HEADING + row * (CELL + CAPTION));
    trm_difference_paint_thumbnail(&figure, &first, cr, (TrmVec){CELL, CELL - CAPTION / 2.0}, &trm_light_palette,
                                   progress->control);
    trm_set_colour(cr, trm_light_palette.dimension, 1);
    trm_text_draw(cr, (TrmVec){CELL / 2.0, CELL - 4}, (TrmTextStyle){12, 0.5, CELL}, "%s", caption);
    cairo_restore(cr);
  }
}

bool trm_contact_sheet_write(const TrmGallery *gallery, const char *path, const TrmControl *control, GError **error) {
  int columns = count_columns(gallery), rows = (gallery->solutions.n + columns - 1) / columns;
  return trm_pages_write(
      &(TrmPages){2 * MARGIN + columns * CELL, 2 * MARGIN + HEADING + rows * (CELL + CAPTION), 0.75, 1, draw, gallery},
      path, control, error);
}
