/* A frame of dragging (solve, hit test, draw) on a large sketch, against a small one and against bare cairo. */
#include "bench/clock.h"
#include "editor/editor-private.h"
#include "editor/solving.h"
#include "model/build.h"
#include "model/system.h"

#include <stdio.h>

enum { WIDTH = 880, HEIGHT = 720, FRAMES = 40, PITCH = 10 };

/* Loose rectangles that each have a width; or one net of rods, joined along its rows and its first column. */
static TrmSketch *square_of(int side, bool is_linkage) {
  TrmSketch *sketch = trm_sketch_new();
  for (int i = 0; i < side * side; i++) {
    int row = i / side;
    trm_sketch_add_point(sketch, (TrmVec){PITCH * (i % side), PITCH * row + (is_linkage ? 3 * (i % 2) : 0)});
  }
  for (int i = 1; is_linkage && i < side * side; i++) {
    int other = i % side ? i - 1 : i - side;
    double length = trm_vec_distance(trm_item_place(trm_item(sketch, i)), trm_item_place(trm_item(sketch, other)));
    trm_sketch_set_value(sketch, trm_sketch_put(sketch, "rod", other, i), trm_digits(length).text);
  }
  for (int i = 0; !is_linkage && i < side * side; i += 2) {
    const int corners[] = {i, i + 1, i + side + 1, i + side, i};
    for (int k = 0; k < 4 && i / side % 2 == 0; k++) {
      int line = trm_sketch_put(sketch, "line", corners[k], corners[k + 1]);
      trm_sketch_put(sketch, k % 2 ? "vertical" : "horizontal", line);
      if (!k)
        trm_sketch_set_value(sketch, trm_sketch_put(sketch, "distance", line), "10");
    }
  }
  return sketch;
}

static int by_value(const void *a, const void *b) {
  return (*(const double *)a > *(const double *)b) - (*(const double *)a < *(const double *)b);
}

static void stroke_lines(const TrmEditor *editor, cairo_t *cr) {
  cairo_set_source_rgb(cr, 1, 1, 1);
  cairo_paint(cr);
  TRM_EACH (part, &trm_document_figure(editor->document).system->parts) {
    TrmVec from =
        trm_view_to_screen(&editor->view, trm_place(trm_document_figure(editor->document).configuration, part->size.p));
    TrmVec to =
        trm_view_to_screen(&editor->view, trm_place(trm_document_figure(editor->document).configuration, part->size.q));
    cairo_move_to(cr, from.x, from.y);
    cairo_line_to(cr, to.x, to.y);
  }
  cairo_set_source_rgb(cr, 0, 0, 0);
  cairo_set_line_width(cr, 1.1);
  cairo_stroke(cr);
}

/* The median, in milliseconds, with @side by @side points in view. */
static double time_frame(TrmEditor *editor, int side, bool is_bare) {
  cairo_surface_t *surface = cairo_image_surface_create(CAIRO_FORMAT_RGB24, WIDTH, HEIGHT);
  cairo_t *cr = cairo_create(surface);
  double times[FRAMES], reach = PITCH * (side - 1);
  editor->view = (TrmView){{reach - (WIDTH - 40.0) / HEIGHT * PITCH * side / 2 + 3, reach / 2},
                           (double)HEIGHT / (PITCH * side),
                           WIDTH,
                           HEIGHT};
  TrmVec start = trm_view_to_screen(&editor->view, (TrmVec){4 * PITCH, 4 * PITCH});
  trm_editor_press(editor, start, false);
  for (int i = 0; i < FRAMES; i++) {
    double began = now();
    TrmVec pixel = trm_vec_along(start, trm_vec_polar(0.1 * i), 5 + 0.2 * i);
    if (is_bare) {
      stroke_lines(editor, cr);
    } else {
      trm_editor_move(editor, pixel);
      editor->hovered = trm_editor_hit(editor, pixel, NULL);
      trm_editor_draw(editor, cr, &trm_light_palette);
    }
    times[i] = now() - began;
  }
  if (!is_bare && !editor->pose)
    g_error("nothing was dragged");
  trm_editor_escape(editor);
  cairo_destroy(cr);
  cairo_surface_destroy(surface);
  qsort(times, FRAMES, sizeof *times, by_value);
  return 1000 * times[FRAMES / 2];
}

static TrmEditor *solved_editor(int side, bool is_linkage) {
  TrmEditor *editor = trm_editor_new(trm_document_new(square_of(side, is_linkage), NULL));
  g_autoptr(TrmSolving) solving = trm_solving_new(editor->document);
  trm_solving_run(solving, NULL);
  trm_solving_finish(solving, editor, NULL);
  return editor;
}

int main(void) {
  puts("\n| sketch | 100 points | 10,000, zoomed in | ratio | 10,000, all in view | bare cairo | ratio |\n"
       "| --- | --- | --- | --- | --- | --- | --- |");
  for (int is_linkage = 0; is_linkage < 2; is_linkage++) {
    g_autoptr(TrmEditor) small = solved_editor(10, is_linkage);
    g_autoptr(TrmEditor) large = solved_editor(100, is_linkage);
    double few = time_frame(small, 10, false), zoomed = time_frame(large, 10, false);
    double all = time_frame(large, 100, false), bare = time_frame(large, 100, true);
    printf("| %s | %.1f ms | %.1f ms | %.2f | %.1f ms | %.1f ms | %.2f |\n", is_linkage ? "one linkage" : "rectangles",
           few, zoomed, zoomed / few, all, bare, all / bare);
  }
  return 0;
}
