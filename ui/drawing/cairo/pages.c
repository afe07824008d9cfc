#include "drawing/pages.h"

#include "formats/file.h"

#include <cairo-pdf.h>
#include <cairo-svg.h>
#include <math.h>
#include <pthread.h>

enum { PNG_SCALE = 2, MOST_PIXELS = 16000 };
/* How far a drawn curve may be from the true one: in pixels, and in points (0.7 µm). */
#define PIXEL_TOLERANCE 0.1
#define POINT_TOLERANCE 0.002

bool trm_pages_can_write(const char *path) {
  return trm_path_has_extension(path, "svg") || trm_path_has_extension(path, "png") ||
         trm_path_has_extension(path, "pdf");
}

/* Cairo encodes a page in one call that cannot be interrupted, and that takes seconds for a large one. So a thread
 * makes that call, and a writer that is stopped leaves the thread to finish alone. Both hold a reference to this. */
typedef struct {
  cairo_surface_t *surface;
  GByteArray *bytes;
  bool is_png, is_last_page;
  cairo_status_t status;
  pthread_mutex_t lock;
  pthread_cond_t finished;
  bool is_finished;
  int is_abandoned;
} Encoder;

static void encoder_clear(Encoder *encoder) {
  g_atomic_int_set(&encoder->is_abandoned, true);
  cairo_surface_destroy(encoder->surface);
  g_byte_array_unref(encoder->bytes);
  pthread_mutex_destroy(&encoder->lock);
  pthread_cond_destroy(&encoder->finished);
}

static void *encoder_release(void *encoder) {
  g_atomic_rc_box_release_full(encoder, (GDestroyNotify)encoder_clear);
  return NULL;
}

static cairo_status_t append(void *data, const unsigned char *bytes, unsigned length) {
  Encoder *encoder = data;
  if (g_atomic_int_get(&encoder->is_abandoned))
    return CAIRO_STATUS_WRITE_ERROR;
  g_byte_array_append(encoder->bytes, bytes, length);
  return CAIRO_STATUS_SUCCESS;
}

static Encoder *encoder_new(const char *path, double width, double height) {
  Encoder *encoder = g_atomic_rc_box_new0(Encoder);
  *encoder = (Encoder){.bytes = g_byte_array_new(),
                       .is_png = trm_path_has_extension(path, "png"),
                       .lock = PTHREAD_MUTEX_INITIALIZER,
                       .finished = PTHREAD_COND_INITIALIZER};
  if (encoder->is_png) {
    encoder->surface = cairo_image_surface_create(CAIRO_FORMAT_RGB24, (int)width, (int)height);
  } else if (trm_path_has_extension(path, "pdf")) {
    encoder->surface = cairo_pdf_surface_create_for_stream(append, encoder, width, height);
  } else {
    encoder->surface = cairo_svg_surface_create_for_stream(append, encoder, width, height);
    cairo_svg_surface_set_document_unit(encoder->surface, CAIRO_SVG_UNIT_PT);
  }
  return encoder;
}

static void *encode_page(void *data) {
  Encoder *encoder = data;
  if (encoder->is_png)
    encoder->status = cairo_surface_write_to_png_stream(encoder->surface, append, encoder);
  else if (encoder->is_last_page)
    cairo_surface_finish(encoder->surface);
  else
    cairo_surface_show_page(encoder->surface);
  encoder->status = encoder->status ? encoder->status : cairo_surface_status(encoder->surface);
  pthread_mutex_lock(&encoder->lock);
  encoder->is_finished = true;
  pthread_cond_signal(&encoder->finished);
  pthread_mutex_unlock(&encoder->lock);
  return encoder_release(encoder);
}

/* False when @control stops it, after which only the thread may touch the surface. */
static bool encode(Encoder *encoder, int page, const TrmControl *control) {
  enum { MICROSECONDS_BETWEEN_LOOKS = 20000 };
  pthread_t thread;
  encoder->is_finished = false;
  if (!control || pthread_create(&thread, NULL, encode_page, g_atomic_rc_box_acquire(encoder))) {
    encode_page(control ? encoder : g_atomic_rc_box_acquire(encoder));
    return true;
  }
  for (bool is_finished = false; !is_finished;) {
    trm_control_report(control, "pages written", page);
    if (trm_control_stopped(control)) {
      g_atomic_int_set(&encoder->is_abandoned, true);
      pthread_detach(thread);
      return false;
    }
    gint64 until = g_get_real_time() + MICROSECONDS_BETWEEN_LOOKS;
    pthread_mutex_lock(&encoder->lock);
    if (!encoder->is_finished)
      pthread_cond_timedwait(&encoder->finished, &encoder->lock,
                             &(struct timespec){until / G_USEC_PER_SEC, until % G_USEC_PER_SEC * 1000});
    is_finished = encoder->is_finished;
    pthread_mutex_unlock(&encoder->lock);
  }
  pthread_join(thread, NULL);
  return true;
}

static void draw_page(Encoder *encoder, const TrmPages *pages, int page, double scale, TrmDrawingProgress *progress) {
  enum { BAND = 16 };
  cairo_t *cr = cairo_create(encoder->surface);
  int height = encoder->is_png ? cairo_image_surface_get_height(encoder->surface) : 0;
  cairo_set_source_rgb(cr, 1, 1, 1);
  for (int top = 0; top < height && trm_drawing_goes_on(progress); top += BAND) {
    cairo_rectangle(cr, 0, top, cairo_image_surface_get_width(encoder->surface), BAND);
    cairo_fill(cr);
  }
  cairo_scale(cr, scale, scale);
  cairo_set_tolerance(cr, encoder->is_png ? PIXEL_TOLERANCE : POINT_TOLERANCE);
  pages->draw(cr, page, progress, pages->data);
  encoder->status = cairo_status(cr);
  cairo_destroy(cr);
}

bool trm_pages_write(const TrmPages *pages, const char *path, const TrmControl *control, GError **error) {
  double scale = trm_path_has_extension(path, "png") ? MIN(PNG_SCALE, MOST_PIXELS / MAX(pages->width, pages->height))
                                                     : pages->unit;
  int count = trm_path_has_extension(path, "pdf") ? pages->count : 1;
  Encoder *encoder = encoder_new(path, pages->width * scale, pages->height * scale);
  TrmDrawingProgress progress = {control, "shapes drawn"};
  bool is_stopped = false;
  for (int page = 0; page < count && !is_stopped && !encoder->status; page++) {
    draw_page(encoder, pages, page, scale, &progress);
    encoder->is_last_page = page + 1 == count;
    /* Even a surface that is not wanted encodes what it holds when it is destroyed, so that too is left to a thread. */
    is_stopped = !encoder->status && !encode(encoder, page, control);
  }
  g_autofree char *shown = g_filename_display_name(path);
  bool is_written = is_stopped ? trm_drawing_fail_stopped(error)
                    : encoder->status
                        ? trm_fail(error, "%s: cannot draw: %s", shown, cairo_status_to_string(encoder->status))
                        : trm_file_write(path, encoder->bytes->data, encoder->bytes->len, error);
  encoder_release(encoder);
  return is_written;
}
