/* A frame of dragging (solve, hit test, draw), and one of panning and zooming, on a large sketch, against a small one
 * and against bare cairo. */
#include "bench/clock.h"
#include "editor/editor-private.h"
#include "editor/solving.h"
#include "model/build.h"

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

static void stroke_lines(const TrmDrawing *drawing, const TrmView *view, cairo_t *cr) {
  cairo_set_source_rgb(cr, 1, 1, 1);
  cairo_paint(cr);
  TRM_EACH (line, &drawing->pieces) {
    TrmVec from = trm_view_to_screen(view, line->ends[0]), to = trm_view_to_screen(view, line->ends[1]);
    cairo_move_to(cr, from.x, from.y);
    cairo_line_to(cr, to.x, to.y);
  }
  cairo_set_source_rgb(cr, 0, 0, 0);
  cairo_set_line_width(cr, 1.1);
  cairo_stroke(cr);
}

typedef enum { DRAG, PAN_AND_ZOOM, BARE_CAIRO } Work;

/* The median, in milliseconds, with @side by @side points in view. */
static double time_frame(TrmEditor *editor, int side, Work work) {
  cairo_surface_t *surface = cairo_image_surface_create(CAIRO_FORMAT_RGB24, WIDTH, HEIGHT);
  cairo_t *cr = cairo_create(surface);
  g_autoptr(TrmDrawing) outline = trm_editor_new_drawing(editor, false);
  double times[FRAMES], extent = PITCH * (side - 1);
  editor->view = (TrmView){{extent - (WIDTH - 40.0) / HEIGHT * PITCH * side / 2 + 3, extent / 2},
                           (double)HEIGHT / (PITCH * side),
                           WIDTH,
                           HEIGHT};
  TrmVec start = trm_view_to_screen(&editor->view, (TrmVec){4 * PITCH, 4 * PITCH});
  if (work == DRAG)
    trm_editor_press(editor, start, false);
  for (int i = 0; i < FRAMES; i++) {
    double began = now();
    TrmVec pixel = trm_vec_along(start, trm_vec_polar(0.1 * i), 5 + 0.2 * i);
    if (work == BARE_CAIRO) {
      stroke_lines(outline, &editor->view, cr);
    } else {
      if (work == DRAG)
        trm_editor_move(editor, pixel);
      else
        trm_view_zoom(&editor->view, (TrmVec){WIDTH * i / (double)FRAMES, HEIGHT / 2.0}, i % 2 ? 1.02 : 1 / 1.02);
      editor->hovered = trm_editor_hit(editor, pixel, NULL);
      trm_editor_draw(editor, cr, &trm_light_palette);
    }
    times[i] = now() - began;
  }
  if (work == DRAG && !editor->pose)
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
  TrmEditor *editors[2][2];
  for (int i = 0; i < 4; i++)
    editors[i / 2][i % 2] = solved_editor(i % 2 ? 100 : 10, i / 2);
  puts("\n| sketch | 100 points | 10,000, zoomed in | ratio | 10,000, all in view | bare cairo | ratio |\n"
       "| --- | --- | --- | --- | --- | --- | --- |");
  for (Work work = DRAG; work <= PAN_AND_ZOOM; work++)
    for (int is_linkage = 0; is_linkage < 2; is_linkage++) {
      TrmEditor *small = editors[is_linkage][0], *large = editors[is_linkage][1];
      double few = time_frame(small, 10, work), zoomed = time_frame(large, 10, work);
      double all = time_frame(large, 100, work), bare = time_frame(large, 100, BARE_CAIRO);
      printf("| %s%s | %.1f ms | %.1f ms | %.2f | %.1f ms | %.1f ms | %.2f |\n",
             is_linkage ? "one linkage" : "rectangles", work == DRAG ? "" : ", pan and zoom", few, zoomed, zoomed / few,
             all, bare, all / bare);
    }
  for (int i = 0; i < 4; i++)
    g_object_unref(editors[i / 2][i % 2]);
  return 0;
}
