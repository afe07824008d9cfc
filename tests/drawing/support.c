#include "support.h"

#include "formats/file.h"

const char *const drawn_examples[11] = {"apollonius", "ballistic",   "belt",  "bracket", "clutch",          "four-bar",
                                        "jansen",     "peaucellier", "plate", "ponts",   "turning-four-bar"};

TrmContext *solved(TrmSketch *sketch) {
  ck_assert_ptr_nonnull(sketch);
  TrmContext *context = trm_context_new(sketch, NULL, NULL, NULL);
  ck_assert(context && trm_context_solve(context, NULL));
  return context;
}

TrmContext *solved_body(const char *body) {
  return solved(try_sketch(body, NULL));
}

TrmContext *solved_example(const char *name) {
  g_autofree char *path = g_strdup_printf("%s/%s.trammel", g_getenv("TRM_EXAMPLES"), name);
  return solved(trm_sketch_load(path, NULL));
}

TrmContext *solved_sample(int index) {
  enum { MOST_POINTS = 24 };
  static const double scales[] = {1, 1e-3, 1e4};
  TrmVec truth[MOST_POINTS];
  if (index < (int)G_N_ELEMENTS(drawn_examples))
    return solved_example(drawn_examples[index]);
  Recipe recipe = {index, 4 + index * 7 % (MOST_POINTS - 4), scales[index % 3], 37 * index};
  return solved(random_sketch(&recipe, truth));
}

TrmDrawing *drawing_of(const TrmContext *context, TrmLayoutOptions options) {
  TrmFigure figure = trm_context_figure(context);
  return trm_drawing_new(&figure, &options, NULL, NULL);
}

const TrmDrawnLabel *label_called(const TrmContext *context, const TrmDrawing *drawing, const char *id) {
  int item = trm_sketch_find(trm_context_sketch(context), id);
  TRM_EACH (label, &drawing->labels)
    if (label->item == item)
      return label;
  ck_abort_msg("%s has no label", id);
}

TrmView view_at(const TrmDrawing *drawing, double zoom) {
  return (TrmView){trm_drawing_page(drawing).centre, zoom / drawing->unit, 1000, 800};
}

const TrmLabel *find_shown(const TrmLabels *labels, int position) {
  TRM_EACH (shown, labels)
    if (shown->position == position)
      return shown;
  return NULL;
}
