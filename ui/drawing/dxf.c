#include "drawing/dxf.h"

#include "drawing/dxf-document.h"
#include "formats/file.h"
#include "model/dimension.h"

enum { TEXT_PIXELS = 9 };
enum { ROTATED, DIAMETER = 3, RADIUS, ANGULAR, OWNS_BLOCK = 32, TEXT_IS_PLACED = 128 };

typedef struct {
  DxfDocument d;
  const TrmScene *scene;
  const TrmView *view;
  TrmLabels labels;
  TrmDimensionLines lines;
} Writer;

static TrmVec place_of(const Writer *w, int point) {
  return trm_place(w->scene->configuration, w->scene->system->variable_of[point]);
}

static void put_line(DxfDocument *d, const char *layer, TrmVec from, TrmVec to) {
  dxf_entity(d, "LINE", layer, "AcDbLine");
  dxf_place(d, 10, from);
  dxf_place(d, 11, to);
}

static void put_curve(DxfDocument *d, const char *layer, TrmCurve curve) {
  if (curve.shape == 'L') {
    put_line(d, layer, curve.ends[0], curve.ends[1]);
    return;
  }
  dxf_entity(d, curve.shape == 'A' ? "ARC" : "CIRCLE", layer, "AcDbCircle");
  dxf_place(d, 10, curve.centre);
  dxf_number(d, 40, curve.radius);
  if (curve.shape == 'C')
    return;
  dxf_word(d, 100, "AcDbArc");
  dxf_number(d, 50, fmod(curve.start / TRM_DEGREE + 360, 360));
  dxf_number(d, 51, fmod((curve.start + curve.sweep) / TRM_DEGREE + 360, 360));
}

static void put_geometry(Writer *w, bool with_construction) {
  const TrmSystem *system = w->scene->system;
  g_autofree bool *is_on_curve = g_new0(bool, system->sketch->items.n + 1);
  TRM_EACH (part, &system->parts) {
    const TrmItem *item = trm_item(system->sketch, part->item);
    for (int k = 0; item->kind->operands[k]; k++)
      is_on_curve[item->of[k]] = true;
    if (with_construction || !item->construction)
      put_curve(&w->d, item->construction ? DXF_CONSTRUCTION : DXF_OUTLINE,
                trm_curve_in(system, w->scene->configuration, part->item));
  }
  for (int p = 0; p < system->n_points; p++) {
    int item = system->variable_items.at[p];
    bool construction = trm_item(system->sketch, item)->construction;
    if (is_on_curve[item] || (construction && !with_construction))
      continue;
    dxf_entity(&w->d, "POINT", construction ? DXF_CONSTRUCTION : DXF_OUTLINE, "AcDbPoint");
    dxf_place(&w->d, 10, place_of(w, item));
  }
}

static void put_traces(Writer *w) {
  TRM_EACH (trace, w->scene->traces) {
    if (trace->places.n < 2)
      continue;
    dxf_entity(&w->d, "LWPOLYLINE", DXF_TRACES, "AcDbPolyline");
    dxf_number(&w->d, 90, trace->places.n);
    dxf_number(&w->d, 70, 0);
    TRM_EACH (place, &trace->places)
      dxf_place(&w->d, 10, *place);
  }
}

static void put_text(DxfDocument *d, const char *text, TrmVec centre) {
  dxf_entity(d, "TEXT", DXF_DIMENSIONS, "AcDbText");
  dxf_place(d, 10, centre);
  dxf_number(d, 40, d->text_height);
  dxf_text(d, 1, text);
  dxf_number(d, 72, 1);
  dxf_place(d, 11, centre);
  dxf_word(d, 100, "AcDbText");
  dxf_number(d, 73, 2);
}

/* What defines a DIMENSION: its type, the point of code 10, and those of codes 13 to 15 that the type has. */
typedef struct {
  int type;
  TrmVec at, points[3];
  double rotation;
} Definition;

static Definition define_linear(TrmLook look, const TrmVec at[4], TrmVec label) {
  TrmVec along = look == TRM_LOOK_LENGTH   ? trm_vec_unit(trm_vec_sub(at[1], at[0]))
                 : look == TRM_LOOK_OFFSET ? trm_vec_left(trm_vec_unit(trm_vec_sub(at[2], at[1])))
                                           : (TrmVec){look == TRM_LOOK_DX, look == TRM_LOOK_DY};
  return (Definition){ROTATED,
                      trm_vec_along(label, along, trm_vec_dot(trm_vec_sub(at[1], label), along)),
                      {at[0], at[1]},
                      trm_vec_angle(along) / TRM_DEGREE};
}

static Definition define_angular(const TrmVec at[4], int count, double value, TrmVec label) {
  TrmVec first = trm_vec_sub(at[1], at[0]), second = trm_vec_sub(at[3], at[2]), vertex = at[count == 3];
  double meet = trm_vec_cross(trm_vec_sub(at[2], at[0]), second) / trm_vec_cross(first, second);
  if (count == 4)
    vertex = fabs(meet) < 1e3 ? trm_vec_along(at[0], first, meet) : at[2];
  TrmVec legs[] = {count == 2 ? (TrmVec){trm_vec_length(first), 0} : trm_vec_scale(first, count == 3 ? -1 : 1),
                   count == 2   ? first
                   : count == 3 ? trm_vec_sub(at[2], at[1])
                                : second};
  /* The point of code 10 tells which of the angles between the legs is meant. */
  TrmVec middle = trm_vec_turn(trm_vec_unit(legs[0]), trm_vec_heading(fmod(value, 360) / 2));
  return (Definition){ANGULAR,
                      trm_vec_along(vertex, middle, trm_vec_distance(label, vertex)),
                      {trm_vec_add(vertex, legs[value < 0]), trm_vec_add(vertex, legs[value >= 0]), vertex}};
}

static Definition define(const Writer *w, int index, const TrmItem *shape, TrmVec label) {
  const TrmSystem *system = w->scene->system;
  TrmVec at[4] = {{0}};
  int points[4], count = trm_dimension_points(system->sketch, shape, points);
  for (int i = 0; i < count; i++)
    at[i] = place_of(w, points[i]);
  if (shape->kind->look < TRM_LOOK_ANGLE)
    return define_linear(shape->kind->look, at, label);
  if (shape->kind->look == TRM_LOOK_ANGLE)
    return define_angular(at, count, trm_scene_value(w->scene, index), label);
  TrmCurve round = trm_curve_in(system, w->scene->configuration, shape->of[0]);
  TrmVec rim = trm_curve_nearest(&round, label);
  bool is_radius = shape->kind->look == TRM_LOOK_RADIUS;
  return (Definition){is_radius ? RADIUS : DIAMETER, trm_vec_mix(rim, round.centre, is_radius ? 1 : 2), {[2] = rim}};
}

static void put_definition(DxfDocument *d, const Definition *definition) {
  int type = definition->type;
  dxf_word(d, 100,
           type == ROTATED   ? "AcDbAlignedDimension"
           : type == ANGULAR ? "AcDb3PointAngularDimension"
           : type == RADIUS  ? "AcDbRadialDimension"
                             : "AcDbDiametricDimension");
  for (int i = type == RADIUS || type == DIAMETER ? 2 : 0; i < (type == ROTATED ? 2 : 3); i++)
    dxf_place(d, 13 + i, definition->points[i]);
  if (type != ANGULAR)
    dxf_number(d, type == ROTATED ? 50 : 40, definition->rotation);
  if (type == ROTATED)
    dxf_word(d, 100, "AcDbRotatedDimension");
}

/* Its block holds the picture, for readers that do not draw dimensions themselves. */
static void put_dimension(Writer *w, int index, const TrmItem *shape, TrmVec label, int first_line) {
  DxfDocument *d = &w->d;
  const TrmSketch *sketch = w->scene->system->sketch;
  g_autofree char *block = g_strdup_printf("*D%d", index + 1), *text = trm_dimension_text(w->scene, index);
  dxf_open_block(d, block);
  for (int i = first_line; i != TRM_NONE && i < w->lines.n && w->lines.at[i].item == index; i++)
    put_line(d, DXF_DIMENSIONS, trm_view_to_sketch(w->view, w->lines.at[i].from),
             trm_view_to_sketch(w->view, w->lines.at[i].to));
  put_text(d, text, label);
  dxf_close_block(d);

  Definition definition = define(w, index, shape, label);
  g_autoptr(GString) pattern = g_string_new(trm_item(sketch, index)->kind->role == TRM_ROLE_MEASURE ? "(<>)" : "<>");
  trm_dimension_append_tolerance(pattern, sketch, shape);
  dxf_entity(d, "DIMENSION", DXF_DIMENSIONS, "AcDbDimension");
  dxf_word(d, 2, block);
  dxf_place(d, 10, definition.at);
  dxf_place(d, 11, label);
  dxf_number(d, 70, definition.type | OWNS_BLOCK | TEXT_IS_PLACED);
  dxf_text(d, 1, pattern->str);
  dxf_word(d, 3, "Standard");
  put_definition(d, &definition);
}

/* Draws the scene on nothing, to learn where its labels and dimension lines go. */
static void lay_out(Writer *w) {
  cairo_surface_t *surface = cairo_recording_surface_create(CAIRO_CONTENT_COLOR, NULL);
  cairo_t *cr = cairo_create(surface);
  TrmScene scene = *w->scene;
  scene.labels = &w->labels;
  scene.dimension_lines = &w->lines;
  trm_scene_draw(&scene, cr, w->view, &trm_light_palette);
  cairo_destroy(cr);
  cairo_surface_destroy(surface);
}

static void put_annotations(Writer *w) {
  const TrmSketch *sketch = w->scene->system->sketch;
  g_autofree int *label_of = trm_ints_filled(sketch->items.n, TRM_NONE),
                 *first_line = trm_ints_filled(sketch->items.n, TRM_NONE);
  lay_out(w);
  for (int i = 0; i < w->labels.n; i++)
    label_of[w->labels.at[i].item] = i;
  for (int i = w->lines.n - 1; i >= 0; i--)
    first_line[w->lines.at[i].item] = i;
  for (int i = 0; i < sketch->items.n; i++) {
    TrmItem shape;
    bool is_dimension =
        trm_item_as_dimension(sketch, trm_item(sketch, i), &shape) && shape.kind->look != TRM_LOOK_GLYPH;
    if (!is_dimension && (label_of[i] == TRM_NONE || trm_item(sketch, i)->kind->role != TRM_ROLE_MEASURE))
      continue;
    TrmVec label = label_of[i] != TRM_NONE ? trm_view_to_sketch(w->view, w->labels.at[label_of[i]].centre)
                                           : trm_scene_anchor(w->scene, &shape);
    g_autofree char *text = trm_dimension_text(w->scene, i);
    /* This version of DXF has no dimension for the length of an arc. */
    if (is_dimension && shape.kind->look != TRM_LOOK_ARC_LENGTH && isfinite(trm_scene_value(w->scene, i)))
      put_dimension(w, i, &shape, label, first_line[i]);
    else
      put_text(&w->d, text, label);
  }
  if (sketch->title)
    put_text(&w->d, sketch->title, trm_view_to_sketch(w->view, (TrmVec){w->view->width / 2, w->view->height}));
  trm_list_clear(&w->labels);
  trm_list_clear(&w->lines);
}

bool trm_dxf_write(const TrmScene *scene, const TrmView *view, const char *path, GError **error) {
  Writer w = {.scene = scene, .view = view};
  bool annotated = scene->detail < TRM_DETAIL_THUMBNAIL;
  dxf_begin(&w.d, TEXT_PIXELS / view->scale);
  put_geometry(&w, annotated);
  if (scene->traces)
    put_traces(&w);
  if (annotated)
    put_annotations(&w);
  g_autoptr(GString) text =
      dxf_end(&w.d, scene->system->sketch->unit, trm_view_to_sketch(view, (TrmVec){0, view->height}),
              trm_view_to_sketch(view, (TrmVec){view->width, 0}));
  return trm_file_write(path, text->str, text->len, error);
}
