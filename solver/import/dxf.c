/* DXF drawings: model space, with its blocks expanded, as one sketch. */
#include "import/dxf-records.h"
#include "import/outline.h"
#include "import/readers.h"

#include "base/error.h"

#include <glib/gi18n-lib.h>

enum { DEEPEST_BLOCK = 32 };
/* An entity has about ten values, and a vertex of a light polyline two or three. */
#define MOST_VALUES (2.0 * TRM_MAX_IMPORTED)

/* In radians, or as a fraction of a scale. Directions and scales are written to ten digits or more. */
#define SQUARE 1e-9
/* Of half a chord. The centre of a flatter arc is so far off that rounding would move its ends. */
#define NO_BULGE 1e-7

enum {
  LAYER = 8,
  X = 10,
  Y = 20,
  Z = 30,
  RADIUS = 40,
  BULGE = 42,
  ANGLE = 50,
  PAPER_SPACE = 67,
  FLAGS = 70,
  EXTRUSION = 210
};
enum { X_SCALE = 41, Y_SCALE, COLUMN_STEP = 44, ROW_STEP, COLUMNS = 70, ROWS };
enum { CLOSED = 1, IN_3D = 8, MESH = 16 | 64, SPLINE_FRAME = 16 };

typedef struct {
  TrmVec origin, x, y;
  bool construction;
} Placement;

typedef struct {
  const DxfFile *file;
  TrmTranscript t;
  TrmStrokes strokes;
} Reader;

static TrmVec turned(const Placement *at, TrmVec way) {
  return trm_vec_along(trm_vec_scale(at->x, way.x), at->y, way.y);
}

static TrmVec placed(const Placement *at, TrmVec place) {
  return trm_vec_add(at->origin, turned(at, place));
}

static double number(const Reader *r, const DxfEntity *entity, int code) {
  return trm_dxf_number(r->file, entity, code, 0);
}

static TrmVec place_of(const Reader *r, const DxfEntity *entity, int which) {
  return (TrmVec){number(r, entity, X + which), number(r, entity, Y + which)};
}

static int flags_of(const Reader *r, const DxfEntity *entity) {
  return (int)CLAMP(number(r, entity, FLAGS), 0, 0xFFFF);
}

static bool is(const DxfEntity *entity, const char *type) {
  return g_ascii_strcasecmp(entity->type, type) == 0;
}

static void leave_out(Reader *r, const DxfEntity *entity, const char *why) {
  trm_transcript_note(&r->t, _("%.40s on layer “%.80s” is left out%s%s"), entity->type,
                      trm_dxf_text(r->file, entity, LAYER), why ? ": " : "", why ? why : "");
}

static void add_line(Reader *r, const Placement *at, TrmVec from, TrmVec to) {
  trm_push(&r->strokes,
           (TrmStroke){&trm_line_class, {placed(at, from), placed(at, to)}, .construction = at->construction});
}

/* Counter-clockwise from @from to @to, or a circle through @from when @sweep is a whole turn. */
static void add_round(Reader *r, const DxfEntity *entity, const Placement *at, const TrmVec places[3], double sweep) {
  double scale = trm_vec_length(at->x);
  bool is_mirrored = trm_vec_cross(at->x, at->y) < 0;
  if (trm_vec_distance(trm_vec_scale(trm_vec_left(at->x), is_mirrored ? -1 : 1), at->y) > SQUARE * scale) {
    leave_out(r, entity, _("its block stretches it into an ellipse"));
    return;
  }
  trm_push(&r->strokes, (TrmStroke){sweep < 2 * M_PI ? &trm_arc_class : &trm_circle_class,
                                    {placed(at, places[0]), placed(at, places[1 + is_mirrored]),
                                     placed(at, places[2 - is_mirrored])},
                                    sweep < 2 * M_PI ? 0 : scale * trm_vec_distance(places[0], places[1]),
                                    at->construction,
                                    sweep > M_PI});
}

static void add_arc(Reader *r, const DxfEntity *entity, const Placement *at) {
  TrmVec centre = place_of(r, entity, 0);
  double radius = number(r, entity, RADIUS), start = number(r, entity, ANGLE), end = number(r, entity, ANGLE + 1);
  double sweep = is(entity, "CIRCLE") ? 0 : fmod(fmod(end - start, 360) + 360, 360);
  if (is(entity, "ARC") && start == end) {
    leave_out(r, entity, _("it has no length"));
    return;
  }
  add_round(r, entity, at,
            (TrmVec[]){centre, trm_vec_along(centre, trm_vec_heading(start), radius),
                       trm_vec_along(centre, trm_vec_heading(end), radius)},
            sweep > 0 ? sweep * TRM_DEGREE : 2 * M_PI);
}

typedef struct {
  TrmVec place;
  double bulge; /* the tangent of a quarter of the sweep to the next vertex */
} Vertex;
typedef TRM_LIST(Vertex) Vertices;

static void list_vertices(const Reader *r, const DxfEntity *entity, const DxfEntity *end, Vertices *vertices) {
  for (const DxfEntity *vertex = entity + 1; is(entity, "POLYLINE") && vertex < end && is(vertex, "VERTEX"); vertex++)
    if (!(flags_of(r, vertex) & SPLINE_FRAME))
      trm_push(vertices, (Vertex){place_of(r, vertex, 0), number(r, vertex, BULGE)});
  for (int i = entity->first; is(entity, "LWPOLYLINE") && i < entity->end; i++) {
    const DxfPair *pair = &r->file->pairs.at[i];
    if (pair->code == X)
      trm_push(vertices, (Vertex){{pair->number}});
    else if (pair->code == Y && vertices->n)
      trm_last(vertices).place.y = pair->number;
    else if (pair->code == BULGE && vertices->n)
      trm_last(vertices).bulge = pair->number;
  }
}

static void add_polyline(Reader *r, const DxfEntity *entity, const DxfEntity *end, const Placement *at) {
  Vertices vertices = {0};
  list_vertices(r, entity, end, &vertices);
  for (int i = 0; i < vertices.n - !(flags_of(r, entity) & CLOSED); i++) {
    TrmVec from = vertices.at[i].place, to = vertices.at[(i + 1) % vertices.n].place;
    double bulge = vertices.at[i].bulge;
    if (trm_vec_distance(from, to) == 0)
      continue;
    TrmVec centre =
        trm_vec_along(trm_vec_mix(from, to, 0.5), trm_vec_left(trm_vec_sub(to, from)), (1 / bulge - bulge) / 4);
    if (fabs(bulge) < NO_BULGE)
      add_line(r, at, from, to);
    else
      add_round(r, entity, at, (TrmVec[]){centre, bulge > 0 ? from : to, bulge > 0 ? to : from}, 4 * atan(fabs(bulge)));
  }
  trm_list_clear(&vertices);
}

static double count_of(const DxfFile *file, const DxfEntity *insert, int code) {
  return fmax(floor(trm_dxf_number(file, insert, code, 1)), 1);
}

static void add_run(Reader *r, DxfRun run, Placement at);

static void add_insert(Reader *r, const DxfEntity *insert, const Placement *at) {
  int index = trm_dxf_find_block(r->file, insert);
  if (index == TRM_NONE || r->file->blocks.at[index].first == r->file->blocks.at[index].end) {
    trm_transcript_note(&r->t, _("the block “%.80s” is missing or empty"), trm_dxf_text(r->file, insert, 2));
    return;
  }
  DxfRun block = r->file->blocks.at[index];
  TrmVec way = trm_vec_heading(number(r, insert, ANGLE)), x = turned(at, way), y = turned(at, trm_vec_left(way));
  Placement inner = {placed(at, place_of(r, insert, 0)), trm_vec_scale(x, trm_dxf_number(r->file, insert, X_SCALE, 1)),
                     trm_vec_scale(y, trm_dxf_number(r->file, insert, Y_SCALE, 1)), at->construction};
  TrmVec corner = placed(&inner, trm_vec_scale(place_of(r, &r->file->entities.at[block.first - 1], 0), -1));
  TrmVec steps = {number(r, insert, COLUMN_STEP), number(r, insert, ROW_STEP)};
  int rows = (int)count_of(r->file, insert, ROWS), columns = (int)count_of(r->file, insert, COLUMNS);
  for (int row = 0; row < rows; row++)
    for (int column = 0; column < columns; column++) {
      inner.origin = trm_vec_along(trm_vec_along(corner, x, column * steps.x), y, row * steps.y);
      add_run(r, block, inner);
    }
}

/* Lines, points and 3D polylines are in world coordinates. The rest are in those of their extrusion direction. */
static void add_flat_entity(Reader *r, const DxfEntity *entity, const DxfEntity *end, Placement at) {
  double lean = hypot(number(r, entity, EXTRUSION), number(r, entity, EXTRUSION + 10)),
         up = trm_dxf_number(r->file, entity, EXTRUSION + 20, 1);
  bool is_in_world = is(entity, "POLYLINE") && flags_of(r, entity) & IN_3D;
  at.x = trm_vec_scale(at.x, up < 0 && !is_in_world ? -1 : 1);
  if (!is_in_world && lean > SQUARE * fabs(up))
    leave_out(r, entity, _("it is not in the drawing's plane"));
  else if (is(entity, "POLYLINE") && flags_of(r, entity) & MESH)
    leave_out(r, entity, _("it is a mesh"));
  else if (is(entity, "INSERT"))
    add_insert(r, entity, &at);
  else if (is(entity, "ARC") || is(entity, "CIRCLE"))
    add_arc(r, entity, &at);
  else
    add_polyline(r, entity, end, &at);
}

static void add_run(Reader *r, DxfRun run, Placement outer) {
  for (int i = run.first; i < run.end; i++) {
    const DxfEntity *entity = &r->file->entities.at[i];
    const char *layer = trm_dxf_text(r->file, entity, LAYER);
    Placement at = outer;
    at.construction |= g_ascii_strcasecmp(layer, "construction") == 0 || g_ascii_strcasecmp(layer, "defpoints") == 0;
    if (number(r, entity, Z) != 0 || number(r, entity, Z + 1) != 0)
      trm_transcript_note(&r->t, _("a height above the plane is dropped"));
    if (is(entity, "VERTEX") || is(entity, "SEQEND"))
      continue;
    if (number(r, entity, PAPER_SPACE) == 1)
      leave_out(r, entity, _("it is in paper space"));
    else if (is(entity, "LINE"))
      add_line(r, &at, place_of(r, entity, 0), place_of(r, entity, 1));
    else if (is(entity, "POINT"))
      trm_push(&r->strokes, (TrmStroke){NULL, {placed(&at, place_of(r, entity, 0))}, .construction = at.construction});
    else if (is(entity, "ARC") || is(entity, "CIRCLE") || is(entity, "POLYLINE") || is(entity, "LWPOLYLINE") ||
             is(entity, "INSERT"))
      add_flat_entity(r, entity, r->file->entities.at + run.end, at);
    else
      leave_out(r, entity, NULL);
  }
}

typedef struct {
  double values;
  int depth;
  bool is_known;
} Bulk;

/* What a run expands to, found without expanding it. A block that holds itself is too deep. */
static Bulk weigh(const DxfFile *file, DxfRun run, Bulk *blocks, int depth) {
  Bulk bulk = {1, 0, true};
  for (int i = run.first; i < run.end && depth + bulk.depth <= DEEPEST_BLOCK; i++) {
    const DxfEntity *entity = &file->entities.at[i];
    int block = is(entity, "INSERT") ? trm_dxf_find_block(file, entity) : TRM_NONE;
    bulk.values += MAX(entity->end - entity->first, 4);
    if (block == TRM_NONE)
      continue;
    if (!blocks[block].is_known)
      blocks[block] = weigh(file, file->blocks.at[block], blocks, depth + 1);
    bulk.values += blocks[block].values * count_of(file, entity, COLUMNS) * count_of(file, entity, ROWS);
    bulk.depth = MAX(bulk.depth, blocks[block].depth + 1);
  }
  return bulk;
}

/* Gives what one of the file's units is in the sketch's. */
static double set_unit(Reader *r) {
  static const struct {
    const char *name, *unit;
    double scale;
  } units[] = {{NULL, "mm", 1},  {"in", "in", 1},   {"ft", "in", 12},   {"mi", "m", 1609.344}, {"mm", "mm", 1},
               {"cm", "cm", 1},  {"m", "m", 1},     {"km", "m", 1000},  {"µin", "in", 1e-6},   {"mil", "in", 1e-3},
               {"yd", "in", 36}, {"Å", "mm", 1e-7}, {"nm", "mm", 1e-6}, {"µm", "mm", 1e-3},    {"dm", "cm", 10}};
  int row = r->file->units < (int)G_N_ELEMENTS(units) ? r->file->units : 0;
  trm_sketch_set_unit(r->t.sketch, units[row].unit);
  if (!row)
    trm_transcript_note(&r->t, _("the file names no known unit, so lengths are taken as millimetres"));
  else if (units[row].scale != 1)
    trm_transcript_note(&r->t, _("lengths are converted from %s to %s"), units[row].name, units[row].unit);
  return units[row].scale;
}

bool trm_read_dxf(TrmSource *source, const char *bytes, gsize length, const char *path, GError **error) {
  g_auto(DxfFile) file = {0};
  if (!trm_dxf_parse(&file, bytes, length, path, error))
    return false;
  g_autofree Bulk *blocks = g_new0(Bulk, file.blocks.n + 1);
  Bulk bulk = weigh(&file, file.drawing, blocks, 0);
  if (bulk.depth > DEEPEST_BLOCK)
    return trm_fail(error, "%s: a block holds itself, or blocks nest past the limit of %d", path, DEEPEST_BLOCK);
  if (bulk.values > MOST_VALUES)
    return trm_fail(error, "%s: the drawing and its blocks expand past the limit of %.0f values", path, MOST_VALUES);
  Reader reader = {&file};
  trm_transcript_init(&reader.t, NULL);
  double scale = set_unit(&reader);
  add_run(&reader, file.drawing, (Placement){.x = {scale, 0}, .y = {0, scale}});
  trm_outline_transcribe(&reader.t, &reader.strokes);
  trm_transcript_finish(&reader.t, source, "model");
  trm_list_clear(&reader.strokes);
  return true;
}
