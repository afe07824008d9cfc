#include "drawing/report/flow.h"

#include "base/list.h"
#include "drawing/pages.h"
#include "drawing/predicates.h"
#include "drawing/text.h"

#include <cairo-pdf.h>

enum { PAGE_WIDTH = 794, PAGE_HEIGHT = 1123, MARGIN = (PAGE_WIDTH - TRM_FLOW_WIDTH) / 2, BOTTOM = PAGE_HEIGHT - 64 };
enum { GUTTER = 10, ROW_PADDING = 2 };
#define TEXT_SIZE 11.0

/* A line of text, a picture, or else a shaded box. */
typedef struct {
  TrmVec at, size;
  const char *text;
  TrmTextStyle style;
  TrmTone tone;
  TrmDrawPicture *draw;
  const void *data;
  int index;
} Piece;

struct TrmFlow {
  TRM_LIST(Piece) pieces;
  TrmInts firsts; /* the first piece of each page */
  double top;
  const TrmColumn *columns;
  const char *footer;
  GStringChunk *strings;
  TrmTextWidths widths;
};

TrmFlow *trm_flow_new(const char *footer) {
  TrmFlow *flow = g_new0(TrmFlow, 1);
  flow->top = MARGIN - 14;
  flow->strings = g_string_chunk_new(4096);
  flow->footer = g_string_chunk_insert(flow->strings, footer);
  trm_push(&flow->firsts, 0);
  return flow;
}

void trm_flow_free(TrmFlow *flow) {
  trm_list_clear(&flow->pieces);
  trm_list_clear(&flow->firsts);
  g_string_chunk_free(flow->strings);
  g_free(flow);
}

void trm_flow_keep(TrmFlow *flow, double height) {
  if (flow->top + height <= BOTTOM || flow->top <= MARGIN)
    return;
  trm_push(&flow->firsts, flow->pieces.n);
  flow->top = MARGIN;
}

void trm_flow_space(TrmFlow *flow, double height) {
  flow->top += height;
}

static bool is_bold(TrmTone tone) {
  return tone == TRM_TONE_STRONG || tone == TRM_TONE_GOOD || tone == TRM_TONE_BAD;
}

/* Breaks at spaces, and within a word only if that is too long by itself. */
static GPtrArray *wrap(TrmFlow *flow, const char *text, TrmTextStyle style) {
  /* Bold letters are wider than the ones that are measured, by less than this. */
  const double room = style.room / style.size / (style.bold ? 1.15 : 1.01);
  GPtrArray *lines = g_ptr_array_new();
  while (text && *text) {
    const char *end = text, *space = NULL;
    for (double width = 0; *end; end = g_utf8_next_char(end)) {
      char letter[8] = {0};
      space = *end == ' ' ? end : space;
      width += trm_text_width(&flow->widths, g_utf8_strncpy(letter, end, 1));
      if (width > room && end > text)
        break;
    }
    end = *end && space ? space : end;
    g_ptr_array_add(lines, g_string_chunk_insert_len(flow->strings, text, end - text));
    text = end + (*end == ' ');
  }
  return lines;
}

static void add_lines(TrmFlow *flow, const char *text, TrmTextStyle style, TrmTone tone, double height) {
  g_autoptr(GPtrArray) lines = wrap(flow, text, style);
  for (guint i = 0; i < lines->len; i++) {
    trm_flow_keep(flow, height);
    trm_push(&flow->pieces, (Piece){{0, flow->top}, .text = lines->pdata[i], style, tone});
    flow->top += height;
  }
}

void trm_flow_heading(TrmFlow *flow, int level, TrmTone tone, const char *text) {
  double size = level == 0 ? 21 : level == 1 ? 14.5 : 12;
  trm_flow_keep(flow, 3 * size + 4 * TRM_FLOW_LINE);
  flow->top += flow->top > MARGIN ? size : 0;
  add_lines(flow, text, (TrmTextStyle){size, .room = TRM_FLOW_WIDTH, .bold = true}, tone, 1.4 * size);
  flow->top += 4;
}

void trm_flow_paragraph(TrmFlow *flow, TrmTone tone, char *text) {
  add_lines(flow, text, (TrmTextStyle){TEXT_SIZE, .room = TRM_FLOW_WIDTH, .bold = is_bold(tone)}, tone, TRM_FLOW_LINE);
  flow->top += text ? 3 : 0;
  g_free(text);
}

static TrmTextStyle style_of(const TrmColumn *column, TrmTone tone) {
  return (TrmTextStyle){TEXT_SIZE, column->is_number, column->width - GUTTER, is_bold(tone)};
}

static double put_cell(TrmFlow *flow, const TrmColumn *column, double left, const char *text, TrmTone tone) {
  TrmTextStyle style = style_of(column, tone);
  g_autoptr(GPtrArray) lines = wrap(flow, text, style);
  TrmVec at = {left + style.align * style.room, flow->top + ROW_PADDING};
  style.room = 0;
  for (guint i = 0; i < lines->len; i++, at.y += TRM_FLOW_LINE - 1)
    trm_push(&flow->pieces, (Piece){at, .text = lines->pdata[i], style, tone});
  return at.y + ROW_PADDING;
}

static void end_row(TrmFlow *flow, double bottom, double rule) {
  flow->top = bottom;
  trm_push(&flow->pieces, (Piece){{0, bottom - rule}, {TRM_FLOW_WIDTH, rule}, .tone = TRM_TONE_QUIET});
}

static void put_head(TrmFlow *flow) {
  double left = 0, bottom = flow->top;
  for (const TrmColumn *column = flow->columns; column->width > 0; left += column++->width)
    bottom = fmax(bottom, column->title ? put_cell(flow, column, left, column->title, TRM_TONE_QUIET) : 0);
  end_row(flow, bottom, bottom > flow->top ? 1.2 : 0.4);
}

void trm_flow_table(TrmFlow *flow, const TrmColumn *columns) {
  flow->columns = columns;
  trm_flow_keep(flow, 5 * TRM_FLOW_LINE);
  put_head(flow);
}

void trm_flow_row(TrmFlow *flow, const TrmCell *cells) {
  int most_lines = 1, pages = flow->firsts.n;
  for (int i = 0; flow->columns[i].width > 0; i++) {
    g_autoptr(GPtrArray) lines = wrap(flow, cells[i].text, style_of(&flow->columns[i], cells[i].tone));
    most_lines = MAX(most_lines, (int)lines->len);
  }
  trm_flow_keep(flow, most_lines * TRM_FLOW_LINE + ROW_PADDING);
  if (flow->firsts.n > pages)
    put_head(flow);
  double left = 0, bottom = flow->top;
  for (const TrmColumn *column = flow->columns; column->width > 0; left += column++->width, cells++) {
    TrmVec bar = {cells->bar * (column->width - GUTTER), TRM_FLOW_LINE - 6};
    if (cells->bar > 0)
      trm_push(&flow->pieces, (Piece){{left, flow->top + ROW_PADDING + 2}, bar, .tone = cells->tone});
    bottom = fmax(bottom, put_cell(flow, column, left, cells->text, cells->tone));
    g_free(cells->text);
  }
  end_row(flow, bottom, 0.4);
}

void trm_flow_picture(TrmFlow *flow, double height, TrmDrawPicture *draw, const void *data, int index) {
  trm_flow_keep(flow, height);
  trm_push(&flow->pieces, (Piece){{0, flow->top}, .draw = draw, data, index});
  flow->top += height;
}

static void draw_piece(cairo_t *cr, const Piece *piece, TrmDrawingProgress *progress) {
  const TrmPalette *palette = &trm_light_palette;
  const TrmColour colours[] = {palette->ink,      palette->dimension, palette->ink, trm_met_colour(palette),
                               palette->conflict, palette->loose};
  cairo_save(cr);
  cairo_translate(cr, MARGIN + piece->at.x, piece->at.y);
  trm_set_colour(cr, colours[piece->tone], piece->text ? 1 : 0.5);
  if (piece->draw) {
    piece->draw(cr, piece->data, piece->index, progress);
  } else if (piece->text) {
    trm_text_draw(cr, (TrmVec){0, 0}, piece->style, "%s", piece->text);
  } else {
    cairo_rectangle(cr, 0, 0, piece->size.x, piece->size.y);
    cairo_fill(cr);
  }
  cairo_restore(cr);
}

typedef struct {
  const TrmFlow *flow;
  const char *created;
} Printing;

static void draw_page(cairo_t *cr, int page, TrmDrawingProgress *progress, const void *data) {
  const Printing *printing = data;
  const TrmFlow *flow = printing->flow;
  int end = page + 1 < flow->firsts.n ? flow->firsts.at[page + 1] : flow->pieces.n;
  if (!page)
    cairo_pdf_surface_set_metadata(cairo_get_target(cr), CAIRO_PDF_METADATA_CREATE_DATE, printing->created);
  for (int i = flow->firsts.at[page]; i < end && trm_drawing_goes_on(progress); i++)
    draw_piece(cr, &flow->pieces.at[i], progress);
  trm_set_colour(cr, trm_light_palette.dimension, 1);
  trm_text_draw(cr, (TrmVec){MARGIN, PAGE_HEIGHT - 46}, (TrmTextStyle){9.5, .room = TRM_FLOW_WIDTH - 80}, "%s",
                flow->footer);
  trm_text_draw(cr, (TrmVec){PAGE_WIDTH - MARGIN, PAGE_HEIGHT - 46}, (TrmTextStyle){9.5, 1}, "%d / %d", page + 1,
                flow->firsts.n);
}

bool trm_flow_write(const TrmFlow *flow, const char *created, const char *path, const TrmControl *control,
                    GError **error) {
  return trm_pages_write(
      &(TrmPages){PAGE_WIDTH, PAGE_HEIGHT, 0.75, flow->firsts.n, draw_page, &(Printing){flow, created}}, path, control,
      error);
}
