/* A sketch as its file states it: a list of items that name each other by index. */
#pragma once
#include "base/vec.h"
#include "model/kind.h"

/* The longest signature. */
#define TRM_MAX_OPERANDS 4
/* Of a drawing. Squares of products of coordinates must stay finite. */
#define TRM_LARGEST_COORDINATE 1e30
/* Of a dimension or a weight. A product of three stays finite. */
#define TRM_LARGEST_VALUE 1e100

struct TrmItem {
  const TrmKind *kind;
  char *id;                 /* NULL for none */
  int line;                 /* in the file it was read from; 0 for none */
  int of[TRM_MAX_OPERANDS]; /* the operands of its kind's signature */
  int n_further, *further;  /* any that follow them */
  char *text[TRM_N_TEXTS];
  TrmDecimal x, y, radius; /* the drawing */
  bool fixed, construction, required;
  bool is_predicate; /* a child of <prefer> */
  char *comment;     /* the XML comments before it, with their delimiters */
};

typedef struct {
  char *path; /* names the sketch in messages; NULL for none */
  char *title, *unit;
  char *general_tolerance; /* a class of ISO 2768, or NULL */
  char *opening_comment, *closing_comment;
  bool pick_drawn, keep_shape;
  TRM_LIST(TrmItem) items;
  GHashTable *ids;
} TrmSketch;

TrmSketch *trm_sketch_new(void);
TrmSketch *trm_sketch_copy(const TrmSketch *sketch);
void trm_sketch_free(TrmSketch *sketch);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(TrmSketch, trm_sketch_free)

void trm_sketch_set_unit(TrmSketch *sketch, const char *unit);
/* Takes the item's strings and gives its index. Its id must be new. */
int trm_sketch_add(TrmSketch *sketch, TrmItem item);
/* Marks in @to_remove all that has a marked item as an operand. */
void trm_sketch_mark_dependants(const TrmSketch *sketch, bool *to_remove);
/* Removes the items marked in @to_remove and all that has them as an operand. Later items move up. */
void trm_sketch_remove(TrmSketch *sketch, bool *to_remove);
void trm_sketch_remove_last(TrmSketch *sketch);
/* The index of the item called @id, or TRM_NONE. */
int trm_sketch_find(const TrmSketch *sketch, const char *id);
/* As trm_sketch_find, with an error that suggests the nearest id. */
int trm_sketch_require(const TrmSketch *sketch, const char *id, GError **error);
/* One of @stem1, @stem2, … that is not in use: the next, if they were taken in order. */
char *trm_sketch_new_id(const TrmSketch *sketch, const char *stem);
/* Takes @id, which must be new, for the item at @index. */
void trm_sketch_name(TrmSketch *sketch, int index, char *id);
/* What reports call each item: its id, or KIND#N. */
GStrv trm_sketch_list_names(const TrmSketch *sketch);

/* Whether these items may be the operands of @kind. */
bool trm_kind_takes(const TrmKind *kind, const TrmSketch *sketch, const int *of, int count);
/* Of @kind and the later rows of its element, the first that takes these operands; or NULL. */
const TrmKind *trm_kind_select(const TrmKind *kind, const TrmSketch *sketch, const int *of, int count);
/* As many as the item's kind takes. */
void trm_item_set_operands(TrmItem *item, const int *of, int count);
void trm_item_list_operands(const TrmItem *item, TrmInts *operands);
/* An operand that comes twice where that says nothing, or TRM_NONE. */
int trm_item_find_repeat(const TrmItem *item);
/* The curve at @index, as the sketch draws it. */
TrmCurve trm_curve_of(const TrmSketch *sketch, int index);
/* Makes an entity its image under @map. For a curve, that must be done to its points as well. */
void trm_item_transform(TrmItem *item, const TrmSimilarity *map);
/* Whether @value suits @item. */
bool trm_value_allowed(const TrmItem *item, double value, GError **error);
void trm_item_clear(TrmItem *item);
void trm_item_set_text(TrmItem *item, TrmAttribute attribute, const char *text);

static inline TrmItem *trm_item(const TrmSketch *sketch, int index) {
  return &sketch->items.at[index];
}

/* Code for a known kind reads `of`. Code for any kind goes through these. */
static inline int trm_item_arity(const TrmItem *item) {
  return trm_kind_arity(item->kind) + item->n_further;
}
static inline int trm_item_operand(const TrmItem *item, int i) {
  int past = item->n_further ? i - trm_kind_arity(item->kind) : -1;
  return past < 0 ? item->of[i] : item->further[past];
}
static inline void trm_item_set_operand(TrmItem *item, int i, int operand) {
  int past = item->n_further ? i - trm_kind_arity(item->kind) : -1;
  *(past < 0 ? &item->of[i] : &item->further[past]) = operand;
}
static inline TrmItem *trm_operand(const TrmSketch *sketch, const TrmItem *item, int i) {
  return trm_item(sketch, trm_item_operand(item, i));
}

/* The point at the start (0) or the end (1) of a curve that has ends. */
static inline int trm_item_end(const TrmItem *curve, int end) {
  return trm_item_operand(curve, trm_item_arity(curve) - 2 + end);
}
static inline void trm_item_set_end(TrmItem *curve, int end, int point) {
  trm_item_set_operand(curve, trm_item_arity(curve) - 2 + end, point);
}

static inline TrmVec trm_item_place(const TrmItem *point) {
  return (TrmVec){point->x.value, point->y.value};
}

static inline void trm_item_move(TrmItem *point, TrmVec to) {
  point->x = trm_decimal_of(to.x);
  point->y = trm_decimal_of(to.y);
}

/* Whether @item is a parameter or a dimension, whose value any formula may name. */
static inline bool trm_item_has_value(const TrmItem *item) {
  return item->kind->value != TRM_NO_VALUE;
}

/* Whether its formula may read the geometry, and name measures. */
static inline bool trm_item_reads_geometry(const TrmItem *item) {
  return item->text[TRM_VALUE] && !trm_item_has_value(item);
}

static inline bool trm_item_is_angle(const TrmItem *item) {
  return item->kind->value == TRM_ANGLE || g_strcmp0(item->text[TRM_QUANTITY], "angle") == 0;
}
