#include "drawing/cache.h"

#include "drawing/paint.h"

struct TrmDrawingCache {
  TrmDrawingState state;  /* that `current` shows */
  TrmDrawing *current;    /* NULL before the first frame */
  TrmDrawing *remembered; /* the last one before it that was solved and had labels; may be NULL */
  TrmRect labelled;       /* all that `current` has labels for, if it is partial */
  bool is_partial;
  TrmTypesetter *typesetter;
};

TrmDrawingCache *trm_drawing_cache_new(void) {
  return g_new0(TrmDrawingCache, 1);
}

void trm_drawing_cache_free(TrmDrawingCache *cache) {
  if (!cache)
    return;
  trm_drawing_free(cache->current);
  trm_drawing_free(cache->remembered);
  trm_typesetter_free(cache->typesetter);
  g_free(cache);
}

static bool has_labels(const TrmDrawing *drawing) {
  return drawing && drawing->content > TRM_CONTENT_GEOMETRY;
}

static bool is_out_of_date(const TrmDrawingCache *cache, const TrmDrawingState *state) {
  const TrmDrawingState *old = &cache->state;
  if (!cache->current || state->revision != old->revision || state->is_solved != old->is_solved ||
      state->decimals != old->decimals)
    return true;
  return !state->is_moving && (old->is_moving || state->figure.configuration != old->figure.configuration ||
                               state->figure.measures != old->figure.measures);
}

/* What @view may come to show soon. */
static TrmRect surroundings(const TrmView *view) {
  return trm_view_rect(view, MAX(view->width, view->height) / 2);
}

static void annotate(TrmDrawingCache *cache, const TrmView *view) {
  /* A sketch that is being solved will soon be laid out again, which takes a while if it is large. */
  enum { MOST_POINTS_LABELLED_TWICE = 2000 };
  cache->is_partial = !cache->state.is_solved && cache->current->points.n > MOST_POINTS_LABELLED_TWICE;
  cache->labelled = surroundings(view);
  TrmLayoutOptions options = {TRM_CONTENT_GLYPHS,
                              &cache->state.decimals,
                              .previous = cache->remembered,
                              .keeps_places = cache->is_partial,
                              .preferred_unit = 1 / view->scale,
                              .within = cache->is_partial ? &cache->labelled : NULL};
  trm_drawing_annotate(cache->current, &cache->state.figure, &options, NULL);
}

static bool lacks_labels_in(const TrmDrawingCache *cache, const TrmView *view) {
  TrmRect shown = trm_view_rect(view, 0);
  return cache->is_partial &&
         !(trm_rect_holds(cache->labelled, shown.low) && trm_rect_holds(cache->labelled, shown.high));
}

TrmDrawing *trm_drawing_cache_get(TrmDrawingCache *cache, const TrmDrawingState *state, const TrmView *view) {
  if (is_out_of_date(cache, state) || (view && lacks_labels_in(cache, view))) {
    cache->is_partial = false;
    if (has_labels(cache->current) && cache->state.is_solved) {
      trm_drawing_free(cache->remembered);
      cache->remembered = g_steal_pointer(&cache->current);
    }
    trm_drawing_free(cache->current);
    cache->current = trm_drawing_new(&state->figure, &(TrmLayoutOptions){TRM_CONTENT_GEOMETRY}, NULL, NULL);
    trm_drawing_find_loops(cache->current, trm_figure_sketch(&state->figure));
  } else if (state->is_moving) {
    trm_drawing_follow(cache->current, &state->figure);
  }
  cache->state = *state;
  if (view && !has_labels(cache->current) && !trm_drawing_is_dense_in(cache->current, view))
    annotate(cache, view);
  return cache->current;
}

const TrmDrawing *trm_drawing_cache_peek(TrmDrawingCache *cache, const TrmDrawingState *state) {
  return is_out_of_date(cache, state) ? trm_drawing_cache_get(cache, state, NULL) : cache->current;
}

static TrmLayoutOptions options_to_match(const TrmDrawingCache *cache, TrmContent content, bool may_be_partial) {
  bool is_shown = has_labels(cache->current) && (may_be_partial || !cache->is_partial);
  return (TrmLayoutOptions){content, &cache->state.decimals, .previous = is_shown ? cache->current : cache->remembered,
                            .keeps_places = is_shown};
}

TrmDrawing *trm_drawing_cache_preview(const TrmDrawingCache *cache, const TrmFigure *draft, const TrmView *view) {
  TrmDrawing *drawing = trm_drawing_new(draft, &(TrmLayoutOptions){TRM_CONTENT_GEOMETRY}, NULL, NULL);
  TrmLayoutOptions options = options_to_match(cache, TRM_CONTENT_GLYPHS, true);
  TrmRect within = surroundings(view);
  options.preferred_unit = 1 / view->scale;
  options.within = &within;
  trm_drawing_find_loops(drawing, trm_figure_sketch(draft));
  if (!trm_drawing_is_dense_in(drawing, view))
    trm_drawing_annotate(drawing, draft, &options, NULL);
  return drawing;
}

TrmDrawing *trm_drawing_cache_copy(const TrmDrawingCache *cache, TrmContent content) {
  TrmLayoutOptions options = options_to_match(cache, content, false);
  return trm_drawing_new(&cache->state.figure, content == TRM_CONTENT_OUTLINE ? &(TrmLayoutOptions){content} : &options,
                         NULL, NULL);
}

TrmTypesetter *trm_drawing_cache_typesetter(TrmDrawingCache *cache) {
  if (!cache->typesetter)
    cache->typesetter = trm_typesetter_new(TRM_LABEL_TEXT_SIZE);
  return cache->typesetter;
}
